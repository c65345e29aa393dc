// Stands in for the engine's worker, and starts in a tenth of its time. A request's seed chooses what it does.
import { BroadcastChannel, parentPort } from 'node:worker_threads';

export const SEEDS = { spin: 901, exit: 902, throw: 903, exhaustHeap: 904, expand: 905 };
/** A job with a seed below this reports that it has started, and finishes when the test says so. */
export const FIRST_UNHELD = 100;
/** More than the kernel buffers for a reader that has stalled. A job without a body gives this many bytes. */
export const LARGE = 16_000_000;
export const CHANNEL = 'scripted-worker';
/** While this environment variable is set, the worker fails to start. */
export const BROKEN = 'SCRIPTED_WORKER_IS_BROKEN';

async function work({ request, body }) {
  const seed = Number(/"seed":(\d+)/.exec(JSON.stringify(request))?.[1] ?? FIRST_UNHELD);
  if (seed === SEEDS.exit) process.exit(1);
  if (seed === SEEDS.throw) return { fault: new Error('a planted fault') };
  for (const hoard = []; seed === SEEDS.exhaustHeap; ) hoard.push(new Array(100_000).fill(0.5));
  while (seed === SEEDS.spin);
  if (seed === SEEDS.expand || (seed >= FIRST_UNHELD && !body))
    return { answer: { bytes: new Uint8Array(LARGE) } };

  if (seed < FIRST_UNHELD) {
    const channel = new BroadcastChannel(CHANNEL);
    await new Promise((finish) => {
      channel.onmessage = ({ data }) => data.finish === seed && finish();
      channel.postMessage({ started: seed });
    });
    channel.close();
  }
  const answer = { seed, bodyBytes: body?.bytes.length };
  return { answer: { bytes: new TextEncoder().encode(JSON.stringify(answer)) } };
}

if (parentPort) {
  if (process.env[BROKEN]) throw new Error('a planted failure to start');
  parentPort.on('message', async (job) => {
    const outcome = await work(job);
    parentPort.postMessage(outcome, outcome.answer ? [outcome.answer.bytes.buffer] : []);
  });
  parentPort.postMessage('ready');
}
