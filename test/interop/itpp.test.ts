import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { LTE_COEFFICIENTS } from '../../src/families/interleavers/lte-turbo.ts';
import { between } from '../support/literal.ts';
import { valuesOf } from '../support/patterns.ts';
import { run, useScratchDirectory } from './tools.ts';

const program = join(useScratchDirectory(), 'itpp-tables');

beforeAll(() => run('g++', ['-O2', 'test/interop/itpp-tables.cpp', '-o', program, '-litpp']));

test.each([
  { system: 'umts', count: 5075, lengths: between(40, 5114) },
  { system: 'lte', count: 188, lengths: [...LTE_COEFFICIENTS.keys()] },
])('IT++ gives the same $system table at all $count sizes', async ({ system, count, lengths }) => {
  const theirs = (await run(program, [system, ...lengths])).trimEnd().split('\n');
  expect(theirs).toHaveLength(count);
  const differs = (length, i) => valuesOf(`${system}-turbo`, { length }).join(',') !== theirs[i];
  expect(lengths.filter(differs)).toEqual([]);
});
