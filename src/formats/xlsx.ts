// Excel workbooks: ECMA-376, part 1, clause 18. Each sheet is read as the CSV that Excel would save.
import { InputError, invalid, quote } from '../schema/errors.ts';
import { entryNames, isZip, unzip } from './archives.ts';
import { readDelimited } from './csv.ts';
import type { ListRequest, Reader, Source, StoredSignal } from './read/contents.ts';
import { textSource } from './read/source.ts';

const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
};
const LAST_ROW = 2 ** 20;
const LAST_COLUMN = 2 ** 14;

export function isWorkbook(source: Source): boolean {
  return isZip(source.first) && entryNames(source.bytes).includes('xl/workbook.xml');
}

export const xlsx: Reader = {
  id: 'xlsx',
  recognizes: isWorkbook,
  read({ bytes }, request) {
    const sheets = sheetsOf(bytes, request.limits.bodyBytes);
    const signalsOf = (text: string, request: ListRequest) =>
      readDelimited(textSource(text), request, ';').signals;
    if (sheets.length === 1) return { signals: signalsOf(sheets[0].text, request) };
    const { signal } = request.options;
    const named = sheets.find(({ name }) => name === signal);
    const each = sheets.flatMap(({ name, text }): StoredSignal[] => {
      try {
        const signals = signalsOf(
          text,
          named ? { ...request, options: { ...request.options, signal: undefined } } : request,
        );
        const data = signals.filter(({ role }) => !role);
        return data.length === 1
          ? [{ ...data[0], name }]
          : signals.map((own) => ({ ...own, name: `${name}.${own.name}` }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (error.message.includes('no line of numbers')) {
          request.ignored.add(`The sheet ${quote(name)}: it has no numbers.`);
          return [];
        }
        // It is an error only if this sheet is the one that is wanted.
        const read = () => {
          throw error;
        };
        return [{ name, read }];
      }
    });
    return { signals: each };
  },
};

/** The sheets that have cells, as text with semicolons between cells. A line's number is its row's. */
export function sheetsOf(bytes: Uint8Array, mostBytes: number): { name: string; text: string }[] {
  const files = unzip(bytes, mostBytes);
  const xml = (path: string) => new TextDecoder().decode(files.get(path));
  const strings = Array.from(elementsOf(xml('xl/sharedStrings.xml'), 'si'), ({ inside }) =>
    textOf(inside),
  );
  const targets = new Map(
    Array.from(elementsOf(xml('xl/_rels/workbook.xml.rels'), 'Relationship'), ({ tag }) => [
      attribute(tag, 'Id'),
      attribute(tag, 'Target'),
    ]),
  );
  const sheets: { name: string; text: string }[] = [];
  let room = mostBytes;
  for (const { tag } of elementsOf(xml('xl/workbook.xml'), 'sheet')) {
    const target = targets.get(attribute(tag, '\\w+:id')) ?? '';
    const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
    const text = sheetText(xml(path), strings, room);
    files.delete(path);
    room -= text.length;
    if (text.trim() !== '') sheets.push({ name: unescaped(attribute(tag, 'name') ?? ''), text });
  }
  return sheets;
}

function sheetText(xml: string, strings: readonly string[], room: number): string {
  const lines: string[] = [];
  let size = 0;
  for (const row of elementsOf(xml, 'row')) {
    const cells: string[] = [];
    for (const { tag, inside } of elementsOf(row.inside, 'c')) {
      const letters = /^[A-Z]{1,3}/.exec(attribute(tag, 'r') ?? '')?.[0];
      const column = letters
        ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1
        : cells.length;
      const text = cellText(attribute(tag, 't'), inside, strings);
      if (text === '' && letters) continue;
      size += text.length + Math.abs(column + 1 - cells.length);
      if (size > room || column >= LAST_COLUMN)
        throw new InputError(
          'too-large',
          null,
          'The workbook holds too much once its cells are written out. Save the one list as CSV.',
        );
      cells[column] = text;
    }
    const number = Number(attribute(row.tag, 'r') ?? lines.length + 1);
    if (!(Number.isInteger(number) && number > lines.length && number <= LAST_ROW))
      throw invalid(null, 'The workbook is damaged: its rows are out of order. Save it again.');
    size += number - lines.length;
    // The last semicolon shows what separates the cells, even of one column.
    lines[number - 1] =
      cells.length > 0 ? `${cells.join(';')}${cells.length === 1 ? '' : ';'}` : '';
  }
  return lines.join('\n');
}

function cellText(type: string | undefined, inside: string, strings: readonly string[]): string {
  const [value] = elementsOf(inside, 'v');
  // A formula that was never calculated has no value. It must not pass as an empty row.
  if (!value?.inside && /<(?:\w+:)?f[ >]/.test(inside)) return '#N/A';
  const stored = value?.inside ?? '';
  if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
  const text =
    type === 's'
      ? (strings[Number(stored)] ?? '')
      : type === 'inlineStr'
        ? textOf(inside)
        : unescaped(stored);
  return /[;"\r\n]/.test(text) ? `"${text.replaceAll('"', '""').replace(/[\r\n]+/g, ' ')}"` : text;
}

/** The elements with a name, none of which holds another of that name. */
function* elementsOf(
  xml: string,
  name: string,
): Generator<{ tag: string; inside: string }, undefined> {
  const opening = new RegExp(`<((?:\\w{1,16}:)?${name})(?=[\\s/>])[^<>]*>`, 'g');
  for (let found = opening.exec(xml); found; found = opening.exec(xml)) {
    const [tag, spelt] = found;
    const end = tag.endsWith('/>')
      ? opening.lastIndex
      : xml.indexOf(`</${spelt}>`, opening.lastIndex);
    if (end === -1)
      throw invalid(null, 'The workbook is damaged: an element has no end. Save it again.');
    yield { tag, inside: xml.slice(opening.lastIndex, end) };
    opening.lastIndex = end;
  }
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];
}

function textOf(xml: string): string {
  return Array.from(elementsOf(xml, 't'), ({ inside }) => unescaped(inside)).join('');
}

function unescaped(text: string): string {
  return text.replace(
    /&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/gi,
    (whole, code, name) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
  );
}
