// The two committed OpenAPI documents: today's, and that of the last release.
import { readFileSync } from 'node:fs';
import type { OpenApiDocument } from '../../src/api/openapi/types.ts';

export const CURRENT = new URL('../../openapi/openapi.json', import.meta.url);
export const RELEASED = new URL('../../openapi/released.json', import.meta.url);

export function readDocument(file: URL): OpenApiDocument {
  return JSON.parse(readFileSync(file, 'utf8'));
}
