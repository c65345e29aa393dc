import { UNKNOWN, vote } from '../../../math/voting.ts';
import { conflict, invalid, listed, quote, suggest } from '../../../schema/errors.ts';
import { choice, input, integer, optional, text } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { neither, refuseBoth } from '../../one-of.ts';
import { permutedBlock } from '../block/orders.ts';
import { agrees } from '../sampling.ts';

export const FRAMES = ['normal', 'short'] as const;
export type Frame = (typeof FRAMES)[number];

/** The bits in an FEC frame of DVB-S2 and DVB-T2. */
export const FRAME_BITS = { normal: 64800, short: 16200 };

export const frameField = choice('DvbFecFrame', FRAMES, 'The FEC frame: 64800 or 16200 bits.', {
  default: 'normal',
});

const MODULATIONS = ['qpsk', '8psk', '16apsk', '32apsk'] as const;
// biome-ignore format: a table
const CODE_RATES = ['1/4', '1/3', '2/5', '1/2', '3/5', '2/3', '3/4', '4/5', '5/6', '8/9', '9/10'] as const;
const COLUMN_COUNTS = [3, 4, 5, 6, 8];

type Modulation = (typeof MODULATIONS)[number];
type CodeRate = (typeof CODE_RATES)[number];
type Modcod = { modulation: Modulation; codeRate: CodeRate };
type Parameters = { frame: Frame } & (Modcod | { columnOrder: string });

// MODCODs 1 to 28 of EN 302 307-1, as leansdr holds them.
const RATES_OF: Record<Modulation, readonly CodeRate[]> = {
  qpsk: CODE_RATES,
  '8psk': ['3/5', '2/3', '3/4', '5/6', '8/9', '9/10'],
  '16apsk': ['2/3', '3/4', '4/5', '5/6', '8/9', '9/10'],
  '32apsk': ['3/4', '4/5', '5/6', '8/9', '9/10'],
};

/** QPSK is not interleaved, which is one column. */
const USUAL_ORDERS = { qpsk: '0', '8psk': '012', '16apsk': '0123', '32apsk': '01234' };

function orderOf(parameters: Modcod | { columnOrder: string }): string {
  if ('columnOrder' in parameters) return parameters.columnOrder;
  const { modulation, codeRate } = parameters;
  return modulation === '8psk' && codeRate === '3/5' ? '210' : USUAL_ORDERS[modulation];
}

function checkColumnOrder(order: string): void {
  const isPermutation = [...order].sort().join('') === '01234567'.slice(0, order.length);
  if (isPermutation && COLUMN_COUNTS.includes(order.length)) return;
  const detail =
    `columnOrder must hold each digit from 0 to m-1 once, where m is ${listed(COLUMN_COUNTS)}, ` +
    `but it is ${quote(order)}. Send one such as 102 or 2130.`;
  throw suggest(invalid('columnOrder', detail), ['102', '2130']);
}

function resolveModcod(frame: Frame, { modulation, codeRate }: Partial<Modcod>): Modcod {
  if (modulation === undefined) throw neither('modulation', 'columnOrder', '8psk');
  const rates = RATES_OF[modulation].filter((rate) => frame === 'normal' || rate !== '9/10');
  if (codeRate !== undefined && rates.includes(codeRate)) return { modulation, codeRate };
  const advice = `Use ${listed(rates)}.`;
  const error =
    codeRate === undefined
      ? invalid('codeRate', `codeRate is missing, and ${modulation} needs one. ${advice}`)
      : conflict('codeRate', `A ${frame} ${modulation} frame has no rate ${codeRate}. ${advice}`);
  throw suggest(error, rates);
}

/** The order of so many columns, if a capture shows one. */
function ordersIn(capture: Uint32Array, columns: number): string[] {
  const rows = capture.length / columns;
  const order = Array.from({ length: columns }, (_, c) => {
    const columnAt = (r: number) => {
      const entry = capture[r * columns + c];
      return entry === UNKNOWN ? undefined : Math.floor(entry / rows);
    };
    return vote(rows, columnAt)[0];
  });
  const entryAt = (i: number) => order[i % columns] * rows + Math.floor(i / columns);
  return agrees(capture, entryAt) ? [order.join('')] : [];
}

export const dvbS2Bit = interleaver({
  id: 'dvb-s2-bit',
  summary: 'The bit interleaver of DVB-S2, and of DVB-S2X by its column order',
  source: 'ETSI EN 302 307-1, 5.3.3',
  status: 'standard',
  standards: ['DVB'],
  notes: [
    "The frame is written down m columns and read by rows. Output bit r*m is the top bit of symbol r's label.",
    'QPSK is not interleaved: its table is the identity, and not one of two columns.',
    'columnOrder serves DVB-S2X, whose order depends on the MODCOD. Any order is accepted, whether or not the standard uses it. 128APSK, which pads the frame, is not served.',
    "Unconfirmed: that short frames lack rate 9/10 was not read in the standard's text. The DVB-S2X orders were checked against one implementation only.",
  ],
  checkedAgainst: 'GNU Radio 3.10.12, leansdr for DVB-S2, and a literal reading.',
  query: input({
    frame: frameField,
    modulation: optional(
      choice('DvbS2Modulation', MODULATIONS, 'Send this with `codeRate`, or send `columnOrder`.'),
    ),
    codeRate: optional(
      choice(
        'DvbS2CodeRate',
        CODE_RATES,
        'The LDPC rate. Only 8psk at 3/5 has an order of its own.',
      ),
    ),
    columnOrder: optional(
      text('The columns in the order they are read, such as 210: 3, 4, 5, 6 or 8 digits.', {
        maxLength: 64,
      }),
    ),
  }),
  examples: [
    { frame: 'short', modulation: '8psk', codeRate: '3/5' },
    { frame: 'short', columnOrder: '2130' },
  ],
  derived: {
    rows: integer('The rows of the matrix.'),
    columns: integer('m, its columns; 1 for QPSK.'),
    columnOrder: text('The order in which the columns are read.'),
  },

  resolve(query): { parameters: Parameters; length: number } {
    refuseBoth(query, 'columnOrder', 'modulation');
    refuseBoth(query, 'columnOrder', 'codeRate');
    const { frame, columnOrder } = query;
    if (columnOrder !== undefined) checkColumnOrder(columnOrder);
    const order = columnOrder === undefined ? resolveModcod(frame, query) : { columnOrder };
    return { parameters: { frame, ...order }, length: FRAME_BITS[frame] };
  },

  derive(parameters) {
    const columnOrder = orderOf(parameters);
    const columns = columnOrder.length;
    return { rows: FRAME_BITS[parameters.frame] / columns, columns, columnOrder };
  },

  // Writing down m columns and reading by rows is writing m rows and reading by columns.
  generate(parameters) {
    const rowOrder = Array.from(orderOf(parameters), Number);
    const rows = rowOrder.length;
    return permutedBlock({ rows, columns: FRAME_BITS[parameters.frame] / rows, rowOrder });
  },

  guess(capture, meant) {
    const frame = FRAMES.find((each) => FRAME_BITS[each] === capture.length);
    if (!frame) return [];
    // A table does not show its code rate, so the expected one is kept where it can be.
    const meantRates = meant && 'codeRate' in meant ? [meant.codeRate] : [];
    const modcods = MODULATIONS.flatMap((modulation) =>
      [...meantRates, ...RATES_OF[modulation]]
        .filter((codeRate) => RATES_OF[modulation].includes(codeRate))
        .map((codeRate) => ({ modulation, codeRate })),
    );
    return COLUMN_COUNTS.flatMap((columns) => ordersIn(capture, columns)).map((columnOrder) => ({
      frame,
      ...(modcods.find((modcod) => orderOf(modcod) === columnOrder) ?? { columnOrder }),
    }));
  },
});
