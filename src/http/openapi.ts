import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { families } from '../families/registry.ts';
import { DEEPEST } from '../formats/read/json.ts';
import { withLimits } from '../schema/limits.ts';
import { VERSION } from '../schema/version.ts';
import type { Config } from './config.ts';
import { shareComponents } from './openapi-components.ts';
import type { OpenApiDocument } from './openapi-document.ts';
import { addExamples } from './openapi-examples.ts';
import { Problem } from './problems.ts';
import { fixedContent } from './send.ts';

/**
 * Serves the OpenAPI document, which is made when it is first asked for, and the reference page.
 * Call it before routes are added.
 */
export async function addOpenApi(app: FastifyInstance, config: Config): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.0.3',
      info: { title: 'interleaverd', version: VERSION, description: introduction(config) },
      servers: [{ url: '/' }],
      tags: [
        { name: 'catalogue', description: 'What the service has.' },
        ...families.map(({ id, summary, source, status, notes }) => ({
          name: id,
          description: [`${summary}. Source: ${source}. Status: ${status}.`, ...notes].join('\n\n'),
        })),
        { name: 'tools', description: "Operations on anyone's table or sequence." },
        { name: 'service', description: 'Probes and metrics.' },
      ],
      components: {
        securitySchemes: {
          bearer: {
            type: 'http',
            scheme: 'bearer',
            description: 'One of API_KEYS, if that is set.',
          },
          apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key', description: 'The same key.' },
        },
      },
      security: [{ bearer: [] }, { apiKey: [] }, ...(config.apiKeys.length > 0 ? [] : [{}])],
    },
    // A copy, because @fastify/swagger changes the schemas that it is given.
    transform: ({ schema, url }) => ({ schema: schema && withLimits(schema, config.limits), url }),
    transformObject(made) {
      const document = 'openapiObject' in made ? made.openapiObject : {};
      addExamples(document as OpenApiDocument, config.limits);
      shareComponents(document as OpenApiDocument);
      return document;
    },
  });

  const sendDocument = fixedContent('application/json', () =>
    Buffer.from(JSON.stringify(app.swagger())),
  );
  app.get('/openapi.json', { schema: { hide: true } }, sendDocument);

  await app.register(async (pages) => {
    // The plugin's own copies of the document are encoded anew for each caller.
    pages.addHook('onRequest', (request, reply, done) => {
      const { url } = request.routeOptions;
      if (url === '/docs/json') sendDocument(request, reply);
      else if (url === '/docs/yaml')
        done(new Problem('not-found', 'The document is JSON, at /openapi.json.'));
      else done();
    });
    pages.addHook('onSend', async (_request, reply) => {
      if (reply.statusCode < 400) reply.header('cache-control', 'no-cache');
    });
    await pages.register(swaggerUi, {
      routePrefix: '/docs',
      staticCSP: true,
      // The default would fetch the page's own files over https, and allow any host's styles.
      transformStaticCSP: (policy) =>
        policy
          .replace('upgrade-insecure-requests;', '')
          .replaceAll(' https:', '')
          .replace(' validator.swagger.io', ''),
      theme: { title: 'interleaverd reference' },
      // The base layout has no logo bar, whose inline style the policy would block.
      uiConfig: { docExpansion: 'none', layout: 'BaseLayout' },
    });
  });
}

function introduction({ limits, jobTimeoutMs }: Config): string {
  return [
    'Exact interleaver tables and PRBS sequences.',
    'A table is zero-based and gathers unless you ask otherwise: `out[i] = in[indices[i]]`. ' +
      'Every error is an RFC 9457 problem whose `detail` says what would work. ' +
      'GET answers carry a strong `ETag`, and honour `If-None-Match` and `HEAD`.',
    `Limits: tables of ${limits.tableLength} entries, sequences of ${limits.sequenceLength} bits, ` +
      `bodies of ${limits.bodyBytes} bytes with JSON nested at most ${DEEPEST} deep, and ` +
      `${jobTimeoutMs / 1000} s for one computation. Each parameter states its own range.`,
  ].join('\n\n');
}
