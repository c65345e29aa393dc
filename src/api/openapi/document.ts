// Makes the OpenAPI document from the table of operations. The build runs this; the service does not.
import { VERSION } from '../../schema/version.ts';
import type { Operation } from '../operation.ts';
import { shareComponents } from './components.ts';
import { pathsOf } from './paths.ts';
import { placeholder, publishedNode } from './template.ts';
import { type OpenApiDocument, operationsOf, parametersOf, type Schema } from './types.ts';

const TAG_DESCRIPTIONS: Readonly<Record<string, string>> = {
  catalogue: 'What the service has.',
  tools: "Operations on anyone's table or sequence.",
};

const SECURITY_SCHEMES = {
  bearer: { type: 'http', scheme: 'bearer', description: 'One of API_KEYS, if that is set.' },
  apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key', description: 'The same key.' },
};

/** The document as JSON text, with a placeholder for each value that a setting decides. */
export async function openApiTemplate(
  operations: readonly Operation[],
  released: OpenApiDocument,
): Promise<string> {
  const isCatalogue = ({ tag }: Operation) => Number(tag === 'catalogue');
  const listed = operations.toSorted((a, b) => isCatalogue(b) - isCatalogue(a));
  const paths = await pathsOf(listed);
  const components = shareComponents(paths);
  putReleasedFirst({ paths, components }, released);
  const document = {
    openapi: '3.0.3',
    info: {
      title: 'interleaverd',
      version: VERSION,
      description: placeholder('introduction'),
      'x-max-body-bytes': placeholder('bodyBytes'),
    },
    servers: [{ url: placeholder('serverUrl') }],
    security: placeholder('security'),
    tags: [...tagsOf(listed), { name: 'service', description: 'Probes and metrics.' }],
    paths,
    components: { securitySchemes: SECURITY_SCHEMES, ...components },
  };
  return JSON.stringify(document, publishedNode);
}

function tagsOf(operations: readonly Operation[]) {
  return [...new Set(operations.map(({ tag }) => tag))].map((name) => {
    const members = operations.filter(({ tag }) => tag === name);
    const family = members.find(({ family }) => family?.id === name)?.family;
    if (!family) {
      const summaries = members.map(({ summary }) => `${summary}.`).join(' ');
      return { name, description: TAG_DESCRIPTIONS[name] ?? summaries };
    }
    const { summary, source, status, notes } = family;
    const paragraphs = [`${summary}. Source: ${source}. Status: ${status}.`, ...notes];
    return { name, description: paragraphs.join('\n\n') };
  });
}

/**
 * Generated methods and constructors take their arguments in the document's order. So released
 * parameters and fields keep their places, wherever the source declares newer ones.
 */
function putReleasedFirst(document: OpenApiDocument, released: OpenApiDocument): void {
  for (const { path, method, operation } of operationsOf(document)) {
    const before = released.paths[path]?.[method];
    if (!before || !operation.parameters) continue;
    const names = parametersOf(document, operation).map(({ name }) => name);
    const releasedNames = parametersOf(released, before).map(({ name }) => name);
    const { parameters } = operation;
    operation.parameters = ordered(names, releasedNames).map(
      (name) => parameters[names.indexOf(name)],
    );
  }
  const { schemas } = document.components;
  for (const [title, schema] of Object.entries(schemas)) {
    const before: Schema | undefined = released.components.schemas[title];
    const { properties } = schema;
    if (!before?.properties || !properties) continue;
    const names = ordered(Object.keys(properties), Object.keys(before.properties));
    const fields = names.map((name) => [name, properties[name]]);
    schemas[title] = { ...schema, properties: Object.fromEntries(fields) };
  }
}

function ordered(names: string[], releasedNames: string[]): string[] {
  return [...new Set([...releasedNames.filter((name) => names.includes(name)), ...names])];
}
