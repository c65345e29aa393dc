import { unpack, xor } from '../../math/bits.ts';
import { advance, lfsrBits, type Register, rewind } from '../../math/lfsr.ts';
import { stepsToReach } from '../../math/lfsr-distance.ts';
import { lock, syndrome } from '../../math/lfsr-lock.ts';
import { fromExponents, multiply } from '../../math/polynomial.ts';
import { sequenceLengthField } from '../../schema/conventions.ts';
import { input, integer } from '../../schema/fields.ts';
import { sequence } from '../family.ts';
import { offsetField } from './periodic.ts';

const NC = 1600;
const STAGES = 31;
const PERIOD = 2 ** STAGES - 1;

// The clause has x(n+31) = x(n+3) + ..., and x(n+3) lies 28 steps back.
const X1 = advance({ polynomial: fromExponents([31, 28, 0]), state: lowestFirst(1) }, NC);
const X2_POLYNOMIAL = fromExponents([31, 30, 29, 28, 0]);

export const gold3gpp = sequence({
  id: 'gold3gpp',
  summary: 'The length-31 Gold sequence of LTE and 5G NR',
  source: '3GPP TS 36.211, 7.2; TS 38.211, 5.2.1',
  status: 'standard',
  standards: ['LTE', '5G NR'],
  notes: [
    'The first value is c(0): the 1600 steps of Nc are already skipped, and offset counts from there.',
  ],
  checkedAgainst: "py3gpp's nrPRBS, SciPy's max_len_seq, and the clause read bit by bit.",
  query: input({
    cInit: integer('c_init: x2(i) is its bit i.', { minimum: 0, maximum: 2 ** STAGES - 1 }),
    length: sequenceLengthField('The number of bits.'),
    offset: offsetField,
  }),
  roles: { length: 'length', offset: 'offset', state: 'cInit' },
  examples: [
    { cInit: 162, length: 256 },
    { cInit: 3932177, length: 1000, offset: 440 },
  ],

  resolve: ({ cInit, length, offset }) => ({ parameters: { cInit, length, offset }, length }),

  period: () => PERIOD,

  generate({ cInit, length, offset }) {
    const x2 = advance({ polynomial: X2_POLYNOMIAL, state: lowestFirst(cInit) }, NC);
    return xor(lfsrBits(X1, length, offset), lfsrBits(x2, length, offset));
  },

  guess(capture, meant) {
    const offsets = new Set([meant?.offset ?? 0, findOffset(capture)]);
    return [...offsets].flatMap((offset) => {
      const cInit = offset === undefined ? undefined : findCInit(capture, offset);
      return offset === undefined || cInit === undefined ? [] : [{ cInit, offset }];
    });
  },
});

function findCInit(capture: Uint8Array, offset: number): number | undefined {
  const x1 = unpack(lfsrBits(X1, capture.length, offset));
  const x2Bits = capture.map((bit, n) => bit ^ x1[n]);
  const x2 = lock(x2Bits, X2_POLYNOMIAL);
  if (x2)
    return Number.parseInt(
      Array.from(rewind(x2, NC + (offset % PERIOD)).state)
        .reverse()
        .join(''),
      2,
    );
  return x2Bits.reduce((sum, bit) => sum + bit, 0) < capture.length / 4 ? 0 : undefined;
}

/** The checks of x2's recurrence cancel x2, and leave a sequence that shows how far x1 has run. */
function findOffset(capture: Uint8Array): number | undefined {
  const both = lock(capture, multiply(X1.polynomial, X2_POLYNOMIAL));
  const withoutX2 = (register: Register) =>
    syndrome(Uint8Array.from(unpack(lfsrBits(register, 2 * STAGES))), X2_POLYNOMIAL);
  return both && stepsToReach({ ...X1, state: withoutX2(X1) }, withoutX2(both));
}

function lowestFirst(value: number): number[] {
  return Array.from({ length: STAGES }, (_, bit) => (value >>> bit) & 1);
}
