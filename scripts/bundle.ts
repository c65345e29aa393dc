// Builds dist/: the library, the command, the worker and the explorer. tsc adds the declarations.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';

const fromRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A package that goes out inside a bundle takes its licence with it. */
function licenceBanner(name: string, licence: URL) {
  return { js: `/*! Includes ${name}.\n${readFileSync(licence, 'utf8')}*/` };
}

if (existsSync(fromRoot('scripts/kernels.ts'))) await import(fromRoot('scripts/kernels.ts'));

rmSync(fromRoot('dist/chunks'), { recursive: true, force: true });

await build({
  absWorkingDir: fromRoot('src/explorer'),
  entryPoints: ['index.html', 'icon.svg', 'main.tsx'],
  outdir: fromRoot('dist/explorer'),
  loader: { '.html': 'copy', '.svg': 'copy' },
  banner: licenceBanner('Preact', new URL('LICENSE', import.meta.resolve('preact/package.json'))),
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome111', 'firefox115', 'safari16.4'],
  logLevel: 'warning',
});

// Node takes longer to load hundreds of small files than to run a command, so our own code and
// TypeBox are bundled. Other packages stay where npm puts them.
const { dependencies } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
const bundled = {
  absWorkingDir: fromRoot(''),
  outbase: 'src',
  outdir: 'dist',
  external: Object.keys(dependencies).filter((name) => name !== 'typebox'),
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
} satisfies BuildOptions;

const banner = licenceBanner('TypeBox', new URL('../license', import.meta.resolve('typebox')));

await build({ ...bundled, entryPoints: ['src/index.ts'], banner });

await build({
  ...bundled,
  entryPoints: ['src/main.ts', 'src/engine/worker.ts', 'src/cli/worker.ts'],
  splitting: true,
  // Two folders deep, as in src/, so that a URL relative to a module means the same in both.
  chunkNames: 'chunks/[name]-[hash]',
  banner,
});

// Imported last, since it needs the kernels.
const { writeOpenApiTemplate } = await import('./openapi.ts');
await writeOpenApiTemplate();
