import { describe, expect, test } from 'vitest';
import { resolveExample, resolveGuess } from '../../../src/families/generate.ts';
import { familyOf } from '../../../src/families/reference.ts';
import { sequences } from '../../../src/families/registry.ts';
import { DEFAULT_LIMITS } from '../../../src/schema/limits.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { seededRandom } from '../../support/random.ts';

const length = 512;

/** The parameters that a family guesses, and that give the bits of a query again. */
function rightGuesses(id, query, { meant, errors = [] } = {}) {
  const family = familyOf(id);
  const bits = valuesOf(id, { ...query, length });
  const capture = Uint8Array.from(bits, (bit, n) => bit ^ errors.includes(n));
  return family
    .guess(capture, meant && resolveExample(family, { ...meant, length }).parameters)
    .flatMap(
      (guess) => resolveGuess(family, { ...guess, length }, DEFAULT_LIMITS)?.parameters ?? [],
    )
    .filter((parameters) => valuesOf(id, parameters).join('') === bits.join(''));
}

describe.each([
  ['ieee80211a', { seed: 5 }],
  ['ble', { channel: 38 }],
  ['pn9', { variant: 'cc1101' }],
  ['pn9', { variant: 'ccitt' }],
  ['ccsds', { variant: 'tm255' }],
  ['ccsds', { variant: 'tm131071' }],
  ['ccsds', { variant: 'tc' }],
  ['dvb-baseband', {}],
  ['dvb-dispersal', {}],
  ['pcie-usb3', {}],
  ['lora', {}],
  ['dab', {}],
  ['ieee80216-data', {}],
  ['prbs13', {}],
  ['gold', { degree: 5, index: 7 }],
  ['gold', { degree: 11, index: 2000 }],
  ['kasami', { degree: 4, index: 2 }],
  ['kasami', { degree: 16, index: 200 }],
  ['gps-ca', { prn: 193 }],
])('%s %o', (id, own) => {
  test('is named from its start, and found at any offset under a few errors', () => {
    expect(rightGuesses(id, own)).toContainEqual(expect.objectContaining({ ...own, offset: 0 }));
    for (const offset of [3, 1499, 123_456_789]) {
      expect(rightGuesses(id, { ...own, offset }, { errors: [2, 100, 400] })).not.toEqual([]);
    }
  });

  test('is found as a shift of what was meant', () => {
    expect(rightGuesses(id, { ...own, offset: 11 }, { meant: own })).toContainEqual(
      expect.objectContaining({ ...own, offset: 11 }),
    );
  });
});

const GALOIS = { polynomial: 'x^16+x^14+x^13+x^11+1', register: '1010110011100001', offset: 9 };
const LTE = { channel: 'lte-pdsch', rnti: 61, subframe: 4, cellId: 301 };

test.each([
  ['ieee80211a', { seed: 5, offset: 16 }, { seed: 80 }],
  ['ble', { channel: 37, offset: 200 }, { channel: 0 }],
  ['ieee80216-data', { offset: 8 }, { register: '101010001110110' }],
  ['lfsr-galois', GALOIS, { shift: 'right' }],
  ['lfsr-galois', GALOIS, { register: '1000011100110101' }],
  ['lfsr-galois', { ...GALOIS, shift: 'right' }, { offset: 5000 }],
  ['gold', { polynomial1: '5,2,0', polynomial2: '5,4,3,2,0', state2: '01001' }, { index: 12 }],
  ['gold', { degree: 7 }, { index: -1 }],
  ['kasami', { polynomial: 'x^6+x+1' }, { index: 5 }],
  ['gold3gpp-channel', LTE, { subframe: 8, codeword: 1 }],
  ['gold3gpp-channel', LTE, { offset: 77 }],
  ['gold3gpp-channel', { channel: 'nr-pdcch', rnti: 61, cellId: 301 }, { cellId: 40_000 }],
])('%s, meant as %o, is found with %o', (id, meant, fault) => {
  expect(rightGuesses(id, { ...meant, ...fault }, { meant })).toContainEqual(
    expect.objectContaining(fault),
  );
});

test.each(sequences)('$id has no guess at noise, and takes the shortest captures', (family) => {
  const random = seededRandom(family.id);
  const noise = Uint8Array.from(range(1024), () => Number(random() < 0.5));
  expect(family.guess(noise)).toEqual([]);
  for (const size of [1, 2, 9]) expect(family.guess(noise.subarray(0, size))).toBeInstanceOf(Array);
});
