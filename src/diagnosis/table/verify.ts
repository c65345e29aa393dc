import type { Interleaver } from '../../families/family.ts';
import { about, resolvePattern, tableOf } from '../../families/generate.ts';
import { nearestMultiples } from '../../math/integers.ts';
import { invert } from '../../math/permutation.ts';
import type { ByteOrder, Direction, IndexBase } from '../../schema/conventions.ts';
import { conflict, invalid, listed } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';
import { countMismatches, type Evidence, type Lookup, overlapOf, predict } from './evidence.ts';
import { explain } from './explanations.ts';
import { type Capture, inputOf } from './readings.ts';
import { searchFindings } from './search.ts';

type Lists = Partial<Record<'table' | 'input' | 'output', Float64Array>>;

export function verifyTable(
  family: Interleaver,
  query: { direction: Direction; indexBase: IndexBase; byteOrder?: ByteOrder },
  lists: Lists,
  limits: Limits,
) {
  const { direction, indexBase } = query;
  const pattern = resolvePattern(family, query, limits);
  const intent = { pattern, direction, indexBase };
  const capture = captureOf(lists, pattern.length);
  const forward = tableOf(family, pattern);
  const table = direction === 'interleave' ? forward : invert(forward);
  const evidence = {
    length: pattern.length,
    sent: inputOf(capture, pattern.length, indexBase),
    seen: capture.seen,
  };
  const comparison = compare(evidence, (position) => table[position]);
  const findings = comparison.match ? [] : searchFindings(family, intent, forward, capture, limits);
  const explanations = explain(family, intent, findings, query.byteOrder ?? 'little');
  return { ...about(family, pattern), ...comparison, explanations, profile: null, warnings: [] };
}

function captureOf({ table, input, output }: Lists, length: number): Capture {
  if (table && (input || output))
    throw conflict('table', 'Send table, or input and output, not both.');
  if (table) return { seen: table };
  if (!input || !output) {
    const missing = input ? 'output' : output ? 'input' : 'table';
    throw invalid(missing, `${missing} is missing. Send table, or input and output.`);
  }
  const size = input.length;
  if (size % length !== 0) {
    throw conflict(
      'input',
      `input has ${size} values, which is no whole number of blocks of ${length}. Send ${listed(nearestMultiples(size, length))}.`,
    );
  }
  const [firstValue] = input;
  if (length > 1 && input.every((value) => value === firstValue)) {
    throw conflict(
      'input',
      `Every input value is ${firstValue}, so any table would match. Give the device values that differ, such as a ramp.`,
    );
  }
  return { input: input, seen: output };
}

/** Values that are missing or in excess are mismatches too. */
function compare(evidence: Evidence, table: Lookup) {
  const { sent, seen } = evidence;
  const mismatches = countMismatches(evidence, table) + Math.abs(sent.length - seen.length);
  if (mismatches === 0) return { match: true, mismatches, firstMismatch: null };
  let index = 0;
  while (index < overlapOf(evidence) && predict(evidence, table, index) === seen[index]) index++;
  const expected = index < sent.length ? predict(evidence, table, index) : null;
  return {
    match: false,
    mismatches,
    firstMismatch: { index, expected, actual: seen[index] ?? null },
  };
}
