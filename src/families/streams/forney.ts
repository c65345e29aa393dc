import { conflict, inapplicable, invalid, listed, suggest } from '../../schema/errors.ts';
import {
  choice,
  flag,
  input,
  integer,
  integerChoice,
  optional,
  real,
} from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { type Sides, symbolStream } from '../kinds.ts';
import { neither, refuseBoth } from '../one-of.ts';

const LONGEST_LATENCY = DEFAULT_LIMITS.sequenceLength;
/** The most whose latency, with a step of 1, is within that. */
const MOST_BRANCHES = 4096;

const SYMBOL_BITS = { dvb: 8, atsc: 8, j83b: 7 };
type Standard = keyof typeof SYMBOL_BITS;

type Shape = { branches: number; delayStep: number };

const SHAPES = { dvb: { branches: 12, delayStep: 17 }, atsc: { branches: 52, delayStep: 4 } };

/** Branches and step by control word, as the Linux drx39xyj demodulator driver lists them. */
// biome-ignore format: a table
const J83B: Readonly<Record<number, readonly [number, number]>> = {
  0: [128, 1], 1: [128, 1], 2: [128, 2], 3: [64, 2], 4: [128, 3], 5: [32, 4], 6: [128, 4],
  7: [16, 8], 8: [128, 5], 9: [8, 16], 10: [128, 6], 12: [128, 7], 14: [128, 8],
};
const CONTROL_WORDS = Object.keys(J83B).map(Number);

type Rule = Shape | { standard: 'dvb' | 'atsc' } | { standard: 'j83b'; controlWord: number };
type Parameters = Rule & { fill: number; flush: boolean };

function shapeOf(rule: Rule): Shape {
  if ('branches' in rule) return { branches: rule.branches, delayStep: rule.delayStep };
  if (rule.standard !== 'j83b') return SHAPES[rule.standard];
  const [branches, delayStep] = J83B[rule.controlWord];
  return { branches, delayStep };
}

function latencyOf(rule: Rule): number {
  const { branches, delayStep } = shapeOf(rule);
  return branches * delayStep * (branches - 1);
}

function ruleOf(query: Partial<Shape & { standard: Standard; controlWord: number }>): Rule {
  const { branches, delayStep, standard, controlWord } = query;
  refuseBoth(query, 'standard', 'branches');
  refuseBoth(query, 'standard', 'delayStep');
  if (standard === 'j83b') {
    if (controlWord !== undefined) return { standard, controlWord };
    throw suggest(
      invalid('controlWord', `controlWord is missing. Send ${listed(CONTROL_WORDS)}.`),
      CONTROL_WORDS,
    );
  }
  if (controlWord !== undefined) {
    throw inapplicable('controlWord', controlWord, 'anything but standard=j83b');
  }
  if (standard !== undefined) return { standard };
  if (branches === undefined) throw neither('standard', 'branches', 'dvb');
  if (delayStep === undefined) {
    throw suggest(
      invalid(
        'delayStep',
        'delayStep is missing. Send the cells that each branch adds, such as 1.',
      ),
      [1],
    );
  }
  const latency = latencyOf({ branches, delayStep });
  if (latency <= LONGEST_LATENCY) return { branches, delayStep };
  const most = Math.floor(LONGEST_LATENCY / (branches * (branches - 1)));
  throw suggest(
    conflict(
      'delayStep',
      `These delay the data by ${latency} symbols, and the most is ${LONGEST_LATENCY}. With ${branches} branches, use a delayStep of at most ${most}.`,
    ),
    [most],
  );
}

const GUESSED_BRANCHES = 256;
const GUESSED_STEPS = 64;
const PROBES = 48;

/** The shapes that fit the last outputs that are no fill, with the meant fill or the device's. */
function guessShapes({ input, output, isKnown }: Sides, meant: Parameters, direction: string) {
  const { flush } = meant;
  const fill = output[direction === 'forward' ? 1 : 0] ?? meant.fill;
  const probes: number[] = [];
  for (let n = Math.min(input.length, output.length) - 1; n >= 0 && probes.length < PROBES; n--) {
    if (output[n] !== fill && isKnown(n)) probes.push(n);
  }
  const fits = (branches: number, delayStep: number) => {
    let spare = probes.length >> 4;
    return probes.every((n) => {
      const cells = direction === 'forward' ? n % branches : branches - 1 - (n % branches);
      return input[n - cells * delayStep * branches] === output[n] || spare-- > 0;
    });
  };
  const rules: (Shape & { fill: number; flush: boolean })[] = [];
  for (let branches = 2; branches <= GUESSED_BRANCHES && rules.length < 8; branches++) {
    for (let delayStep = 1; delayStep <= GUESSED_STEPS && rules.length < 8; delayStep++) {
      if (fits(branches, delayStep)) rules.push({ branches, delayStep, fill, flush });
    }
  }
  return [{ ...meant, fill }, ...rules];
}

export const forney = symbolStream({
  id: 'forney',
  summary: 'Convolutional (Forney) interleavers',
  source: 'EN 300 744, 4.3.2 (also DVB-S and DVB-C); ATSC A/53 part 2; ITU-T J.83 annex B',
  status: 'standard',
  statusExceptions: [{ parameter: 'branches', value: '*', status: 'generic' }],
  standards: ['DVB', 'ATSC', 'J.83'],
  notes: [
    'Position n uses branch b = n mod branches, and out[n] = in[n - d*delayStep*branches], with d = b forward and branches-1-b for the inverse.',
    'Deinterleaving is not the plain inverse: the pair gives as many fills as latency in derived, and then the data.',
    'delayStep counts the cells of one branch. Tools that ask for the step in positions want branches*delayStep, which is 204 for DVB.',
    'The first symbol takes branch 0. For DVB that must be a sync byte of the 204-byte packets. For ATSC it is the first data byte of a field, whose segments are given as 207 bytes without their sync.',
    'The symbols of dvb and atsc are bytes. Those of j83b are 7 bits, one to an element, and not packed. In a chain that carries bits, add symbolSize=8 or 7.',
    "GNU Radio's ATSC deinterleaver adds 156 bytes of delay, to make 52 whole segments. This one does not.",
    "Unconfirmed: the J.83B control words come from a demodulator driver's list, and only word 6 has a second source. Words 0 and 1 are alike; 11, 13 and 15 are reserved.",
    "Unconfirmed: the clause numbers. The rules were checked against other implementations, and not against the standards' text.",
  ],
  checkedAgainst:
    'Values from GNU Radio 3.10.12 and IT++ 4.3.1, and a literal model of the delay lines.',
  query: input({
    branches: optional(
      integer('B, the number of delay lines. Send this and `delayStep`, or `standard`.', {
        minimum: 1,
        maximum: MOST_BRANCHES,
      }),
    ),
    delayStep: optional(
      integer('M: each branch has this many cells more than the one before.', {
        minimum: 1,
        maximum: LONGEST_LATENCY,
      }),
    ),
    standard: optional(
      choice('ForneyStandard', Object.keys(SYMBOL_BITS) as Standard[], 'A named interleaver.'),
    ),
    controlWord: optional(
      integerChoice(CONTROL_WORDS, 'For `j83b`: the interleaver control word.'),
    ),
    fill: real('What the delay lines hold at first.', { default: 0 }),
    flush: flag('Whether to append `latency` copies of `fill`, so that all the data comes out.', {
      default: false,
    }),
  }),
  examples: [
    { branches: 3, delayStep: 1 },
    { standard: 'dvb' },
    { standard: 'j83b', controlWord: 9 },
  ],
  derived: {
    branches: integer('B, the number of delay lines.'),
    delayStep: integer('M, the cells that each branch adds.'),
    latency: integer('L = B*M*(B-1), the delay of interleaver and deinterleaver together.'),
  },

  resolve(query) {
    const { fill, flush } = query;
    const parameters: Parameters = { ...ruleOf(query), fill, flush };
    return { parameters, length: flush ? latencyOf(parameters) : 0 };
  },

  derive: (parameters) => ({ ...shapeOf(parameters), latency: latencyOf(parameters) }),
  guess: guessShapes,
  fill: ({ fill }) => fill,
  latency: (parameters) => latencyOf(parameters),
  symbolBits: (parameters) =>
    'standard' in parameters ? SYMBOL_BITS[parameters.standard] : undefined,

  delays(parameters, direction) {
    const { branches, delayStep } = shapeOf(parameters);
    const delays = Array.from({ length: branches }, (_, branch) => branch * delayStep * branches);
    return direction === 'forward' ? delays : delays.reverse();
  },
});
