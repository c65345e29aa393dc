import { invert } from '../../../math/permutation.ts';
import { conflict, suggest } from '../../../schema/errors.ts';
import { input, integer, integerChoice } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { agrees } from '../sampling.ts';
import { addresses, GENERATOR_SIZES, GENERATORS, type GeneratorSize } from './address-generator.ts';

const LARGEST = 32768;
const ADDRESSES_TO_GUESS = 64;

type Parameters = { fftSize: GeneratorSize; length: number; symbol: number };

/** The smaller sizes alternate two wirings. The largest has one, and inverts it in even symbols. */
const scatters = ({ fftSize, symbol }: Parameters) => fftSize === LARGEST && symbol % 2 === 0;

function addressesOf({ fftSize, length, symbol }: Parameters, count = length) {
  const { wires } = GENERATORS[fftSize];
  return addresses(fftSize, wires[symbol % wires.length], length, count);
}

function startsLike(capture: Uint32Array, parameters: Parameters): boolean {
  const first = addressesOf(parameters, Math.min(capture.length, ADDRESSES_TO_GUESS));
  if (!scatters(parameters)) return agrees(capture.subarray(0, first.length), (q) => first[q]);
  return agrees(
    first.map((address) => capture[address]),
    (q) => q,
  );
}

export const dvbT2Frequency = interleaver({
  id: 'dvb-t2-frequency',
  summary: 'The frequency interleaver of DVB-T2, for one OFDM symbol',
  source: 'ETSI EN 302 755, 8.5',
  status: 'standard',
  standards: ['DVB'],
  notes: [
    "Symbols count from the frame's first P2 symbol. P2, data and frame-closing symbols each have their own number of cells, which you give as length.",
    'At 2048 and 8192, an even symbol gathers with the wiring with which DVB-T scatters.',
    'It was checked against one outside implementation only.',
  ],
  checkedAgainst: 'GNU Radio 3.10.12 at every FFT size, and a literal reading.',
  query: input({
    fftSize: integerChoice(GENERATOR_SIZES, 'The FFT size.'),
    length: integer("The symbol's data cells, up to `fftSize`.", { minimum: 1, maximum: LARGEST }),
    symbol: integer('The symbol in its frame. Only whether it is even matters.', {
      minimum: 0,
      maximum: 2 ** 31 - 1,
      default: 0,
    }),
  }),
  roles: { length: 'length' },
  examples: [
    { fftSize: 1024, length: 558 },
    { fftSize: 4096, length: 3228, symbol: 5 },
  ],

  resolve({ fftSize, length, symbol }) {
    if (length <= fftSize) return { parameters: { fftSize, length, symbol }, length };
    const enough = GENERATOR_SIZES.find((size) => size >= length) ?? LARGEST;
    const detail = `${length} cells do not fit in fftSize ${fftSize}. Use a length up to ${fftSize}, or fftSize ${enough}.`;
    throw suggest(conflict('length', detail), [fftSize, { fftSize: enough }]);
  },

  steps: ({ fftSize }) => fftSize,

  generate: (parameters) =>
    scatters(parameters) ? invert(addressesOf(parameters)) : addressesOf(parameters),

  guess(capture, meant) {
    const { length } = capture;
    const symbol = meant?.symbol ?? 0;
    // A real symbol fills more than a quarter of its FFT.
    return GENERATOR_SIZES.filter((size) => size === meant?.fftSize || size < 4 * length)
      .filter((size) => size >= length)
      .flatMap((fftSize) => [symbol, symbol ^ 1].map((each) => ({ fftSize, length, symbol: each })))
      .filter((parameters) => startsLike(capture, parameters));
  },
});
