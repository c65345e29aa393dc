// The rows and columns of delimited text.
import { counted, invalid } from '../../schema/errors.ts';
import { checkCount, type ListRequest, type Place, type StoredSignal } from './contents.ts';
import {
  cellsOf,
  type Delimiter,
  isBareLine,
  isBlank,
  isComment,
  lineEnd,
  lineError,
  lineNumber,
  Spans,
  splitRow,
  withoutTrailingComment,
} from './lines.ts';
import { widthInName } from './names.ts';
import { describeRefusal, isNumber, isUnknown } from './numbers.ts';
import { columnOfWords, type Spelling, type Words } from './words.ts';

export interface Grid {
  readonly text: string;
  /** The cells, row by row. */
  readonly spans: Spans;
  readonly rows: number;
  readonly width: number;
  /** Whether the last row is short, as when one list was broken into lines. */
  readonly endsShort: boolean;
}

export interface GridLayout {
  /** Where to look for the first row. */
  readonly from: number;
  readonly delimiter: Delimiter;
  /** The number of headings, if there are any. A row may then leave out its last cells. */
  readonly width?: number;
  /** Whether the first column is text, which may start as a comment does. */
  readonly startsWithText?: boolean;
}

/** A file may have this many cells, even if most are empty and take no characters. */
const MOST_EMPTY_CELLS = 2 ** 20;
const MOST_CHANNELS = 4096;
const SUMMARY = /^"?(?:(?:grand )?totals?|sum|average|mean):?"?[\s,;|]+[^\s]/i;

export function readGrid(text: string, layout: GridLayout, request: ListRequest): Grid {
  const { from, delimiter } = layout;
  const spans = new Spans();
  let [rows, width, comments, firstComment] = [0, layout.width ?? 0, 0, 0];
  let short: { offset: number; count: number } | undefined;
  const ragged = ({ offset, count }: { offset: number; count: number }) => {
    // A word in the first row is the likelier fault, since it gave the row its width.
    const cells = layout.width
      ? []
      : Array.from({ length: Math.min(width, NARROWEST_WRAP) }, (_, i) => spans.wordAt(text, i));
    const word = cells.find((cell) => cell !== '' && !isNumber(cell) && !isUnknown(cell));
    if (word) return lineError(request.name, text, spans.data[0], describeRefusal(word, 10));
    return lineError(
      request.name,
      text,
      offset,
      `has ${counted(count, 'cell')}, but the lines above have ${width}. Send one row, or columns of one length.`,
    );
  };

  for (let offset = from, end = from; offset < text.length; offset = end + 1) {
    end = lineEnd(text, offset);
    if (end === offset) continue;
    let contentEnd = end;
    if (!isBareLine(text, offset, end)) {
      const line = text.slice(offset, end);
      if (isComment(line) && !isRowAfterAll(line, layout)) {
        if (comments++ === 0) firstComment = offset;
        continue;
      }
      const content = withoutTrailingComment(line);
      if (isBlank(content)) continue;
      // A note may hold # or //, and more cells may follow it.
      const isNote =
        content !== line &&
        layout.width !== undefined &&
        delimiter !== ' ' &&
        cellsOf(content, delimiter).length < width;
      if (!isNote) contentEnd = offset + content.length;
    }
    // Only where it is the last row, and below others: a row may have this name too.
    if (
      rows > 1 &&
      SUMMARY.test(text.slice(offset, offset + 16)) &&
      text.length - end < 256 &&
      isBlank(text.slice(end))
    ) {
      request.ignored.add(`Line ${lineNumber(text, offset)}: a row of totals.`);
      break;
    }
    if (short) throw ragged(short);
    const before = spans.length;
    end = Math.max(end, splitRow(text, offset, contentEnd, delimiter, spans));
    // A line of "" is a missing value.
    if (spans.length === before) spans.push(offset, offset);
    let count = spans.length - before;
    if (rows++ === 0) width ||= count;
    if (layout.width !== undefined) for (; count < width; count++) spans.push(offset, offset);
    if (count > width) throw ragged({ offset, count });
    if (count < width) short = { offset, count };
    if (spans.length > text.length + MOST_EMPTY_CELLS) checkCount(Infinity, request);
  }
  if (short && width < NARROWEST_WRAP) throw ragged(short);
  if (comments > 0) {
    request.ignored.add(
      `${counted(comments, 'line')}, from line ${lineNumber(text, firstComment)}: comments.`,
    );
  }
  return { text, spans, rows, width, endsShort: short !== undefined };
}

/** Narrower rows are columns, and not one list that was broken into lines. */
export const NARROWEST_WRAP = 4;

/** A row such as #3,17 in a file whose first column holds names. */
function isRowAfterAll(line: string, { delimiter, width, startsWithText }: GridLayout): boolean {
  if (!startsWithText || delimiter === ' ' || !/^[#%!]\S/.test(line)) return false;
  const cells = cellsOf(line, delimiter);
  return cells.length === width && cells.slice(1).some(isNumber);
}

export function gridColumn({ text, spans, rows, width }: Grid, column: number): Words {
  return { text, spans, first: column, stride: width, count: rows };
}

/** What an instrument's file says of one column. */
export interface Channel extends Spelling, Pick<StoredSignal, 'name' | 'role' | 'isSigned'> {}

/** The columns of an instrument's file, whose header says what each one is. */
export function channelsOf(
  text: string,
  from: number,
  channels: readonly Channel[],
  request: ListRequest,
  timeUnit?: string,
): StoredSignal[] {
  if (channels.length > MOST_CHANNELS)
    throw invalid(
      request.name,
      `The file has ${channels.length} columns. Export at most ${MOST_CHANNELS}.`,
    );
  const grid = readGrid(text, { from, delimiter: ',', width: channels.length }, request);
  const times = channels.findIndex(({ role }) => role === 'time');
  const timeAt = (row: number): Place => {
    const time =
      times === -1 ? Number.NaN : Number(grid.spans.wordAt(text, row * grid.width + times));
    return Number.isFinite(time) ? { time, timeUnit } : {};
  };
  return channels.map((channel, index) => {
    const { name, role, isSigned, width = widthInName(name) } = channel;
    return {
      name,
      role,
      width,
      read(request) {
        const column = columnOfWords(gridColumn(grid, index), request, { ...channel, width });
        return {
          ...column,
          isSigned,
          placeOf: (row) => ({ ...column.placeOf?.(row), ...timeAt(row) }),
        };
      },
    };
  });
}
