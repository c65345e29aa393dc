import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { useService } from '../support/service.ts';
import { ROOT, run, useScratchDirectory, withCommand } from './tools.ts';

// A page's `sh` blocks run in order in one empty folder, and its `js` blocks as modules. A `text`
// or `json` block that directly follows one is what it prints. A `console` block is a transcript
// that needs more than this: the tests of the examples, the clients and the deployment run those.

const service = useService({ WORKERS: '2' });
const scratch = useScratchDirectory();
const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

function examplesIn(page) {
  const blocks = textOf(page).matchAll(
    /^```(sh|js)\n(.*?)^```\n(?:```(text|json)\n(.*?)^```\n)?/gms,
  );
  return [...blocks].map(([, language, code, format, printed]) => ({
    language,
    code,
    format,
    printed,
  }));
}

/** curl does not fail on an error's status, so a problem that the page does not show is looked for. */
function expectOutput(output, { code, format, printed = '' }) {
  if (!printed.includes('urn:interleaverd:problem'))
    expect(output, code).not.toContain('urn:interleaverd:problem');
  if (format === 'json' && !printed.includes('...')) {
    expect(JSON.parse(output), code).toMatchObject(JSON.parse(printed));
    return;
  }
  const squeezed = (text) => text.replace(/\s+/g, '');
  for (const piece of printed.split(/\.\.\.|\n/))
    expect(squeezed(output), code).toContain(squeezed(piece).replace(/^[[{,]+|[\]},]+$/g, ''));
}

describe.concurrent('the examples run', () => {
  test.each(pages.filter((page) => examplesIn(page).length > 0))('%s', async (page) => {
    const cwd = join(scratch, page);
    mkdirSync(join(cwd, 'node_modules'), { recursive: true });
    symlinkSync(ROOT, join(cwd, 'node_modules/interleaverd'));
    const options = { cwd, env: { ...withCommand(cwd), no_proxy: '127.0.0.1' } };
    for (const example of examplesIn(page)) {
      const code = example.code.replaceAll('localhost:8080', new URL(service.url).host);
      // Exit code 1 is a verdict, which the page then shows.
      const script = `trap 'code=$?; [ $code = 1 ] && [ -n "${example.printed ? 'shown' : ''}" ] || exit $code' ERR\nexec 2>&1\ncurl() { command curl -sS "$@"; }\n${code}\ntrue`;
      const output = await (example.language === 'sh'
        ? run('bash', ['-c', script], options)
        : run(process.execPath, ['--input-type=module', '-e', code], options));
      expectOutput(output, example);
    }
  });
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const links = [
    ...textOf(page)
      .replace(/^```.*?^```/gms, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    if (!anchor) return false;
    const headings = textOf(target).match(/^#+ .*/gm) ?? [];
    return !headings.some(
      (heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-') === anchor,
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the library's page names every function", () => {
  const functions = Object.keys(library).filter((name) => name !== 'VERSION');
  expect(functions.filter((name) => !textOf('docs/library.md').includes(`\`${name}\``))).toEqual(
    [],
  );
});
