import { describe, expect, test } from 'vitest';
import { exportFile, pattern } from '../../../src/index.ts';
import { expectProblem, succeeded, useService } from '../../support/service.ts';
import { FORM, RAW } from './support.ts';

const service = useService({ MAX_TABLE_LENGTH: '100', MAX_SEQUENCE_LENGTH: '2000' });
const post = (url, type, body) =>
  service.http.post(`/v1/${url}`).set('content-type', type).send(body);
const APPLY = 'interleavers/cssi/apply?length=5&seed=1';
const SCRAMBLE = 'sequences/ieee80216m/apply?idCell=1';

test.each([
  [
    'interleavers/cssi/verify?length=5&seed=1',
    { table: [0, 1, 3, 4, 2] },
    'i;v\r\n1;0\r\n2;1\r\n3;3\r\n4;4\r\n5;2\r\n',
  ],
  ['interleavers/analysis', { table: [1, 3, 0, 2] }, '# mine\n1.0e+00 3.0e+00 0.0e+00 2.0e+00\n'],
  [APPLY, { data: [0.5, -1, 2, 3, 4] }, 'data=0.5,-1,2,3,4'],
  [SCRAMBLE, { data: [0, 1, 1, 0] }, '0110'],
  [
    'interleavers/cssi/plan?length=16&count=2',
    {
      cells: [
        { id: 'a', x: 0, y: 0.5 },
        { id: 'b', x: 1, y: 0 },
      ],
    },
    'Sites\r\nID;X;Y\r\na;0;0,5\r\nb;1;0\r\n',
  ],
])('%s answers a file as it does JSON', async (url, json, file) => {
  const { body } = succeeded(await post(url, 'application/json', JSON.stringify(json)));
  expect(succeeded(await post(url, FORM, file)).body).toEqual({
    ...body,
    ...(body.read && { read: expect.anything() }),
  });
});

test('apply takes raw bytes with the options of bin', async () => {
  const words = Buffer.from('0a000b000c000d000e00', 'hex');
  expect((await post(`${APPLY}&dtype=uint16`, RAW, words)).body.data).toEqual([10, 11, 13, 14, 12]);
  expect((await post(`${SCRAMBLE}&length=3`, RAW, Buffer.from([0x40]))).body.data).toEqual([
    1, 0, 1,
  ]);
  expectProblem(await post(`${APPLY}&dtype=uint16`, FORM, '1,2,3,4,5'), 422, {
    parameter: 'dtype',
  });
});

test('apply holds to a limit that a setting has lowered', async () => {
  const PRBS = 'sequences/prbs/apply';
  succeeded(await post(APPLY, FORM, '7,'.repeat(2000)));
  expectProblem(await post(APPLY, FORM, '7,'.repeat(2005)), 422, { detail: /at most 2000/ });
  succeeded(await post(`${PRBS}?order=7`, FORM, '0'.repeat(2000)));
  expectProblem(await post(`${PRBS}?order=7`, FORM, '0'.repeat(2001)), 422, {
    detail: /at most 2000/,
  });
  succeeded(await post(`${PRBS}/raw?order=7&dataType=int8`, RAW, Buffer.alloc(2000)));
  expectProblem(await post(`${PRBS}/raw?order=7&dataType=int8`, RAW, Buffer.alloc(2001)), 422, {
    detail: /at most 2000/,
  });
});

describe('a file of a kind that was once refused', () => {
  const roomy = useService();
  const send = (url, text, type = 'text/plain') =>
    roomy.http.post(`/v1/${url}`).type(type).send(text);
  const bytesOf = (reference) => Buffer.from(exportFile(reference));
  const turbo = (length) => [...pattern('lte-turbo', { length }).indices];

  test.each([
    [`const uint16_t order[2*60] =\n{\n${turbo(120).join(', ')}\n};\n`, 120, 'c'],
    [
      `1\n\n104\n\n${turbo(104)
        .join(' ')
        .replace(/(?:\d+ ){25}/g, '$&\n')}\n`,
      104,
      'aff3ct',
    ],
    [`perm = [${turbo(48).join(' ')}];\n`, 48, 'c'],
  ])('is identified as a table (%#)', async (file, length, format) => {
    const { candidates, read } = succeeded(await send('interleavers/identify', file)).body;
    expect(candidates[0]).toMatchObject({
      family: 'lte-turbo',
      parameters: { length },
      indexBase: 0,
      mismatches: 0,
    });
    expect(read.format).toBe(format);
  });

  test('is identified from hexadecimal text', async () => {
    const file = bytesOf('prbs?order=15&offset=1000&length=256').toString('hex');
    const { candidates } = succeeded(await send('sequences/identify', file)).body;
    expect(candidates[0]).toMatchObject({
      family: 'prbs',
      parameters: { order: 15, offset: 1000 },
      errors: 0,
    });
  });

  const byteList = Array.from(
    bytesOf('prbs?order=11&length=352'),
    (byte, i) => `0x${byte.toString(16).padStart(2, '0')}${i % 8 === 7 ? ',\n' : ', '}`,
  );
  const mif = Array.from(
    pattern('prbs?order=7').values,
    (bit, address) => `    ${address}  :  ${bit};\n`,
  );
  const coe = Array.from(pattern('block?rows=6&columns=8').indices, (entry) =>
    entry.toString(2).padStart(6, '0'),
  );

  test.each([
    ['sequences/prbs/verify?order=11', byteList.join('').slice(0, -2), 352],
    [
      'sequences/prbs/verify?order=7',
      `WIDTH=1;\nDEPTH=127;\nADDRESS_RADIX=UNS;\nDATA_RADIX=BIN;\nCONTENT BEGIN\n${mif.join('')}END;\n`,
      127,
    ],
    [
      'interleavers/block/verify?rows=6&columns=8',
      `memory_initialization_radix=2;\nmemory_initialization_vector=\n${coe.join(',\n')};\n`,
      48,
    ],
    ['sequences/prbs/verify?order=15', bytesOf('prbs?order=15&length=32'), 32, RAW],
    ['sequences/ieee80211a/verify?length=64', bytesOf('ieee80211a?length=64'), 64, RAW],
  ])('matches at %s', async (url, file, count, type) => {
    expect(succeeded(await send(url, file, type)).body).toMatchObject({
      match: true,
      read: { count },
    });
  });

  test('of signed words is a question, whose choice gives a match', async () => {
    const bits = pattern('prbs?order=23&length=2800').values.join('');
    const words = JSON.stringify(
      bits.match(/.{14}/g).map((word) => (Number.parseInt(word, 2) << 18) >> 18),
    );
    const url = 'sequences/prbs/verify?order=23';
    const { choices } = expectProblem(await send(url, words), 422);
    expect(choices).toEqual(['wordBits=14', 'mapping=bipolar']);
    expect(succeeded(await send(`${url}&${choices[0]}`, words)).body.match).toBe(true);
  });

  test('with an unknown value fails verify, and is refused by analysis and apply', async () => {
    const file = '# run\n  x\n  0\n  1\n';
    const { body } = succeeded(await send('interleavers/block/verify?rows=1&columns=2', file));
    expect(body).toMatchObject({ match: false, firstMismatch: { index: 0, line: 2 } });
    for (const url of ['interleavers/analysis', 'interleavers/block/apply?rows=1&columns=3']) {
      expectProblem(await send(url, file), 400, { detail: /^Line 2 has an unknown value/ });
    }
  });

  test('of JSON may not repeat a name in another spelling', async () => {
    expectProblem(await send('interleavers/analysis', '{"table":[0],"t\\u0061ble":[0]}'), 422, {
      detail: /given twice/,
    });
  });
});
