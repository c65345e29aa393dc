// No vitest here: the benchmark uses this too.
import { spawn } from 'node:child_process';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const pathTo = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url));

/** What `npm start` runs. */
export const BUILT = [process.execPath, pathTo('dist/main.js')];

/** Starts a program that runs until it is stopped. `stop` and `exited` give its exit code. */
export function launch([program, ...args], { env = {}, cwd = pathTo('') } = {}) {
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let errors = '';
  child.stderr.on('data', (chunk) => {
    errors = (errors + chunk).slice(-4000);
  });
  const stopWithParent = () => child.kill();
  process.once('exit', stopWithParent);
  const exited = new Promise((resolve) => {
    child.once('error', (error) => resolve(error.code));
    child.once('close', (code, signal) => resolve(code ?? signal));
  }).finally(() => process.off('exit', stopWithParent));

  return {
    pid: child.pid,
    stdout: child.stdout,
    exited,
    /** Gives what `ready` does, or fails with the program's complaint if it ends first. */
    until: (ready) =>
      Promise.race([
        ready,
        exited.then((code) => {
          throw new Error(`${program} ended with ${code} before it was ready:\n${errors}`);
        }),
      ]),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}

/**
 * Starts the service as a child process on a free loopback port, with settings in its environment.
 * The URL is read from the log, so LOG_LEVEL must let `info` through.
 */
export async function startProcess(settings = {}, { command = BUILT, cwd } = {}) {
  const env = { HOST: '127.0.0.1', PORT: '0', ...settings };
  const { stdout, until, ...child } = launch(command, { env, cwd });
  const logs = [];
  const listening = new Promise((resolve) => {
    createInterface(stdout).on('line', (line) => {
      const entry = JSON.parse(line);
      logs.push(entry);
      if (entry.msg.startsWith('listening on')) resolve(entry.url);
    });
  });
  return { ...child, url: await until(listening), logs };
}

/** For a program that cannot take port 0 and say which port it got. */
export function freePort() {
  return new Promise((resolve) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}
