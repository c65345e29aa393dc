// What $display and $monitor print: named fields amid other lines, also behind ModelSim's "# ".
import { counted, quote } from '../schema/errors.ts';
import type { Column, ListRequest, Reader, StoredSignal } from './read/contents.ts';
import {
  cellsOf,
  delimiterOf,
  isBareLine,
  type Line,
  lineEnd,
  lineError,
  lineNumber,
  linesOf,
  Spans,
  withoutTrailingComment,
} from './read/lines.ts';
import { isDeviceName, isListName, isTimeName } from './read/names.ts';
import { isNumber, isUnknown } from './read/numbers.ts';
import { allWords, columnOfWords } from './read/words.ts';

/** addr=0x1f, addr: 31 or addr[3] = 31. In `ns: addr = 31`, addr is a name and no value. */
const FIELD =
  /(?<![\w.$/])([a-z_][\w.]{0,127})(?:\[ *(\d{1,9}) *\]|\( *(\d{1,9}) *\))? {0,32}[=:][ \t]{0,32}((?![a-z_][\w.]{0,127}(?:\[ *\d{1,9} *\])? {0,32}=(?!=))[-+]?[\w'?#*][\w.'?#*+-]*(?![\w.'?#*+-]*[=:])|(?<==)(?=[ \t,;]|$))/gi;
/** addr 31, on a line that is nothing but such pairs. */
const PAIR = /([a-z_][\w.]{0,127})()() +([-+]?\d[\w.']*|[xz]+\b)/gi;
const PAIRS_LINE =
  /^(?:# )?\s{0,64}(?:\[[^\]]{1,32}\]|@? ?\d+ ?[munpf]?s?:?)?(?:[ ,]{0,32}[a-z_][\w.]{0,127} +(?:[-+]?\d[\w.']*|[xz]+)\b){1,16} *$/i;
/** A bare value, behind ModelSim's mark or a time. */
const BARE = /^((?:# +)?(?:\[[^\]]{1,32}\]:? *)?)([-+]?[\w.']+) *$/;
const TIME =
  /^(?:# )?\s*(?:\[\s*(\d+(?:\.\d+)?) ?([munpf]?s)?\s*\]|@\s*(\d+)|(\d+(?:\.\d+)?) ?([munpf]?s\b|:))/;
const STARTS_WITH_VALUE = /^[\s"]*(?:[-+.\d]|true\b|false\b)/i;
const LONGEST_LINE = 16_384;
const MOST_FIELDS = 256;
const MOST_TAGS = 8;

interface Field {
  readonly spans: Spans;
  /** For each value, its row and the number of the words that stand before the line's first field. */
  readonly places: Spans;
  readonly tags: string[];
  numbers: number;
  /** For addr[3], the first and the latest number in brackets. */
  indices?: { first: number; last: number; brokenAt?: number };
}

export const log: Reader = {
  id: 'log',
  recognizes({ head }, request) {
    const counts = new Map<string, number>();
    let [plain, above] = [0, ''];
    for (const line of linesOf(head)) {
      if (isBareLine(head, line.offset, line.offset + line.text.length) && above === '') {
        plain += weightOf(line.text);
        continue;
      }
      const fields = new Set<string>();
      eachField(line, (name, value) => looksLikeValue(value) && fields.add(name));
      if (
        startsColumns(above, line.text, request) &&
        ![...counts.values()].some((count) => count > 1)
      )
        return false;
      for (const name of fields) counts.set(name, (counts.get(name) ?? 0) + 1);
      if (
        STARTS_WITH_VALUE.test(line.text) &&
        (fields.size === 0 || /^"?[-+\w.]+"?[,;|]/.test(line.text))
      ) {
        plain += weightOf(line.text);
      }
      above = /[a-z]/i.test(line.text) ? line.text : '';
    }
    const most = Math.max(0, ...counts.values());
    return most >= 2 && most > plain;
  },
  read({ text }, request) {
    const fields = new Map<string, Field>();
    let [row, others, firstOther] = [0, 0, 0];
    for (const line of linesOf(text)) {
      let tag: string | undefined;
      eachField(line, (name, value, start, index, nameAt) => {
        tag ??=
          line.text
            .slice(0, Math.min(nameAt, 256))
            .match(/[a-z_]{2,}\w*/gi)
            ?.filter((word) => !/^[munpf]s$/.test(word))
            .slice(0, 3)
            .join('_') ?? '';
        if (!fields.has(name) && fields.size < MOST_FIELDS)
          fields.set(name, { spans: new Spans(), places: new Spans(), tags: [], numbers: 0 });
        const field = fields.get(name);
        if (field) addValue(field, { value, start: line.offset + start, row, tag, index });
      });
      if (tag === undefined && others++ === 0) firstOther = line.offset;
      row++;
    }
    if (others > 0)
      request.ignored.add(
        `${counted(others, 'line')}, from line ${lineNumber(text, firstOther)}: they have no field.`,
      );
    const longest = Math.max(0, ...Array.from(fields.values(), ({ numbers }) => numbers));
    return {
      signals: [...fields].flatMap(([name, field]) => signalsOf(text, name, field, longest)),
    };
  },
};

/** One long row of numbers outweighs a few settings above it. */
function weightOf(row: string): number {
  return row.length > 4 && /\d[,; \t]+[-\d.]+[,; \t]+[-\d]/.test(row.slice(0, 256)) ? 16 : 1;
}

/** Whether two lines are a header and a row, whose notes may look like fields. */
function startsColumns(above: string, line: string, request: ListRequest): boolean {
  if (above === '' || above.length + line.length > LONGEST_LINE || /^[#%]|[=:]/.test(above))
    return false;
  const delimiter = delimiterOf(above);
  const [headings, cells] = [above, line].map((each) => cellsOf(each, delimiter));
  if (headings.length < 2 || headings.some(isNumber) || cells.some((cell) => /[=:]$/.test(cell)))
    return false;
  const fits =
    cells.length === headings.length ||
    (delimiter !== ' ' && headings.some((name) => isListName(name, request))) ||
    headings.length === 2;
  return fits && cells.length <= headings.length && cells.some(isNumber);
}

function looksLikeValue(word: string): boolean {
  return (
    /^[-+]?\d|^'|^[\da-f]+$/i.test(word) ||
    isUnknown(word) ||
    isNumber(word) ||
    /^-?nan$/i.test(word)
  );
}

type Visit = (
  name: string,
  value: string,
  start: number,
  index: string | undefined,
  nameAt: number,
) => void;

function eachField({ text }: Line, visit: Visit): void {
  if (text.length > LONGEST_LINE || /^\s*(?:%|\/\/|--)/.test(text)) return;
  const [, before, bare] = BARE.exec(text) ?? [];
  if (before && (isNumber(bare) || isUnknown(bare) || /^[\da-f]+$/i.test(bare))) {
    visit('value', bare, before.length, undefined, 0);
    return;
  }
  // A number with a comment after it is a line of a list.
  const content = STARTS_WITH_VALUE.test(text) ? withoutTrailingComment(text) : text;
  if (/\$(?:finish|stop)\b/.test(content)) return;
  const pattern = content.includes('=') || !PAIRS_LINE.test(content) ? FIELD : PAIR;
  for (const match of content.matchAll(pattern)) {
    const [whole, name, inBrackets, inParentheses, spelt] = match;
    const value = spelt.replace(/\.$/, '');
    visit(
      name,
      value,
      match.index + whole.length - spelt.length,
      inBrackets || inParentheses || undefined,
      match.index,
    );
  }
}

function addValue(
  field: Field,
  found: { value: string; start: number; row: number; tag: string; index?: string },
): void {
  const { value, start, row, tag, index } = found;
  if (!field.tags.includes(tag) && field.tags.length <= MOST_TAGS) field.tags.push(tag);
  field.spans.push(start, start + value.length);
  field.places.push(row, field.tags.indexOf(tag));
  if (looksLikeValue(value)) field.numbers++;
  if (index === undefined) return;
  field.indices ??= { first: Number(index), last: Number(index) - 1 };
  const { indices } = field;
  if (Number(index) !== indices.last + 1 && Number(index) !== indices.first)
    indices.brokenAt ??= start;
  indices.last = Number(index);
}

/** A field that lines of several kinds have, such as WR addr=1 and RD addr=5, is also a signal for each. */
function signalsOf(text: string, name: string, field: Field, longest: number): StoredSignal[] {
  const { tags, numbers, spans } = field;
  const isNote = numbers < spans.length / 2 || (spans.length === 1 && longest > 2);
  const role = isTimeName(name)
    ? 'time'
    : isNote && !(isDeviceName(name) && spans.length >= longest / 2)
      ? 'note'
      : isCounter(text, name, spans)
        ? 'index'
        : undefined;
  const all = {
    name,
    role,
    read: (request: ListRequest) => columnOf(text, name, field, request),
  } as const;
  if (role || tags.length === 1 || tags.length > MOST_TAGS) return [all];
  const each = tags.map((tag, only) => ({
    name: `${tag || 'plain'}.${name}`,
    read: (request: ListRequest) => columnOf(text, name, field, request, only),
  }));
  return [all, ...each];
}

function isCounter(text: string, name: string, spans: Spans): boolean {
  if (!/^(?:[ijkn]|idx|index|cnt|count|pos|position)$/i.test(name)) return false;
  const first = Number(spans.wordAt(text, 0));
  for (let i = 0; i < spans.length; i++)
    if (Number(spans.wordAt(text, i)) !== first + i) return false;
  return true;
}

function columnOf(
  text: string,
  name: string,
  field: Field,
  request: ListRequest,
  tag?: number,
): Column {
  const brokenAt = field.indices?.brokenAt;
  if (brokenAt !== undefined && tag === undefined) {
    throw lineError(
      request.name,
      text,
      brokenAt,
      `breaks the count in the brackets of ${quote(name)}, so a line may be missing or out of place. Print the values in order.`,
    );
  }
  const spans = new Spans();
  const rows = new Int32Array(field.spans.length);
  for (let i = 0; i < field.spans.length; i++) {
    if (tag !== undefined && field.places.data[2 * i + 1] !== tag) continue;
    rows[spans.length] = field.places.data[2 * i];
    spans.push(field.spans.data[2 * i], field.spans.data[2 * i + 1]);
  }
  const column = columnOfWords(allWords(text, spans), request, { decimalMark: 'point' });
  const placeOf = (index: number) => {
    const offset = spans.data[2 * index];
    const start = Math.max(text.lastIndexOf('\n', offset), text.lastIndexOf('\r', offset)) + 1;
    const [, inBrackets, unit, afterAt, bare, suffix] =
      TIME.exec(text.slice(start, lineEnd(text, start))) ?? [];
    const time = inBrackets ?? afterAt ?? bare;
    const timeUnit = unit ?? (suffix === ':' ? undefined : suffix);
    return {
      ...column.placeOf?.(index),
      ...(time && { time: Number(time) }),
      ...(timeUnit && { timeUnit: `1${timeUnit}` }),
    };
  };
  return { ...column, rows: rows.subarray(0, spans.length), placeOf };
}
