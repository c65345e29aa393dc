import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { apply, applyRaw, pattern } from '../../../src/index.ts';
import { numbers, range } from '../../support/patterns.ts';
import { checkProperty } from '../../support/random.ts';

const upTo = (max, min = 1) => fc.integer({ min, max });
const bits = (minLength, maxLength = minLength) =>
  fc.array(upTo(1, 0), { minLength, maxLength, size: 'max' });
const digits = (text) => [...text].map(Number);

/** Feeds the data in two pieces, the second with the history that the first left. */
function inPieces(id, query, data, cut) {
  const run = (piece, history) =>
    applyRaw(pattern(id, { ...query, history }), Uint8Array.from(piece), { elementBits: 8 });
  const first = run(data.slice(0, cut), query.history);
  return [...first.bytes, ...run(data.slice(cut), first.history).bytes];
}

describe('self-sync', () => {
  function literal(taps, history, data, direction) {
    const line = digits(history);
    return data.map((bit) => {
      const other = taps.reduce((sum, tap) => sum ^ line[tap - 1], bit);
      line.unshift(direction === 'forward' ? other : bit);
      return other;
    });
  }

  const cases = fc
    .uniqueArray(upTo(64), { minLength: 1, maxLength: 6 })
    .filter((taps) => Math.max(...taps) > 1)
    .chain((taps) =>
      fc.record({
        taps: fc.constant(taps),
        history: bits(Math.max(...taps)).map((list) => list.join('')),
        data: bits(2, 2500),
        direction: fc.constantFrom('forward', 'inverse'),
      }),
    );

  test('agrees with a shift register, whole and in pieces', () => {
    checkProperty(
      fc.property(cases, fc.nat(), ({ taps, history, data, direction }, draw) => {
        const query = { polynomial: `${taps},0`, history, direction };
        const expected = literal(taps, history, data, direction).join('');
        expect(apply(pattern('self-sync', query), data).join('')).toBe(expected);
        const cut = 1 + (draw % (data.length - 1));
        expect(inPieces('self-sync', query, data, cut).join('')).toBe(expected);
      }),
    );
  });

  test.each([
    ['polynomial=x^3%2Bx^2%2B1&history=100', '10110001', '11110011'],
    ['standard=g3ruh', '1'.repeat(16), '1111111111110000'],
    ['standard=v34-answer', '1'.repeat(16), '1111100000111110'],
    ['standard=ieee80211b-long', '1'.repeat(16), '0111111011101100'],
    ['standard=64b66b', '0'.repeat(78), '0'.repeat(39) + '1'.repeat(19) + '0'.repeat(20)],
  ])('%s turns %s into %s', (query, clear, line) => {
    expect(apply(`self-sync?${query}`, digits(clear)).join('')).toBe(line);
  });

  test('packs a standard LSB first, and a polynomial MSB first', () => {
    const ones = Uint8Array.of(255, 255);
    expect([...applyRaw('self-sync?standard=g3ruh', ones).bytes]).toEqual([0xff, 0x0f]);
    expect([...applyRaw('self-sync?polynomial=17,12,0', ones).bytes]).toEqual([0xff, 0xf0]);
  });
});

describe('forney', () => {
  function literal({ branches, delayStep, fill, flush, direction }, data) {
    const cells = (b) => (direction === 'forward' ? b : branches - 1 - b) * delayStep;
    const lines = range(branches).map((b) => Array(cells(b)).fill(fill));
    const tail = Array(flush ? branches * delayStep * (branches - 1) : 0).fill(fill);
    return [...data, ...tail].map((symbol, n) => {
      lines[n % branches].push(symbol);
      return lines[n % branches].shift();
    });
  }

  const queries = fc.record({
    branches: upTo(6),
    delayStep: upTo(4),
    fill: upTo(100, 0),
    flush: fc.boolean(),
    direction: fc.constantFrom('forward', 'inverse'),
  });
  const symbols = fc.array(upTo(100, 0), { minLength: 1, maxLength: 200, size: 'max' });

  test('agrees with delay lines, in every kind of list', () => {
    const kinds = fc.constantFrom(Array, Uint8Array, Int16Array, Float32Array, Float64Array);
    checkProperty(
      fc.property(queries, symbols, kinds, (query, data, Kind) => {
        const moved = apply(pattern('forney', query), Kind.from(data));
        expect(moved).toEqual(Kind.from(literal(query, data)));
      }),
    );
  });

  test.each([
    [12, 17, Uint8Array],
    [5, 3, Float64Array],
    [52, 4, Int16Array],
    [128, 4, Uint8Array],
  ])('agrees with them on long data, with %i branches of step %i', (branches, delayStep, Kind) => {
    const data = range(80_001).map((n) => n % 251);
    for (const direction of ['forward', 'inverse']) {
      const query = { branches, delayStep, fill: 255, flush: true, direction };
      const moved = apply(pattern('forney', query), Kind.from(data));
      expect(moved.join()).toBe(literal(query, data).join());
    }
  });

  test('in pieces equals the whole, when a piece is led by the last `latency` inputs', () => {
    checkProperty(
      fc.property(queries, upTo(9), (query, turns) => {
        const stream = pattern('forney', { ...query, flush: false });
        const { latency, branches } = stream.derived;
        const cut = latency + turns * branches;
        const data = range(cut + 50);
        const rest = apply(stream, data.slice(cut - latency)).slice(latency);
        expect([...apply(stream, data.slice(0, cut)), ...rest]).toEqual(apply(stream, data));
      }),
    );
  });

  test('and its inverse give `latency` fills, and then the data', () => {
    const sent = apply('forney?branches=3&delayStep=1&flush=true', range(13).slice(1));
    expect(sent.slice(0, 12)).toEqual(numbers('1 0 0 4 2 0 7 5 3 10 8 6'));
    expect(apply('forney?branches=3&delayStep=1&direction=inverse', sent)).toEqual([
      ...Array(5).fill(0),
      ...range(13),
    ]);
  });

  test('writes the fill of a wide element in the byte order asked for, and moves packed bits', () => {
    const stream = 'forney?branches=2&delayStep=1';
    const wide = (options) => [...applyRaw(stream, Uint8Array.of(1, 2, 3, 4), options).bytes];
    expect(wide({ elementBits: 16, fill: -2 })).toEqual([1, 2, 0xfe, 0xff]);
    expect(wide({ elementBits: 16, fill: 258, byteOrder: 'big' })).toEqual([1, 2, 1, 2]);
    expect(() => wide({ fill: 256 })).toThrow(/from 0 to 255/);
    const packed = applyRaw(stream, Uint8Array.of(0b01000000), { elementBits: 1, length: 5 });
    expect(packed).toEqual({ bytes: Uint8Array.of(0b00010000), length: 5 });
  });
});

describe('convolutional', () => {
  function literal({ generators, constraintLength: K, termination }, data) {
    const input = termination === 'tail' ? [...data, ...Array(K - 1).fill(0)] : data;
    const at = (n) => (n >= 0 || termination === 'tail-biting' ? input.at(n) : 0);
    const taps = generators.map((g) => Number.parseInt(`${g}`, 8).toString(2).padStart(K, '0'));
    return input.flatMap((_, n) =>
      taps.map((each) => digits(each).reduce((sum, tap, age) => sum ^ (tap & at(n - age)), 0)),
    );
  }

  const codes = upTo(32, 2).chain((K) =>
    fc.record({
      generators: fc.array(
        upTo(2 ** K - 1).map((taps) => Number(taps.toString(8))),
        { minLength: 1, maxLength: 8 },
      ),
      constraintLength: fc.constant(K),
      termination: fc.constantFrom('none', 'tail', 'tail-biting'),
    }),
  );

  test('agrees with a literal convolution', () => {
    checkProperty(
      fc.property(codes, bits(31, 70), (code, data) => {
        expect(apply(pattern('convolutional', code), data)).toEqual(literal(code, data));
      }),
    );
  });

  test('in pieces equals the whole', () => {
    checkProperty(
      fc.property(codes, bits(60), upTo(59), (drawn, data, cut) => {
        const code = { ...drawn, termination: 'none' };
        expect(inPieces('convolutional', code, data, cut)).toEqual(literal(code, data));
      }),
      40,
    );
  });

  test.each([
    ['convolutional?direction=inverse', [1], /no inverse/],
    ['convolutional?termination=tail-biting', [1, 0], /at least 6/],
    ['convolutional?generators=109,79', [1], /use 155/],
    ['convolutional', [1, 2], /data\[1\] is 2/],
  ])('%s refuses %j', (reference, data, message) => {
    expect(() => apply(reference, data)).toThrow(message);
  });
});
