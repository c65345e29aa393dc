import { invalid, listed, quote } from '../../schema/errors.ts';
import type { Field } from '../../schema/fields.ts';
import { normalize } from '../../schema/names.ts';
import { cellsOf, DELIMITERS, type Delimiter } from './text/cells.ts';
import { lineFaults, MOST_TITLES } from './text/lines.ts';

/** Other headings that leave no doubt. One counts only where the field's own name is absent. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  id: ['cellid', 'cell', 'cellname', 'name'],
  lat: ['latitude'],
  lon: ['longitude', 'lng', 'long'],
};
const LONGEST_HEADER = 16_384;
const UNIT = /[([][^([]*[)\]]$/;

export interface Header {
  readonly delimiter: Delimiter;
  readonly width: number;
  /** Each field that the file has, and its column. */
  readonly columns: readonly (readonly [string, number])[];
  /** Where the records start in the text. */
  readonly end: number;
}

/** The first line that names the fields of a record. The lines above it are titles. */
export function findHeader(text: string, name: string, record: Field): Header {
  const { properties = {}, required = [] } = record;
  const fields = Object.keys(properties);
  const faultAt = lineFaults(text, name);
  let titles = 0;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    if (titles++ > MOST_TITLES || line.length > LONGEST_HEADER) break;
    const fault = (detail: string) => faultAt(index, detail);
    for (const delimiter of DELIMITERS) {
      // numpy.savetxt writes its header as a comment. Other comments may name the fields in prose.
      if (delimiter === ' ' && /[,;|]/.test(line)) continue;
      const headings = cellsOf(line.replace(/^# *(?=\w)/, ''), delimiter);
      const columns = matchColumns(headings, fields, fault);
      const isHeader = required.every((field) => columns.some(([found]) => found === field));
      if (
        !isHeader ||
        columns.length < 2 ||
        (delimiter === ' ' && line.startsWith('#') && columns.length < headings.length)
      )
        continue;
      return { delimiter, width: headings.length, columns, end: index + line.length };
    }
  }
  const others = fields.filter((field) => !required.includes(field));
  throw invalid(
    name,
    `The file has no header row that names its columns; line 1 is ${quote(/^.*/.exec(text)?.[0])}. ` +
      `Add one with ${listed(required, 'and')}, and those of ${listed(others, 'and')} that it has. With curl, use --data-binary.`,
  );
}

function matchColumns(headings: string[], fields: string[], fault: (detail: string) => Error) {
  const plain = headings.map((heading) => normalize(heading.replace(UNIT, '').replaceAll(' ', '')));
  const columns = fields.flatMap((field) => {
    const spelling = [normalize(field), ...(SYNONYMS[field] ?? [])].find((each) =>
      plain.includes(each),
    );
    return spelling === undefined ? [] : [[field, plain.indexOf(spelling)] as const];
  });
  if (columns.length < 2) return columns;
  const [twice] = columns.find(([, column]) => plain.lastIndexOf(plain[column]) !== column) ?? [];
  if (twice) throw fault(`has two columns for ${twice}. Keep one.`);
  const [x, y] = ['x', 'y'].map((axis) => UNIT.exec(headings[plain.indexOf(axis)] ?? '')?.[0]);
  if (x !== y && x && y) throw fault(`gives x in ${quote(x)} and y in ${quote(y)}. Use one unit.`);
  return columns;
}
