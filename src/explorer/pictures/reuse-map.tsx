import { useMemo, useState } from 'preact/hooks';
import { counted } from '../parts/text.tsx';
import { type Cell, tilesOf } from './hexagons.ts';

const MOST_LABELS = 400;
/** Steps of the golden angle keep any number of hues apart. */
const HUE_STEP = 137.5;
const MARGIN = 0.65;

/** The cells, coloured by pattern. Picking a seed leaves only the cells that share it. */
export function ReuseMap({ cells }: { cells: readonly Cell[] }) {
  const [picked, setPicked] = useState<number>();
  const { tiles, patterns, reach } = useMemo(() => draw(cells), [cells]);
  const isFaded = (seed: number) =>
    seed !== picked && patterns.some((each) => each.seed === picked);
  const sectors = cells.filter(({ x, y }) => x === cells[0].x && y === cells[0].y).length;
  const digits = `${patterns.at(-1)?.seed}`.length;
  return (
    <div class="reuse">
      <svg
        viewBox={`${-reach.x} ${-reach.y} ${2 * reach.x} ${2 * reach.y}`}
        role="img"
        aria-label={`${counted(cells.length, 'cell')} with ${counted(patterns.length, 'pattern')}`}
        font-size={Math.min(0.24, 0.9 / digits) / Math.sqrt(sectors)}
      >
        {patterns.map(({ seed, style, path }) => (
          <path key={seed} d={path} style={style} class={isFaded(seed) ? 'faded' : undefined} />
        ))}
        {tiles.length <= MOST_LABELS &&
          tiles.map(({ seed, middle: [x, y] }, i) => (
            <text key={i} x={x} y={-y} class={isFaded(seed) ? 'faded' : undefined}>
              {seed}
            </text>
          ))}
      </svg>
      <fieldset class="seeds">
        <legend class="note">Seeds. Pick one to see where it is reused.</legend>
        {patterns.map(({ seed, style }) => (
          <button
            key={seed}
            type="button"
            style={style}
            aria-pressed={seed === picked}
            onClick={() => setPicked(seed === picked ? undefined : seed)}
          >
            {seed}
          </button>
        ))}
      </fieldset>
    </div>
  );
}

/** One path for each pattern, so that ten thousand cells are still a few elements. */
function draw(cells: readonly Cell[]) {
  const tiles = tilesOf(cells);
  const seeds = [...new Set(cells.map(({ seed }) => seed))].sort((a, b) => a - b);
  const patterns = seeds.map((seed, i) => ({
    seed,
    style: { '--hue': `${(250 + i * HUE_STEP) % 360}` },
    path: tiles
      .filter((tile) => tile.seed === seed)
      .map(({ outline }) => `M${outline.map(([x, y]) => `${x.toFixed(3)} ${(-y).toFixed(3)}`)}z`)
      .join(''),
  }));
  const furthest = (axis: 'x' | 'y') => Math.max(...cells.map((cell) => Math.abs(cell[axis])));
  return { tiles, patterns, reach: { x: furthest('x') + MARGIN, y: furthest('y') + MARGIN } };
}
