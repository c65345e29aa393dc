import type { Schemas, Settings } from '../api/answers.ts';
import { Assignments, counted } from '../parts/text.tsx';
import type { Values } from '../state/address.ts';
import { referenceOf, selectionOf } from '../state/selection.ts';
import { Faults, OpenLink } from './verdict.tsx';

type Found = Schemas['TableCandidate'] | Schemas['SequenceCandidate'] | Schemas['CellCandidate'];

/** A pattern that fits a capture, whichever route found it. */
export interface Candidate {
  readonly selection: Values;
  readonly faults: readonly Schemas['Fault'][];
  /** The values that differ even with the faults. */
  readonly wrong: number;
  /** How packed bytes were read, which a verdict must do too. */
  readonly bitOrder?: string;
  /** What else the route says of it. */
  readonly facts: Settings;
}

/** An inverted capture is stated once: by the family's own `invert`, or else as a fault. */
export function candidateOf(found: Found): Candidate {
  const selection = selectionOf(found.url) ?? {};
  const faults = ('faults' in found ? found.faults : []).filter(({ name }) => name !== 'inverted');
  const isInverted = 'inverted' in found && found.inverted;
  const flips = isInverted && 'invert' in selection;
  return {
    selection: flips ? { ...selection, invert: `${selection.invert !== 'true'}` } : selection,
    faults: isInverted && !flips ? [{ name: 'inverted', parameters: {} }, ...faults] : faults,
    wrong: 'errors' in found ? found.errors : found.mismatches,
    bitOrder: 'bitOrder' in found ? found.bitOrder : undefined,
    facts: 'rotation' in found ? { rotation: found.rotation } : {},
  };
}

const MOST_SHOWN = 8;

interface Props {
  readonly candidates: readonly Candidate[];
  /** Called with the candidate that the user wants the capture to be checked against. */
  readonly onCheck: (candidate: Candidate) => void;
}

export function Candidates({ candidates, onCheck }: Props) {
  const list = (some: readonly Candidate[]) => (
    <ol class="findings">
      {some.map((candidate, i) => (
        <CandidateItem key={i} candidate={candidate} onCheck={onCheck} />
      ))}
    </ol>
  );
  return (
    <>
      {list(candidates.slice(0, MOST_SHOWN))}
      {candidates.length > MOST_SHOWN && (
        <details>
          <summary>{candidates.length - MOST_SHOWN} more</summary>
          {list(candidates.slice(MOST_SHOWN))}
        </details>
      )}
    </>
  );
}

function CandidateItem({ candidate, onCheck }: { candidate: Candidate } & Pick<Props, 'onCheck'>) {
  const { selection, faults, wrong, bitOrder, facts } = candidate;
  const { family, ...parameters } = selection;
  const rest = wrong === 0 ? '' : ` except for ${counted(wrong, 'value')}`;
  return (
    <li>
      <p class="toolbar">
        <strong>{family}</strong>
        <span class="note">
          {faults.length > 0 ? `fits${rest}, allowing for` : `fits${rest || ' exactly'}`}
        </span>
        <Faults faults={faults} />
      </p>
      <Assignments values={{ ...parameters, ...facts, ...(bitOrder && { bitOrder }) }} />
      <p class="toolbar">
        <button type="button" onClick={() => onCheck(candidate)}>
          Check against this
        </button>
        <OpenLink url={referenceOf(selection)} />
      </p>
    </li>
  );
}
