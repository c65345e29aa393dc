#!/usr/bin/env node
await import('./cli/serve.ts');
