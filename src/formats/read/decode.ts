import { isUtf8 } from 'node:buffer';
import { invalid } from '../../schema/errors.ts';

/** Any control character but white space. */
const CONTROL = /[^\t-\r -\uffff]/;
const SAMPLE_BYTES = 64;

/** Files that hold no list of numbers as text, by how they start. */
const OTHER_FILES: readonly [RegExp, string][] = [
  [/^PK\p{Cc}{2}.\0/su, 'a zip archive, such as .xlsx or .npz. Save the list as CSV or .npy'],
  [/^\xd0\xcf.\xe0\xa1\xb1/s, 'an Excel workbook. Save the sheet as CSV'],
  [/^MATLAB \d\.\d MAT-file/, 'a MAT-file. Save the list as text, with writematrix or dlmwrite'],
  [/^\{TYPE: ?SMU-/, 'a Rohde & Schwarz data list. Send its bits, as with format=bin'],
];

export function refuseOtherFiles(bytes: Uint8Array): void {
  const start = asBuffer(bytes).toString('latin1', 0, SAMPLE_BYTES);
  const [, advice] = OTHER_FILES.find(([magic]) => magic.test(start)) ?? [];
  if (advice) throw invalid(null, `The body is ${advice}.`);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Some bytes as text, in whichever encoding they show. Undefined if they are not text. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const encoding = utf16Of(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  if (encoding.startsWith('utf-16') && bytes.length % 2 !== 0) return undefined;
  const decoded = new TextDecoder(encoding).decode(bytes);
  // Ctrl-Z ends a DOS file.
  const text = decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
  return CONTROL.test(text) ? undefined : text;
}

export function hasUtf16Mark([first, second]: Uint8Array): boolean {
  return (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
}

/** Without a byte order mark, UTF-16 shows in the zero beside each ASCII character. */
function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (hasUtf16Mark(bytes)) return bytes[0] === 0xff ? 'utf-16le' : 'utf-16be';
  if (bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  return bytes[0] === 0 && bytes[2] === 0 ? 'utf-16be' : undefined;
}
