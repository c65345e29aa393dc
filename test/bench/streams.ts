import { join } from 'node:path';
import { apply, pattern } from '../../src/index.ts';
import { DEBIAN_PYTHON, run } from '../interop/tools.ts';
import { behaveLikeWorker, compareTimes, peer, time, timePeer } from './kernels.ts';
import { printPairHeading } from './report.ts';

/** 400 LTE code blocks of 6144 bits, as peers/streams.c has. */
const LENGTH = 400 * 3 * 6148;

const WORK = {
  'rate-match': ['LTE turbo rate matching', 'lte-turbo-rate-match?blockSize=6144&length=12000'],
  puncture: ['Puncturing', 'puncture?mask=1101&inputLength=18444'],
  forney: ["DVB's Forney interleaver", 'forney?standard=dvb'],
  scramble: ["Wi-Fi's scrambler", 'ieee80211a'],
  'self-sync': ['The G3RUH scrambler', 'self-sync?standard=g3ruh'],
};

const checksum = (bytes) => bytes.subarray(-1000).reduce((sum, byte) => (sum * 31 + byte) >>> 0, 0);

/** The library's `apply`, with the checks of its input and the making of its output. */
export async function benchStreams(scratch) {
  behaveLikeWorker();
  const loops = join(scratch, 'streams');
  await run('gcc', ['-O2', peer('streams.c'), '-o', loops]);
  printPairHeading('Apply');

  const bits = new Uint8Array(LENGTH).map((_, n) => Math.imul(n, 2654435761) >>> 31);
  const compare = (name, pair) => {
    const [work, reference] = WORK[name];
    const ours = () => time(() => checksum(apply(reference, bits)));
    return compareTimes({ work, ours, ...pair });
  };
  for (const name of ['puncture', 'forney', 'scramble', 'self-sync']) {
    const theirs = () => timePeer(DEBIAN_PYTHON, peer('gnuradio_streams.py'), name, LENGTH);
    await compare(name, { beside: 'GNU Radio', target: 1, theirs });
  }
  for (const name of ['rate-match', 'forney', 'scramble', 'self-sync']) {
    await compare(name, {
      beside: 'A plain loop in C, -O2',
      // GNU Radio has no LTE rate matching, and Debian has no srsRAN. The other loops are for scale.
      target: name === 'rate-match' ? 1 : undefined,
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
