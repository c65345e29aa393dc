import type { Schemas } from '../api/answers.ts';
import { pick } from '../api/contract.ts';
import { Strip } from '../parts/graphics.tsx';
import { Assignments, counted, formatNumber, Prose, Warnings } from '../parts/text.tsx';
import { showing } from '../state/address.ts';
import { Link, usePage } from '../state/page.tsx';
import { familyOf, patternFields, selectionOf } from '../state/selection.ts';

export type Verdict = Schemas['TableVerdict'] &
  Partial<Pick<Schemas['SequenceVerdict'], 'bitErrorRate'>>;

export function VerdictReport({ verdict }: { verdict: Verdict }) {
  const { match, mismatches, bitErrorRate, firstMismatch, explanations, profile, frames } = verdict;
  return (
    <>
      <p class={`outcome ${match ? 'good' : 'bad'}`} role="status">
        {match
          ? 'The capture matches.'
          : `The capture differs at ${counted(mismatches, 'position')}.`}
      </p>
      <Warnings warnings={verdict.warnings} />
      {frames && (
        <p>
          {formatNumber(frames.filter((frame) => frame.match).length)} of{' '}
          {counted(frames.length, 'frame')} match.
        </p>
      )}
      {explanations.length > 0 && (
        <ol class="findings">
          {explanations.map(({ faults, detail, mismatches: left, url }, i) => (
            <li key={i}>
              <p class="toolbar">
                <Faults faults={faults} />
                <span class="note">
                  {left === 0
                    ? 'explains everything'
                    : `leaves ${counted(left, 'mismatch', 'mismatches')}`}
                </span>
                {url && <OpenLink url={url} />}
              </p>
              <p>
                <Prose text={detail} />
              </p>
            </li>
          ))}
        </ol>
      )}
      {!match && (
        <p>
          {explanations.length === 0 && 'No fault explains it better than chance. '}
          {firstMismatch && `The first mismatch is at ${describeMismatch(firstMismatch)}. `}
          {bitErrorRate !== undefined && `The bit error rate is ${formatNumber(bitErrorRate)}.`}
        </p>
      )}
      {profile && <Profile profile={profile} />}
    </>
  );
}

export function describeMismatch(mismatch: NonNullable<Schemas['Mismatch']>): string {
  const { index, expected, actual, line, time, timeUnit } = mismatch;
  const places = [
    `index ${index}`,
    line !== undefined && `line ${line}`,
    time !== undefined && `time ${time}${timeUnit ? ` (in units of ${timeUnit})` : ''}`,
  ];
  const values = `expected ${expected ?? 'nothing'}, got ${actual ?? 'no known value'}`;
  return `${places.filter(Boolean).join(', ')}: ${values}`;
}

function Profile({ profile }: { profile: NonNullable<Schemas['MismatchProfile']> }) {
  const { first, last, runs, longestRun, byPosition, binSize = 1, byAddressBit, byLane } = profile;
  const byPart = byAddressBit ?? byLane;
  return (
    <>
      {byPosition && (
        <Strip
          label={`Mismatches by position${binSize > 1 ? `, ${formatNumber(binSize)} to a bar` : ''}`}
          counts={byPosition}
          full={binSize}
          ends={['start', 'end']}
        />
      )}
      <p class="note">
        They lie from {formatNumber(first)} to {formatNumber(last)}, in {counted(runs, 'run')}. The
        longest has {formatNumber(longestRun)}.
      </p>
      {byPart?.some((count) => count > 0) && (
        <Strip
          label={`Mismatches by ${byAddressBit ? 'address bit' : 'lane'}`}
          counts={byPart}
          full={Math.max(...byPart)}
          ends={['0', `${byPart.length - 1}`]}
        />
      )}
    </>
  );
}

export function Faults({ faults }: { faults: readonly Schemas['Fault'][] }) {
  return (
    <>
      {faults.map(({ name, parameters }, i) => (
        <span key={i} class="fault">
          <strong>{name}</strong> <Assignments values={parameters} />
        </span>
      ))}
    </>
  );
}

/** Opens, in the explorer, the pattern or the export behind a URL that the service gave. */
export function OpenLink({ url, children = 'Open' }: { url: string; children?: string }) {
  const { contract, families } = usePage();
  const { family, ...query } = selectionOf(url) ?? {};
  const fields = patternFields(contract, familyOf({ family }, families));
  if (!family) return <code>{url}</code>;
  const own = pick(query, fields);
  const file = Object.fromEntries(Object.entries(query).filter(([name]) => !(name in own)));
  return <Link to={{ ...showing({ family, ...own }), file, view: 'pattern' }}>{children}</Link>;
}
