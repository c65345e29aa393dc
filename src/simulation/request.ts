// What a simulation is asked for, and the checks that its settings go together.
import { gcd, nearestMultiples } from '../math/integers.ts';
import { indexBaseField } from '../schema/conventions.ts';
import { conflict, inapplicable, listed, suggest } from '../schema/errors.ts';
import {
  choice,
  input,
  integer,
  list,
  optional,
  real,
  text,
  type Validated,
} from '../schema/fields.ts';
import { CODES, codeOf, RATES } from './codes.ts';
import { bitsPerEntry, type Channel, type LinkSettings } from './link.ts';
import { bitsPerSymbol, MODULATIONS } from './modems.ts';

/** A link takes about 250 bytes of memory for each bit of a frame, and with rounds 750. */
export const LONGEST_FRAME = 262_144;
const LONGEST_WITH_ROUNDS = 65_536;
export const MOST_FRAMES = 1e15;

/** Every field but the tables. */
export const linkFields = {
  element: choice(
    'SimulationElement',
    ['bit', 'symbol'],
    'What the table moves: coded bits, or whole symbols.',
    { default: 'bit' },
  ),
  code: choice(
    'SimulationCode',
    CODES,
    'K=7 with generators 133 and 171 and soft Viterbi decoding, or the UMTS turbo code at rate ' +
      '1/3 with 8 max-log iterations.',
    { default: 'convolutional' },
  ),
  rate: optional(choice('SimulationRate', RATES, 'Only for `convolutional`. Default `1/2`.')),
  modulation: choice('SimulationModulation', MODULATIONS, 'At unit mean energy.', {
    default: 'bpsk',
  }),
  channel: choice(
    'SimulationChannel',
    ['awgn', 'burst', 'fading', 'echo'],
    '`burst` erases `width` successive symbols of each frame. `fading` has one Rayleigh gain for ' +
      'each `width` symbols. `echo` has a notch every `period` symbols.',
    { default: 'awgn' },
  ),
  width: optional(
    integer('Required for `burst` and `fading`, in symbols.', {
      minimum: 1,
      maximum: LONGEST_FRAME,
    }),
  ),
  period: optional(real('Required for `echo`, in symbols.', { minimum: 1, maximum: 1e9 })),
  echoLevel: optional(
    real("Only for `echo`: the echo's power over the direct path's, in dB. Default 0.", {
      minimum: -100,
      maximum: 100,
    }),
  ),
  sir: optional(
    real('Required with `interferer`: how far its power lies below ours, in dB.', {
      minimum: -60,
      maximum: 60,
    }),
  ),
  rounds: integer(
    'Rounds of iterative detection of both cells, for `bpsk` at rate 1/2 on `awgn`. With 0, the ' +
      'interferer is taken for noise.',
    { minimum: 0, maximum: 32, default: 0 },
  ),
  ebN0: list(
    real('Eb/N0 in dB.', { minimum: -20, maximum: 100 }),
    'The points of the curve: energy per information bit over noise density, in dB.',
    { minItems: 1, maxItems: 100 },
  ),
  frames: integer('The frames to send at each point.', {
    minimum: 1,
    maximum: MOST_FRAMES,
    default: 1000,
  }),
  firstFrame: integer('The number of the first frame. Slices of a run add up to the whole.', {
    minimum: 0,
    maximum: MOST_FRAMES,
    default: 0,
  }),
  seed: integer('A frame depends only on the settings, this seed and its number.', {
    minimum: 0,
    maximum: 2 ** 32 - 1,
    default: 1,
  }),
  stopAfterErrors: optional(
    integer('Ends a point with the frame that brings its frame errors to this many.', {
      minimum: 1,
      maximum: 2 ** 31 - 1,
    }),
  ),
};

const LONGEST_REFERENCE = 4096;

const simulationFields = {
  interleaver: optional(
    text('A reference such as `block?rows=24&columns=48`. Send this or `table`.', {
      maxLength: LONGEST_REFERENCE,
    }),
  ),
  table: optional(
    list(integer('An input position.'), 'Your own permutation, counted from `indexBase`.', {
      minItems: 1,
      maxItems: LONGEST_FRAME,
    }),
  ),
  indexBase: indexBaseField,
  interferer: optional(
    text("A reference to a second cell's interleaver, of the same length.", {
      maxLength: LONGEST_REFERENCE,
    }),
  ),
  ...linkFields,
};

export const simulationBody = input(simulationFields, {
  title: 'SimulationRequest',
  description: 'An interleaver, the link around it, and the frames to send.',
});

export type SimulationRequest = Validated<typeof simulationFields>;

/** Fills in the defaults that depend on other fields, and refuses a field that has no effect. */
export function resolveSettings(request: SimulationRequest): LinkSettings {
  const { element, code, rate, modulation, seed } = request;
  if (code === 'turbo' && rate !== undefined) {
    throw inapplicable('rate', rate, 'the turbo code, whose rate is 1/3');
  }
  return {
    element,
    code,
    ...(code === 'convolutional' && { rate: rate ?? '1/2' }),
    modulation,
    ...resolveChannel(request),
    ...resolveInterference(request),
    seed,
  };
}

function resolveChannel(request: SimulationRequest): Channel {
  const { channel, width, period, echoLevel = 0 } = request;
  const users = { width: ['burst', 'fading'], period: ['echo'], echoLevel: ['echo'] };
  for (const name of ['width', 'period', 'echoLevel'] as const) {
    if (request[name] === undefined || users[name].includes(channel)) continue;
    throw conflict(
      name,
      `${name} does not apply to the ${channel} channel. Send channel=${listed(users[name])}, or leave ${name} out.`,
    );
  }
  if (channel === 'awgn') return { channel };
  if (channel === 'echo') {
    if (period !== undefined) return { channel, period, echoLevel };
    throw missing('period', 'The echo channel', 'the symbols between notches, such as period=300');
  }
  if (width !== undefined) return { channel, width };
  throw missing('width', `The ${channel} channel`, 'a number of symbols, such as width=12');
}

function resolveInterference(request: SimulationRequest): { sir?: number; rounds?: number } {
  const { interferer, sir, rounds, rate = '1/2' } = request;
  if (interferer === undefined) {
    if (sir === undefined && rounds === 0) return {};
    const name = sir === undefined ? 'rounds' : 'sir';
    throw conflict(
      name,
      `${name} needs a second cell. Send its interleaver as interferer, or leave ${name} out.`,
    );
  }
  if (sir === undefined) throw missing('sir', 'An interferer', 'its level in dB, such as sir=3');
  const needed = { code: 'convolutional', rate: '1/2', modulation: 'bpsk', channel: 'awgn' };
  const given: Record<string, unknown> = { ...request, rate };
  const wrong = Object.entries(needed).filter(([name, value]) => given[name] !== value);
  if (rounds > 0 && wrong.length > 0) {
    const advice = listed(
      wrong.map((pair) => pair.join('=')),
      'and',
    );
    throw conflict(
      'rounds',
      `Iterative detection is for BPSK with the convolutional code at rate 1/2 on awgn. Send ${advice}, or rounds=0.`,
    );
  }
  return { sir, rounds };
}

function missing(name: string, subject: string, advice: string): Error {
  return conflict(name, `${subject} needs ${name}. Send ${advice}.`);
}

/** The table of a frame, as far as its size goes. */
interface SizedTable {
  readonly length: number;
  /** The field that gave it. */
  readonly parameter: string;
  /** The nearest tables of its family whose lengths fit, if it has any. */
  nearestThat?(
    fits: (length: number) => boolean,
    guesses: readonly number[],
  ): { length: number; reference: string }[];
}

/** The sizes of a frame with some table in it. */
export function frameOf(settings: LinkSettings, { length, parameter, nearestThat }: SizedTable) {
  const code = codeOf(settings.code, settings.rate);
  const [entryBits, symbolBits] = [bitsPerEntry(settings), bitsPerSymbol(settings.modulation)];
  const { least, step, most } = code.sizes;
  // A frame holds whole periods of the code, and whole symbols.
  const unit = (step * symbolBits) / gcd(step, symbolBits) / entryBits;
  const limit = Math.min(most, settings.rounds ? LONGEST_WITH_ROUNDS : LONGEST_FRAME);
  const shortest = Math.ceil(least / entryBits / unit) * unit;
  const longest = Math.floor(limit / entryBits / unit) * unit;
  const fits = (count: number) => count % unit === 0 && count >= shortest && count <= longest;
  if (!fits(length)) {
    const multiples = nearestMultiples(length, unit).map((each) =>
      Math.min(Math.max(each, shortest), longest),
    );
    const tables = nearestThat?.(fits, multiples) ?? [];
    const nearest = tables.length > 0 ? tables.map((each) => each.length) : multiples;
    const name = settings.rate ? `rate ${settings.rate} convolutional` : settings.code;
    const error = conflict(
      parameter,
      `A table of ${length} ${settings.element}s does not fit the ${name} code with ` +
        `${settings.modulation}${settings.rounds ? ' and rounds' : ''}, which takes ` +
        `${unit > 1 ? `multiples of ${unit}` : 'lengths'} from ${shortest} to ${longest}. ` +
        `Use a length of ${listed([...new Set(nearest)])}.`,
    );
    throw tables.length > 0
      ? suggest(
          error,
          tables.map((each) => each.reference),
        )
      : error;
  }

  const codedBits = length * entryBits;
  const symbols = codedBits / symbolBits;
  if (settings.channel === 'burst' && settings.width > symbols) {
    throw conflict(
      'width',
      `A burst of ${settings.width} is longer than the frame's ${symbols} symbols. Use width=${symbols} or less.`,
    );
  }
  return { informationBits: code.informationBits(codedBits), codedBits, symbols };
}
