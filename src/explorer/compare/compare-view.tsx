import { useState } from 'preact/hooks';
import type { Schemas } from '../api/answers.ts';
import { type Answer, useResult } from '../api/use-answer.ts';
import { PatternForm } from '../forms/pattern-form.tsx';
import { Awaited } from '../parts/awaited.tsx';
import { Strip } from '../parts/graphics.tsx';
import { Figures, Panel } from '../parts/panels.tsx';
import { counted, formatNumber } from '../parts/text.tsx';
import { DepthHistogram } from '../pattern/depth-histogram.tsx';
import { measuresOf } from '../pattern/measures.ts';
import { Plot } from '../pattern/plot.tsx';
import {
  type Chosen,
  type Pattern,
  useAnalysis,
  useCounterpart,
  usePattern,
} from '../pattern/use-pattern.ts';
import { PatternValues, type Stretch, shownCount } from '../pattern/values.tsx';
import type { Values } from '../state/address.ts';
import { usePage } from '../state/page.tsx';
import { differencesOf, getWhole, nextDifference } from './differences.ts';

const KINDS = ['interleaver', 'sequence', 'map'];

export function CompareView({ a }: { a: Chosen }) {
  const { address } = usePage();
  const counterpart = useCounterpart(address.b.family ? undefined : a.selection);
  const b = address.b.family ? address.b : counterpart.value;
  return b ? <Comparison a={a} second={b} /> : <Awaited answer={counterpart}>{() => null}</Awaited>;
}

interface Side {
  readonly name: string;
  readonly chosen: Chosen;
  readonly analysis: Answer<Schemas['Analysis']>;
}

function Comparison({ a, second }: { a: Chosen; second: Values }) {
  const { go } = usePage();
  const b = usePattern(second);
  const sides = [
    { name: 'A', chosen: a, analysis: useAnalysis(a.answer.value) },
    { name: 'B', chosen: b, analysis: useAnalysis(b.answer.value) },
  ];
  // An edit of A writes B into the URL, so that B does not change with it.
  const changes = [
    (values: Values) => go({ a: values, b: second, picture: {}, file: {} }),
    (values: Values) => go({ b: values }),
  ];

  const [first, other] = [a.answer.value, b.answer.value];
  const areAlike = first && other && (first.kind === 'sequence') === (other.kind === 'sequence');
  const compared = useResult(areAlike ? (signal) => compare(first, other, signal) : undefined, [
    first,
    other,
  ]);
  const result = compared.isBusy ? undefined : compared.value;
  const [moved, setMoved] = useState<{ of?: Compared; from: number }>({ from: 0 });
  const from = moved.of === result ? moved.from : 0;

  return (
    <>
      <div class="comparison">
        {sides.map(({ name, chosen }, i) => (
          <Panel key={name} title={`Pattern ${name}`}>
            <PatternForm
              kinds={KINDS}
              selection={chosen.selection}
              problem={chosen.answer.problem}
              onChange={changes[i]}
            />
          </Panel>
        ))}
      </div>
      {first && other && (
        <Panel title="Differences" note="Whatever the index base and the mapping">
          {!areAlike && <p>One is a sequence of bits, so their entries are not compared.</p>}
          <Awaited answer={compared}>
            {(value) => (
              <Differences
                compared={value}
                from={from}
                onMove={(to) => setMoved({ of: value, from: to })}
              />
            )}
          </Awaited>
        </Panel>
      )}
      <div class="comparison">
        {sides.map((side, i) => (
          <Results
            key={side.name}
            side={side}
            other={sides[1 - i]}
            stretch={result && stretchOf(result, i, from)}
          />
        ))}
      </div>
    </>
  );
}

type Compared = Awaited<ReturnType<typeof compare>>;

async function compare(first: Pattern, second: Pattern, signal: AbortSignal) {
  const [a, b] = await Promise.all([getWhole(first, signal), getWhole(second, signal)]);
  return { patterns: [first, second], lists: [a, b], ...differencesOf(a, b) };
}

function stretchOf({ patterns, lists, shared }: Compared, side: number, from: number): Stretch {
  const { mapping, indexBase = 0 } = patterns[side];
  const length = Math.min(shownCount(patterns[side]), lists[side].length - from);
  const written = (value: number) => (mapping === 'bipolar' ? 1 - 2 * value : value + indexBase);
  return {
    from,
    values: Array.from({ length }, (_value, i) => written(lists[side][from + i])),
    isMarked: (position) => position < shared && lists[0][position] !== lists[1][position],
  };
}

interface DifferencesProps {
  readonly compared: Compared;
  readonly from: number;
  readonly onMove: (from: number) => void;
}

function Differences({ compared, from, onMove }: DifferencesProps) {
  const { patterns, lists, shared, count, binSize, byPosition } = compared;
  const [a, b] = lists;
  const page = shownCount(patterns[0]);
  const next = nextDifference(a, b, from + page);
  const entries = counted(shared, 'entry', 'entries');
  const scope = a.length === b.length ? `the ${entries}` : `the ${entries} that both have`;
  if (count === 0) return <p role="status">A and B are the same at all of {scope}.</p>;
  return (
    <>
      <div class="toolbar">
        <p role="status">
          A and B differ at <strong>{formatNumber(count)}</strong> of {scope}, first at position{' '}
          {formatNumber(nextDifference(a, b, 0))} (from 0). They are marked in the values below.
        </p>
        {shared > page && (
          <>
            <button
              type="button"
              disabled={next === undefined}
              onClick={() => next && onMove(next - (next % page))}
            >
              Next differences
            </button>
            <button type="button" disabled={from === 0} onClick={() => onMove(0)}>
              Back to the start
            </button>
          </>
        )}
      </div>
      <Strip
        label="Differences by position"
        counts={byPosition}
        full={binSize}
        ends={['0', formatNumber(shared - 1)]}
      />
    </>
  );
}

function Results({ side, other, stretch }: { side: Side; other: Side; stretch?: Stretch }) {
  const { name, chosen, analysis } = side;
  const beside = other.chosen.answer.value;
  return (
    <section class="side" aria-label={`Results of ${name}`}>
      <h2>
        <span class="letter">{name}</span> {chosen.selection.family}
      </h2>
      <Awaited answer={chosen.answer} hasForm>
        {(pattern) => (
          <>
            <Figures
              figures={measuresOf(pattern, analysis.value)}
              beside={beside && measuresOf(beside, other.analysis.value)}
              isStale={analysis.isBusy}
            />
            <PatternValues pattern={pattern} stretch={stretch} />
            <Plot pattern={pattern} />
            {pattern.kind === 'interleaver' && (
              <DepthHistogram analysis={analysis} beside={other.analysis.value} />
            )}
          </>
        )}
      </Awaited>
    </section>
  );
}
