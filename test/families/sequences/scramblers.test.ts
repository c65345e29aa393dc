import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportFile, pattern } from '../../../src/index.ts';
import { between } from '../../support/literal.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { checkProperty } from '../../support/random.ts';
import { anyRegister, literalLfsr } from '../../support/registers.ts';

const bitsOf = (text) => Array.from(text, Number);
const ones = (count) => Array(count).fill(1);

function expectBits(id, query, expected) {
  expect(valuesOf(id, { ...query, length: expected.length }).join('')).toBe(expected.join(''));
}

/** A drawn register, stage 1 first, whose output is its feedback. */
function drawn(taps, start, length) {
  const stages = [...start];
  return range(length).map(() => {
    stages.unshift(taps.reduce((sum, tap) => sum ^ stages[tap - 1], 0));
    stages.pop();
    return stages[0];
  });
}

function galois(g, m, shift, start, length) {
  let r = start;
  return range(length).map(() => {
    const output = shift === 'left' ? (r >> BigInt(m - 1)) & 1n : r & 1n;
    if (shift === 'left') r <<= 1n;
    if (output) r ^= g;
    if (shift === 'right') r >>= 1n;
    return Number(output);
  });
}

test.each([
  ['ble?channel=37', '8dd257a1'],
  ['pn9?variant=ibm', 'ffe11d9aed85'],
  ['pn9?variant=ccitt', 'ff87b859b7a1'],
  ['ccsds?variant=tm255', 'ff480ec09a'],
  ['ccsds?variant=tm131071', '1c71b91ba9'],
  ['ccsds?variant=tc', 'ff399e5a68'],
  ['dvb-baseband?', '03f6083430b8'],
  ['dvb-dispersal?', 'ff03f6083430'],
  ['pcie-usb3?', 'ff17c014b2e70282'],
  ['lora?', 'fffefcf8f0e1c285'],
])("%s packs to %s in its standard's bit order", (reference, start) => {
  const bytes = exportFile(`${reference}&length=${4 * start.length}`, { format: 'bin' });
  expect(Buffer.from(bytes).toString('hex')).toBe(start);
});

test('ieee80211a, from every seed', () => {
  for (const seed of between(1, 127)) {
    expectBits(
      'ieee80211a',
      { seed },
      drawn(
        [7, 4],
        range(7).map((bit) => (seed >> bit) & 1),
        140,
      ),
    );
  }
});

test('ble, on every channel', () => {
  for (const channel of range(40)) {
    const start = between(1, 6).reduce((r, p) => r | (((channel >> (6 - p)) & 1) << p), 1);
    expectBits('ble', { channel }, galois(0x91n, 7, 'left', BigInt(start), 140));
  }
});

test('pn9, past its period', () => {
  const s = literalLfsr([9, 4], ones(9), 9000);
  expectBits('pn9', { variant: 'ccitt' }, s);
  expectBits(
    'pn9',
    {},
    s.map((_, n) => s[n - (n % 8) + 7 - (n % 8)]),
  );
});

test.each([
  ['tm255', [8, 5, 3, 1], '11111111'],
  ['tm131071', [17, 3], '00011100011100011'],
  ['tc', [8, 7, 6, 5, 4, 2], '11111111'],
])('ccsds %s', (variant, taps, start) => {
  expectBits('ccsds', { variant }, literalLfsr(taps, bitsOf(start), 600));
});

test('dvb-baseband, and dvb-dispersal over two groups of packets', () => {
  const w = drawn([15, 14], bitsOf('100101010000000'), 33_000);
  const mask = range(12_032).map((n) => (n < 8 ? 1 : (n >> 3) % 188 === 0 ? 0 : w[n - 8]));
  expectBits('dvb-baseband', {}, w);
  expectBits('dvb-dispersal', {}, [...mask, ...mask]);
});

test('pcie-usb3, lora, dab and prbs13', () => {
  const s = literalLfsr([8, 6, 5, 4], ones(8), 600);
  const prbs13 = literalLfsr([13, 12, 2, 1], ones(13), 8300);
  expectBits('pcie-usb3', {}, galois(0x10039n, 16, 'left', 0xffffn, 1000));
  expectBits(
    'lora',
    {},
    range(4500).map((n) => s[(n >> 3) + (n % 8)]),
  );
  expectBits('dab', {}, drawn([9, 5], ones(9), 600));
  expectBits('prbs13', {}, prbs13);
  expectBits(
    'prbs13',
    { invert: true },
    prbs13.map((bit) => 1 - bit),
  );
});

test('ieee80216-data, from any register', () => {
  checkProperty(
    fc.property(fc.integer({ min: 1, max: 32767 }), (value) => {
      const register = value.toString(2).padStart(15, '0');
      expectBits('ieee80216-data', { register }, drawn([15, 14], bitsOf(register), 100));
    }),
    30,
  );
});

describe('lfsr-galois', () => {
  test('x^4+x+1 shifting right', () => {
    expectBits('lfsr-galois', { polynomial: 'x^4+x+1', shift: 'right' }, bitsOf('111101011001000'));
  });

  test('any register is its steps, and the lfsr in derived', () => {
    const shifts = fc.constantFrom('left', 'right');
    checkProperty(
      fc.property(anyRegister(), shifts, fc.nat(300), ({ polynomial, state }, shift, offset) => {
        const query = {
          polynomial: `0x${polynomial.toString(16)}`,
          shift,
          register: state.join(''),
          offset,
        };
        const steps = galois(
          polynomial,
          state.length,
          shift,
          BigInt(`0b${query.register}`),
          offset + 200,
        );
        const { derived } = pattern('lfsr-galois', { ...query, length: 1 });
        expectBits('lfsr-galois', query, steps.slice(offset));
        expectBits('lfsr', derived, steps);
      }),
      60,
    );
  });
});

test.each([
  ['lte-pdsch', { codeword: 1, subframe: 9, cellId: 503 }, 65535 * 16384 + 8192 + 9 * 512 + 503],
  ['lte-pusch', { subframe: 3, cellId: 1 }, 65535 * 16384 + 3 * 512 + 1],
  ['nr-pdsch', { codeword: 1, cellId: 1023 }, 65535 * 32768 + 16384 + 1023],
  ['nr-pusch', { cellId: 7 }, 65535 * 32768 + 7],
  ['nr-pdcch', { cellId: 65534 }, 2 ** 31 - 2],
])('gold3gpp-channel works out cInit for %s', (channel, fields, cInit) => {
  const { derived, values } = pattern('gold3gpp-channel', {
    channel,
    rnti: 65535,
    ...fields,
    length: 99,
    offset: 5,
  });
  expect(derived).toEqual({ cInit });
  expectBits('gold3gpp', { cInit, offset: 5 }, [...values]);
});
