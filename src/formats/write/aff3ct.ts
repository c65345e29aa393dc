import { conflict } from '../../schema/errors.ts';
import { bytesPerIndex, decimals } from './digits.ts';
import type { Format } from './format.ts';

/** What AFF3CT's --itl-path reads: the number of tables, their length, and the tables. */
export const aff3ct: Format = {
  id: 'aff3ct',
  extension: 'itl',
  summary: "an interleaver file for AFF3CT's `--itl-path`",
  table: {
    plan({ length, indexBase }) {
      if (indexBase !== 0) {
        throw conflict(
          'indexBase',
          'AFF3CT counts from 0. Leave indexBase out, or use format=csv.',
        );
      }
      return { layout: {}, bytes: (length + 3) * bytesPerIndex(length) };
    },
    write({ length }, indices) {
      const file = Buffer.concat([Buffer.from(`1\n\n${length}\n\n`), decimals(indices, ' ')]);
      file.write('\n', file.length - 1);
      return file;
    },
  },
};
