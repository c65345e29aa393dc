import { tableLengthField } from '../../schema/conventions.ts';
import { conflict, inapplicable, invalid, listed, quote, suggest } from '../../schema/errors.ts';
import { choice, input, optional, text } from '../../schema/fields.ts';
import { indexMap } from '../kinds.ts';
import { neither, refuseBoth } from '../one-of.ts';

const STANDARDS = ['ieee80211', 'dvb-s'] as const;
type Standard = (typeof STANDARDS)[number];

/** Measured from the encoders of gr-ieee80211, gr-ieee802-11, GNU Radio 3.10.12 and leansdr. */
const MASKS: Record<Standard, Readonly<Record<string, string>>> = {
  ieee80211: { '1/2': '11', '2/3': '1110', '3/4': '111001', '5/6': '1110011001' },
  'dvb-s': {
    '1/2': '11',
    '2/3': '1101',
    '3/4': '110110',
    '5/6': '1101100110',
    '7/8': '11010101100110',
  },
};

type Parameters = { inputLength: number } & (
  | { mask: string }
  | { standard: Standard; codeRate: string }
);

function maskOf(parameters: Parameters): string {
  return 'mask' in parameters ? parameters.mask : MASKS[parameters.standard][parameters.codeRate];
}

function keptPlaces(mask: string): number[] {
  return [...mask].flatMap((mark, place) => (mark === '1' ? [place] : []));
}

function countKept(parameters: Parameters): number {
  const { inputLength } = parameters;
  const mask = maskOf(parameters);
  const kept = keptPlaces(mask);
  const inLastPeriod = kept.filter((place) => place < inputLength % mask.length);
  return Math.floor(inputLength / mask.length) * kept.length + inLastPeriod.length;
}

function ownMask(mask: string, codeRate: string | undefined) {
  if (codeRate !== undefined) throw inapplicable('codeRate', quote(codeRate), 'your own mask');
  if (/^[01]*$/.test(mask) && mask.includes('1')) return { mask };
  throw suggest(
    invalid(
      'mask',
      `The mask ${quote(mask)} must be made of 0 and 1, with at least one 1. Write it like 111001.`,
    ),
    ['111001'],
  );
}

function standardMask(standard: Standard | undefined, codeRate: string | undefined) {
  if (standard === undefined) throw neither('mask', 'standard', '111001');
  const rates = Object.keys(MASKS[standard]);
  if (codeRate === undefined) {
    throw suggest(invalid('codeRate', `codeRate is missing. Send ${listed(rates)}.`), rates);
  }
  if (rates.includes(codeRate)) return { standard, codeRate };
  const refuse = Object.hasOwn(MASKS['dvb-s'], codeRate) ? conflict : invalid;
  throw suggest(
    refuse('codeRate', `${standard} has no code rate ${quote(codeRate)}. Use ${listed(rates)}.`),
    rates,
  );
}

export const puncture = indexMap({
  id: 'puncture',
  summary: 'Puncturing by a repeating mask, with those of Wi-Fi and DVB',
  source: 'Generic. The named masks are those of IEEE 802.11, and of EN 300 421 and EN 300 744',
  status: 'generic',
  standards: ['Wi-Fi', 'DVB'],
  notes: [
    'ieee80211 takes A0 B0 A1 B1 ..., A from generator 133 (octal) and B from 171. dvb-s, which is also DVB-T, takes X0 Y0 X1 Y1 ..., X from 171 and Y from 133. So their masks are not interchangeable.',
    'Standards print one row for each generator; the mask is that matrix read by columns. A mask is text, so leading zeros count.',
    'The last period of the mask may be partial.',
    'DVB-S sends the output to I and Q in turn.',
    "Unconfirmed: the masks were measured from other implementations, and not read from the standards' text. ieee80211 at 5/6 has one source.",
  ],
  checkedAgainst:
    'IT++ 4.3.1, and values from GNU Radio 3.10.12, leansdr, gr-ieee80211 and gr-ieee802-11.',
  query: input({
    inputLength: tableLengthField('The number of bits before puncturing.'),
    mask: optional(
      text('1 keeps a bit and 0 drops it, from the left. Send this or `standard`.', {
        maxLength: 4096,
      }),
    ),
    standard: optional(choice('PunctureStandard', STANDARDS, 'Whose mask to use, by `codeRate`.')),
    codeRate: optional(
      text('With `standard`: 1/2, 2/3, 3/4 or 5/6, and for `dvb-s` also 7/8.', { maxLength: 16 }),
    ),
  }),
  choices: { codeRate: Object.keys(MASKS['dvb-s']) },
  examples: [
    { standard: 'ieee80211', codeRate: '3/4', inputLength: 288 },
    { mask: '1101', inputLength: 16 },
  ],
  derived: { mask: text('The mask in use.') },

  resolve(query) {
    const { inputLength, mask, standard, codeRate } = query;
    refuseBoth(query, 'mask', 'standard');
    const choice = mask === undefined ? standardMask(standard, codeRate) : ownMask(mask, codeRate);
    const parameters: Parameters = { inputLength, ...choice };
    const length = countKept(parameters);
    if (length > 0) return { parameters, length };
    const least = maskOf(parameters).indexOf('1') + 1;
    throw suggest(
      conflict(
        'inputLength',
        `The mask keeps none of the first ${inputLength} bits. Use at least ${least}.`,
      ),
      [least],
    );
  },

  derive: (parameters) => ({ mask: maskOf(parameters) }),
  inputLength: ({ inputLength }) => inputLength,

  generate(parameters) {
    const mask = maskOf(parameters);
    const kept = keptPlaces(mask);
    const table = new Uint32Array(countKept(parameters));
    table.set(kept.slice(0, table.length));
    for (let i = kept.length; i < table.length; i++)
      table[i] = table[i - kept.length] + mask.length;
    return table;
  },
});
