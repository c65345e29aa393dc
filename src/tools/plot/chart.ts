const WIDTH = 560;
const HEIGHT = 560;
const LONGEST_TITLE = 84;

/** The square that the data is drawn in. */
export const AREA = { left: 88, right: 528, top: 64, bottom: 504 };

// The chart has its own background, so it is readable whichever scheme the page around it has.
// The light colours are attributes, for programs that read no CSS.
const LIGHT = { paper: '#ffffff', ink: '#1f2328', grid: '#e1e4e8', data: '#0b5cad' };
const DARK_STYLE =
  '@media (prefers-color-scheme:dark){.paper{fill:#14181d}.ink{color:#e6edf3}' +
  '.grid{stroke:#30363d}.data{color:#6cb6ff}}';

export interface Axis {
  readonly label: string;
  /** Each tick's value, and its x or y in the picture. */
  readonly ticks: readonly { value: number; at: number }[];
}

export interface Chart {
  readonly title: string;
  /** How to read the data. */
  readonly caption: string;
  readonly x: Axis;
  readonly y: Axis;
  /** SVG elements, drawn in `currentColor`. */
  readonly marks: string;
}

/** A coordinate, to a tenth of a pixel. */
export function rounded(coordinate: number): number {
  return Math.round(coordinate * 10) / 10;
}

/** The round whole numbers of a d3 scale. */
export function wholeTicks(
  scale: { (value: number): number; ticks(count: number): number[] },
  count = 5,
) {
  return scale
    .ticks(count)
    .filter(Number.isInteger)
    .map((value) => ({ value, at: scale(value) }));
}

export function label(x: number, y: number, content: string | number, attributes = ''): string {
  return `<text x="${rounded(x)}" y="${rounded(y)}"${attributes}>${escaped(content)}</text>`;
}

export function drawChart({ title, caption, x, y, marks }: Chart): string {
  const { left, right, top, bottom } = AREA;
  const titleSize = Math.min(15, Math.floor((1.45 * WIDTH) / cut(title).length));
  const gridLines = y.ticks.map(({ at }) => `M${left} ${rounded(at)}H${right}`);
  const tickMarks = [
    ...x.ticks.map(({ at }) => `M${rounded(at)} ${bottom}v5`),
    ...y.ticks.map(({ at }) => `M${left} ${rounded(at)}h-5`),
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="system-ui,sans-serif" font-size="13" text-anchor="middle">`,
    `<title>${escaped(title)}</title>`,
    `<desc>${escaped(caption)}</desc>`,
    `<style>${DARK_STYLE}</style>`,
    `<rect class="paper" width="${WIDTH}" height="${HEIGHT}" fill="${LIGHT.paper}"/>`,
    `<path class="grid" stroke="${LIGHT.grid}" d="${gridLines.join('')}"/>`,
    `<g class="data" color="${LIGHT.data}" fill="currentColor">${marks}</g>`,
    `<g class="ink" color="${LIGHT.ink}" fill="currentColor">`,
    `<path fill="none" stroke="currentColor" d="M${left} ${top}V${bottom}H${right}${tickMarks.join('')}"/>`,
    label(WIDTH / 2, 24, cut(title), ` font-size="${titleSize}" font-weight="600"`),
    label(WIDTH / 2, 44, caption),
    ...x.ticks.map(({ value, at }) => label(at, bottom + 20, value)),
    ...y.ticks.map(({ value, at }) => label(left - 8, at + 4, value, ' text-anchor="end"')),
    label((left + right) / 2, HEIGHT - 12, x.label),
    label(-(top + bottom) / 2, 16, y.label, ' transform="rotate(-90)"'),
    '</g></svg>\n',
  ].join('\n');
}

function cut(text: string): string {
  return text.length > LONGEST_TITLE ? `${text.slice(0, LONGEST_TITLE - 3)}...` : text;
}

function escaped(content: string | number): string {
  return String(content).replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
