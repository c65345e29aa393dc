import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { KEY_VARIABLE, SNIPPETS } from '../../src/explorer/take/snippets.ts';
import { useService, withQuery } from '../support/service.ts';
import { runWithCommand } from './browser.ts';
import { ROOT, run, useScratchDirectory } from './tools.ts';

const KEY = 'the-key-of-this-test';
const service = useService({ API_KEYS: KEY });
const cwd = useScratchDirectory();

mkdirSync(join(cwd, 'node_modules'));
symlinkSync(ROOT, join(cwd, 'node_modules/interleaverd'));

function asScript(name, ...command) {
  return (code) => {
    writeFileSync(join(cwd, name), code);
    return run(command[0], [...command.slice(1), name], { cwd, env: { [KEY_VARIABLE]: KEY } });
  };
}

// How each language is run, how it prints the variable that a snippet leaves, and how that is read.
const LANGUAGES = {
  curl: { execute: asScript('call.sh', 'sh'), read: (text, name) => JSON.parse(text)[name] },
  Python: { execute: asScript('call.py', 'python3'), print: (name) => `print(${name})` },
  MATLAB: {
    execute: asScript('call.m', 'octave-cli', '--norc', '--quiet'),
    print: (name) => `disp(jsonencode(${name}))`,
  },
  Command: {
    execute: (code) => runWithCommand(code, cwd),
    read: (text) => text.trim().split(/\s+/).map(Number),
  },
  Import: {
    execute: asScript('call.mjs', process.execPath),
    print: (name) => `console.log(JSON.stringify([...${name}]));`,
  },
};

const get = (path, query) => service.http.get(withQuery(path, query)).set('x-api-key', KEY);

describe.each(Object.keys(SNIPPETS))('the copied %s call', (language) => {
  const { execute, print = () => '', read = (text) => JSON.parse(text) } = LANGUAGES[language];
  function runSnippet(recipe, ending = '') {
    const family = recipe.path.split('/').at(-1);
    const snippet = SNIPPETS[language]({ origin: service.url, needsKey: true, family, ...recipe });
    expect(snippet).not.toContain(KEY);
    return execute(snippet + ending);
  }

  test.each([
    [
      'indices',
      '/v1/interleavers/cssi',
      { length: 100, seed: 9, polynomial: 'x^7+x^6+1', direction: 'deinterleave', indexBase: 1 },
    ],
    ['indices', '/v1/interleavers/block', { rows: 2, columns: 3, columnOrder: [2, 0, 1] }],
    [
      'values',
      '/v1/sequences/prbs',
      { order: 7, invert: true, offset: 2 ** 53 - 1, mapping: 'bipolar' },
    ],
  ])('gets the %s of %s', async (field, path, query) => {
    const printed = await runSnippet({ path, query, field }, print(field));
    const { body } = await get(path, query).expect(200);
    expect(read(printed, field)).toEqual(body[field]);
  });

  test('runs a stream', async () => {
    const query = { branches: 2, delayStep: 1, fill: -1, flush: false, direction: 'forward' };
    const recipe = { path: '/v1/streams/forney', query, field: 'data', data: [1, 2, 3, 4] };
    expect(read(await runSnippet(recipe, print('data')), 'data')).toEqual([1, -1, 3, 2]);
  });

  test('saves a binary file, whatever its name', async () => {
    const path = '/v1/interleavers/ieee80222';
    const query = { stage: 'subcarrier', length: 1440, direction: 'deinterleave', indexBase: 1 };
    const options = { format: 'bin', dtype: 'uint16' };
    const name = `${language}'s "table" $HOME & more.bin`;
    await runSnippet({ path, query, field: 'indices', file: { name, options } });
    const response = get(`${path}/export`, { ...query, ...options }).responseType('blob');
    expect(readFileSync(join(cwd, name))).toEqual((await response.expect(200)).body);
  });

  test('fails when the pattern is refused', async () => {
    const file = { name: 'refused.bin', options: {} };
    const recipe = { path: '/v1/interleavers/cssi', query: { length: 0 }, field: 'indices', file };
    await expect(runSnippet(recipe)).rejects.toThrow(/exited with/);
    expect(() => readFileSync(join(cwd, 'refused.bin'))).toThrow(/ENOENT/);
  });
});
