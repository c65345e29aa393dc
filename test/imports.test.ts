import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));

/** A folder may import from itself and from those before it. */
const LAYERS = [
  'math',
  'schema',
  'families',
  'tools',
  'diagnosis',
  'simulation',
  'formats',
  'sweeps',
  'api',
  'engine',
  'http',
  'cli',
  'explorer',
  'index.ts',
  'main.ts',
];
const folderOf = (file) => file.split('/')[0];
const layerOf = (file) => LAYERS.indexOf(folderOf(file));

/** Static, dynamic and type-only imports, and re-exports, as TypeScript itself finds them. */
function importsOf(text) {
  return ts.preProcessFile(text, true).importedFiles.map(({ fileName }) => fileName);
}

const files = readdirSync(SOURCE, { recursive: true })
  .map((file) => file.replaceAll(sep, '/'))
  .filter((file) => /\.tsx?$/.test(file) && !file.includes('kernels/assembly/'));
const imports = files.flatMap((file) =>
  importsOf(readFileSync(posix.join(SOURCE, file), 'utf8')).map((target) =>
    target.startsWith('.')
      ? { file, local: posix.join(posix.dirname(file), target) }
      : { file, outside: target },
  ),
);
const local = imports.filter((each) => each.local && !each.local.startsWith('..'));
const outside = imports.filter((each) => each.outside);

/** The first cycle in a graph, as a path that ends where it starts. */
function cycleIn(edges) {
  const cleared = new Set();
  const visit = (path) => {
    const node = path.at(-1);
    if (path.indexOf(node) < path.length - 1) return path.slice(path.indexOf(node));
    if (cleared.has(node)) return undefined;
    for (const edge of edges.filter(({ file }) => file === node)) {
      const cycle = visit([...path, edge.local]);
      if (cycle) return cycle;
    }
    cleared.add(node);
  };
  return edges.reduce((found, { file }) => found ?? visit([file]), undefined);
}

test('the checks see type-only imports, and find a cycle', () => {
  const text = "import type { A } from './a.ts'; export * from './b.ts'; await import('./c.ts');";
  expect(importsOf(text)).toEqual(['./a.ts', './b.ts', './c.ts']);
  const edges = ['ab', 'bc', 'cd', 'db'].map(([file, local]) => ({ file, local }));
  expect(cycleIn(edges)).toEqual(['b', 'c', 'd', 'b']);
  expect(local.length).toBeGreaterThan(files.length);
});

test('every file is in a layer, and imports go one way', () => {
  expect(files.filter((file) => layerOf(file) === -1)).toEqual([]);
  expect(local.filter(({ file, local }) => layerOf(local) > layerOf(file))).toEqual([]);
});

test('no imports form a cycle', () => {
  expect(cycleIn(local)).toBeUndefined();
});

test('math uses no package', () => {
  expect(outside.filter(({ file }) => folderOf(file) === 'math')).toEqual([]);
});

test('the library uses no Node module, and nothing from api/ on', () => {
  const isLibrary = (file) => layerOf(file) < LAYERS.indexOf('api');
  expect(outside.filter(({ file, outside }) => isLibrary(file) && isBuiltin(outside))).toEqual([]);
  expect(local.filter(({ file, local }) => file === 'index.ts' && !isLibrary(local))).toEqual([]);
});

test('only http/ knows Fastify', () => {
  const fastify = outside.filter(({ outside }) => /^@?fastify\b(?!\/busboy)/.test(outside));
  expect([...new Set(fastify.map(({ file }) => folderOf(file)))]).toEqual(['http']);
});
