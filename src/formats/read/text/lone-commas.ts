import { quote } from '../../../schema/errors.ts';
import type { Holds } from '../list.ts';
import { FEWEST_INDEXED_ROWS } from './index-column.ts';
import { contentLines, type Line, type LineFault } from './lines.ts';

const WHOLE_AND_FRACTION = /^([+-]?\d+)(?:,(\d+(?:e[+-]?\d+)?))?$/i;

/**
 * Whether lines such as 0,5 are a column with decimal commas, and not two columns. It takes a sign
 * that only decimals give, and refuses a file that may be either.
 */
export function hasDecimalCommas(
  file: string,
  first: Line,
  holds: Holds,
  fault: LineFault,
): boolean {
  const [, start, firstFraction] = WHOLE_AND_FRACTION.exec(first.text.trim()) ?? [];
  let rows = 0;
  let counts = start === '0' || start === '1';
  let [isConstant, areBits, hasSign, hadNoComma] = [true, true, false, false];
  let belowOne = 0;
  for (const { text } of contentLines(file, first.offset)) {
    const [, whole, fraction] = WHOLE_AND_FRACTION.exec(text.trim()) ?? [];
    if (whole === undefined) return false;
    counts &&= Number(whole) === Number(start) + rows;
    isConstant &&= fraction === firstFraction;
    areBits &&= fraction === '0' || fraction === '1';
    // The last line may lack a comma because a list of pairs ends there.
    hasSign ||=
      hadNoComma || whole === '-0' || (fraction !== undefined && /^0\d|e/i.test(fraction));
    hasSign ||= holds !== 'complex' && whole.startsWith('-');
    hadNoComma = fraction === undefined;
    if (whole === '0' && Number(fraction) > 1) belowOne++;
    rows++;
  }
  if (rows === 1) return false;
  const isIndexed = holds === 'table' || (rows >= FEWEST_INDEXED_ROWS && (areBits || !isConstant));
  if (counts && isIndexed) return false;
  if (hasSign) return true;
  if (holds === 'complex') return false;
  if (isConstant && firstFraction === '0') return true;
  if (holds === 'table') return false;
  if (belowOne > 1) return true;
  throw fault(
    first.offset,
    `has ${quote(first.text)}, which may be one number with a decimal comma, or two. Use a decimal point, or add a header that names each column.`,
  );
}
