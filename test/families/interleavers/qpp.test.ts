import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LTE_COEFFICIENTS } from '../../../src/families/interleavers/lte-turbo.ts';
import { isPermutation, qpp } from '../../../src/families/interleavers/qpp.ts';
import { between, expectTable } from '../../support/literal.ts';
import { range } from '../../support/patterns.ts';
import { checkProperty, seededRandom } from '../../support/random.ts';

const LTE_SIZES = [
  ...between(40, 512, 8),
  ...between(528, 1024, 16),
  ...between(1056, 2048, 32),
  ...between(2112, 6144, 64),
];

const smallTable = ({ length, f1, f2 }) => range(length).map((i) => (f1 * i + f2 * i * i) % length);

function hasNoRepeat({ length, f1, f2 }) {
  const seen = [];
  for (let i = 0; i < length; i++) {
    const entry = (f1 * i + f2 * i * i) % length;
    if (seen[entry]) return false;
    seen[entry] = true;
  }
  return true;
}

function exactEntry({ length, f1, f2 }, i) {
  return Number((BigInt(f1) * BigInt(i) + BigInt(f2) * BigInt(i) ** 2n) % BigInt(length));
}

test('the rule for which coefficients permute agrees with brute force', () => {
  const wrong = [];
  for (const length of [...between(1, 54), 60, 64, 72, 90, 98]) {
    for (const f1 of range(length + 2)) {
      for (const f2 of range(length + 2)) {
        const rule = { length, f1, f2 };
        const permutes = hasNoRepeat(rule);
        if (isPermutation(rule) !== permutes) wrong.push(rule);
        else if (permutes && length <= 32) expectTable('qpp', rule, smallTable(rule));
      }
    }
  }
  expect(wrong).toEqual([]);
});

test.each([
  { length: 4_194_304, f1: 4_194_303, f2: 4_194_302 },
  { length: 4_194_302, f1: 2_097_152, f2: 3_894_709 },
  { length: 3 ** 13, f1: Number.MAX_SAFE_INTEGER, f2: Number.MAX_SAFE_INTEGER - 1 },
])('it is exact where products pass 2^53: %o', (rule) => {
  const table = qpp.generate(qpp.resolve(rule).parameters);
  const random = seededRandom(rule.length);
  const positions = [rule.length - 1, ...range(2000).map(() => Math.floor(random() * rule.length))];
  expect(positions.map((i) => table[i])).toEqual(positions.map((i) => exactEntry(rule, i)));
});

test('a refusal offers coefficients that permute', () => {
  const coefficient = fc.oneof(fc.nat(3000), fc.maxSafeNat());
  const rules = fc.record({
    length: fc.integer({ min: 2, max: 3000 }),
    f1: coefficient,
    f2: coefficient,
  });
  checkProperty(
    fc.property(rules, (rule) => {
      try {
        qpp.resolve(rule);
      } catch ({ message }) {
        const [, f1, f2] = message.match(/use f1=(\d+) and f2=(\d+)/).map(Number);
        return new Set(smallTable({ ...rule, f1, f2 })).size === rule.length;
      }
      return new Set(range(rule.length).map((i) => exactEntry(rule, i))).size === rule.length;
    }),
    300,
  );
});

test('lte-turbo is its polynomial at each of the 188 sizes', () => {
  expect([...LTE_COEFFICIENTS.keys()]).toEqual(LTE_SIZES);
  for (const [length, coefficients] of LTE_COEFFICIENTS) {
    expectTable('lte-turbo', { length }, smallTable({ length, ...coefficients }));
  }
});
