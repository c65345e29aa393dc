import { describe, expect, test } from 'vitest';
import { parametersOf as declaredParameters, operationsOf } from '../../src/api/openapi/types.ts';
import { allOperations } from '../../src/api/operations.ts';
import { expectProblem, useService, withQuery } from '../support/service.ts';

const service = useService();
const served = () => service.json('/openapi.json');

/** Every parameter, body, answer and component, down to the last field, with where it is. */
function schemasOf(document) {
  const within = (place, schema) => [
    { place, schema },
    ...(schema.items ? within(`${place}[]`, schema.items) : []),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, field]) =>
      within(`${place}.${name}`, field),
    ),
  ];
  const inOperations = operationsOf(document).flatMap(({ path, operation }) => [
    ...declaredParameters(document, operation).flatMap(({ name, schema }) =>
      within(`${path}?${name}`, schema),
    ),
    ...[operation.requestBody, operation.responses[200]]
      .flatMap((body) => Object.values(body?.content ?? {}))
      .flatMap(({ schema }) => within(path, schema)),
  ]);
  const named = Object.entries(document.components.schemas);
  return [...inOperations, ...named.flatMap(([name, schema]) => within(name, schema))];
}

function parametersOf(document) {
  return operationsOf(document).flatMap(({ path, operation }) =>
    declaredParameters(document, operation).map((parameter) => ({
      ...parameter,
      place: `${path}?${parameter.name}`,
      schema: document.components.schemas[parameter.schema.$ref?.split('/')[3]] ?? parameter.schema,
    })),
  );
}

/** Expects the items to be many, and names those that are at fault. */
function expectNone(items, isFaulty) {
  expect(items.length).toBeGreaterThan(10);
  expect(items.filter(isFaulty).map(({ place, path }) => place ?? path)).toEqual([]);
}

describe('the document', () => {
  test('is OpenAPI 3.0.3, and has every operation', async () => {
    const document = await served();
    expect(document.openapi).toBe('3.0.3');
    const ids = operationsOf(document).map(({ operation }) => operation.operationId);
    const expected = [
      'getHealth',
      'getReadiness',
      'getMetrics',
      ...allOperations().map(({ id }) => id),
    ];
    expect(ids.sort()).toEqual(expected.sort());
  });

  test('describes the probes and metrics as the service answers them', async () => {
    const own = operationsOf(await served()).filter(({ path }) => !path.startsWith('/v1/'));
    expect(own).toHaveLength(3);
    for (const { path, operation } of own) {
      const { type } = await service.http.get(path).expect(200);
      expect(Object.keys(operation.responses[200].content)).toEqual([type]);
    }
  });

  test('states each distinct parameter once', async () => {
    const document = await served();
    expectNone(operationsOf(document), ({ operation }) =>
      operation.parameters?.some(({ $ref }) => !$ref),
    );
    const shared = Object.values(document.components.parameters).map((each) =>
      JSON.stringify(each),
    );
    expect(new Set(shared).size).toBe(shared.length);
  });

  test('has no unions and no private keywords', async () => {
    const keywords = JSON.stringify(await served()).match(/"(anyOf|oneOf|allOf|x-[\w-]+)":/g);
    // The explorer reads this one from `info`, to refuse a large file before it is uploaded.
    expect(keywords).toEqual(['"x-max-body-bytes":']);
  });

  test('names every model and every enum of words', async () => {
    const document = await served();
    const { schemas } = document.components;
    expect(Object.keys(schemas).filter((name) => !/^[A-Z][a-zA-Z\d]+$/.test(name))).toEqual([]);
    expectNone(
      schemasOf(document),
      ({ place, schema }) =>
        !(place in schemas) && (schema.properties || (schema.enum && schema.type === 'string')),
    );
  });

  test('describes every model, field and parameter', async () => {
    const document = await served();
    expectNone(parametersOf(document), ({ description }) => !description);
    expectNone(
      schemasOf(document).filter(({ place }) => /^[A-Z].*\w$/.test(place)),
      ({ schema }) => !(schema.description || schema.$ref || schema.enum),
    );
  });

  test('never requires what has a default', async () => {
    const document = await served();
    expectNone(parametersOf(document), ({ required, schema }) => required && 'default' in schema);
    expectNone(schemasOf(document), ({ schema }) =>
      schema.required?.some((name) => 'default' in schema.properties[name]),
    );
  });

  test('gives numbers a type that holds them in Java and Go', async () => {
    const schemas = schemasOf(await served());
    expectNone(schemas, ({ schema }) => schema.type === 'number' && schema.format !== 'double');
    expectNone(
      schemas,
      ({ schema }) =>
        schema.type === 'integer' && schema.maximum >= 2 ** 31 && schema.format !== 'int64',
    );
  });

  test('bounds every parameter', async () => {
    expectNone(parametersOf(await served()), ({ schema }) => {
      const bound = { integer: 'maximum', string: 'maxLength', array: 'maxItems' }[schema.type];
      return bound && !schema.enum && !(bound in schema);
    });
  });

  test('gives an operation one media type of success, and shared problems', async () => {
    const document = await served();
    expectNone(operationsOf(document), ({ operation: { responses } }) => {
      const { 200: success, ...others } = responses;
      return (
        Object.keys(success.content).length !== 1 || Object.values(others).some((r) => !r.$ref)
      );
    });
    expect(document.components.responses.UnprocessableContent.content).toEqual({
      'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } },
    });
  });

  test('has an ETag and a 304 where a GET under /v1 does, and no header parameters', async () => {
    const document = await served();
    expectNone(operationsOf(document), ({ path, method, operation: { responses } }) => {
      const isCached = method === 'get' && path.startsWith('/v1/');
      return 304 in responses !== isCached || 'ETag' in (responses[200].headers ?? {}) !== isCached;
    });
    expectNone(parametersOf(document), (parameter) => parameter.in !== 'query');
  });
});

describe('examples', () => {
  test('fill every required parameter and every JSON body', async () => {
    const document = await served();
    expectNone(
      parametersOf(document),
      ({ required, example }) => required && example === undefined,
    );
    expectNone(operationsOf(document), ({ operation }) => {
      const json = operation.requestBody?.content['application/json'];
      return json && !json.example;
    });
  });

  test('of answers are what the service answers', async () => {
    const { paths } = await served();
    const { answer } =
      paths['/v1/interleavers/cssi'].get.responses[200].content['application/json'].examples;
    expect(answer.summary).toBe('The answer for length=7, patternId=0');
    expect(answer.value).toEqual(await service.json('/v1/interleavers/cssi?length=7&patternId=0'));
  });
});

describe('with lowered limits and API keys', () => {
  const strict = useService({
    MAX_TABLE_LENGTH: '5',
    MAX_ITERATIONS: '2',
    JOB_TIMEOUT_MS: '1500',
    API_KEYS: 'secret',
  });

  test('the stated limit is the one in force', async () => {
    const document = await strict.json('/openapi.json');
    const maximum = (place) => parametersOf(document).find((p) => p.place === place).schema.maximum;
    expect(maximum('/v1/interleavers/cssi?length')).toBe(5);
    expect(maximum('/v1/interleavers/tli?iterations')).toBe(2);
    expect(document.info.description).toMatch(/tables of 5 entries.* 1\.5 s for one/);
    expect(JSON.stringify(document)).not.toContain('@{');

    const get = (length) =>
      strict.http
        .get(withQuery('/v1/interleavers/cssi', { length, seed: 1 }))
        .set('x-api-key', 'secret');
    expect((await get(5)).status).toBe(200);
    expectProblem(await get(6), 400, { parameter: 'length' });
  });

  test('a key stops being optional, except for the probes', async () => {
    const document = await strict.json('/openapi.json');
    expect(document.security).toEqual([{ bearer: [] }, { apiKey: [] }]);
    expect((await served()).security).toEqual([...document.security, {}]);
    const open = operationsOf(document).filter(({ operation }) => operation.security?.length === 0);
    expect(open.map(({ path }) => path)).toEqual(['/healthz', '/readyz']);
  });
});

describe('behind a path prefix', () => {
  const PUBLIC = 'https://lab.example/tools/interleaverd';
  /** The path that a proxy would pass on, for a URL that was found at `from`. */
  const follow = (url, from) => {
    const { href } = new URL(url, PUBLIC + from);
    expect(href.startsWith(`${PUBLIC}/`), href).toBe(true);
    return href.slice(PUBLIC.length);
  };

  test.each(['/openapi.json', '/docs/json'])('the server of %s is the root', async (path) => {
    const { servers, ...rest } = await service.json(path);
    expect(servers.map(({ url }) => follow(url, path))).toEqual(['/']);
    expect(await served()).toMatchObject(rest);
  });

  test.each(['/docs', '/docs/', '/docs?from=a/', '/docs/?a=1'])(
    '%s finds its files',
    async (path) => {
      const { text, headers } = await service.http.get(path).expect(200);
      expect(headers['content-security-policy']).toContain("default-src 'self'");
      const urls = text.match(/(?<=(href|src)=")[^"]+/g);
      expect(urls).toHaveLength(5);
      for (const url of urls) await service.http.head(follow(url, path)).expect(200);
    },
  );

  test('/docs/static/index.html leads to the page', async () => {
    const path = '/docs/static/index.html';
    const { headers } = await service.http.get(path).expect(302);
    expect(follow(headers.location, path)).toBe('/docs/');
  });
});

describe('a static file of the reference', () => {
  const PATH = '/docs/static/swagger-ui.css';

  test('is sent in part, or not again', async () => {
    const { text, headers } = await service.http.get(PATH).expect(200);
    expect(headers['cache-control']).toBe('no-cache');
    await service.http.get(PATH).set('Range', 'bytes=2-9').expect(206, text.slice(2, 10));
    await service.http.get(PATH).set('If-None-Match', headers.etag).expect(304);
  });

  test('answers a range beyond its end with 416 and its size', async () => {
    const size = (await service.http.head(PATH)).headers['content-length'];
    const response = await service.http.get(PATH).set('Range', `bytes=${size}-`);
    expectProblem(response, 416, { detail: `has ${size} bytes` });
    expect(response.headers['content-range']).toBe(`bytes */${size}`);
  });

  test('answers an If-Match that fails with 412', async () => {
    expectProblem(await service.http.get(PATH).set('If-Match', '"other"'), 412);
  });

  test.each(['..%2Fpackage.json', '%252e%252e%2Fpackage.json', '%00', ''])(
    'is never "%s"',
    async (name) => {
      expectProblem(await service.http.get(`/docs/static/${name}`), 404);
    },
  );
});
