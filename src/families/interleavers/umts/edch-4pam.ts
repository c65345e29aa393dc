import { tableLengthField } from '../../../schema/conventions.ts';
import { conflict } from '../../../schema/errors.ts';
import { choice, input, integer, integerChoice, optional } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { neither, refuseBoth } from '../../one-of.ts';
import { requireMultiple } from '../require-multiple.ts';
import { type Branching, branchedTable, COLUMNS } from './branches.ts';

const SCHEMES = ['improved', 'baseline'] as const;
const BITS_DEALT = { baseline: 1, improved: 2 };
const BITS_PER_SYMBOL = 2;
const CHIPS_PER_MS = 3840;

type Parameters = { length: number; scheme: (typeof SCHEMES)[number] };

export function edchBranching({ length, scheme }: Parameters): Branching {
  return { length, branches: 2, dealt: BITS_DEALT[scheme], collected: 1 };
}

export const edch4pam = interleaver({
  id: 'edch-4pam',
  summary: 'The E-DCH interleaver for 4PAM: two second interleavers, one for each bit of a symbol',
  source: 'Proposed for the E-DCH of 3GPP TS 25.212',
  status: 'proposal',
  standards: ['UMTS'],
  notes: [
    'Unconfirmed: the ratified clause could not be consulted and may have kept baseline. When you test a commercial device, try both schemes.',
    'The published values are counted from 1: use indexBase=1 to compare.',
  ],
  checkedAgainst:
    "The proposal's values for baseline at 60 bits and improved at 3840, and a literal reading.",
  query: input({
    length: optional(
      tableLengthField(
        'U, a multiple of 4 (`improved`) or 2 (`baseline`). Send this or `spreadingFactor`.',
        2,
      ),
    ),
    spreadingFactor: optional(
      integerChoice([2, 4], 'Gives U = 2 * 3840 * tti / spreadingFactor. Send this or `length`.'),
    ),
    tti: optional(
      integerChoice(
        [2, 10],
        'The transmission time interval in ms, with `spreadingFactor`. Default 2.',
      ),
    ),
    scheme: choice(
      'EdchScheme',
      SCHEMES,
      'Bits are dealt to the branches two at a time (`improved`) or one at a time (`baseline`).',
      { default: 'improved' },
    ),
  }),
  roles: { length: 'length', size: 'spreadingFactor' },
  examples: [
    { spreadingFactor: 4 },
    { length: 60, scheme: 'baseline' },
    { spreadingFactor: 2, tti: 10 },
  ],
  derived: { rows: integer('The rows of 30 columns in each branch.') },

  resolve(query) {
    refuseBoth(query, 'length', 'spreadingFactor');
    const { spreadingFactor, tti = 2, scheme } = query;
    const length = spreadingFactor
      ? (BITS_PER_SYMBOL * CHIPS_PER_MS * tti) / spreadingFactor
      : query.length;
    if (length === undefined) throw neither('length', 'spreadingFactor', 3840);
    if (query.length !== undefined && query.tti !== undefined) {
      throw conflict('tti', 'tti goes with spreadingFactor. Leave it out when you send length.');
    }
    requireMultiple(length, 2 * BITS_DEALT[scheme], `in the ${scheme} scheme`);
    return { parameters: { length, scheme }, length };
  },

  derive: ({ length }) => ({ rows: Math.ceil(length / 2 / COLUMNS) }),
  generate: (parameters) => branchedTable(edchBranching(parameters)),
  guess: ({ length }) => SCHEMES.map((scheme) => ({ length, scheme })),
});
