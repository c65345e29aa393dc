import { type Budget, type Claim, SMALL_BYTES } from '../engine/budget.ts';
import { Unavailable } from '../engine/unavailable.ts';
import type { Body } from '../formats/read/body.ts';
import type { Exchange } from './exchanges.ts';
import { Problem } from './problems.ts';

/** When the budget is full, an upload gives way if it took this long for its last few bytes. */
const STALLED_MS = 1000;
const PROGRESS_BYTES = 16 * 1024;
/** The buffer grows by this factor. Its unwritten pages take no memory. */
const GROWTH = 8;

/**
 * Receives a request's body within the size limit, and counts the bytes that have arrived against
 * the inbound budget until `use` has finished. `stop` is aborted if the body must give way.
 */
export async function withBody<Result>(
  exchange: Exchange,
  { inbound, maxBytes }: { inbound: Budget; maxBytes: number },
  stop: AbortController,
  use: (body: Body) => Promise<Result>,
): Promise<Result> {
  const { request, client } = exchange;
  const { headers } = request;
  if ((headers['content-encoding'] ?? 'identity') !== 'identity') {
    throw new Problem(
      'unsupported-media-type',
      'A compressed body is not read. Send it without Content-Encoding.',
    );
  }
  const declared = Number(headers['content-length'] ?? maxBytes);
  if (declared > maxBytes) throw tooLarge(maxBytes);

  let received = 0;
  let progress = { received, at: performance.now() };
  const isStalled = () =>
    received > SMALL_BYTES && !request.complete && performance.now() - progress.at > STALLED_MS;
  const giveWay = () => stop.abort(isStalled() ? stoppedArriving() : tooManyUploads());
  const claim: Claim = { client, isStalled, giveWay };
  const admit = (bytes: number) => {
    const total = received + bytes;
    if (total > maxBytes) throw tooLarge(maxBytes);
    if (total >= progress.received + PROGRESS_BYTES) {
      progress = { received: total, at: performance.now() };
    }
    if (total > SMALL_BYTES && !inbound.makeRoom(client, bytes, received)) throw tooManyUploads();
    inbound.count(claim, bytes);
    received = total;
  };
  try {
    const bytes = await receive(exchange, declared, admit, stop.signal);
    return await use({ bytes, contentType: headers['content-type']?.toLowerCase() ?? '' });
  } finally {
    inbound.release(claim);
  }
}

/** Gives bytes that own their ArrayBuffer, so that a worker can take them over without a copy. */
function receive(
  { request }: Exchange,
  mostBytes: number,
  admit: (bytes: number) => void,
  stopped: AbortSignal,
): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    // Chunks are copied as they come, since thousands of tiny ones would cost far more than their bytes.
    let bytes = new Uint8Array(0);
    let size = 0;
    const fail = (error: unknown) => {
      // The rest is read and dropped, so that the sender gets to read the answer.
      request.off('data', append).resume();
      bytes = new Uint8Array(0);
      reject(error);
    };
    const append = (chunk: Buffer) => {
      try {
        admit(chunk.length);
        stopped.throwIfAborted();
      } catch (error) {
        return fail(error);
      }
      if (size + chunk.length > bytes.length) {
        const grown = new Uint8Array(Math.min(mostBytes, GROWTH * (size + chunk.length)));
        grown.set(bytes.subarray(0, size));
        bytes = grown;
      }
      bytes.set(chunk, size);
      size += chunk.length;
    };
    request.on('data', append);
    request.once('end', () => resolve(size === bytes.length ? bytes : bytes.slice(0, size)));
    request.once('timeout', () => fail(stoppedArriving()));
    stopped.addEventListener('abort', () => fail(stopped.reason));
  });
}

function tooLarge(maxBytes: number): Problem {
  const detail = `The body may have ${maxBytes} bytes, and has more. Send it in parts, or as raw bytes.`;
  return new Problem('too-large', detail);
}

function tooManyUploads(): Unavailable {
  return new Unavailable('overloaded', 'Too many large uploads are in flight. Try again shortly.');
}

function stoppedArriving(): Problem {
  const detail = 'The body stopped arriving. Send it without a pause.';
  return new Problem('request-timeout', detail, { headers: { connection: 'close' } });
}
