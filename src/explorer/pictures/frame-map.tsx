import { useMemo, useState } from 'preact/hooks';
import { Raster } from '../parts/graphics.tsx';
import type { Values } from '../state/address.ts';
import { type Box, boxOf, regionColour } from './regions.ts';

const WINDOW = 120;

interface Props {
  readonly factors: readonly (readonly number[])[];
  readonly regions: readonly Values[];
}

/** The whole frame, and below it a window of subcarriers in which single cells can be told apart. */
export function FrameMap({ factors, regions }: Props) {
  const [wanted, setWanted] = useState(0);
  const subcarriers = factors[0].length;
  const first = Math.min(wanted, subcarriers - WINDOW);
  const close = useMemo(
    () => factors.map((row) => row.slice(first, first + WINDOW)),
    [factors, first],
  );
  const boxes = regions.map((region) => boxOf(region, subcarriers));
  return (
    <>
      <FrameGrid
        label="The whole frame"
        rows={factors}
        first={0}
        boxes={boxes}
        window={{
          firstSubcarrier: first,
          subcarrierCount: WINDOW,
          firstSymbol: 0,
          symbolCount: factors.length,
        }}
      />
      <p class="toolbar legend">
        {boxes.map(({ kind }, i) => (
          <span key={i} class="region-key" style={regionColour(i)}>
            {i}: {kind}
          </span>
        ))}
      </p>
      <label class="toolbar slider">
        First subcarrier of the window
        <input
          type="range"
          min={0}
          max={subcarriers - WINDOW}
          value={first}
          onInput={(event) => setWanted(event.currentTarget.valueAsNumber)}
        />
      </label>
      <FrameGrid label="The window" rows={close} first={first} boxes={boxes} />
    </>
  );
}

interface GridProps {
  readonly label: string;
  readonly rows: readonly (readonly number[])[];
  /** The subcarrier of the first column. */
  readonly first: number;
  readonly boxes: readonly Box[];
  readonly window?: Box;
}

/** Factors by symbol and subcarrier, with their axes, and the regions outlined over them. */
function FrameGrid({ label, rows, first, boxes, window }: GridProps) {
  const [width, height] = [rows[0].length, rows.length];
  const place = (box: Box) => {
    const left = Math.max(0, box.firstSubcarrier - first);
    const right = box.firstSubcarrier + box.subcarrierCount - first;
    return {
      display: right > left ? 'block' : 'none',
      left: `${(100 * left) / width}%`,
      width: `${(100 * (right - left)) / width}%`,
      top: `${(100 * box.firstSymbol) / height}%`,
      height: `${(100 * box.symbolCount) / height}%`,
    };
  };
  return (
    <figure class={window ? 'frame whole' : 'frame close'}>
      <Axis name="Symbol" from={0} count={height} />
      <div class="grid">
        <Raster label={label} rows={rows} inked={-1} />
        {boxes.map((box, i) => (
          <div
            key={i}
            class="region"
            title={box.kind}
            style={{ ...place(box), ...regionColour(i) }}
          />
        ))}
        {window && <div class="window" style={place(window)} />}
      </div>
      <Axis name="Subcarrier" from={first} count={width} />
    </figure>
  );
}

function Axis({ name, from, count }: { name: string; from: number; count: number }) {
  return (
    <p class="axis">
      <span>{from}</span>
      <span>{name}</span>
      <span>{from + count - 1}</span>
    </p>
  );
}
