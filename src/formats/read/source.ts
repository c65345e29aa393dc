// From a body to a file's bytes and text: gzip, and the encodings.
import { type InputError, invalid } from '../../schema/errors.ts';
import { gather, gunzip, inflated } from '../archives.ts';
import { isGzip, latin1, utf8, viewOf } from '../bytes.ts';
import type { Body } from './body.ts';
import type { Source } from './contents.ts';

const HEAD_BYTES = 65_536;
/** Shorter bodies of raw bytes look like text too often. */
const SHORTEST_PLAIN_TEXT = 8;
const [TAB, CR, DOS_END, ESCAPE, SPACE, OPEN_BRACKET] = [9, 13, 0x1a, 0x1b, 0x20, 0x5b];
/** Windows-1252 from 0x80 to 0x9f. Node 20.19 decodes these bytes as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const TERMINAL_COLOUR = new RegExp(`${String.fromCharCode(ESCAPE)}\\[[\\d;]{0,16}[mK]`, 'g');

export interface Hints {
  /** The most bytes that may be held, once unpacked. */
  readonly mostBytes: number;
  /** Whether the caller has said that the file is text, or raw elements. */
  readonly said?: 'text' | 'raw';
  /** Whether its name or size says what the label application/octet-stream would. */
  readonly seemsRaw?: boolean;
  readonly mayBeGzip?: boolean;
}

/** Opens a body. The bytes count for more than the label, which most clients choose by themselves. */
export function openSource(
  body: Body,
  { mostBytes, said, seemsRaw, mayBeGzip = true }: Hints,
): Source {
  const { contentType, name = '' } = body;
  const { first, stream } = mayBeGzip
    ? unpacked(body, mostBytes)
    : { first: body.bytes, stream: body.chunks };
  const encoding = wideEncodingOf(first);
  const decode = (bytes: Uint8Array) =>
    encoding ? decodeWide(bytes, encoding) : decodeNarrow(bytes);
  const head = decode(first.subarray(0, encoding ? HEAD_BYTES : characterStart(first, HEAD_BYTES)));
  const isLabelledRaw = contentType.includes('octet-stream') || seemsRaw;
  const isText =
    (encoding ? isWideText(first, head, encoding) : hasNoControls(first)) &&
    (said === 'text' ||
      (isLabelledRaw ? said !== 'raw' && isPlainText(first, encoding) : !isGarbled(head)));
  let [bytes, text]: [Uint8Array?, string?] = [stream ? undefined : first];
  const source: Source = {
    get bytes() {
      const stored = () => gather(body.chunks?.() ?? [], mostBytes);
      bytes ??= stream === body.chunks ? stored() : gunzip(stored(), mostBytes);
      return bytes;
    },
    get text() {
      text ??= isText ? decode(source.bytes) : '';
      return text;
    },
    chunks: () => (encoding ? [utf8(source.text)] : (stream?.() ?? [first])),
    first,
    head: isText ? head : '',
    isText,
    contentType,
    name,
  };
  return source;
}

/** A file that is text already. */
export function textSource(text: string): Source {
  return {
    get bytes() {
      return utf8(text);
    },
    first: new Uint8Array(0),
    text,
    chunks: () => [utf8(text)],
    head: text.slice(0, HEAD_BYTES),
    isText: true,
    contentType: '',
    name: '',
  };
}

function unpacked({ bytes, chunks }: Body, mostBytes: number) {
  if (!isGzip(bytes)) return { first: bytes, stream: chunks };
  if (!chunks) return { first: gunzip(bytes, mostBytes) };
  const stream = () => inflated(chunks(), 'gzip');
  for (const first of stream()) if (first.length > 0) return { first, stream };
  return { first: new Uint8Array(0) };
}

/** Where to cut near an offset, so that no character of UTF-8 is split. */
function characterStart(bytes: Uint8Array, offset: number): number {
  let start = offset;
  while (start > Math.max(0, offset - 3) && (bytes[start] & 0xc0) === 0x80) start--;
  return start;
}

type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** Without a byte order mark, these show in the zeros beside each ASCII character. */
function wideEncodingOf(bytes: Uint8Array): WideEncoding | undefined {
  const start = latin1(bytes, 0, 8);
  if (/^(?:\xff\xfe\0\0|[^\0]\0\0\0[^\0]\0\0\0)/.test(start)) return 'utf-32le';
  if (/^(?:\0\0\xfe\xff|\0\0\0[^\0]\0\0\0)/.test(start)) return 'utf-32be';
  if (/^(?:\xff\xfe|.\0.\0)/s.test(start)) return 'utf-16le';
  return /^(?:\xfe\xff|\0.\0)/s.test(start) ? 'utf-16be' : undefined;
}

function decodeWide(bytes: Uint8Array, encoding: WideEncoding): string {
  if (encoding.startsWith('utf-16')) return cleaned(new TextDecoder(encoding).decode(bytes));
  const [view, units] = [viewOf(bytes), viewOf(new Uint8Array(bytes.length))];
  let size = 0;
  const put = (unit: number) => units.setUint16(2 * size++, unit, true);
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, encoding === 'utf-32le');
    if (point > 0xffff) put(0xd7c0 + Math.min(point >>> 10, 0x440));
    put(point > 0xffff ? 0xdc00 + (point & 0x3ff) : point);
  }
  return decodeWide(new Uint8Array(units.buffer, 0, 2 * size), 'utf-16le');
}

function decodeNarrow(bytes: Uint8Array): string {
  try {
    return cleaned(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    const text = new TextDecoder('windows-1252').decode(bytes);
    return cleaned(text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]));
  }
}

/** Without the Ctrl-Z that ends a DOS file, and the colours of a log. */
function cleaned(text: string): string {
  const ended = text.charCodeAt(text.length - 1) === DOS_END ? text.slice(0, -1) : text;
  return ended.replace(TERMINAL_COLOUR, '');
}

function hasNoControls(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte >= SPACE || (byte >= TAB && byte <= CR)) continue;
    if (byte === ESCAPE && bytes[i + 1] === OPEN_BRACKET) continue;
    if (byte !== DOS_END || i !== bytes.length - 1) return false;
  }
  return true;
}

/** Packed bits may start like a byte order mark: PRBS15 starts FF FE. */
function isWideText(bytes: Uint8Array, head: string, encoding: WideEncoding): boolean {
  const isWhole = bytes.length % (encoding.startsWith('utf-16') ? 2 : 4) === 0;
  return isWhole && /[!-~]/.test(head) && !/[^\t-\r -\uffff]/.test(head) && !isGarbled(head);
}

function foreignShare(text: string): number {
  let foreign = 0;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 0x7e) foreign++;
  return foreign / text.length;
}

function isGarbled(head: string): boolean {
  return foreignShare(head) > 2 / 3;
}

/** Whether a file that was labelled as raw bytes cannot well be anything but text. */
function isPlainText(bytes: Uint8Array, encoding?: WideEncoding): boolean {
  // Small numbers as uint16 or uint32 look like wide text that has no byte order mark.
  const hasMark = /^(?:\xff\xfe|\xfe\xff|\0\0\xfe\xff)/.test(latin1(bytes, 0, 4));
  // Few raw bytes are all printable and end a line.
  if (bytes.length <= 256 && /^(?:[\t\r\n -~]{5,}|[ -~]+\n[ -~]+)\n$/.test(latin1(bytes)))
    return true;
  if (bytes.length < (encoding && !hasMark ? 8 : 1) * SHORTEST_PLAIN_TEXT) return false;
  const from = Math.max(bytes.length - 4096, bytes.length >> 1) & ~3;
  const end = encoding
    ? decodeWide(bytes.subarray(from), encoding)
    : new TextDecoder()
        .decode(bytes.subarray(characterStart(bytes, from)))
        .replaceAll('\u2212', '-');
  if (encoding && /[^\t-\r -\uffff]/.test(end)) return false;
  if (
    end.length >= (foreignShare(end) === 0 ? 8 : 32) &&
    /[\r\n ,]/.test(end) &&
    foreignShare(end) <= 1 / 4
  )
    return true;
  const showsNumbers =
    /\d[\s,;\]"}]|\d{8}|(?:[\da-f]{2}:){3}|true|false|(?=\d*[a-f])(?!(.)\1{3})[\da-f]{8}/i.test(
      end,
    );
  return showsNumbers && foreignShare(end) <= 1 / 16;
}

export function emptyBody(): InputError {
  return invalid(
    null,
    "The body is empty. Send JSON, a form or a file. (Octave's webwrite sends only forms: give it a name and a value.)",
  );
}
