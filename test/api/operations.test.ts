import { Compile } from 'typebox/schema';
import { describe, expect, test } from 'vitest';
import { allOperations } from '../../src/api/operations.ts';
import { runJob } from '../../src/engine/job.ts';
import { DEFAULT_LIMITS } from '../../src/schema/limits.ts';
import { readInput } from '../../src/schema/read.ts';
import { succeeded, useService, withQuery } from '../support/service.ts';

const operations = allOperations();

const service = useService();

/** Reads OpenAPI's `nullable`, and allows no field that the schema leaves out. */
function strictly(schema) {
  return JSON.parse(JSON.stringify(schema), (_key, node) => {
    const closed = node?.properties && node.type ? { additionalProperties: false, ...node } : node;
    return closed?.nullable === true ? { anyOf: [closed, { type: 'null' }] } : closed;
  });
}

function asBody(example) {
  if (example === undefined) return undefined;
  return example instanceof Uint8Array
    ? { bytes: new Uint8Array(example), contentType: 'application/octet-stream' }
    : { bytes: new TextEncoder().encode(JSON.stringify(example)), contentType: 'application/json' };
}

test('ids and paths are unique', () => {
  expect(new Set(operations.map(({ id }) => id)).size).toBe(operations.length);
  expect(new Set(operations.map(({ path }) => path)).size).toBe(operations.length);
});

describe.each(operations)('$id', (operation) => {
  test('every example works, and is answered as the schema says', async () => {
    expect(operation.examples()).not.toHaveLength(0);
    for (const { query, body } of operation.examples()) {
      const url = withQuery(operation.path, query);
      const response = succeeded(
        await (operation.body ? service.post(url, body) : service.http.get(url)),
      );
      expect(response.headers['content-type']).toBe(operation.answer.mediaType);
      if (!operation.answer.schema) continue;
      const [, errors] = Compile(strictly(operation.answer.schema)).Errors(response.body);
      expect(errors).toEqual([]);
    }
  });

  test('a worker gives the bytes that the main thread gives', async () => {
    const [{ query, body }] = operation.examples();
    const read = readInput(operation.query, query, DEFAULT_LIMITS);
    const plan = () => service.engine.plan(operation, read, asBody(body));
    const inline = await runJob(plan(), DEFAULT_LIMITS);
    const pooled = await service.engine.pool.run(plan(), new AbortController().signal);
    // A plan may leave out the few fields around the values.
    expect(inline.bytes.length).toBeLessThanOrEqual(plan().answerBytes + 1024);
    if (/verify|identify/.test(operation.path)) expect(plan().isSmall).toBe(false);
    expect(Buffer.compare(pooled.bytes, inline.bytes)).toBe(0);
    expect([pooled.etag, pooled.headers]).toEqual([inline.etag, inline.headers]);
  });
});
