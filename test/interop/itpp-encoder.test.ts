import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { apply, pattern } from '../../src/index.ts';
import { randomBits } from '../tools/chain/examples.ts';
import { run, useScratchDirectory } from './tools.ts';

const program = join(useScratchDirectory(), 'itpp-encoder');

beforeAll(() => run('g++', ['test/interop/itpp-encoder.cpp', '-o', program, '-litpp']));

// IT++ has no named masks, so each is given as its standard prints it: a row for each generator.
const CODES = [
  [[133, 171], 7, { standard: 'ieee80211', codeRate: '2/3' }, ['11', '10']],
  [[133, 171], 7, { standard: 'ieee80211', codeRate: '3/4' }, ['110', '101']],
  [[133, 171], 7, { standard: 'ieee80211', codeRate: '5/6' }, ['11010', '10101']],
  [[171, 133], 7, { standard: 'dvb-s', codeRate: '2/3' }, ['10', '11']],
  [[171, 133], 7, { standard: 'dvb-s', codeRate: '3/4' }, ['101', '110']],
  [[171, 133], 7, { standard: 'dvb-s', codeRate: '5/6' }, ['10101', '11010']],
  [[171, 133], 7, { standard: 'dvb-s', codeRate: '7/8' }, ['1000101', '1111010']],
  [[133, 171, 165], 7, { mask: '1' }, ['1', '1', '1']],
  [[557, 663, 711], 9, { mask: '110011' }, ['10', '11', '01']],
  [[7, 5], 3, { mask: '1' }, ['1', '1']],
];

test.each(CODES)('IT++ encodes %j of length %i and punctures by %j alike', async (...code) => {
  const [generators, constraintLength, puncturing, rows] = code;
  const mask = [...rows[0]].flatMap((_, column) => rows.map((row) => row[column])).join('');
  const bits = randomBits(431);
  for (const termination of ['none', 'tail', 'tail-biting']) {
    const encoder = pattern('convolutional', { generators, constraintLength, termination });
    const coded = apply(encoder, bits);
    const sent = apply(pattern('puncture', { ...puncturing, inputLength: coded.length }), coded);
    const args = [termination, constraintLength, mask, bits.join(''), ...generators];
    expect(sent.join(''), termination).toBe(await run(program, args.map(String)));
  }
});
