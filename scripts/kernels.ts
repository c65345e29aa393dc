// Compiles the simulator's AssemblyScript kernels into a module that holds their WebAssembly as
// bytes, so that the library reads no file. The compiler runs only when a source has changed.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const fromRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const SOURCES = fromRoot('src/simulation/kernels/assembly');
const OUTPUT = fromRoot('src/simulation/kernels/wasm.generated.ts');
const COMPILER = fromRoot('node_modules/assemblyscript');
const FLAGS = ['--enable', 'simd', '--runtime', 'stub', '--optimizeLevel', '3', '--noAssert'];

function digestOfInputs(): string {
  const hash = createHash('sha256').update(FLAGS.join(' '));
  hash.update(readFileSync(join(COMPILER, 'package.json')));
  for (const name of readdirSync(SOURCES).sort()) hash.update(readFileSync(join(SOURCES, name)));
  return hash.digest('hex');
}

/** In a process of its own, as the compiler takes many seconds to load through tsx. */
function compile(wasm: string): void {
  const partial = `${wasm}.${process.pid}`;
  const command = [join(COMPILER, 'bin/asc.js'), 'index.ts', '--outFile', partial, ...FLAGS];
  execFileSync(process.execPath, command, { cwd: SOURCES, stdio: 'inherit' });
  renameSync(partial, wasm);
}

const wasm = fromRoot(`node_modules/.cache/interleaverd/kernels-${digestOfInputs()}.wasm`);
if (!existsSync(wasm)) compile(wasm);

const text = `// Made by scripts/kernels.ts.
export const WASM_BASE64: string = '${readFileSync(wasm, 'base64')}';
`;
if (!existsSync(OUTPUT) || readFileSync(OUTPUT, 'utf8') !== text) writeFileSync(OUTPUT, text);
