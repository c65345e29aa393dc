import { afterEach, describe, expect, test, vi } from 'vitest';
import { allOperations } from '../../src/api/operations.ts';
import { shareComponents } from '../../src/http/openapi-components.ts';
import { operationsOf } from '../../src/http/openapi-document.ts';
import { expectProblem, startService, useService, withQuery } from '../support/service.ts';

const operations = allOperations();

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
    ...(operation.parameters ?? []).flatMap(({ name, schema }) =>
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
    (operation.parameters ?? []).map((parameter) => ({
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
    expect(operationsOf(document).map(({ operation }) => operation.operationId)).toEqual([
      'getHealth',
      'getReadiness',
      'getMetrics',
      ...operations.map(({ id }) => id),
    ]);
  });

  test('has no unions and no private keywords', async () => {
    expect(JSON.stringify(await served()).match(/"(anyOf|oneOf|allOf|x-[\w-]+)":/g)).toBeNull();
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
  const strict = useService({ MAX_TABLE_LENGTH: '5', MAX_ITERATIONS: '2', API_KEYS: 'secret' });

  test('the stated limit is the one in force', async () => {
    const document = await strict.json('/openapi.json');
    const maximum = (place) => parametersOf(document).find((p) => p.place === place).schema.maximum;
    expect(maximum('/v1/interleavers/cssi?length')).toBe(5);
    expect(maximum('/v1/interleavers/tli?iterations')).toBe(2);
    expect(document.info.description).toContain('tables of 5 entries');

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

describe('making the document', () => {
  afterEach(() => vi.restoreAllMocks());

  test('waits for the first request, and is done once', async () => {
    const examples = vi.spyOn(operations[0], 'examples');
    const fresh = await startService();
    try {
      expect(examples).toHaveBeenCalledTimes(0);
      await fresh.json('/openapi.json');
      await fresh.json('/docs/json');
      expect(examples).toHaveBeenCalledTimes(1);
    } finally {
      await fresh.stop();
    }
  });

  const sharing = (...schemas) => {
    const parameters = schemas.map((schema) => ({ schema }));
    const document = { paths: { '/': { get: { parameters, responses: {} } } }, components: {} };
    shareComponents(document);
    return document.components.schemas;
  };
  const order = { title: 'Order', type: 'string', enum: ['up', 'down'], description: 'Of rows.' };

  test('keeps the description of an enum only if all its uses agree', () => {
    expect(sharing(order, order).Order.description).toBe('Of rows.');
    const mixed = sharing(order, { ...order, description: 'Of columns.' }, order);
    expect(mixed).toEqual({ Order: { type: 'string', enum: ['up', 'down'] } });
  });

  test('refuses two different schemas with one title', () => {
    expect(() => sharing(order, { ...order, enum: ['up'] })).toThrow('have the title Order');
  });
});
