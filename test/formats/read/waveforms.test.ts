import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readCapture } from '../../../src/formats/index.ts';
import { checkProperty } from '../../support/random.ts';
import { CYCLES, TABLE, vcdOf } from './samples.ts';
import { choicesOf, lines, optionsOf, plain } from './support.ts';

const OPTIONS = { signal: 'addr', when: 'valid=1' };

test('a waveform without options lists its signals, and its first choice works', () => {
  const read = (options) => readCapture(vcdOf(), options, { length: 12 });
  expect(read).toThrow(
    'tb.clk, tb.addr[3:0], tb.valid, tb.K (32 bits), tb.rst_n and tb.dut.state[1:0]',
  );
  const [choice] = choicesOf(read);
  expect(choice).toBe('signal=addr&clock=clk&when=valid=1');
  expect(plain(read(optionsOf(choice)))).toEqual({ table: TABLE });
});

test('a valid signal that is not always 1 is a question', () => {
  expect(choicesOf(() => readCapture(vcdOf(), { signal: 'addr' }))).toEqual([
    'when=valid=1',
    'when=all',
  ]);
});

test('a value has the time of the edge that sampled it', () => {
  const { placeOf, read, annotate } = readCapture(vcdOf(), OPTIONS);
  expect([0, 3].map(placeOf)).toEqual([15, 55].map((time) => ({ time, timeUnit: '1ns' })));
  expect(read).toMatchObject({ signal: 'tb.addr[3:0]', clock: 'tb.clk' });
  expect(annotate({ firstMismatch: { index: 3 } }).firstMismatch).toEqual({
    index: 3,
    time: 55,
    timeUnit: '1ns',
  });
  expect(readCapture(vcdOf(), { ...OPTIONS, edge: 'falling' }).placeOf(0).time).toBe(10);
});

test('an unknown address, or an unknown valid after the first sample, is no gap', () => {
  const cycles = CYCLES.with(1, { addr: '1x', valid: 1 }).with(3, { addr: 0, valid: 'z' });
  const file = vcdOf(
    cycles.map(({ addr, valid }) => ({ addr: { toString: () => addr.toString(2) }, valid })),
  );
  expect(plain(readCapture(file, { ...OPTIONS, take: 5 })).table).toEqual([2, NaN, 10, NaN, 3]);
});

test('both sides of a device come from one file, each with its own handshake', () => {
  const file = lines(
    's_tdata,s_tvalid,m_tdata,m_tvalid,m_tready',
    '7,1,0,0,1',
    '5,1,0,0,1',
    '0,0,5,1,0',
    '0,0,5,1,1',
    '0,0,7,1,1',
  );
  const [choice] = choicesOf(() => readCapture(file));
  expect(choice).toBe(
    'inputSignal=s_tdata&outputSignal=m_tdata&inputWhen=s_tvalid=1&outputWhen=m_tvalid=1,m_tready=1',
  );
  const reading = readCapture(file, optionsOf(choice));
  expect(plain(reading)).toEqual({ input: [7, 5], output: [5, 7] });
  expect(reading.placeOf(1)).toEqual({ line: 6 });
});

test('wide, real and signed variables keep their values', () => {
  const file = lines(
    '$var wire 64 a w $end $var real 64 r g $end $var integer 32 i n $end $enddefinitions $end',
    `#0 b1${'0'.repeat(62)}1 a r-1.5e-1 r b${'1'.repeat(31)}0 i #1 b1H a r2 r b11 i`,
  );
  const read = (signal, content) =>
    Object.values(plain(readCapture(file, { signal, content, clock: 'none' })))[0];
  expect(read('w', 'sequence').join('')).toBe(`1${'0'.repeat(62)}1${'0'.repeat(62)}11`);
  expect(read('g', 'real')).toEqual([-0.15, 2]);
  expect(read('n', 'real')).toEqual([-2, 3]);
});

test.each([
  [vcdOf().replace('#25', '#2'), /After time 20, the VCD has "#2"/],
  [vcdOf().replace('#25', 'oops'), /After time 20, the VCD has "oops"/],
  [vcdOf().slice(0, 200), /cut short/],
])('a damaged waveform is refused (%#)', (file, detail) => {
  expect(() => readCapture(file, OPTIONS)).toThrow(detail);
});

test('a waveform that streams is read the same, wherever its pieces are cut', () => {
  const text = new TextEncoder().encode(vcdOf());
  checkProperty(
    fc.property(
      fc.integer({ min: 1, max: 97 }),
      fc.constantFrom(text, gzipSync(text)),
      (size, file) => {
        function* chunks() {
          yield file.subarray(0, 200);
          for (let at = 200; at < file.length; at += size) yield file.subarray(at, at + size);
        }
        const body = { bytes: file.subarray(0, 200), contentType: '', chunks };
        expect(plain(readCapture(body, OPTIONS))).toEqual({ table: TABLE });
      },
    ),
  );
});

test('sampling agrees with a literal reading of random changes', () => {
  const change = fc.record({ clk: fc.nat(1), d: fc.nat(3), go: fc.nat(1) });
  checkProperty(
    fc.property(fc.array(change, { minLength: 8, maxLength: 40 }), fc.nat(1), (rows, level) => {
      const expected = rows
        .filter((row, i) => row.clk !== level && rows[i + 1]?.clk === level && row.go === 1)
        .map(({ d }) => d);
      fc.pre(expected.length > 0);
      const options = {
        signal: 'd',
        clock: 'clk',
        when: 'go=1',
        edge: level ? 'rising' : 'falling',
      };
      const header =
        '$var wire 1 c clk $end $var wire 2 d d $end $var wire 1 g go $end $enddefinitions $end';
      const files = [
        lines(
          header,
          rows.map(({ clk, d, go }, time) => `#${time} b${d.toString(2)} d ${clk}c ${go}g`),
        ),
        lines(
          'clk,d,go',
          rows.map(({ clk, d, go }) => `${clk},${d},${go}`),
        ),
        lines(rows.map(({ clk, d, go }) => `clk=${clk} d=${d} go=${go}`)),
      ];
      for (const file of files) expect(plain(readCapture(file, options)).table).toEqual(expected);
    }),
    200,
  );
});
