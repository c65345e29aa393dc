import { gcd, mod, nearestCoprimes } from '../../math/integers.ts';
import type { Table } from '../../math/permutation.ts';
import { UNKNOWN, vote } from '../../math/voting.ts';
import { tableLengthField } from '../../schema/conventions.ts';
import { conflict, type InputError, suggest } from '../../schema/errors.ts';
import { input, integer, list } from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { interleaver, type PolynomialRule } from '../family.ts';
import { requireMultiple } from './require-multiple.ts';
import { shareOf } from './sampling.ts';

const maximum = DEFAULT_LIMITS.tableLength - 1;
const MOST_SHIFTS = 1024;
const GUESSED_CYCLES = [1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 32];

type Parameters = { length: number; increment: number; shifts: readonly number[]; offset: number };

/** The table of a polynomial rule whose f2 is 0. */
export function almostRegularTable(length: number, { f1, offsets }: PolynomialRule): Table {
  const table = new Uint32Array(length);
  const cycle = offsets.length;
  for (let j = 0; j < cycle; j++) table[j] = (f1 * j + offsets[j]) % length;
  const rise = (f1 * cycle) % length;
  for (let j = cycle; j < length; j++) {
    const entry = table[j - cycle] + rise;
    table[j] = entry < length ? entry : entry - length;
  }
  return table;
}

function ruleOf({ increment, shifts, offset }: Parameters): PolynomialRule {
  return { f1: increment, f2: 0, offsets: shifts.map((shift) => shift + offset) };
}

/**
 * The positions of one shift reach a whole residue class modulo C if P shares no factor with N/C.
 * The table then permutes if each shift has a class of its own.
 */
function permutes({ length, increment, shifts }: Parameters): boolean {
  const cycle = shifts.length;
  const classes = new Set(shifts.map((shift, j) => (increment * j + shift) % cycle));
  return gcd(increment, length / cycle) === 1 && classes.size === cycle;
}

/** An increment that shares no factor with N always works with shifts that are multiples of C. */
function refusal(parameters: Parameters): InputError {
  const { length, increment, shifts } = parameters;
  const coprime = gcd(increment, length) === 1 ? increment : nearestCoprimes(increment, length)[0];
  const repeats = `These parameters give no permutation of ${length}: entries would repeat.`;
  if (permutes({ ...parameters, increment: coprime })) {
    return suggest(conflict('increment', `${repeats} Use increment=${coprime}.`), [coprime]);
  }
  const rounded = shifts.map((shift) => shift - (shift % shifts.length)).join(',');
  const advice = `Shifts that are equal modulo ${shifts.length} work with an increment that shares no factor with the length, such as increment=${coprime} and shifts=${rounded}.`;
  return suggest(conflict('shifts', `${repeats} ${advice}`), [
    { increment: coprime, shifts: rounded },
  ]);
}

function checkRanges({ length, increment, shifts, offset }: Parameters): void {
  for (const [name, value] of Object.entries({ increment, offset })) {
    if (value < length) continue;
    const same = name === 'increment' ? value % length || 1 : value % length;
    const detail = `${name} must be below the length, ${length}, but it is ${value}. Use ${same}.`;
    throw suggest(conflict(name, detail), [same]);
  }
  if (shifts.some((shift) => shift >= length)) {
    const same = shifts.map((shift) => shift % length).join(',');
    const detail = `Each of shifts must be below the length, ${length}. Use ${same}.`;
    throw suggest(conflict('shifts', detail), [same]);
  }
}

/** How far an entry lies above the one `cycle` before it, if that is nearly always the same. */
function steadyRise(capture: Uint32Array, cycle: number): number | undefined {
  const riseAt = (j: number) =>
    capture[j] === UNKNOWN || capture[j + cycle] === UNKNOWN
      ? undefined
      : mod(capture[j + cycle] - capture[j], capture.length);
  const count = capture.length - cycle;
  const [rise] = vote(Math.min(count, 128), riseAt);
  const share = shareOf(count, (j) => (riseAt(j) === undefined ? undefined : riseAt(j) === rise));
  return share > 0.75 ? rise : undefined;
}

/** The parameters of a capture that rises by `rise` in each cycle. */
function parametersIn(capture: Uint32Array, cycle: number, rise: number, meant?: Parameters) {
  const { length } = capture;
  const firsts = Array.from({ length: cycle }, (_, j) => {
    const firstBy = (turn: number) => {
      const entry = capture[turn * cycle + j];
      return entry === UNKNOWN ? undefined : mod(entry - turn * rise, length);
    };
    return vote(Math.min(length / cycle, 64), firstBy)[0];
  });
  const offset = mod(firsts[0] - (meant?.shifts[0] ?? 0), length);
  // C different increments give this rise, each with its own shifts.
  const all = firsts.map((_, turn) => {
    const increment = (rise + turn * length) / cycle;
    const shifts = firsts.map((first, j) => mod(first - offset - increment * j, length));
    return { length, increment, shifts, offset };
  });
  return (
    all.find(({ increment }) => increment === meant?.increment) ??
    all.find(({ shifts }) => shifts.every((shift) => shift % cycle === 0)) ??
    all[0]
  );
}

export const arp = interleaver({
  id: 'arp',
  summary: 'The almost regular permutation (P*j + shifts[j mod C] + offset) mod N',
  source: 'Common use, as in the turbo codes of DVB-RCS, DVB-RCS2 and WiMAX',
  status: 'generic',
  notes: [
    'Parameters that give no permutation are refused, with some that work. An increment that shares no factor with N is not enough. It is enough if the shifts are also all equal modulo C, but other shifts can work too.',
    'Several sets of parameters give one table. identify gives the one with the fewest shifts, of which the first is 0.',
  ],
  checkedAgainst:
    "AFF3CT's DVB-RCS and DVB-RCS2 tables, a literal reading, and brute force for which parameters permute.",
  query: input({
    length: tableLengthField('N, the number of entries.', 2),
    increment: integer('P, from 1 to N-1.', { minimum: 1, maximum }),
    shifts: list(
      integer('A shift.', { minimum: 0, maximum }),
      'C values from 0 to N-1, which are added in turn. C divides N.',
      { minItems: 1, maxItems: MOST_SHIFTS },
    ),
    offset: integer('Added to every entry, 0 to N-1.', { minimum: 0, maximum, default: 0 }),
  }),
  roles: { length: 'length' },
  examples: [
    { length: 56, increment: 9, shifts: [0, 8, 48, 16], offset: 3 },
    { length: 1000, increment: 41, shifts: [0, 120, 8, 496, 40, 16, 800, 72] },
  ],

  resolve({ length, increment, shifts, offset }) {
    const parameters: Parameters = { length, increment, shifts, offset };
    requireMultiple(length, shifts.length, 'to use each of the shifts equally');
    checkRanges(parameters);
    if (!permutes(parameters)) throw refusal(parameters);
    return { parameters, length };
  },

  rule: ruleOf,
  generate: (parameters) => almostRegularTable(parameters.length, ruleOf(parameters)),

  guess(capture, meant) {
    const { length } = capture;
    const cycles = meant ? [meant.shifts.length, ...GUESSED_CYCLES] : GUESSED_CYCLES;
    for (const cycle of cycles.filter((each) => length % each === 0 && length >= 4 * each)) {
      const rise = steadyRise(capture, cycle);
      if (rise === undefined || rise % cycle !== 0) continue;
      // A table with one shift is better named by `linear`.
      return cycle === 1 && !meant ? [] : [parametersIn(capture, cycle, rise, meant)];
    }
    return [];
  },
});
