import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { generateClient } from '../../../scripts/clients/generators.ts';
import { CURRENT, RELEASED, readDocument } from '../../../scripts/released/document.ts';
import { operationsOf } from '../../../src/api/openapi/types.ts';
import { useService } from '../../support/service.ts';
import { ROOT, run } from '../tools.ts';
import { languages } from './languages.ts';
import { pathsWithEveryTrait, sliceOf } from './slice.ts';

const KEY = 'bench-7';
const guarded = useService({ API_KEYS: KEY });
const open = useService();

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

// The tables are the published ones: 802.22 starts 672, 385, 98, 1251, and CSSI is 0 1 3 4 6 2 5.
// IDcell 1 starts with a 1 bit, so with the factor -1, and a midamble is exempt.
const EXPECTED = `table improved 1 1 3 61 63
export 1440 02a00181006204e3
raw 00ff0a0d2880c3
mismatch false 0 one-based
match true true
error 422 increment
large 2147483647 9007199254740991
list 3858
frame 433 -1 1
plot <svg
family interleaver
identify edch-4pam
sequence 200 inverted
`;

// The four programs make the same calls.
const CALLED_PATHS = read('test/interop/clients/calls.ts').match(/(?<=')\/v1\/[^']+/g);
const today = readDocument(CURRENT);
const todaysSlice = sliceOf(today, pathsWithEveryTrait(today, CALLED_PATHS));
const releasedSlice = sliceOf(readDocument(RELEASED), CALLED_PATHS);

/** Stands for a later release: a proxy that adds fields of every kind to each object answered. */
async function withNewFields(url) {
  const added = { newText: 'a', newNumber: 0.5, newNull: null, newList: [{}], newMap: { a: [1] } };
  const addTo = (_key, value) => (value?.constructor === Object ? { ...value, ...added } : value);
  const proxy = createServer(async (incoming, outgoing) => {
    const { method, headers } = incoming;
    const upstream = incoming.pipe(request(url + incoming.url, { method, headers }));
    const [answer] = await once(upstream, 'response');
    let body = await buffer(answer);
    if (answer.headers['content-type'].includes('json')) {
      body = Buffer.from(JSON.stringify(JSON.parse(body.toString(), addTo)));
    }
    outgoing.writeHead(answer.statusCode, { ...answer.headers, 'content-length': body.length });
    outgoing.end(body);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  return `http://127.0.0.1:${proxy.address().port}`;
}

/** Compiles a program beside the client in `cwd`, and gives a function that runs it. */
async function compile(client, cwd, name, source) {
  const path = join(cwd, client.programFolder ?? '', name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, source);
  const [command, ...options] = await client.compile(cwd, path);
  return (...args) => run(command, [...options, ...args], { cwd });
}

/** Generates and builds a client, and runs the longer program of its language with it. */
function testCalls(client, document, directory) {
  const program = {};
  beforeAll(async () => {
    await generateClient(client.language, document, directory);
    await client.build?.(directory);
    const source = read(`test/interop/clients/${client.program}`);
    program.run = await compile(client, directory, client.program, source);
  });
  afterAll(() => rmSync(directory, { recursive: true, force: true }));

  test('gets tables, files, verdicts and typed errors from the service', async () => {
    expect((await program.run(guarded.url, KEY)).toLowerCase()).toBe(EXPECTED);
  });

  test('accepts fields that it does not know', async () => {
    expect((await program.run(await withNewFields(guarded.url), KEY)).toLowerCase()).toBe(EXPECTED);
  });
}

function expectNames(client, document, directory) {
  const ids = operationsOf(document).map(({ operation }) => operation.operationId);
  expect(client.methods(directory).sort()).toEqual(ids.map(client.spell).sort());
  expect(client.models(directory).sort()).toEqual(Object.keys(document.components.schemas).sort());
}

describe.each(languages)('the $language client of the released document', (client) => {
  testCalls(client, releasedSlice, join(ROOT, 'clients', `released-${client.language}`));
});

describe.each(languages)("the $language client of today's document", (client) => {
  const { language } = client;
  const directory = join(ROOT, 'clients', `today-${language}`);
  const document = process.env.WHOLE_CLIENTS ? today : todaysSlice;
  testCalls(client, document, directory);

  test('has each operation and model by its name, and no model that the generator named', () => {
    expectNames(client, document, directory);
  });

  test('runs the example in the docs', async () => {
    const blocks = new RegExp(`\`\`\`${language}\n(.*?)\`\`\`.*?\`\`\`text\n(.*?)\`\`\``, 's');
    const [, source, output] = blocks.exec(read('docs/clients.md'));
    const local = source.replace('http://localhost:8080', open.url);
    const example = await compile(client, directory, client.example, local);
    expect(await example()).toBe(output);
  });
});

test('`npm run client:typescript` generates a client of the whole document', async () => {
  await run('npm', ['run', 'client:typescript']);
  expectNames(languages[0], today, join(ROOT, 'clients/typescript'));
});
