// The search for hypotheses. It widens in rounds, and stops at the first that explains the capture.

import { lfsr } from '../../families/sequences/lfsr.ts';
import { BEYOND_CHANCE, bitsSaved, bitsUnexplained } from '../../math/description-length.ts';
import { degree } from '../../math/polynomial.ts';
import type { Budget } from '../budget.ts';
import { bitOrder } from '../faults/sequence/bit-order.ts';
import { inverted } from '../faults/sequence/inverted.ts';
import { otherParameters } from '../faults/sequence/other-parameters.ts';

import { sequenceFaults } from '../faults/sequence/registry.ts';
import { reversed } from '../faults/sequence/reversed.ts';
import { selfSynchronizing } from '../faults/sequence/self-synchronizing.ts';
import { type Context, type Lead, type Origin, type Step, stepOf } from './fault.ts';
import {
  type Device,
  type Evidence,
  lengthsOf,
  modelOf,
  type SequenceHypothesis,
  undo,
  weigh,
} from './hypothesis.ts';
import { Locator, ownPolynomials } from './locate.ts';
import { Naming, namedPolynomials } from './naming.ts';
import { WINDOW, withoutShortPeriods } from './recurrence.ts';
import { bitsOfSource, periodOf, referenceOf, registerOf } from './source.ts';
import { Target } from './target.ts';
import { isTiming, retimed } from './timing.ts';
import {
  countUnknown,
  errorsBetween,
  knownPositions,
  type Trace,
  UNKNOWN,
  wordsOf,
} from './trace.ts';

/** Faults are sought in this many bits at the start, and only the best are held against the rest. */
const HEAD = 4096;
const FINALISTS = 6;
const FINALIST_SLACK = 48;
/** How many hypotheses of each round are searched for a further fault. */
const REFINED = 4;
/** The most faults in a hypothesis, besides those of its source and its timing. */
const MOST_FAULTS = 3;
/** A hypothesis ends the search if it has few errors, and faults no dearer than two usual ones. */
const FEW_ERRORS = 0.03;
const USUAL_COST = 48;
/** No search could find a cheaper hypothesis than one that costs this little. */
const PLAIN_COST = 5;
/** Past this degree a family's own guess needs fewer bits than decoding does. */
const LONG_REGISTER = 32;
/** Tracking costs about this many steps a bit. */
const TRACKING_STEPS = 4;
/** So many bits in a row show that a sequence is there. */
const PART = 48;

export interface Findings {
  readonly hypotheses: SequenceHypothesis[];
  /** The best of those that state faults, but take the bits beneath them as they come. */
  readonly sourceless?: SequenceHypothesis & { readonly bitsBeneath: number };
}

/** Every hypothesis about a capture that beats chance, best first. */
export function searchCapture(facts: Omit<Evidence, 'words' | 'length'>, budget: Budget): Findings {
  const { meant, captured } = facts;
  const variants = sequenceFaults.flatMap((fault) =>
    (meant ? (fault.searchSources?.(meant) ?? []) : []).map(({ parameters, source }) => ({
      ...source,
      step: { fault, parameters },
    })),
  );
  const origins = meant ? [meant, ...variants] : [];
  const locator = new Locator(origins, new Naming(origins, captured.length));
  const searchOf = (bits: Trace, expected: number) => {
    const evidence = { ...facts, expected, captured: bits, length: bits.length };
    return new Search({ ...evidence, words: wordsOf(bits) }, origins, locator, budget);
  };
  if (captured.length <= HEAD) return searchOf(captured, facts.expected).start().findings();
  const head = searchOf(captured.subarray(0, HEAD), HEAD).start();
  return searchOf(captured, facts.expected).resume(head).findings();
}

class Search {
  private readonly evidence: Evidence;
  private readonly origins: readonly Origin[];
  private readonly locator: Locator;
  private readonly budget: Budget;
  private target = new Target([], []);
  /** Whether the target is any sequence at all, and not only the meant one. */
  private isOpen = false;
  private readonly found = new Map<string, SequenceHypothesis | undefined>();
  private readonly visited = new Set<string>();
  private readonly refined = new Set<SequenceHypothesis>();
  private sourceless: Findings['sourceless'];

  constructor(evidence: Evidence, origins: readonly Origin[], locator: Locator, budget: Budget) {
    this.evidence = evidence;
    this.origins = origins;
    this.locator = locator;
    this.budget = budget;
  }

  /** Searches a short capture, or the head of a long one. */
  start(): this {
    const { meant } = this.evidence;
    this.tryAlone();
    if (meant) this.place(meant, [], this.evidence.captured);
    for (const isOpen of meant ? [false, true] : [true]) {
      this.refine();
      if (this.isSettled() && (isOpen || this.ranked()[0].cost <= PLAIN_COST)) break;
      this.aim(isOpen);
      this.explore([], 0, false);
      this.refine();
      if (!this.isSettled()) this.askFamilies([]);
      // The meant sequence may start late, or slip too often for any window to hold it.
      if (meant && !isOpen && !this.isSettled())
        this.retime({ source: meant, steps: this.asked() });
      if (!meant) this.explore([stepOf(bitOrder, { wordBits: 8 })], 0, false);
      if (this.isNamed()) this.exploreMimics();
      else this.explore([], this.isSettled() ? 1 : 2, false);
      this.refine();
      if (this.isSettled()) break;
      if (this.sourceless) this.askFamilies(this.sourceless.steps);
      if (this.sourceless && meant && !isOpen)
        this.retime({ source: meant, steps: this.sourceless.steps });
      for (const fault of sequenceFaults) {
        // Beneath a guessed fault, a second is sought only in the meant sequence or in packed bytes.
        for (const parameters of fault.usual ?? []) {
          this.explore(
            [{ fault, parameters }],
            !isOpen || (!meant && parameters.wordBits === 8) ? 1 : 0,
            false,
          );
        }
      }
      this.refine();
      if (this.isSettled() || (isOpen && meant)) break;
      if (meant) this.tryLikely(meant);
      this.refine();
      if (this.isSettled()) break;
      this.explore([], 2, true);
      this.refine();
    }
    return this;
  }

  /** Holds the best hypotheses about the head against the whole capture, and mends them. */
  resume(head: Search): this {
    const { meant, captured } = this.evidence;
    ({ target: this.target, isOpen: this.isOpen } = head);
    const ranked = head.ranked();
    const finalists = ranked
      .filter(({ score }) => score <= ranked[0].score + FINALIST_SLACK)
      .slice(0, FINALISTS);
    for (const { source, steps } of finalists) {
      const spans = steps.some(({ fault }) => fault.spansCapture);
      if (spans)
        this.explore(
          steps.filter((step) => !isTiming(step)),
          0,
          false,
        );
      this.consider({ source, steps });
    }
    if (head.sourceless) this.trySourceless(head.sourceless.steps);
    const [best] = this.ranked();
    const headRate = ranked[0] ? ranked[0].mismatches / ranked[0].compared : 0;
    const isAsHead = best && best.mismatches <= 1.5 * headRate * best.compared + 2;
    if (this.isSettled() && isAsHead && best.compared > captured.length - HEAD) return this;

    for (const fault of sequenceFaults.filter(({ spansCapture }) => spansCapture)) {
      const leads = fault.searchCapture?.(captured, this.target, false) ?? [];
      for (const lead of leads) this.explore(lead, 0, false);
    }
    // What fits the head may not beat chance on the whole until its slips are found.
    if (this.ranked()[0]?.mismatches !== 0 || !this.isSettled()) {
      for (const finalist of finalists.slice(0, 2)) this.retime(finalist);
    }
    this.refine(false);
    if (meant && !this.isSettled()) this.retime({ source: meant, steps: this.asked() });
    return this;
  }

  findings(): Findings {
    return { hypotheses: this.ranked(), sourceless: this.sourceless };
  }

  private ranked(): SequenceHypothesis[] {
    return [...this.found.values()].flatMap((each) => each ?? []).sort((a, b) => a.score - b.score);
  }

  private asked(): Step[] {
    return this.evidence.asked ? [this.evidence.asked] : [];
  }

  private isSettled(): boolean {
    const [best] = this.ranked();
    if (!best || best.unexplained > best.compared / 4) return false;
    if (!best.source && best.mismatches > 0 && !this.isOpen) return false;
    const forStart = best.source ? Math.log2(periodOf(best.source) ?? 2 ** 32) : 0;
    const isPlain = best.cost <= USUAL_COST + forStart || best.steps.every(isTiming);
    return isPlain && best.mismatches <= FEW_ERRORS * best.compared;
  }

  /** Whether the search is settled, by a sequence with a name. A fault may pass for slips or a bare polynomial. */
  private isNamed(): boolean {
    const [best] = this.ranked();
    if (!this.isSettled() || !best.source || best.steps.some(({ fault }) => fault !== inverted))
      return false;
    return best.source.family !== lfsr || best.source.step?.fault !== otherParameters;
  }

  /** Some faults turn a sequence into another start of it, or into another sequence with a name. */
  private exploreMimics(): void {
    for (const fault of sequenceFaults.filter(({ mimicsSource }) => mimicsSource)) {
      const leads = this.evidence.meant
        ? fault.searchCapture?.(this.evidence.captured, this.target, false)
        : [];
      for (const lead of leads ?? []) this.explore(lead, 0, false);
    }
  }

  /** Aims at the meant sequence and what faults make of it, or at every sequence. */
  private aim(isOpen: boolean): void {
    const { evidence, origins } = this;
    const polynomials = origins.flatMap((origin) => registerOf(origin)?.polynomial ?? []);
    if (isOpen) {
      const own = ownPolynomials(evidence.captured).slice(0, 2).map(withoutShortPeriods);
      polynomials.push(
        ...namedPolynomials().map(({ polynomial }) => polynomial),
        ...own.filter((polynomial) => degree(polynomial) > 2),
      );
    }
    const asAsked = (bits: Trace) =>
      modelOf(bits, this.asked(), { ...evidence, length: bits.length });
    this.target = new Target(polynomials, origins, asAsked);
    this.isOpen = isOpen;
    this.visited.clear();
  }

  /** Undoes some steps and looks for the sequence, and then for `depth` more faults beneath them. */
  private explore(steps: Lead, depth: number, isThorough: boolean): void {
    const key = keyOf(steps);
    const isNew = !this.visited.has(key);
    const asDeep = `${key} ${depth} ${isThorough}`;
    if ((!isNew && depth === 0) || this.visited.has(asDeep)) return;
    this.visited.add(asDeep);
    const [needed] = lengthsOf(steps, this.evidence.length);
    if (!this.budget.spend(needed * Math.max(1, steps.length))) return;
    const trace = undo(steps, this.evidence.captured);
    if (isNew) {
      this.visited.add(key);
      for (const source of this.locator.locate(
        trace,
        this.target,
        this.isOpen,
        steps.length === 0,
      )) {
        this.place(source, steps, trace);
      }
      const { meant } = this.evidence;
      if (meant && steps.length > 0 && !this.isOpen) this.place(meant, steps, trace);
      this.trySourceless(steps, trace);
    }
    if (depth === 0 || steps.length >= MOST_FAULTS) return;

    const { asked } = this.evidence;
    if (asked && !steps.includes(asked)) this.explore([asked, ...steps], 0, false);
    const head = trace.subarray(0, HEAD);
    for (const fault of sequenceFaults) {
      if (!fault.search && steps.some((step) => step.fault === fault)) continue;
      for (const lead of fault.searchCapture?.(head, this.target, isThorough) ?? []) {
        this.explore([...lead, ...steps], depth - 1, false);
      }
    }
  }

  /** Considers a source beneath some steps, in the polarity that fits the trace better. */
  private place(source: Origin, steps: Lead, trace: Trace): void {
    // Read backwards, the reciprocal polynomial is the meant one again.
    if (
      source.step?.fault.searchSources &&
      source.shift !== 0 &&
      steps.some(({ fault }) => fault === reversed)
    )
      return;
    const positions = knownPositions(trace, 4 * WINDOW);
    const bits = bitsOfSource(source, (positions.at(-1) ?? 0) + 1);
    const { asked } = this.evidence;
    const restarts = steps.some(({ fault }) => fault === asked?.fault);
    const shown = restarts
      ? bits
      : modelOf(bits, this.asked(), { ...this.evidence, length: bits.length });
    for (const first of asked && !restarts ? [[asked], []] : [[]]) {
      const errors = errorsBetween(first.length > 0 ? shown : bits, trace);
      const flip = 2 * errors > positions.length ? [stepOf(inverted, {})] : [];
      const device = { source, steps: [...first, ...flip, ...steps] };
      const isNear = Math.abs(positions.length - 2 * errors) > 2 * Math.sqrt(positions.length);
      const hypothesis =
        isNear || source !== this.evidence.meant ? this.consider(device) : undefined;
      // A sequence that fits only in part may have slipped, or ended.
      const isLost = Math.min(errors, positions.length - errors) > positions.length / 8;
      if (
        isLost &&
        steps.length < 2 &&
        (!hypothesis?.beatsChance || steps.length === 1) &&
        fitsInPart(bits, trace)
      )
        this.retime(device);
      // A payload hides the sequence wholly, so the meant one is searched even if it does not fit.
      if (source === this.evidence.meant && errors % positions.length > positions.length / 8) {
        this.addFaults(
          { source, steps: [...first, ...steps] },
          sequenceFaults.filter((each) => each.hidesSequence),
        );
      }
    }
  }

  private consider(device: Device): SequenceHypothesis | undefined {
    const { source, steps } = device;
    const key = `${source ? `${referenceOf(source)} ${source.shift} ${source.step?.fault.name}` : ''} ${keyOf(steps)}`;
    if (this.found.has(key)) return this.found.get(key);
    const [needed] = lengthsOf(steps, this.evidence.length);
    if (!this.budget.spend(needed * (1 + steps.length))) return undefined;
    const hypothesis = weigh(device, this.evidence);
    this.found.set(key, hypothesis.beatsChance ? hypothesis : undefined);
    return hypothesis;
  }

  /** A second fault can wipe out the marks by which a first is found, so likely first ones are assumed. */
  private tryLikely(meant: Origin): void {
    const captured = this.evidence.captured.subarray(0, 2 * WINDOW);
    const { length } = captured;
    const starts = sequenceFaults.flatMap((fault) =>
      (fault.likely ?? []).map((parameters) => {
        const device = { source: meant, steps: [...this.asked(), { fault, parameters }] };
        const bits = bitsOfSource(meant, lengthsOf(device.steps, length)[0]);
        const model = modelOf(bits, device.steps, { ...this.evidence, length });
        const isNear = errorsBetween(model, captured) < 0.3 * length;
        this.addFaults(
          device,
          sequenceFaults.filter(({ hidesSequence }) => isNear || hidesSequence),
        );
        if (fitsInPart(model, captured)) this.retime(device);
        return model;
      }),
    );
    this.target.accept(starts);
    for (const fault of sequenceFaults.filter(({ usual }) => usual)) {
      for (const lead of fault.searchCapture?.(this.evidence.captured, this.target, false) ?? [])
        this.explore(lead, 1, false);
    }
    this.target.accept([]);
  }

  private tryAlone(): void {
    for (const fault of this.evidence.meant ? sequenceFaults : []) {
      for (const parameters of fault.searchAlone?.(this.evidence) ?? []) {
        const hypothesis = weigh({ steps: [{ fault, parameters }] }, this.evidence);
        // The fault's own search vouches for it: a constant line is cheap with no fault too.
        this.found.set(` ${keyOf(hypothesis.steps)}`, hypothesis);
      }
    }
  }

  /** Steps that leave fewer bits explain part of a capture, whatever those bits are. */
  private trySourceless(steps: Lead, undone?: Trace): void {
    // Undoing a scrambler turns any register's output into zeros, which says nothing.
    const isUnfit = (step: Step) =>
      step === this.evidence.asked || step.fault === selfSynchronizing;
    if (steps.length === 0 || steps.some(isUnfit)) return;
    const trace = undone ?? undo(steps, this.evidence.captured);
    const bitsBeneath = trace.reduce((sum, bit) => sum + Number(bit !== UNKNOWN), 0);
    if (bitsBeneath > 0.8 * this.evidence.length) return;
    const { words, length } = this.evidence;
    const hypothesis = weigh({ steps }, this.evidence, trace);
    const forBits = Math.min(bitsBeneath, bitsUnexplained(wordsOf(trace), 0, trace.length));
    const score = hypothesis.score + forBits;
    if (score < (this.sourceless?.score ?? Infinity)) {
      const beatsChance = score + BEYOND_CHANCE <= bitsUnexplained(words, 0, length);
      this.sourceless = {
        ...hypothesis,
        score,
        bitsBeneath,
        beatsChance: beatsChance || score < length / 2,
      };
    }
  }

  /** A family that knows part of its register finds the rest in fewer bits, and through more errors. */
  private askFamilies(steps: Lead): void {
    const { meant, captured } = this.evidence;
    const long = namedPolynomials().filter(({ polynomial }) => degree(polynomial) > LONG_REGISTER);
    const families = this.isOpen ? long.map(({ family }) => family) : meant ? [meant.family] : [];

    const trace = undo(steps, captured);
    const bits = trace.subarray(0, 8 * WINDOW).map((bit) => bit & 1);
    for (const family of new Set(families)) {
      for (const polarity of [bits, bits.map((bit) => bit ^ 1)]) {
        for (const source of this.locator.naming.guesses(family, polarity)) {
          this.place(source, steps, trace);
        }
      }
    }
  }

  /** Searches the errors of the best hypotheses for further faults, while that finds any. */
  private refine(withTiming = true): void {
    for (let round = 0; round < MOST_FAULTS; round++) {
      const ranked = this.ranked();
      const isDone = ranked[0]?.mismatches === 0 && ranked[0].cost <= USUAL_COST;
      const kinds = ranked.map(({ steps }) => steps.map(({ fault }) => fault.name).join());
      const open = ranked
        .filter((_, i) => kinds.indexOf(kinds[i]) === i || i === 1)
        .slice(0, isDone ? 1 : REFINED)
        .filter((each) => each.source && !this.refined.has(each));
      for (const hypothesis of open) {
        this.refined.add(hypothesis);
        this.dropSteps(hypothesis);
        if (hypothesis.mismatches === 0) continue;
        if (withTiming) this.retime(hypothesis);
        this.addFaults(hypothesis, sequenceFaults);
      }
      if (open.length === 0) return;
    }
  }

  /** A fault that was found later may do the work of one that was found first. */
  private dropSteps({ source, steps }: Device): void {
    for (const step of steps.length > 1 ? steps : []) {
      if (step.fault.search)
        this.consider({ source, steps: steps.filter((each) => each !== step) });
    }
  }

  /** Looks for one more fault after a device's steps, and before them. */
  private addFaults({ source, steps }: Device, faults: typeof sequenceFaults): void {
    const moves = steps.filter((step) => !isTiming(step) && step !== this.evidence.asked);
    if (!source || moves.length >= MOST_FAULTS) return;
    const captured = this.evidence.captured.subarray(0, HEAD);
    const spans = steps.some(({ fault }) => fault.spansCapture);
    if (spans && captured.length < this.evidence.length) return;
    for (const at of new Set([steps.length, steps.length - moves.length])) {
      const [before, after] = [steps.slice(0, at), steps.slice(at)];
      const undone = undo(after, captured).subarray(0, HEAD);
      const context: Context = { ...this.evidence, captured: undone, length: undone.length };
      const bits = bitsOfSource(source, lengthsOf(before, undone.length)[0]);
      const right = modelOf(bits, before, context);
      for (const fault of faults) {
        for (const parameters of fault.search?.(right, context) ?? []) {
          this.consider({ source, steps: [...before, { fault, parameters }, ...after] });
        }
      }
    }
  }

  private retime({ source, steps }: Device): void {
    const [needed] = lengthsOf(steps, this.evidence.length);
    if (!source || !this.budget.spend(TRACKING_STEPS * needed)) return;
    for (const device of retimed(source, steps, this.evidence)) {
      const hypothesis = this.consider(device);
      if (!device.source || device.source.shift === source.shift || !hypothesis?.beatsChance)
        continue;
      // From another start, the same bits may have another name.
      const bits = bitsOfSource(device.source, WINDOW);
      for (const name of bits.includes(UNKNOWN) ? [] : this.locator.naming.namesOf(bits)) {
        if (errorsBetween(bitsOfSource(name, WINDOW), bits) === 0) {
          this.consider({ source: name, steps: device.steps });
        }
      }
    }
  }
}

/** Whether some bits, or their inverse, agree with the start or the end of a trace. */
function fitsInPart(bits: Trace, trace: Trace): boolean {
  const size = Math.min(PART, Math.floor(bits.length / 2));
  return [0, bits.length - size].some((start) => {
    const part = trace.subarray(start, start + size);
    return (
      bitsSaved(size - countUnknown(part), errorsBetween(bits.subarray(start), part)) > 0.5 * size
    );
  });
}

function keyOf(steps: readonly Step[]): string {
  return steps.map(({ fault, parameters }) => fault.name + JSON.stringify(parameters)).join();
}
