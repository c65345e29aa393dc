import { useAnswer } from '../api/use-answer.ts';
import { Awaited } from '../parts/awaited.tsx';
import { Chart, Raster } from '../parts/graphics.tsx';
import { Panel } from '../parts/panels.tsx';
import { counted, formatNumber } from '../parts/text.tsx';
import { firstBits } from './measures.ts';
import { type Pattern, plainStart } from './use-pattern.ts';

export function Plot({ pattern }: { pattern: Pattern }) {
  if (pattern.kind === 'interleaver') return <Scatter pattern={pattern} />;
  return pattern.kind === 'map' ? <MapPlot pattern={pattern} /> : <Bits pattern={pattern} />;
}

/** The service's own plot. It is fetched and not linked, since an <img> cannot send the API key. */
function Scatter({ pattern: { path, parameters, conventions } }: { pattern: Pattern }) {
  const call = { path: `${path}/plot`, query: { ...parameters, ...conventions } };
  const plot = useAnswer(call, (response) => response.text());
  return (
    <section class="panel scatter" aria-label="Plot">
      <Awaited answer={plot}>
        {(svg) => <Chart svg={svg} label="Each entry against its position" />}
      </Awaited>
    </section>
  );
}

const MOST_MAP_ENTRIES = 4096;
const MOST_MAP_CELLS = 128;

/** The service plots only permutations, so a map's first entries are drawn here. */
function MapPlot({ pattern }: { pattern: Pattern }) {
  const { inputLength = 1, length } = pattern;
  const indices = plainStart(pattern).slice(0, MOST_MAP_ENTRIES);
  const [width, height] = [indices.length, inputLength].map((n) => Math.min(n, MOST_MAP_CELLS));
  const rows = Array.from({ length: height }, () => new Array<number>(width).fill(0));
  indices.forEach((index, i) => {
    const row = height - 1 - Math.floor((index * height) / inputLength);
    rows[row][Math.floor((i * width) / indices.length)] = 1;
  });
  const outputs = `${indices.length < length ? 'first ' : ''}${counted(indices.length, 'output')}`;
  const note = `The ${outputs} go across, and the ${formatNumber(inputLength)} inputs go up.`;
  return (
    <Panel title="Plot" note={note}>
      <div class="square">
        <Raster label={note} rows={rows} inked={1} />
      </div>
    </Panel>
  );
}

function Bits({ pattern }: { pattern: Pattern }) {
  const bits = firstBits(pattern);
  const width = bits.length > 256 ? 64 : 16;
  const rows = Array.from({ length: Math.ceil(bits.length / width) }, (_row, y) =>
    bits.slice(y * width, (y + 1) * width),
  );
  const note = `The first ${counted(bits.length, 'bit')}, ${width} a row. A filled cell is a 1.`;
  return (
    <Panel title="Plot" note={note}>
      <Raster label={note} rows={rows} inked={1} />
    </Panel>
  );
}
