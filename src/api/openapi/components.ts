// States once, under `components`, what the operations have in common, and refers to it there.
import { SHARED_RESPONSES } from './responses.ts';
import { publishedNode } from './template.ts';
import {
  type Components,
  operationsOf,
  type Parameter,
  type Paths,
  parametersOf,
  type Reference,
  type Response,
  resolve,
  type Schema,
} from './types.ts';

/** Moves parts of `paths` into the components that it returns, and leaves references to them. */
export function shareComponents(paths: Paths): Components {
  const components: Components = { parameters: {}, headers: {}, responses: {}, schemas: {} };
  const document = { paths, components };
  for (const { operation } of operationsOf(document)) {
    const responses = Object.entries(operation.responses).map(
      ([status, response]) => [status, resolve<Response>(document, response)] as const,
    );
    const bodies = [operation.requestBody, ...responses.map(([, response]) => response)];
    const media = bodies.flatMap((body) => Object.values(body?.content ?? {}));
    for (const user of [...parametersOf(document, operation), ...media]) {
      user.schema = nameSchemas(user.schema, components.schemas);
    }
    for (const [status, response] of responses) {
      const { headers = {} } = response;
      for (const name in headers) headers[name] = share(components, 'headers', name, headers[name]);
      const name = SHARED_RESPONSES[status]?.name;
      if (name) operation.responses[status] = share(components, 'responses', name, response);
    }
  }
  shareParameters(paths, components);
  components.parameters = sortedByName(components.parameters);
  components.schemas = sortedByName(components.schemas);
  return components;
}

/** A reference to `node`, or `node` itself if its name already stands for something else. */
function share<Node extends object>(
  components: Components,
  section: 'responses' | 'headers',
  name: string,
  node: Node,
): Node | Reference {
  const members: Record<string, object> = components[section];
  members[name] ??= node;
  return isSame(members[name], node) ? { $ref: `#/components/${section}/${name}` } : node;
}

/**
 * Gives each distinct parameter one entry. It is `cssi.length` if only that tag uses it, or else
 * `indexBase`. Those that would have the same name are numbered: `cssi.length.2`.
 */
function shareParameters(paths: Paths, components: Components): void {
  const distinct = new Map<string, { parameter: Parameter; tags: Set<string>; at: Reference }>();
  for (const { operation } of operationsOf({ paths })) {
    if (!operation.parameters) continue;
    operation.parameters = parametersOf({ components }, operation).map((parameter) => {
      const key = JSON.stringify(parameter, publishedNode);
      const entry = distinct.get(key) ?? { parameter, tags: new Set(), at: { $ref: '' } };
      distinct.set(key, entry);
      entry.tags.add(operation.tags[0]);
      return entry.at;
    });
  }
  for (const { parameter, tags, at } of distinct.values()) {
    const stem = tags.size === 1 ? `${[...tags][0]}.${parameter.name}` : parameter.name;
    let name = stem;
    for (let number = 2; name in components.parameters; number++) name = `${stem}.${number}`;
    components.parameters[name] = parameter;
    at.$ref = `#/components/parameters/${name}`;
  }
}

/** Moves each part of a schema that has a title into `named`. */
function nameSchemas({ title, ...given }: Schema, named: Record<string, Schema>): Schema {
  const schema = { ...given };
  if (given.items) schema.items = nameSchemas(given.items, named);
  if (given.properties) {
    const fields = Object.entries(given.properties).map(([name, field]) => {
      const published = nameSchemas(field, named);
      // An answer always has its required fields, so a default there would only mislead.
      const { default: _, ...plain } = published;
      return [name, given.required?.includes(name) ? plain : published];
    });
    schema.properties = Object.fromEntries(fields);
  }
  if (title === undefined) return schema;
  named[title] = title in named ? merge(title, named[title], schema) : schema;
  return { $ref: `#/components/schemas/${title}` };
}

/** One enum can serve many parameters, each of which describes its own use. */
function merge(title: string, known: Schema, schema: Schema): Schema {
  if (isSame(known, schema)) return known;
  const [first, second] = [known, schema].map(({ description: _, ...rest }) => rest);
  if (schema.enum && isSame(first, second)) return first;
  const both = [known, schema].map((each) => JSON.stringify(each)).join('\n');
  throw new Error(`Two different schemas have the title ${title}:\n${both}`);
}

/** Whether two values are the same JSON, whatever the order of their keys. */
function isSame(first: object, second: object): boolean {
  const inOrder = (_key: string, node: unknown) =>
    node && typeof node === 'object' && !Array.isArray(node) ? sortedByName({ ...node }) : node;
  return JSON.stringify(first, inOrder) === JSON.stringify(second, inOrder);
}

function sortedByName<Member>(members: Record<string, Member>): Record<string, Member> {
  return Object.fromEntries(Object.entries(members).sort(([a], [b]) => (a < b ? -1 : 1)));
}
