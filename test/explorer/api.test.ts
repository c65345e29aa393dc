import { beforeAll, describe, expect, test } from 'vitest';
import { readHead } from '../../src/explorer/api/answers.ts';
import { withoutCurl } from '../../src/explorer/api/client.ts';
import { applicable, bodyFields, queryFields } from '../../src/explorer/api/contract.ts';
import { searchFamilies } from '../../src/explorer/forms/family-picker.tsx';
import { fromLink, patternFields } from '../../src/explorer/state/selection.ts';
import { useService } from '../support/service.ts';

const service = useService();
const page = {};
beforeAll(async () => {
  const { families, maps, streams } = await service.json('/v1/families');
  page.families = [...families, ...maps, ...streams];
  page.contract = await service.json('/openapi.json');
});

describe('the start of an answer', () => {
  test.each([
    ['/v1/interleavers/cssi?length=20000&seed=7', 'indices'],
    ['/v1/sequences/prbs?order=15&mapping=bipolar', 'values'],
  ])('of %s holds every other field, and enough values', async (path, list) => {
    const whole = await service.json(path);
    const head = await readHead(await fetch(service.url + path));
    expect(head[list].length).toBeGreaterThanOrEqual(4096);
    expect(head[list].length).toBeLessThan(whole.length);
    expect(head).toEqual({ ...whole, [list]: whole[list].slice(0, head[list].length) });
  });

  test('is the whole of a short one', async () => {
    const response = await fetch(`${service.url}/v1/interleavers/cssi?length=5&seed=1`);
    expect((await readHead(response)).indices).toEqual([0, 1, 3, 4, 2]);
  });

  test('is read without the rest, and with no number cut in two', async () => {
    const endless = new ReadableStream({
      start: (stream) => stream.enqueue(Buffer.from('{"indices":[1234567')),
      pull: (stream) => stream.enqueue(Buffer.from(',1234567'.repeat(100))),
    });
    const { indices } = await readHead(new Response(endless));
    expect(new Set(indices)).toEqual(new Set([1234567]));
  });
});

describe('fields', () => {
  const byName = (fields) => Object.fromEntries(fields.map((field) => [field.name, field]));

  test('of a query have their choices and defaults, also through a $ref', () => {
    const { contract } = page;
    expect(byName(queryFields(contract, '/v1/sequences/prbs'))).toMatchObject({
      order: { isRequired: true, choices: expect.arrayContaining(['7', '31']) },
      length: { isRequired: false },
      invert: { choices: ['false', 'true'], default: 'false' },
      mapping: {
        choices: ['binary', 'bipolar'],
        default: 'binary',
        description: expect.stringContaining('1-2w'),
      },
    });
  });

  test("of a body's list are those of its items", () => {
    const { contract } = page;
    expect(byName(bodyFields(contract, '/v1/sequences/ieee80216m/frame', 'regions'))).toMatchObject(
      {
        kind: { isRequired: true, choices: expect.arrayContaining(['e-mbs']) },
        symbolCount: { isRequired: false, default: '1' },
      },
    );
  });

  test("of every family's form hold all the parameters of its examples, and no read option", () => {
    for (const family of page.families) {
      const names = patternFields(page.contract, family).map(({ name }) => name);
      const used = family.examples.flatMap((url) => [
        ...new URL(url, service.url).searchParams.keys(),
      ]);
      expect(names, family.id).toEqual(expect.arrayContaining(used));
      expect(names, family.id).not.toContain('signal');
    }
  });

  test('of an export are offered for just the formats that take them', async () => {
    const path = '/v1/interleavers/lte-turbo/export';
    const fields = queryFields(page.contract, path);
    for (const format of byName(fields).format.choices) {
      const offered = byName(applicable(fields, { format }));
      for (const [name, value] of Object.entries({ dtype: 'uint16', byteOrder: 'big' })) {
        const { ok } = await fetch(
          `${service.url}${path}?length=40&format=${format}&${name}=${value}`,
          { method: 'HEAD' },
        );
        expect(name in offered, `${name} of ${format}`).toBe(ok);
      }
    }
  });
});

test('a link keeps the parameters of its family, in any case, and else starts from an example', () => {
  expect(fromLink({ family: 'block', Rows: '9', fbclid: 'x' }, page)).toEqual({
    selection: { family: 'block', rows: '9' },
    ignored: ['fbclid'],
  });
  expect(fromLink({ utm_source: 'x' }, page).selection).toEqual({
    family: 'cssi',
    length: '1000',
    seed: '7',
  });
});

test.each([
  ['prbs', 'prbs'],
  ['WiFi scrambler', 'ieee80211a'],
  ['bluetooth', 'ble'],
  ['5g ldpc rate', 'nr-ldpc'],
  ['streams dvb', 'forney'],
])('a search for %s finds %s first', (search, id) => {
  expect(searchFamilies(page.families, search)[0].id).toBe(id);
});

test.each([
  ['It is cut. Send it whole; with curl, use --data-binary.', 'It is cut. Send it whole.'],
  ["It is long. If it had lines, curl's -d has joined them. Try 7.", 'It is long. Try 7.'],
  ['There is no signal "curl". Use addr.', 'There is no signal "curl". Use addr.'],
])('advice on curl is dropped from: %s', (detail, shown) => {
  expect(withoutCurl(detail)).toBe(shown);
});
