import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Panel } from '../parts/panels.tsx';
import { Assignments } from '../parts/text.tsx';
import type { Pattern } from './use-pattern.ts';

/** How many of a pattern's values are shown at once. */
export function shownCount({ kind }: Pattern): number {
  return kind === 'sequence' ? 192 : 64;
}

/** Some successive values of a pattern, as it writes them. */
export interface Stretch {
  readonly from: number;
  readonly values: readonly number[];
  isMarked?(position: number): boolean;
}

/** The start of a pattern, or another stretch of it. */
export function PatternValues({ pattern, stretch }: { pattern: Pattern; stretch?: Stretch }) {
  const { start, indexBase = 0, derived } = pattern;
  const shown = stretch ?? { from: 0, values: start.slice(0, shownCount(pattern)) };
  return (
    <Panel title={shown.from === 0 ? 'First values' : 'Values'} note={ruleOf(pattern)}>
      <ValueGrid {...shown} indexBase={indexBase} />
      {Object.keys(derived).length > 0 && (
        <p class="derived">
          <span class="note">Derived </span>
          <Assignments values={derived} />
        </p>
      )}
    </Panel>
  );
}

function ruleOf({ mapping, direction, indexBase }: Pattern): string {
  if (mapping) return mapping === 'bipolar' ? 'As 1-2w: bit 0 is +1' : 'The bits w';
  const rule = `out[i] = in[indices[i]], from ${indexBase}`;
  return direction === 'deinterleave' ? `The inverse: ${rule}` : rule;
}

/** A little over the width of a digit in the grid's font, in pixels. */
const DIGIT_WIDTH = 8;

/** Values in rows that start with their position. A row has as many as fit whole. */
export function ValueGrid(props: Stretch & { indexBase?: number }) {
  const { from, values, isMarked, indexBase = 0 } = props;
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = () => setWidth(box.current?.clientWidth ?? 0);
    measure();
    addEventListener('resize', measure);
    return () => removeEventListener('resize', measure);
  }, []);

  const digits = Math.max(...values.map((value) => `${value}`.length));
  const room = width / DIGIT_WIDTH - Math.max(4, `${from + values.length}`.length) - 2;
  const counts = digits <= 2 ? [16, 8, 4, 2] : [8, 4, 2];
  const columns = counts.find((count) => count * (digits + 1) <= room) ?? 1;
  const rowStarts = values.map((_value, i) => i).filter((i) => i % columns === 0);
  return (
    <div ref={box}>
      <table class="values">
        <tbody>
          {rowStarts.map((first) => (
            <tr key={first}>
              <th scope="row">{from + first + indexBase}</th>
              {values.slice(first, first + columns).map((value, i) => (
                <td key={i}>{isMarked?.(from + first + i) ? <mark>{value}</mark> : value}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
