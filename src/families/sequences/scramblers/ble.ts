import { reverseBits } from '../../../math/integers.ts';
import { stepsToReach } from '../../../math/lfsr-distance.ts';
import { fromExponents } from '../../../math/polynomial.ts';
import { integer } from '../../../schema/fields.ts';
import { sequence } from '../../family.ts';
import { maximalLength, offsetsIn, resolveSpan, SPAN_ROLES, spanQuery } from '../periodic.ts';
import { fromGalois } from '../registers.ts';

const POLYNOMIAL = fromExponents([7, 4, 0]);
const PERIOD = 127;
const CHANNELS = 40;

/** Position 0 starts as 1, and positions 1 to 6 as the channel, top bit first. */
function registerOf({ channel }: { channel: number }) {
  return fromGalois(POLYNOMIAL, 'left', BigInt((reverseBits(channel, 6) << 1) | 1));
}

/** How far each channel's sequence has run at the start of a capture. They are all one cycle. */
function offsetsByChannel(capture: Uint8Array): { channel: number; offset: number }[] {
  const first = registerOf({ channel: 0 });
  return offsetsIn(first, capture).flatMap((reached) =>
    Array.from({ length: CHANNELS }, (_, channel) => {
      const start = stepsToReach(first, registerOf({ channel }).state) ?? 0;
      return { channel, offset: (reached - start + PERIOD) % PERIOD };
    }),
  );
}

export const ble = sequence({
  id: 'ble',
  summary: 'The data whitening of Bluetooth Low Energy',
  source: 'Bluetooth Core Specification, volume 6, part B, 3.2',
  status: 'standard',
  standards: ['Bluetooth'],
  notes: [
    'Bytes take their first bit in bit 0. Whitening starts again with each packet.',
    'It covers the PDU and the CRC, and not the preamble or the access address.',
    'channel is the channel index, not the place in frequency: 37, 38 and 39 are the advertising channels.',
    'All channels are shifts of one cycle. So bits from inside a packet do not show their channel: identify names the one that needs the least offset in whole bytes.',
  ],
  checkedAgainst: 'JiaoXianjun/BTLE, and a literal reading.',
  query: spanQuery({
    channel: integer('The channel index.', { minimum: 0, maximum: CHANNELS - 1 }),
  }),
  roles: SPAN_ROLES,
  bitOrder: 'lsb-first',
  examples: [{ channel: 37 }, { channel: 1, length: 336, offset: 16 }],
  resolve: (query) => resolveSpan({ channel: query.channel }, query, PERIOD),
  ...maximalLength(registerOf),

  guess(capture, meant) {
    const fits = offsetsByChannel(capture).sort((a, b) => a.offset - b.offset);
    // Captures mostly start on a byte.
    if (!meant) return [...fits.filter(({ offset }) => offset % 8 === 0), ...fits].slice(0, 1);
    const reloaded = fits.filter(({ offset }) => offset === meant.offset % PERIOD);
    return [
      ...reloaded.map(({ channel }) => ({ channel, offset: meant.offset })),
      ...fits.filter(({ channel }) => channel === meant.channel),
    ];
  },
});
