import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { copyCheckout } from './installation.ts';
import { ROOT, run, useScratchDirectory } from './tools.ts';

const cwd = useScratchDirectory();
const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');

test('a family, a format and a fault are each one file and one entry, as the page has them', async () => {
  await copyCheckout(cwd);
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  const recipes = page.split(/^## /m).filter((section) => section.startsWith('Add a'));
  expect(recipes).toHaveLength(3);
  for (const recipe of recipes) {
    const [, path, code] = /^```ts\n\/\/ (\S+)\n(.*?)^```/ms.exec(recipe);
    const [, registry] = /`(src\/\S+registry\.ts)`/.exec(recipe);
    const [, list] = /add it to `(\w+)`/.exec(recipe);
    const [, name] = /export const (\w+)/.exec(code);
    const from = path.replace(registry.replace(basename(registry), ''), './');
    const listed = readFileSync(join(cwd, registry), 'utf8').replace(
      new RegExp(`const ${list}\\b.*= \\[`),
      `$&${name},`,
    );
    writeFileSync(join(cwd, path), code);
    writeFileSync(join(cwd, registry), `import { ${name} } from '${from}';\n${listed}`);
  }
  await run('npx', ['tsx', 'scripts/bundle.ts'], { cwd });

  const command = (line, input) =>
    run(process.execPath, ['dist/main.js', ...line.split(' ')], { cwd, input });
  const file = await command('export reverse --length 300 --format lut');
  expect(file).toMatch(/^!LUT\n299\n298\n/);
  expect(JSON.parse(await command('verify reverse --length 300 --json -', file))).toMatchObject({
    match: true,
    read: { format: 'lut' },
  });
  const gray = file
    .split('\n')
    .slice(1, -1)
    .map((entry) => entry ^ (entry >> 1));
  await expect(command('verify reverse --length 300 -', gray.join('\n'))).rejects.toThrow(
    '1. Each address is Gray-coded',
  );
});
