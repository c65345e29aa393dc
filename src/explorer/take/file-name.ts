// The names of downloads. The service's own names must stay as they were released, and leave out a
// polynomial, a long state and the layout. The page adds those, so that different files differ.
import type { Settings } from '../api/answers.ts';

const LONGEST_WORD = 40;

/** `layout` has the options of the format, as the service settled them. */
export function downloadName(served: string, parameters: Settings, layout: Settings): string {
  const dot = served.lastIndexOf('.');
  const [stem, extension] = [served.slice(0, dot), served.slice(dot + 1)];
  const hasDigest = /_[0-9a-f]{12}$/.test(stem);
  const omitted = Object.entries(hasDigest ? {} : parameters)
    .filter(([name, value]) => !`${stem}_`.includes(`_${name}-${wordOf(value)}_`))
    .map(([name, value]) => `${name}-${wordOf(value)}`);
  const { format, dtype, byteOrder, elementBits, bitOrder } = layout;
  const options = [
    format !== extension && format,
    dtype,
    byteOrder === 'big' && 'big-endian',
    Number(elementBits) === 8 && 'unpacked',
    bitOrder,
  ];
  return `${[stem, ...omitted, ...options.filter(Boolean)].join('_')}.${extension}`;
}

/** Text as part of a file's name: x^7+x+1 becomes x7-x-1, and long text ends in a digest. */
export function wordOf(value: unknown): string {
  const text = String(value);
  const word = text.replaceAll('^', '').replace(/[^\w.]+/g, '-');
  if (word.length <= LONGEST_WORD) return word;
  // FNV-1a, since a page on plain http has no crypto.subtle.
  const step = (hash: number, letter: string) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  const digest = ([...text].reduce(step, 0x811c9dc5) >>> 0).toString(16);
  return `${word.slice(0, LONGEST_WORD - 9)}-${digest}`;
}
