// 3GPP TS 25.212, 4.2.3.2.3, with its letters: K bits in R rows and C columns, and a prime p.
import type { Table } from '../../math/permutation.ts';
import { input, integer } from '../../schema/fields.ts';
import { interleaver } from '../family.ts';

// Table 2: each prime p, with its primitive root v.
// biome-ignore format: a table
const PRIMITIVE_ROOTS = [
  [7, 3], [11, 2], [13, 2], [17, 3], [19, 2], [23, 5], [29, 2], [31, 3], [37, 2], [41, 6],
  [43, 3], [47, 5], [53, 2], [59, 2], [61, 2], [67, 2], [71, 7], [73, 5], [79, 3], [83, 2],
  [89, 3], [97, 5], [101, 2], [103, 5], [107, 2], [109, 6], [113, 3], [127, 3], [131, 2], [137, 3],
  [139, 2], [149, 2], [151, 6], [157, 5], [163, 2], [167, 5], [173, 2], [179, 2], [181, 2],
  [191, 19], [193, 5], [197, 2], [199, 3], [211, 2], [223, 3], [227, 2], [229, 6], [233, 3],
  [239, 7], [241, 7], [251, 6], [257, 3],
];
const PRIMES = PRIMITIVE_ROOTS.map(([prime]) => prime);

// Table 3: the inter-row patterns T.
const FIVE_ROWS = [4, 3, 2, 1, 0];
const TEN_ROWS = [9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
const TWENTY_ROWS = [19, 9, 14, 4, 0, 2, 5, 7, 12, 18, 10, 8, 13, 17, 3, 1, 16, 6, 15, 11];
const OTHER_TWENTY_ROWS = [19, 9, 14, 4, 0, 2, 5, 7, 12, 18, 16, 13, 17, 15, 3, 1, 6, 11, 8, 10];

function rowOrderOf(length: number): readonly number[] {
  const within = (least: number, most: number) => least <= length && length <= most;
  if (within(40, 159)) return FIVE_ROWS;
  if (within(160, 200) || within(481, 530)) return TEN_ROWS;
  return within(2281, 2480) || within(3161, 3210) ? OTHER_TWENTY_ROWS : TWENTY_ROWS;
}

function matrixOf(length: number) {
  const rows = rowOrderOf(length).length;
  if (length >= 481 && length <= 530) return { rows, columns: 53, prime: 53, primitiveRoot: 2 };
  const index = PRIMES.findIndex((prime) => length <= rows * (prime + 1));
  const [prime, primitiveRoot] = PRIMITIVE_ROOTS[index];
  return { rows, columns: Math.max(prime - 1, Math.ceil(length / rows)), prime, primitiveRoot };
}

/** The base sequence s: the powers of v modulo p, each minus `lowered`. */
function baseSequence(prime: number, primitiveRoot: number, lowered: number): number[] {
  const base: number[] = [];
  for (let j = 0, power = 1; j < prime - 1; j++, power = (power * primitiveRoot) % prime) {
    base.push(power - lowered);
  }
  return base;
}

/** The i-th row to be read walks through the base sequence in strides of q(i). */
function stridesOf(rows: number, period: number): number[] {
  const strides = [1];
  for (let next = 0; strides.length < rows; next++) {
    if (period % PRIMES[next] !== 0) strides.push(PRIMES[next] % period);
  }
  return strides;
}

/** Reads the columns that the base sequence covers, and gives the number of entries kept. */
function readBaseColumns(table: Table, starts: number[], base: number[]): number {
  const { length } = table;
  const rows = starts.length;
  const period = base.length;
  const strides = stridesOf(rows, period);
  const places = new Int32Array(rows);
  let filled = 0;
  for (let column = 0; column < period; column++) {
    for (let i = 0; i < rows; i++) {
      const entry = starts[i] + base[places[i]];
      if (entry < length) table[filled++] = entry;
      // Wraps without a branch, which would be mispredicted half of the time.
      const beyond = places[i] + strides[i] - period;
      places[i] = beyond + ((beyond >> 31) & period);
    }
  }
  return filled;
}

export function primeTable(length: number): Table {
  const { rows, columns, prime, primitiveRoot } = matrixOf(length);
  const base = baseSequence(prime, primitiveRoot, columns === prime - 1 ? 1 : 0);
  const starts = rowOrderOf(length).map((row) => row * columns);
  const table = new Uint32Array(length);
  let filled = readBaseColumns(table, starts, base);
  // The columns beyond the base sequence read each row's cells 0 and p.
  for (const cell of [0, prime].slice(0, columns - base.length)) {
    for (const start of starts) if (start + cell < length) table[filled++] = start + cell;
  }
  if (columns === prime + 1 && length === rows * columns) {
    // A full last row, which is read first, exchanges its first and last cells.
    [table[0], table[length - rows]] = [table[length - rows], table[0]];
  }
  return table;
}

const SIZES = { minimum: 40, maximum: 5114 };

export const umtsTurbo = interleaver({
  id: 'umts-turbo',
  summary: 'The internal interleaver of the UMTS turbo code',
  source: '3GPP TS 25.212, 4.2.3.2.3',
  status: 'standard',
  standards: ['UMTS'],
  notes: ['The standard counts bits from 1: use indexBase=1 to compare.'],
  checkedAgainst: 'IT++ 4.3.1 at all 5,075 sizes, and a literal reading.',
  query: input({ length: integer('K, the bits in a code block.', SIZES) }),
  roles: { length: 'length' },
  examples: [{ length: 5114 }, { length: 40 }],
  derived: {
    rows: integer('R, the rows of the matrix.'),
    columns: integer('C, its columns. The cells beyond K are dropped.'),
    prime: integer('p, the prime of the permutations within rows.'),
    primitiveRoot: integer('v, the primitive root of p.'),
  },
  resolve: ({ length }) => ({ parameters: { length }, length }),
  derive: ({ length }) => matrixOf(length),
  generate: ({ length }) => primeTable(length),
  guess: ({ length }) => (length >= SIZES.minimum && length <= SIZES.maximum ? [{ length }] : []),
});
