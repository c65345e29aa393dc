import { join } from 'node:path';
import { pattern } from '../../src/families/pattern.ts';
import { run } from './tools.ts';

/** Compiles the link that is built from IT++, and gives a function that runs a one-point request. */
export async function buildItppLink(directory) {
  const program = join(directory, 'itpp-link');
  await run('g++', ['-O2', 'test/interop/itpp-link.cpp', '-o', program, '-litpp']);
  return async ({ interleaver, interferer, ...settings }) => {
    const tables = [interleaver, interferer].filter(Boolean).map((each) => pattern(each).indices);
    const args = Object.entries({ ...settings, length: tables[0].length });
    const output = await run(
      program,
      args.map((pair) => pair.join('=')),
      { input: tables.map((table) => table.join(' ')).join('\n') },
    );
    const [informationBits, frameErrors, bitErrors, ms] = output.split(' ').map(Number);
    return { informationBits, frames: settings.frames, frameErrors, bitErrors, ms };
  };
}
