import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';

// As RGBA, chosen to read well in either theme.
const INK = [59, 125, 216, 255];
const PAPER = [128, 144, 164, 36];

interface Props {
  readonly label: string;
  readonly rows: readonly (readonly number[])[];
  /** The value that is drawn. */
  readonly inked: number;
}

/** A grid of two values, one pixel each, which the style sheet stretches. */
export function Raster({ label, rows, inked }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, height] = [rows[0].length, rows.length];
  useLayoutEffect(() => {
    const image = new ImageData(width, height);
    rows.forEach((row, y) => {
      row.forEach((value, x) => {
        image.data.set(value === inked ? INK : PAPER, INK.length * (y * width + x));
      });
    });
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [rows, inked]);
  return (
    <canvas
      ref={canvas}
      class="raster"
      width={width}
      height={height}
      role="img"
      aria-label={label}
    />
  );
}

/** An SVG of the service or the library. In an <img>, its style and its text cannot reach the page. */
export function Chart({ svg, label }: { svg: string; label: string }) {
  const url = useMemo(() => URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })), [svg]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <img class="chart" src={url} width="560" height="560" alt={label} />;
}

interface StripProps {
  readonly label: string;
  readonly counts: readonly number[];
  /** The count that fills a bar. */
  readonly full: number;
  /** What the first and the last bar stand for. */
  readonly ends: readonly [string, string];
}

/** Counts as a row of bars. A count of 1 is never too low to see. */
export function Strip({ label, counts, full, ends }: StripProps) {
  return (
    <figure class="counts">
      <div role="img" aria-label={label} class={counts.length <= 64 ? 'few' : undefined}>
        {counts.map((count, i) => (
          <span key={i} title={`${count}`}>
            {count > 0 && <i style={{ height: `${15 + (85 * count) / full}%` }} />}
          </span>
        ))}
      </div>
      <figcaption class="note">
        <span>{ends[0]}</span>
        <span>{label}</span>
        <span>{ends[1]}</span>
      </figcaption>
    </figure>
  );
}
