import assert from 'node:assert/strict';
import { join } from 'node:path';
import { simulate } from '../../src/simulation/index.ts';
import { LANES, Workspace } from '../../src/simulation/kernels/kernels.ts';
import { buildItppLink } from '../interop/itpp-link.ts';
import { run } from '../interop/tools.ts';
import { comparePair, printPairHeading } from './report.ts';

const PAIR = { unit: 'Mbit/s', rounds: 5 };

/** Information bits in a microsecond of CPU time, which is how the peers time themselves. */
function rateOf(work) {
  const start = process.cpuUsage();
  const bits = work();
  const { user, system } = process.cpuUsage(start);
  return bits / (user + system);
}

const LINKS = [
  {
    work: 'The convolutional link, BPSK',
    target: 10,
    request: { interleaver: 'cssi?length=1000&seed=1', ebN0: 2, frames: 1000 },
  },
  {
    work: 'The convolutional link, 16QAM with fading',
    target: 10,
    request: {
      interleaver: 'block?rows=24&columns=48',
      modulation: '16qam',
      channel: 'fading',
      width: 12,
      ebN0: 9,
      frames: 1000,
    },
  },
  {
    work: 'The turbo link, 4PAM',
    target: 5,
    request: {
      interleaver: 'edch-4pam?spreadingFactor=4',
      code: 'turbo',
      modulation: '4pam',
      ebN0: 2.3,
      frames: 100,
    },
  },
];

/** The kernel with its rounding of soft values and its walk back, on frames of `count` bits. */
function viterbiRate(count, frames) {
  const space = new Workspace();
  const { kernels } = space;
  const coded = 2 * (count + 6);
  const sizes = [count, coded, coded, coded, 2 * coded, count, count, 1];
  const [data, bits, soft, noise, room, low, high, errors] = sizes.map((n) => space.vectors(n));
  for (let lane = 0; lane < LANES; lane++) kernels.seedLane(lane, 1, lane);
  kernels.randomBits(count, data);
  kernels.encodeConvolutional(data, count, bits);
  kernels.map2(bits, 1, coded, 8, soft);
  kernels.randomNormals(coded, noise);
  kernels.addScaled(noise, 3, coded, soft);
  const rate = rateOf(() => {
    for (let done = 0; done < frames; done += 2 * LANES) {
      kernels.viterbi(soft, soft, count, room, low, high);
    }
    return count * frames;
  });
  kernels.countErrors(data, high, count, errors);
  assert.deepEqual([...space.words(errors, 1)], [0, 0, 0, 0]);
  return rate;
}

export async function benchSimulation(scratch) {
  const itpp = await buildItppLink(scratch);
  const native = join(scratch, 'viterbi');
  const source = join(import.meta.dirname, 'peers/viterbi.c');
  await run('gcc', ['-O2', source, '-o', native, '-lvolk', '-lfec']);
  printPairHeading('Simulation, on one core');

  for (const { request, ...pair } of LINKS) {
    await comparePair({
      ...PAIR,
      ...pair,
      beside: 'IT++',
      ours: () =>
        rateOf(() => {
          const { informationBits, points } = simulate({ ...request, frames: 40 * request.frames });
          return informationBits * points[0].frames;
        }),
      async theirs() {
        const { informationBits, frames, ms } = await itpp(request);
        return (informationBits * frames) / (1000 * ms);
      },
    });
  }

  const count = 1018;
  for (const [library, beside, frames, target] of [
    ['volk', 'VOLK, its fastest kernel here', 40_000, 0.5],
    ['libfec', 'libfec', 4000],
  ]) {
    await comparePair({
      ...PAIR,
      work: `Viterbi decoding alone, frames of ${count} bits`,
      beside,
      target,
      ours: () => viterbiRate(count, 40_000),
      async theirs() {
        const output = await run(native, [library, count, frames].map(String));
        const [ms, errors] = output.split(' ').map(Number);
        assert.equal(errors, 0, `${library} decoded wrongly`);
        return (count * frames) / (1000 * ms);
      },
    });
  }
}
