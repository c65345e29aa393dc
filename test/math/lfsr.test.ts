import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findPolynomials, shortest } from '../../src/math/berlekamp-massey.ts';
import { pack } from '../../src/math/bits.ts';
import { advance, lfsrBits, rewind } from '../../src/math/lfsr.ts';
import { stepsToReach } from '../../src/math/lfsr-distance.ts';
import { lock } from '../../src/math/lfsr-lock.ts';
import { fromExponents, multiply } from '../../src/math/polynomial.ts';
import { randomBits, withNoise } from '../support/captures.ts';
import { checkProperty } from '../support/random.ts';
import { anyRegister, literalLfsr } from '../support/registers.ts';

const anyOffset = fc.maxSafeNat();
const PRBS31 = { polynomial: fromExponents([31, 28, 0]), state: Array(31).fill(1) };

test('words give what the recurrence gives bit by bit, at any length and offset', () => {
  const anyLength = fc.integer({ min: 1, max: 3000 });
  checkProperty(
    fc.property(anyRegister(), anyLength, fc.nat(300), (register, length, offset) => {
      const literal = literalLfsr(register.taps, register.state, offset + length).slice(offset);
      expect(lfsrBits(register, length, offset)).toEqual(pack(literal));
    }),
  );
});

test('two jumps are one jump by their sum, and rewinding undoes a jump', () => {
  checkProperty(
    fc.property(anyRegister(), anyOffset, anyOffset, (register, first, second) => {
      const once = advance(register, BigInt(first) + BigInt(second));
      expect(advance(advance(register, first), second)).toEqual(once);
      expect(rewind(once, second)).toEqual(advance(register, first));
    }),
    30,
  );
});

test('a primitive register of degree 64 is back after 2^64-1 steps, and not after a third of them', () => {
  const register = { polynomial: fromExponents([64, 63, 61, 60, 0]), state: randomBits(64, 1) };
  expect(advance(register, 2n ** 64n - 1n)).toEqual(register);
  expect(advance(register, (2n ** 64n - 1n) / 3n)).not.toEqual(register);
});

test('the steps to a state are the first place where the sequence holds it, if it ever does', () => {
  checkProperty(
    fc.property(anyRegister(2, 9), fc.nat(), (register, seed) => {
      const order = register.state.length;
      const target = randomBits(order, seed);
      const sequence = literalLfsr(register.taps, register.state, 2 ** order + order).join('');
      expect(stepsToReach(register, target) ?? -1).toBe(sequence.indexOf(target.join('')));
    }),
  );
});

test('the steps are found across the period up to degree 32, and not sought above it', () => {
  const ofDegree = (terms) => ({
    polynomial: fromExponents(terms),
    state: Array(terms[0]).fill(1),
  });
  const [highest, tooHigh] = [ofDegree([32, 22, 2, 1, 0]), ofDegree([33, 20, 0])];
  for (const steps of [0, 1, 65_536, 1_234_567_890, 2 ** 32 - 2]) {
    expect(stepsToReach(highest, advance(highest, steps).state)).toBe(steps);
  }
  expect(stepsToReach(tooHigh, advance(tooHigh, 5).state)).toBeUndefined();
});

test.each([0, 0.01, 0.1])(
  'lock finds the state at the start of a capture with %s errors',
  (rate) => {
    for (let seed = 0; seed < 20; seed++) {
      const state = randomBits(31, seed);
      const capture = withNoise(literalLfsr([31, 28], state, 1000), rate, seed);
      expect(lock(Uint8Array.from(capture), PRBS31.polynomial)?.state).toEqual(state);
    }
  },
);

test('lock finds nothing in random bits or on an idle line', () => {
  expect(lock(Uint8Array.from(randomBits(4000, 1)), PRBS31.polynomial)).toBeUndefined();
  expect(lock(new Uint8Array(4000), PRBS31.polynomial)).toBeUndefined();
});

test('a register is cut down to the factor of its polynomial that its state excites', () => {
  const state = literalLfsr([7, 6], randomBits(7, 1), 38);
  const polynomial = multiply(PRBS31.polynomial, 0xc1n);
  expect(shortest({ polynomial, state })).toEqual({
    polynomial: 0xc1n,
    state: Uint8Array.from(state.slice(0, 7)),
  });
});

test('Berlekamp-Massey finds any polynomial up to degree 64, past a wrong bit', () => {
  checkProperty(
    fc.property(anyRegister(), ({ taps, polynomial }) => {
      // From this state no shorter register gives the same bits.
      const impulse = [...Array(taps.at(-1) - 1).fill(0), 1];
      const capture = Uint8Array.from(literalLfsr(taps, impulse, 500));
      capture[100] ^= 1;
      expect(findPolynomials(capture)).toContain(polynomial);
    }),
  );
});
