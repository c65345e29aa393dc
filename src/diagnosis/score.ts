import { BEYOND_CHANCE } from '../math/description-length.ts';
import type { ScoredFault } from './fault.ts';
import { CAUSES, type Explanation } from './verdict.ts';

/** Some faults that act together, held against a capture. With none, it is the right pattern. */
export interface Hypothesis {
  readonly faults: readonly ScoredFault[];
  /** The mismatches that remain once the faults are allowed for. */
  readonly mismatches: number;
  /** The bits that it takes to write the capture down this way. Less is better. */
  readonly score: number;
}

/** The cost of saying that there is one more fault, and which of about 32 it is. */
export const BITS_PER_FAULT = 5;
/** A hypothesis that scores this much worse than the best is too unlikely to be worth reading. */
const RUNNER_UP_SLACK = 24;
const MOST_SHOWN = 16;
const MOST_RIVALS = 2;

/** The one score: the bits that state the faults, plus the bits that list the mismatches left. */
export function scoreOf(faults: readonly ScoredFault[], mismatchBits: number): number {
  return faults.reduce((bits, { cost }) => bits + BITS_PER_FAULT + cost, mismatchBits);
}

/**
 * The hypotheses that are worth showing, best first. Equal scores keep their order.
 * `unexplainedBits` is the cost of the capture with no pattern at all.
 *
 * One is shown if it beats chance, scores close to the best, leaves no more mismatches than the
 * best, and is not a better one with something added.
 */
export function rankHypotheses<Each extends Hypothesis>(
  hypotheses: readonly Each[],
  unexplainedBits: number,
): Each[] {
  const sorted = hypotheses
    .filter(({ score }) => score <= unexplainedBits - BEYOND_CHANCE)
    .sort((a, b) => a.score - b.score);
  const [best] = sorted;
  const shown: Each[] = [];
  for (const each of sorted) {
    if (each.score > best.score + RUNNER_UP_SLACK || shown.length === MOST_SHOWN) break;
    if (each.mismatches > best.mismatches) continue;
    if (!shown.some((better) => hasFaultsOf(each, better))) shown.push(each);
  }
  return shown;
}

function hasFaultsOf(hypothesis: Hypothesis, other: Hypothesis): boolean {
  const keyOf = ({ name, parameters }: ScoredFault) => JSON.stringify([name, parameters]);
  const keys = hypothesis.faults.map(keyOf);
  return other.faults.every((fault) => keys.includes(keyOf(fault)));
}

/** A hypothesis as an answer states it. */
export function explanationOf(
  { faults, mismatches }: Pick<Hypothesis, 'faults' | 'mismatches'>,
  detail: string,
  url: string | null,
): Explanation {
  return {
    causes: CAUSES.filter((each) => faults.some(({ name, cause = name }) => cause === each)),
    faults: faults.map(({ name, parameters }) => ({ name, parameters })),
    mismatches,
    detail,
    url,
  };
}

/**
 * An engineer acts on the first explanation, so it names the others that fit as well with no more
 * faults. Each is told by the first of its sentences that is new.
 */
export function withRivals(explanations: readonly Explanation[]): Explanation[] {
  const [first, ...others] = explanations;
  const rivals = new Map<string, string>();
  for (const { faults, mismatches, detail, stage } of others) {
    if (mismatches > first.mismatches || faults.length > first.faults.length) continue;
    const kind = `${stage} ${faults.map(({ name }) => name).sort()}`;
    const claim = detail.split(/(?<=\.) /).find((sentence) => !first.detail.includes(sentence));
    if (claim && !rivals.has(kind)) rivals.set(kind, asClause(claim).slice(0, -1));
  }
  if (rivals.size === 0) return [...explanations];
  const claims = [...rivals.values()].slice(0, MOST_RIVALS).join('; or ');
  const detail = `${first.detail} Another cause fits this capture as well: ${claims}.`;
  return [{ ...first, detail }, ...others];
}

export function asClause(sentence: string): string {
  return sentence[0].toLowerCase() + sentence.slice(1);
}
