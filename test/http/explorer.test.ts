import { pathToFileURL } from 'node:url';
import Fastify from 'fastify';
import { describe, expect, test } from 'vitest';
import { addExplorer } from '../../src/http/explorer.ts';
import { succeeded, useService } from '../support/service.ts';

describe('with API keys on', () => {
  const service = useService({ API_KEYS: 'a-key-that-the-page-does-not-need' });

  test('the page and every file that it names are open, and are revalidated', async () => {
    const page = succeeded(await service.http.get('/?family=cssi&length=7'));
    const paths = [...page.text.matchAll(/(?:src|href)="([^"]+)"/g)].map(
      ([, link]) => new URL(link, service.url).pathname,
    );
    const mediaTypes = [];
    for (const path of ['/', ...paths]) {
      const { headers } = succeeded(await service.http.get(path));
      mediaTypes.push(headers['content-type'].split(';')[0]);
      expect(headers['cache-control']).toBe('no-cache');
      await service.http.get(path).set('if-none-match', headers.etag).expect(304);
    }
    expect(mediaTypes).toEqual(['text/html', 'image/svg+xml', 'text/css', 'text/javascript']);
  });

  test('the page may load only its own files, and may not be framed', async () => {
    const { headers } = await service.http.get('/');
    const policy = headers['content-security-policy'];
    expect(policy).toContain("default-src 'none'");
    expect(policy).toContain("frame-ancestors 'none'");
    expect(policy).not.toMatch(/unsafe|\*|http/);
    expect(headers['referrer-policy']).toBe('no-referrer');
  });

  test('the page is no operation of the API', async () => {
    const { paths } = await service.json('/openapi.json');
    expect(Object.keys(paths).filter((path) => /^\/($|explorer)/.test(path))).toEqual([]);
  });
});

test('a page that is not built says how to build it', async () => {
  const app = Fastify();
  addExplorer(app, pathToFileURL(`${import.meta.dirname}/no-such-folder/`));
  const response = await app.inject('/');
  expect(response.statusCode).toBe(404);
  expect(response.body).toContain('npm run build');
});
