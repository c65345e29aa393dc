import { BEYOND_CHANCE, bitsUnexplained } from '../../math/description-length.ts';
import type { Budget } from '../budget.ts';
import { selfSynchronizing } from '../faults/sequence/self-synchronizing.ts';
import type { Lead, Step } from './fault.ts';
import {
  type Device,
  type Evidence,
  lengthsOf,
  type SequenceHypothesis,
  undo,
  weigh,
} from './hypothesis.ts';
import type { Naming } from './naming.ts';
import { periodOf, referenceOf } from './source.ts';
import { isTiming } from './timing.ts';
import { countUnknown, type Trace, wordsOf } from './trace.ts';

/** Faults are sought in this many bits at the start, and only the best are held against the rest. */
export const HEAD = 4096;
/** The most faults in a hypothesis, besides those of its source and its timing. */
export const MOST_FAULTS = 3;
/** A hypothesis ends the search if it has few errors, and faults no dearer than two usual ones. */
export const USUAL_COST = 48;
const FEW_ERRORS = 0.03;
/** A thinned capture comes from many more bits than it has, and each takes a byte. */
const MOST_BITS = 2 ** 26;
/** A fault that leaves more of the bits than this explains too little by itself. */
const MOST_BITS_BENEATH = 0.8;

/** A hypothesis that states faults, but takes the bits beneath them as they come. */
export interface Sourceless extends SequenceHypothesis {
  readonly bitsBeneath: number;
}

/** The hypotheses that a search has held against one capture. */
export class Pool {
  readonly evidence: Evidence;
  readonly naming: Naming;
  readonly budget: Budget;
  /** The steps that the caller asked for: one or none. */
  readonly asked: readonly Step[];
  /** Those whose errors were searched for a further fault. */
  readonly refined = new Set<SequenceHypothesis>();
  sourceless?: Sourceless;
  private readonly tried = new Set<string>();
  private readonly kept: SequenceHypothesis[] = [];

  constructor(evidence: Evidence, naming: Naming, budget: Budget) {
    this.evidence = evidence;
    this.naming = naming;
    this.budget = budget;
    this.asked = evidence.asked ? [evidence.asked] : [];
  }

  /** Those that beat chance, best first. */
  get ranked(): readonly SequenceHypothesis[] {
    return this.kept;
  }

  /** Whether the best is so good that a wider search is not worth its work. */
  get isSettled(): boolean {
    const [best] = this.kept;
    if (!best || best.unexplained > best.compared / 4) return false;
    if (best.source && this.sourceless && this.sourceless.score < best.score) return false;
    // A register's opening run of ones, stretched by some fault, is nearly constant too.
    if (!best.source) return best.mismatches <= best.compared / 256;
    const forStart = Math.log2(periodOf(best.source) ?? 2 ** 32);
    const isPlain = best.cost <= USUAL_COST + forStart || best.steps.every(isTiming);
    return isPlain && best.mismatches <= FEW_ERRORS * best.compared;
  }

  /** Takes from the budget so many steps for each bit that some faults consume. */
  affords(steps: Lead, stepsPerBit: number): boolean {
    const bits = Math.max(...lengthsOf(steps, this.evidence.length));
    return this.budget.spend(bits > MOST_BITS ? Infinity : stepsPerBit * bits);
  }

  /** Scores a device that is new to the pool, and keeps it if it beats chance. */
  consider({ source, steps }: Device): SequenceHypothesis | undefined {
    const origin = source && [referenceOf(source), source.shift, source.step?.fault.name];
    const key = `${origin} ${keyOf(steps)}`;
    if (this.tried.has(key) || !this.affords(steps, 1 + steps.length)) return undefined;
    this.tried.add(key);
    const hypothesis = weigh({ source, steps }, this.evidence);
    // With no source, the fault's own search vouches for it: a constant line is cheap by chance too.
    if (source && !hypothesis.beatsChance) return undefined;
    this.kept.splice(
      this.kept.findLastIndex(({ score }) => score <= hypothesis.score) + 1,
      0,
      hypothesis,
    );
    return hypothesis;
  }

  /** Steps that leave fewer bits explain part of a capture, whatever those bits are. */
  considerSourceless(steps: Lead, undone?: Trace): void {
    const { asked, captured, words, length } = this.evidence;
    // Undoing a scrambler turns any register's output into zeros, which says nothing.
    if (steps.some((step) => step === asked || step.fault === selfSynchronizing)) return;
    const trace = undone ?? undo(steps, captured);
    const bitsBeneath = trace.length - countUnknown(trace);
    if (steps.length === 0 || bitsBeneath > MOST_BITS_BENEATH * length) return;
    const hypothesis = weigh({ steps }, this.evidence, trace);
    const score =
      hypothesis.score + Math.min(bitsBeneath, bitsUnexplained(wordsOf(trace), 0, trace.length));
    if (score >= (this.sourceless?.score ?? Infinity)) return;
    // Long runs are cheap with no fault too, so halving the capture is also enough.
    const beatsChance =
      score + BEYOND_CHANCE <= bitsUnexplained(words, 0, length) || score < length / 2;
    this.sourceless = { ...hypothesis, score, bitsBeneath, beatsChance };
  }
}

export function keyOf(steps: readonly Step[]): string {
  return steps.map(({ fault, parameters }) => fault.name + JSON.stringify(parameters)).join();
}
