import { describe, expect, test } from 'vitest';
import { openApiTemplate } from '../../src/api/openapi/document.ts';
import { fillTemplate } from '../../src/api/openapi/template.ts';
import { parametersOf } from '../../src/api/openapi/types.ts';
import { jsonAnswer } from '../../src/api/operation.ts';
import { readConfig } from '../../src/http/config.ts';
import { choice, input, integer, model } from '../../src/schema/fields.ts';

const count = integer('A count.', { default: 1 });

function operationWith(name, properties, more = {}) {
  return {
    id: name,
    path: `/v1/${name}`,
    tag: name,
    summary: `Get ${name}`,
    description: 'For the tests.',
    query: input(properties),
    answer: jsonAnswer('It.', model('Answer', 'An answer.', { count })),
    examples: () => [{ query: {} }],
    plan: () => ({ request: {}, steps: 0, answerBytes: 20 }),
    run: () => ({ count: 1 }),
    ...more,
  };
}

async function documentOf(operations, released = { paths: {}, components: { schemas: {} } }) {
  return JSON.parse(fillTemplate(await openApiTemplate(operations, released), readConfig({}), '/'));
}

test('what is added to a released operation comes last, wherever it is declared', async () => {
  const taking = (fields) => {
    const schema = input(fields, { title: 'Job' });
    return [operationWith('a', fields, { body: { description: 'A job.', schema, decode() {} } })];
  };
  const released = await documentOf(taking({ rows: count, base: count }));
  const today = await documentOf(
    taking({ step: count, base: count, burst: count, rows: count }),
    released,
  );
  const order = ['rows', 'base', 'step', 'burst'];
  expect(parametersOf(today, today.paths['/v1/a'].post).map(({ name }) => name)).toEqual(order);
  expect(Object.keys(today.components.schemas.Job.properties)).toEqual(order);
});

test('parameters share an entry only if they are the same', async () => {
  const rows = integer('The rows.', { default: 2 });
  const document = await documentOf([
    operationWith('a', { base: count, rows }),
    operationWith('b', { base: count, rows: count }),
    operationWith('c', { rows }, { tag: 'a', examples: () => [{ query: { rows: 5 } }] }),
  ]);
  expect(Object.keys(document.components.parameters)).toEqual([
    'a.rows',
    'a.rows.2',
    'b.rows',
    'base',
  ]);
  const rowsOf = (name) => parametersOf(document, document.paths[`/v1/${name}`].get).at(-1);
  expect(
    ['a', 'b', 'c'].map(rowsOf).map(({ schema, example }) => [schema.default, example]),
  ).toEqual([
    [2, undefined],
    [1, undefined],
    [2, 5],
  ]);
});

test('an example that fails is named', async () => {
  const broken = operationWith('a', { count }, { examples: () => [{ query: { count: 'x' } }] });
  await expect(documentOf([broken])).rejects.toThrow(/example of \/v1\/a fails.*count/);
});

describe('an enum with several uses', () => {
  const order = (description, values = ['up', 'down']) =>
    choice('Order', values, description, { default: 'up' });
  const schemaOf = async (...uses) => {
    const fields = Object.fromEntries(uses.map((use, place) => [`order${place}`, use]));
    const answer = jsonAnswer('It.', model('Answer', 'An answer.', fields));
    return (await documentOf([operationWith('a', {}, { answer })])).components.schemas.Order;
  };

  test('keeps its description only if they agree', async () => {
    expect((await schemaOf(order('Of rows.'), order('Of rows.'))).description).toBe('Of rows.');
    const mixed = await schemaOf(order('Of rows.'), order('Of columns.'), order('Of rows.'));
    expect(mixed).toEqual({ type: 'string', enum: ['up', 'down'], default: 'up' });
  });

  test('is refused if their values differ', async () => {
    await expect(schemaOf(order('A.'), order('A.', ['up']))).rejects.toThrow(
      'have the title Order',
    );
  });
});
