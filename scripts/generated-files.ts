import { familiesPage } from './families-page.ts';
import { openApiDocument } from './openapi.ts';
import { settingsPage } from './settings-page.ts';

/** What makes each generated file, by its path in the repository. */
export const generatedFiles: Record<string, () => string | Promise<string>> = {
  'openapi/openapi.json': openApiDocument,
  'docs/families.md': familiesPage,
  'docs/settings.md': settingsPage,
};
