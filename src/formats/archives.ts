import { Gunzip, Inflate, Unzlib } from 'fflate';
import { InputError, invalid, quote } from '../schema/errors.ts';
import { concat, latin1, viewOf } from './bytes.ts';

/** Deflate grows data about 1000 times at most, so one step overshoots a limit by at most 16 MB. */
const STEP_BYTES = 16_384;
const INFLATERS = { gzip: Gunzip, zlib: Unzlib, deflate: Inflate };

// PKWARE, APPNOTE.TXT, 4.3.
const [DIRECTORY_END, DIRECTORY_ENTRY] = [0x06054b50, 0x02014b50];
const [END_BYTES, ENTRY_BYTES, LOCAL_HEADER_BYTES, LONGEST_COMMENT] = [22, 46, 30, 0xffff];
const [STORED, DEFLATED] = [0, 8];
const ZIP64_MARK = 0xffffffff;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

export function isZip(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(latin1(bytes, 0, 4)) && bytes[5] === 0;
}

/** Unpacks a stream piece by piece, so that the caller can stop at any size. */
export function* inflated(chunks: Iterable<Uint8Array>, wrapper: keyof typeof INFLATERS) {
  const ready: Uint8Array[] = [];
  const inflater = new INFLATERS[wrapper]((piece) => ready.push(piece));
  const push = (bytes: Uint8Array, isLast: boolean) => {
    try {
      inflater.push(bytes, isLast);
    } catch {
      throw damaged('The compressed data');
    }
    return ready.splice(0);
  };
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      yield* push(chunk.slice(at, at + STEP_BYTES), false);
    }
  }
  yield* push(new Uint8Array(0), true);
}

/** Joins pieces, and refuses them as soon as they pass `mostBytes`. */
export function gather(pieces: Iterable<Uint8Array>, mostBytes: number, limit = mostBytes) {
  const kept: Uint8Array[] = [];
  let size = 0;
  for (const piece of pieces) {
    size += piece.length;
    if (size > mostBytes) throw unpacksTooLarge(limit);
    kept.push(piece.slice());
  }
  return concat(kept);
}

export function gunzip(bytes: Uint8Array, mostBytes: number): Uint8Array {
  const content = gather(inflated([bytes], 'gzip'), mostBytes);
  // The trailer describes the last member only, which is most often the whole.
  const trailer = viewOf(bytes.subarray(-8));
  const size = trailer.byteLength === 8 ? trailer.getUint32(4, true) : Infinity;
  const last = content.subarray(content.length - size);
  if (size > content.length || crc32(last) !== trailer.getUint32(0, true)) {
    throw damaged('The gzip file');
  }
  return content;
}

/**
 * The files of a zip archive by name, without its folders. It is refused once they pass `mostBytes`
 * in all. The directory is read here because fflate trusts the stated sizes and checks no CRC.
 */
export function unzip(bytes: Uint8Array, mostBytes: number): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  let [room, packed] = [mostBytes, 0];
  for (const { name, method, isEncrypted, crc, data } of entriesOf(bytes)) {
    if (name.endsWith('/')) continue;
    if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
      throw invalid(null, `${quote(name)} is encrypted or not deflated. Make a plain zip archive.`);
    }
    if (files.has(name)) throw invalid(null, `The archive has ${quote(name)} twice. Keep one.`);
    packed += data.length;
    if (packed > bytes.length) throw damaged('The zip archive');
    const content = gather(
      method === STORED ? [data] : inflated([data], 'deflate'),
      room,
      mostBytes,
    );
    if (crc32(content) !== crc) throw damaged(`${quote(name)} in the archive`);
    room -= content.length;
    files.set(name, content);
  }
  return files;
}

export function entryNames(bytes: Uint8Array): string[] {
  return Array.from(entriesOf(bytes), ({ name }) => name);
}

function* entriesOf(bytes: Uint8Array) {
  const view = viewOf(bytes);
  const field = (at: number, size: 2 | 4) => {
    if (at < 0 || at + size > bytes.length) throw damaged('The zip archive');
    return size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  };
  let end = bytes.length - END_BYTES;
  while (field(end, 4) !== DIRECTORY_END) {
    if (bytes.length - end-- > END_BYTES + LONGEST_COMMENT) throw damaged('The zip archive');
  }
  for (let at = field(end + 16, 4), left = field(end + 10, 2); left > 0; left--) {
    if (field(at, 4) !== DIRECTORY_ENTRY) throw damaged('The zip archive');
    const extra = at + ENTRY_BYTES + field(at + 28, 2);
    const next = extra + field(at + 30, 2) + field(at + 32, 2);
    // ZIP64 moves each size or offset that it marks into the extra field with id 1.
    let wide = extra;
    while (wide < next && field(wide, 2) !== 1) wide += 4 + field(wide + 2, 2);
    const [, size, local] = [24, 20, 42].map((offset) => {
      if (field(at + offset, 4) !== ZIP64_MARK) return field(at + offset, 4);
      wide += 8;
      return field(wide - 4, 4);
    });
    const start = local + LOCAL_HEADER_BYTES + field(local + 26, 2) + field(local + 28, 2);
    yield {
      name: new TextDecoder().decode(bytes.subarray(at + ENTRY_BYTES, extra)),
      isEncrypted: (field(at + 8, 2) & 1) === 1,
      method: field(at + 10, 2),
      crc: field(at + 16, 4),
      data: bytes.subarray(start, start + size),
    };
    at = next;
  }
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function damaged(subject: string): InputError {
  return invalid(null, `${subject} is damaged or cut short. Send the whole file, unchanged.`);
}

function unpacksTooLarge(mostBytes: number): InputError {
  const detail = `The file holds more than ${mostBytes} bytes once unpacked. Send a smaller part of it.`;
  return new InputError('too-large', null, detail);
}
