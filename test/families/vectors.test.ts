import { hash } from 'node:crypto';
import { expect, test } from 'vitest';
import { apply, pattern } from '../../src/index.ts';
import { range } from '../support/patterns.ts';
import { literalLfsr } from '../support/registers.ts';
import vectors from './vectors.json' with { type: 'json' };

/** A stream's input: a list, or a rule such as "ramp mod 251 of length 1000". */
function dataOf(input) {
  if (Array.isArray(input)) return input;
  const [, rule, modulus, length] = /^(\w+)(?: mod (\d+))? of length (\d+)$/.exec(input);
  if (rule === 'prbs11') return literalLfsr([11, 9], Array(11).fill(1), Number(length));
  return range(Number(length)).map(
    { zeros: () => 0, ones: () => 1, ramp: (k) => k % modulus }[rule],
  );
}

function valuesAt(path, input) {
  if (input !== undefined) return apply(path, dataOf(input));
  const { indices, values = indices } = pattern(path);
  return values;
}

// `sha256` is of the decimal values joined by commas.
test.each(vectors)('$path agrees with $source', ({ path, input, length, head, sha256 }) => {
  const values = valuesAt(path, input);
  expect(values).toHaveLength(length);
  expect([...values.slice(0, head.length)]).toEqual(head);
  expect(hash('sha256', values.join(','))).toBe(sha256);
});
