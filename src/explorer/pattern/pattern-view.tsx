import { exampleBody } from '../api/contract.ts';
import { Figures, Panel } from '../parts/panels.tsx';
import { withList } from '../state/address.ts';
import { Link, usePage } from '../state/page.tsx';
import { referenceOf } from '../state/selection.ts';
import { CallPanel } from '../take/call-panel.tsx';
import { DownloadPanel, useFile } from '../take/download-panel.tsx';
import { About } from './about.tsx';
import { DepthHistogram } from './depth-histogram.tsx';
import { measuresOf } from './measures.ts';
import { Plot } from './plot.tsx';
import { type PatternProps, useAnalysis } from './use-pattern.ts';
import { PatternValues, ValueGrid } from './values.tsx';

export function PatternView(props: PatternProps) {
  return props.family.kind === 'stream' ? <StreamView {...props} /> : <ValuesView {...props} />;
}

/** A table, a map or a sequence. */
function ValuesView({ family, pattern, isStale }: PatternProps) {
  const analysis = useAnalysis(pattern);
  const file = useFile(pattern, isStale);
  return (
    <>
      <Figures figures={measuresOf(pattern, analysis.value)} isStale={analysis.isBusy} />
      <div class="halves">
        <Plot pattern={pattern} />
        <div class="stack">
          {pattern.kind === 'interleaver' && <DepthHistogram analysis={analysis} />}
          <PatternValues pattern={pattern} />
        </div>
      </div>
      <div class="halves">
        <div class="stack">
          <DownloadPanel pattern={pattern} file={file} />
          <CallPanel pattern={pattern} isStale={isStale} file={file} />
        </div>
        <About family={family} parameters={pattern.parameters} />
      </div>
    </>
  );
}

const MOST_OUTPUTS = 256;

/** A stream has no values of its own, so it is shown by what it does to some data. */
function StreamView({ family, pattern, isStale }: PatternProps) {
  const { address, contract } = usePage();
  const example = exampleBody(contract, `${pattern.path}/apply`).data;
  const data = Array.isArray(example) ? example.map(Number) : [];
  const chain = withList({ data: data.join(' ') }, [referenceOf(address.a)]);
  return (
    <>
      <div class="halves">
        <Panel title="Input" note={<Link to={{ view: 'chain', chain }}>Try your own data</Link>}>
          <ValueGrid from={0} values={data} />
        </Panel>
        <Panel
          title="Output"
          note={pattern.length > MOST_OUTPUTS && `The first ${MOST_OUTPUTS} of ${pattern.length}`}
        >
          <ValueGrid from={0} values={pattern.start.slice(0, MOST_OUTPUTS)} />
        </Panel>
      </div>
      <div class="halves">
        <CallPanel pattern={pattern} isStale={isStale} data={data} />
        <About family={family} parameters={pattern.parameters} />
      </div>
    </>
  );
}
