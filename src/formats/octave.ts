import { invalid, quote } from '../schema/errors.ts';
import {
  type Column,
  checkRoom,
  type ListRequest,
  type Reader,
  type StoredSignal,
} from './read/contents.ts';
import { checkComplex, shapeOf } from './read/elements.ts';
import { lineEnd, lineError, linesOf, Spans, splitWords } from './read/lines.ts';
import { allWords, columnOfWords } from './read/words.ts';

const NUMERIC =
  /^(?:global )?(?:(?:float )?(?:complex )?(?:scalar|matrix)|bool(?: matrix)?|u?int\d+ (?:scalar|matrix)|(?:double_)?range)$/;
const MOST_VARIABLES = 1024;

/** What Octave's save -text writes: for each variable its name, its type, its size and its values. */
export const octave: Reader = {
  id: 'octave',
  recognizes: ({ head }) => /^# name: .*\r?\n# type: |^# type: \w*range/m.test(head),
  read({ text }, request) {
    const signals: StoredSignal[] = [];
    const add = ({ 0: opening, 1: name = '', 2: type, index }: RegExpExecArray, end: number) => {
      if (signals.length + request.ignored.size >= MOST_VARIABLES)
        throw invalid(
          request.name,
          `The file has more than ${MOST_VARIABLES} variables. Save the one that holds the ${request.name}.`,
        );
      const read = (request: ListRequest) =>
        columnOf(text, type, index + opening.length, end, request);
      if (
        NUMERIC.test(type) ||
        (type === 'cell' && text.slice(index, end).includes('# type: scalar'))
      )
        signals.push({ name, role: /scalar$|bool$/.test(type) ? 'note' : undefined, read });
      else request.ignored.add(`The variable ${quote(name)}: it is no array of numbers.`);
    };
    let last: RegExpExecArray | undefined;
    for (const variable of text.matchAll(/^(?:# name: (.*)\r?\n)?# type: (.*)/gm)) {
      // The scalars of a cell array are its values.
      if (last?.[2] === 'cell' && variable[1] === '<cell-element>' && variable[2] === 'scalar')
        continue;
      if (last) add(last, variable.index);
      last = variable;
    }
    if (last) add(last, text.length);
    return { signals };
  },
};

function columnOf(
  text: string,
  type: string,
  from: number,
  to: number,
  request: ListRequest,
): Column {
  const isComplex = type.includes('complex');
  checkComplex(isComplex, request);
  const spans = new Spans();
  const stated: Record<string, number> = {};
  let sizes: number[] | undefined;
  for (const line of linesOf(text, from)) {
    if (line.offset >= to) break;
    const [, key, value] = /^# (rows|columns|ndims): (\d+)/.exec(line.text) ?? [];
    if (key) stated[key] = Number(value);
    else if (line.text.startsWith('#')) continue;
    else if (stated.ndims && !sizes) sizes = line.text.trim().split(/\s+/, 32).map(Number);
    else splitWords(text, line.offset, lineEnd(text, line.offset), spans);
  }
  const plain = isComplex ? (word: string) => word.replace(/^\(|\)$/g, '') : undefined;
  const own = { ...request, content: isComplex ? 'real' : request.content } as const;
  const column = columnOfWords(allWords(text, spans), own, {
    radix: 10,
    decimalMark: 'point',
    plain,
  });
  if (type.endsWith('range')) return rangeOf(column.values, request);
  // Cells and an array with ndims are listed column by column, and any other row by row.
  const order = sizes || type === 'cell' ? 'columns' : 'rows';
  sizes ??= [stated.rows ?? 1, stated.columns ?? 1];
  const count = sizes.reduce((product, size) => product * size, isComplex ? 2 : 1);
  if (count !== spans.length)
    throw lineError(
      request.name,
      text,
      from,
      `starts a variable of ${count} numbers, but it has ${spans.length}. Send the whole file.`,
    );
  return { ...column, isComplex, shape: shapeOf(sizes, order, request) };
}

function rangeOf([base, limit, increment]: Float64Array, request: ListRequest): Column {
  const count = Math.floor((limit - base) / increment + 1e-9) + 1;
  if (!(count >= 0))
    throw invalid(request.name, 'The range has no values. Save it as a matrix: x = [x].');
  checkRoom(count, request);
  return { values: new Float64Array(count).map((_, i) => base + i * increment), radix: 10 };
}
