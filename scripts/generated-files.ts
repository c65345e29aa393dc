import { readConfig } from '../src/http/config.ts';
import { createService } from '../src/http/service.ts';
import { familiesPage } from './families-page.ts';
import { settingsPage } from './settings-page.ts';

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

async function openApiDocument(): Promise<string> {
  const service = await createService(readConfig({}));
  const document = JSON.parse(JSON.stringify(service.app.swagger()));
  await service.stop();
  return `${layOut(document)}\n`;
}

/** What makes each generated file, by its path in the repository. */
export const generatedFiles: Record<string, () => string | Promise<string>> = {
  'openapi/openapi.json': openApiDocument,
  'docs/families.md': familiesPage,
  'docs/settings.md': settingsPage,
};
