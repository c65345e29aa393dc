// Arrays of numbers in source code, or as a language prints them.
import { counted, invalid, quote } from '../../schema/errors.ts';
import {
  type Column,
  type ListRequest,
  picked,
  type StoredSignal,
  UNREADABLE,
} from './contents.ts';
import { declaredBy } from './declarations.ts';
import { blankedOut, lineError, Spans } from './lines.ts';
import { isNumber, isUnknown, readComplex } from './numbers.ts';
import { allWords, columnOfWords } from './words.ts';

/** Calls that keep a list as it is. Any other, such as fliplr, would change it. */
const CONVERSION = String.raw`(?:\w{1,16}(?:\.|::)){0,2}(?:array|asarray|tensor|u?int\d{0,2}|double|single|logical|bytes|bytearray|list|tuple|c)\s{0,8}\(\s{0,64}(?:'\w',\s{0,8})?`;
/** What may stand before the bracket that opens an array: an assignment, or the start of a line. */
const OPENING = new RegExp(
  String.raw`(?:(?<![=!<>])(?:=|<-)\s{0,256}|^[ \t]{0,64}(?=[[{a-z])|(?<=[\w\]>])[ \t]?(?=\{[\s{]{0,256}[-+\d]))(?:new \w{1,16}\[\d{0,9}\] ?|vec!|&|'|(?:${CONVERSION}){1,2})?[[{(](?=[\s[{(]{0,256}(?:[-+]? ?\.?\d|[xb]"|'[01bhd]|np\.\w{4,8}\(|true\b|false\b))`,
  'gim',
);
/** Comments, and the lines of the preprocessor but for conditions, which would change an array. */
const COMMENTS = String.raw`\/\/.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|"""[\s\S]*?(?:"""|$(?![\s\S]))|#(?!(?:if|ifdef|ifndef|else|elif)\b).*|\\$`;
const SUFFIX = /(?<=[\d.])f$|(?<=[\da-f])(?:u?l{1,2}|l{0,2}u)$|_?[ui](?:8|16|32|64)$/i;
const MOST_ARRAYS = 1024;
const [SPACE, COMMA, SEMICOLON] = [0x20, 0x2c, 0x3b];

function withoutComments(text: string): string {
  const sample = text.slice(0, 65_536);
  // In C, % is the remainder. MATLAB goes on after three dots, where NumPy would leave values out.
  const own = /:=\s*\(/.test(sample)
    ? '|--.*'
    : /=\s*'?\{/.test(sample)
      ? ''
      : /\w ?=\s*(?:\w+\()?\[/.test(sample)
        ? String.raw`|%.*|\.\.\.(?=[ \t]*(?:%.*)?$)(?:[ \t]*%.*)?`
        : '|%.*';
  return blankedOut(text, new RegExp(COMMENTS + own, 'gm'));
}

export function hasArray(head: string): boolean {
  if (!/[[{(]/.test(head)) return false;
  const code = withoutComments(head);
  // A list may have a title such as size = [4, 8], and a log has [times].
  let [inside, outside, end] = [0, '', 0];
  for (const array of literalsOf(code)) {
    if (array.name !== '' || array.spans.length > 1 || array.end >= code.trimEnd().length)
      inside += array.spans.length;
    outside += `${code.slice(end, array.start)}()`;
    end = array.end;
  }
  const isRow = (line: string) =>
    /\d|true|false/i.test(line) && !/[(){}[\]]|[;:]\s*$|^\s*[a-z_][\w. ]*=/i.test(line);
  const rows = (outside + code.slice(end)).split(/[\r\n]+/).filter(isRow);
  return inside > 4 * (rows.length > 0 ? rows.join(' ').split(/[\s,;]+/).length : 0);
}

export function arraysOf(text: string, request: ListRequest): StoredSignal[] {
  const code = withoutComments(text);
  const literals: Literal[] = [];
  for (const literal of literalsOf(code)) {
    if (literals.push(literal) <= MOST_ARRAYS) continue;
    throw invalid(
      request.name,
      `The file has more than ${MOST_ARRAYS} arrays. Send the one that holds the ${request.name}.`,
    );
  }
  const rest = literals.reduce(
    (left, { start, end }) => left - code.slice(start, end).replace(/\s+/g, '').length,
    code.replace(/\s+/g, '').length,
  );
  if (rest > 2 * literals.length) request.ignored.add('The code around the array: it is not run.');
  return literals.map((literal, index) => ({
    name: literal.name || (literals.length > 1 ? String(index + 1) : ''),
    role: literal.spans.length === 1 ? 'note' : undefined,
    read: (request) => columnOf(code, literal, request),
  }));
}

interface Literal {
  readonly name: string;
  /** What stands before the bracket in its statement: the type, the name and the size. */
  readonly declaration: string;
  readonly start: number;
  readonly end: number;
  readonly isClosed: boolean;
  /** A word with only space before it, where others have commas. */
  readonly lacksCommaAt?: number;
  readonly spans: Spans;
  /** The number of words in each row, if it has rows. */
  readonly rowWidths: ReadonlySet<number>;
}

function* literalsOf(code: string): Generator<Literal> {
  const opening = new RegExp(OPENING);
  for (let found = opening.exec(code); found; found = opening.exec(code)) {
    const start = opening.lastIndex - 1;
    const before = code.slice(Math.max(0, found.index - 256), found.index).trimEnd();
    const isAssigned =
      /^(?:=|<-)/.test(found[0]) ||
      (code[start] === '{' && /[\w\]>]$/.test(before) && !/\b(?:else|do)$/.test(before));
    const declaration = isAssigned ? (/[^;{}\r\n]*$/.exec(before)?.[0] ?? '') : '';
    const literal = scanLiteral(code, start);
    opening.lastIndex = literal.end;
    // (1 << 4) is a number, and [120] before a log's line a time.
    const isList =
      literal.spans.length > 1
        ? code[start] !== '(' || code.slice(start, literal.end).includes(',')
        : code[start] !== '(';
    if (isList && (isAssigned || code[start] !== '(' || found[0].length > 1))
      yield { ...literal, start, declaration: declaration + found[0], name: nameIn(declaration) };
  }
}

function nameIn(declaration: string): string {
  // VHDL, Rust and Python put the type after the name.
  const bare = declaration
    .replace(/(?<!:):(?!:)[^\]]*$|:\s*\[.*$/, '')
    .replace(/\[[^\]]*\]|\([^)]*\)|\b(?:PROGMEM|__attribute__)\b/g, ' ');
  return bare.match(/[a-z_][\w.]*/gi)?.at(-1) ?? '';
}

/** Splits what stands between a bracket and its match into words. Nested brackets and semicolons end rows. */
function scanLiteral(code: string, start: number) {
  const spans = new Spans();
  const rowWidths = new Set<number>();
  let [hasCommas, firstGap] = [false, -1];
  let [depth, word, rowStart, isAfterComma, at] = [0, -1, 0, true, start];
  const endRow = () => {
    if (spans.length > rowStart && rowWidths.size < 2) rowWidths.add(spans.length - rowStart);
    rowStart = spans.length;
  };
  for (; at < code.length; at++) {
    const next = code.charCodeAt(at);
    const mark =
      next === 0x5b || next === 0x7b || (next === 0x28 && word === -1)
        ? 1
        : next === 0x5d || next === 0x7d || (next === 0x29 && !isInCall(code, word, at))
          ? -1
          : 0;
    if (mark === 0 && next > SPACE && next !== COMMA && next !== SEMICOLON) {
      if (word === -1) word = at;
      continue;
    }
    if (word !== -1 && (at - word > 1 || code[word] !== "'")) {
      if (!isAfterComma && spans.length > rowStart && firstGap === -1) firstGap = word;
      spans.push(word, at);
      isAfterComma = false;
    }
    word = -1;
    if (next === COMMA) {
      if (isAfterComma) spans.push(at, at);
      hasCommas ||= spans.length > rowStart;
      isAfterComma = true;
    }
    if (next === SEMICOLON || (mark !== 0 && (depth + mark > 1 || depth > 1 || rowWidths.size > 0)))
      endRow();
    depth += mark;
    if (depth === 0) break;
  }
  return {
    spans,
    rowWidths,
    lacksCommaAt: hasCommas && firstGap !== -1 ? firstGap : undefined,
    end: Math.min(at + 1, code.length),
    isClosed: depth === 0,
  };
}

/** Whether a closing parenthesis belongs to the word, as in np.int64(5). */
function isInCall(code: string, word: number, at: number): boolean {
  return word !== -1 && at - word < 64 && /^[^()]+\([^()]*$/.test(code.slice(word, at));
}

/** A later statement that writes to the array, such as t(6) = 3 or t.reverse(). */
function changeOf({ name, end }: Literal, code: string): RegExpExecArray | undefined {
  if (name === '') return undefined;
  const spelt = name.replaceAll('.', '\\.');
  const written = String.raw`(?:[([][^\r\n=;]{0,128}[)\]])? {0,8}(?:[-+*/^&|%]=|=(?!=|\s*[[{]))|[([][^\r\n=;]{0,128}[)\]] {0,8}=(?!=)`;
  const called = String.raw`\.(?:reverse|sort|append|extend|insert|pop|remove|push_back)\b`;
  const change = new RegExp(
    String.raw`(?:^|;)[ \t]{0,64}${spelt}(?:${written}|${called})|\b(?:shuffle|swap|reverse|sort)\(${spelt}\b`,
    'gm',
  );
  change.lastIndex = end;
  return change.exec(code) ?? undefined;
}

function plainWord(word: string, isC: boolean): string {
  const inner = /^(?:np\.)?(?:u?int|float)\d*\((.*)\)$|^'([01xzU])'$/.exec(word);
  const bare = (inner?.[1] ?? inner?.[2] ?? word).replace(/^"([01xzU]+)"$/i, 'b"$1"');
  const number = /^[-+]?0x[\da-f]+$/i.test(bare) ? bare : bare.replace(SUFFIX, '');
  // In C, a leading zero makes a number octal.
  const spelt = isC ? number.replace(/^([-+]?)0(?=\d+$)/, '$10o') : number;
  return isNumber(spelt) || isUnknown(spelt) || readComplex(spelt) ? spelt : word;
}

function columnOf(code: string, literal: Literal, request: ListRequest): Column {
  const { spans, rowWidths, declaration, start, end } = literal;
  const refusal = (offset: number, detail: string) => lineError(request.name, code, offset, detail);
  if (!literal.isClosed)
    throw refusal(start, 'opens an array that is never closed. Send the whole file.');
  if (rowWidths.size > 1)
    throw refusal(start, 'opens an array whose rows differ in length. Send one row or one column.');
  const after = code.slice(end, end + 256).replace(/^(?:,\s*dtype\s*=\s*[\w.'"]+)?\)*\.?'?/, '');
  const [, sign, amount] = /^ *([-+]) *(\d+) *(?:[;\r\n]|$)/.exec(after) ?? [];
  if (!sign && /^ *(?:[-+*/^&|[]|\.[*/^]|<<|>>)/.test(after)) {
    throw refusal(
      end,
      `goes on with ${quote(after.trim().split(/[\r\n]/)[0])} after the array, and code is not run. Send the values that it gives.`,
    );
  }
  const change = changeOf(literal, code);
  if (change)
    throw refusal(
      change.index,
      `changes ${quote(literal.name)} after it is set, and code is not run. Send the values that it ends with.`,
    );
  const isC = code[start] === '{' && !/'\{$/.test(declaration);
  const rest = code.slice(end, end + 32).split(/[;\r\n]/)[0];
  const { typeBits, isSigned, elementBits, fallingRange } = declaredBy(literal, rest, code);
  const plain = (word: string) => plainWord(word, isC);
  const column = columnOfWords(allWords(code, spans), request, {
    radix: 10,
    decimalMark: 'point',
    plain,
  });
  if (literal.lacksCommaAt !== undefined && !column.values.includes(UNREADABLE))
    throw refusal(
      literal.lacksCommaAt,
      'has a number with no comma before it, as others have. Separate them all alike, and write decimals with a point.',
    );
  const room = 2 ** (elementBits ?? Infinity);
  const unfit = column.values.findIndex(
    (value) => value !== UNREADABLE && (value > room - 1 || value < -room / 2),
  );
  if (unfit !== -1)
    throw refusal(
      spans.data[2 * unfit],
      `has ${quote(spans.wordAt(code, unfit))}, which does not fit the ${elementBits} bits that are declared, so the array holds another value. Widen the type.`,
    );
  if (sign) column.values.set(column.values.map((value) => value + Number(sign + amount)));
  const size = Number(/\[\s*(\d+)\s*\]\s*=\s*\{$/.exec(declaration)?.[1]);
  if (rowWidths.size === 0 && size > spans.length)
    request.ignored.add(
      `The ${counted(size - spans.length, 'element')} that the declaration has room for, and the file does not give.`,
    );
  const [columns] = rowWidths;
  const listed: Column = {
    ...column,
    ...(isSigned ? { isSigned, width: typeBits } : { room: column.room ?? typeBits }),
    shape: columns ? { rows: spans.length / columns, columns, order: 'rows' } : undefined,
  };
  if (fallingRange === undefined || columns) return listed;
  request.ignored.add(
    `The order of the values as they are listed: the range ${fallingRange} counts down, so the last is at the lowest index, and is read first.`,
  );
  return picked(listed, spans.length, (index) => spans.length - 1 - index);
}
