import { describe, expect, test } from 'vitest';
import { pattern, verify } from '../../src/index.ts';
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

test('forgotten filler bits are named before a lifting size that gives the same map', () => {
  const map = 'nr-ldpc-rate-match?baseGraph=2&liftingSize=16&length=600&bitsPerSymbol=2';
  expect(firstDetail(`${map}&fillerBits=16`, { table: pattern(map).indices })).toMatch(
    /^The device uses fillerBits=0/,
  );
});

test('a puncturing mask that is read backwards is called that', () => {
  const table = range(288).filter((i) => '100111'[i % 6] === '1');
  expect(
    firstDetail('puncture?standard=ieee80211&codeRate=3/4&inputLength=288', { table }),
  ).toMatch(/mask from the other end/);
});

describe('several faults of lanes', () => {
  const bits = valuesOf('prbs', { order: 9, length: 2000 });
  const namesIn = (change) =>
    verify('prbs?order=9', { values: bits.map(change) })
      .explanations[0]?.faults.map(({ name }) => name)
      .sort();

  test('an inverted lane beside a stuck one is no payload', () => {
    const names = namesIn((bit, n) => (n % 8 === 7 ? 0 : bit ^ Number(n % 8 === 2)));
    expect(names).toEqual(['inverted-lane', 'stuck-lane']);
  });

  test('three of one kind are named', () => {
    const names = namesIn((bit, n) => ([1, 6, 11].includes(n % 16) ? 0 : bit));
    expect(names).toEqual(['stuck-lane', 'stuck-lane', 'stuck-lane']);
  });
});
