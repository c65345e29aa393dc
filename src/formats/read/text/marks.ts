import { quote } from '../../../schema/errors.ts';

const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

interface Sighting {
  readonly cell: string;
  readonly place: number;
  /** Whether every number with this mark could be thousands, as 1,234 could. */
  mayGroup: boolean;
}

/** Watches the points and commas in a file's numbers, for any that may separate thousands. */
export class DecimalMarks {
  readonly #seen: { '.'?: Sighting; ','?: Sighting } = {};

  note(cell: string, place: number): void {
    const mark = cell.includes(',') ? ',' : cell.includes('.') ? '.' : undefined;
    if (!mark) return;
    const sighting = this.#seen[mark] ?? { cell, place, mayGroup: true };
    sighting.mayGroup &&= GROUPED.test(cell);
    this.#seen[mark] = sighting;
  }

  /** What is ambiguous, and where. In a list of whole numbers, even 1.234 is. */
  doubt({
    commaIsDecimal = false,
    isWhole = false,
  }): { place: number; detail: string } | undefined {
    const { '.': point, ',': comma } = this.#seen;
    if (point && comma) {
      return {
        place: comma.place,
        detail: `has ${quote(comma.cell)}, but the file has ${quote(point.cell)} too. Use one decimal mark, and no thousands separators.`,
      };
    }
    const doubted = isWhole ? (comma ?? point) : commaIsDecimal ? undefined : comma;
    if (!doubted?.mayGroup) return undefined;
    return {
      place: doubted.place,
      detail: `has ${quote(doubted.cell)}, which may have a decimal mark or a thousands separator. Write ${isWhole ? 'digits alone' : 'decimals with a point, and thousands with no separator'}.`,
    };
  }
}
