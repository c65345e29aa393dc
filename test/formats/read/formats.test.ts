import { gzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { unzip } from '../../../src/formats/archives.ts';
import { exportFile, readCapture } from '../../../src/formats/index.ts';
import { formats, readers } from '../../../src/formats/registry.ts';
import { pattern } from '../../../src/index.ts';
import { DEFAULT_LIMITS } from '../../../src/schema/limits.ts';
import { SAMPLES, TABLE } from './samples.ts';
import { choicesOf, lines, listOf, optionsOf, plain, RAW, readingOf } from './support.ts';

test.each(SAMPLES)(
  '%s (%#) is detected and read, under any label',
  (format, file, options = {}) => {
    const labels = options.dtype ? [{}] : [{}, { type: RAW }];
    for (const other of [...labels, { inputFormat: format }]) {
      if (other.inputFormat === 'bin') continue;
      const reading = readingOf(file, ['table'], { ...other, ...options });
      expect(plain(reading).table).toEqual(TABLE);
      expect(reading.read).toMatchObject({ format, count: TABLE.length });
    }
  },
);

test('the samples cover every format that can hold a table', () => {
  const sampled = new Set(SAMPLES.map(([format]) => format));
  expect(readers.map(({ id }) => id).filter((id) => !sampled.has(id))).toEqual([
    'dm-iqd',
    'bits',
    'hex',
  ]);
});

describe('everything that export writes reads back', () => {
  const layouts = {
    table: [{}, { dtype: 'uint16', byteOrder: 'big' }, { dtype: 'float64' }],
    sequence: [
      {},
      { elementBits: 1 },
      { elementBits: 8 },
      { elementBits: 1, bitOrder: 'lsb-first' },
    ],
  };

  test.each([
    'cssi?length=1&seed=1',
    'block?rows=1&columns=2',
    'lte-turbo?length=40&indexBase=1',
    'cssi?length=70001&seed=7&direction=deinterleave',
    'prbs?order=15&length=1000',
    'prbs?order=31&length=203',
    'prbs?order=7&mapping=bipolar',
    'ieee80211a?length=131',
  ])('%s', (reference) => {
    const { indices, values = indices, family } = pattern(reference);
    const content = indices ? 'table' : 'sequence';
    const context = { bitOrder: family === 'ieee80211a' ? 'lsb-first' : undefined };
    let count = 0;
    for (const { id: format } of formats) {
      for (const layout of layouts[content].slice(0, values.length > 1e4 ? 1 : 4)) {
        let file: Uint8Array;
        try {
          file = exportFile(reference, { format, ...layout });
        } catch {
          continue;
        }
        // Only bare bytes need to be described.
        const options = ['bin', 'ieee488'].includes(format) ? layout : {};
        const { lists, isPacked, read } = readCapture(file, { content, ...options }, context);
        const list = lists.table ?? lists.values;
        const expectedLength = isPacked ? 8 * Math.ceil(values.length / 8) : values.length;
        expect([read.format, list.length], JSON.stringify(layout)).toEqual([
          format,
          expectedLength,
        ]);
        expect(list.subarray(0, values.length).join() === values.join(), format).toBe(true);
        count++;
      }
    }
    expect(count).toBeGreaterThanOrEqual(9);
  });
});

describe('the words of a sequence', () => {
  const BITS = [...pattern('prbs', { order: 11, length: 960 }).values];
  const wordsOf = (width, radix, digits = 0) =>
    Array.from({ length: BITS.length / width }, (_, i) =>
      BigInt(`0b${BITS.slice(i * width, (i + 1) * width).join('')}`)
        .toString(radix)
        .padStart(digits, '0'),
    );
  const bytes = wordsOf(8, 16, 2);
  const inRows = (words, count, separator) =>
    lines(
      Array.from({ length: Math.ceil(words.length / count) }, (_, i) =>
        words.slice(i * count, (i + 1) * count).join(separator),
      ),
    );
  const signed14 = Array.from(
    { length: 64 },
    (_, i) => (Number.parseInt(BITS.slice(14 * i, 14 * i + 14).join(''), 2) << 18) >> 18,
  );

  test.each([
    [bytes.join('')],
    [`0x${bytes.join('').toUpperCase()}\n`],
    [bytes.join(' ')],
    [bytes.join(':')],
    [inRows(bytes, 32, '')],
    [inRows(bytes, 8, ' ')],
    [
      inRows(
        bytes.map((byte) => `0x${byte},`),
        8,
        ' ',
      ),
    ],
    [lines('word', wordsOf(16, 16, 4))],
    [lines(wordsOf(64, 16, 16))],
    [lines('// 0x00000000', wordsOf(120, 16, 30))],
    [lines(wordsOf(10, 2, 10))],
    [lines(wordsOf(32, 16, 8).map((word, i) => `[${i}] data=${word}`))],
    [`const uint8_t pn[] = {${wordsOf(8, 10)}};`],
    [`uint64_t pn[] = {${wordsOf(64, 16).map((word) => `0x${word}ULL`)}};`],
    [
      lines(
        'WIDTH=10; DEPTH=96; ADDRESS_RADIX=UNS; DATA_RADIX=UNS; CONTENT BEGIN',
        `0: ${wordsOf(10, 10).join(' ')};`,
        'END;',
      ),
    ],
    [`[${wordsOf(64, 10)}]`, { wordBits: 64 }],
    [lines(wordsOf(12, 16)), { wordBits: 12 }],
    [lines(BITS.map((bit) => (bit ? '"True"' : '"False"')))],
    [BITS.map((bit) => (bit ? 'True' : 'False')).join()],
  ])('are its bits (%#)', (file, options = {}) => {
    for (const type of ['', RAW])
      expect(listOf(file, { holds: 'sequence', type, ...options })).toEqual(BITS);
  });

  test.each([
    ['decimal bytes', wordsOf(8, 10).join(' '), BITS],
    ['10 bits in 3 digits', lines(wordsOf(10, 16, 3)), BITS],
    ['signed words', JSON.stringify(signed14), BITS.slice(0, 896)],
  ])('raise a question, whose first choice is right: %s', (_kind, file, expected) => {
    const [choice] = choicesOf(() => listOf(file, { holds: 'sequence' }));
    expect(listOf(file, { holds: 'sequence', ...optionsOf(choice) })).toEqual(expected);
  });

  test('come low bit first with bitOrder, and are counted by skip and take', () => {
    const options = { holds: 'sequence', bitOrder: 'lsb-first', skip: 1, take: 1 };
    expect(listOf('0xff 0xc1 0x00', options)).toEqual([1, 0, 0, 0, 0, 0, 1, 1]);
  });

  test('are unknown in all their bits if a digit is', () => {
    expect(listOf('// hex\na\nx\n', { holds: 'sequence' })).toEqual([
      1,
      0,
      1,
      0,
      NaN,
      NaN,
      NaN,
      NaN,
    ]);
    expect(listOf('0101\n01x1', { holds: 'sequence' })).toEqual([0, 1, 0, 1, 0, 1, NaN, 1]);
  });

  test("may be soft values in two's complement, which is a question", () => {
    const soft = BITS.slice(0, 64).map((bit, i) => (1 - 2 * bit) * (1 + ((7 * i) % 15)));
    for (const [radix, digits] of [
      [2, 6],
      [16, 2],
    ]) {
      const file = lines(
        soft.map((value) =>
          (value & (radix === 2 ? 63 : 255)).toString(radix).padStart(digits, '0'),
        ),
      );
      const [choice] = choicesOf(() => listOf(file, { holds: 'sequence' }));
      expect(listOf(file, { holds: 'sequence', ...optionsOf(choice) })).toEqual(soft);
    }
  });

  test('that are a table are refused as one, at once', () => {
    expect(() =>
      listOf(exportFile('lte-turbo?length=1056', { format: 'memh' }), { holds: 'sequence' }),
    ).toThrow(/as a table does/);
    expect(() => listOf(BITS.join(''))).toThrow(/one number/);
  });
});

describe('a file with several readings', () => {
  test.each([
    [
      'blocks',
      '5,3\n-2,7',
      { 'decimalMark=comma': [5.3, -2.7], 'signal=1': [5, -2], 'signal=2': [3, 7] },
    ],
    ['blocks', '"1,250"\n7', { 'decimalMark=point': [1250, 7], 'decimalMark=comma': [1.25, 7] }],
    ['table', 'x\n1\n0', { 'header=false': [NaN, 1, 0], 'header=true': [1, 0] }],
    ['table', 'a,valid\n1,1\n7,0\n0,1', { 'when=valid=1': [1, 0], 'when=all': [1, 7, 0] }],
    ['table', 'a,valid_n\n1,0\n7,1\n0,0', { 'when=valid_n=0': [1, 0], 'when=all': [1, 7, 0] }],
    ['table', 'clk,a\n0,1\n1,1\n0,0\n1,0', { 'clock=clk': [1, 0], 'clock=none': [1, 1, 0, 0] }],
    ['table', 'a = [1 0];\nb = [0 1];', { 'signal=a': [1, 0], 'signal=b': [0, 1] }],
    [
      'table',
      'int m[2][2] = {{3, 0}, {1, 2}};',
      { 'matrixOrder=rows': [3, 0, 1, 2], 'matrixOrder=columns': [3, 1, 0, 2] },
    ],
    ['table', 'i,pi\n0,2\n1,0\n2,3\n4,1', { 'signal=pi': [2, 0, 3, 1] }],
    ['real', '0011\n1101\n0001', { 'signed=true': [3, -3, 1], 'signed=false': [3, 13, 1] }],
    [
      'table',
      '# name: a\n# type: range\n1 2 1\n# name: b\n# type: range\n2 1 -1',
      { 'signal=a': [1, 2], 'signal=b': [2, 1] },
    ],
  ])('for %s, %j, has choices that each settle it', (holds, file, readings) => {
    expect(choicesOf(() => listOf(file, { holds }))).toEqual(Object.keys(readings));
    for (const [choice, values] of Object.entries(readings)) {
      expect(listOf(file, { holds, ...optionsOf(choice) })).toEqual(values);
    }
  });
});

test.each([
  ['im,re\n1,2\n3,4', [2, 1, 4, 3]],
  ['Q,I\n1,0\n3,1', [0, 1, 1, 3]],
  ['index,re\n0,5\n1,7', [5, 0, 7, 0]],
  ['# imag real\n1 2\n3 4', [2, 1, 4, 3]],
])('the header of %j decides which part is which', (file, expected) => {
  expect(listOf(file, { holds: 'complex' })).toEqual(expected);
});

describe('an unknown value', () => {
  test.each([
    'x\nx\n1\n0',
    ' x\n z\n 1\n 0',
    'addr=x\naddr=X\naddr=1\naddr=0',
    '0x1\nxxx\n001\n000',
    '0,x\n1,x\n2,1\n3,0',
  ])('keeps its place in %j', (file) => {
    expect(listOf(file, file.startsWith('0x') ? { radix: 16 } : {})).toEqual([NaN, NaN, 1, 0]);
  });

  test('is refused in data, with its line, unless it is skipped', () => {
    expect(() => listOf('data\nx\n1\n0', { holds: 'blocks' })).toThrow(
      /^Line 2 has an unknown value/,
    );
    expect(listOf('data\nx\n1\n0', { holds: 'blocks', skip: 1 })).toEqual([1, 0]);
  });
});

test('read says what was taken, and all that was not', () => {
  const file = lines(
    'Bench 3',
    'i,addr,gain,valid,note',
    '0,1,5,1,a',
    '# 1,9,5,1,b',
    '1,7,5,0,c',
    '2,0,5,1,d',
  );
  const { read, placeOf } = readCapture(file, { signal: 'addr', when: 'valid=1' });
  expect(read).toEqual({
    format: 'csv',
    count: 2,
    signal: 'addr',
    signals: ['i', 'addr', 'gain', 'valid', 'note'],
    radix: 10,
    ignored: [
      '1 line above the data, from line 1 ("Bench 3"): titles.',
      '1 line, from line 4: comments.',
      '1 sample of table without valid=1.',
      'i: it numbers the rows.',
      'note: it holds no list of numbers.',
      'gain: not selected.',
    ],
  });
  expect([0, 1, 2].map(placeOf)).toEqual([{ line: 3 }, { line: 6 }, {}]);
});

test('Windows-1252 is not Latin-1', () => {
  expect(readCapture(Buffer.from('\x80\x96\x9c\n1\n0', 'latin1')).read.signal).toBe('€–œ');
});

test.each([
  ['p = fliplr([0 1 2]);', /no line of numbers/],
  ['[2,83\n-2,98]', /^Line 2 has a number with no comma/],
  ['t = [0 1 2];\nt(2) = 3;', /^Line 2 changes "t"/],
  ['t = [0, 1, 2]\nt.reverse()', /^Line 2 changes "t"/],
  ['t = [0 1 2]; t = fliplr(t);', /^Line 1 changes "t"/],
  ['addr=0\naddr=??\naddr=1', /^Line 2 has "\?\?"/],
  ['WIDTH=1; DATA_RADIX=UNS; CONTENT BEGIN\n0: 1;\n1: 2;\nEND;', /^Line 3 .*WIDTH=1/],
  ['p = [0 1 2] * 2;', /code is not run/],
  ['int p[] = {0, 1, N - 1};', /^Line 1 has "N"/],
  ['int p[] = {0,\n#if A\n1,\n#endif\n2};', /^Line 2 has "#if"/],
  ['[   0    1    2 ...   97   98   99]', /^Line 1 has "..."/],
  ['p = [0 1 2', /never closed/],
  ['pi[0]=1\npi[2]=0\npi[1]=2', /^Line 2 breaks the count/],
  ['1\n\n4\n\n0 1 2', /AFF3CT/],
  ['DATA_RADIX=HEX; CONTENT BEGIN\n0:1;\n1:0', /^Line 3 has "1:0"/],
  ['memory_initialization_radix=10;\nmemory_initialization_vector=1;\n0;', /more words follow/],
  [' Columns 1 through 3\n 1 2 0\n Columns 5 and 6\n 4 3', /^Line 3 starts columns/],
  ['p =\n 1.0e+05 *\n 0.0001 1.2345', /rounded/],
  ['00000000: 0100 0000  ....\n00000010: 0000 0000  ....', /^Line 2 has an offset/],
])('%j is refused, and not read in part', (file, detail) => {
  expect(() => listOf(file)).toThrow(detail);
});

test.each([
  ['\x89HDF\r\n\x1a\n', /HDF5.*numpy.save/],
  ['MATLAB 7.3 MAT-file', /7\.3.*-v7/],
  ['\x80\x04\x95\x0b\0\0\0\0\0\0\0]\x94', /pickle/],
  ['\x80\x02]q\0(K\x01', /pickle/],
  ['Octave-1-L\0', /Octave's binary/],
  ['\0\0\0\0\0\0\0\x01\x49', /FST.*fst2vcd/],
  ['\x01\x02 ModelSim SE \0', /WLF.*wlf2vcd/],
])('%j is refused by name, and never taken for bits', (start, detail) => {
  const file = Buffer.from(start.padEnd(64, '\0'), 'latin1');
  for (const options of [{}, { elementBits: 1 }]) {
    expect(() => listOf(file, { holds: 'sequence', type: RAW, ...options })).toThrow(detail);
  }
  expect(listOf(file, { holds: 'sequence', inputFormat: 'bin', elementBits: 1 })).toHaveLength(512);
});

describe('an archive', () => {
  const text = Buffer.from('1\n0\n'.repeat(250));
  const limitedTo = (bodyBytes) => ({ limits: { ...DEFAULT_LIMITS, bodyBytes } });

  test.each([
    ['gzip', gzipSync(text)],
    ['zip', zipSync({ 'a.txt': text })],
  ])('(%s) is refused once it unpacks past the limit, or if it is damaged', (_kind, file) => {
    expect(listOf(file, limitedTo(1000))).toHaveLength(500);
    expect(() => listOf(file, limitedTo(999))).toThrow(
      expect.objectContaining({ kind: 'too-large' }),
    );
    expect(() => listOf(file.subarray(0, -9))).toThrow(/damaged or cut short/);
  });

  test('has a limit for all its files together, and a checksum for each', () => {
    const archive = zipSync({ a: text, b: text, 'folder/': new Uint8Array(0) }, { level: 0 });
    expect([...unzip(archive, 2000).keys()]).toEqual(['a', 'b']);
    expect(() => unzip(archive, 1999)).toThrow(/more than 1999 bytes/);
    expect(() => unzip(archive.with(100, 0x32), 2000)).toThrow(/"a" in the archive is damaged/);
  });
});

test.each([
  ['1\n0', { signal: 'addr' }, 'signal'],
  ['1\n0', { edge: 'falling' }, 'edge'],
  ['1\n0', { wordBits: 4 }, 'wordBits'],
  ['1\n0', { skip: 2 }, 'skip'],
  ['1\n0', { take: 3 }, 'take'],
  ['[1,0]', { radix: 16 }, 'radix'],
  ['a,b\n1,0\n0,1', { inputSignal: 'a' }, 'outputSignal'],
  ['a,b\n1,0\n0,1', { signal: 'a', when: 'b=7' }, 'when'],
])('%j refuses the option %j that it cannot honour', (file, options, parameter) => {
  expect(() => readCapture(file, options)).toThrow(
    expect.objectContaining({ kind: 'conflict', parameter }),
  );
});

describe('what a device should have given is never read in place of what it gave', () => {
  const beside = (header, row) => lines(header, TABLE.map(row));

  test.each([
    beside('addr,expected', (entry, i) => `${i},${entry}`),
    beside('expected,seen', (entry, i) => `${entry},${i}`),
    beside(',addr', (entry, i) => `${entry},${i}`),
    ...['x', 'UUUU', 'nan', '', 'ERR'].map((cell) =>
      beside('got,exp', (entry) => `${cell},${entry}`),
    ),
    beside('a,b', (entry) => `x,${entry}`),
    beside('seen,golden', (entry) => `-,${entry}`),
    ...['table,got', 'value,dut_out', 'data,captured', 'table,result'].map((header) =>
      beside(header, (entry, i) => `${entry},${i}`),
    ),
    ...['x', 'nan', '', '??'].map((cell) => beside([], (entry) => `got=${cell} exp=${entry}`)),
  ])('(%#)', (file) => {
    expect(choicesOf(() => listOf(file))[0]).not.toMatch(/exp|golden|table|value|data/);
  });

  test('but a list is read beside a column of words', () => {
    expect(listOf(beside('value,result', (entry) => `${entry},PASS`))).toEqual(TABLE);
  });

  test("but a memory's data is read beside its addresses", () => {
    expect(listOf(beside('addr,data', (entry, i) => `${i},${entry}`))).toEqual(TABLE);
  });
});

test.each([
  ['ff\n7f\n', [255, 127]],
  ['\u22121\n2\n'.repeat(3), [-1, 2, -1, 2, -1, 2]],
  ['int8_t x[] = {0xff, 0x01};', [-1, 1]],
  ['t = [0, 1] + 1;', [1, 2]],
  ['constexpr std::array<int, 2> t{{1, 0}};', [1, 0]],
  ['0    5\n1    7\n2    9\ndtype: int64', [5, 7, 9]],
  [
    '// memory data file\n// format=mti addressradix=d dataradix=h\n 0: 0a 0b\n 2: 10',
    [10, 11, 16],
  ],
])('%j is text, even if it is labelled as raw bytes', (file, expected) => {
  expect(listOf(file, { holds: 'blocks', type: RAW })).toEqual(expected);
});

describe('an array is read as it is declared', () => {
  test.each([
    ["logic [1:0] t [0:2] = '{1, 2, 0};", [1, 2, 0]],
    ["logic [1:0] t [3] = '{1, 2, 0};", [1, 2, 0]],
    ["localparam logic [1:0] t [2:0] = '{1, 2, 0};", [0, 2, 1]],
    ["int t [N-1:0] = '{1, 2, 0};", [0, 2, 1]],
    ["logic [2:0][1:0] t = {2'd1, 2'd2, 2'd0};", [0, 2, 1]],
    ["logic [0:2][1:0] t = {2'd1, 2'd2, 2'd0};", [1, 2, 0]],
    ['type rom is array (0 to 2) of integer;\nconstant t : rom := (1, 2, 0);', [1, 2, 0]],
    ['type rom is array (2 downto 0) of integer;\nconstant t : rom := (1, 2, 0);', [0, 2, 1]],
    ['constant t : integer_vector(2 downto 0) := (1, 2, 0);', [0, 2, 1]],
    ['const uint8_t t[] = {255, 0, 1};', [255, 0, 1]],
    ['int bytes[] = {256, 0, 1};', [256, 0, 1]],
  ])('%s', (file, expected) => {
    expect(listOf(file)).toEqual(expected);
  });

  test.each([
    ['const uint8_t t[] = {0, 256, 1};', /"256", which does not fit the 8 bits/],
    ['t = uint8([0, 256, 1]);', /"256", which does not fit the 8 bits/],
    ['t = np.array([0, 70000, 1], dtype=np.uint16)', /"70000", which does not fit the 16 bits/],
    ["logic [1:0] t [0:2] = '{0, 4, 1};", /"4", which does not fit the 2 bits/],
    ["int t [0:2] = '{2'd0, 2'd4, 2'd1};", /"2'd4", which does not fit its 2 bits/],
  ])('%s is refused', (file, detail) => {
    expect(() => listOf(file)).toThrow(detail);
  });
});

test.each(['ns: addr = ', 'ns INFO: addr=', 'ns: addr: '])('a log may have "10 %s5"', (words) => {
  expect(listOf(lines(TABLE.map((entry, i) => `${10 * i} ${words}${entry}`)))).toEqual(TABLE);
});

test('rows whose labels count down are a question', () => {
  const file = lines(TABLE.map((entry, i) => `${i}: ${entry}`).reverse());
  expect(choicesOf(() => listOf(file))).toEqual(['signal=2']);
});

test('a table of bytes is read from its hex dump', () => {
  expect(listOf('00000000: 0301 0400 0502                           ......\n')).toEqual([
    3, 1, 4, 0, 5, 2,
  ]);
});

test('a block of a few bytes is not taken for a comment', () => {
  const block = Buffer.from('#12\xa5A', 'latin1');
  expect(listOf(block, { holds: 'sequence' }).join('')).toBe('1010010101000001');
});

test('a file as long as the packed bits is those bits, unless it is plain ASCII', () => {
  const read = (file, length) => listOf(file, { holds: 'sequence', length }).join('');
  expect(read('101\n', 32)).toBe('101');
  expect(read('[1,0]', 40)).toBe('10');
  expect(read(Buffer.from('\xa5A', 'latin1'), 16)).toBe('1010010101000001');
});
