import { invalid, quote } from '../../../schema/errors.ts';
import { Collector, checkCount, type Wanted } from '../list.ts';
import { eachCell } from './cells.ts';
import { contentLines, type LineFault } from './lines.ts';

const SAMPLE_LENGTH = 4096;
const SAYS_HEX = /^\/\/ *hex\b|^\/\/.*\$readmemh/im;
/** The address that $writememh, and $writememb too, puts above every few words. */
const DUMP_ADDRESS = /^\/\/ 0x0+\s*$/m;

const UNREAD_FILES: readonly [RegExp, string][] = [
  [/^[ \t]*memory_initialization_(?:radix|vector)/im, 'a coe file'],
  [/^[ \t]*(?:DATA_RADIX *=|CONTENT +BEGIN)/im, 'a mif file'],
  [/^#(?:include|pragma|define) /m, 'C source'],
  [/^# type: \w*range/m, 'an Octave range, which holds only its ends and its step'],
];

/** Refuses files whose numbers would be misread as a list of decimal values. */
export function refuseSourceFiles(file: string, name: string): void {
  const sample = file.slice(0, SAMPLE_LENGTH);
  const [, kind] = UNREAD_FILES.find(([sign]) => sign.test(sample)) ?? [];
  if (kind) throw invalid(name, `The body is ${kind}. Send the values as csv, memh, bin or npy.`);
}

/** Reads a file for $readmemh. Undefined unless a comment shows that the words are hexadecimal. */
export function readMemoryWords(file: string, wanted: Wanted, fault: LineFault) {
  const sample = file.slice(0, SAMPLE_LENGTH);
  const saysHex = SAYS_HEX.test(sample);
  if (!saysHex && !DUMP_ADDRESS.test(sample)) return undefined;
  const signedBytes = /^\/\/.* 8 bits, two's complement/m.test(sample);
  const holdsBits = wanted.holds !== 'table' && wanted.holds !== 'blocks';
  const words = new Collector();
  let mayBeBinary = !saysHex;
  let firstWide: number | undefined;
  for (const { text, offset } of contentLines(file)) {
    eachCell(text, ' ', (word) => {
      if (word.startsWith('@') && Number(`0x${word.slice(1)}`) === words.length) return;
      const value = Number(`0x${word}`);
      if (!Number.isSafeInteger(value)) {
        throw fault(
          offset,
          `has ${quote(word)}, which is no hexadecimal word that follows the last one.`,
        );
      }
      if (holdsBits && !signedBytes && (value > 1 || word.length > 1)) {
        throw fault(
          offset,
          `has ${quote(word)}, which may be packed bits or a soft value. Send one bit a word, or raw bytes.`,
        );
      }
      if (word.length > 1) firstWide ??= offset;
      mayBeBinary &&= /^[01]+$/.test(word);
      words.push(signedBytes ? (value << 24) >> 24 : value);
      checkCount(words.length, wanted);
    });
  }
  if (mayBeBinary && firstWide !== undefined) {
    throw fault(
      firstWide,
      'has a word that may be binary or hexadecimal. Dump with $writememh, and start the file with the line "// hex".',
    );
  }
  return words.values;
}
