import { closeSync, openSync, readFileSync, readSync, statSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { getSystemErrorMap } from 'node:util';
import { isGzip } from '../formats/bytes.ts';
import type { Body } from '../formats/read/body.ts';
import { invalid } from '../schema/errors.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { showProgress } from './terminal.ts';

const CHUNK_BYTES = 1 << 20;

/** Runs some file access, and turns the system's refusal into an error that names the file. */
export function withFile<Result>(
  verb: 'read' | 'write',
  path: string,
  access: () => Result,
): Result {
  try {
    return access();
  } catch (error) {
    const { errno, code, message } = error as NodeJS.ErrnoException;
    if (errno === undefined && code !== 'ERR_FS_FILE_TOO_LARGE') throw error;
    const cause = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
    throw invalid(null, `Cannot ${verb} ${JSON.stringify(path)}: ${cause}.`);
  }
}

/** A file as a body; `-` is standard input. A large one is read in pieces, unless `isWhole`. */
export async function readBody(path: string, isWhole = false): Promise<Body> {
  const body =
    path === '-'
      ? { contentType: '', ...inMemory(await buffer(process.stdin), isWhole) }
      : readFileBody(path, isWhole);
  if (body.bytes.length > 0) return body;
  throw invalid(
    null,
    `${path === '-' ? 'Standard input' : JSON.stringify(path)} is empty. Check what wrote it.`,
  );
}

export function readFileBody(path: string, isWhole = false): Body {
  return withFile('read', path, () => {
    const about = { contentType: '', name: basename(path) };
    const { size } = statSync(path);
    if (isWhole || size <= DEFAULT_LIMITS.bodyBytes)
      return { ...about, ...inMemory(readFileSync(path), isWhole) };
    const [bytes] = chunksOf(path, size);
    return { ...about, bytes, chunks: () => chunksOf(path, size) };
  });
}

/** What is large, or may unpack to something large, is offered in pieces, so that a waveform streams. */
function inMemory(bytes: Uint8Array, isWhole: boolean): Pick<Body, 'bytes' | 'chunks'> {
  if (isWhole || (bytes.length <= DEFAULT_LIMITS.bodyBytes && !isGzip(bytes))) return { bytes };
  const pieces = Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, i) =>
    bytes.subarray(i * CHUNK_BYTES, (i + 1) * CHUNK_BYTES),
  );
  return { bytes: pieces[0], chunks: () => pieces };
}

function* chunksOf(path: string, size: number): Generator<Uint8Array> {
  const file = openSync(path, 'r');
  try {
    for (let done = 0; ; ) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const count = readSync(file, chunk);
      if (count === 0) return;
      yield chunk.subarray(0, count);
      done += count;
      showProgress(`Reading ${path}: ${Math.floor((100 * done) / size)}%`);
    }
  } finally {
    closeSync(file);
  }
}

/** Writes to a file, or to standard output if there is no path or it is `-`. */
export function writeOut(path: string | undefined, content: Uint8Array | string): void {
  if (path === undefined || path === '-') process.stdout.write(content);
  else withFile('write', path, () => writeFileSync(path, content));
}

export function isFolder(path: string): boolean {
  return withFile(
    'read',
    path,
    () => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false,
  );
}
