import { binarySequence, binaryTable } from './bin.ts';
import { concat } from './bytes.ts';
import type { Format, Layout, Writer } from './format.ts';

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
};
