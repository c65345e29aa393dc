import { expect, test } from 'vitest';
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
