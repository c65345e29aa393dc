import { describe, expect, onTestFinished, test } from 'vitest';
import { startNginx } from '../support/nginx.ts';
import { useService } from '../support/service.ts';
import {
  button,
  download,
  expectText,
  field,
  firstValues,
  link,
  panel,
  pickFamily,
  settled,
  useBrowser,
  visit,
} from './browser.ts';
import { run } from './tools.ts';

const open = useBrowser();
const service = useService();

const DOWNSTREAM = '/?family=ieee80222&stage=subcarrier&length=1440';
const DOWNSTREAM_API = '/v1/interleavers/ieee80222?stage=subcarrier&length=1440';
const DOWNSTREAM_EXPORT = DOWNSTREAM_API.replace('?', '/export?');

const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] };

const copied = (page) => page.evaluate(() => navigator.clipboard.readText());
const plotWidth = (page) =>
  panel(page, 'Plot')
    .locator('img')
    .evaluate((img) => img.decode().then(() => img.naturalWidth));

describe('a pattern', () => {
  test('shows its plot, depths, values, source and assumptions', async () => {
    const page = await open(service, DOWNSTREAM);
    await expectText(firstValues(page), /^672 385 98 1251 /);
    await expectText(panel(page, 'Spreading depths'), 'Depth Pairs 10 1,430 20');
    await expectText(
      panel(page, 'Source and assumptions'),
      /802.22-2011.* standard .*1056 and 2112/,
    );
    expect(await plotWidth(page)).toBeGreaterThan(0);
  });

  test('of every family can be picked, and shows what the API gives', async () => {
    const page = await open(service, '/');
    const { families, maps, streams } = await service.json('/v1/families');
    for (const { id, examples } of [...families, ...maps]) {
      await pickFamily(page, id);
      const { indices, values = indices } = await service.json(examples[0]);
      await expectText(firstValues(page), new RegExp(`^${values.slice(0, 48).join(' ')}`));
      expect(await page.getByRole('alert').allInnerTexts(), id).toEqual([]);
    }
    for (const { id, examples } of streams) {
      await pickFamily(page, id);
      await expectText(panel(page, 'Call'), `/${id}/`);
      const data = (await panel(page, 'Input').locator('td').allInnerTexts()).map(Number);
      const { body } = await service.post(examples[0], { data }).expect(200);
      await expectText(panel(page, 'Output').locator('td'), body.data.join(' '));
    }
  });

  test('is found by its standard, and takes its size from a list', async () => {
    const page = await open(service, '/');
    await field(page, 'Family').fill('wifi');
    await expectText(page.getByRole('listbox'), /ieee80211a · sequence.*puncture · map/);
    await field(page, 'Family').fill('802.22 subcarrier');
    await page.getByRole('option', { name: /by size/ }).click();
    const sizes = field(page, 'Values of length');
    await expect
      .poll(() => sizes.locator('option').allTextContents(), { timeout: 30_000 })
      .toEqual(['168', '1440', '1512']);
    await sizes.selectOption('168');
    await expectText(page.locator('.figures'), 'Length 168');
  });

  test('has the status of its parameters', async () => {
    const page = await open(service, DOWNSTREAM);
    await expectText(page.locator('.status'), /^standard standard$/);
    await field(page, 'option').selectOption('b');
    await expectText(page.locator('.status'), /^proposal proposal$/);
    await field(page, 'option').selectOption('optimal');
    await expectText(page.locator('.status'), /^generic generic$/);
    expect(await page.getByText('Ratified text').count()).toBe(0);
  });

  test('has one step of history for all that is typed into a field', async () => {
    const page = await open(service, '/?family=linear&length=10&increment=3');
    await field(page, 'length').fill('100');
    await expectText(page.locator('.figures'), 'Length 100 ');
    await field(page, 'length').press('0');
    await expectText(page.locator('.figures'), 'Length 1,000 ');
    await field(page, 'length').press('Enter');
    await field(page, 'length').press('0');
    await expectText(page.locator('.figures'), 'Length 10,000 ');
    await page.goBack();
    await expectText(page.locator('.figures'), 'Length 1,000 ');
    await page.goBack();
    await expectText(page.locator('.figures'), 'Length 10 ');
  });

  test('is kept in the URL, through back, forward and reload', async () => {
    const page = await open(service, '/?family=cssi&length=5&seed=1');
    await field(page, 'seed').fill('2');
    await expectText(firstValues(page), '1 3 4 2 0');
    expect(page.url()).toBe(`${service.url}/?family=cssi&length=5&seed=2`);
    await page.goBack();
    await expectText(firstValues(page), '0 1 3 4 2');
    expect(await field(page, 'seed').inputValue()).toBe('1');
    await page.goForward();
    await page.reload();
    await expectText(firstValues(page), '1 3 4 2 0');
  });

  test('that is refused has the error beside its field, and no table', async () => {
    const page = await open(service, '/?family=linear&length=10&increment=3');
    await expectText(firstValues(page), '0 3 6 9');
    await field(page, 'increment').fill('4');
    const increment = page.locator('.field', { has: field(page, 'increment') });
    await expectText(increment.getByRole('alert'), /factor/);
    expect(await field(page, 'increment').getAttribute('aria-invalid')).toBe('true');
    expect(await firstValues(page).count()).toBe(0);
  });

  test('that is refused is mended by a click on a value that works', async () => {
    const page = await open(service, '/');
    for (const query of [
      'ieee80222&stage=subcarrier&length=1000',
      'cssi&length=64&seed=999',
      'cssi&length=64&patternId=64',
      'cssi&length=64&seed=1&patternId=3',
      'nr-polar&stage=subblock&length=100',
      's-random&length=100&seed=1&spread=90',
      'ieee80216e-bit&length=100&bitsPerSubcarrier=2',
      'lte-turbo&length=1000',
      'lfsr&polynomial=x^3%2Bx%2B1&state=000&length=9',
      'puncture&mask=101&inputLength=3&direction=inverse',
    ]) {
      await visit(page, `?family=${query}`);
      await expectText(page.locator('main'), 'nothing to show');
      await page.getByRole('alert').getByRole('button').first().click();
      await expectText(firstValues(page), /^\d/);
    }
  });

  test('is shown in spite of names in its link that it lacks, which are listed', async () => {
    const page = await open(service, '/?family=linear&length=10&increment=3&utm_source=x&ofset=1');
    await expectText(firstValues(page), '0 3 6 9');
    await expectText(page.locator('.warning'), 'utm_source, ofset');
  });

  test('shows markup in its URL as text', async () => {
    const markup = encodeURIComponent('<i>x</i>');
    for (const query of [`family=${markup}`, `family=cssi&length=${markup}`]) {
      const page = await open(service, `/?${query}`);
      await expectText(page.getByRole('alert'), '<i>x</i>');
      expect(await page.locator('i').count()).toBe(0);
    }
  });

  test('of the greatest length is not read to its end', async () => {
    const page = await open(service, '/?family=linear&length=10&increment=3');
    const cutShort = page.waitForEvent('requestfailed', (request) =>
      request.url().includes('/linear?length=4194304'),
    );
    await field(page, 'length').fill('4194304');
    await cutShort;
    await expectText(firstValues(page), '0 3 6 9 12');
    await settled(page);
    await expectText(page.locator('.figures'), 'Length 4,194,304 Least depth 4');
  });
});

describe('a call', () => {
  test('that is slow shows as busy, and is dropped for a newer one', async () => {
    const page = await open(service, '/?family=cssi&length=5&seed=1');
    await settled(page);
    await page.route(/cssi\?length=5&seed=3/, () => {});
    await field(page, 'seed').fill('3');
    await expectText(page.getByRole('status'), 'Working');
    const dropped = page.waitForEvent('requestfailed', (request) =>
      request.url().includes('seed=3'),
    );
    await field(page, 'seed').fill('2');
    await dropped;
    await expectText(firstValues(page), '1 3 4 2 0');
    await settled(page);
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test('that finds the service full can be tried again', async () => {
    const page = await open(service, '/?family=cssi&length=5&seed=1');
    await settled(page);
    const full = { status: 503, json: { detail: 'The queue is full.' } };
    await page.route(/cssi\?length=5&seed=2/, (route) => route.fulfill(full), { times: 1 });
    await field(page, 'seed').fill('2');
    await expectText(page.getByRole('alert'), 'The queue is full.');
    await button(page, 'Try again').click();
    await expectText(firstValues(page), '1 3 4 2 0');
  });
});

describe('a comparison', () => {
  test('holds 802.22 option a against the optimal one', async () => {
    const page = await open(service, DOWNSTREAM);
    await link(page, 'Compare').click();
    const [a, b] = [panel(page, 'Results of A'), panel(page, 'Results of B')];
    await expectText(a, 'Least depth 10');
    await expectText(b, /Least depth 52 .*increment=437 offset=719/);
    await field(panel(page, 'Pattern A'), 'length').fill('168');
    await expectText(a, 'Least depth 16');
    await page.reload();
    await expectText(b, 'Least depth 52');
  });

  test.each([
    'lte-turbo&length=40&indexBase=1&b.family=qpp&b.length=40&b.f1=3&b.f2=10',
    'prbs&order=7&mapping=bipolar&b.family=prbs&b.order=7',
  ])('of %s finds no difference in notation', async (query) => {
    const page = await open(service, `/?view=compare&family=${query}`);
    await expectText(panel(page, 'Differences'), 'are the same at all');
    expect(await page.locator('mark').count()).toBe(0);
  });

  test('counts and marks differences far from the start', async () => {
    const query =
      'rows=1000&columns=4&b.family=block&b.rows=1000&b.columns=4&b.columnOrder=0,1,3,2';
    const page = await open(service, `/?view=compare&family=block&${query}`);
    await expectText(
      panel(page, 'Differences'),
      '2,000 of the 4,000 entries, first at position 2,000',
    );
    await button(page, 'Next differences').click();
    await expectText(panel(page, 'Results of A').locator('mark'), /^2 6 10 /);
    await expectText(panel(page, 'Results of B').locator('mark'), /^3 7 11 /);
  });

  test('opens on another pattern, which works', async () => {
    const page = await open(service, '/');
    for (const query of [
      'cssi&length=7&seed=7',
      'ieee80222&stage=bit&length=1056&option=optimal',
      'gsm-xcch',
      'prbs&order=7&invert=true',
    ]) {
      await visit(page, `?family=${query}`);
      await link(page, 'Compare').click();
      await expectText(panel(page, 'Differences'), 'A and B differ');
      expect(await page.getByRole('alert').count()).toBe(0);
    }
  });
});

describe('the picture', () => {
  test('of cssi is a reuse map with the planned seeds', async () => {
    const page = await open(service, '/?family=cssi&length=1000&seed=7&view=picture');
    await field(page, 'sectors').fill('3');
    const plan = await service.json(
      '/v1/interleavers/cssi/reuse?length=1000&clusterSize=7&sectors=3',
    );
    const labels = page.locator('.reuse text');
    await expect
      .poll(() => labels.allTextContents(), { timeout: 30_000 })
      .toEqual(plan.cells.map(({ seed }) => `${seed}`));
    const [{ seed }] = plan.cells;
    await button(page, `${seed}`).click();
    expect(new Set(await page.locator('.reuse text:not(.faded)').allTextContents())).toEqual(
      new Set([`${seed}`]),
    );
    await field(page, 'clusterSize').fill('5');
    await button(page, 'clusterSize=4').click();
    await expectText(page.getByRole('alert'), /^$/);
  });

  test('of cssi says whether its overlap is optimal', async () => {
    const page = await open(
      service,
      '/?family=cssi&length=64&seed=1&view=picture&picture.sectors=3',
    );
    await expectText(panel(page, 'Reuse map'), 'The overlap is optimal');
    const plan = await service.json(
      '/v1/interleavers/cssi/reuse?length=64&clusterSize=7&sectors=3',
    );
    const unproven = { ...plan, overlapIsOptimal: false, worstOverlapBound: 2 };
    await page.route(/reuse/, (route) => route.fulfill({ json: unproven }));
    await field(page, 'sectors').fill('2');
    await expectText(
      panel(page, 'Reuse map'),
      'not proven optimal. No seeds can bring it below 2.',
    );
  });

  test('of 4PAM is the reliability strip of both schemes', async () => {
    const page = await open(
      service,
      '/?family=edch-4pam&spreadingFactor=4&indexBase=1&view=picture',
    );
    const [improved, baseline] = [panel(page, 'improved'), panel(page, 'baseline')];
    await expectText(improved.locator('.inputs .bit'), /^R R U U R R U U/);
    await expectText(improved.locator('.outputs .bit'), /^1 3 61 63 121/);
    await expectText(baseline.locator('.inputs .bit'), /^R U R U/);
    await expectText(baseline, 'Neighbours kept 1,920');
    expect(await improved.locator('.kept').count()).toBe(0);
  });

  test('of 802.16m is the frame, cell for cell, with its regions', async () => {
    const page = await open(
      service,
      '/?family=ieee80216m&idCell=5&frame=2&fftSize=512&view=picture',
    );
    await button(page, 'Add a region').click();
    await expectText(page.locator('.legend'), '0: pa-preamble');
    await settled(page);
    const drawn = await field(page, 'The whole frame').evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return [...data.filter((_byte, i) => i % 4 === 3)].map((alpha) => (alpha === 255 ? -1 : 1));
    });
    const regions = [{ kind: 'pa-preamble', firstSymbol: 0 }];
    const frame = { idCell: 5, frame: 2, fftSize: 512, symbolCount: 48, regions };
    const { body } = await service.post('/v1/sequences/ieee80216m/frame', frame).expect(200);
    expect(drawn).toEqual(body.factors.flat());
    await field(page, 'kind').selectOption('e-mbs');
    await expectText(page.getByRole('alert'), /needs a multicastStid/);
    await field(panel(page, 'Regions'), 'multicastStid').fill('3');
    // This edit changes the error above the button, and must not move it from under the click.
    await button(page, 'Add a region').click();
    const second = page.getByRole('group', { name: 'Region 1' });
    await field(second, 'firstSymbol').fill('0');
    await expectText(second.getByRole('alert'), /overlaps/);
    const { y, height } = await second.getByRole('alert').boundingBox();
    expect(y > 0 && y + height < page.viewportSize().height).toBe(true);
  });
});

describe('taking a pattern away', () => {
  test('every format downloads as the API gives it', async () => {
    const page = await open(service, `${DOWNSTREAM}&indexBase=0`);
    const { components } = await service.json('/openapi.json');
    for (const format of components.schemas.TableFormat.enum) {
      await field(page, 'format').selectOption(format);
      const { name, bytes } = await download(page);
      expect(name).toMatch(/^ieee80222_stage-subcarrier/);
      expect(bytes, format).toEqual(await service.bytes(`${DOWNSTREAM_EXPORT}&format=${format}`));
    }
  });

  test('an option that the format lacks has its error beside it', async () => {
    const page = await open(service, `${DOWNSTREAM}&file.format=csv&file.dtype=uint16`);
    await expectText(page.getByRole('alert'), /dtype=uint16 does not apply/);
    expect(await button(page, 'Download').isDisabled()).toBe(true);
    await button(page, 'Clear dtype').click();
    await expectText(panel(page, 'Download'), /^Download format .*\.csv/);
    expect(await field(page, 'dtype').count()).toBe(0);
  });

  test('a zero-based MAT file has a hint, which can be acted on', async () => {
    const page = await open(service, `${DOWNSTREAM}&file.format=mat`);
    await link(page, 'use indexBase=1').click();
    await expectText(panel(page, 'Download'), /base-1\.mat/);
    expect(await page.locator('.warning').count()).toBe(0);
  });

  test('a click straight after typing takes what was typed', async () => {
    const page = await open(service, '/?family=cssi&length=100&seed=1', CLIPBOARD);
    await settled(page);
    await field(page, 'seed').fill('2');
    const file = await download(page);
    expect(file.bytes).toEqual(
      await service.bytes('/v1/interleavers/cssi/export?length=100&seed=2'),
    );
    expect(file.name).toMatch(/^cssi_length-100_seed-2_polynomial-x7-[x\d-]+_uint32\.bin$/);
    // A table this short would move the button, if it were shown before the release.
    await field(page, 'length').fill('3');
    await button(page, 'Copy').click({ delay: 300 });
    await expectText(panel(page, 'Call'), 'Copied');
    expect(await copied(page)).toContain('length=3&seed=2');
  });

  test('a download can be cancelled, leaves no old error, and comes once on a double click', async () => {
    const page = await open(service, '/?family=cssi&length=100&seed=1');
    await settled(page);
    const names = [];
    page.on('download', (file) => names.push(file.suggestedFilename()));
    await page.route(/export/, () => {}, { times: 1 });
    await button(page, 'Download').click();
    await Promise.all([page.waitForEvent('requestfailed'), button(page, 'Cancel').click()]);

    const full = { status: 503, json: { detail: 'The queue is full.' } };
    await page.route(/export/, (route) => route.fulfill(full), { times: 1 });
    await button(page, 'Download').click();
    await expectText(page.getByRole('alert'), 'The queue is full.');
    await field(page, 'format').selectOption('csv');
    await expectText(page.getByRole('alert'), /^$/);

    await download(page, () => button(page, 'Download').dblclick({ delay: 150 }));
    await field(page, 'format').selectOption('memh');
    await download(page);
    expect(names.map((name) => name.split('.').at(-1))).toEqual(['csv', 'mem']);
  });

  test.each([
    ['with the clipboard API', () => {}],
    ['without it, as on plain http', () => Object.assign(navigator.clipboard, { writeText: null })],
  ])('the copied call works, %s', async (_case, prepare) => {
    const page = await open(service, `${DOWNSTREAM}&direction=deinterleave`, CLIPBOARD);
    await page.evaluate(prepare);
    await button(page, 'Copy').click();
    await expectText(panel(page, 'Call'), 'Copied');
    const printed = await run('sh', ['-c', await copied(page)]);
    expect(JSON.parse(printed)).toEqual(
      await service.json(`${DOWNSTREAM_API}&direction=deinterleave`),
    );
  });
});

test('the keyboard alone changes the view, the family and a parameter', async () => {
  const page = await open(service, '/?family=cssi');
  await settled(page);
  const tabTo = async (locator) => {
    const isFocused = () => locator.evaluate((element) => element === document.activeElement);
    for (let presses = 0; presses < 60 && !(await isFocused()); presses++)
      await page.keyboard.press('Tab');
    expect(await isFocused()).toBe(true);
  };
  await tabTo(field(page, 'Family'));
  await page.keyboard.type('umts second');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await tabTo(field(page, 'length'));
  await page.keyboard.type('32\n');
  await expectText(firstValues(page), /^0 30 20 10 5 15 25 3/);
  await tabTo(button(page, 'Python'));
  await page.keyboard.press('Space');
  await expectText(panel(page, 'Call'), 'import requests');
  await tabTo(link(page, 'Capture'));
  await page.keyboard.press('Enter');
  const chooser = page.waitForEvent('filechooser');
  await tabTo(button(page, 'Choose a file'));
  await page.keyboard.press('Enter');
  await chooser;
});

describe('on a phone', () => {
  const PHONE = { viewport: { width: 320, height: 640 }, hasTouch: true };

  test.each([
    '/?family=linear&length=1500001&increment=100003',
    `${DOWNSTREAM}&view=compare`,
    '/?family=prbs&order=31&length=16777216&offset=9007199254740991',
    '/?family=cssi&view=picture',
    '/?family=edch-4pam&view=picture',
    '/?family=ieee80216m&view=picture',
    '/?view=curves',
    '/?view=chain',
    '/?family=lte-turbo&view=sweep',
  ])('%s fits, cuts no number, and has controls that a finger can hit', async (path) => {
    const page = await open(service, path, PHONE);
    await settled(page);
    const found = await page.evaluate(() => {
      const named = (selector, isWrong) =>
        [...document.querySelectorAll(selector)].filter(isWrong).map((each) => each.outerHTML);
      return {
        width: document.documentElement.scrollWidth,
        small: named('input, select, button, .tabs a', ({ offsetHeight: h }) => h > 0 && h < 44),
        cut: named(
          'input[type=text], dd, div:has(> .values)',
          (e) => e.scrollWidth > e.clientWidth,
        ),
      };
    });
    expect(found).toEqual({ width: 320, small: [], cut: [] });
  });

  test('help can be read without a pointer', async () => {
    const page = await open(service, DOWNSTREAM, PHONE);
    await expectText(page.locator('.sidebar'), '1 for MATLAB');
    await page.getByText('What these mean').tap();
    await expectText(page.locator('.figures'), 'Positions that do not move');
    await button(page, 'Help').tap();
    await expectText(panel(page, 'Download'), 'the type of an element');
  });
});

test('no labels of a plot touch', async () => {
  const page = await open(service, '/healthz');
  for (const length of [1_500_001, 790_000]) {
    const svg = await service.bytes(`/v1/interleavers/linear/plot?length=${length}&increment=3`);
    await page.setContent(svg.toString());
    const boxes = await page
      .locator('text')
      .evaluateAll((labels) => labels.map((label) => label.getBoundingClientRect().toJSON()));
    const touch = (a, b) =>
      a.left < b.right + 3 && b.left < a.right + 3 && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.filter((a, i) => boxes.slice(0, i).some((b) => touch(a, b)))).toEqual([]);
  }
});

test('the page and its plot follow the colour scheme', async () => {
  const page = await open(service, DOWNSTREAM);
  await settled(page);
  for (const [colorScheme, isLight] of [
    ['light', true],
    ['dark', false],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.reload();
    const reds = await panel(page, 'Plot')
      .locator('img')
      .evaluate(async (img) => {
        await img.decode();
        const canvas = new OffscreenCanvas(1, 1).getContext('2d');
        canvas.drawImage(img, 0, 0);
        const { backgroundColor, color } = getComputedStyle(document.body);
        const red = (css) => Number(/\d+/.exec(css)[0]);
        return [red(backgroundColor), canvas.getImageData(0, 0, 1, 1).data[0], 255 - red(color)];
      });
    expect(reds.map((red) => red > 128)).toEqual([isLight, isLight, isLight]);
  }
});

describe('with API keys on', () => {
  const KEY = 'the-key-of-this-test';
  const guarded = useService({ API_KEYS: KEY });

  test('the page asks for one, and sends it for plots and downloads, but never shows it', async () => {
    const page = await open(guarded, DOWNSTREAM);
    const urls = [];
    page.on('request', (request) => urls.push(request.url()));
    const enter = async (key) => {
      await field(page, 'API key').fill(key);
      await page.keyboard.press('Enter');
    };
    await enter('another-key');
    await expectText(page.getByRole('alert'), 'does not know that key');
    await enter(KEY);
    await expectText(firstValues(page), /^672 385/);
    await page.reload();
    expect(await plotWidth(page)).toBeGreaterThan(0);
    expect((await download(page)).bytes).toEqual(await service.bytes(DOWNSTREAM_EXPORT));
    await expectText(panel(page, 'Call'), 'X-API-Key: $INTERLEAVERD_API_KEY');
    expect([...urls, page.url(), await page.content()].join()).not.toContain(KEY);
    await button(page, 'Forget key').click();
    await field(page, 'API key').waitFor();
    expect(await firstValues(page).count()).toBe(0);
  });

  test('a key that is withdrawn brings back the form, and then the same pattern', async () => {
    const page = await open(guarded, '/?family=cssi&length=5&seed=1');
    const enter = async () => {
      await field(page, 'API key').fill(KEY);
      await page.keyboard.press('Enter');
    };
    await enter();
    await settled(page);
    const withdrawn = (route) => route.continue({ headers: { 'x-api-key': 'withdrawn' } });
    await page.route(/seed=2/, withdrawn, { times: 1 });
    await field(page, 'seed').fill('2');
    await expectText(page.getByRole('alert'), 'does not know that key');
    await enter();
    await expectText(firstValues(page), '1 3 4 2 0');
  });
});

test("the page works behind a proxy's path prefix", async () => {
  const nginx = await startNginx([service.url], { workers: 1 });
  onTestFinished(() => nginx.stop());
  const proxied = { url: `${nginx.url}/interleaverd` };
  const page = await open(proxied, DOWNSTREAM);
  expect(await plotWidth(page)).toBeGreaterThan(0);
  expect((await download(page)).bytes).toEqual(await service.bytes(DOWNSTREAM_EXPORT));
  await expectText(panel(page, 'Call'), `${proxied.url}/v1/interleavers/ieee80222?`);
  await link(page, 'Compare').click();
  await page.reload();
  await expectText(panel(page, 'Differences'), 'differ');
  expect(await link(page, 'API reference').evaluate((a) => a.href)).toBe(`${proxied.url}/docs`);
});

test('the reference at /docs renders offline, and makes a call', async () => {
  const page = await open(service, '/docs');
  await page.locator('#operations-tag-catalogue').click();
  await page.getByText('List the families').click();
  await button(page, 'Try it out').click();
  await button(page, 'Execute').click();
  await expectText(page.locator('.live-responses-table'), /200 .*"id": "cssi"/);
});
