// Part of the build: writes the explorer's types from the schemas of the OpenAPI document.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const TEMPLATE = new URL('../dist/openapi.template.json', import.meta.url);
const TYPES = new URL('../src/explorer/api/schemas.generated.ts', import.meta.url);

const { openapi, info, components } = JSON.parse(readFileSync(TEMPLATE, 'utf8'));
const { schemas } = components;
const digest = createHash('sha256').update(JSON.stringify(schemas)).digest('hex');
const heading = `// Made by scripts/explorer-types.ts from the schemas with the digest ${digest}.\n`;

// The generator loads the TypeScript compiler, which takes longer than the rest of the build.
if (!existsSync(TYPES) || !readFileSync(TYPES, 'utf8').startsWith(heading)) {
  const { default: generate, astToString } = await import('openapi-typescript');
  const types = await generate({ openapi, info, components: { schemas } }, { immutable: true });
  writeFileSync(TYPES, heading + astToString(types));
}
