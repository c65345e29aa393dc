// Serves the OpenAPI document, which the build has made, and the reference page that shows it.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type DocumentSettings, fillTemplate } from '../api/openapi/template.ts';
import { Problem } from './problems.ts';
import { fixedContent } from './send.ts';

// The same file whether this module runs from src/http or from dist/chunks.
const TEMPLATE = new URL('../../dist/openapi.template.json', import.meta.url);

const PAGE_HEADERS = {
  'content-security-policy': [
    "default-src 'self'",
    "base-uri 'self'",
    "font-src 'self' data:",
    "frame-ancestors 'self'",
    "img-src 'self' data:",
    "object-src 'none'",
    "script-src-attr 'none'",
  ].join('; '),
};

// The base layout has no logo bar, whose inline style the policy would block.
const INITIALIZER = `SwaggerUIBundle({
  url: new URL('../json', document.currentScript.src).href,
  dom_id: '#swagger-ui',
  layout: 'BaseLayout',
  docExpansion: 'none',
  deepLinking: true,
  validatorUrl: null,
});
`;

/** Every URL is relative, so that the page works behind a proxy's path prefix. */
function page(files: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>interleaverd reference</title>
<link rel="stylesheet" href="${files}/swagger-ui.css">
<link rel="stylesheet" href="${files}/index.css">
<link rel="icon" type="image/png" href="${files}/favicon-32x32.png">
</head>
<body>
<div id="swagger-ui"></div>
<script src="${files}/swagger-ui-bundle.js"></script>
<script src="${files}/swagger-initializer.js"></script>
</body>
</html>
`;
}

/** Adds the routes, which need no key. Nothing is read until one of them is asked for. */
export function addOpenApi(app: FastifyInstance, settings: DocumentSettings): void {
  const document = (serverUrl: string) =>
    fixedContent('application/json', () =>
      Buffer.from(fillTemplate(readTemplate(), settings, serverUrl)),
    );
  const text = (mediaType: string, content: string) =>
    fixedContent(`${mediaType}; charset=utf-8`, () => Buffer.from(content), PAGE_HEADERS);

  app.get('/openapi.json', document('.'));
  app.get('/docs/json', document('..'));
  app.get('/docs/yaml', () => {
    throw new Problem('not-found', 'The document is JSON, at /openapi.json.');
  });
  const [withSlash, withoutSlash] = ['static', 'docs/static'].map((files) =>
    text('text/html', page(files)),
  );
  app.get('/docs', (request, reply) =>
    (request.url.split('?')[0].endsWith('/') ? withSlash : withoutSlash)(request, reply),
  );
  app.get('/docs/static/index.html', (_request, reply) => reply.redirect('../'));
  app.get('/docs/static/swagger-initializer.js', text('application/javascript', INITIALIZER));
  app.get('/docs/static/*', sendSwaggerUiFile);
}

function readTemplate(): string {
  if (existsSync(TEMPLATE)) return readFileSync(TEMPLATE, 'utf8');
  throw new Problem('not-found', 'The OpenAPI document is not built. Run "npm run build".');
}

async function sendSwaggerUiFile(
  request: FastifyRequest<{ Params: { '*': string } }>,
  reply: FastifyReply,
) {
  // Only the package's files are used: its plugin would make the document as the service runs.
  const plugin = createRequire(import.meta.url).resolve('@fastify/swagger-ui');
  const root = join(dirname(plugin), 'static');
  const { send } = await import('@fastify/send');
  const path = encodeURIComponent(request.params['*']);
  const { statusCode, headers, stream } = await send(request.raw, path, { root, index: false });
  if (statusCode === 416) {
    const range = headers['Content-Range'];
    const detail = `The file has ${range.split('/')[1]} bytes. Send a Range within them, or none.`;
    throw new Problem('range-not-satisfiable', detail, { headers: { 'content-range': range } });
  }
  if (statusCode === 412) {
    const detail = 'The file fails If-Match or If-Unmodified-Since. Ask without that header.';
    throw new Problem('precondition-failed', detail);
  }
  if (statusCode >= 400) return reply.callNotFound();
  reply.code(statusCode).headers(headers).headers(PAGE_HEADERS).header('cache-control', 'no-cache');
  return reply.send(stream);
}
