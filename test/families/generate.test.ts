import { expect, test } from 'vitest';
import { bitsOf, tableOf } from '../../src/families/generate.ts';

const faulty = (output) => ({ id: 'faulty', generate: () => output });
const pattern = { parameters: {}, length: 4 };

test('a sound table passes, in the direction and base that were asked for', () => {
  const table = tableOf(faulty(Uint32Array.of(2, 0, 3, 1)), pattern, 'deinterleave', 1);
  expect([...table]).toEqual([2, 4, 1, 3]);
});

test.each([
  ['a repeat', [2, 0, 3, 2]],
  ['an entry past the end', [2, 0, 4, 1]],
  ['a negative entry', [2, 0, -1, 1]],
  ['too few entries', [2, 0, 1]],
  ['too many entries', [2, 0, 3, 1, 4]],
])("a family's table with %s never gets out", (_fault, entries) => {
  expect(() => tableOf(faulty(Uint32Array.from(entries)), pattern)).toThrow(/no permutation/);
});

test("a family's sequence of the wrong length never gets out", () => {
  const bits = { length: 5, bytes: Uint8Array.of(0) };
  expect(() => bitsOf(faulty(bits), pattern)).toThrow(/wrong length/);
});
