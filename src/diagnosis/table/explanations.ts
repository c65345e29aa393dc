import { urlOf } from '../../families/addresses.ts';
import { BEYOND_CHANCE } from '../../math/description-length.ts';
import { counted } from '../../schema/errors.ts';
import { stopsEarly } from '../faults/table/truncated.ts';
import { explanationOf, rankHypotheses, scoreOf } from '../score.ts';
import type { Explanation } from '../verdict.ts';
import type { TableCapture } from './capture.ts';
import { countGaps } from './entries.ts';
import type { Inquiry } from './evidence.ts';
import type { TableHypothesis } from './hypothesis.ts';
import { explainsMost } from './search.ts';
import type { Link } from './table-fault.ts';

/** One fault that fits a whole table exactly is a fact, even if the table is too short to prove it. */
const EXACT_SAVING = 2;
/** A greater share of wrong values is seldom just stray errors. */
const MOST_STRAY = 0.02;

/** The hypotheses that are worth showing, best first. */
export function bestOf(
  hypotheses: readonly TableHypothesis[],
  capture: TableCapture,
): TableHypothesis[] {
  const { values } = capture;
  const isExact = ({ mismatches, predicted, faults }: TableHypothesis) =>
    mismatches === 0 && predicted === values.length && faults.length <= 1;
  const hasExact = hypotheses.some((each) => isExact(each) && each.saving >= EXACT_SAVING);
  // The first is the meant table. Faults that leave most of its mismatches are not the story.
  const plain = hypotheses[0].mismatches;
  const isWorthShowing = (each: TableHypothesis) =>
    explainsMost(each, capture) &&
    (each.faults.length < 2 || capture.evidenceBits - scoreOf(each.faults, 0) >= BEYOND_CHANCE) &&
    (each.saving >= BEYOND_CHANCE || (hasExact && isExact(each))) &&
    (each.faults.length === 0 || each.wrong <= Math.max(plain / 2, 8 + each.predicted / 100));
  // Idle values prove nothing, so chance was judged above, on the values that each one predicts.
  const ranked = rankHypotheses(hypotheses.filter(isWorthShowing), Number.POSITIVE_INFINITY);
  return ranked.filter(({ faults }) => faults.length <= ranked[0].faults.length);
}

/** The faults of a hypothesis, with `truncated` for a capture that ends too soon. */
export function allFaultsOf({ faults, missing }: TableHypothesis) {
  return missing > 0
    ? [...faults, { name: stopsEarly.name, parameters: { missing }, cost: 0 }]
    : faults;
}

export function explain(hypothesis: TableHypothesis, inquiry: Inquiry): Explanation {
  const { steps, wrong, surplus, missing, mismatches } = hypothesis;
  const { values } = inquiry.capture;
  const { length } = values;
  const faults = allFaultsOf(hypothesis);
  const isLoose = wrong > 8 + hypothesis.predicted * MOST_STRAY;
  const sentences = [
    faults.length === 0 && `The device uses the right table${isLoose ? ' only in part' : ''}.`,
    ...steps.map(({ found }) => found?.fault.sentence(found.parameters, found.evidence)),
    missing > 0 &&
      `The device stops after ${length} of ${length + missing} values. Check its end count, and that the capture is whole.`,
    wrong > 0 && `${wrong} of ${length} values ${wrong === 1 ? 'differs' : 'differ'} even so.`,
    isLoose &&
      'Unless the capture is noisy, that points to a fault that was not found, so see where they lie.',
    wrong > 0 && unknownSentence(values, hypothesis),
    surplus > 0 && `It gives ${surplus} more than the ${length - surplus} expected.`,
    surplus === 1 &&
      values[0] === values[length - 1] &&
      'The last repeats the first, as when a loop runs once too often.',
  ];
  const url = missing > 0 ? null : urlOfDevice(hypothesis, inquiry);
  return explanationOf({ faults, mismatches }, sentences.filter(Boolean).join(' '), url);
}

function unknownSentence(values: Float64Array, { wrongAt }: TableHypothesis): string | false {
  if (!wrongAt.some((i) => Number.isNaN(values[i]))) return false;
  return `The capture has ${counted(countGaps(values), 'x or z value')}: look for a register without a reset, or a cell that is never written.`;
}

function urlOfDevice({ steps }: TableHypothesis, { meant }: Inquiry): string | null {
  const { pattern, direction, indexBase } = meant;
  let link: Link | string | undefined = { pattern, direction, indexBase };
  for (const { found } of steps) {
    if (!found) continue;
    // No request changes a finished URL or a file any further.
    if (typeof link !== 'object' || link.file) return null;
    link = found.fault.link?.(link, found.parameters, found.evidence);
  }
  if (typeof link === 'string') return link;
  if (!link?.pattern) return null;
  const query = {
    ...link.pattern.parameters,
    direction: link.direction,
    indexBase: link.indexBase,
    ...link.file,
  };
  return urlOf(link.pattern.family, query, link.file ? '/export' : '');
}
