import type { Schemas } from '../api/answers.ts';

export type Cell = Pick<Schemas['PlannedCell'], 'x' | 'y' | 'seed'>;

const SIXTH = Math.PI / 3;
/** From a hexagon's centre to its edge. Sites are one apart, so this leaves a gap between them. */
export const APOTHEM = 0.47;

export interface Tile {
  readonly seed: number;
  readonly outline: readonly Point[];
  readonly middle: Point;
}

type Point = readonly [x: number, y: number];

/** A hexagon for each site, cut into one wedge for each of its sectors. */
export function tilesOf(cells: readonly Cell[]): Tile[] {
  const sites = new Map<string, Cell[]>();
  for (const cell of cells) {
    const place = `${cell.x} ${cell.y}`;
    sites.set(place, [...(sites.get(place) ?? []), cell]);
  }
  return [...sites.values()].flatMap((sectors) =>
    sectors.map(({ x, y, seed }, sector) => {
      const at = (angle: number, share = 1): Point => {
        const radius = share * radiusAt(angle);
        return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
      };
      const width = (2 * Math.PI) / sectors.length;
      const from = SIXTH / 2 + sector * width;
      const corners = Array.from({ length: 6 }, (_corner, i) => SIXTH / 2 + i * SIXTH);
      const angles = [from, ...corners.filter((each) => each > from && each < from + width)];
      const rim = [...angles, from + width].map((angle) => at(angle));
      return sectors.length === 1
        ? { seed, outline: rim, middle: at(0, 0) }
        : { seed, outline: [at(0, 0), ...rim], middle: at(from + width / 2, 0.55) };
    }),
  );
}

/** Neighbouring sites lie along the x axis, so an edge faces each multiple of 60 degrees. */
function radiusAt(angle: number): number {
  return APOTHEM / Math.cos(angle - SIXTH * Math.round(angle / SIXTH));
}
