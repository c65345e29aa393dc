import { firstFault } from '../../../math/permutation.ts';
import { invalid, quote } from '../../../schema/errors.ts';
import { checkCount, type Lists, type Wanted } from '../list.ts';
import { readBinaryWords } from './binary-words.ts';
import { readBitRuns } from './bit-runs.ts';
import { cellsOf, type Delimiter, delimiterOf } from './cells.ts';
import { listsOfGrid } from './columns.ts';
import { readGrid, type Sheet } from './grid.ts';
import { type Line, type LineFault, lineFaults } from './lines.ts';
import { hasDecimalCommas } from './lone-commas.ts';
import { readMemoryWords, refuseSourceFiles } from './memory-words.ts';
import { findData, isListHeading, LONGEST_TITLE } from './titles.ts';

/** Reads the numbers of a text file, as a person or a program saved them. */
export function readTextLists(file: string, wanted: Wanted): Lists {
  const [name] = wanted.names;
  const fault = lineFaults(file, name);
  refuseSourceFiles(file, name);
  const words = readMemoryWords(file, wanted, fault);
  if (words) return { [name]: words };

  const { first, titles } = findData(file, wanted);
  const bits = readBitRuns(file, first.offset, wanted, fault);
  if (bits) return { [name]: bits };
  if (wanted.holds === 'table') {
    const binary = readBinaryWords(file, first.offset, wanted);
    if (binary) return { [name]: binary };
    refuseOddTables(file, first, name);
  }

  const sheet = layOut(file, first, titles, wanted, fault);
  const lists = listsOfGrid(sheet, readGrid(sheet, wanted), wanted);
  for (const values of Object.values(lists)) checkCount(values.length, wanted);
  if (wanted.holds === 'table' && lists[name] && hasAff3ctHead(lists[name])) throw aff3ct(name);
  return lists;
}

function layOut(
  file: string,
  first: Line,
  titles: string[],
  wanted: Wanted,
  fault: LineFault,
): Sheet {
  const last = titles.at(-1) ?? '';
  let delimiter: Delimiter = delimiterOf(first.text);
  if (delimiter === ',' && cellsOf(last, ',').length < 2) {
    const isOneColumn =
      isListHeading(last, wanted) &&
      /^\s*[+-]?\d+,\d+\s*$/.test(first.text) &&
      wanted.holds !== 'table';
    if (isOneColumn || hasDecimalCommas(file, first, wanted.holds, fault)) delimiter = ' ';
  }
  const sheet = {
    file,
    from: first.offset + labelLength(first, delimiter, wanted),
    delimiter,
    fault,
  };
  if (first.text.length > LONGEST_TITLE) return sheet;

  // A row may end early, as where a note is empty, if it or its header shows that.
  const width = cellsOf(first.text, delimiter).length;
  const mayBeWider = (cells: string[]) =>
    delimiter !== ' ' &&
    (first.text.endsWith(delimiter) || cells.some((cell) => isListHeading(cell, wanted)));
  const fits = (cells: string[]) =>
    cells.length === width || (cells.length > width && mayBeWider(cells));
  const headings = titles
    .map((title) => cellsOf(title, delimiter))
    .findLast((cells) => cells.length > 1 && fits(cells));
  return { ...sheet, headings };
}

/** The length of a row's own heading, as in table,0,1,3. */
function labelLength({ text }: Line, delimiter: Delimiter, wanted: Wanted): number {
  const [label, word] = /^"?([a-z]+)"?:?[\s,;|]/i.exec(text) ?? [];
  return label?.endsWith(delimiter) && isListHeading(word, wanted) ? label.length : 0;
}

function refuseOddTables(file: string, first: Line, name: string): void {
  const rest = file.slice(first.offset).trim();
  if (/^\d{2,}$/.test(rest) && Number(rest) > 1) {
    throw invalid(
      name,
      `${name} is the one number ${quote(rest)}. Part its entries with commas or line ends.`,
    );
  }
  if (/^1\s*\n\d+\s*\n\d+ \d/.test(rest.slice(0, LONGEST_TITLE))) throw aff3ct(name);
}

/** AFF3CT puts 1 and the length before a table. With those two, no list is a permutation. */
function hasAff3ctHead(values: Float64Array): boolean {
  const hasHead = values.length > 3 && values[0] === 1 && values[1] === values.length - 2;
  return hasHead && firstFault(Uint32Array.from(values.subarray(2))) === -1;
}

function aff3ct(name: string) {
  return invalid(
    name,
    'Lines 1 and 2 hold a count and a length, as in an AFF3CT file. Remove them, and send the table alone.',
  );
}
