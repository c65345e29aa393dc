import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { allOperations } from '../../../src/api/operations.ts';
import { useService } from '../../support/service.ts';
import { ROOT, run, useScratchDirectory } from '../tools.ts';

const operations = allOperations();

// A wider run: FUZZ_SEED=2 FUZZ_EXAMPLES=100 FUZZ_PHASES=coverage,fuzzing
const { FUZZ_SEED = '80222', FUZZ_EXAMPLES = '15', FUZZ_PHASES = 'examples,fuzzing' } = process.env;
const TIMEOUT_MS = 60_000 * Number(FUZZ_EXAMPLES);

// Lower limits keep each job short. The served document states them, so their edges are tried.
const service = useService({
  MAX_TABLE_LENGTH: '9000',
  MAX_SEQUENCE_LENGTH: '9000',
  MAX_TOOL_LENGTH: '2000',
  MAX_SEEDS: '24',
  MAX_CELLS: '200',
  MAX_SYMBOL_COUNT: '16',
});
const directory = useScratchDirectory();

function examplesByPath() {
  const forHooks = ({ query, body }) =>
    body instanceof Uint8Array
      ? { query, hex: Buffer.from(body).toString('hex') }
      : { query, body };
  return Object.fromEntries(operations.map((each) => [each.path, each.examples().map(forHooks)]));
}

test('Schemathesis finds no 500 and no answer outside its schema', {
  timeout: TIMEOUT_MS,
}, async () => {
  writeFileSync(join(directory, 'examples.json'), JSON.stringify(examplesByPath()));
  await run(
    'schemathesis',
    [
      `--config-file=${join(ROOT, 'openapi/schemathesis.toml')}`,
      'run',
      `${service.url}/openapi.json`,
      `--seed=${FUZZ_SEED}`,
      `--max-examples=${FUZZ_EXAMPLES}`,
      `--phases=${FUZZ_PHASES}`,
      '--warnings=off',
      '--no-shrink',
      '--no-color',
    ],
    { cwd: directory, env: { SCHEMATHESIS_HOOKS: join(import.meta.dirname, 'hooks.py') } },
  );

  // A run of nothing but refusals would show little.
  const statuses = JSON.parse(readFileSync(join(directory, 'statuses.json'), 'utf8'));
  const paths = Object.keys((await service.json('/openapi.json')).paths);
  expect(paths.filter((path) => !statuses[path]?.[200])).toEqual([]);
  const totals = {};
  for (const [status, count] of Object.values(statuses).flatMap(Object.entries)) {
    totals[status] = (totals[status] ?? 0) + count;
  }
  console.log(`Schemathesis called ${paths.length} operations. Answers by status:`, totals);
  expect(totals[200]).toBeGreaterThan(paths.length * 3);
  expect(totals[400]).toBeGreaterThan(paths.length);
  expect(totals[422]).toBeGreaterThan(paths.length / 2);
});
