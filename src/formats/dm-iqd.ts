import { conflict, invalid } from '../schema/errors.ts';
import { columnOfBits } from './bin.ts';
import { latin1, putText } from './bytes.ts';
import type { Format } from './format.ts';
import { oneList } from './read/contents.ts';

const LONGEST_HEAD = 4096;

function parts(length: number) {
  const listBytes = 4 * Math.ceil(length / 32);
  // The list's size counts its # too.
  const head = `{TYPE:SMU-DL}{DATA BITLENGTH:${length}}{DATA LIST-${listBytes + 1}:#`;
  return { head, bytes: head.length + listBytes + '}'.length };
}

export const dmIqd: Format = {
  id: 'dm-iqd',
  extension: 'dm_iqd',
  summary: 'a Rohde & Schwarz data list',
  recognizes: ({ first }) => /^\{TYPE: ?SMU-DL/.test(latin1(first, 0, 16)),
  read({ bytes }, { name, content }) {
    const head = latin1(bytes, 0, LONGEST_HEAD);
    const list = /\{DATA LIST-(\d+): ?#/.exec(head);
    const start = list ? list.index + list[0].length : 0;
    const size = Number(list?.[1]) - 1;
    const length = Number(/\{DATA BITLENGTH: ?(\d+)\}/.exec(head)?.[1] ?? 8 * size);
    if (!(start + size <= bytes.length && length <= 8 * size))
      throw invalid(name, 'The data list is damaged or cut short. Send the whole file.');
    if (content === 'table')
      throw invalid(
        name,
        'A Rohde & Schwarz data list holds bits, not a table. Send it to a sequence.',
      );
    return oneList((request) => ({
      ...columnOfBits(bytes.subarray(start, start + size), length, 'msb-first', request),
      isPacked: false,
    }));
  },
  sequence: {
    plan({ length, mapping }) {
      if (mapping !== 'binary') {
        throw conflict('mapping', 'A data list holds bits. Use mapping=binary.');
      }
      return { layout: { elementBits: 1, bitOrder: 'msb-first' }, bytes: parts(length).bytes };
    },
    write({ length }, bits) {
      const { head, bytes } = parts(length);
      const file = new Uint8Array(bytes);
      file.set(bits.bytes, putText(file, 0, head));
      putText(file, bytes - 1, '}');
      return file;
    },
  },
};
