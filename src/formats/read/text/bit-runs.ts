import { quote } from '../../../schema/errors.ts';
import { Collector, checkCount, type Wanted } from '../list.ts';
import { contentLines, type LineFault } from './lines.ts';

const RUNS = /^[01\s_"]+$/;
const LONG_RUN = /[01]{16}|(?:^|[\s"])0[01]|_/;
const ONE = '1'.charCodeAt(0);

/** Reads lines such as 0101 1100 as bits. Undefined if they are numbers after all. */
export function readBitRuns(file: string, from: number, wanted: Wanted, fault: LineFault) {
  const { holds } = wanted;
  // A file of single bits is read the same either way.
  if ((holds !== 'sequence' && holds !== 'blocks') || !/[01]{2}/.test(file.slice(from)))
    return undefined;
  const bits = new Collector();
  let [lines, hasSpaces, isPlain, hasNibble] = [0, false, false, false];
  let firstRun: number | undefined;
  for (const { text, offset } of contentLines(file, from)) {
    if (!RUNS.test(text)) {
      if (holds === 'blocks' || !isPlain) return undefined;
      throw fault(
        offset,
        `has ${quote(text)}, but the lines above are runs of bits. Send only 0 and 1.`,
      );
    }
    lines++;
    if (text.length > 1) {
      if (/[01]{2}/.test(text)) firstRun ??= offset;
      hasSpaces ||= /\s/.test(text.trim());
      isPlain ||= LONG_RUN.test(text);
      hasNibble ||= /[01]{4}/.test(text);
    }
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if ((code | 1) !== ONE) continue;
      bits.push(code & 1);
      checkCount(bits.length, wanted);
    }
  }
  if (firstRun === undefined) return undefined;
  if (isPlain || (lines === 1 && !hasSpaces)) return bits.values;
  if (holds === 'blocks') return undefined;
  if (hasNibble) return bits.values;
  throw fault(
    firstRun,
    'has digits that may be a run of bits or one number. Part every bit with a space, or none.',
  );
}
