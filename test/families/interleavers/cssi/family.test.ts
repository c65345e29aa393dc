import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cssi, resolvePolynomial } from '../../../../src/families/interleavers/cssi.ts';
import { UNKNOWN } from '../../../../src/math/voting.ts';
import { expectTable } from '../../../support/literal.ts';
import { numbers, range, valuesOf } from '../../../support/patterns.ts';
import { checkProperty, seededRandom } from '../../../support/random.ts';
import { expectProblem, useService } from '../../../support/service.ts';
import { bitsOfPolynomial, degreeFor, literalTable, periodOf, polynomialsOf } from './literal.ts';

const service = useService();
const PATH = '/v1/interleavers/cssi';

const defaultFor = (length) => bitsOfPolynomial(resolvePolynomial(length));
const hex = (g) => `0x${g.toString(16)}`;
const primitivesOf = (m) => polynomialsOf(m).filter((g) => periodOf(g, m) === 2 ** m - 1);

test.each([
  [{ length: 7, seed: 1, polynomial: 'x^3+x^2+1' }, '0 1 3 4 6 2 5'],
  [{ length: 7, seed: 1 }, '0 1 3 4 6 2 5'],
  [{ length: 5, seed: 1 }, '0 1 3 4 2'],
  [{ length: 5, seed: 6 }, '0 1 3 4 2'],
  [{ length: 5, seed: 2 }, '1 3 4 2 0'],
  [{ length: 1, seed: 1 }, '0'],
])('%o gives %s', (query, table) => {
  expect(valuesOf('cssi', query)).toEqual(numbers(table));
});

test('every seed of every length to 70 follows the literal loop, and names its pattern', () => {
  const misnamed = [];
  for (let length = 1; length <= 70; length++) {
    const distinct = new Set();
    for (let seed = 1; seed < 2 ** degreeFor(length); seed++) {
      const table = literalTable(length, seed, defaultFor(length));
      const { patternId, degree } = cssi.derive(cssi.resolve({ length, seed }).parameters);
      expectTable('cssi', { length, seed }, table);
      expectTable('cssi', { length, patternId }, table);
      if (patternId !== table[0] || degree !== degreeFor(length)) misnamed.push({ length, seed });
      distinct.add(table.join());
    }
    expect(distinct.size).toBe(length);
  }
  expect(misnamed).toEqual([]);
});

test.each([1023, 1024, 65_535, 65_536])('length %i follows the literal loop', (length) => {
  const seed = 2 ** degreeFor(length) - 1;
  const table = cssi.generate(cssi.resolve({ length, seed }).parameters);
  const literal = literalTable(length, seed, defaultFor(length));
  expect(table.length).toBe(literal.length);
  expect(literal.findIndex((entry, i) => entry !== table[i])).toBe(-1);
});

test.each(range(23).map((m) => m + 1))('the default of degree %i visits every state', (m) => {
  const g = defaultFor(2 ** (m - 1));
  expect(degreeFor(g)).toBe(m + 1);
  expect(periodOf(g, m)).toBe(2 ** m - 1);
});

test('up to degree 9, just the polynomials of full period are accepted', () => {
  for (let m = 1; m <= 9; m++) {
    const length = 2 ** (m - 1) + (m >> 1);
    const primitives = primitivesOf(m);
    for (const g of polynomialsOf(m)) {
      const table = () => valuesOf('cssi', { length, seed: m, polynomial: hex(g) });
      if (primitives.includes(g)) expect(table()).toEqual(literalTable(length, m, g));
      else expect(table).toThrow(/not primitive/);
    }
  }
});

test('a guess recovers any seed and polynomial from a capture with wrong and missing entries', () => {
  const primitives = range(12).map((m) => (m > 5 ? primitivesOf(m) : []));
  const lengths = fc.oneof(fc.integer({ min: 32, max: 2047 }), fc.constantFrom(32, 64, 1023, 1024));
  checkProperty(
    fc.property(lengths, fc.nat(), fc.nat(), (length, choice, draw) => {
      const choices = primitives[degreeFor(length)];
      const table = literalTable(length, 1 + (draw % length), choices[choice % choices.length]);
      const random = seededRandom(draw);
      const capture = Uint32Array.from(table, (entry) => {
        if (random() > 0.06) return entry;
        return random() < 0.5 ? UNKNOWN : Math.floor(random() * length);
      });
      expect(cssi.guess(capture).map((query) => valuesOf('cssi', query).join())).toContain(
        table.join(),
      );
    }),
  );
});

describe('over HTTP', () => {
  test('a pattern ID is answered with its seed, and a polynomial in its usual spelling', async () => {
    expect(
      await service.json(`${PATH}?length=1024&patternId=1023&polynomial=11,2,0`),
    ).toMatchObject({
      parameters: { length: 1024, seed: 1024, polynomial: 'x^11+x^2+1' },
      derived: { patternId: 1023, degree: 11 },
    });
  });

  test.each([
    ['length=7&seed=0', 400, 'seed', /from 1 to/],
    ['length=7&seed=8', 422, 'seed', /seeds 1 to 7, not 8/],
    ['length=5&patternId=5', 422, 'patternId', /IDs 0 to 4, not 5/],
    ['length=7', 400, 'seed', /either seed or patternId/],
    ['length=7&seed=1&patternId=0', 422, 'patternId', /not both/],
    ['length=0&seed=1', 400, 'length', /from 1 to 4194304/],
    ['length=4194305&seed=1', 400, 'length', /from 1 to 4194304/],
    ['length=8&seed=1&polynomial=0xd', 422, 'polynomial', /degree 4, such as x\^4\+x\^3\+1/],
    // Irreducible, but of period 5.
    ['length=8&seed=1&polynomial=0x1f', 400, 'polynomial', /not primitive.*such as x\^4\+x\^3\+1/],
    ['length=7&seed=1&polynomial=1101', 400, 'polynomial', /ambiguous/],
  ])('%s is refused', async (query, status, parameter, detail) => {
    expectProblem(await service.http.get(`${PATH}?${query}`), status, { parameter, detail });
  });
});
