import { describe, expect, test } from 'vitest';
import { FORM, listOf, listsOf } from './support.ts';

const TABLE = [2, 0, 10, 3, 1];
const indexed = (values, separator, start = 0) =>
  values.map((value, i) => `${start + i}${separator}${value}`).join('\n');

describe('a table of words with only 0 and 1', () => {
  test.each([
    ['address\n010\n000\n011\n001\n', [2, 0, 3, 1]],
    ['000\n010\n001\n002\n', [0, 10, 1, 2]],
    ['0\n10\n1\n11\n', [0, 2, 1, 3]],
    ['10\n11\n', [10, 11]],
  ])('is binary only where decimal makes no sense: %j', (file, table) => {
    expect(listOf(file)).toEqual(table);
  });
});

test.each([' (1.0e+00+2.0e+00j)\n (3.0e+00-4.0e+00j)\n', '1+2i,3-4i\n'])(
  'complex numbers such as %j are read as complex, and only so',
  (file) => {
    expect(listOf(file, { holds: 'complex' })).toEqual([1, 2, 3, -4]);
    expect(() => listOf(file, { holds: 'real' })).toThrow(/^Line 1 .*dataType=complex/);
  },
);

describe('a table', () => {
  const column = TABLE.join('\n');

  test.each([
    ...[',', ', ', ';', '; ', '\t', ' ', '   ', '|', '\n', '\r\n', '\r', '\n\n', ',\n', ';\n'].map(
      (separator) => TABLE.join(separator),
    ),
    `\ufeff${column}\n`,
    `${column}\r\n\x1a`,
    '2,0,10,3,1,',
    '"2","0","10","3","1"',
    '2,,\n0,,\n,,\n10,,\n3,,\n1,,',
    ',2\n,0\n,10\n,3\n,1',
    `table\n${column}`,
    `"x"\n${column}`,
    `Bench 3, run 7\n2026-01-05\n\nLength: 5\nindices\n${column}`,
    `5 entries from the FPGA\n${column}`,
    `[Capture]\nlength=5\n${column}`,
    `length=5\n${column}`,
    '# a\n% b\n// c\n; see me\n2 # first\n0\n  # d\n10 // e\n3 % f\n1',
    '# name: t\n# type: matrix\n# rows: 1\n# columns: 5\n 2 0 10 3 1\n\n\n',
    '   2.000e+00   0.000e+00   1.000e+01   3.000e+00   1.000e+00',
    '2,000E+00\n0,000E+00\n1,000E+01\n3,000E+00\n1,000E+00',
    '2,0\n0,0\n10,0\n3,0\n1,0',
    '2,0;0,0;10,0;3,0;1,0',
    '2.000\n0.000\n10.000\n3.000\n1.000',
    '0x2 0x0 0xA 0b11 +1',
    '02\n00\n10\n03\n01',
    ...[',', ';', '\t', ' ', ', '].map((separator) => indexed(TABLE, separator)),
    indexed(TABLE, ',', 1),
    `i,pi\n${indexed(TABLE, ',')}`,
    `Model,MSO\nRecord Length,5\ni,pi\n${indexed(TABLE, ',')}`,
    `,0\n${indexed(TABLE, ',')}`,
    `sep=;\nIndex;Wert\n${indexed(TABLE, ';')}`,
    `index,value\n${indexed(TABLE, ',', 100)}`,
    'time,Table,note\n9:00:01,2,"a, b"\n9:00:02,0\n9:00:03,10,ok\n9:00:04,3,\n9:00:05,1,x y',
    'table,2,0,10,3,1',
    'the table of my bench\n2 0 10 3 1',
    `Report\n""\nv\n${column}`,
    'pi,n,note\n2,1,ok\n0,2\n10,3,ok\n3,4,\n1,5,ok',
    '2 0 10 3\n1',
    '[ 2  0 10\n  3  1]',
    '// hex\n2 0 A\n@3 3 1',
    '// 0x00000000\n02\n00\n0a\n03\n01\n',
  ])('is read from %j', (file) => {
    expect(listOf(file)).toEqual(TABLE);
  });

  const text = `Größe\r\n${TABLE.join('\r\n')}\r\n`;
  test.each([
    ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('is read from %s', (_encoding, file) => {
    expect(listOf(file, { type: 'text/csv' })).toEqual(TABLE);
  });

  test('is read from below a row that numbers it', () => {
    expect(listOf('0,1,2,3\n2,0,3,1')).toEqual([2, 0, 3, 1]);
  });

  test.each([
    ['xxx\n0\n1', [NaN, 0, 1]],
    ['\uff0d\uff12\n0\n1', [-2, 0, 1]],
    ['pos,pi\n\uff10,2\n1,0\n2,1', [2, 0, 1]],
    ['(2)\n1-\n0', [-2, -1, 0]],
    ['```csv\ni,pi\n0,1\n1,0\n```', [1, 0]],
    ['// saved\n{"table": [1, 0,],}', [1, 0]],
    ['i,pi\n0,1\n1,0\nTotal,1\n', [1, 0]],
    [',day,pi,note\n0,2026-01-01 09:00,1,a; b\n1,2026-01-02 09:00,0,"#1, ""c""\nd"', [1, 0]],
    ['999\n"1,251"\n3', [999, 1251, 3]],
    ['002\n000\n00a', [2, 0, 10]],
    ['// 0x00000000\n10\n00\n01', [2, 0, 1]],
    ['// hex\n1\n@3\n0', [1, NaN, NaN, 0]],
    ['1\n3\n2\n0\n1', [2, 0, 1]],
    ['# type: double_range\n0 6 2', [0, 2, 4, 6]],
  ])('%j is %j', (file, table) => {
    expect(listOf(file)).toEqual(table);
  });

  test('may be two named columns', () => {
    const lists = listsOf('n,Output,Input\n0,5,7\n1,7,5', ['table', 'input', 'output']);
    expect(lists).toEqual({ input: [7, 5], output: [5, 7] });
  });

  test.each([
    ['2\n0\nten\n3', /^Line 3 has "ten"/],
    ['title\r\n\r\n2\r\n1O', /^Line 4 has "1O"/],
    ['2O\n0\n1', /^Line 1 has "2O"/],
    ['NaN\n0\n1', /^Line 1 has "NaN"/],
    ['0,NaN\n1,0\n2,1', /^Line 1 has "NaN"/],
    ['2\n#N/A\n1', /^Line 2 has "#N\/A"/],
    ['2\n""\n1', /^Line 2 has an empty cell/],
    ['v\n""\n1\n0', /^Line 2 has an empty cell/],
    ['about 2\n0\n1', /^Line 1 has "about"/],

    ['about 0,2\n1,0\n2,1', /^Line 1 has "about 0"/],
    ['O;2\n1;0\n2;1', /^Line 1 has "O"/],
    ['O 2\n1 0\n2 1', /^Line 1 has "O"/],

    ['position,index\nzero,2\n1,0\n2,1', /^Line 2 has "zero"/],
    ['n,pi\n0,\n1,\n2,', /^Line 2 has an empty cell/],
    ['n,pi\n0,NaN\n1,NaN', /^Line 2 has "NaN"/],
    ['Interleaver table\n0 2\n1 0\n2 3\n4 1', /^Line 5 breaks the count/],
    ['i,value\n0,none\n1,0\n2,1', /^Line 2 has "none"/],
    ['note,value,gain\na,b,1\nc,0,1', /^Line 2 has "b"/],
    ['2,,1', /^Line 1 has an empty cell/],
    ['2\n0\n1\nTotal', /^Line 4 has "Total"/],
    ['1e999\n0', /^Line 1 has "1e999"/],
    ['1\n9007199254740993', /^Line 2 .*exactly/],
    ['0,2\n1,\n2,0', /^Line 2 has 1 cell, but the lines above have 2/],
    ['0,2\n1,0\n2,4\n4,1', /^Line 4 breaks the count/],
    ['index,value\n1,2\n0,0\n2,1', /^Line 3 breaks the count/],
    ['2,5\n0,4\n1,3', /the columns 1 and 2/],
    ['0 1 2 3\n4 5 6 7', /2 rows of 4 columns/],
    ['999\n1.000\n3', /^Line 2 has "1.000", which may/],
    ['999\n1 251\n3', /^Line 2 has 2 cells/],
    ['a\n0\n1', /^Line 1 .*radix=16/],
    ['no numbers here', /no line of numbers/],
    ['# only a comment', /no line of numbers/],
  ])('is refused as %j', (file, detail) => {
    expect(() => listOf(file)).toThrow(detail);
  });

  test('whose lines curl -d has joined is refused with the cure', () => {
    expect(() => listOf('201031', { type: FORM })).toThrow(/--data-binary/);
    expect(() => listOf('table201031', { type: FORM })).toThrow(/--data-binary/);
  });
});

describe('a sequence', () => {
  const read = (file) => listOf(file, { holds: 'sequence' });
  const BITS = [1, 1, 0, 1, 0, 0, 1, 0];

  test.each([
    '11010010',
    '"11010010"',
    '1101 0010\n',
    '1101_0010',
    '1101,0010',
    '// hex\nd2',
    'bits\r\n# run 2\r\n110\r\n10\r\n010 // end\r\n',
    '1 1 0 1 0 0 1 0',
    'True\nTrue\nFalse\nTRUE\nfalse\nFalse\nTrue\nFalse',
    indexed(BITS, ','),
    BITS.map((bit) => `${bit},00`).join('\n'),
  ])('is read from %j', (file) => {
    expect(read(file)).toEqual(BITS);
  });

  test.each([
    '0,5\n-1,25\n2\n0,75',
    '0,5;-1,25;2;0,75',
    '0,5 -1,25 2 0,75',
    '0,5\t-1,25\t2\t0,75',
    '"0,5","-1,25","2","0,75"',
    'n;llr\n1;0,5\n2;-1,25\n3;2\n4;0,75',
    '0.5, \u22121.25, +2., .75',
  ])('of soft values is read from %j', (file) => {
    expect(read(file)).toEqual([0.5, -1.25, 2, 0.75]);
  });

  test('of whole soft values is no run of bits', () => {
    expect(read('10 -11 1 100')).toEqual([10, -11, 1, 100]);
  });

  test.each([
    ['10 11 1 100', /^Line 1 .*run of bits or one number/],
    ['x\n0\n1', /^Line 1 has "x"/],
    ['0,1\n1,1\n1,0', /^Line 1 has "0,1", which may be one number with a decimal comma, or two/],
    ['0.5;1,5', /^Line 1 .*one decimal mark/],
  ])('is refused as %j', (file, detail) => {
    expect(() => read(file)).toThrow(detail);
  });
});

describe('data', () => {
  test.each([
    ['blocks', '0101', [0, 1, 0, 1]],
    ['blocks', '10 11 1000', [10, 11, 1000]],
    ['blocks', '0,10\n1,20\n2,5', [10, 20, 5]],
    ['blocks', 'data\n0,5\n1,5\n2,5', [0.5, 1.5, 2.5]],
    ['blocks', '1e300 1.234', [1e300, 1.234]],
    ['real', '10', [10]],
    ['complex', '1,2\n-3,4', [1, 2, -3, 4]],
    ['complex', 'n;I;Q\n0;0,5;1\n1;2;-3', [0.5, 1, 2, -3]],
  ])('for %s is read from %j', (holds, file, expected) => {
    expect(listOf(file, { holds })).toEqual(expected);
  });

  test.each(['0,5\n1,5\n2,5', '5,3\n2,7', '1,2\n3,4\n5'])('is refused as %j', (file) => {
    expect(() => listOf(file, { holds: 'blocks' })).toThrow(/^Line 1 .*decimal comma, or two/);
  });
});
