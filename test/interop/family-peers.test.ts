import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pattern } from '../../src/index.ts';
import { run, useScratchDirectory } from './tools.ts';

const program = join(useScratchDirectory(), 'itpp-gold');

// The function moves bytes, so an entry's two bytes go through it one after the other.
const OSMOCOM_TABLE = `
import ctypes
library = ctypes.CDLL("libosmocoding.so.0")

def interleaved(values):
    output = ctypes.create_string_buffer(456)
    library.gsm0503_xcch_interleave(bytes(values), output)
    return output.raw

high, low = (interleaved(divmod(k, 256)[part] for k in range(456)) for part in (0, 1))
print(",".join(str(256 * a + b) for a, b in zip(high, low)))
`;

test('libosmocore gives the same gsm-xcch table', async () => {
  const theirs = await run('python3', ['-c', OSMOCOM_TABLE]);
  expect(pattern('gsm-xcch').indices.join(',')).toBe(theirs.trim());
});

test('IT++ gives the same whole sets of Gold codes', async () => {
  await run('g++', ['test/interop/itpp-gold.cpp', '-o', program, '-litpp']);
  for (const [degree, ...polynomials] of [
    [5, '101001', '101111'],
    [7, '10010001', '11110001'],
    [9, '1000100001', '1001101001'],
  ]) {
    const spaced = polynomials.map((terms) => [...terms].join(' '));
    const [u, v, ...codes] = (await run(program, spaced)).trim().split('\n');
    const [polynomial1, polynomial2] = polynomials.map(
      (terms) => `0b${[...terms].reverse().join('')}`,
    );
    const set = {
      polynomial1,
      polynomial2,
      state1: u.slice(0, degree),
      state2: v.slice(0, degree),
    };
    const ours = (index) => pattern('gold', { ...set, index }).values.join('');
    expect([ours(-2), ours(-1)]).toEqual([u, v]);
    // IT++ delays v where index advances it.
    expect(codes).toHaveLength(2 ** degree - 1);
    expect(codes.map((_, delay) => ours((codes.length - delay) % codes.length))).toEqual(codes);
  }
});
