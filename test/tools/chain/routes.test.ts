import { describe, expect, test } from 'vitest';
import { range } from '../../support/patterns.ts';
import { expectProblem, succeeded, useService } from '../../support/service.ts';
import { bitsOfHex, IEEE_802_16 } from './examples.ts';

const service = useService();
const json = async (path, body) => succeeded(await service.post(path, body)).body;
const raw = async (path, bytes) =>
  succeeded(await service.post(path, Uint8Array.from(bytes)).responseType('blob'));

describe('a map', () => {
  const QUERY = 'baseGraph=2&liftingSize=2&fillerBits=12&bitsPerSymbol=2&length=16';
  const at = (route, options = '') => `/v1/maps/nr-ldpc-rate-match${route}?${QUERY}${options}`;
  const indices = [0, 20, 1, 21, 2, 22, 3, 23, 16, 24, 17, 25, 18, 26, 19, 27];

  test('is served as JSON and as a file, and has no inverse table', async () => {
    expect(await service.json(at(''))).toMatchObject({
      length: 16,
      inputLength: 100,
      derived: { k0: 0 },
      indices,
      knownZeros: range(16).slice(4),
    });
    const file = await service.bytes(at('/export', '&dtype=uint16&indexBase=1'));
    expect(range(16).map((i) => file.readUInt16LE(2 * i) - 1)).toEqual(indices);
    for (const route of ['', '/export']) {
      expectProblem(await service.http.get(at(route, '&direction=inverse')), 422, {
        parameter: 'direction',
      });
    }
  });

  test('selects values, and adds soft ones back', async () => {
    expect(await json(at('/apply'), range(200))).toMatchObject({
      blocks: 2,
      data: [...indices, ...indices.map((i) => i + 100)],
    });
    const { data } = await json(
      at('/apply', '&direction=inverse&knownValue=9.5'),
      Array(16).fill(0.25),
    );
    expect(data).toEqual(range(100).map((i) => (indices.includes(i) ? 0.25 : i < 16 ? 9.5 : 0)));
    expect([...(await raw(at('/apply/raw'), range(100))).body]).toEqual(indices);
    expect((await json(at('/verify'), { table: indices })).match).toBe(true);
  });

  test('punctures packed bits, and saturates int8 sums', async () => {
    const packed = await raw(
      '/v1/maps/puncture/apply/raw?mask=110&inputLength=12&elementBits=1',
      [0b10110110, 0b10110000],
    );
    expect([[...packed.body], packed.headers['x-length']]).toEqual([[0b10101001], '8']);
    const sums = await raw(
      '/v1/maps/lte-conv-rate-match/apply/raw?blockSize=1&length=4&direction=inverse',
      [100, 2, 3, 100],
    );
    expect([[...sums.body], sums.headers['x-saturated']]).toEqual([[127, 2, 3], '1']);
  });
});

describe('a stream', () => {
  test('gives the history for the next call, as JSON and as a header', async () => {
    const query = 'polynomial=3,2,0&history=100';
    expect(
      await json(`/v1/streams/self-sync/apply?${query}`, { data: [1, 0, 1, 1, 0, 0, 0, 1] }),
    ).toMatchObject({ data: [1, 1, 1, 1, 0, 0, 1, 1], history: '110', length: 8 });
    const { body, headers } = await raw(`/v1/streams/self-sync/apply/raw?${query}`, [0b10110001]);
    expect([[...body], headers['x-history']]).toEqual([[0b11110011], '110']);
  });

  test('reads packed bits in the order of its standard', async () => {
    const { data } = await json('/v1/streams/self-sync/apply?standard=g3ruh', Uint8Array.of(1));
    expect(data).toEqual([1, 0, 0, 0, 0, 0, 0, 0]);
  });

  test('is verified from packed files, whose padding is no mismatch', async () => {
    const { body } = await raw('/v1/streams/convolutional/apply/raw?termination=tail', [0xa7]);
    const form = service.http.post(
      '/v1/streams/convolutional/verify?termination=tail&elementBits=1',
    );
    const sent = form.attach('input', Buffer.of(0xa7), 'in.bin').attach('output', body, 'out.bin');
    expect([body.length, succeeded(await sent).body.match]).toEqual([4, true]);
  });

  test('moves symbols, and is verified', async () => {
    const query = 'branches=3&delayStep=1&fill=-0.5';
    const input = range(12).map((n) => n + 1);
    const { data, derived } = await json(`/v1/streams/forney/apply?${query}`, input);
    expect([data.slice(0, 5), derived.latency]).toEqual([[1, -0.5, -0.5, 4, 2], 6]);
    expect((await json(`/v1/streams/forney/verify?${query}`, { input, output: data })).match).toBe(
      true,
    );
  });
});

test('a chain gives the stages of the IEEE 802.16 example, and names one that is missing', async () => {
  const { stages } = IEEE_802_16;
  const [input, ...outputs] = [IEEE_802_16.input, ...IEEE_802_16.outputs].map(bitsOfHex);
  const answer = await json('/v1/chains/apply', { stages, data: input });
  expect([answer.data, answer.stages.map(({ data }) => data)]).toEqual([outputs[2], outputs]);
  const verdict = await json('/v1/chains/verify', { stages, input, output: outputs[1] });
  expect(verdict.explanations[0]).toMatchObject({ stage: 2, faults: [{ name: 'missing-stage' }] });
});

test("a chain's options may stand in the body, also beside the query's default", async () => {
  const body = {
    stages: ['block?rows=2&columns=3'],
    data: [1, 4, 2, 5, 3, 6],
    direction: 'inverse',
  };
  for (const query of ['', '?direction=forward', '?direction=inverse']) {
    expect((await json(`/v1/chains/apply${query}`, body)).data).toEqual([1, 2, 3, 4, 5, 6]);
  }
  const soft = { stages: ['prbs?order=7'], data: [0.5, -2], dataType: 'real' };
  expect((await json('/v1/chains/apply', soft)).data).toEqual([-0.5, 2]);
  const refused = await service.post('/v1/chains/apply?dataType=complex', soft);
  expect(refused.body.detail).toMatch(/complex in the query and real in the body/);
});

test('a chain reads a file as bits or as numbers, by what its stages take', async () => {
  const post = async (stage, file) => {
    const form = service.http.post('/v1/chains/apply').field('stages', stage);
    return succeeded(await form.attach('data', Buffer.from(file), 'data.txt')).body.data;
  };
  expect(await post('prbs?order=7', '1011\n0001\n')).toEqual([0, 1, 0, 0, 1, 1, 1, 1]);
  expect(await post('block?rows=2&columns=2', '10\n11\n12\n13\n')).toEqual([10, 12, 11, 13]);
});

test('a sequence restarts', async () => {
  const { data } = await json(
    '/v1/sequences/prbs/apply?order=7&offset=5&restartEvery=3',
    Array(6).fill(0),
  );
  expect(data).toEqual([1, 1, 0, 1, 1, 0]);
  expect([
    ...(await raw('/v1/sequences/ble/apply/raw?channel=37&restartEvery=8', [0, 0])).body,
  ]).toEqual([0x8d, 0x8d]);
});

test("the caller's own table is exported, plotted, applied and verified", async () => {
  const table = [2, 0, 3, 1];
  const post = async (route) =>
    succeeded(await service.post(`/v1/interleavers/${route}`, { table }).responseType('blob'));
  expect([
    ...(await post('export?dtype=uint16&byteOrder=big&direction=deinterleave')).body,
  ]).toEqual([0, 1, 0, 3, 0, 0, 0, 2]);
  expect(String((await post('plot')).body)).toMatch(/^<svg.*A table of 4 entries/s);
  expect((await json('/v1/interleavers/apply', { table, data: [5, 6, 7, 8.5] })).data).toEqual([
    7, 5, 8.5, 6,
  ]);
  expect((await json('/v1/interleavers/verify', { table, deviceTable: table })).match).toBe(true);
  expect(
    (await json('/v1/interleavers/verify', { table, input: [5, 6, 7, 8], output: [7, 5, 8, 0] }))
      .mismatches,
  ).toBe(1);
});

test.each([
  [
    '/v1/chains/apply',
    { stages: ['dab', 'lte-turbo?length=41'], data: [1] },
    400,
    'stages[1]',
    /Use 40 or 48/,
  ],
  [
    '/v1/chains/apply',
    { stages: ['http://example.com/v1/sequences/dab'], data: [1] },
    400,
    'stages[0]',
    /no host/,
  ],
  ['/v1/chains/apply', { stages: Array(17).fill('dab'), data: [1] }, 400, 'stages', /16/],
  ['/v1/chains/apply', { data: [1] }, 400, 'stages', /missing/],
  ['/v1/chains/apply', { stages: ['dab'], data: [2] }, 422, 'data', /dataType=real/],
  ['/v1/chains/verify', { stages: ['dab'], input: [1] }, 400, 'output', /missing/],
  [
    '/v1/chains/verify',
    { stages: ['convolutional'], input: [0, 0], output: [0, 0, 0, 0] },
    422,
    'input',
    /stuck/,
  ],
  ['/v1/maps/puncture/apply?mask=10&inputLength=4', [1, 2, 3], 422, 'data', /Send 4 values/],
  [
    '/v1/maps/lte-conv-rate-match/apply?blockSize=1&length=4000000',
    range(15),
    422,
    'data',
    /most is 16777216/,
  ],
  [
    '/v1/maps/lte-conv-rate-match/apply?blockSize=1&length=4&direction=inverse',
    [1e308, 0, 0, 1e308],
    422,
    'data',
    /Scale/,
  ],
  [
    '/v1/maps/puncture/apply/raw?mask=1&inputLength=1&direction=inverse&elementBits=32',
    new Uint8Array(4),
    422,
    'dataType',
    /float32/,
  ],
  [
    '/v1/streams/forney/apply/raw?branches=4096&delayStep=1&flush=true&elementBits=128',
    new Uint8Array(16),
    422,
    null,
    /most is 33554432/,
  ],
  ['/v1/streams/convolutional/apply?direction=inverse', [1], 422, 'direction', /no inverse/],
  ['/v1/interleavers/apply', { table: [0, 0], data: [1, 2] }, 422, 'table', /1 is missing/],
  ['/v1/interleavers/apply', { data: [1, 2] }, 400, 'table', /missing/],
  ['/v1/interleavers/verify', { table: [1, 0] }, 400, 'deviceTable', /missing/],
])('%s refuses case %#', async (path, body, status, parameter, detail) => {
  expectProblem(await service.post(path, body), status, { parameter, detail });
});
