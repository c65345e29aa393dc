import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { BUILT } from './support/process.ts';
import { eventually, serviceForTest } from './support/service.ts';

function start(args, env = {}) {
  const [node, ...main] = BUILT;
  const child = spawn(node, [...main, ...args], { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const run = { child, output: '', exited: once(child, 'close').then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      run.output += chunk;
    });
  }
  return run;
}

test.each([
  [['--version'], {}, 0, `${manifest.version}\n`],
  [['--help'], {}, 0, 'CACHE_BYTES'],
  [['--prot', '1'], {}, 2, 'There is no flag "--prot"'],
  [[], { WORKERS: 'many' }, 2, 'interleaverd: WORKERS must be a whole number'],
])('%j with %j exits %i', async (args, env, code, text) => {
  const run = start(args, env);
  expect(await run.exited).toBe(code);
  expect(run.output).toContain(text);
});

test('a port that is taken stops the start with its number', async () => {
  const { port } = new URL((await serviceForTest()).url);
  const run = start(['--port', port]);
  expect(await run.exited).toBe(1);
  expect(run.output).toContain(`PORT ${port}`);
});

/** The service as a process, with a download that it cannot finish until the test reads it. */
async function withOpenDownload() {
  const run = start(['--port', '0'], { PORT: 'overridden', WORKERS: '1' });
  await eventually(() => run.output).toContain('listening');
  const { url } = JSON.parse(run.output.split('\n')[0]);
  const download = await fetch(
    `${url}/v1/interleavers/umts-second/export?length=4000000&dtype=float64`,
  );
  async function signal(name) {
    run.child.kill(name);
    await expect.poll(() => run.output, { interval: 1, timeout: 30_000 }).toContain('stopping');
  }
  return { run, download, signal };
}

test('Ctrl+C under npm, which is SIGINT twice, finishes a download and exits 0', async () => {
  const { run, download, signal } = await withOpenDownload();
  await signal('SIGINT');
  await signal('SIGINT');
  expect((await download.arrayBuffer()).byteLength).toBe(32_000_000);
  expect(await run.exited).toBe(0);
});

test('SIGTERM waits for a download, and a later signal does not', async () => {
  const { run, download, signal } = await withOpenDownload();
  await signal('SIGTERM');
  await sleep(1100);
  expect(run.child.exitCode).toBeNull();
  await signal('SIGINT');
  expect(await run.exited).toBe(1);
  await expect(download.arrayBuffer()).rejects.toThrow();
});
