// Generates clients/LANGUAGE from openapi/openapi.json: generate.ts LANGUAGE
import { fileURLToPath } from 'node:url';
import { CURRENT, readDocument } from '../released/document.ts';
import { generateClient, LANGUAGES } from './generators.ts';

const language = process.argv[2];
try {
  if (!LANGUAGES.includes(language)) throw new Error(`Name one of ${LANGUAGES.join(', ')}.`);
  const directory = fileURLToPath(new URL(`../../clients/${language}`, import.meta.url));
  await generateClient(language, readDocument(CURRENT), directory);
  console.log(`Wrote ${directory}`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
