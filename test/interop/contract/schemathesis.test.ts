import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { allOperations } from '../../../src/api/operations.ts';
import { useService } from '../../support/service.ts';
import { sliceOf } from '../clients/slice.ts';
import { ROOT, run, useScratchDirectory } from '../tools.ts';

// A wider run: FUZZ_ALL=1 FUZZ_SEED=2 FUZZ_EXAMPLES=100 FUZZ_PHASES=examples,coverage,fuzzing
const {
  FUZZ_ALL,
  FUZZ_SEED = '80222',
  FUZZ_EXAMPLES = '15',
  FUZZ_PHASES = 'fuzzing',
} = process.env;
const TIMEOUT_MS = 60_000 * Number(FUZZ_EXAMPLES);

// Lower limits keep each job short. The served document states them, so their edges are tried.
const service = useService({
  // A normal frame of DVB-S2.
  MAX_TABLE_LENGTH: '64800',
  MAX_SEQUENCE_LENGTH: '9000',
  MAX_TOOL_LENGTH: '2000',
  MAX_SEEDS: '24',
  MAX_CELLS: '200',
  MAX_SYMBOL_COUNT: '16',
});
const directory = useScratchDirectory();

/**
 * The operations of one shape, such as `/v1/interleavers/ID/export`, share their code, and all of a
 * family's take its parameters. So this is each family's first operation, and one of each shape.
 * The seed decides which family stands for a shape.
 */
function chosenOperations() {
  const all = allOperations();
  if (FUZZ_ALL) return all;
  const groupedBy = (keyOf) =>
    [...new Set(all.map(keyOf))].map((key) => all.filter((each) => keyOf(each) === key));
  const shapeOf = ({ path, family }) => (family ? path.replace(`/${family.id}`, '/ID') : path);
  const ofFamilies = groupedBy(({ family }) => family).map(([first]) => first);
  const ofShapes = groupedBy(shapeOf).map(
    (group, place) => group[(Number(FUZZ_SEED) + place) % group.length],
  );
  return [...new Set([...ofFamilies, ...ofShapes])];
}

function examplesByPath(operations) {
  const forHooks = ({ query, body }) =>
    body instanceof Uint8Array
      ? { query, hex: Buffer.from(body).toString('hex') }
      : { query, body };
  return Object.fromEntries(operations.map((each) => [each.path, each.examples().map(forHooks)]));
}

test('Schemathesis finds no 500 and no answer outside its schema', {
  timeout: TIMEOUT_MS,
}, async () => {
  const operations = chosenOperations();
  const paths = ['/healthz', '/readyz', '/metrics', ...operations.map(({ path }) => path)];
  const document = sliceOf(await service.json('/openapi.json'), paths);
  writeFileSync(join(directory, 'openapi.json'), JSON.stringify(document));
  writeFileSync(join(directory, 'examples.json'), JSON.stringify(examplesByPath(operations)));
  await run(
    'schemathesis',
    [
      `--config-file=${join(ROOT, 'openapi/schemathesis.toml')}`,
      'run',
      'openapi.json',
      `--url=${service.url}`,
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
