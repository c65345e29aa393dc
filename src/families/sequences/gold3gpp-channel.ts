import { sequenceLengthField } from '../../schema/conventions.ts';
import { conflict, inapplicable, invalid, suggest } from '../../schema/errors.ts';
import { choice, input, integer, integerChoice, optional } from '../../schema/fields.ts';
import { sequence } from '../family.ts';
import { gold3gpp } from './gold3gpp.ts';
import { offsetField, SPAN_ROLES, type Span } from './periodic.ts';

const CHANNELS = ['lte-pdsch', 'lte-pusch', 'nr-pdsch', 'nr-pusch', 'nr-pdcch'] as const;

/** The bit of c_init at which each field starts, and how many identities the channel has. */
interface Layout {
  readonly rnti: number;
  readonly codeword?: number;
  readonly subframe?: number;
  readonly cellIds: number;
}

const LTE: Layout = { rnti: 14, codeword: 13, subframe: 9, cellIds: 504 };
const LAYOUTS: Record<Channel, Layout> = {
  'lte-pdsch': LTE,
  'lte-pusch': LTE,
  'nr-pdsch': { rnti: 15, codeword: 14, cellIds: 1024 },
  'nr-pusch': { rnti: 15, cellIds: 1024 },
  'nr-pdcch': { rnti: 16, cellIds: 65536 },
};

type Channel = (typeof CHANNELS)[number];
type Fields = { channel: Channel; rnti: number; codeword: number; cellId: number };
type Parameters = Span & (Fields | (Fields & { subframe: number }));

function cInitOf({
  channel,
  rnti,
  codeword,
  subframe = 0,
  cellId,
}: Fields & { subframe?: number }) {
  const at = LAYOUTS[channel];
  const low = (codeword << (at.codeword ?? 0)) + (subframe << (at.subframe ?? 0)) + cellId;
  return (rnti * 2 ** at.rnti + low) % 2 ** 31;
}

/** The fields that give a c_init on a channel. They may be out of range. */
function fieldsOf(channel: Channel, cInit: number) {
  const at = LAYOUTS[channel];
  return {
    channel,
    rnti: cInit >>> at.rnti,
    codeword: at.codeword ? (cInit >>> at.codeword) & 1 : 0,
    ...(at.subframe && { subframe: (cInit >>> at.subframe) & 0xf }),
    cellId: cInit % 2 ** (at.subframe ?? at.codeword ?? at.rnti),
  };
}

const asGold = (parameters: Parameters) => {
  const { length, offset } = parameters;
  return { cInit: cInitOf(parameters), length, offset };
};

export const gold3gppChannel = sequence({
  id: 'gold3gpp-channel',
  summary: 'The scrambling of the LTE and 5G NR data and control channels, by RNTI and cell',
  source: '3GPP TS 36.211, 5.3.1 and 6.3.1; TS 38.211, 6.3.1.1, 7.3.1.1 and 7.3.2.3',
  status: 'standard',
  standards: ['LTE', '5G NR'],
  notes: [
    'It is gold3gpp with cInit worked out, which is in derived. identify names a capture by gold3gpp, since many settings give one cInit.',
    'lte-pdsch and lte-pusch: rnti*2^14 + codeword*2^13 + subframe*2^9 + cellId. nr-pdsch: rnti*2^15 + codeword*2^14 + cellId. nr-pusch: rnti*2^15 + cellId. nr-pdcch: (rnti*2^16 + cellId) mod 2^31.',
    "For NR, cellId stands for n_ID: the configured scrambling identity, or else the cell's. For nr-pdcch, rnti is 0 unless that identity is configured for a UE-specific search space.",
    'The placeholder bits of control information on the PUSCH are not scrambled like data. That is not done here.',
  ],
  checkedAgainst:
    'Each formula for cInit read literally, and the sources of gold3gpp for the bits.',
  query: input({
    channel: choice('Gold3gppChannelName', CHANNELS, 'The physical channel.'),
    rnti: integer('n_RNTI.', { minimum: 0, maximum: 65535 }),
    codeword: integerChoice([0, 1], 'q. `nr-pusch` and `nr-pdcch` have only 0.', { default: 0 }),
    subframe: optional(
      integer('The subframe, floor(n_s/2). LTE needs it, and NR has none.', {
        minimum: 0,
        maximum: 9,
      }),
    ),
    cellId: integer(
      'LTE: the cell identity, up to 503. NR: n_ID, up to 1023, or 65535 for `nr-pdcch`.',
      { minimum: 0, maximum: 65535 },
    ),
    length: sequenceLengthField('The number of bits.'),
    offset: offsetField,
  }),
  roles: SPAN_ROLES,
  examples: [
    { channel: 'lte-pdsch', rnti: 61, subframe: 4, cellId: 301, length: 256 },
    { channel: 'nr-pdsch', rnti: 17921, codeword: 1, cellId: 500, length: 1000, offset: 8 },
  ],
  derived: { cInit: integer('c_init, as gold3gpp takes it.') },

  resolve(query): { parameters: Parameters; length: number } {
    const { channel, rnti, codeword, subframe, cellId, length, offset } = query;
    const layout = LAYOUTS[channel];
    if (cellId >= layout.cellIds) {
      const last = layout.cellIds - 1;
      const detail = `${channel} has the identities 0 to ${last}, so cellId cannot be ${cellId}.`;
      throw suggest(conflict('cellId', detail), [last]);
    }
    if (codeword && !layout.codeword) {
      throw suggest(conflict('codeword', `${channel} has one codeword. Use codeword 0.`), [0]);
    }
    if (!layout.subframe) {
      if (subframe) throw inapplicable('subframe', subframe, channel);
      return { parameters: { channel, rnti, codeword, cellId, length, offset }, length };
    }
    if (subframe === undefined) {
      const detail = `subframe is missing. ${channel} needs one from 0 to 9.`;
      throw suggest(invalid('subframe', detail), [0]);
    }
    return { parameters: { channel, rnti, codeword, subframe, cellId, length, offset }, length };
  },

  derive: (parameters) => ({ cInit: cInitOf(parameters) }),
  period: (parameters) => gold3gpp.period?.(asGold(parameters)),
  generate: (parameters) => gold3gpp.generate(asGold(parameters)),

  guess(capture, meant) {
    if (!meant) return [];
    return (gold3gpp.guess?.(capture, asGold(meant)) ?? []).map(({ cInit, offset }) =>
      cInit === cInitOf(meant)
        ? { ...meant, offset }
        : { ...fieldsOf(meant.channel, Number(cInit)), offset },
    );
  },
});
