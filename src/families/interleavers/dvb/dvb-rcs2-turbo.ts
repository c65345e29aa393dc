import { nearestOf } from '../../../math/integers.ts';
import { invalid, listed, suggest } from '../../../schema/errors.ts';
import { input, integer } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { almostRegularTable } from '../arp.ts';

// N, then P, Q0, Q1, Q2 and Q3: EN 301 545-2, Table A-1, as AFF3CT (March 2024) holds it.
const CONSTANTS = new Map([
  [56, [9, 2, 2, 8, 0]],
  [152, [17, 9, 5, 14, 1]],
  [204, [23, 10, 5, 0, 0]],
  [220, [23, 6, 10, 4, 0]],
  [236, [23, 10, 2, 11, 1]],
  [248, [23, 6, 8, 1, 1]],
  [276, [25, 1, 1, 2, 0]],
  [336, [23, 8, 1, 4, 1]],
  [340, [23, 6, 13, 10, 0]],
  [372, [25, 1, 7, 2, 1]],
  [384, [25, 1, 2, 0, 1]],
  [400, [23, 10, 8, 2, 1]],
  [432, [29, 1, 4, 1, 1]],
  [460, [29, 6, 5, 0, 0]],
  [492, [31, 0, 3, 1, 0]],
  [520, [31, 0, 1, 2, 0]],
  [576, [31, 0, 0, 0, 0]],
  [680, [33, 9, 15, 3, 1]],
  [700, [37, 0, 2, 0, 2]],
  [752, [37, 1, 3, 4, 2]],
  [776, [39, 7, 0, 0, 0]],
  [1056, [43, 0, 0, 6, 2]],
  [1192, [49, 0, 3, 5, 0]],
  [1332, [49, 0, 5, 0, 5]],
  [1420, [53, 1, 4, 6, 2]],
  [1600, [53, 1, 10, 7, 1]],
  [1752, [59, 1, 1, 2, 1]],
  [1776, [59, 3, 8, 5, 1]],
  [2156, [65, 0, 3, 7, 0]],
  [2396, [81, 1, 2, 5, 2]],
]);

function constantsOf({ couples }: { couples: number }) {
  const row = CONSTANTS.get(couples);
  if (row) return { p: row[0], q0: row[1], q1: row[2], q2: row[3], q3: row[4] };
  const nearest = nearestOf(couples, [...CONSTANTS.keys()]);
  const detail = `DVB-RCS2 has no block of ${couples} couples. Use ${listed(nearest)}.`;
  throw suggest(invalid('couples', detail), nearest);
}

function ruleOf(parameters: { couples: number }) {
  const { p, q0, q1, q2, q3 } = constantsOf(parameters);
  const shifts = [0, 4 * q1, 4 * q0 * p + 4 * q2, 4 * q0 * p + 4 * q3];
  return { f1: p, f2: 0, offsets: shifts.map((shift) => shift + 3) };
}

export const dvbRcs2Turbo = interleaver({
  id: 'dvb-rcs2-turbo',
  summary: 'The internal interleaver of the DVB-RCS2 turbo code, by couples',
  source: 'ETSI EN 301 545-2, 7.3.5.1',
  status: 'standard',
  standards: ['DVB'],
  notes: [
    'The table has one entry for each couple of bits, unlike that of duobinary-turbo.',
    "Unconfirmed: the encoder also exchanges the two bits of every other couple, but which ones is not settled, so this table leaves that out. Two small implementations exchange at even output couples, which are odd input couples. AFF3CT's encoder exchanges the even input couples, and reads through the inverse of this table.",
    'AFF3CT 3.0.2 has other constants at 384 and 1332 couples, and 1777 for 1776. It has since changed them to those served here.',
  ],
  checkedAgainst: 'AFF3CT (March 2024) at 15 of the 30 sizes, and a literal reading.',
  query: input({
    couples: integer('N, four times the bytes of the payload: one of 30 sizes.', {
      minimum: 56,
      maximum: 2396,
    }),
  }),
  roles: { length: 'couples' },
  choices: { couples: [...CONSTANTS.keys()] },
  examples: [{ couples: 752 }, { couples: 56 }],
  derived: {
    p: integer('P, the step from couple to couple.'),
    q0: integer('Q0: 4*Q0*P is added where j mod 4 is 2 or 3.'),
    q1: integer('Q1: 4*Q1 is added where j mod 4 is 1.'),
    q2: integer('Q2: 4*Q2 is added where j mod 4 is 2.'),
    q3: integer('Q3: 4*Q3 is added where j mod 4 is 3.'),
  },

  resolve({ couples }) {
    constantsOf({ couples });
    return { parameters: { couples }, length: couples };
  },

  derive: constantsOf,
  rule: ruleOf,
  generate: ({ couples }) => almostRegularTable(couples, ruleOf({ couples })),
  guess: ({ length }) => (CONSTANTS.has(length) ? [{ couples: length }] : []),
});
