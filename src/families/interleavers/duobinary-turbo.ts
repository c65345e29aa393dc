import { nearestOf } from '../../math/integers.ts';
import { conflict, listed, suggest } from '../../schema/errors.ts';
import { choice, input, integer } from '../../schema/fields.ts';
import { unionOf } from '../choices.ts';
import { interleaver } from '../family.ts';

type Size = readonly [couples: number, p0: number, p1: number, p2: number, p3: number];

// The convolutional turbo code of IEEE 802.16e, as the Coded Modulation Library holds it.
const IEEE_80216E: readonly Size[] = [
  [24, 5, 0, 0, 0],
  [36, 11, 18, 0, 18],
  [48, 13, 24, 0, 24],
  [72, 11, 6, 0, 6],
  [96, 7, 48, 24, 72],
  [108, 11, 54, 56, 2],
  [120, 13, 60, 0, 60],
  [144, 17, 74, 72, 2],
  [180, 11, 90, 0, 90],
  [192, 11, 96, 48, 144],
  [216, 13, 108, 0, 108],
  [240, 13, 120, 60, 180],
  [480, 53, 62, 12, 2],
  [960, 43, 64, 300, 824],
  [1440, 43, 720, 360, 540],
  [1920, 31, 8, 24, 16],
  [2400, 53, 66, 24, 2],
];

// DVB-RCS, as the Coded Modulation Library and AFF3CT both hold it.
const DVB_RCS: readonly Size[] = [
  [48, 11, 24, 0, 24],
  [64, 7, 34, 32, 2],
  [212, 13, 106, 108, 2],
  [220, 23, 112, 4, 116],
  [228, 17, 116, 72, 188],
  [424, 11, 6, 8, 2],
  [432, 13, 0, 4, 8],
  [440, 13, 10, 4, 2],
  [752, 19, 376, 224, 600],
  [848, 19, 2, 16, 6],
  [856, 19, 428, 224, 652],
  [864, 19, 2, 16, 6],
];

const SIZES = { ieee80216e: IEEE_80216E, 'dvb-rcs': DVB_RCS };

const STANDARDS = ['ieee80216e', 'dvb-rcs'] as const;
/** The parity of the input couples whose two bits change places. */
const SWAPPED_PARITY = { ieee80216e: 1, 'dvb-rcs': 0 };

type Parameters = { standard: (typeof STANDARDS)[number]; couples: number };

const couplesOf = (standard: Parameters['standard']) => SIZES[standard].map(([size]) => size);

function constantsOf({ standard, couples }: Parameters) {
  const row = SIZES[standard].find(([size]) => size === couples);
  if (row) return { p0: row[1], p1: row[2], p2: row[3], p3: row[4] };
  const sizes = couplesOf(standard);
  const nearest = nearestOf(couples, sizes);
  const half = sizes.filter((size) => 2 * size === couples);
  const hint = half.length > 0 ? ` For ${couples} bits, use ${half}.` : '';
  throw suggest(
    conflict(
      'couples',
      `${standard} has no block of ${couples} couples. Use ${listed(nearest)}.${hint}`,
    ),
    unionOf(nearest, half),
  );
}

export const duobinaryTurbo = interleaver({
  id: 'duobinary-turbo',
  summary: 'The internal interleaver of the duobinary turbo codes of WiMAX and DVB-RCS',
  source: 'IEEE 802.16e, the convolutional turbo code (CTC); DVB-RCS (ETSI EN 301 790)',
  status: 'standard',
  standards: ['WiMAX', 'DVB'],
  notes: [
    'The table is of bits, two a couple, and includes the swap within couples. Output couple j is input couple floor(table[2j]/2).',
    'Assumption: the two bits are swapped in the odd input couples for ieee80216e, and in the even ones for dvb-rcs, counted from 0, as the Coded Modulation Library does, and AFF3CT for dvb-rcs. A device that counts output couples instead swaps the others.',
    'Unconfirmed: the constants come from the Coded Modulation Library, not from the standards. Those of dvb-rcs agree with AFF3CT, and those of ieee80216e up to 240 couples with chemeris/wimax-scanner.',
    'DVB-RCS2 has another rule: see dvb-rcs2-turbo.',
  ],
  checkedAgainst:
    'The Coded Modulation Library (wvu-wcrl/CML) at 20 sizes, AFF3CT at two, and the constants of AFF3CT and chemeris/wimax-scanner.',
  query: input({
    standard: choice('DuobinaryStandard', STANDARDS, 'Whose sizes and constants to use.'),
    couples: integer(
      `N, half the number of bits. ${STANDARDS.map((each) => `\`${each}\`: ${listed(couplesOf(each))}.`).join(' ')}`,
      { minimum: 24, maximum: 2400 },
    ),
  }),
  roles: { size: 'couples' },
  choices: { couples: unionOf(...STANDARDS.map(couplesOf)) },
  examples: [
    { standard: 'ieee80216e', couples: 240 },
    { standard: 'dvb-rcs', couples: 212 },
  ],
  derived: {
    p0: integer('P0, the step from couple to couple.'),
    p1: integer('P1, added with N/2 where j mod 4 is 1.'),
    p2: integer('P2, added where j mod 4 is 2.'),
    p3: integer('P3, added with N/2 where j mod 4 is 3.'),
  },

  resolve({ standard, couples }) {
    const parameters = { standard, couples };
    constantsOf(parameters);
    return { parameters, length: 2 * couples };
  },

  derive: constantsOf,

  generate({ standard, couples }) {
    const { p0, p1, p2, p3 } = constantsOf({ standard, couples });
    const offsets = [0, couples / 2 + p1, p2, couples / 2 + p3];
    const table = new Uint32Array(2 * couples);
    for (let j = 0; j < couples; j++) {
      const i = (p0 * j + offsets[j % 4] + 1) % couples;
      const swap = i % 2 === SWAPPED_PARITY[standard] ? 1 : 0;
      table[2 * j] = 2 * i + swap;
      table[2 * j + 1] = 2 * i + 1 - swap;
    }
    return table;
  },

  guess({ length }) {
    const couples = length / 2;
    const standards = STANDARDS.filter((standard) => couplesOf(standard).includes(couples));
    return standards.map((standard) => ({ standard, couples }));
  },
});
