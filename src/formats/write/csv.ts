import { unpack } from '../../math/bits.ts';
import { bytesPerIndex, decimals } from './digits.ts';
import type { Format } from './format.ts';

export const csv: Format = {
  id: 'csv',
  extension: 'csv',
  summary: 'one value a line, with no header',
  table: {
    plan: ({ length }) => ({ layout: {}, bytes: length * bytesPerIndex(length) }),
    write: (_subject, indices) => decimals(indices, '\n'),
  },
  sequence: {
    plan: ({ length }) => ({ layout: {}, bytes: length * '-1\n'.length }),
    write: ({ mapping }, bits) => decimals(unpack(bits, mapping), '\n'),
  },
};
