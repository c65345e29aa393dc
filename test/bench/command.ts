import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listSweep, pattern } from '../../src/index.ts';
import { BUILT } from '../support/process.ts';
import { figure, median, printHeading, printRow, verdict } from './report.ts';

const ALL_SIZES = 'lte-turbo?length=*';

function timeOf([program, ...args], status = 0) {
  const start = performance.now();
  const run = spawnSync(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  assert.equal(run.status, status, String(run.stderr));
  return performance.now() - start;
}

/** Whole processes, each in turn with one that does nothing. */
export function benchCommand(scratch) {
  const [right, wrong] = [join(scratch, 'right'), join(scratch, 'wrong')];
  const exporting = ['sweep', ALL_SIZES, '--format', 'memh', '-o', right];
  timeOf([...BUILT, ...exporting]);
  cpSync(right, wrong, { recursive: true });
  for (const { reference, length } of listSweep(ALL_SIZES).patterns.filter(
    (each) => each.length > 4096,
  )) {
    const stuck = Array.from(pattern(reference).indices, (entry) =>
      (entry & ~4096).toString(16).padStart(4, '0'),
    );
    writeFileSync(join(wrong, `lte-turbo_length-${length}.mem`), `// hex\n${stuck.join('\n')}\n`);
  }

  printHeading('The command', 'Work', 'Time', 'Times `node -e 0`', 'At most');
  for (const [work, args, status, rounds, most] of [
    ['`get` of a table of 1,056', ['get', 'lte-turbo', '--length', '1056'], 0, 21, 4],
    ['Export of all 188 LTE sizes as `memh`', exporting, 0, 5, 40],
    ['`check` of those 188 files', ['check', ALL_SIZES, right], 0, 5, 40],
    ['The same, with a stuck bit in 32 of them', ['check', ALL_SIZES, wrong], 1, 5, 40],
  ]) {
    const pairs = Array.from({ length: rounds }, () => [
      timeOf([...BUILT, ...args], status),
      timeOf([process.execPath, '-e', '0']),
    ]);
    const ratio = median(pairs.map(([ours, empty]) => ours / empty));
    printRow(
      work,
      `${figure(median(pairs.map(([ours]) => ours)))} ms`,
      figure(ratio),
      verdict(most, ratio <= most),
    );
  }
}
