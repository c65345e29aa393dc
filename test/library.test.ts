import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import * as library from '../src/index.ts';
import { succeeded, useService } from './support/service.ts';

const { analyse, apply, exportFile, identify, InputError, pattern, verify } = library;
const service = useService();

const asJson = (value) =>
  JSON.parse(JSON.stringify(value, (_key, each) => (ArrayBuffer.isView(each) ? [...each] : each)));
const LTE = '/v1/interleavers/lte-turbo';

test('the version is that of package.json', () => {
  expect(library.VERSION).toBe(manifest.version);
});

describe('pattern', () => {
  test('takes an id and parameters, a reference, or a URL', () => {
    const table = pattern('lte-turbo', { length: 40 });
    // TS 36.212, Table 5.1.3-3: f1 = 3 and f2 = 10.
    expect(table.indices.slice(0, 5)).toEqual(Uint32Array.of(0, 13, 6, 19, 12));
    expect(pattern('lte-turbo?length=40')).toEqual(table);
    expect(pattern(`${LTE}?length=40`)).toEqual(table);
    expect(pattern('lfsr?polynomial=x^3+x^2+1&length=7').values).toEqual(
      Int8Array.of(1, 1, 1, 0, 0, 1, 0),
    );
  });

  test.each([
    ['lte-trbo?length=40', /no family "lte-trbo". Did you mean lte-turbo/],
    ['https://example.invalid/v1/interleavers/lte-turbo?length=40', /is no reference/],
    ['/v1/sequences/lte-turbo?length=40', /Its URL is \/v1\/interleavers\/lte-turbo/],
    ['lte-turbo?length=40&length=48', /given as 40 and as 48/],
    ['lte-turbo?length=40&__proto__=1', /no parameter "__proto__"/],
  ])('refuses %s', (reference, message) => {
    expect(() => pattern(reference)).toThrow(message);
  });

  test.each(['length=41', 'length=7000', 'lenght=40', ''])(
    'throws the detail of the problem for "%s"',
    async (query) => {
      const { body } = await service.http.get(`${LTE}?${query}`);
      const { detail: message, parameter, choices } = body;
      expect(() => pattern(`lte-turbo?${query}`)).toThrow(
        expect.objectContaining({ message, parameter, choices }),
      );
      expect(() => pattern(`lte-turbo?${query}`)).toThrow(InputError);
    },
  );
});

describe("answers have the fields of the service's JSON", () => {
  test.each([
    [`${LTE}?length=40&indexBase=1`, () => pattern('lte-turbo', { length: 40, indexBase: 1 })],
    [
      '/v1/sequences/prbs?order=7&mapping=bipolar',
      () => pattern('prbs', { order: 7, mapping: 'bipolar' }),
    ],
    [`${LTE}/analysis?length=40&depths=3`, () => analyse('lte-turbo?length=40', { depths: 3 })],
    ['/v1/families', library.listFamilies],
    ['/v1/interleavers/linear/search?length=168', () => library.searchLinear({ length: 168 })],
    [
      '/v1/interleavers/cssi/seeds?length=64&count=3',
      () => library.chooseCssiSeeds({ length: 64, count: 3 }),
    ],
    [
      '/v1/interleavers/cssi/overlap?length=64&seeds=1,9',
      () => library.getCssiOverlap({ length: 64, seeds: [1, 9] }),
    ],
    [
      '/v1/interleavers/cssi/reuse?length=64&clusterSize=3',
      () => library.getCssiReuse({ length: 64, clusterSize: 3 }),
    ],
    [
      '/v1/interleavers/edch-4pam/layout?length=60',
      () => library.getEdch4pamLayout({ length: 60 }),
    ],
    [
      '/v1/interleavers/hsdsch/layout?modulation=qpsk',
      () => library.getHsdschLayout({ modulation: 'qpsk' }),
    ],
  ])('%s', async (url, call) => {
    expect(asJson(call())).toEqual(await service.json(url));
  });

  test('verify and identify, but for what was read', async () => {
    const table = [...pattern('lte-turbo', { length: 40, indexBase: 1 }).indices];
    const posted = async (url) => {
      const { read: _read, ...answer } = succeeded(await service.post(url, { table })).body;
      return answer;
    };
    const verdict = verify(pattern('lte-turbo', { length: 40 }), { table });
    expect(verdict.explanations[0].causes).toEqual(['one-based']);
    expect(await posted(`${LTE}/verify?length=40`)).toMatchObject(asJson(verdict));
    expect(asJson(identify({ table }))).toEqual(await posted('/v1/interleavers/identify'));
  });

  test('a file has the bytes of the export', async () => {
    const file = exportFile(pattern('lte-turbo', { length: 40, direction: 'deinterleave' }), {
      format: 'memh',
    });
    expect(Buffer.from(file)).toEqual(
      await service.bytes(`${LTE}/export?length=40&direction=deinterleave&format=memh`),
    );
  });
});

describe('a pattern stands for its query', () => {
  test.each([Array, Int8Array, Uint16Array, Float32Array, Float64Array])(
    'apply gives back the kind that it took: %o',
    (Kind) => {
      const data = Kind.from([1, 2, 3, 4, 5, 6]);
      expect(apply(pattern('block', { rows: 2, columns: 3, indexBase: 1 }), data)).toStrictEqual(
        Kind.from([1, 4, 2, 5, 3, 6]),
      );
      expect(data).toStrictEqual(Kind.from([1, 2, 3, 4, 5, 6]));
    },
  );

  test('a sequence takes the length of the data only if it was given none', () => {
    const values = pattern('prbs', { order: 9, length: 100 }).values;
    expect(verify(pattern('prbs', { order: 9 }), { values }).match).toBe(true);
    expect(verify(pattern('prbs', { order: 9, length: 511 }), { values }).match).toBe(false);
  });

  test("a clone, or the service's JSON, does as well", async () => {
    const fetched = await service.json(`${LTE}?length=40&direction=deinterleave`);
    expect(verify(fetched, { table: fetched.indices }).match).toBe(true);
    expect(() => analyse({})).toThrow(/Expected what pattern\(\) gives/);
  });
});

test('bundled for a browser, it runs with no Node global', async () => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../dist/index.js', import.meta.url))],
    bundle: true,
    write: false,
    platform: 'browser',
    globalName: 'interleaverd',
  });
  const calls = `JSON.stringify([
    new TextDecoder().decode(interleaverd.exportFile('lte-turbo?length=40', { format: 'csv' })).slice(0, 7),
    interleaverd.verifySweep('lte-turbo?length=40', [{ name: 'rom.mif', content: interleaverd.exportFile('lte-turbo?length=40', { format: 'mif' }) }]).match,
    interleaverd.simulate({ interleaver: 'lte-turbo?length=512', ebN0: [20], frames: 8 }).points[0].frameErrors,
  ])`;
  const browserGlobals = { TextDecoder, TextEncoder, URL, URLSearchParams, atob, structuredClone };
  const results = runInNewContext(`${outputFiles[0].text};${calls}`, browserGlobals);
  expect(JSON.parse(results)).toEqual(['0\n13\n6\n', true, 0]);
});
