import { describe, expect, test } from 'vitest';
import { decodeLists } from '../../../src/api/uploads.ts';
import { DEFAULT_LIMITS } from '../../../src/schema/limits.ts';
import { useService } from '../../support/service.ts';
import { asBody, FORM, listOf, listsOf, MULTIPART, multipart, plain, RAW } from './support.ts';

const PAIR = ['table', 'input', 'output'];

function npy(descr, shape, hex) {
  const header = `{'descr': '${descr}', 'fortran_order': False, 'shape': ${shape}, }\n`;
  const head = Buffer.from(
    `\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`,
    'latin1',
  );
  return Buffer.concat([head, Buffer.from(hex, 'hex')]);
}

describe('JSON', () => {
  test.each(['application/json', FORM, 'text/plain; charset=utf-8', RAW, ''])(
    'is read with the label %j',
    (type) => {
      expect(listOf('{"table": [2, 0, 1]}', { type })).toEqual([2, 0, 1]);
    },
  );

  test.each([
    '[2,0,1]',
    '\ufeff\r\n {"TABLE":[2.0,0,1e0]}',
    '[[2],[0],[1]]',
    '{"table":[\n[\n2\n],\n[0],[1]]}',
    '{"table":[[2,0,1]]}',
    '{"table":["2"," 0","0x1"]}',
    '{"table":"2,0,1"}',
    '%7B%22table%22%3A+%5B2%2C0%2C1%5D%7D',
  ])('is read as %j', (body) => {
    expect(listOf(body)).toEqual([2, 0, 1]);
  });

  test('may have a scalar for a list of one, and null for a field left out', () => {
    expect(listsOf('{"table":null,"Input":7,"out_put":[7]}', PAIR)).toEqual({
      input: [7],
      output: [7],
    });
  });

  test('may have an empty list for a field left out', () => {
    expect(listsOf('{"table":[0],"input":[],"output":[]}', PAIR)).toEqual({ table: [0] });
  });

  test.each([
    ['sequence', '{"values":[true,false]}', [1, 0]],
    ['sequence', '{"values":"0110"}', [0, 1, 1, 0]],
    ['complex', '[[1,2],[3,4]]', [1, 2, 3, 4]],
    ['blocks', '{"data":[1e300,100000000000000000000]}', [1e300, 1e20]],
  ])('for %s is read as %s', (holds, body, expected) => {
    expect(listOf(body, { holds })).toEqual(expected);
  });

  test.each([
    ['', /body is empty/],
    ['[]', /table is empty/],
    ['{"table":[]}', /table is empty/],
    ['{"tabel":[0]}', /no field "tabel". Did you mean table/],
    ['{"__proto__":[0]}', /no field "__proto__"/],
    ['{"table":[0],"Table":[0]}', /given twice/],
    ['{"table":[0,null]}', /table\[1\] must be a finite number, but it is null/],
    ['{"table":[0,true]}', /table\[1\]/],
    ['{"table":[0,1e999]}', /table\[1\]/],
    ['{"table":[0,""]}', /table\[1\]/],
    ['{"table":{"0":1}}', /an object/],
    ['[0,,1]', /table\[1\]/],
    ['[0 1;2 3]', /order of a matrix/],
    ['[[0,1],[2,3]]', /order of a matrix/],
    ['[[0],[]]', /table\[1\]/],
    ['[[ ]]', /table/],
    ['{"table":[9007199254740993]}', /would be rounded/],
    ['{"table": [0,\n1,\n2, 3, 4, NaN, 5, 6, 7, 8]}', /line 3, near "NaN.*no NaN/],
    ['{table:[0]}', /line 1, near "table.*double quotes/],
    ['{"table":[0,\n1', /line 2/],
  ])('is refused as %j', (body, detail) => {
    expect(() => listOf(body)).toThrow(detail);
  });

  test('may be nested 16 deep, and brackets in a string do not count', () => {
    const nested = (depth) =>
      `{"family":"\\"${'['.repeat(20)}","indices":[0],"parameters":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
    expect(listOf(nested(16))).toEqual([0]);
    expect(() => listOf(nested(17))).toThrow(/nested more than 16 deep/);
  });

  test('may be a column of more than a million rows', () => {
    expect(listOf(`[${'[1],'.repeat(1_000_000)}[1]]`)).toHaveLength(1_000_001);
    expect(() => listOf(`[${'{},'.repeat(999_999)}{}]`)).toThrow(/table\[0\]/);
  });
});

describe('a form', () => {
  test.each([
    'data=1,2.5,1e+06',
    'DATA=1%2C2.5%2C1e%2B06%2C',
    'data=1+2.5+1e+06',
    'data=1%20%202.5%20%201000000',
    'data=%5B1%202.5%201000000%5D',
    'data=%5B1%3B2.5%3B1000000%5D',
    'data=[1,2.5,1e6]',
    'data=1&data=2.5&data=1e6',
    'data%5B%5D=1&data[]=2.5&data[]=1e6',
    'data=llr%0D%0A1%0D%0A2%2C5%0D%0A1e6',
  ])('is read as %s', (body) => {
    expect(listOf(body, { holds: 'blocks', type: FORM })).toEqual([1, 2.5, 1e6]);
  });

  test('may have two lists', () => {
    expect(listsOf('input=011&output=[true false]', PAIR)).toEqual({
      input: [0, 1, 1],
      output: [1, 0],
    });
    expect(listsOf('input=5,7&output=7,5', PAIR)).toEqual({ input: [5, 7], output: [7, 5] });
  });

  test.each([
    ['table=0,1&length=2', /no field "length".*go in the query/],
    ['table=', /no line of numbers/],
    ['table=0&table=&table=1', /table\[1\]/],
    ['table=%zz', /table/],
  ])('is refused as %s', (body, detail) => {
    expect(() => listOf(body, { type: FORM })).toThrow(detail);
  });

  const expected = { content: 'table', options: {}, limits: DEFAULT_LIMITS };
  const decode = async (form) => plain(await decodeLists(asBody(form, MULTIPART), PAIR, expected));
  const read = (...parts) => decode(multipart(...parts));

  test('may hold files', async () => {
    expect(await read(['name="file"; filename="t.csv"', '1\r\n0\r\n'])).toEqual({ table: [1, 0] });
    expect(
      await read(
        ['name=input', '5,7'],
        ['name="output"; filename="o"', npy('|u1', '(2,)', '0705')],
      ),
    ).toEqual({ input: [5, 7], output: [7, 5] });
    await expect(read(['name="seed"', '1'])).rejects.toThrow(/no field "seed"/);
    await expect(read(['name=table', '0'], ['name=table', '0'])).rejects.toThrow(/twice/);
  });

  test('may have a preamble, but must have its end', async () => {
    const form = multipart(['name="table"', '1,0']);
    expect(await decode(`This is a form.\r\n${form}`)).toEqual({ table: [1, 0] });
    await expect(decode('--Xy\r\nbroken')).rejects.toThrow(/no whole multipart/);
    await expect(decode(form.subarray(0, -9))).rejects.toThrow(/no whole multipart/);
  });
});

describe('a name that JSON repeats', () => {
  test('is refused, as a parser would keep only the last', () => {
    expect(() => listOf('{"table":[0,1], "table" :[1,0]}')).toThrow('"table" is given twice');
  });

  test('is fine as a value, or in another object', () => {
    const answer = '{"family":"family","parameters":{"length":1},"length":1,"indices":[0]}';
    expect(listOf(answer)).toEqual([0]);
  });
});

describe('a raw table without dtype', () => {
  const table = [2, 5, 7, 1, 0, 3, 4, 6];

  test.each([
    ['uint16', Uint16Array.from(table), 'Set dtype=uint16'],
    ['uint16', Uint16Array.from(table.with(3, 999)), 'Set dtype=uint16'],
    ['float64', Float64Array.from(table, (entry) => entry + 1), 'Set dtype=float64'],
    ['int64', BigInt64Array.from(table, BigInt), 'Send it as .npy'],
    ['float32', Float32Array.from(table), 'Send it as .npy'],
    ['uint8', Uint8Array.from(table), 'Send it as .npy'],
  ])('is refused if it is plainly of %s', (type, { buffer }, advice) => {
    expect(() => listOf(buffer, { type: RAW })).toThrow(`${type} values, not of uint32. ${advice}`);
  });

  test('is read as uint32 otherwise, and whenever the caller says so', () => {
    expect(listOf(Uint32Array.from(table).buffer, { type: RAW })).toEqual(table);
    const { buffer } = Uint16Array.from(table);
    expect(listOf(buffer, { type: RAW, dtype: 'uint32' })).toEqual([...new Uint32Array(buffer)]);
  });
});

describe('raw bytes', () => {
  const read = (hex, options) => listOf(Buffer.from(hex, 'hex'), { type: RAW, ...options });

  test.each([
    ['0100000000010000', {}, [1, 256]],
    ['0100000000010000', { type: '' }, [1, 256]],
    ['00010100', { dtype: 'uint16', byteOrder: 'big', type: FORM }, [1, 256]],
    ['30003100320033003400', { dtype: 'uint16' }, [48, 49, 50, 51, 52]],
    ['ffffffff', { dtype: 'int32' }, [-1]],
    ['c1', { holds: 'sequence' }, [1, 1, 0, 0, 0, 0, 0, 1]],
    ['c1', { holds: 'sequence', bitOrder: 'lsb-first' }, [1, 0, 0, 0, 0, 0, 1, 1]],
    ['31', { holds: 'sequence' }, [0, 0, 1, 1, 0, 0, 0, 1]],
    ['807f', { holds: 'sequence', elementBits: 8 }, [-128, 127]],
    ['807f', { holds: 'real' }, [-128, 127]],
  ])('%s with %j', (hex, options, expected) => {
    expect(read(hex, options)).toEqual(expected);
  });

  test.each([
    ['010000000000', {}, /6 bytes.*Send 4 or 8 bytes, or set dtype/],
    ['000000000000f87f', { dtype: 'float64' }, /table\[0\].*NaN/],
    ['0100000000010000', { type: FORM }, /Content-Type: application\/octet-stream/],
    [
      '01',
      { holds: 'sequence', elementBits: 8, bitOrder: 'msb-first' },
      /bitOrder=msb-first does not apply/,
    ],
    ['01', { holds: 'real', elementBits: 1 }, /dataType=bits/],
    ['504b030414000000', {}, /zip archive/],
  ])('%s with %j are refused', (hex, options, detail) => {
    expect(() => read(hex, options)).toThrow(detail);
  });

  test('have options that text does not take', () => {
    expect(() => listOf('[0,1]', { dtype: 'uint32' })).toThrow(
      expect.objectContaining({ kind: 'conflict', parameter: 'dtype' }),
    );
  });

  test('are text where they plainly are', () => {
    expect(listOf('2\n0\n1\n3\n', { type: RAW })).toEqual([2, 0, 1, 3]);
    expect(() => listOf('2\n0\n1\n3\nx 1\n', { type: RAW })).toThrow(/Line 5.*set dtype/);
  });
});

describe('.npy', () => {
  test.each([
    ['<i8', '(2,)', 'ffffffffffffffff0200000000000000', {}, [-1, 2]],
    ['>i2', '(1, 2)', 'ffff0002', { byteOrder: 'big' }, [-1, 2]],
    ['<f4', '()', '0000c03f', {}, [1.5]],
    ['|b1', '(2, 1)', '0100', { holds: 'sequence' }, [1, 0]],
    ['|u1', '(1,)', '81', { holds: 'sequence', elementBits: 1 }, [1, 0, 0, 0, 0, 0, 0, 1]],
    ['<c8', '(1,)', '0000803f000000c0', { holds: 'complex' }, [1, -2]],
  ])('of %s %s is read', (descr, shape, hex, options, expected) => {
    expect(listOf(npy(descr, shape, hex), { type: RAW, ...options })).toEqual(expected);
  });

  test.each([
    ['|u1', '(2, 2)', '00010203', {}, /2 rows of 2 columns/],
    ['|u1', '(3,)', '0001', {}, /should have 3 bytes of data, and has 2/],
    ['|u1', '(0,)', '', {}, /empty/],
    ['|O', '(1,)', '00', {}, /type "O"/],
    ['<c8', '(1,)', '0000803f000000c0', {}, /dataType=complex/],
    ['<u8', '(1,)', '0100000000002000', {}, /past 2\^53-1/],
    ['<u2', '(1,)', '0000', { dtype: 'uint32' }, /dtype=uint32 does not apply/],
    ['|u1', '(1,)', '81', { holds: 'sequence' }, /Set elementBits=1/],
  ])('of %s %s is refused', (descr, shape, hex, options, detail) => {
    expect(() => listOf(npy(descr, shape, hex), options)).toThrow(detail);
  });
});

describe('the limit on values', () => {
  const limits = { ...DEFAULT_LIMITS, tableLength: 4, sequenceLength: 9 };
  const ones = (count) => new Array(count).fill(1);

  test.each([
    ['JSON', 4, {}, (count) => JSON.stringify({ table: ones(count) })],
    ['a bare list', 4, {}, (count) => JSON.stringify(ones(count))],
    ['a column', 4, {}, (count) => ones(count).join('\n')],
    ['memh', 4, {}, (count) => `// hex\n${ones(count).join('\n')}`],
    ['raw elements', 4, { type: RAW }, (count) => Buffer.alloc(4 * count)],
    ['a run', 9, { holds: 'sequence' }, (count) => '0'.repeat(count)],
    ['packed bytes', 2, { holds: 'sequence', type: RAW }, (count) => Buffer.alloc(count)],
    ['complex values', 18, { holds: 'complex' }, (count) => ones(count).join()],
  ])('holds for %s', (_kind, most, options, make) => {
    expect(listOf(make(most), { ...options, limits }).length).toBeGreaterThanOrEqual(most);
    expect(() => listOf(make(most + 1), { ...options, limits })).toThrow(/too many values/);
  });
});

describe("the service's own files", () => {
  const service = useService();
  const TABLE = '/v1/interleavers/cssi?length=300&seed=7';
  const BITS = '/v1/sequences/ieee80216m?idCell=1&length=64';
  const exported = (url, format) =>
    service.bytes(`${url.replace('?', '/export?')}&format=${format}`);

  describe.each([
    ['table', TABLE],
    ['sequence', BITS],
    ['sequence', `${BITS}&mapping=bipolar`],
  ])('%s %s', (holds, url) => {
    const own = holds === 'table' ? ['aff3ct'] : url === BITS ? ['dm-iqd'] : [];
    const formats = [
      'json',
      'bin',
      'ieee488',
      'csv',
      'npy',
      'memh',
      'mat',
      'coe',
      'mif',
      'c',
      ...own,
    ];
    test.each(formats)('comes back from %s', async (format) => {
      const answer = await service.json(url);
      const file = format === 'json' ? JSON.stringify(answer) : await exported(url, format);
      expect(listOf(file, { holds, type: RAW })).toEqual(answer.indices ?? answer.values);
    });
  });
});
