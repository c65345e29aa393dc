import type { Sequence } from '../../families/family.ts';
import { about, bitsOf } from '../../families/generate.ts';
import { type Bits, bitAt } from '../../math/bits.ts';
import { differences, toWords } from '../../math/words.ts';
import type { BitOrder, Mapping } from '../../schema/conventions.ts';
import type { Limits } from '../../schema/limits.ts';
import { explicitSize, resolveForData } from '../../tools/data-length.ts';
import type { Explanation } from '../verdict.ts';
import { type Capture, type CapturedValues, captureOf, lengthWithoutPadding } from './capture.ts';
import { explain } from './explanations.ts';
import { findFits } from './search.ts';

export function verifySequence(
  family: Sequence,
  query: { mapping?: Mapping; bitOrder?: BitOrder },
  captured: CapturedValues,
  limits: Limits,
) {
  const capture = captureOf(captured, query);
  const inferred = lengthWithoutPadding(capture, family.largestSymbol ?? 0);
  const pattern = resolveForData(family, query, inferred, limits);
  const length = lengthWithoutPadding(capture, pattern.length);
  const expected = bitsOf(family, pattern);
  const verdict = compare(capture, length, expected);

  const meant = { family, parameters: pattern.parameters };
  const explanations = (): Explanation[] => {
    if (verdict.match) return [];
    const firstWrong = verdict.firstMismatch?.index ?? 0;
    if (!explicitSize(family, query) && endsInPadding(capture, firstWrong)) {
      return [paddingExplanation(firstWrong, length)];
    }
    const fits = findFits(capture.bits, length, meant, limits);
    return explain(fits, meant, query.bitOrder ?? 'msb-first');
  };
  return {
    ...about(family, pattern),
    ...verdict,
    explanations: explanations(),
    profile: null,
    warnings: [],
  };
}

function compare({ values, mapping, bits }: Capture, length: number, expected: Bits) {
  const shared = Math.min(length, expected.length);
  const errors = differences(toWords(bits), toWords(expected), 0, shared);
  const mismatches = errors + Math.abs(length - expected.length);
  let index = errors > 0 ? 0 : shared;
  while (index < shared && bitAt(bits, index) === bitAt(expected, index)) index++;
  const mapped = (bit: number) => (mapping === 'binary' ? bit : 1 - 2 * bit);
  const firstMismatch = {
    index,
    expected: index < expected.length ? mapped(bitAt(expected, index)) : null,
    actual: index < length ? values[index] : null,
  };
  return {
    match: mismatches === 0,
    mismatches,
    bitErrorRate: errors / shared,
    firstMismatch: mismatches === 0 ? null : firstMismatch,
    mapping,
    zeroSoftValues: mapping === 'binary' ? 0 : values.reduce((sum, v) => sum + Number(v === 0), 0),
  };
}

function endsInPadding({ values, isPacked }: Capture, firstWrong: number): boolean {
  return isPacked && firstWrong > values.length - 8 && !values.includes(1, firstWrong);
}

function paddingExplanation(firstWrong: number, length: number): Explanation {
  return {
    causes: ['truncated'],
    faults: [],
    mismatches: 0,
    detail:
      `The first ${firstWrong} bits are right, and the other ${length - firstWrong} are zeros ` +
      'that look like the padding of the last byte. Set length to leave padding out.',
    url: null,
  };
}
