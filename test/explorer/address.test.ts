import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  formatAddress,
  listIn,
  parseAddress,
  withChoice,
  withList,
  withValue,
} from '../../src/explorer/state/address.ts';
import { referenceOf, selectionOf } from '../../src/explorer/state/selection.ts';

test('a URL is read into the parts of the page, and written back the same', () => {
  const url = '?family=cssi&seed=7&view=compare&b.family=tli&b.p=32&file.format=npy';
  const address = parseAddress(url);
  expect(address).toEqual({
    view: 'compare',
    a: { family: 'cssi', seed: '7' },
    b: { family: 'tli', p: '32' },
    file: { format: 'npy' },
    picture: {},
    call: {},
    curves: {},
    chain: {},
    sweep: {},
  });
  expect(formatAddress(address)).toBe(url);
});

test('any text in a field survives the URL', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      const address = { ...parseAddress(''), a: { polynomial: text }, b: { state: text } };
      const { search } = new URL(formatAddress(address), 'http://localhost');
      expect(parseAddress(search)).toEqual(address);
    }),
    { seed: 1 },
  );
});

test('an unknown view is the first one', () => {
  expect(parseAddress('?view=constructor').view).toBe('pattern');
});

test('a blank field is left out, and a zero is not', () => {
  expect(withValue({ seed: '7', length: '9' }, 'seed', ' ')).toEqual({ length: '9' });
  expect(withValue({}, 'offset', '0')).toEqual({ offset: '0' });
});

test("a problem's choice sets its names, and clears those that it leaves blank", () => {
  const values = { signal: 'a', when: 'all', skip: '1' };
  expect(withChoice(values, 'signal=b&when=&clock=clk')).toEqual({
    signal: 'b',
    skip: '1',
    clock: 'clk',
  });
});

test('a list keeps its order through the URL, past ten items', () => {
  const stages = Array.from({ length: 12 }, (_stage, i) => `prbs?order=7&offset=${i}`);
  const address = { ...parseAddress(''), chain: withList({ data: '01', 20: 'old' }, stages) };
  expect(listIn(parseAddress(formatAddress(address)).chain)).toEqual(stages);
});

test('any text in a field survives a reference', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (polynomial) => {
      const selection = { family: 'lfsr', polynomial };
      expect(selectionOf(referenceOf(selection))).toEqual(selection);
    }),
    { seed: 1 },
  );
});

test("a pattern is read from its own URL or its export's, and from no other", () => {
  expect(selectionOf('/v1/interleavers/umts-second/export?length=30&dtype=uint16')).toEqual({
    family: 'umts-second',
    length: '30',
    dtype: 'uint16',
  });
  expect(selectionOf('/v1/interleavers/cssi/reuse?length=30')).toBeUndefined();
  expect(selectionOf('//elsewhere/v1/interleavers/cssi?length=30')).toBeUndefined();
});
