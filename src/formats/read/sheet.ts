// What the columns of a text file are: one list, or lists beside an index, a time and notes.
import { invalid, quote } from '../../schema/errors.ts';
import {
  type Column,
  type ListRequest,
  oneList,
  question,
  type Signal,
  type StoredContents,
  type StoredSignal,
} from './contents.ts';
import { type Grid, gridColumn, NARROWEST_WRAP } from './grid.ts';
import { type Delimiter, lineEnd, lineNumber } from './lines.ts';
import { FEWEST_INDEXED_ROWS, flattened, matrixQuestion } from './matrix.ts';
import {
  complexPartOf,
  controlOf,
  isDeviceName,
  isIndexName,
  isListName,
  isPlaceName,
  isReferenceName,
  isTimeName,
  widthInName,
} from './names.ts';
import { isNumber, isUnknown, plainDecimalAt, readComplex, readWord } from './numbers.ts';
import { allWords, columnOfWords, type Spelling, type Words, wordAt } from './words.ts';

/** A wider sheet is a matrix, and no list with a few columns beside it. */
const MOST_COLUMNS = 1024;

export interface Sheet {
  readonly grid: Grid;
  readonly delimiter: Delimiter;
  readonly headings?: readonly string[];
  /** Whether the headings may as well be the words of a title, and so name nothing. */
  readonly mayBeTitle: boolean;
}

export function contentsOfSheet(sheet: Sheet, request: ListRequest): StoredContents {
  const { grid, headings } = sheet;
  const { text, spans, rows, width } = grid;
  const { signal, inputSignal, outputSignal, matrixOrder } = request.options;
  const isNamed = (signal ?? inputSignal ?? outputSignal) !== undefined;
  const spelling = { commaIsDecimal: sheet.delimiter === ';' };
  const whole = (request: ListRequest) => columnOfWords(allWords(text, spans), request, spelling);
  const matrix = (request: ListRequest): Column => ({
    ...whole(request),
    shape: { rows, columns: width, order: 'rows' },
  });

  const labelled = headings ? undefined : labelledRows(grid, request, spelling);
  if (labelled) return { signals: labelled };
  if (
    spans.length === 1 &&
    request.content === 'table' &&
    /^0*(?:[1-9]\d+|0[2-9])$/.test(spans.wordAt(text, 0))
  ) {
    throw invalid(
      request.name,
      `${request.name} is the one number ${quote(spans.wordAt(text, 0))}. Separate its entries with commas or line ends.`,
    );
  }
  if (width === 1) {
    const signals = [{ name: headings?.[0] ?? '', read: whole }];
    // A ramp is the usual data to apply a table to.
    if (!isNamed && request.name !== 'data') refuseLoneIndex(grid, signals, request);
    return { signals };
  }
  const isOneRow =
    rows === 1 &&
    !(
      headings &&
      (isNamed ||
        headings.some(
          (name) => isIndexName(name) || (request.content === 'complex' && complexPartOf(name)),
        ))
    );
  if (isOneRow && headings?.[0] === '') {
    request.ignored.add('The first cell: it labels the row.');
    const row = { ...allWords(text, spans), first: 1, count: spans.length - 1 };
    return oneList((request) => columnOfWords(row, request, spelling));
  }
  if (isOneRow || grid.endsShort) return oneList(whole);
  if (matrixOrder) return oneList(matrix);
  if (!headings && !isNamed && width >= NARROWEST_WRAP) {
    if (isWrapped(sheet)) return oneList(whole);
    if (rows === 2) return oneList((request) => flattened(matrix(request), request));
  }
  const start = `Line ${lineNumber(text, spans.data[0])} starts`;
  if (width > MOST_COLUMNS) throw matrixQuestion(start, rows, width);

  const signals = columnsOf(sheet, request, spelling);
  if (isNamed) return { signals };
  refuseLoneIndex(grid, signals, request);
  refuseFallingLabels(grid, signals);
  refuseBrokenIndex(sheet, signals, request);
  const data = signals.filter(({ role }) => !role);
  if (!headings && data.length > 2) {
    throw matrixQuestion(
      start,
      rows,
      width,
      data.slice(0, 4).map(({ name }) => ({ signal: name })),
    );
  }
  return { signals };
}

/** Lines that end in commas, and lines of hexadecimal words, run on as one list. */
function isWrapped({ grid: { text, spans, width }, delimiter }: Sheet): boolean {
  const end = spans.data[2 * width - 1];
  if (delimiter === ',' && /^"?\s*,\s*(?:$|\/\/|#)/.test(text.slice(end, lineEnd(text, end))))
    return true;
  const sample = Array.from({ length: Math.min(spans.length, 256) }, (_, i) =>
    spans.wordAt(text, i),
  );
  const isHex = (word: string) =>
    word.length === sample[0].length && /^(?:0x)?[\da-fxz]{2,}$/i.test(word);
  return sample.every(isHex) && sample.some((word) => /[a-fx]/i.test(word));
}

/** Rows that each start with a name, as in table,0,1,3. */
function labelledRows(
  grid: Grid,
  request: ListRequest,
  spelling: Spelling,
): StoredSignal[] | undefined {
  const { text, spans, rows, width } = grid;
  if (width === 1 || grid.endsShort || (rows > 1 && width <= Math.max(rows + 1, NARROWEST_WRAP)))
    return undefined;
  const labels = Array.from({ length: rows }, (_, row) => spans.wordAt(text, row * width));
  const isLabel = (label: string) =>
    /^\p{L}[\p{L}\w ]{0,63}:?$/u.test(label) &&
    !/^[\da-fxz]+$|^(?:nan|inf|true|false)$/i.test(label);
  if (!labels.every(isLabel)) return undefined;
  // A lone word before some numbers may be a damaged value.
  const [first] = labels;
  if (
    rows === 1 &&
    !isListName(first, request) &&
    !first.endsWith(':') &&
    first !== request.options.signal
  )
    return undefined;
  return labels.map((label, row) => {
    const words = { text, spans, first: row * width + 1, stride: 1, count: width - 1 };
    const isIndex = rows > 1 && isIndexName(label) && countsUpTo(words) === words.count;
    return {
      name: label.replace(/:$/, ''),
      role: isIndex ? 'index' : undefined,
      read: (request) => columnOfWords(words, request, spelling),
    };
  });
}

function columnsOf(sheet: Sheet, request: ListRequest, spelling: Spelling): StoredSignal[] {
  const { grid, headings, mayBeTitle } = sheet;
  const names = Array.from(
    { length: grid.width },
    (_, column) => (!mayBeTitle && headings?.[column]) || String(column + 1),
  );
  const roles = names.map((name, column): Signal['role'] => {
    const words = gridColumn(grid, column);
    const isPart = request.content === 'complex' && complexPartOf(name, names);
    if (isListName(name, request) || isDeviceName(name) || isPart || isUndriven(words, name))
      return undefined;
    // Without a header, a cell such as "ok 2" may be a number with a label.
    if (!hasNumbers(words))
      return headings ||
        !/\p{L}.*\d$/u.test(wordAt(words, 0).slice(-64)) ||
        isDate(wordAt(words, 0))
        ? 'note'
        : undefined;
    return isTimeName(name) && neverFalls(words) ? 'time' : undefined;
  });
  const isIndex = (column: number) => {
    const words = gridColumn(grid, column);
    const isLongEnough =
      request.content === 'table' || grid.rows >= FEWEST_INDEXED_ROWS || headings !== undefined;
    const startsRight =
      (isIndexName(names[column]) && !complexPartOf(names[column], names)) ||
      [0, 1].includes(indexAt(words, 0, 10));
    return isLongEnough && startsRight && countsUpTo(words) === grid.rows;
  };
  // For complex values, a lone re leaves one column, and I beside Q is no index.
  const parts = names.filter((name, column) => !roles[column] && complexPartOf(name, names)).length;
  const needed = request.content === 'complex' ? parts || 2 : 1;
  const data = [...names.keys()].filter(
    (column) => !roles[column] && !controlOf({ name: names[column] }),
  );
  // A device that does not interleave puts out a ramp too, beside what it should have given.
  const hasReference = names.some(isReferenceName);
  const mayBeIndex = (column: number) => {
    const name = names[column];
    if (isListName(name, request)) return false;
    if (isDeviceName(name)) return !hasReference && isPlaceName(name, names);
    return !hasReference || isIndexName(name) || isTimeName(name) || /^\d+$/.test(name);
  };
  const isSpare = (column: number) =>
    data.length >
      (isIndexName(names[column] ?? '') && !complexPartOf(names[column], names) ? 1 : needed) &&
    mayBeIndex(column) &&
    isIndex(column);
  while (isSpare(data[0])) roles[data.shift() ?? 0] = 'index';
  while (headings && isSpare(data[data.length - 1])) roles[data.pop() ?? 0] = 'index';

  // An index with no numbers beside it is not the list: the list is what it lacks.
  const lacking = roles.findIndex(
    (role, column) =>
      role === 'note' && (headings ? headings[column] : wordAt(gridColumn(grid, column), 0)),
  );
  if (
    lacking !== -1 &&
    data.length <= 1 &&
    data.every((column) => !isListName(names[column], request) && isIndex(column))
  ) {
    for (const column of data) roles[column] = 'index';
    roles[lacking] = undefined;
  }

  return names.map((name, column) => ({
    name,
    role: roles[column],
    width: widthInName(name),
    read: (request) =>
      columnOfWords(gridColumn(grid, column), request, {
        ...spelling,
        radix: column === lacking && !roles[column] ? 10 : undefined,
        width: /:/.test(name) ? widthInName(name) : undefined,
      }),
  }));
}

/** A column of nothing but x or NaN is a signal that was never driven, unless it is called a note. */
function isUndriven(words: Words, name: string): boolean {
  if (/note|comment|remark|flag|mark|check/i.test(name)) return false;
  for (let i = 0; i < words.count; i++) {
    if (!isUnknown(wordAt(words, i)) && !/^-?nan$/i.test(wordAt(words, i))) return false;
  }
  return true;
}

function isDate(cell: string): boolean {
  return /^\d{1,4}[-/.:]\w{1,3}[-/.:]\d/.test(cell);
}

function hasNumbers(words: Words): boolean {
  let [areHex, hasDigit] = [true, false];
  for (let i = 0; i < words.count; i++) {
    const word = wordAt(words, i);
    if (word === '' || isUnknown(word)) continue;
    if (isNumber(word) || readComplex(word)) return true;
    areHex &&= /^[\da-f]{4,}$/i.test(word);
    hasDigit ||= /\d/.test(word);
  }
  return areHex && hasDigit;
}

function indexAt(words: Words, row: number, radix: 10 | 16): number {
  const at = 2 * (words.first + row * words.stride);
  const plain =
    radix === 10
      ? plainDecimalAt(words.text, words.spans.data[at], words.spans.data[at + 1])
      : Number.NaN;
  return Number.isNaN(plain)
    ? Number(readWord(wordAt(words, row).replace(',', '.').replace(/:$/, ''), radix))
    : plain;
}

/** The first row at which a column stops counting up by one; the number of rows if it never does. */
function countsUpTo(words: Words): number {
  const reach = (radix: 10 | 16) => {
    const start = indexAt(words, 0, radix);
    let row = 0;
    while (row < words.count && indexAt(words, row, radix) - start === row) row++;
    return row;
  };
  const decimal = reach(10);
  return decimal === words.count ? decimal : Math.max(decimal, reach(16));
}

function neverFalls(words: Words): boolean {
  for (let row = 1; row < words.count; row++)
    if (indexAt(words, row, 10) < indexAt(words, row - 1, 10)) return false;
  return true;
}

/** The list may have been left out of the export. An address that counts is a device's ramp. */
function refuseLoneIndex(grid: Grid, signals: readonly StoredSignal[], request: ListRequest): void {
  const numbers = signals.filter((signal) => signal.role !== 'note' && !controlOf(signal));
  if (numbers.length !== 1 || grid.rows < FEWEST_INDEXED_ROWS) return;
  const [{ name }] = numbers;
  if (!(isIndexName(name) || isTimeName(name)) || /address/i.test(name)) return;
  if (countsUpTo(gridColumn(grid, signals.indexOf(numbers[0]))) < grid.rows) return;
  const detail = `The column ${quote(name)} numbers the rows, and no list stands beside it. Add the list`;
  // A ramp may be a table, but it is no sequence.
  const others = signals.filter((signal) => controlOf(signal));
  const choices = request.content === 'sequence' ? others : [...numbers, ...others];
  if (choices.length === 0) throw invalid(request.name, `${detail}.`);
  throw question(
    `${detail}, or set signal to the column to take.`,
    choices.slice(0, 4).map(({ name }) => ({ signal: name })),
  );
}

/** Rows such as `39: 7` and `38: 34` list a table from its end. */
function refuseFallingLabels(grid: Grid, [, second]: readonly StoredSignal[]): void {
  const labels = gridColumn(grid, 0);
  if (grid.rows < FEWEST_INDEXED_ROWS || !/^\d+:$/.test(wordAt(labels, 0))) return;
  if (indexAt(labels, 1, 10) !== indexAt(labels, 0, 10) - 1) return;
  throw question(
    `The labels count down from line ${lineNumber(grid.text, grid.spans.data[0])}. Sort the rows, or name the signal to take them as they stand.`,
    [{ signal: second.name }],
  );
}

/** An index that stops counting shows that a row is missing or out of place. */
function refuseBrokenIndex(
  { grid }: Sheet,
  signals: readonly StoredSignal[],
  request: ListRequest,
): void {
  const data = signals.filter((signal) => !signal.role && !controlOf(signal));
  const named = data.find(({ name }) => isListName(name, request));
  const index = named ? data.find(({ name }) => isIndexName(name)) : data[0];
  const needed = request.content === 'complex' ? 2 : 1;
  if (!index || (named ? request.content === 'complex' : data.length !== needed + 1)) return;
  const words = gridColumn(grid, signals.indexOf(index));
  const row = countsUpTo(words);
  if (
    !named &&
    !isDeviceName(index.name) &&
    !isNumber(wordAt(words, 0)) &&
    !isUnknown(wordAt(words, 0))
  ) {
    const column = index.read(request);
    if (column.values[0] === Infinity) throw column.refusal?.(0);
  }
  if (row === grid.rows || (!named && (row < FEWEST_INDEXED_ROWS || isDeviceName(index.name))))
    return;
  const line = lineNumber(grid.text, grid.spans.data[2 * row * grid.width]);
  const others = (named ? [named] : data.slice(1)).map(({ name }) => name);
  const hasSides = named?.name.toLowerCase().endsWith('put');
  throw question(
    `Line ${line} breaks the count of the index column, so a row may be missing or out of place. Sort and complete the rows, or name the signal to take them as they stand.`,
    [hasSides ? { inputSignal: 'input', outputSignal: 'output' } : { signal: others.join(',') }],
  );
}
