import { nearestOf } from '../../../math/integers.ts';
import { type LinearRule, linearTable } from '../../../math/tables.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { conflict, listed, suggest } from '../../../schema/errors.ts';
import { choice, input } from '../../../schema/fields.ts';
import { unionOf } from '../../choices.ts';
import { interleaver } from '../../family.ts';
import { bestRules, stepsToSearch } from './best-rules.ts';
import { asPolynomial } from './linear.ts';
import { linearRuleFields, type TurboLikeRule, turboLikeRule } from './tli.ts';

interface Size extends TurboLikeRule {
  /** Option b, the proposal's replacement. */
  readonly proposed?: LinearRule;
}

// IEEE 802.22-2011, 9.6.2 to 9.6.5. p, q and j for 168 and 1512 are solved from option a.
const SUBCARRIER_SIZES = new Map<number, Size>([
  [168, { p: 4, q: 2, iterations: 2, proposed: { increment: 65, offset: 19 } }],
  [1440, { p: 32, q: 2, iterations: 3, proposed: { increment: 437, offset: 153 } }],
  [1512, { p: 2, q: 5, iterations: 5, proposed: { increment: 1231, offset: 1311 } }],
]);

// IEEE 802.22-2011, Table 203, as transcribed in the repository gianlucaguerra/CC802.22-2011.
// 836 is listed there too, though every other size is a multiple of 48.
const BIT_SIZES = new Map<number, Size>([
  [48, { p: 16, q: 2, iterations: 2 }],
  [96, { p: 3, q: 2, iterations: 3 }],
  [144, { p: 6, q: 2, iterations: 3 }],
  [192, { p: 3, q: 2, iterations: 3 }],
  [240, { p: 6, q: 2, iterations: 3 }],
  [288, { p: 3, q: 2, iterations: 3 }],
  [336, { p: 16, q: 2, iterations: 3 }],
  [384, { p: 6, q: 2, iterations: 3 }],
  [432, { p: 18, q: 2, iterations: 1 }],
  [480, { p: 16, q: 2, iterations: 3 }],
  [528, { p: 6, q: 2, iterations: 3 }],
  [576, { p: 36, q: 2, iterations: 1 }],
  [672, { p: 3, q: 2, iterations: 2 }],
  [720, { p: 12, q: 2, iterations: 1 }],
  [768, { p: 3, q: 2, iterations: 3 }],
  [836, { p: 22, q: 2, iterations: 2 }],
  [864, { p: 48, q: 2, iterations: 1 }],
  [960, { p: 6, q: 2, iterations: 3 }],
  [1008, { p: 36, q: 2, iterations: 1 }],
  [1056, { p: 16, q: 2, iterations: 3 }],
  [1152, { p: 36, q: 2, iterations: 1 }],
  [1248, { p: 3, q: 2, iterations: 2 }],
  [1344, { p: 6, q: 2, iterations: 3 }],
  [1440, { p: 40, q: 2, iterations: 2 }],
  [1536, { p: 6, q: 2, iterations: 3 }],
  [1632, { p: 3, q: 2, iterations: 3 }],
  [1680, { p: 40, q: 2, iterations: 2 }],
  [1728, { p: 36, q: 2, iterations: 1 }],
  [1824, { p: 48, q: 2, iterations: 1 }],
  [1920, { p: 48, q: 2, iterations: 1 }],
  [2016, { p: 16, q: 2, iterations: 3 }],
  [2112, { p: 16, q: 2, iterations: 3 }],
  [2208, { p: 3, q: 2, iterations: 3 }],
  [2304, { p: 16, q: 2, iterations: 3 }],
]);

export const SIZES = { subcarrier: SUBCARRIER_SIZES, bit: BIT_SIZES };

const STAGES = ['subcarrier', 'bit'] as const;
const OPTIONS = ['a', 'b', 'optimal'] as const;

type Parameters = {
  stage: (typeof STAGES)[number];
  length: number;
  option: (typeof OPTIONS)[number];
};

function sizeOf({ stage, length, option }: Parameters): Size {
  const size = SIZES[stage].get(length);
  if (size) return size;
  // Option a has no table at two sizes, so those are not offered for it.
  const sizes = [...SIZES[stage]]
    .filter(([each, rule]) => option !== 'a' || turboLikeRule(each, rule))
    .map(([each]) => each);
  const nearest = stage === 'subcarrier' ? sizes : nearestOf(length, sizes);
  const advice =
    stage === 'subcarrier' ? `Its sizes are ${listed(sizes, 'and')}` : `Use ${listed(nearest)}`;
  const forOptimal = option === 'optimal' ? ' For other lengths there is linear/search.' : '';
  throw suggest(
    conflict('length', `The ${stage} stage has no size ${length}. ${advice}.${forOptimal}`),
    nearest,
  );
}

function publishedRule(parameters: Parameters): LinearRule {
  const { length, option } = parameters;
  const size = sizeOf(parameters);
  const rule = option === 'a' ? turboLikeRule(length, size) : size.proposed;
  if (rule) return rule;
  const reason =
    option === 'a'
      ? `The standard's entry for length ${length} (p=${size.p}, q=${size.q}, j=${size.iterations}) is not a permutation`
      : "The proposal's values for the bit stage could not be recovered";
  throw suggest(
    conflict('option', `${reason}, so option ${option} is not served. Use option=optimal.`),
    ['optimal'],
  );
}

/** A cache by length. It never holds more rules than the standard has sizes. */
const optimalRules = new Map<number, LinearRule>();

function ruleOf(parameters: Parameters): LinearRule {
  const { length, option } = parameters;
  if (option !== 'optimal') return publishedRule(parameters);
  const rule = optimalRules.get(length) ?? bestRules(length)[0];
  optimalRules.set(length, rule);
  return rule;
}

export const ieee80222 = interleaver({
  id: 'ieee80222',
  summary: 'The subcarrier and bit permutations of IEEE 802.22, by size',
  source: 'IEEE 802.22-2011, 9.6.2 to 9.6.5 (option a), and a proposal to replace them (option b)',
  status: 'standard',
  statusExceptions: [
    { parameter: 'option', value: 'b', status: 'proposal' },
    { parameter: 'option', value: 'optimal', status: 'generic' },
  ],
  standards: ['IEEE 802.22'],
  notes: [
    'Only option a is the standard. Option b is a proposal, and optimal is the best linear table, computed here: a device that follows the standard uses neither.',
    "Unconfirmed: the formula of option a was read in the repository gianlucaguerra/CC802.22-2011, not in the standard. It gives the proposal's increment 1153 and offset 672 at length 1440.",
    'Unconfirmed: the 34 bit sizes come from one third-party transcription of Table 203, in that repository.',
    'Unconfirmed: the bit size 836 is served as transcribed, but it is the only one that is not a multiple of 48.',
    "Erratum: the standard's entries for the bit sizes 1056 and 2112, as transcribed, are not permutations. Option a is refused there; use optimal.",
    'Erratum: the proposal counts 1389 pairs at depth 52 for length 1440. Its own parameters give 1388.',
    'Erratum: the proposal claims a greater least depth in every case. At length 168, the 16 of option a is already the most that a linear table has.',
    'Erratum: the proposal claims a gain at every size of the bit interleaver. At 288 bits the least depth is 24 with option a and with optimal.',
    "The standard lists two more subcarrier sizes, which could not be recovered; nor could the proposal's option b for the bit sizes.",
    'p, q and j for the subcarrier sizes 1512 and 168 were solved from the increment and offset of option a.',
    'Assumption: in /layout, a subchannel is a run of 24 successive inputs downstream and of 28 upstream. The pilots follow IEEE 802.22-09/0220r2; the physical subcarriers of the upstream are not known.',
    'The standard prints its example tables counted from 1: use indexBase=1 to compare.',
  ],
  checkedAgainst:
    "The published first entries of the downstream table, the proposal's parameters and depths, and a literal reading.",
  query: input({
    stage: choice('Ieee80222Stage', STAGES, 'Which of the two permutations.'),
    length: tableLengthField(
      'K. `subcarrier`: 1440 (downstream), 1512 (upstream) or 168 (its first 6 subchannels). `bit`: one of 34 sizes from 48 to 2304.',
    ),
    option: choice(
      'Ieee80222Option',
      OPTIONS,
      "`a` is the 2011 standard's table, `b` the proposal's, and `optimal` the first result of `linear/search`.",
      { default: 'a' },
    ),
  }),
  roles: { length: 'length' },
  choices: { length: unionOf(SIZES.subcarrier.keys(), SIZES.bit.keys()) },
  examples: [
    { stage: 'subcarrier', length: 1440 },
    { stage: 'subcarrier', length: 1512, option: 'b' },
    { stage: 'bit', length: 576 },
    { stage: 'bit', length: 1056, option: 'optimal' },
  ],
  derived: linearRuleFields,

  resolve({ stage, length, option }) {
    const parameters = { stage, length, option };
    if (option === 'optimal') sizeOf(parameters);
    else publishedRule(parameters);
    return { parameters, length };
  },

  derive: (parameters) => ({ ...ruleOf(parameters) }),
  steps: ({ length, option }) => (option === 'optimal' ? stepsToSearch(length) : 0),
  rule: (parameters) => asPolynomial(ruleOf(parameters)),
  generate: (parameters) => linearTable(parameters.length, ruleOf(parameters)),
  guess: ({ length }) =>
    STAGES.flatMap((stage) => OPTIONS.map((option) => ({ stage, length, option }))),
});
