import { invalid, quote } from '../../../schema/errors.ts';
import { Collector, checkCount, type Wanted } from '../list.ts';
import { eachCell } from './cells.ts';
import { readNumber } from './numbers.ts';

/** Reads [1, 2, 3], [1 2 3] or [1; 2; 3], over any number of lines. */
export function readBracketed(text: string, wanted: Wanted): Float64Array {
  const [name] = wanted.names;
  const inside = text.trim().slice(1, -1);
  const delimiter = inside.includes(';') ? ';' : inside.includes(',') ? ',' : ' ';
  const list = new Collector();
  eachCell(inside, delimiter, (cell, index) => {
    checkCount(index + 1, wanted);
    const value = readNumber(cell, wanted.holds);
    if (Number.isNaN(value)) {
      const advice = delimiter === ';' ? ' Send one row or one column, not a matrix.' : '';
      throw invalid(
        name,
        `${name}[${index}] must be a finite number that a double holds, but it is ${quote(cell)}.${advice}`,
      );
    }
    list.push(value);
  });
  return list.values;
}
