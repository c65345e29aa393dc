import createClient from 'openapi-fetch';
import type { Edch4pamTable, Problem, paths } from './interleaverd.js';

const [baseUrl, key] = process.argv.slice(2);
const client = createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${key}` } });

function answerOf<Data>({ data, error }: { data?: Data; error?: Problem }): Data {
  if (data === undefined) throw new Error(error?.detail);
  return data;
}
const hex = (bytes: ArrayBuffer) => Buffer.from(bytes).toString('hex');

const table: Edch4pamTable = answerOf(
  await client.GET('/v1/interleavers/edch-4pam', {
    params: { query: { spreadingFactor: 4, indexBase: 1 } },
  }),
);
console.log('table', table.parameters.scheme, table.indexBase, ...table.indices.slice(0, 4));

const file = await client.GET('/v1/interleavers/ieee80222/export', {
  params: { query: { stage: 'subcarrier', length: 1440, dtype: 'uint16', byteOrder: 'big' } },
  parseAs: 'arrayBuffer',
});
console.log('export', file.response.headers.get('X-Length'), hex(answerOf(file).slice(0, 8)));

const moved = await client.POST('/v1/interleavers/cssi/apply/raw', {
  params: { query: { length: 7, seed: 1, polynomial: 'x^3+x^2+1', elementBits: 8 } },
  body: new Blob([Buffer.from('00ff800a0dc328', 'hex')]),
  bodySerializer: (body) => body,
  headers: { 'Content-Type': 'application/octet-stream' },
  parseAs: 'arrayBuffer',
});
console.log('raw', hex(answerOf(moved)));

const verify = async (indexBase: 0 | 1) =>
  answerOf(
    await client.POST('/v1/interleavers/edch-4pam/verify', {
      params: { query: { spreadingFactor: 4, indexBase } },
      body: { table: table.indices },
    }),
  );
const [wrong, right] = [await verify(0), await verify(1)];
console.log('mismatch', wrong.match, wrong.firstMismatch?.index, ...wrong.explanations[0].causes);
console.log('match', right.match, right.firstMismatch === null);

const { error } = await client.GET('/v1/interleavers/linear', {
  params: { query: { length: 1440, increment: 6 } },
});
console.log('error', error?.status, error?.parameter);

const gold = answerOf(
  await client.GET('/v1/sequences/gold3gpp', {
    params: { query: { cInit: 2 ** 31 - 1, offset: 2 ** 53 - 1, length: 8 } },
  }),
);
console.log('large', gold.parameters.cInit, gold.parameters.offset);

const overlaps = answerOf(
  await client.GET('/v1/interleavers/cssi/overlap', {
    params: { query: { length: 1000, seeds: [1, 2] } },
  }),
);
console.log('list', overlaps.overlap[0][1]);

const { factors } = answerOf(
  await client.POST('/v1/sequences/ieee80216m/frame', {
    body: {
      idCell: 1,
      symbolCount: 2,
      fftSize: 512,
      regions: [{ kind: 'midamble', firstSymbol: 1 }],
    },
  }),
);
console.log('frame', factors[0].length, factors[0][0], factors[1][0]);

const plot = await client.GET('/v1/interleavers/cssi/plot', {
  params: { query: { length: 7, seed: 1 } },
  parseAs: 'text',
});
console.log('plot', answerOf(plot).slice(0, 4));

const { families } = answerOf(await client.GET('/v1/families'));
console.log('family', families.find(({ id }) => id === 'cssi')?.kind);

const found = await client.POST('/v1/interleavers/identify', { body: { table: table.indices } });
console.log('identify', answerOf(found).candidates[0].family);

const inverted = await client.GET('/v1/sequences/prbs', {
  params: { query: { order: 9, length: 200, invert: true } },
});
const verdict = answerOf(
  await client.POST('/v1/sequences/prbs/verify', {
    params: { query: { order: 9 } },
    body: { values: answerOf(inverted).values },
  }),
);
console.log('sequence', verdict.mismatches, ...verdict.explanations[0].causes);

// Never called: it is here for the type checker.
export const mistakes = () => [
  // @ts-expect-error: an index base is 0 or 1
  client.GET('/v1/interleavers/cssi', { params: { query: { length: 7, indexBase: 2 } } }),
  // @ts-expect-error: the length is required
  client.GET('/v1/interleavers/cssi', { params: { query: { seed: 1 } } }),
];
