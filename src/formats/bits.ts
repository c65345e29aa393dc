import { counted, quote } from '../schema/errors.ts';
import {
  checkRoom,
  type ListRequest,
  oneList,
  question,
  type Reader,
  type Source,
} from './read/contents.ts';
import { contentLines, type Line, lineError, lineNumber, linesOf } from './read/lines.ts';
import { findStart, reportTitles } from './read/titles.ts';
import { looksSigned, signedQuestion } from './read/word-bits.ts';

const RUNS = /^[01xz\s_"]+$/i;
/** No number is written like this. */
const PLAIN_RUN = /[01xz]{16}|(?:^|[\s"])0[01]|_/;
const FEWEST_DISTINCT_WORDS = 16;

/** Runs of bits as text, such as 0101 1100, in the order in which they are written. */
export const bits: Reader = {
  id: 'bits',
  recognizes(source, request) {
    const { content, options } = request;
    const asksForWords =
      options.signed ||
      options.signal ||
      (options.radix ?? 2) !== 2 ||
      (options.radix && content === 'blocks');
    if (
      (content !== 'sequence' && content !== 'blocks') ||
      asksForWords ||
      options.wordBits ||
      options.mapping === 'bipolar'
    )
      return false;
    // A file of single bits is read the same as a list.
    if (
      !/^[01xz \t_"]*[01]{2}[01xz \t_"]*(?:$|#|%|\/\/)/im.test(
        source.head.replace(/[01]{3,}/g, '00'),
      )
    )
      return false;
    return areRuns(source, findStart(source, request).first, request);
  },
  read(source, request) {
    const { text } = source;
    const { first, titles } = findStart(source, request);
    reportTitles(text, titles, request);
    const eachBit = (visit: (value: number, offset: number) => boolean) => {
      for (const line of contentLines(text, first.offset)) {
        if (!RUNS.test(line.text))
          throw lineError(
            request.name,
            text,
            line.offset,
            `has ${quote(line.text)}, which is no run of bits. Send only 0 and 1.`,
          );
        for (let i = 0; i < line.text.length; i++) {
          const code = line.text.charCodeAt(i) | 0x20;
          const value =
            (code | 1) === 0x31 ? code & 1 : code === 0x78 || code === 0x7a ? Number.NaN : -1;
          if (value !== -1 && line.text[i] > ' ' && !visit(value, line.offset)) return;
        }
      }
    };
    let [count, comments] = [0, 0];
    eachBit(() => ++count > 0);
    checkRoom(count, request);
    for (const line of linesOf(text)) comments += Number(/^\s*[#%!/;-]/.test(line.text));
    if (comments > 0) request.ignored.add(`${counted(comments, 'line')}: comments.`);
    const values = new Float64Array(count);
    let filled = 0;
    eachBit((value) => {
      values[filled++] = value;
      return true;
    });
    const placeOf = (index: number) => {
      let [left, at] = [index, 0];
      eachBit((_, offset) => {
        at = offset;
        return left-- > 0;
      });
      return { line: lineNumber(text, at) };
    };
    return oneList(() => ({ values, radix: 2, placeOf }));
  },
};

function areRuns({ text }: Source, first: Line, { name, content }: ListRequest): boolean {
  let [lines, hasSpaces, isPlain, hasNibble, isPrefixed] = [0, false, false, false, true];
  let firstRun: Line | undefined;
  let isIndexed = true;
  /** The first lines as words, for as long as each is one word as wide as the first. */
  const words: number[] = [];
  const width = first.text.trim().length;
  for (const line of contentLines(text, first.offset)) {
    if (!RUNS.test(line.text)) return false;
    const run = line.text.trim();
    if (
      words.length === lines++ &&
      lines <= 4096 &&
      run.length === width &&
      /^[01]{2,32}$/.test(run)
    )
      words.push(Number.parseInt(run, 2));
    if (/[01xz]{2}/i.test(run) && /[01]/.test(run)) firstRun ??= line;
    hasSpaces ||= /\s/.test(run);
    isIndexed &&= hasSpaces && Number.parseInt(run, 2) === lines - 1;
    isPlain ||= PLAIN_RUN.test(run);
    hasNibble ||= /[01]{4}/.test(run);
    isPrefixed &&= /^0x[01]/i.test(run);
  }
  if (!firstRun || isPrefixed || (isIndexed && lines >= FEWEST_DISTINCT_WORDS)) return false;
  if (words.length === Math.min(lines, 4096)) {
    const arePaddedBits =
      words.length >= FEWEST_DISTINCT_WORDS && Math.max(...words) === 1 && words.includes(0);
    if (content === 'sequence' && arePaddedBits) {
      throw question(
        `${name} has words of ${width} digits that are all 0 or 1. Set radix=10 if each is one bit, or inputFormat=bits for runs of bits.`,
        [{ radix: 10 }, { inputFormat: 'bits' }],
      );
    }
    if (looksSigned(words, width)) throw signedQuestion(name, width, { radix: 2, signed: true });
    // Runs of bits would repeat, where there are few to choose from.
    const areNumbers =
      words.length >= FEWEST_DISTINCT_WORDS &&
      words.length ** 2 >= 8 * 2 ** width &&
      new Set(words).size === words.length;
    if (content === 'blocks' && areNumbers) {
      throw question(
        `${name} has words of ${width} bits that may be numbers, or runs of bits. Set radix=2 for numbers.`,
        [{ radix: 2 }, { inputFormat: 'bits' }],
      );
    }
  }
  if (isPlain || (lines === 1 && !hasSpaces)) return true;
  if (content === 'blocks' || hasNibble) return content !== 'blocks';
  throw question(
    `Line ${lineNumber(text, firstRun.offset)} has digits that may be a run of bits or one number. Separate every bit with a space, or set inputFormat=bits.`,
    [{ inputFormat: 'bits' }, { radix: 10, mapping: 'bipolar' }],
  );
}
