import { expect, test } from 'vitest';
import { verify } from '../../src/index.ts';
import { range, valuesOf } from '../support/patterns.ts';

const firstDetail = (subject, capture) => verify(subject, capture).explanations[0].detail;

test('the other symbol parity of DVB-T is named beside the inverse', () => {
  const table = valuesOf('dvb-t-symbol', { mode: '2k', symbol: 1 });
  expect(firstDetail('dvb-t-symbol?mode=2k&symbol=0', { table })).toMatch(
    /inverse table.* Another cause fits this capture as well: the device uses symbol=1 \(not 0\)\.$/,
  );
});

test('a fault that alone fits names no other', () => {
  const table = valuesOf('lte-turbo', { length: 1024 }).map((entry) => entry & ~8);
  expect(firstDetail('lte-turbo?length=1024', { table })).not.toMatch(/Another cause/);
});

test('each wrong state of a short register is given, though it is also a shift', () => {
  for (const state of range(30).map((i) => (i + 1).toString(2).padStart(5, '0'))) {
    const values = valuesOf('lfsr', { polynomial: '5,3,0', state, length: 200 });
    expect(firstDetail('lfsr?polynomial=5,3,0&state=11111', { values })).toContain(
      `state=${state}`,
    );
  }
});

test('a shift points to the seed only where a seed can make it', () => {
  const prbs = valuesOf('prbs', { order: 7, offset: 40, length: 300 });
  const gold = valuesOf('gold3gpp', { cInit: 77, offset: 1600, length: 300 });
  expect(firstDetail('prbs?order=7', { values: prbs })).toMatch(/check the seed/);
  expect(firstDetail('gold3gpp?cInit=77', { values: gold })).toMatch(/check when .* is loaded/);
});
