import type { FastifyInstance, FastifyRequest } from 'fastify';
import { quote } from '../schema/errors.ts';
import { nearestName } from '../schema/names.ts';
import { Problem } from './problems.ts';

/** Answers an unknown path with the nearest route, and a wrong method with the right one. */
export function explainMissingRoutes(app: FastifyInstance): void {
  const methodsByPath = new Map<string, string[]>();
  app.addHook('onRoute', ({ url, method }) => {
    if (url.includes('*')) return;
    methodsByPath.set(url, [...(methodsByPath.get(url) ?? []), method].flat());
  });

  const refuse = (request: FastifyRequest) => {
    const [path] = request.url.split('?', 1);
    const methods = methodsByPath.get(path.replace(/(?<=.)\/$/, ''));
    if (methods) {
      throw new Problem(
        'method-not-allowed',
        `${path} takes ${methods[0]}, not ${request.method}.`,
        {
          headers: { allow: methods.join(', ') },
        },
      );
    }
    // A family may be looked for under the wrong kind.
    const known = [...methodsByPath.keys()];
    const withoutKind = (each: string) => each.replace(/^\/v1\/\w+\//, '');
    const nearest =
      known.find((each) => withoutKind(each) === withoutKind(path)) ?? nearestName(path, known);
    throw new Problem(
      'not-found',
      `There is no route ${quote(path)}. Did you mean ${nearest}? /docs lists them all.`,
    );
  };
  // As a hook too, or Fastify would first find fault with the body's headers. Its types omit it.
  app.setNotFoundHandler({ onRequest: refuse } as object, refuse);
}
