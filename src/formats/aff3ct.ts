import { conflict } from '../schema/errors.ts';
import { concat, putText } from './bytes.ts';
import type { Format } from './format.ts';
import { bytesPerIndex, decimals } from './write/digits.ts';

/** What AFF3CT's --itl-path reads: the number of tables, their length, and the tables. */
export const aff3ct: Format = {
  id: 'aff3ct',
  extension: 'itl',
  summary: "an interleaver file for AFF3CT's `--itl-path`",
  table: {
    plan({ length, indexBase, direction }) {
      if (direction === 'forward') {
        throw conflict('format', 'AFF3CT takes permutations, not index maps. Use format=csv.');
      }
      if (indexBase !== 0) {
        throw conflict(
          'indexBase',
          'AFF3CT counts from 0. Leave indexBase out, or use format=csv.',
        );
      }
      return { layout: {}, bytes: (length + 3) * bytesPerIndex(length) };
    },
    write({ length }, indices) {
      const file = concat([`1\n\n${length}\n\n`, decimals(indices, ' ')]);
      putText(file, file.length - 1, '\n');
      return file;
    },
  },
};
