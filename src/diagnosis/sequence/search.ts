import { type Bits, firstBits } from '../../math/bits.ts';
import { type Comparison, garbageAt, type Segment, wholeSegment } from '../../math/segments.ts';
import { track } from '../../math/tracking.ts';
import { toWords } from '../../math/words.ts';
import type { Limits } from '../../schema/limits.ts';
import { type Fit, type Hypothesis, weigh } from './fit.ts';
import { familiesFor, guessSources, HEAD } from './guesses.ts';
import { AS_SENT, BIT_LAYOUTS, type BitLayout, undoLayout } from './layouts.ts';
import { bitsOfSource, changedNames, type Source, shiftOf } from './source.ts';

/** Shifts are searched to this far past the end of the pattern. */
const MARGIN = 8192;
/** Of a long capture, only the hypotheses that did best on the head are held against the rest. */
const FINALISTS = 8;
const FINALIST_SLACK = 256;

/** Every account of the first `length` captured bits that is better than chance. */
export function findFits(captured: Bits, length: number, meant: Source, limits: Limits): Fit[] {
  const undone = (layout: BitLayout) => undoLayout(captured, length, layout);
  const heads = BIT_LAYOUTS.map((layout) => {
    const head = firstBits(undone(layout).bytes.slice(0, HEAD / 8), Math.min(length, HEAD));
    return { layout, head };
  });
  const others = familiesFor(length).filter((family) => family !== meant.family);
  const ownSources = (head: Bits) => [
    meant,
    ...guessSources(meant.family, head, limits, meant.parameters).filter(
      (source) => changedNames(source, meant).length > 0 || shiftOf(source, 0, meant) !== 0,
    ),
  ];
  const otherSources = (head: Bits) =>
    others.flatMap((family) => guessSources(family, head, limits));
  const tryOn = (some: typeof heads, sourcesFor: typeof ownSources) =>
    some.flatMap(({ layout, head }) =>
      sourcesFor(head).flatMap((source) => fit({ source, layout }, head, meant)),
    );

  const fits = [...tryOn(heads, ownSources), ...tryOn(heads.slice(0, 1), otherSources)];
  const isSettled = fits.some(({ cost }) => cost < heads[0].head.length / 2);
  if (!isSettled) fits.push(...tryOn(heads.slice(1), otherSources));
  if (length <= HEAD) return fits;

  const tryOnAll = ({ source, layout }: Hypothesis) =>
    fit({ source, layout }, undone(layout), meant);
  const finalists = finalistsOf(fits, meant);
  const finals = finalists.flatMap(tryOnAll).sort(byCost);
  // The meant sequence may start only after the head, or come round to its start again.
  const plain = { source: meant, layout: AS_SENT };
  const isAccountedFor = finals[0]?.covered === length && finals[0].cost < length / 2;
  if (isAccountedFor || finalists.some((each) => isSame(each, plain))) return finals;
  return [...finals, ...tryOnAll(plain)];
}

function finalistsOf(fits: readonly Fit[], meant: Source): Hypothesis[] {
  const sorted = fits.toSorted(byCost);
  const [best] = sorted;
  const isOwn = ({ source }: Fit) => source.family === meant.family;
  return sorted
    .filter((each) => each.cost <= best.cost + FINALIST_SLACK)
    .filter((each) => isOwn(each) || !isOwn(best) || best.layout.reversed)
    .filter((each, i, all) => all.findIndex((other) => isSame(each, other)) === i)
    .slice(0, FINALISTS);
}

function byCost(first: Fit, second: Fit): number {
  return first.cost - second.cost;
}

function isSame(first: Hypothesis, second: Hypothesis): boolean {
  return first.source === second.source && first.layout === second.layout;
}

function fit(hypothesis: Hypothesis, bits: Bits, meant: Source): Fit[] {
  const { source } = hypothesis;
  const reference = toWords(bitsOfSource(source, 2 * bits.length + MARGIN));
  const comparison = { capture: toWords(bits), reference };
  return readingsOf(comparison, source, meant).flatMap(
    (segments) => weigh(hypothesis, comparison, segments, meant) ?? [],
  );
}

/** With slips and without, with no shift at all, and with an idle line or garbage at either end. */
function readingsOf(comparison: Comparison, source: Source, meant: Source): Segment[][] {
  const tracked = track(comparison);
  const [first, ...rest] = tracked;
  const shift = shiftOf(source, first.shift, meant);
  const startsAsMeant = shift === 0 && changedNames(source, meant).length === 0;
  const startedLate = (
    startsAsMeant ? [] : [-shift, first.start + garbageAt('start', comparison, first)]
  )
    .filter((start) => start > first.start && start < first.end)
    .map((start) => [{ ...first, start }, ...rest]);
  const endedEarly = [tracked, ...startedLate].flatMap((segments) => {
    const last = segments[segments.length - 1];
    const end = last.end - garbageAt('end', comparison, last);
    return end < last.end ? [segments.with(-1, { ...last, end })] : [];
  });
  const unshifted = [false, true].map((inverted) => ({ shift: 0, inverted }));
  const steady = [first, ...unshifted].map((alignment) => [wholeSegment(comparison, alignment)]);
  return [tracked, ...startedLate, ...endedEarly, ...steady];
}
