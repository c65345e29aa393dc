import assert from 'node:assert/strict';
import { join } from 'node:path';
import { encodeJson } from '../../src/api/json.ts';
import { resolveGuess } from '../../src/families/generate.ts';
import { families } from '../../src/families/registry.ts';
import { gatherElements } from '../../src/math/gather.ts';
import { DEFAULT_LIMITS } from '../../src/schema/limits.ts';
import { run } from '../interop/tools.ts';
import { range } from '../support/patterns.ts';
import { comparePair, printPairHeading } from './report.ts';

export const peer = (file) => join(import.meta.dirname, 'peers', file);

/** A function that generates one pattern, or undefined if the family has no such pattern. */
function generator(id, query) {
  const family = families.find((each) => each.id === id);
  const pattern = resolveGuess(family, query, DEFAULT_LIMITS);
  return pattern && (() => family.generate(pattern.parameters));
}

/** The best of some runs, as the peers time themselves. `work` gives a checksum. */
export function time(work, { runs = 5, prepare = () => {} } = {}) {
  let [ms, checksum] = [Infinity];
  for (let count = 0; count < runs; count++) {
    const prepared = prepare();
    const start = performance.now();
    checksum = work(prepared);
    ms = Math.min(ms, performance.now() - start);
  }
  return { ms, checksum };
}

export async function timePeer(command, ...args) {
  const [ms, checksum] = (await run(command, args.map(String))).split(' ').map(Number);
  return { ms, checksum };
}

/** Both sides must give the same checksum, or they did not do the same work. */
export function compareTimes({ ours, theirs, ...pair }) {
  let expected = null;
  const checked = (side) => async () => {
    const { ms, checksum } = await side();
    expected ??= checksum;
    assert.equal(checksum, expected, pair.work);
    return ms;
  };
  return comparePair({
    ...pair,
    unit: 'ms',
    rounds: 7,
    ours: checked(ours),
    theirs: checked(theirs),
  });
}

/**
 * Once a thread has transferred a buffer, as a worker does with each answer, V8 checks every typed
 * array access in it. The kernels are timed in that slower state, as they run in the service.
 */
export function behaveLikeWorker() {
  const buffer = new ArrayBuffer(8);
  structuredClone(buffer, { transfer: [buffer] });
}

export async function benchKernels(scratch) {
  behaveLikeWorker();
  const [literalLoop, itpp] = [join(scratch, 'cssi'), join(scratch, 'itpp')];
  await run('gcc', ['-O2', peer('cssi.c'), '-o', literalLoop]);
  await run('g++', ['-O2', peer('itpp.cpp'), '-o', itpp, '-litpp']);
  printPairHeading('Computation');

  const cssi = generator('cssi', { length: 1_000_000, seed: 7 });
  for (const [memory, beside, target] of [
    ['fresh', 'The literal loop in C, -O2', 0.8],
    ['reused', 'The same, reusing its memory'],
  ]) {
    await compareTimes({
      work: 'A CSSI table of 1,000,000',
      beside,
      target,
      ours: () => time(() => cssi()[500_000]),
      theirs: () => timePeer(literalLoop, 1_000_000, 20, 0x120001, memory),
    });
  }

  for (const standard of ['lte', 'umts']) {
    const sizes = range(6145)
      .map((length) => ({ length, make: generator(`${standard}-turbo`, { length }) }))
      .filter(({ make }) => make);
    await compareTimes({
      work: `All ${sizes.length.toLocaleString('en')} ${standard.toUpperCase()} tables`,
      beside: 'IT++',
      target: 1,
      ours: () => time(() => sizes.reduce((sum, { make }) => sum + make()[17], 0), { runs: 1 }),
      theirs: () => timePeer(itpp, standard, ...sizes.map(({ length }) => length)),
    });
  }

  const prbs31 = generator('prbs', { order: 31, length: 2 ** 24 });
  await compareTimes({
    work: '2^24 bits of PRBS31, packed',
    beside: 'SciPy `max_len_seq`, `packbits`',
    target: 10,
    ours: () => time(() => prbs31().bytes.at(-1000)),
    theirs: () => timePeer('python3', peer('kernels.py'), 'prbs31'),
  });

  for (const length of [4096, 2 ** 22]) {
    const table = generator('random', { length, seed: 1 })();
    const data = new Float32Array(2 ** 22).map((_, index) => index % length);
    const prepare = () => [new Uint8Array(data.slice().buffer), table.slice()];
    await compareTimes({
      work: `16 MiB of float32, in blocks of ${length.toLocaleString('en')}`,
      beside: '`numpy.take`',
      target: 1,
      ours: () =>
        time((copies) => new Float32Array(gatherElements(...copies, 4).buffer).at(-1000), {
          prepare,
        }),
      theirs: () => timePeer('python3', peer('kernels.py'), 'take', length),
    });
  }

  const indices = cssi();
  await compareTimes({
    work: '1,000,000 indices as JSON',
    beside: '`JSON.stringify(Array.from(...))`',
    target: 4,
    ours: () => time(() => encodeJson({ indices }).length),
    theirs: () => time(() => JSON.stringify({ indices: Array.from(indices) }).length),
  });
}
