import { nearestOf } from '../../math/integers.ts';
import type { Table } from '../../math/permutation.ts';
import { conflict, listed, suggest } from '../../schema/errors.ts';
import { choice, input, integer } from '../../schema/fields.ts';
import { interleaver } from '../family.ts';

// 3GPP TS 38.212, Table 5.3.1.1-1, as Sionna and srsRAN 4G both hold it.
export const INPUT_PATTERN = [
  0, 2, 4, 7, 9, 14, 19, 20, 24, 25, 26, 28, 31, 34, 42, 45, 49, 50, 51, 53, 54, 56, 58, 59, 61, 62,
  65, 66, 67, 69, 70, 71, 72, 76, 77, 81, 82, 83, 87, 88, 89, 91, 93, 95, 98, 101, 104, 106, 108,
  110, 111, 113, 115, 118, 119, 120, 122, 123, 126, 127, 129, 132, 134, 138, 139, 140, 1, 3, 5, 8,
  10, 15, 21, 27, 29, 32, 35, 43, 46, 52, 55, 57, 60, 63, 68, 73, 78, 84, 90, 92, 94, 96, 99, 102,
  105, 107, 109, 112, 114, 116, 121, 124, 128, 130, 133, 135, 141, 6, 11, 16, 22, 30, 33, 36, 44,
  47, 64, 74, 79, 85, 97, 100, 103, 117, 125, 131, 136, 142, 12, 17, 23, 37, 48, 75, 80, 86, 137,
  143, 13, 18, 38, 144, 39, 145, 40, 146, 41, 147, 148, 149, 150, 151, 152, 153, 154, 155, 156, 157,
  158, 159, 160, 161, 162, 163,
];

// 3GPP TS 38.212, Table 5.4.1.1-1, as robmaunder/polar-3gpp-matlab holds it.
export const SUBBLOCK_PATTERN = [
  0, 1, 2, 4, 3, 5, 6, 7, 8, 16, 9, 17, 10, 18, 11, 19, 12, 20, 13, 21, 14, 22, 15, 23, 24, 25, 26,
  28, 27, 29, 30, 31,
];

const STAGES = ['input', 'subblock', 'channel'] as const;
const SUBBLOCK_SIZES = [32, 64, 128, 256, 512, 1024];
const LONGEST = { input: INPUT_PATTERN.length, subblock: 1024, channel: 8192 };

function inputTable(length: number): Table {
  const unused = INPUT_PATTERN.length - length;
  const kept = INPUT_PATTERN.filter((entry) => entry >= unused);
  return Uint32Array.from(kept, (entry) => entry - unused);
}

function subblockTable(length: number): Table {
  const piece = length / SUBBLOCK_PATTERN.length;
  return new Uint32Array(length).map(
    (_, n) => SUBBLOCK_PATTERN[Math.floor(n / piece)] * piece + (n % piece),
  );
}

function channelTable(length: number): Table {
  let side = 1;
  while ((side * (side + 1)) / 2 < length) side++;
  const table = new Uint32Array(length);
  let filled = 0;
  for (let column = 0; column < side; column++) {
    for (let row = 0, entry = column; row < side - column && entry < length; row++) {
      table[filled++] = entry;
      entry += side - row;
    }
  }
  return table;
}

const TABLES = { input: inputTable, subblock: subblockTable, channel: channelTable };

function hasSize(stage: (typeof STAGES)[number], length: number): boolean {
  return stage === 'subblock' ? SUBBLOCK_SIZES.includes(length) : length <= LONGEST[stage];
}

export const nrPolar = interleaver({
  id: 'nr-polar',
  summary: 'The three interleavers of the 5G NR polar code',
  source: '3GPP TS 38.212, 5.3.1.1, 5.4.1.1 and 5.4.1.3',
  status: 'standard',
  standards: ['5G NR'],
  notes: [
    'Each stage is a table of its own. The encoding is not served. nr-polar-rate-match joins subblock, the bit selection and channel.',
    'The downlink (BCH and DCI) uses input and subblock. The uplink (UCI) uses subblock and channel.',
  ],
  checkedAgainst:
    'robmaunder/polar-3gpp-matlab for subblock and channel, the input pattern that Sionna and srsRAN 4G share, and a literal reading.',
  query: input({
    stage: choice(
      'NrPolarStage',
      STAGES,
      '`input` comes before the encoder, `subblock` after it, and the triangular `channel` after bit selection.',
    ),
    length: integer(
      '`input`: K, up to 164. `subblock`: N, a power of 2 from 32 to 1024. `channel`: E.',
      { minimum: 1, maximum: LONGEST.channel },
    ),
  }),
  roles: { length: 'length' },
  examples: [
    { stage: 'channel', length: 864 },
    { stage: 'input', length: 56 },
    { stage: 'subblock', length: 512 },
  ],

  resolve({ stage, length }) {
    if (hasSize(stage, length)) return { parameters: { stage, length }, length };
    const nearest = stage === 'subblock' ? nearestOf(length, SUBBLOCK_SIZES) : [LONGEST[stage]];
    const advice = `${stage === 'subblock' ? '' : 'at most '}${listed(nearest)}`;
    throw suggest(
      conflict('length', `The ${stage} stage has no size ${length}. Use ${advice}.`),
      nearest,
    );
  },

  generate: ({ stage, length }) => TABLES[stage](length),
  guess: ({ length }) =>
    STAGES.filter((stage) => hasSize(stage, length)).map((stage) => ({ stage, length })),
});
