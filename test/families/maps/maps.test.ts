import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LTE_COEFFICIENTS } from '../../../src/families/interleavers/lte-turbo.ts';
import { apply, InputError, pattern } from '../../../src/index.ts';
import { numbers, range } from '../../support/patterns.ts';
import { checkProperty, seededRandom } from '../../support/random.ts';
import * as literal from './literal.ts';

const upTo = (max, min = 1) => fc.integer({ min, max });
const maybe = (values) => fc.option(values, { nil: undefined, freq: 2 });
const inputOrder = fc.constantFrom('streams', 'interleaved');
const rv = upTo(3, 0);

const FAMILIES = [
  {
    id: 'lte-turbo-rate-match',
    rule: literal.lteTurbo,
    queries: fc.constantFrom(...[...LTE_COEFFICIENTS.keys()].slice(0, 40)).chain((size) =>
      fc.record({
        blockSize: fc.constant(size),
        length: upTo(5 * size),
        rv,
        fillerBits: upTo(size - 1, 0),
        bufferSize: maybe(upTo(96 * Math.ceil((size + 4) / 32))),
        inputOrder,
      }),
    ),
  },
  {
    id: 'lte-conv-rate-match',
    rule: literal.lteConv,
    queries: fc.record({ blockSize: upTo(130), length: upTo(600), inputOrder }),
  },
  {
    id: 'nr-ldpc-rate-match',
    rule: literal.nrLdpc,
    queries: fc
      .tuple(upTo(2), upTo(16, 2), fc.constantFrom(1, 2, 4, 6, 8, 10))
      .chain(([graph, Z, Q]) =>
        fc.record({
          baseGraph: fc.constant(graph),
          liftingSize: fc.constant(Z),
          length: upTo(200).map((symbols) => symbols * Q),
          rv,
          fillerBits: upTo((graph === 1 ? 20 : 8) * Z, 0),
          bufferSize: maybe(upTo((graph === 1 ? 66 : 50) * Z)),
          bitsPerSymbol: fc.constant(Q),
        }),
      ),
  },
  {
    id: 'nr-polar-rate-match',
    rule: literal.nrPolar,
    queries: fc.record({
      infoBits: upTo(300),
      length: upTo(1200),
      nMax: upTo(10, 9),
      channelInterleaver: fc.boolean(),
    }),
  },
  {
    id: 'puncture',
    rule: literal.puncture,
    queries: fc.record({ mask: fc.stringMatching(/^[01]{1,12}$/), inputLength: upTo(60) }),
  },
];

describe.each(FAMILIES)('$id', ({ id, rule, queries }) => {
  test('agrees with a literal reading, and refuses what that cannot make', () => {
    checkProperty(
      fc.property(queries, (query) => {
        const expected = rule(query);
        if (expected) expect([...pattern(id, query).indices]).toEqual(expected);
        else expect(() => pattern(id, query)).toThrow(InputError);
      }),
      150,
    );
  });

  test('has its adjoint as its inverse, and never sends a known zero', () => {
    const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
    checkProperty(
      fc.property(queries.filter(rule), upTo(3), (query, blocks) => {
        const map = pattern(id, query);
        const random = seededRandom(map.length);
        const draw = (length) => range(blocks * length).map(() => Math.floor(random() * 99) - 50);
        const [x, y] = [draw(map.inputLength), draw(map.length)];
        expect(dot(apply(map, x), y)).toBe(dot(x, apply(map, y, { direction: 'inverse' })));
        expect(map.knownZeros.filter((each) => map.indices.includes(each))).toHaveLength(0);
      }),
      25,
    );
  });
});

test.each([
  ['lte-turbo-rate-match?blockSize=40&length=8', '20 4 36 16 0 32 24 8'],
  ['lte-turbo-rate-match?blockSize=40&length=6&fillerBits=8', '20 36 16 32 24 8'],
  ['lte-conv-rate-match?blockSize=40&length=8', '9 25 17 1 33 13 29 21'],
  ['nr-polar-rate-match?codeLength=32&length=28&infoBits=12', '3 5 6 7 8 16'],
  ['nr-polar-rate-match?codeLength=32&length=28&infoBits=13', '0 1 2 4 3 5'],
  ['puncture?standard=ieee80211&codeRate=3/4&inputLength=12', '0 1 2 5 6 7 8 11'],
  ['puncture?standard=dvb-s&codeRate=3/4&inputLength=12', '0 1 3 4 6 7 9 10'],
])('%s starts %s', (reference, head) => {
  expect([...pattern(reference).indices].slice(0, numbers(head).length)).toEqual(numbers(head));
});

test.each([
  ['lte-turbo-rate-match?blockSize=40&length=9&fillerBits=2', [0, 1, 44, 45]],
  ['lte-turbo-rate-match?blockSize=40&length=9&fillerBits=2&inputOrder=interleaved', [0, 1, 3, 4]],
  ['nr-ldpc-rate-match?baseGraph=2&liftingSize=2&length=8&fillerBits=3', [13, 14, 15]],
  ['nr-polar-rate-match?codeLength=32&length=28&infoBits=13', [27, 29, 30, 31]],
  ['nr-polar-rate-match?codeLength=32&length=28&infoBits=12', []],
])('%s has the known zeros %j, which take knownValue', (reference, zeros) => {
  const map = pattern(reference);
  expect([...map.knownZeros]).toEqual(zeros);
  const sums = apply(map, Array(2 * map.length).fill(1), { direction: 'inverse', knownValue: 99 });
  expect(range(sums.length).filter((i) => sums[i] === 99)).toEqual([
    ...zeros,
    ...zeros.map((each) => each + map.inputLength),
  ]);
});

test('a polar code at a rate of exactly 7/16 punctures', () => {
  const caseAt = (infoBits) => pattern('nr-polar-rate-match', { infoBits, length: 48, nMax: 9 });
  expect(caseAt(21).derived).toEqual({ codeLength: 64, case: 'puncturing' });
  expect(caseAt(22).derived).toEqual({ codeLength: 64, case: 'shortening' });
});

test.each([
  'lte-turbo-rate-match?length=9&blockSize=41',
  'lte-turbo-rate-match?length=9&blockSize=40&fillerBits=40',
  'lte-turbo-rate-match?length=9&blockSize=40&bufferSize=193',
  'lte-turbo-rate-match?length=9&blockSize=40&fillerBits=39&bufferSize=3',
  'nr-ldpc-rate-match?length=8&baseGraph=1&liftingSize=17',
  'nr-ldpc-rate-match?length=9&baseGraph=1&liftingSize=2&bitsPerSymbol=2',
  'nr-ldpc-rate-match?length=8&baseGraph=2&liftingSize=2&fillerBits=17',
  'nr-ldpc-rate-match?length=8&baseGraph=2&liftingSize=2&fillerBits=16&bufferSize=16',
  'nr-ldpc-rate-match?length=8&baseGraph=2&liftingSize=2&bufferSize=101',
  'nr-polar-rate-match?length=8&infoBits=4',
  'nr-polar-rate-match?length=80&infoBits=40&codeLength=32',
  'puncture?inputLength=9',
  'puncture?inputLength=9&mask=000',
  'puncture?inputLength=2&mask=001',
  'puncture?inputLength=9&standard=ieee80211',
  'puncture?inputLength=9&standard=ieee80211&codeRate=7/8',
  'self-sync?history=1',
  'self-sync?standard=g3ruh&history=101',
  'self-sync?polynomial=x%2B1',
  'forney?standard=j83b',
  'forney?standard=j83b&controlWord=11',
  'forney?branches=3',
  'forney?branches=100&delayStep=2000',
  'convolutional?generators=7,5',
  'convolutional?generators=561,753&constraintLength=7',
])('%s is refused with a value that works', (reference) => {
  const refusal = (text) => {
    try {
      pattern(text);
    } catch (error) {
      return error;
    }
  };
  const { parameter, choices } = refusal(reference);
  const [id, query] = reference.split('?');
  expect(choices.length).toBeGreaterThan(0);
  for (const choice of choices) {
    const mended = { ...Object.fromEntries(new URLSearchParams(`${query}&${choice}`)) };
    expect(refusal(`${id}?${new URLSearchParams(mended)}`)?.parameter).not.toBe(parameter);
  }
});
