import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** .ci/install-tools puts here what Debian does not have. */
export const TOOLS = join(ROOT, '.tools');

export const PATH = [join(TOOLS, 'venv/bin'), join(TOOLS, 'bin'), process.env.PATH].join(delimiter);

/** Debian's GNU Radio is a module of this Python only. */
export const DEBIAN_PYTHON = '/usr/bin/python3';

/** Runs an outside tool and gives its output. A missing tool, or one that fails, fails the test. */
export function run(command, args = [], { input, cwd = ROOT, env } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { cwd, env: { ...process.env, PATH, ...env } });
    const [stdout, stderr] = [[], []];
    child.stdout.on('data', (chunk) => stdout.push(chunk));
    child.stderr.on('data', (chunk) => stderr.push(chunk));
    child.stdin.on('error', () => {}).end(input);
    child.on('error', (error) => {
      reject(new Error(`Cannot run ${command} (${error.code}). .ci/install-tools installs it.`));
    });
    child.on('close', (code) => {
      const [output, errors] = [stdout, stderr].map((chunks) => Buffer.concat(chunks).toString());
      if (code === 0) resolve(output);
      else
        reject(
          new Error(
            `${command} exited with ${code}:\n${output.slice(-4000)}\n${errors.slice(-4000)}`,
          ),
        );
    });
  });
}

/** A directory that is removed after the tests of the file. */
export function useScratchDirectory() {
  const directory = mkdtempSync(join(tmpdir(), 'interleaverd-'));
  afterAll(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** An environment in which `interleaverd` is the built command, through a script in `directory`. */
export function withCommand(directory) {
  const bin = join(directory, '.bin');
  mkdirSync(bin, { recursive: true });
  const script = `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, 'dist/main.js')}" "$@"\n`;
  writeFileSync(join(bin, 'interleaverd'), script, { mode: 0o755 });
  return { PATH: bin + delimiter + PATH };
}
