import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { useService } from '../../support/service.ts';
import { expectText, useBrowser } from '../browser.ts';

const PREFIX = '/lab/interleaverd';
const service = useService();
const open = useBrowser();

/** A proxy that serves the service under PREFIX, and notes each request for anything else. */
async function startProxy() {
  const strays = [];
  const server = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    if (!url.startsWith(`${PREFIX}/`)) {
      strays.push(url);
      return outgoing.writeHead(404).end();
    }
    const upstream = request(
      service.url + url.slice(PREFIX.length),
      { method, headers },
      (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(upstream);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${server.address().port}`, strays };
}

test('behind a path prefix, the reference fills in shared parameters and makes a call', async () => {
  const proxy = await startProxy();
  const page = await open(proxy, `${PREFIX}/docs#/cssi/getCssiTable`);
  await page.getByRole('button', { name: 'Try it out' }).click();
  await page.locator('[data-param-name=length] input').fill('7');
  await page.getByRole('button', { name: 'Execute' }).click();
  await expectText(
    page.locator('.request-url'),
    `${proxy.url}${PREFIX}/v1/interleavers/cssi?length=7`,
  );
  await expectText(page.locator('.live-responses-table'), /200 .*"indices"/);
  expect(proxy.strays).toEqual([]);
});
