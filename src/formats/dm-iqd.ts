import { conflict } from '../schema/errors.ts';
import { putText } from './bytes.ts';
import type { Format } from './format.ts';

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
