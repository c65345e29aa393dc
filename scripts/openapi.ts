// The OpenAPI document's two files: the template that the service reads, and the committed copy.
import { mkdirSync, writeFileSync } from 'node:fs';
import { openApiTemplate } from '../src/api/openapi/document.ts';
import { fillTemplate } from '../src/api/openapi/template.ts';
import { allOperations } from '../src/api/operations.ts';
import { readConfig } from '../src/http/config.ts';
import { RELEASED, readDocument } from './released/document.ts';

const makeTemplate = () => openApiTemplate(allOperations(), readDocument(RELEASED));

/** Part of the build. */
export async function writeOpenApiTemplate(): Promise<void> {
  const dist = new URL('../dist/', import.meta.url);
  mkdirSync(dist, { recursive: true });
  writeFileSync(new URL('openapi.template.json', dist), await makeTemplate());
}

/** The text of openapi/openapi.json: the document of a service with the default settings. */
export async function openApiDocument(): Promise<string> {
  // A file has no URL for its server's to be relative to.
  const text = fillTemplate(await makeTemplate(), readConfig({}), '/');
  return `${layOut(JSON.parse(text))}\n`;
}

/** Indented JSON in which a list or object of plain values, such as a table, takes one line. */
function layOut(node: unknown, indent = ''): string {
  const isNested = (value: unknown) => typeof value === 'object' && value !== null;
  if (!isNested(node) || !Object.values(node).some(isNested)) return JSON.stringify(node);
  const inner = `${indent}  `;
  const isList = Array.isArray(node);
  const members = Object.entries(node).map(
    ([key, value]) => `${inner}${isList ? '' : `${JSON.stringify(key)}: `}${layOut(value, inner)}`,
  );
  return `${isList ? '[' : '{'}\n${members.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}
