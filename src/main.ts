#!/usr/bin/env node
const { main } = await import('./cli/program.ts');

process.exitCode = await main(process.argv.slice(2));
