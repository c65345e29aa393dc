import { choicesOf } from '../../../families/choices.ts';
import { about, resolveExample } from '../../../families/generate.ts';
import { selfSync } from '../../../families/streams/self-sync.ts';
import { findPolynomials } from '../../../math/berlekamp-massey.ts';
import { bitsForPolynomial, bitsSaved } from '../../../math/description-length.ts';
import { tapsOf } from '../../../math/lfsr.ts';
import { syndrome } from '../../../math/lfsr-lock.ts';
import {
  commonFactor,
  degree,
  formatPolynomial,
  fromExponents,
  type Polynomial,
  reciprocal,
} from '../../../math/polynomial.ts';
import { countOnes, wordAt } from '../../../math/words.ts';
import { parsePolynomial } from '../../../schema/polynomial-field.ts';
import { bestOf, range, type SequenceFault, stepOf } from '../../sequence/fault.ts';
import { decodeRegister, WINDOW, withoutShortPeriods } from '../../sequence/recurrence.ts';
import { registerOf, stagesOf } from '../../sequence/source.ts';
import { errorsBetween, type Trace, UNKNOWN, wordsOf, xorTraces } from '../../sequence/trace.ts';

type Scrambler = {
  polynomial: string;
  /** The bits on the line before the capture, newest first. */
  history: string;
  /** Set if it stands in the sequence's place, and acts on the input. */
  replacesWith?: 'scrambler' | 'descrambler';
};

const NAMED = choicesOf(selfSync).standard.map((standard) => {
  const { derived } = about(selfSync, resolveExample(selfSync, { standard }));
  return parsePolynomial(String(derived.polynomial));
});
/** Nearly all such scramblers are trinomials. That of ATM and of packets over SONET is x^43+1. */
const SPARSE = [
  [43],
  ...range(2, 64).flatMap((order) => range(1, order - 1).map((inner) => [order, inner])),
];
const LEAST_SAVING = 16;

/** A multiplicative scrambler stands after the sequence, or in its place. */
export const selfSynchronizing: SequenceFault<Scrambler> = {
  name: 'self-synchronizing',
  likely: [...new Set(NAMED)]
    .map(scramblerWith)
    .flatMap((each) => [each, { ...each, history: each.history.replaceAll('0', '1') }]),

  model(right, parameters, { input, length }) {
    if (!parameters.replacesWith || !input) return filtered(right, parameters, true);
    const clear = input.subarray(0, length);
    return xorTraces(filtered(clear, parameters, parameters.replacesWith === 'scrambler'), clear);
  },
  undo: (faulty, parameters) =>
    filtered(faulty, parameters, false).fill(UNKNOWN, 0, parameters.history.length),

  refit(right, parameters, context) {
    const head = { ...context, length: Math.min(context.length, WINDOW) };
    const modelOf = (history: string) =>
      selfSynchronizing.model?.(right.subarray(0, WINDOW), { ...parameters, history }, head) ??
      right;
    const [zeros, ones] = ['0', '1'].map((bit) => bit.repeat(parameters.history.length));
    const left = xorTraces(modelOf(zeros), context.captured);
    const found = [zeros, ones, ...historyFor(left, parameters)].map((history, i) => ({
      history,
      saved: -errorsBetween(modelOf(history), context.captured) - (i === 2 ? 1 : 0),
    }));
    return { ...parameters, history: bestOf(found, 1, -Infinity)[0].history };
  },

  searchCapture(trace, target, isThorough) {
    const head = trace.subarray(0, 2 * WINDOW).map((bit) => bit & 1);
    const least = target.savedAsIs(trace) + LEAST_SAVING;
    if (least > Math.min(WINDOW, trace.length)) return [];
    // The sequence's own checks cancel it, and leave bits that obey the scrambler's polynomial.
    // Factors of the sequence's polynomial, and short periods, are the marks of other faults.
    const own = target.recurrences.slice(0, 1).map(({ polynomial }) => polynomial);
    const left = own.flatMap((polynomial) =>
      findPolynomials(syndrome(head, polynomial))
        .slice(0, 1)
        .filter((each) => commonFactor(each, polynomial) === 1n)
        .filter((each) => degree(withoutShortPeriods(each)) > 1),
    );
    const candidates = [...new Set([...NAMED, ...own, ...left])].map(tapsOf);
    const line = wordsOf(head);
    const words = new Int32Array(WINDOW / 32 + 3);
    const found = (isThorough ? SPARSE : candidates).map((taps) => {
      const length = Math.min(WINDOW, head.length - taps[0]);
      for (let n = 0; n < length; n += 32) {
        let word = wordAt(line, n + taps[0]);
        for (const tap of taps) word ^= wordAt(line, n + taps[0] - tap);
        words[n >>> 5] = word;
      }
      return {
        taps,
        saved: length > 0 && taps[0] <= 64 ? target.saved({ length, words }, taps[0]) : 0,
      };
    });
    return bestOf(found, 2, least).map(({ taps }) => [
      stepOf(selfSynchronizing, scramblerWith(fromExponents([...taps, 0]))),
    ]);
  },

  // In the sequence's place, it adds earlier bits of its output, or of its input if it descrambles.
  searchAlone(context) {
    const { input, captured, meant } = context;
    const clear = input?.subarray(0, Math.min(captured.length, 2 * WINDOW));
    if (!clear?.includes(0) || !clear.includes(1)) return [];
    const key = wordsOf(captured.subarray(0, clear.length));
    const own = meant && registerOf(meant)?.polynomial;
    const candidates = [
      ...(own && degree(own) <= 64 ? [own, reciprocal(own)] : []).map(tapsOf),
      ...SPARSE,
    ];
    return (['scrambler', 'descrambler'] as const).flatMap((replacesWith) => {
      const line = wordsOf(replacesWith === 'scrambler' ? xorTraces(clear, captured) : clear);
      const found = candidates.map((taps) => {
        let errors = 0;
        for (let n = taps[0]; n < clear.length; n += 32) {
          const word = taps.reduce((total, tap) => total ^ wordAt(line, n - tap), wordAt(key, n));
          errors += countOnes(word >>> Math.max(0, n + 32 - clear.length));
        }
        const checks = Math.max(0, clear.length - taps[0]);
        return { taps, saved: errors < checks / 4 ? bitsSaved(checks, errors) : 0 };
      });
      return bestOf(found, 1, 2 * LEAST_SAVING).map(({ taps }) => ({
        ...scramblerWith(fromExponents([...taps, 0])),
        replacesWith,
      }));
    });
  },

  cost({ polynomial, history }, { meant }) {
    const parsed = parsePolynomial(polynomial);
    const isKnown = NAMED.includes(parsed) || parsed === (meant && registerOf(meant)?.polynomial);
    const isPlain = /^(0+|1+)$/.test(history);
    return 2 + (isKnown ? 3 : bitsForPolynomial(parsed)) + (isPlain ? 1 : 1 + history.length);
  },

  phrase: ({ polynomial }) => `a self-synchronizing scrambler ${polynomial} acts on it`,
  sentence({ polynomial, history, replacesWith }) {
    const start = !history.includes('1')
      ? 'zeros'
      : history.includes('0')
        ? `history=${history}`
        : 'ones';
    const what = `self-synchronizing (multiplicative) ${replacesWith ?? 'scrambler'} ${polynomial} that starts from ${start}`;
    return replacesWith
      ? `The device is a ${what}: it feeds data into its register, which an additive scrambler never does.`
      : `The sequence has passed through a ${what}. Capture before it, or undo it with the self-sync stream.`;
  },
};

/** The history that adds these bits to what a history of zeros gives: one, or none. */
function historyFor(added: Trace, { polynomial, replacesWith }: Scrambler): string[] {
  const parsed = parsePolynomial(polynomial);
  if (replacesWith !== 'descrambler') {
    // In a scrambler it rings on, as the output of a plain register with the same polynomial.
    const register = decodeRegister(added, parsed);
    return register ? [stagesOf(register)] : [];
  }
  // In a descrambler it changes the first m bits, of which each, last to first, shows one more of it.
  const [order, ...inner] = tapsOf(parsed);
  const history: number[] = [];
  for (let n = order - 1; n >= 0; n--) {
    history.push(inner.reduce((sum, tap) => sum ^ (history[tap - n - 1] ?? 0), added[n] & 1));
  }
  return [history.join('')];
}

function scramblerWith(polynomial: Polynomial): Scrambler {
  return { polynomial: formatPolynomial(polynomial), history: '0'.repeat(degree(polynomial)) };
}

/** Adds to each bit the earlier bits on the line: those it puts out, or those it takes in. */
function filtered(bits: Trace, { polynomial, history }: Scrambler, isScrambling: boolean): Trace {
  const taps = tapsOf(parsePolynomial(polynomial));
  const order = history.length;
  const line = new Uint8Array(order + bits.length);
  line.set(Array.from(history, Number).reverse());
  const result = new Uint8Array(bits.length);
  for (let n = 0; n < bits.length; n++) {
    let [bit, any] = [bits[n], bits[n]];
    for (const tap of taps) {
      bit ^= line[order + n - tap];
      any |= line[order + n - tap];
    }
    result[n] = any & UNKNOWN || bit;
    line[order + n] = isScrambling ? result[n] : bits[n];
  }
  return result;
}
