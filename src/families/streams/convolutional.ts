import { SPARE_EQUATIONS, solveTaps } from '../../math/bit-filter.ts';
import { type Bits, bitAt } from '../../math/bits.ts';
import { mod } from '../../math/integers.ts';
import { viterbi } from '../../math/viterbi.ts';
import { conflict, inapplicable, invalid, suggest } from '../../schema/errors.ts';
import { choice, input, integer, list, optional, text } from '../../schema/fields.ts';
import { bitStream, type Sides } from '../kinds.ts';
import { checkHistory, historyAfter } from './history.ts';

const USUAL_GENERATORS = [133, 171];
const USUAL_LENGTH = 7;
const LONGEST = 32;
const MOST_GENERATORS = 8;

type Code = {
  /** Their decimal digits are to be read as octal. */
  generators: readonly number[];
  constraintLength: number;
  termination: 'none' | 'tail' | 'tail-biting';
};
type Parameters = Code | (Code & { history: string });

const fromOctal = (generator: number) => Number.parseInt(String(generator), 8);

function historyOf(parameters: Parameters): string {
  return 'history' in parameters ? parameters.history : '0'.repeat(parameters.constraintLength - 1);
}

function tailOf({ termination, constraintLength }: Code): number {
  return termination === 'tail' ? constraintLength - 1 : 0;
}

function checkGenerators(generators: readonly number[], stated: number | undefined): void {
  const notOctal = generators.find((generator) => /[89]/.test(String(generator)));
  if (notOctal !== undefined) {
    throw invalid(
      'generators',
      `Generators are written in octal, and ${notOctal} is not. If it is decimal, use ${notOctal.toString(8)}.`,
    );
  }
  const widest = Math.max(...generators);
  const width = fromOctal(widest).toString(2).length;
  // Narrower generators are a valid code that lags. Without a stated length they are a mistake.
  if (stated === undefined ? width === USUAL_LENGTH : width <= stated) return;
  throw suggest(
    conflict(
      'constraintLength',
      `The generator ${widest} has ${width} bits, but constraintLength is ${stated ?? USUAL_LENGTH}. Use constraintLength=${Math.max(width, 2)}.`,
    ),
    [Math.max(width, 2)],
  );
}

/** The K-1 inputs before the first, the newest on top. */
function startOf(parameters: Parameters, input: Bits): number {
  const { termination, constraintLength } = parameters;
  if (termination !== 'tail-biting') return Number.parseInt(historyOf(parameters), 2);
  if (input.length < constraintLength - 1) {
    throw conflict(
      'data',
      `Tail biting starts the register with the last ${constraintLength - 1} bits, but the data has ${input.length}. Send at least ${constraintLength - 1}.`,
    );
  }
  return Number.parseInt(historyAfter(historyOf(parameters), input), 2);
}

/** For each byte of the register and each value of it: its share of all the generators' bits. */
function outputTables(generators: readonly number[]): Uint8Array {
  const taps = generators.map(fromOctal);
  const tables = new Uint8Array(4 * 256);
  for (let place = 0; place < LONGEST; place++) {
    const outputs = taps.reduce((word, each) => (word << 1) | ((each >>> place) & 1), 0);
    const [table, bit] = [256 * (place >>> 3), 1 << (place & 7)];
    for (let low = 0; low < bit; low++) tables[table + bit + low] = tables[table + low] ^ outputs;
  }
  return tables;
}

function encode(parameters: Parameters, input: Bits): Bits {
  const width = parameters.generators.length;
  const top = parameters.constraintLength - 1;
  const tables = outputTables(parameters.generators);
  const steps = input.length + tailOf(parameters);
  const bytes = new Uint8Array(Math.ceil((steps * width) / 8));
  let register = startOf(parameters, input) | 0;
  let pending = 0;
  let pendingBits = 0;
  let written = 0;
  for (let n = 0; n < steps; n++) {
    if (n < input.length) register |= bitAt(input, n) << top;
    const low = tables[register & 255] ^ tables[256 + ((register >>> 8) & 255)];
    const high = tables[512 + ((register >>> 16) & 255)] ^ tables[768 + (register >>> 24)];
    register >>>= 1;
    pending = (pending << width) | (low ^ high);
    pendingBits += width;
    if (pendingBits >= 8) {
      pendingBits -= 8;
      bytes[written++] = pending >>> pendingBits;
    }
  }
  if (pendingBits > 0) bytes[written] = pending << (8 - pendingBits);
  return { length: steps * width, bytes };
}

function decode(code: Parameters, output: Float64Array, mostSteps: number) {
  const { generators, constraintLength, termination } = code;
  const count = output.length / generators.length;
  // A tail-biting block is a ring, so it is read with a part of itself before and after it.
  const lap = termination === 'tail-biting' ? 6 * constraintLength : 0;
  if ((count + 2 * lap) * 2 ** constraintLength > mostSteps) return undefined;
  const lapBits = lap * generators.length;
  const padded = new Float64Array(output.length + 2 * lapBits).map(
    (_, i) => output[mod(i - lapBits, output.length)],
  );
  const bits = viterbi(padded, generators.map(fromOctal), constraintLength);
  return bits.subarray(lap, lap + count - tailOf(code));
}

/** The generators that fit the start, the middle or the end. Each lane is linear in the input. */
function guessGenerators({ input, output, isKnown }: Sides, meant: Parameters) {
  const { termination } = meant;
  const width = Math.max(1, Math.round(output.length / (input.length + tailOf(meant))));
  const length = Math.min(input.length, Math.floor(output.length / width));
  const longest = Math.min(LONGEST, Math.floor((length - SPARE_EQUATIONS) / 2));
  // Puncturing may have taken half of a lane's bits.
  const window = Math.min(2 * (longest + SPARE_EQUATIONS), length - longest);
  const bitOf = (at: number) => (isKnown(at) ? output[at] : Number.NaN);
  if (longest < 2 || width > MOST_GENERATORS) return [];
  return [longest, (longest + length - window) >> 1, length - window].flatMap((start) => {
    const lanes = Array.from({ length: width }, (_, lane) =>
      solveTaps(input, (n) => bitOf(n * width + lane), [0, longest - 1], [start, start + window]),
    ).filter((taps) => taps !== undefined);
    if (lanes.length < width) return [];
    const constraintLength = Math.max(...lanes.flat(), 1) + 1;
    const generators = lanes.map((taps) =>
      Number(taps.reduce((sum, d) => sum + 2 ** (constraintLength - 1 - d), 0).toString(8)),
    );
    return [{ generators, constraintLength, termination }];
  });
}

export const convolutional = bitStream({
  id: 'convolutional',
  summary: 'The encoder of a feed-forward convolutional code of rate 1/n',
  source: 'Generic. The default is the code of IEEE 802.11; DVB and IEEE 802.16 list it as 171,133',
  status: 'generic',
  standards: ['Wi-Fi', 'LTE', 'DVB', 'WiMAX'],
  notes: [
    "Each input bit gives one output bit for each generator, in the order listed. A generator's top bit, of constraintLength, multiplies the newest input.",
    'Tools that put the newest input in the lowest bit write each generator backwards: 133,171 is their 155,117, or 109,79 in decimal.',
    "LTE's code is generators=133,171,165 with termination=tail-biting.",
    'It has no inverse: no decoder is served.',
  ],
  checkedAgainst: 'IT++ 4.3.1, the example of IEEE 802.16 OFDMA, and a literal reading.',
  query: input({
    generators: optional(
      list(
        integer('In octal.', { minimum: 1, maximum: Number((2 ** LONGEST - 1).toString(8)) }),
        `In octal, in the order of their output bits. Default ${USUAL_GENERATORS}.`,
        { minItems: 1, maxItems: MOST_GENERATORS },
      ),
    ),
    constraintLength: optional(
      integer(
        `K, the bits in a generator. Default ${USUAL_LENGTH}; state it for generators of another width.`,
        { minimum: 2, maximum: LONGEST },
      ),
    ),
    termination: choice(
      'ConvolutionalTermination',
      ['none', 'tail', 'tail-biting'],
      '`tail` appends K-1 zeros to the input. `tail-biting` starts the register with the last K-1 inputs.',
      { default: 'none' },
    ),
    history: optional(
      text('The K-1 inputs before the first, newest first. Default zeros.', {
        maxLength: LONGEST - 1,
      }),
    ),
  }),
  roles: { state: 'history' },
  examples: [
    { generators: [171, 133], termination: 'tail-biting' },
    { generators: [7, 5], constraintLength: 3, termination: 'tail' },
  ],
  derived: { codeRate: text('1/n, the tail aside.') },

  resolve({ generators = USUAL_GENERATORS, constraintLength: stated, termination, history }) {
    checkGenerators(generators, stated);
    const constraintLength = stated ?? USUAL_LENGTH;
    const code = { generators, constraintLength, termination };
    if (history !== undefined) {
      checkHistory(history, constraintLength - 1, `constraintLength=${constraintLength}`);
      if (termination === 'tail-biting') throw inapplicable('history', history, 'tail biting');
    }
    const parameters: Parameters = history?.includes('1') ? { ...code, history } : code;
    return { parameters, length: tailOf(code) };
  },

  derive: ({ generators }) => ({ codeRate: `1/${generators.length}` }),
  outputsPerBit: ({ generators }) => generators.length,
  forward: encode,
  decode,
  guess: guessGenerators,
  nextHistory: (parameters, clear) =>
    parameters.termination === 'none' ? historyAfter(historyOf(parameters), clear) : undefined,
});
