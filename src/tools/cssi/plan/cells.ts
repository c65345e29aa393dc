import { conflict, invalid, listed, quote } from '../../../schema/errors.ts';

export interface Cell {
  readonly id: string;
  readonly x?: number;
  readonly y?: number;
  readonly lat?: number;
  readonly lon?: number;
}

/** Smaller coordinates count as 0, since the square of their difference would vanish. */
const SMALLEST_COORDINATE = 1e-100;
const FLAT = ['x', 'y'] as const;
const GEOGRAPHIC = ['lat', 'lon'] as const;

/** The first cell decides whether a list is in lat/lon. */
export function hasLatLon(cells: readonly Cell[]): boolean {
  return GEOGRAPHIC.some((axis) => cells[0][axis] !== undefined);
}

/** Refuses a list whose largest site has more sectors than there are patterns. */
export function checkSectors(
  cells: readonly Cell[],
  sites: readonly number[][],
  count: number,
): void {
  const largest = sites.reduce((a, b) => (b.length > a.length ? b : a));
  if (largest.length <= count) return;
  const named = largest.slice(0, 3).map((index) => quote(cells[index].id));
  if (largest.length > named.length) named.push(`${largest.length - named.length} more`);
  throw conflict(
    'count',
    `The cells ${listed(named, 'and')} lie at one place, so they are sectors and each needs its ` +
      `own pattern. That takes a count of at least ${largest.length}, not ${count}.`,
  );
}

export function checkIds(cells: readonly Cell[]): void {
  const firstUse = new Map<string, number>();
  cells.forEach(({ id }, index) => {
    if (firstUse.has(id)) {
      throw conflict(
        `cells[${index}].id`,
        `cells[${firstUse.get(id)}] and cells[${index}] both have the id ${quote(id)}. Give each ` +
          'cell its own, also the sectors of one site.',
      );
    }
    firstUse.set(id, index);
  });
}

export function coordinatesOf(cell: Cell, index: number, isGeographic: boolean): number[] {
  const [axes, otherAxes] = isGeographic ? [GEOGRAPHIC, FLAT] : [FLAT, GEOGRAPHIC];
  const advice = 'Give every cell x and y, or every cell lat and lon.';
  const stray = otherAxes.find((axis) => cell[axis] !== undefined);
  if (stray) {
    throw conflict(
      `cells[${index}].${stray}`,
      `cells[${index}] (${quote(cell.id)}) has ${stray}, but the list starts with ` +
        `${listed(axes, 'and')}. ${advice}`,
    );
  }
  return axes.map((axis) => {
    const value = cell[axis];
    if (value !== undefined) return Math.abs(value) < SMALLEST_COORDINATE ? 0 : value;
    throw invalid(
      `cells[${index}].${axis}`,
      `cells[${index}] (${quote(cell.id)}) has no ${axis}. ${advice}`,
    );
  });
}
