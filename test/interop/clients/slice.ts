// Most operations differ from another only in their family. A slice of the document leaves those
// out, so that the tests need not generate and compile hundreds of copies of the same code.
import { operationsOf, parametersOf, resolve } from '../../../src/api/openapi/types.ts';

/** The references that lead from `node`, directly or through components. */
function referencesFrom(document, node, found = new Set()) {
  for (const [, reference] of JSON.stringify(node).matchAll(/"\$ref":"([^"]+)"/g)) {
    if (found.has(reference)) continue;
    found.add(reference);
    referencesFrom(document, resolve(document, { $ref: reference }), found);
  }
  return found;
}

/** The document with only these paths, and only the components and tags that they use. */
export function sliceOf(document, chosenPaths) {
  const pick = (object, isKept) =>
    Object.fromEntries(Object.entries(object).filter(([key]) => isKept(key)));
  const paths = pick(document.paths, (path) => chosenPaths.includes(path));
  const used = referencesFrom(document, paths);
  const components = Object.entries(document.components).map(([section, members]) => [
    section,
    pick(
      members,
      (name) => section === 'securitySchemes' || used.has(`#/components/${section}/${name}`),
    ),
  ]);
  const tags = new Set(operationsOf({ paths }).flatMap(({ operation }) => operation.tags));
  return {
    ...document,
    tags: document.tags.filter(({ name }) => tags.has(name)),
    paths,
    components: Object.fromEntries(components),
  };
}

/**
 * What can make a generator write different code for an operation: its media types, each kind of
 * parameter and field, and each name, since one may be a keyword or no identifier at all.
 */
function traitsOf(document, { method, operation }) {
  const kindOf = (schema) => {
    const { type, format, nullable, items, properties, enum: values } = resolve(document, schema);
    const parts = [type, format, nullable && 'null', values && 'enum', properties && 'model'];
    return [...parts, 'default' in schema && 'default', items && `of ${kindOf(items)}`]
      .filter(Boolean)
      .join(' ');
  };
  const traits = new Set();
  const seen = new Set();
  const addMember = (role, name, isRequired, schema) => {
    traits.add(`${role} named ${name}`);
    traits.add(`${isRequired ? 'required' : 'optional'} ${role}: ${kindOf(schema)}`);
    addParts(schema);
  };
  const addParts = (given) => {
    const schema = resolve(document, given);
    if (seen.has(schema)) return;
    seen.add(schema);
    if (schema.type === 'string') for (const value of schema.enum ?? []) traits.add(`=${value}`);
    if (schema.items) addParts(schema.items);
    for (const [name, field] of Object.entries(schema.properties ?? {})) {
      addMember('field', name, schema.required?.includes(name), field);
    }
  };

  const { parameters = [], requestBody, responses } = operation;
  for (const { name, required, schema } of parametersOf(document, operation)) {
    addMember('parameter', name, required, schema);
  }
  const bodies = [requestBody, responses[200]].map((body) => Object.entries(body?.content ?? {}));
  for (const [, { schema }] of bodies.flat()) addParts(schema);
  const forms = bodies.map((body) => body.map(([type, { schema }]) => `${type} ${kindOf(schema)}`));
  traits.add(`${method} ${forms.join(' -> ')}, ${parameters.length > 0 ? 'with' : 'no'} query`);
  return traits;
}

/** `neededPaths`, and few more that together have every trait of the document. */
export function pathsWithEveryTrait(document, neededPaths) {
  const all = operationsOf(document).map((each) => ({ ...each, traits: traitsOf(document, each) }));
  const missing = new Set(all.flatMap(({ traits }) => [...traits]));
  const chosen = [];
  const choose = ({ path, traits }) => {
    chosen.push(path);
    for (const trait of traits) missing.delete(trait);
  };
  all.filter(({ path }) => neededPaths.includes(path)).forEach(choose);
  while (missing.size > 0) {
    const gains = all.map(({ traits }) => [...traits].filter((trait) => missing.has(trait)).length);
    choose(all[gains.indexOf(Math.max(...gains))]);
  }
  return chosen;
}
