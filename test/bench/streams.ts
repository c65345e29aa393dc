import { join } from 'node:path';
import { apply, pattern } from '../../src/index.ts';
import { run } from '../interop/tools.ts';
import { behaveLikeWorker, compareTimes, peer, time, timePeer } from './kernels.ts';
import { printPairHeading } from './report.ts';

/** 400 LTE code blocks of 6144 bits, as peers/streams.c has. */
const LENGTH = 400 * 3 * 6148;

const WORK = [
  ['rate-match', 'LTE turbo rate matching', 'lte-turbo-rate-match?blockSize=6144&length=12000'],
  ['forney', "DVB's Forney interleaver", 'forney?standard=dvb'],
  ['scramble', "Wi-Fi's scrambler", 'ieee80211a'],
  ['self-sync', 'The G3RUH scrambler', 'self-sync?standard=g3ruh'],
];

const checksum = (bytes) => bytes.subarray(-1000).reduce((sum, byte) => (sum * 31 + byte) >>> 0, 0);

/** The library's `apply`, with the checks of its input and the making of its output. */
export async function benchStreams(scratch) {
  behaveLikeWorker();
  const loops = join(scratch, 'streams');
  await run('gcc', ['-O2', peer('streams.c'), '-o', loops]);
  printPairHeading('Apply');

  const bits = new Uint8Array(LENGTH).map((_, n) => Math.imul(n, 2654435761) >>> 31);
  for (const [name, work, reference] of WORK) {
    await compareTimes({
      work: `${work}, ${LENGTH.toLocaleString('en')} values in bytes`,
      beside: 'A plain loop in C, -O2',
      target: 1,
      ours: () => time(() => checksum(apply(reference, bits))),
      theirs: () => timePeer(loops, name),
    });
  }

  for (const length of [4096, 2 ** 22]) {
    const table = pattern('random', { length, seed: 1 });
    const data = new Float32Array(2 ** 22).map((_, index) => index % length);
    await compareTimes({
      work: `16 MiB of float32 into a new array, in blocks of ${length.toLocaleString('en')}`,
      beside: '`numpy.take`',
      target: 1,
      ours: () => time(() => apply(table, data).at(-1000)),
      theirs: () => timePeer('python3', peer('kernels.py'), 'take', length),
    });
  }
}
