import supertest from 'supertest';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { readConfig } from '../../src/http/config.ts';
import { createService } from '../../src/http/service.ts';

/** Starts the service on a free loopback port, with settings as the environment would give them. */
export async function startService(settings = {}, parts = {}) {
  const logs = [];
  const config = readConfig({ PORT: '0', WORKERS: '1', ...settings });
  const logDestination = { write: (line) => logs.push(JSON.parse(line)) };
  const service = await createService(config, { logDestination, ...parts });
  const url = await service.listen();
  const http = supertest(url);
  return {
    ...service,
    url,
    logs,
    http,
    /** The body of a GET that must succeed. */
    json: async (path) => succeeded(await http.get(path)).body,
    bytes: async (path) => succeeded(await http.get(path).responseType('blob')).body,
    /** POSTs raw bytes as they are, and anything else as JSON. */
    post: (path, body) =>
      body instanceof Uint8Array
        ? http.post(path).type('application/octet-stream').send(Buffer.from(body))
        : http.post(path).type('json').send(JSON.stringify(body)),
  };
}

/** One service for the tests of a file or a `describe`. Its fields are there once tests run. */
export function useService(settings = {}, parts = {}) {
  const service = {};
  beforeAll(async () => {
    Object.assign(service, await startService(settings, parts));
  });
  afterAll(() => service.stop());
  return service;
}

export function succeeded(response) {
  expect(
    response.status,
    response.status === 200 ? '' : String(response.text ?? response.body),
  ).toBe(200);
  return response;
}

/** Checks that a response is a problem document, and returns it. */
export function expectProblem(response, status, { parameter, detail } = {}) {
  expect(response.status, response.text?.slice(0, 300)).toBe(status);
  expect(response.headers['content-type']).toBe('application/problem+json');
  expect(response.headers['cache-control']).toBe('no-store');
  const { choices: _choices, ...always } = response.body;
  expect(Object.keys(always)).toEqual(['type', 'title', 'status', 'detail', 'parameter']);
  expect(response.body.status).toBe(status);
  if (parameter !== undefined) expect(response.body.parameter).toBe(parameter);
  if (detail !== undefined) expect(response.body.detail).toMatch(detail);
  return response.body;
}

export function withQuery(path, query) {
  return `${path}?${new URLSearchParams(query)}`;
}

/** Waits until something that the service does in its own time has happened. */
export function eventually(read) {
  return expect.poll(read, { timeout: 30_000, interval: 10 });
}

/** A service for one test, stopped when the test ends. */
export async function serviceForTest(settings = {}, parts = {}) {
  const service = await startService({ SHUTDOWN_TIMEOUT_MS: '0', ...settings }, parts);
  onTestFinished(() => service.stop());
  return service;
}
