import { counted, invalid } from '../schema/errors.ts';
import type { Column, ListRequest, Reader } from './read/contents.ts';
import { lineError, linesOf, Spans, splitWords } from './read/lines.ts';
import { allWords, columnOfWords } from './read/words.ts';

const NAME = /^([a-z]\w{0,63}) =\s*$/i;
const COLUMNS = /^\s*Columns? (\d+)(?:(?: through| and|\.\.) ?(\d+))?:?\s*$/;
const SCALE = /^\s*1\.0+e([+-]\d+) +\*\s*$/;
/** A prompt, and the size and type of an array. */
const REMARK = /^(?:>>|octave:\d+>|\s*\d+\s*[x×]\s*\d+ [a-z])/;
const MOST_VARIABLES = 1024;

interface Variable {
  readonly name: string;
  /** The words, block by block. */
  readonly spans: Spans;
  /** Each block of columns: its first word and its number of rows. */
  readonly blocks: { first: number; rows: number; offset: number; from?: number; to?: number }[];
  exponent: number;
}

/** An array as the command window of MATLAB or Octave shows it. */
export const matlabConsole: Reader = {
  id: 'matlab-console',
  recognizes({ head }) {
    if (!/Column|[=*]|>>/.test(head)) return false;
    let names = 0;
    for (const { text } of linesOf(head)) {
      if (
        COLUMNS.test(text) ||
        SCALE.test(text) ||
        (NAME.test(text) && ++names > 1) ||
        text.startsWith('>> ')
      )
        return !/[{[]\s*$/m.test(head);
    }
    return false;
  },
  read({ text }, request) {
    const variables: Variable[] = [];
    const open = (name: string) => {
      if (variables.push({ name, spans: new Spans(), blocks: [], exponent: 0 }) <= MOST_VARIABLES)
        return;
      throw invalid(
        request.name,
        `The text shows more than ${MOST_VARIABLES} variables. Send the one that holds the ${request.name}.`,
      );
    };
    open('');
    let remarks = 0;
    for (const { text: line, offset } of linesOf(text)) {
      const variable = variables[variables.length - 1];
      const { spans, blocks } = variable;
      const [name, columns, scale] = [NAME, COLUMNS, SCALE].map((pattern) => pattern.exec(line));
      if (name) open(name[1]);
      else if (scale) variable.exponent = Number(scale[1]);
      else if (columns)
        blocks.push({
          first: spans.length,
          rows: 0,
          offset,
          from: Number(columns[1]),
          to: Number(columns[2] ?? columns[1]),
        });
      else if (REMARK.test(line) || /^\w+ = \S/.test(line)) remarks++;
      else if (line.trim() !== '') {
        if (blocks.length === 0) blocks.push({ first: 0, rows: 0, offset });
        blocks[blocks.length - 1].rows++;
        splitWords(text, offset, offset + line.length, spans);
      }
    }
    if (remarks > 0)
      request.ignored.add(`${counted(remarks, 'line')}: prompts, sizes and single values.`);
    const shown = variables.filter(({ spans }) => spans.length > 0);
    return {
      signals: shown.map((variable) => ({
        name: variable.name,
        read: (request: ListRequest) => columnOf(text, variable, request),
      })),
    };
  },
};

function columnOf(
  text: string,
  { spans, blocks, exponent }: Variable,
  request: ListRequest,
): Column {
  const [{ rows }] = blocks;
  const ordered = new Spans();
  let columns = 0;
  blocks.forEach((block, index) => {
    const width = ((blocks[index + 1]?.first ?? spans.length) - block.first) / rows;
    const { from = columns + 1, to = columns + width } = block;
    if (
      block.rows !== rows ||
      !Number.isInteger(width) ||
      from !== columns + 1 ||
      to !== columns + width
    ) {
      throw lineError(
        request.name,
        text,
        block.offset,
        'starts columns that do not follow those above, or are not all there. Copy the whole array.',
      );
    }
    columns = to;
    for (let i = 0; i < width * rows; i++) {
      const at = 2 * (block.first + (i % rows) * width + Math.floor(i / rows));
      ordered.push(spans.data[at], spans.data[at + 1]);
    }
  });
  const column = columnOfWords(allWords(text, ordered), request, {
    radix: 10,
    decimalMark: 'point',
  });
  if (exponent !== 0) {
    const decimals =
      ordered
        .wordAt(
          text,
          column.values.findIndex((value) => value !== 0),
        )
        .split('.')[1]?.length ?? 0;
    if (request.content === 'table' && decimals < exponent) {
      throw invalid(
        request.name,
        `The display has rounded the entries to multiples of ${10 ** (exponent - decimals)}. Show them after "format long g", or save them.`,
      );
    }
    column.values.forEach((value, i, values) => {
      values[i] = Number((value * 10 ** exponent).toPrecision(15));
    });
  }
  return { ...column, shape: { rows, columns, order: 'columns' } };
}
