import type { ComponentType } from 'preact';
import { useEffect } from 'preact/hooks';
import { CaptureView } from './capture/capture-view.tsx';
import { useUploads } from './capture/uploads.ts';
import { ChainView } from './chain/chain-view.tsx';
import { CompareView } from './compare/compare-view.tsx';
import { CurvesView } from './curves/curves-view.tsx';
import { Sidebar } from './forms/pattern-form.tsx';
import { Awaited } from './parts/awaited.tsx';
import { PatternView } from './pattern/pattern-view.tsx';
import { type PatternProps, usePattern } from './pattern/use-pattern.ts';
import { FrameView } from './pictures/frame-view.tsx';
import { ReliabilityView } from './pictures/reliability-view.tsx';
import { ReuseView } from './pictures/reuse-view.tsx';
import type { View } from './state/address.ts';
import { Link, usePage } from './state/page.tsx';
import { isSame, patternFields } from './state/selection.ts';
import { SweepView } from './sweep/sweep-view.tsx';

/** The families that have a picture of their own, in a tab with this title. */
const PICTURES = new Map<string, { title: string; View: ComponentType<PatternProps> }>([
  ['cssi', { title: 'Reuse map', View: ReuseView }],
  ['edch-4pam', { title: 'Reliability', View: ReliabilityView }],
  ['hsdsch', { title: 'Reliability', View: ReliabilityView }],
  ['ieee80216m', { title: 'Frame', View: FrameView }],
]);

/** The tabs, and the view that is open. */
export function Workbench() {
  const { address, contract, ignored } = usePage();
  const chosen = usePattern(address.a);
  const uploads = useUploads();
  const { family, answer } = chosen;
  const picture = PICTURES.get(address.a.family);
  const titles: Record<View, string | undefined> = {
    pattern: 'Pattern',
    picture: picture?.title,
    compare: family?.kind === 'stream' ? undefined : 'Compare',
    curves: 'Curves',
    capture: 'Capture',
    chain: 'Chain',
    sweep: 'Sweep',
  };
  const view = titles[address.view] ? address.view : 'pattern';
  const showsPattern = view === 'pattern' || view === 'picture';
  const hasSidebar = showsPattern || view === 'capture';
  const OfPattern = view === 'picture' && picture ? picture.View : PatternView;
  // An earlier B that A has since become would make a comparison of a pattern with itself.
  const b = isSame(address.a, address.b, patternFields(contract, family)) ? {} : address.b;

  useEffect(() => {
    document.title = `${address.a.family} · ${titles[view]} · interleaverd`;
  }, [address.a.family, view]);

  return (
    <div class={`workbench showing-${view} ${hasSidebar ? 'with-sidebar' : ''}`}>
      <nav class="tabs" aria-label="Views">
        {(Object.keys(titles) as View[]).map(
          (each) =>
            titles[each] && (
              <Link key={each} to={{ view: each, b }} isCurrent={each === view}>
                {titles[each]}
              </Link>
            ),
        )}
      </nav>
      {hasSidebar && <Sidebar problem={answer.problem} />}
      <main class="stack">
        {ignored.length > 0 && (
          <p class="warning" role="status">
            Ignored in the link, since the pattern has no such parameter:{' '}
            <code>{ignored.join(', ')}</code>
          </p>
        )}
        {showsPattern && family && (
          <Awaited answer={answer} hasForm>
            {(pattern) => <OfPattern family={family} pattern={pattern} isStale={answer.isBusy} />}
          </Awaited>
        )}
        {view === 'compare' && <CompareView a={chosen} />}
        {view === 'curves' && <CurvesView />}
        {view === 'capture' && <CaptureView chosen={chosen} uploads={uploads} />}
        {view === 'chain' && <ChainView />}
        {view === 'sweep' && <SweepView uploads={uploads} />}
      </main>
    </div>
  );
}
