import { bitLength } from '../../math/integers.ts';
import { conflict, suggest } from '../../schema/errors.ts';
import { flag, input, integer, integerChoice, optional, text } from '../../schema/fields.ts';
import { nrPolar } from '../interleavers/nr-polar.ts';
import { indexMap } from '../kinds.ts';
import { neither, refuseBoth } from '../one-of.ts';
import { CLAUSES_UNCONFIRMED, ONE_CODE_BLOCK, repeatToEnd } from './circular-buffer.ts';

const CODE_LENGTHS = [32, 64, 128, 256, 512, 1024] as const;

type Parameters = { infoBits: number; length: number; channelInterleaver: boolean } & (
  | { codeLength: number }
  | { nMax: number }
);

const ceilLog2 = (value: number) => bitLength(value - 1);

/** The standard's N, by 5.3.1. */
function codeLengthOf(parameters: Parameters): number {
  if ('codeLength' in parameters) return parameters.codeLength;
  const { infoBits, length, nMax } = parameters;
  const above = ceilLog2(length);
  const isJustPastHalf = 16 * length <= 9 * 2 ** above && 16 * infoBits < 9 * length;
  const byLength = isJustPastHalf ? above - 1 : above;
  return 2 ** Math.max(5, Math.min(byLength, ceilLog2(infoBits) + 3, nMax));
}

function caseOf(parameters: Parameters) {
  const { infoBits, length } = parameters;
  if (length >= codeLengthOf(parameters)) return 'repetition';
  return 16 * infoBits <= 7 * length ? 'puncturing' : 'shortening';
}

function subblockTable(parameters: Parameters) {
  return nrPolar.generate({ stage: 'subblock', length: codeLengthOf(parameters) });
}

export const nrPolarRateMatch = indexMap({
  id: 'nr-polar-rate-match',
  summary: '5G NR rate matching for the polar code, with its two interleavers',
  source: '3GPP TS 38.212, 5.3.1 and 5.4.1',
  status: 'standard',
  standards: ['5G NR'],
  notes: [
    ONE_CODE_BLOCK,
    'The downlink uses nMax=9 and no channel interleaver. The uplink uses nMax=10 and channelInterleaver=true.',
    'A rate of exactly 7/16 punctures. Punctured bits are unknown to the receiver; shortened ones are known zeros.',
    'Choosing the frozen bits is not part of the map.',
    CLAUSES_UNCONFIRMED,
  ],
  checkedAgainst:
    'Values from robmaunder/polar-3gpp-matlab, srsRAN 4G and py3gpp, and a literal reading.',
  query: input({
    infoBits: integer('K, with the CRC and without parity-check bits.', {
      minimum: 1,
      maximum: 1024,
    }),
    length: integer('E, the number of bits that are sent.', { minimum: 1, maximum: 8192 }),
    codeLength: optional(integerChoice(CODE_LENGTHS, 'N. Send this or `nMax`.')),
    nMax: optional(
      integerChoice([9, 10], 'The most that log2 N may be. N then follows from K and E.'),
    ),
    channelInterleaver: flag("Whether the uplink's triangular interleaver comes last.", {
      default: false,
    }),
  }),
  roles: { length: 'length' },
  examples: [
    { infoBits: 56, length: 864, nMax: 9 },
    { infoBits: 13, length: 28, codeLength: 32 },
    { infoBits: 40, length: 200, nMax: 10, channelInterleaver: true },
  ],
  derived: {
    codeLength: integer("N, the length of the encoder's output."),
    case: text('`repetition`, `puncturing` or `shortening`.'),
  },

  resolve(query) {
    const { infoBits, length, codeLength, nMax, channelInterleaver } = query;
    refuseBoth(query, 'codeLength', 'nMax');
    const size = codeLength === undefined ? nMax && { nMax } : { codeLength };
    if (!size) throw neither('nMax', 'codeLength', 9);
    const parameters: Parameters = { infoBits, length, ...size, channelInterleaver };
    const coded = codeLengthOf(parameters);
    const most = Math.min(length, coded);
    if (infoBits <= most) return { parameters, length };
    const bound = length < coded ? 'bits that are sent' : 'bits of the code';
    const detail = `infoBits=${infoBits} is more than the ${most} ${bound}. Use at most ${most}.`;
    throw suggest(conflict('infoBits', detail), [most]);
  },

  derive: (parameters) => ({ codeLength: codeLengthOf(parameters), case: caseOf(parameters) }),
  steps: codeLengthOf,
  inputLength: codeLengthOf,

  generate(parameters) {
    const { length, channelInterleaver } = parameters;
    const order = subblockTable(parameters);
    const first = caseOf(parameters) === 'puncturing' ? order.length - length : 0;
    const selected = new Uint32Array(length);
    selected.set(order.subarray(first, first + length));
    repeatToEnd(selected, order.length);
    if (!channelInterleaver) return selected;
    return nrPolar.generate({ stage: 'channel', length }).map((source) => selected[source]);
  },

  knownZeros: (parameters) =>
    caseOf(parameters) === 'shortening'
      ? subblockTable(parameters).slice(parameters.length).sort()
      : new Uint32Array(0),
});
