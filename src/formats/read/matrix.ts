// A matrix as one list.
import { type Column, type ListRequest, picked, question, type Settings } from './contents.ts';

/** Fewer rows count up by chance too often, unless they are a table's. */
export const FEWEST_INDEXED_ROWS = 3;
const NARROWEST_INDEX_ROW = 4;

/** Reads a matrix in the order that the caller gives, or that an index or complex pairs show. */
export function flattened(column: Column, request: ListRequest): Column {
  const { shape, values } = column;
  if (!shape || shape.rows === 1 || shape.columns === 1 || values.length === 0) return column;
  const { rows, columns } = shape;
  const parts = column.isComplex ? 2 : 1;
  const at = (row: number, place: number) =>
    shape.order === 'rows' ? row * columns + place : place * rows + row;
  const { content, options, ignored } = request;
  const arePairs = content === 'complex' && parts === 1 && columns === 2;
  const order = options.matrixOrder ?? (arePairs ? 'rows' : undefined);
  if (order === shape.order) return { ...column, shape: undefined };
  if (order) {
    const from = (i: number) =>
      order === 'rows'
        ? at(Math.floor(i / columns), i % columns)
        : at(i % rows, Math.floor(i / rows));
    return picked(column, values.length, (i) => parts * from(Math.floor(i / parts)) + (i % parts));
  }
  const counts = (length: number, index: (i: number) => number) => {
    const [start] = values;
    for (let i = 0; i < length; i++) if (values[index(i)] !== start + i) return false;
    return parts === 1 && (start === 0 || start === 1);
  };
  if (
    columns === 2 &&
    (rows >= FEWEST_INDEXED_ROWS || content === 'table') &&
    counts(rows, (i) => at(i, 0))
  ) {
    ignored.add('The first column: it numbers the rows.');
    return picked(column, rows, (i) => at(i, 1));
  }
  // Two blocks of other data may well start with a ramp.
  const mayHaveIndexRow =
    rows === 2 && columns >= NARROWEST_INDEX_ROW && (content === 'table' || content === 'sequence');
  if (
    mayHaveIndexRow &&
    counts(columns, (i) => at(0, i)) &&
    !values.some((value) => value >= values[0] + columns)
  ) {
    ignored.add('The first row: it numbers the columns.');
    return picked(column, columns, (i) => at(1, i));
  }
  throw matrixQuestion(`${request.name} has`, rows, columns);
}

export function matrixQuestion(
  subject: string,
  rows: number,
  columns: number,
  others: Settings[] = [],
) {
  const orOne = others.length > 0 ? ', or signal to the number of one column' : '';
  return question(
    `${subject} ${rows} rows of ${columns} columns, and the order of a matrix is not plain. Set matrixOrder${orOne}.`,
    [{ matrixOrder: 'rows' }, { matrixOrder: 'columns' }, ...others],
  );
}
