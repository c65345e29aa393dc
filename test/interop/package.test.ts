import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { VERSION } from '../../src/schema/version.ts';
import { freePort, startProcess } from '../support/process.ts';
import { copyCheckout, itIsWhole } from './installation.ts';
import { ROOT, run, useScratchDirectory } from './tools.ts';

const scratch = useScratchDirectory();

async function installTarball(home) {
  const source = await copyCheckout(join(scratch, 'packed'));
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
  await run('npm', ['pack'], { cwd: source });
  const tarball = join(source, `interleaverd-${VERSION}.tgz`);
  await run('npm', ['install', '--prefer-offline', '--global', '--prefix', home, tarball], {
    cwd: home,
  });
  return { command: join(home, 'bin/interleaverd'), root: join(home, 'lib/node_modules') };
}

async function installFromGit(home) {
  const repository = await copyCheckout(join(scratch, 'repository'));
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const args of [
    ['init'],
    ['add', '.'],
    [...author, 'commit', '--no-gpg-sign', '-m', 'Copy'],
  ]) {
    await run('git', args, { cwd: repository });
  }
  writeFileSync(join(home, 'package.json'), '{}');
  await run('npm', ['install', '--prefer-offline', `git+file://${repository}`], { cwd: home });
  const root = join(home, 'node_modules');
  return { command: join(root, '.bin/interleaverd'), root };
}

describe.each([
  ['a tarball', installTarball],
  ['a git URL', installFromGit],
])('the package, installed from %s', (_source, install) => {
  const home = join(scratch, install.name);
  const service = {};
  let command = '';
  let root = '';
  let port = 0;

  beforeAll(async () => {
    mkdirSync(home);
    ({ command, root } = await install(home));
    port = await freePort();
    const withFlags = [command, '--host', '127.0.0.2', '--port', String(port)];
    Object.assign(service, await startProcess({}, { command: withFlags, cwd: home }));
  });
  afterAll(() => service.stop?.());

  it('prints its version and its help', async () => {
    expect(await run(command, ['--version'], { cwd: home })).toBe(`${VERSION}\n`);
    expect(await run(command, ['--help'], { cwd: home })).toMatch(/^Usage: .*CACHE_BYTES/s);
  });

  it('listens where --host and --port say, whatever HOST and PORT do', () => {
    expect(service.url).toBe(`http://127.0.0.2:${port}`);
  });

  it('ships the OpenAPI document, and neither source nor tests', () => {
    const has = (path) => existsSync(join(root, 'interleaverd', path));
    expect(['openapi/openapi.json', 'src', 'test'].filter(has)).toEqual(['openapi/openapi.json']);
  });

  itIsWhole(service);

  it('exits with 0 on SIGTERM', async () => {
    expect(await service.stop()).toBe(0);
  });
});
