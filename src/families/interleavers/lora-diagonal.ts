import { flag, input, integer } from '../../schema/fields.ts';
import { interleaver } from '../family.ts';

const SPREADING_FACTORS = { minimum: 5, maximum: 12 };

type Parameters = { spreadingFactor: number; codingRate: number; reducedRate: boolean };

function shapeOf({ spreadingFactor, codingRate, reducedRate }: Parameters) {
  return { codewords: spreadingFactor - (reducedRate ? 2 : 0), symbols: 4 + codingRate };
}

export const loraDiagonal = interleaver({
  id: 'lora-diagonal',
  summary: 'The diagonal interleaver of LoRa, for one block of codewords',
  source: 'No public standard: known from reverse engineering',
  status: 'generic',
  standards: ['LoRa'],
  notes: [
    "The input is codewords: bit 0 of each is the lowest bit of its nibble, and its parity bits come last. The output is symbols, each lowest bit first. gr-lora_sdr holds a codeword's bit 0 in its highest place, and LoRa-SDR in its lowest.",
    "From spreading factor 7 up, a packet's first block is reduced and has coding rate 4. Later blocks are reduced only with low-data-rate optimisation.",
    'Unconfirmed: how chips treat the first block at spreading factors 5 and 6.',
    "A reduced symbol's bits are the top bits of its value. The two low bits and the Gray step are outside the table.",
  ],
  checkedAgainst: 'gr-lora_sdr, LoRa-SDR, and a literal reading.',
  query: input({
    spreadingFactor: integer('SF, the bits in a symbol.', SPREADING_FACTORS),
    codingRate: integer('CR: 1 to 4 for the rates 4/5 to 4/8.', {
      minimum: 1,
      maximum: 4,
      default: 1,
    }),
    reducedRate: flag('Whether a symbol carries SF-2 bits.', { default: false }),
  }),
  examples: [{ spreadingFactor: 7 }, { spreadingFactor: 12, codingRate: 4, reducedRate: true }],
  derived: {
    codewords: integer('The codewords in a block, and the bits in each symbol.'),
    symbols: integer('The symbols in a block, and the bits in each codeword.'),
  },

  resolve({ spreadingFactor, codingRate, reducedRate }) {
    const parameters = { spreadingFactor, codingRate, reducedRate };
    const { codewords, symbols } = shapeOf(parameters);
    return { parameters, length: codewords * symbols };
  },

  derive: shapeOf,

  generate(parameters) {
    const { codewords, symbols } = shapeOf(parameters);
    return new Uint32Array(codewords * symbols).map((_, position) => {
      const symbol = Math.floor(position / codewords);
      return ((position + symbol) % codewords) * symbols + symbol;
    });
  },

  guess: ({ length }) =>
    [1, 2, 3, 4]
      .filter((codingRate) => length % (4 + codingRate) === 0)
      .flatMap((codingRate) =>
        [false, true].map((reducedRate) => {
          const spreadingFactor = length / (4 + codingRate) + (reducedRate ? 2 : 0);
          return { spreadingFactor, codingRate, reducedRate };
        }),
      )
      .filter(
        ({ spreadingFactor }) =>
          spreadingFactor >= SPREADING_FACTORS.minimum &&
          spreadingFactor <= SPREADING_FACTORS.maximum,
      ),
});
