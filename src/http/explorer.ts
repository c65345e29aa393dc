import { existsSync, readFileSync } from 'node:fs';
import type { FastifyInstance } from 'fastify';
import { Problem } from './problems.ts';
import { fixedContent } from './send.ts';

// The same folder whether this file runs from src/http or from dist/http.
const BUILT = new URL('../../dist/explorer/', import.meta.url);

const FILES = [
  { path: '/', name: 'index.html', mediaType: 'text/html; charset=utf-8' },
  { path: '/explorer/main.js', name: 'main.js', mediaType: 'text/javascript; charset=utf-8' },
  { path: '/explorer/main.css', name: 'main.css', mediaType: 'text/css; charset=utf-8' },
  { path: '/explorer/icon.svg', name: 'icon.svg', mediaType: 'image/svg+xml' },
];

const HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    // Plots are fetched with the API key, and then shown from memory.
    "img-src 'self' blob:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'referrer-policy': 'no-referrer',
};

/** Serves the explorer page. It holds no data, so it needs no key. */
export function addExplorer(app: FastifyInstance, directory = BUILT): void {
  for (const { path, name, mediaType } of FILES) {
    const read = () => readBuilt(new URL(name, directory));
    app.get(path, fixedContent(mediaType, read, HEADERS));
  }
}

function readBuilt(file: URL): Buffer {
  if (existsSync(file)) return readFileSync(file);
  throw new Problem(
    'not-found',
    'The explorer page is not built. Run "npm run build". The API works without it: see /docs.',
  );
}
