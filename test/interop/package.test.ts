import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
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

  it('gives the same table as a service, as a command and as a library', async () => {
    const cwd = dirname(root);
    const script =
      "import { pattern } from 'interleaverd'; console.log(pattern('lte-turbo', { length: 1056 }).indices.join('\\n'))";
    const { indices } = await (
      await fetch(`${service.url}/v1/interleavers/lte-turbo?length=1056`)
    ).json();
    const lines = `${indices.join('\n')}\n`;
    expect(indices.slice(0, 3)).toEqual([0, 83, 298]);
    expect(await run(command, ['get', 'lte-turbo', '--length', '1056'], { cwd })).toBe(lines);
    expect(await run(process.execPath, ['--input-type=module', '-e', script], { cwd })).toBe(lines);
  });

  it('has declarations in which a wrong id or parameter fails to compile', async () => {
    const cwd = dirname(root);
    cpSync(join(ROOT, 'test/interop/library-user.mts'), join(cwd, 'user.mts'));
    const flags = [
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      '--target',
      'es2022',
    ];
    await run(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'user.mts'], { cwd });
    const declarations = readFileSync(
      join(root, 'interleaverd/dist/types/families/pattern.d.ts'),
      'utf8',
    );
    expect(declarations).toContain('@example');
  });

  it('exits with 0 on SIGTERM', async () => {
    expect(await service.stop()).toBe(0);
  });
});
