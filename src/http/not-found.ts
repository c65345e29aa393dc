import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { allOperations } from '../api/operations.ts';
import { operationAt } from '../engine/job.ts';
import type { MainThreadQueue } from '../engine/queues.ts';
import { quote } from '../schema/errors.ts';
import { nearestName } from '../schema/names.ts';
import { methodsOf } from './operation-routes.ts';
import { Problem } from './problems.ts';

/** Answers an unknown path with the nearest route, and a wrong method with the right one. */
export function explainMissingRoutes(app: FastifyInstance, mainThread: MainThreadQueue): void {
  /** The routes that are not operations. All of them take GET. */
  const pages = new Set<string>();
  app.addHook('onRoute', ({ url }) => {
    if (!url.includes('*')) pages.add(url);
  });

  const explain = ({ url, method }: FastifyRequest) => {
    const [path] = url.split('?', 1);
    const withoutSlash = path.replace(/(?<=.)\/$/, '');
    const operation = operationAt(withoutSlash);
    if (operation || pages.has(withoutSlash)) {
      const methods = operation ? methodsOf(operation) : ['GET', 'HEAD'];
      throw new Problem('method-not-allowed', `${path} takes ${methods[0]}, not ${method}.`, {
        headers: { allow: methods.join(', ') },
      });
    }
    // A family may be looked for under the wrong kind.
    const known = [...pages, ...allOperations().map((each) => each.path)];
    const withoutKind = (each: string) => each.replace(/^\/v1\/\w+\//, '');
    const wanted = withoutKind(path);
    const nearest = known.find((each) => withoutKind(each) === wanted) ?? nearestName(path, known);
    throw new Problem(
      'not-found',
      `There is no route ${quote(path)}. Did you mean ${nearest}? /docs lists them all.`,
    );
  };
  const refuse = async (request: FastifyRequest, { exchange }: FastifyReply) =>
    mainThread.run(exchange.client, () => explain(request));
  // As a hook too, or Fastify would first find fault with the body's headers. Its types omit it.
  app.setNotFoundHandler({ onRequest: refuse } as object, refuse);
}
