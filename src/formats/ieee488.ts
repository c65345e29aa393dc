import { invalid } from '../schema/errors.ts';
import { binarySequence, binaryTable, columnOfBytes } from './bin.ts';
import { concat, hasForeign, latin1 } from './bytes.ts';
import type { Format, Layout, Writer } from './format.ts';
import { oneList, question } from './read/contents.ts';

const LONGEST_HEADER = '#9123456789'.length;

/** IEEE 488.2, 7.7.6: #, the number of digits, the number of bytes, the bytes. */
function inBlock<About, Content, Chosen extends Layout>(
  writer: Writer<About, Content, Chosen>,
): Writer<About, Content, Chosen> {
  return {
    plan(subject, options) {
      const { layout, bytes } = writer.plan(subject, options);
      return { layout, bytes: LONGEST_HEADER + bytes };
    },
    write(subject, content, layout) {
      const payload = writer.write(subject, content, layout);
      const size = String(payload.length);
      return concat([`#${size.length}${size}`, payload]);
    },
  };
}

export const ieee488: Format = {
  id: 'ieee488',
  extension: 'blk',
  summary: '`bin` inside an IEEE 488.2 definite-length block',
  table: inBlock(binaryTable),
  sequence: inBlock(binarySequence),
  recognizes(source) {
    const header = headerOf(source.first);
    if (!header) return false;
    // A few packed bytes may pass for text, but a comment has no size that fits.
    if (source.isText) return hasForeign(source.head) && !!payloadOf(source.first);
    if (payloadOf(source.bytes)) return true;
    // Raw bytes start with # and a few digits once in millions, but with #0 once in 65,536.
    if (header.start < 5 && header.size !== undefined) return false;
    throw question(
      'The bytes start as an IEEE 488.2 block does, but do not end where it would. Set inputFormat=ieee488 to leave the header out, or bin to take every byte.',
      [{ inputFormat: 'ieee488' }, { inputFormat: 'bin' }],
    );
  },
  read({ bytes }, { name, ignored }) {
    const header = headerOf(bytes);
    if (!header)
      throw invalid(
        name,
        'The bytes do not start with # and a size, as an IEEE 488.2 block does. Set inputFormat=bin.',
      );
    const { start, size = Infinity } = header;
    const payload = payloadOf(bytes) ?? bytes.subarray(start, start + size);
    if (size < Infinity && !payloadOf(bytes))
      ignored.add(`The block's size, ${size}: ${bytes.length - start} bytes follow its header.`);
    return oneList((request) => columnOfBytes(payload, request));
  },
};

/** A block that starts #0 states no size, and ends with a line feed. */
function headerOf(bytes: Uint8Array): { start: number; size?: number } | undefined {
  const [, width, digits] = /^#(\d)(\d*)/.exec(latin1(bytes, 0, LONGEST_HEADER)) ?? [];
  if (width === undefined || digits.length < Number(width)) return undefined;
  return {
    start: 2 + Number(width),
    size: width === '0' ? undefined : Number(digits.slice(0, Number(width))),
  };
}

/** The inside of a block, if the bytes are exactly one, as an instrument sends it. */
function payloadOf(bytes: Uint8Array): Uint8Array | undefined {
  const { start = 0, size } = headerOf(bytes) ?? {};
  const end = size === undefined ? bytes.length - 1 : start + size;
  const endings = size === undefined ? ['\n'] : ['', '\n', '\r\n'];
  const isWhole =
    end > start && end <= bytes.length && endings.includes(latin1(bytes, end, end + 3));
  return isWhole ? bytes.subarray(start, end) : undefined;
}
