import { readFileSync } from 'node:fs';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { ROOT, run } from './tools.ts';

const FLAGS = [
  '--no-sandbox',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

// Chromium reports every refused call on the console. The tests look for those on the page.
const REFUSAL = /^Failed to load resource: .* status of (400|401|413|422|503)/;

/**
 * One Chromium for the tests of a file. It gives a function that opens a page. A test fails if its
 * page throws, logs an error, or asks for anything outside the service's URL.
 */
export function useBrowser() {
  let browser: Browser;
  const faults = [];
  beforeAll(async () => {
    const executablePath = (await run('sh', ['-c', 'command -v chromium'])).trim();
    browser = await chromium.launch({ executablePath, args: FLAGS });
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async function open(service, path, options = {}) {
    const context = await browser.newContext({
      viewport: { width: 1360, height: 900 },
      ...options,
    });
    await context.route(
      ({ href }) => !href.startsWith(`${service.url}/`),
      (route) => {
        faults.push(`A request for ${route.request().url()}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      const text = message.text();
      if (message.type() === 'error' && !REFUSAL.test(text)) faults.push(text);
    });
    await page.goto(service.url + path);
    return page;
  };
}

export const panel = (within, name) => within.getByRole('region', { name, exact: true });
export const field = (within, name) => within.getByLabel(name, { exact: true });
export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const link = (within, name) => within.getByRole('link', { name, exact: true });
export const firstValues = (within) => panel(within, 'First values').locator('td');

/** Waits for the text of an element to hold something. */
export function expectText(locator, expected) {
  const text = async () => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ');
  return expect.poll(text, { timeout: 30_000, interval: 25 }).toMatch(expected);
}

/** Waits for the page to show something, and for all its calls to end. */
export function settled(page) {
  return page.waitForFunction(
    () => document.querySelector('main .panel') && !document.querySelector('[aria-busy=true]'),
  );
}

/** Goes to another address, as Back does. It is much quicker than loading the page again. */
export function visit(page, query) {
  return page.evaluate((query) => {
    history.pushState(null, '', query);
    dispatchEvent(new PopStateEvent('popstate'));
  }, query);
}

export async function pickFamily(within, search) {
  await field(within, 'Family').fill(search);
  await field(within, 'Family').press('Enter');
}

/** Does something that starts a download, and gives the file. */
export async function download(page, start = () => button(page, 'Download').click()) {
  const [file] = await Promise.all([page.waitForEvent('download'), start()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Drops text files, given by name, on the page. */
export function drop(page, files) {
  return page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files))
      dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, files);
}

/** Runs shell code in which `interleaverd` is the built command. */
export function runWithCommand(code, cwd) {
  const command = `interleaverd() { "${process.execPath}" "${ROOT}dist/main.js" "$@"; }`;
  return run('sh', ['-c', `${command}\n${code}`], { cwd });
}
