// The tabs that take data in: captures, sweeps, chains and curves.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { useService } from '../support/service.ts';
import {
  button,
  download,
  drop,
  expectText,
  field,
  firstValues,
  link,
  panel,
  pickFamily,
  runWithCommand,
  settled,
  useBrowser,
} from './browser.ts';
import { useScratchDirectory } from './tools.ts';

const open = useBrowser();
const service = useService({ MAX_BODY_BYTES: '1000000' });
const cwd = useScratchDirectory();

const lte = async (length) =>
  (await service.json(`/v1/interleavers/lte-turbo?length=${length}`)).indices;
const bitsOf = async (reference) => (await service.json(`/v1/sequences/${reference}`)).values;
const commandIn = (page) => page.locator('.code code').innerText();

function choose(page, name, buffer) {
  return page.setInputFiles('input[type=file]', {
    name,
    mimeType: 'application/x-unknown',
    buffer,
  });
}

/** A simulator's dump of a clock, an address and a counter. */
function waveformOf(addresses) {
  const signals = ['1 ! clk', '11 # addr', '11 % count'].map((each) => `$var wire ${each} $end`);
  const cycles = addresses.map(
    (address, i) =>
      `#${10 * i}\n0!\nb${address.toString(2)} #\nb${i.toString(2)} %\n#${10 * i + 5}\n1!`,
  );
  return ['$timescale 1ns $end', ...signals, '$enddefinitions $end', ...cycles, ''].join('\n');
}

describe('a capture', () => {
  const LTE = '/?family=lte-turbo&length=1056';

  test('that is dropped on the page gets a verdict, whose explanation opens', async () => {
    const page = await open(service, '/?family=ieee80222&stage=subcarrier&length=1440');
    await settled(page);
    const { indices } = await service.json(
      '/v1/interleavers/ieee80222?stage=subcarrier&length=1440&direction=deinterleave&indexBase=1',
    );
    await drop(page, { 'device.csv': `index\r\n${indices.join('\r\n')}\r\n` });
    await expectText(
      panel(page, 'Verdict'),
      /differs .* inverse one-based indexBase=1 explains everything/,
    );
    await expectText(panel(page, 'Identified as'), /ieee80222 fits exactly/);
    await link(panel(page, 'Verdict'), 'Open').first().click();
    await expectText(firstValues(page), new RegExp(`^${indices.slice(0, 8).join(' ')} `));
  });

  test('of several signals offers them, and then shows the fault and where it lies', async () => {
    const page = await open(service, LTE);
    await settled(page);
    const table = await lte(1056);
    await drop(page, { 'run.vcd': waveformOf(table.map((_entry, i) => table[i % 512])) });
    await button(page, 'signal=addr clock=clk').click();
    await expectText(panel(page, 'What was read'), 'Read 1,056 values as vcd');
    await expectText(panel(page, 'Verdict'), /counter-wraps bits=9 .* index 512, .*time 5125/);
    const isMarked = await page
      .getByRole('img', { name: /by position/ })
      .evaluate((strip) => [...strip.children].map((bar) => bar.children.length).join(''));
    expect(isMarked).toBe('0'.repeat(46) + '1'.repeat(50));
    await button(panel(page, 'What was read'), 'count').click();
    await expectText(panel(page, 'Verdict'), 'not-interleaved');

    await drop(page, { 'next.txt': table.join('\n') });
    await expectText(panel(page, 'Verdict'), 'The capture matches.');
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test('of bits is identified whatever family is chosen, and says once that it is inverted', async () => {
    const page = await open(service, '/');
    await settled(page);
    await drop(page, {
      'bits.txt': (await bitsOf('prbs?order=11&length=900&invert=true')).join('\n'),
    });
    const best = panel(page, 'Identified as').getByRole('listitem').first();
    await expectText(best, /^prbs fits exactly order=11 .*invert=true Check/);
    await button(page, 'Check against prbs').click();
    await expectText(panel(page, 'Verdict'), 'The capture matches.');
  });

  test('of raw bytes is read with the options beside it, which the next file does not get', async () => {
    const page = await open(service, `${LTE}&view=capture`);
    const exported = (options) =>
      service.bytes(`/v1/interleavers/lte-turbo/export?length=1056&${options}`);
    await choose(page, 'rom.bin', await exported('dtype=uint16&byteOrder=big'));
    await page.locator('summary', { hasText: 'Read options' }).click();
    await field(page, 'dtype').selectOption('uint16');
    await expectText(panel(page, 'Verdict'), 'byte-swapped');
    await field(page, 'byteOrder').selectOption('big');
    await expectText(panel(page, 'Verdict'), 'The capture matches.');
    await choose(page, 'next.bin', await exported('indexBase=1'));
    await expectText(panel(page, 'Verdict'), 'one-based indexBase=1 explains everything');

    await choose(page, 'cut.npy', (await exported('format=npy')).subarray(0, 1000));
    await expectText(page.getByRole('alert'), /npy/);
    expect(await page.locator('main').innerText()).not.toContain('curl');
  });

  test('of pasted bits is identified within 802.16m', async () => {
    const page = await open(service, '/?family=ieee80216m&idCell=1&symbol=2&frame=0&view=capture');
    await field(page, 'Values').fill(
      (await bitsOf('ieee80216m?idCell=321&symbol=2&length=400')).join(''),
    );
    await button(page, 'Check these values').click();
    await expectText(panel(page, 'Identified within ieee80216m'), 'idCell=321');
    await expectText(panel(page, 'Verdict'), 'other-parameters');
  });

  test('stays as it was read when its file changes, and is not sent if it is too large', async () => {
    const page = await open(service, `${LTE}&view=capture`);
    const path = join(cwd, 'rig.txt');
    writeFileSync(path, (await lte(1056)).join('\n'));
    await page.setInputFiles('input[type=file]', path);
    await expectText(panel(page, 'Verdict'), 'The capture matches.');
    writeFileSync(path, '1\n'.repeat(500_001));
    await field(page, 'indexBase').selectOption('1');
    await expectText(panel(page, 'Verdict'), 'differs at 1,056');

    await settled(page);
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.setInputFiles('input[type=file]', path);
    await expectText(page.getByRole('alert'), '1,000,002 bytes is more than the 1,000,000');
    expect(requests).toEqual([]);
  });
});

describe('a sweep', () => {
  const SWEEP = '/?view=sweep&sweep.sweep=lte-turbo?length=40..64';

  test('downloads as the zip of the API, and its command writes the same files', async () => {
    const page = await open(service, '/?family=lte-turbo&length=40&view=sweep');
    await expectText(panel(page, 'Sweep'), '188 patterns');
    await field(page, 'format').selectOption('memh');
    expect(await field(page, 'dtype').count()).toBe(0);
    await field(page, 'sweep').fill('lte-turbo?length=40..64');
    const { bytes } = await download(page, () => button(page, 'Download zip').click());
    const request = { sweeps: ['lte-turbo?length=40..64'], format: 'memh' };
    expect(bytes).toEqual(
      (await service.post('/v1/sweeps/export', request).responseType('blob')).body,
    );
    await runWithCommand(await commandIn(page), cwd);
    const folder = join(cwd, 'patterns');
    const written = readdirSync(folder).map((name) => [
      name,
      new Uint8Array(readFileSync(join(folder, name))),
    ]);
    expect(Object.fromEntries(written)).toEqual(unzipSync(new Uint8Array(bytes)));
  });

  test('makes a table of dropped dumps, of a zip, and of a folder', async () => {
    const page = await open(service, SWEEP);
    await link(page, 'Pattern').click();
    const dumps = {
      'addr_40.txt': (await lte(40)).join('\n'),
      'addr_48.txt': (await lte(48)).map((entry) => entry & 31).join('\n'),
      'addr_56.txt': (await lte(56)).join('\n'),
    };
    await drop(page, dumps);
    const report = panel(page, 'Check dumps');
    await expectText(report, /2 passed, 1 failed, 1 missing\. stuck-bit bit=5 value=0/);
    await expectText(
      report.locator('tbody'),
      /^fail addr_48.txt .*Bit 5.* pass addr_40.txt .* pass addr_56.txt .* missing lte-turbo\?length=64/,
    );

    const zip = zipSync({ 'addr_40.txt': Buffer.from(dumps['addr_40.txt']) });
    await choose(page, 'dumps.zip', Buffer.from(zip));
    await expectText(report, '1 passed, 0 failed, 3 missing');

    const folder = join(cwd, 'run-48');
    mkdirSync(join(folder, 'tables'), { recursive: true });
    for (const length of [40, 48, 56, 64]) {
      writeFileSync(join(folder, `tables/k${length}.txt`), (await lte(length)).join('\n'));
    }
    const input = await page.context().newCDPSession(page);
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await input.send('Input.dispatchDragEvent', { type, x: 500, y: 500, data });
    }
    await expectText(report, '4 passed, 0 failed, 0 missing');
  });
});

describe('a chain', () => {
  const outputs = (page) => page.locator('output');

  test('shows the output of each stage of the 802.16 example, as does its command', async () => {
    const page = await open(service, '/?view=chain');
    const last = '4b047dfa42f2a5d5f61c021a5851e9a309a24fd58086bd1e';
    await expectText(
      outputs(page),
      `0x558ac4a53a1724e163ac2bf9 0x2833e48d392026d5b6dc5e4af47add29494b6c89151348ca 0x${last}`,
    );
    const printed = await runWithCommand(await commandIn(page), cwd);
    expect(BigInt(`0b${printed.replace(/\s/g, '')}`).toString(16)).toBe(last);
    const saved = await download(page, () => button(panel(page, 'Stage 2'), 'Save').click());
    expect(saved.bytes.toString()).toBe(printed);
  });

  test('is built stage by stage, and a stage that does not fit is mended by a click', async () => {
    const page = await open(service, '/?view=chain&chain.0=prbs?order=7&chain.data=0x0000000000');
    await expectText(outputs(page), /^0xfe041851e4$/);
    await button(page, 'Add a stage').click();
    const second = panel(page, 'Stage 1');
    await pickFamily(second, 'lte-turbo');
    await expectText(outputs(page), /^0xfe041851e4$/);
    await button(second, 'length=40').click();
    const bits = await bitsOf('prbs?order=7&length=40');
    const moved = (await lte(40)).map((index) => bits[index]).join('');
    await expectText(outputs(second), BigInt(`0b${moved}`).toString(16));

    await field(second, 'length').fill('41');
    await button(second, 'length=40').click();
    await button(second, 'Move up').click();
    await page.reload();
    await expectText(outputs(page), '0x0000000000 0xfe041851e4');
  });
});

describe('curves', () => {
  const CURVES = '/?family=ieee80222&stage=subcarrier&length=168&view=curves';
  const rows = (page) => panel(page, 'Frame error rates').locator('tbody tr');

  test('can be cancelled and continued, and end with the counts of their command', async () => {
    const page = await open(service, `${CURVES}&curves.frames=400&curves.ebN0=4,9`);
    let slices = 0;
    await page.route(/simulations/, (route) => ++slices === 6 || route.continue());
    await button(page, 'Run').click();
    await expect.poll(() => slices, { timeout: 30_000 }).toBe(6);
    expect(await rows(page).count()).toBe(4);
    await Promise.all([page.waitForEvent('requestfailed'), button(page, 'Cancel').click()]);
    await expectText(panel(page, 'Frame error rates'), /Stopped at \d+%/);
    await button(page, 'Continue').click();
    await expectText(panel(page, 'Frame error rates'), /Done .* 9 B \d+ 400 \S+ \S+ to \S+/);

    const { bytes } = await download(page, () => button(page, 'Save CSV').click());
    await runWithCommand(`${(await commandIn(page)).trim()} --threads 1 --csv whole.csv`, cwd);
    expect(bytes.toString()).toBe(readFileSync(join(cwd, 'whole.csv'), 'utf8'));
  });

  test('open on two tables of one length, and warn when the lengths differ', async () => {
    const page = await open(service, '/?family=lte-turbo&length=1024&view=curves&curves.frames=20');
    const length = field(panel(page, 'Pattern B'), 'length');
    expect(await length.inputValue()).toBe('1024');
    await length.fill('512');
    await button(page, 'Run').click();
    await expectText(panel(page, 'Frame error rates'), 'The frames have 1018 and 506 information');
  });

  test('offer a table of the family that fits the link, on a click', async () => {
    const query = 'family=lte-turbo&length=1024&view=curves&curves.code=turbo&curves.element=bit';
    const page = await open(service, `/?${query}`);
    await button(page, 'Run').click();
    await button(panel(page, 'Pattern A'), 'length=1056').click();
    await expect.poll(() => field(panel(page, 'Pattern A'), 'length').inputValue()).toBe('1056');
  });

  test('offer only the settings of their channel, and name a table that does not fit', async () => {
    const page = await open(service, `${CURVES}&curves.frames=20`);
    await field(page, 'channel').selectOption('echo');
    expect(await field(page, 'width').count()).toBe(0);
    await button(page, 'Add a pattern').click();
    await pickFamily(panel(page, 'Pattern C'), 'random');
    await field(panel(page, 'Pattern C'), 'length').fill('3');
    await button(page, 'Run').click();
    await expectText(panel(page, 'Pattern C').getByRole('alert'), 'does not fit');
    await field(panel(page, 'Pattern C'), 'length').fill('168');
    await button(page, 'Run').click();
    await expectText(panel(page, 'Frame error rates'), 'Done');
    expect(await rows(page).count()).toBe(12);
  });
});
