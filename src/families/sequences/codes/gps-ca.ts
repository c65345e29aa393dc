import { integer } from '../../../schema/fields.ts';
import { sequence } from '../../family.ts';
import { periodField, resolveSpan, SPAN_ROLES, spanQuery } from '../periodic.ts';
import { startingWith } from '../registers.ts';
import { codeBits, codesIn } from './pair.ts';

const PERIOD = 1023;
const G1_AND_G2 = { u: startingWith([10, 3, 0]), v: startingWith([10, 9, 8, 6, 3, 2, 0]) };

// The delay of G2 in chips, from PRN 1 on: IS-GPS-200H, as GNSS-DSP-tools transcribes it.
const G2_DELAYS = [
  5, 6, 7, 8, 17, 18, 139, 140, 141, 251, 252, 254, 255, 256, 257, 258, 469, 470, 471, 472, 473,
  474, 509, 512, 513, 514, 515, 516, 859, 860, 861, 862, 863, 950, 947, 948, 950, 67, 103, 91, 19,
  679, 225, 625, 946, 638, 161, 1001, 554, 280, 710, 709, 775, 864, 558, 220, 397, 55, 898, 759,
  367, 299, 1018, 729, 695, 780, 801, 788, 732, 34, 320, 327, 389, 407, 525, 405, 221, 761, 260,
  326, 955, 653, 699, 422, 188, 438, 959, 539, 879, 677, 586, 153, 792, 814, 446, 264, 1015, 278,
  536, 819, 156, 957, 159, 712, 885, 461, 248, 713, 126, 807, 279, 122, 197, 693, 632, 771, 467,
  647, 203, 145, 175, 52, 21, 237, 235, 886, 657, 634, 762, 355, 1012, 176, 603, 130, 359, 595, 68,
  386, 797, 456, 499, 883, 307, 127, 211, 121, 118, 163, 628, 853, 484, 289, 811, 202, 1021, 463,
  568, 904, 670, 230, 911, 684, 309, 644, 932, 12, 314, 891, 212, 185, 675, 503, 150, 395, 345, 846,
  798, 992, 357, 995, 877, 112, 144, 476, 193, 109, 445, 291, 87, 399, 292, 901, 339, 208, 711, 189,
  263, 537, 663, 942, 173, 900, 30, 500, 935, 556, 373, 85, 652, 310,
];

export const gpsCa = sequence({
  id: 'gps-ca',
  summary: 'The C/A codes of GPS L1',
  source: 'IS-GPS-200, 3.3.2.3',
  status: 'standard',
  standards: ['GPS'],
  notes: [
    "PRN 1 starts 1100100000, which is the standard's octal 1440.",
    'PRNs 34 and 37 are the same code. Those above 63 belong to other systems, such as SBAS and QZSS.',
    'mapping=bipolar gives +1 for bit 0. Some receivers give +1 for bit 1, which negates it.',
  ],
  checkedAgainst: 'GNSS-DSP-tools and PocketSDR at seven PRNs, and a literal reading at all 210.',
  query: spanQuery({
    prn: integer('The PRN number.', { minimum: 1, maximum: G2_DELAYS.length }),
  }),
  roles: SPAN_ROLES,
  examples: [{ prn: 1 }, { prn: 120, length: 2046, offset: 500 }],
  derived: { delay: integer('How many chips G2 is delayed.'), period: periodField },
  resolve: (query) => resolveSpan({ prn: query.prn }, query, PERIOD),
  derive: ({ prn }) => ({ delay: G2_DELAYS[prn - 1], period: PERIOD }),
  period: () => PERIOD,
  generate: ({ prn, ...span }) => codeBits(G1_AND_G2, PERIOD - G2_DELAYS[prn - 1], span),
  guess: (capture) =>
    codesIn(G1_AND_G2, capture).flatMap(({ index, offset }) =>
      G2_DELAYS.flatMap((delay, i) => (delay === PERIOD - index ? { prn: i + 1, offset } : [])),
    ),
});
