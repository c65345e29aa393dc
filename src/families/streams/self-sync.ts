import { divideBits, multiplyBits, SPARE_EQUATIONS, solveTaps } from '../../math/bit-filter.ts';
import { tapsOf } from '../../math/lfsr.ts';
import { degree, formatPolynomial, fromExponents } from '../../math/polynomial.ts';
import { invalid, suggest } from '../../schema/errors.ts';
import { choice, input, optional, text } from '../../schema/fields.ts';
import { parsePolynomial, polynomialField } from '../../schema/polynomial-field.ts';
import { bitStream, type Sides } from '../kinds.ts';
import { neither, refuseBoth } from '../one-of.ts';
import { checkHistory, historyAfter } from './history.ts';

const PRESETS = {
  g3ruh: { polynomial: 'x^17+x^12+1', history: '0'.repeat(17) },
  '64b66b': { polynomial: 'x^58+x^39+1', history: '1'.repeat(58) },
  'v34-call': { polynomial: 'x^23+x^18+1', history: '0'.repeat(23) },
  'v34-answer': { polynomial: 'x^23+x^5+1', history: '0'.repeat(23) },
  'ieee80211b-long': { polynomial: 'x^7+x^4+1', history: '1101100' },
  'ieee80211b-short': { polynomial: 'x^7+x^4+1', history: '0011011' },
};
type Standard = keyof typeof PRESETS;

type Rule = { polynomial: string } | { standard: Standard };
type Parameters = Rule & { history: string };

function polynomialOf(rule: Rule): string {
  return 'polynomial' in rule ? rule.polynomial : PRESETS[rule.standard].polynomial;
}

function filterOf(parameters: Parameters) {
  return { taps: tapsOf(parsePolynomial(polynomialOf(parameters))), history: parameters.history };
}

/** The rule that a query names, with its default history. */
function ruleOf(spelling: string | undefined, standard: Standard | undefined): Parameters {
  if (standard !== undefined) return { standard, history: PRESETS[standard].history };
  if (spelling === undefined) throw neither('standard', 'polynomial', 'g3ruh');
  const polynomial = parsePolynomial(spelling);
  if (degree(polynomial) < 2) {
    throw suggest(
      invalid('polynomial', 'The polynomial must have a degree of 2 to 64, like x^7+x^4+1.'),
      ['x^7+x^4+1'],
    );
  }
  return { polynomial: formatPolynomial(polynomial), history: '0'.repeat(degree(polynomial)) };
}

/** The history that the first m bits imply. Each gives the oldest bit that it depends on. */
function historyFrom(taps: readonly number[], clear: ArrayLike<number>, line: ArrayLike<number>) {
  const [order, ...others] = taps;
  const history: number[] = [];
  const lineAt = (n: number) => (n >= 0 ? line[n] : history[-1 - n]);
  for (let n = order - 1; n >= 0; n--) {
    history.push(others.reduce((sum, tap) => sum ^ lineAt(n - tap), clear[n] ^ line[n]));
  }
  return history.join('');
}

/** The meant taps, and those that fit the start or the end of the bits, each with its history. */
function guessRules({ input, output }: Sides, meant: Parameters, direction: string) {
  const [clear, line] = direction === 'forward' ? [input, output] : [output, input];
  const length = Math.min(clear.length, line.length);
  const longest = Math.min(64, Math.floor((length - SPARE_EQUATIONS) / 2));
  const window = longest + SPARE_EQUATIONS;
  const solved = (longest < 2 ? [] : [longest, length - window]).map((start) =>
    solveTaps(line, (n) => clear[n] ^ line[n], [1, longest], [start, start + window]),
  );
  return [filterOf(meant).taps, ...solved].flatMap((taps) => {
    if (!taps?.length || taps[0] > length) return [];
    const polynomial = formatPolynomial(fromExponents([...taps, 0]));
    const rule = polynomial === polynomialOf(meant) ? meant : { polynomial };
    return [{ ...rule, history: historyFrom(taps, clear, line) }];
  });
}

export const selfSync = bitStream({
  id: 'self-sync',
  summary: 'Self-synchronizing (multiplicative) scramblers',
  source: 'G3RUH packet radio; IEEE 802.3, 49.2.6; ITU-T V.34, clause 7; IEEE 802.11, 16.2.4',
  status: 'standard',
  statusExceptions: [{ parameter: 'polynomial', value: '*', status: 'generic' }],
  standards: ['Wi-Fi', 'Ethernet', 'V.34', 'Packet radio'],
  notes: [
    'With x the clear bits and y those on the line, x[n] XOR y[n] is the XOR of y[n-t] over the terms x^t of the polynomial, t >= 1.',
    "An answer's history is that of the next call. With a wrong history, only the first m descrambled bits can be wrong, m being the degree. One line error becomes one error for each term.",
    'Packed bytes are LSB first with a standard, and MSB first with a polynomial.',
    'Assumption: the default histories of g3ruh (zeros) and 64b66b (ones) follow common implementations. Any start is valid.',
    "GNU Radio's scrambler emits its register before the data, so it is m bits late; its descrambler is not. Its mask has bit m-t for each term x^t, t >= 1, and its length is m-1: G3RUH is mask 0x21, length 16.",
    'g3ruh does no NRZI coding or bit stuffing. 64b66b takes the 64-bit payloads only: the two sync bits go round it, and it is not reset between blocks.',
    'V.34 names the modem that scrambled: a calling modem descrambles with v34-answer. V.17 and V.29 data use the polynomial of v34-call.',
    '802.11b shares its polynomial with the additive ieee80211a, and is not interchangeable with it.',
    "Unconfirmed: the clause numbers. The rules were checked against other implementations, and not against the standards' text.",
  ],
  checkedAgainst:
    'Values from GNU Radio 3.10.12, verilog-lfsr, Dire Wolf, spandsp and gr-wifi-dsss, and a literal reading.',
  query: input({
    polynomial: optional(polynomialField('Of degree 2 to 64. Send this or `standard`.')),
    standard: optional(
      choice('SelfSyncStandard', Object.keys(PRESETS) as Standard[], 'A named scrambler.'),
    ),
    history: optional(
      text(
        "The last bits on the line, newest first, one for each degree. Default: the standard's, or zeros.",
        { maxLength: 64 },
      ),
    ),
  }),
  roles: { polynomial: 'polynomial', state: 'history' },
  examples: [{ standard: 'g3ruh' }, { polynomial: 'x^3+x^2+1', history: '100' }],
  derived: { polynomial: text('The polynomial in use.') },

  resolve(query) {
    refuseBoth(query, 'polynomial', 'standard');
    const rule = ruleOf(query.polynomial, query.standard);
    const { history = rule.history } = query;
    checkHistory(history, rule.history.length, polynomialOf(rule));
    const parameters: Parameters = { ...rule, history };
    return { parameters, length: 0 };
  },

  derive: (parameters) => ({ polynomial: polynomialOf(parameters) }),
  guess: guessRules,
  bitOrderOf: (parameters) => ('standard' in parameters ? 'lsb-first' : 'msb-first'),
  forward: (parameters, clear) => divideBits(clear, filterOf(parameters)),
  inverse: (parameters, line) => multiplyBits(line, filterOf(parameters)),
  nextHistory: ({ history }, _clear, line) => historyAfter(history, line),
});
