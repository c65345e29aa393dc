import { describe, expect, test } from 'vitest';
import { FORM, MULTIPART, multipart, RAW } from '../../formats/read/support.ts';
import { useService } from '../../support/service.ts';

const service = useService();

describe.each([
  '/v1/interleavers/block/apply/raw?rows=1&columns=1',
  '/v1/sequences/prbs/apply/raw?order=7',
])('%s', (url) => {
  const post = (content, type) =>
    fetch(service.url + url, { method: 'POST', body: content, headers: { 'Content-Type': type } });

  test('refuses a .npy file', async () => {
    const file = await service.bytes('/v1/sequences/prbs/export?order=7&format=npy');
    expect((await (await post(file, RAW)).json()).detail).toContain('array.tobytes()');
  });

  test.each([
    [multipart(['name="file"; filename="a.bin"', 'abc']), MULTIPART, '--data-binary'],
    ['{"data": [1, 0]}', FORM, 'Post it to /apply'],
    ['data=1%2C0', FORM, 'Post it to /apply'],
    ['[1,0]', 'application/json', 'Post it to /apply'],
    ['0.5\n-1.5\n', 'text/csv', 'Post it to /apply'],
  ])('refuses what is wrapped or written out: case %#', async (content, type, advice) => {
    const problem = await (await post(content, type)).json();
    expect(problem).toMatchObject({ status: 400, detail: expect.stringContaining(advice) });
  });

  test.each([
    ['{"data": [1, 0]}', RAW],
    ['123456789', FORM],
    ['1,2\0', 'application/json'],
  ])('takes %j, labelled %s, as bytes', async (content, type) => {
    const response = await post(content, type);
    expect([response.status, (await response.arrayBuffer()).byteLength]).toEqual([
      200,
      content.length,
    ]);
  });
});
