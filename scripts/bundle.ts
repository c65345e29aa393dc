// Builds dist/: the library, the command, the workers and the explorer. tsc adds the declarations.
import './kernels.ts';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build } from 'esbuild';

const fromRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const bundledPackages = new Set<string>();

/** Packages are bundled too, since Node takes longer to find their many files than to run them. */
async function bundle(options: BuildOptions): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: fromRoot(''),
    outbase: 'src',
    outdir: 'dist',
    bundle: true,
    format: 'esm',
    logLevel: 'warning',
    ...options,
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const [folder] = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [];
    if (folder) bundledPackages.add(folder);
  }
}

/** A package that goes out inside a bundle takes its licence with it. */
function licenceOf(folder: string): string {
  const read = (name: string) => readFileSync(fromRoot(`${folder}/${name}`), 'utf8');
  const { name, version, license } = JSON.parse(read('package.json'));
  const file = readdirSync(fromRoot(folder)).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version} (${license})\n\n${file ? read(file) : ''}`;
}

rmSync(fromRoot('dist/chunks'), { recursive: true, force: true });

await Promise.all([
  bundle({
    entryPoints: ['index.html', 'icon.svg', 'main.tsx'].map((name) => `src/explorer/${name}`),
    loader: { '.html': 'copy', '.svg': 'copy' },
    banner: { js: '/*! Includes other packages. Their licences are in dist/LICENSES.txt. */' },
    minify: true,
    target: ['chrome111', 'firefox115', 'safari16.4'],
  }),

  bundle({ entryPoints: ['src/index.ts'], platform: 'browser', target: 'es2023' }),

  bundle({
    entryPoints: ['src/main.ts', 'src/engine/worker.ts', 'src/cli/worker.ts'],
    platform: 'node',
    target: 'node20.19',
    splitting: true,
    // Node compiles less text sooner. Names and lines stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    // Two folders deep, as in src/, so that a URL relative to a module means the same in both.
    chunkNames: 'chunks/[name]-[hash]',
    external: [
      // These read files of their own.
      'piscina',
      '@fastify/send',
      // Fastify names these, and never loads them here.
      '@fastify/ajv-compiler',
      '@fastify/fast-json-stringify-compiler',
      'light-my-request',
    ],
    // For the CommonJS packages.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  }),
]);

writeFileSync(
  fromRoot('dist/LICENSES.txt'),
  [...bundledPackages].sort().map(licenceOf).join('\n\n'),
);

// Imported last, since it needs the kernels.
const { writeOpenApiTemplate } = await import('./openapi.ts');
await writeOpenApiTemplate();
await import('./explorer-types.ts');
