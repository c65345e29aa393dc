import { hash } from 'node:crypto';
import { expect, test } from 'vitest';
import { pattern } from '../../src/index.ts';
import vectors from './vectors.json' with { type: 'json' };

// `sha256` is of the decimal values joined by commas.
test.each(vectors)('$path agrees with $source', ({ path, length, head, sha256 }) => {
  const { indices, values = indices } = pattern(path);
  expect(values).toHaveLength(length);
  expect([...values.slice(0, head.length)]).toEqual(head);
  expect(hash('sha256', values.join(','))).toBe(sha256);
});
