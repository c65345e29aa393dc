import { scatteredPositions } from '../../math/voting.ts';
import { rotated } from '../faults/table/rotated.ts';
import { shifted } from '../faults/table/shifted.ts';
import { BITS_PER_FAULT, scoreOf } from '../score.ts';
import type { TableCapture } from './capture.ts';
import { type Entries, listEntries } from './entries.ts';
import { Evidence, type Inquiry } from './evidence.ts';
import {
  faultStep,
  faultsOf,
  meantSteps,
  outputOf,
  type Step,
  type TableHypothesis,
  weigh,
} from './hypothesis.ts';
import { PARTS, type Part, type TableFault } from './table-fault.ts';

/** A hypothesis that has had a quick look, at a few positions. */
interface Trial {
  readonly steps: readonly Step[];
  readonly output: Entries;
  /** The cost of its faults. */
  readonly bits: number;
  /** The share of the capture that it leaves unexplained: 1 if it does no better than chance. */
  readonly misses: number;
  /** The share of its parent's mismatches that it leaves. */
  readonly unmended: number;
  /** Whether a search proposed it, so that it may be right although a second fault hides that. */
  readonly isProposed: boolean;
  weighed?: TableHypothesis;
}

/** Which of the faults' searches a round runs. */
type Searches = readonly ('quick' | 'slow' | 'scan')[];

const MOST_FAULTS = 4;
/**
 * The share of chance's mismatches that may remain, by the number of faults with parameters. Enough
 * faults fit part of any orderly table, so each one more must leave less.
 */
const MOST_WRONG = [0.22, 0.22, 0.06, 0.02, -1];

const PROBES = 128;
/** How many trials of each round are held against the whole capture, and how many get a next fault. */
const MOST_WEIGHED = 12;
const MOST_WEIGHED_IF_LONG = 4;
const LONG_CAPTURE = 100_000;
const MOST_EXTENDED = 4;
/** A trial that scores this much worse than the best is another story, and no near miss. */
const RIVAL_BITS = 64;
const STEPS_PER_SEARCH = 200;
const STEPS_PER_TRIAL = 100;

/**
 * Finds the hypotheses that fit a capture. Each round adds one fault to those that look best, and
 * to those that a search proposed without proof, such as the inverse.
 */
export function searchHypotheses(
  inquiry: Inquiry,
  faults: readonly TableFault[],
): TableHypothesis[] {
  return new Search(inquiry, faults).run();
}

/** Whether a hypothesis gets so much right that what is left can pass for stray errors. */
export function explainsMost(
  { faults, wrong, predicted, open, missing }: TableHypothesis,
  { chance, input, values }: TableCapture,
): boolean {
  const fitted = Math.max(faults.filter(({ cost }) => cost > 0).length, Math.min(faults.length, 2));
  const share = faults.length === 0 && missing === 0 ? 0.5 : MOST_WRONG[fitted];
  // A memory holds garbage until it is filled, but a table has little reason to.
  const mostOpen = input ? 0.7 * values.length : Math.max(32, 0.2 * values.length);
  return predicted > 0 && open <= mostOpen && wrong <= predicted * (1 - chance) * share;
}

class Search {
  private readonly inquiry: Inquiry;
  private readonly faults: readonly TableFault[];
  private readonly probes: readonly number[];
  private readonly tried = new Set<string>();
  private readonly weighed: TableHypothesis[] = [];
  private best?: TableHypothesis;

  constructor(inquiry: Inquiry, faults: readonly TableFault[]) {
    [this.inquiry, this.faults] = [inquiry, faults];
    const { values, hasGaps } = inquiry.capture;
    this.probes = scatteredPositions(values.length, hasGaps ? 4 * PROBES : PROBES)
      .filter((i) => !(hasGaps && Number.isNaN(values[i])))
      .slice(0, PROBES);
  }

  run(): TableHypothesis[] {
    const root = this.trialOf(meantSteps(this.inquiry), true);
    this.weigh(root);
    // The slow searches come second, since they stop early once a cheap fault is known to fit.
    const parents = this.grow([root], ['quick']).sort((a, b) => a.bits - b.bits);
    this.grow(this.round(parents, ['slow', 'scan']), ['quick', 'scan']);
    this.wrapDelay();
    this.dropNeedlessFaults();
    this.renameBest();
    return this.weighed;
  }

  /** Adds faults round by round. Gives every trial that was extended. */
  private grow(first: readonly Trial[], searches: Searches): Trial[] {
    const all: Trial[] = [];
    for (let parents = first; parents.length > 0; parents = this.round(parents, searches))
      all.push(...parents);
    return all;
  }

  /** Adds one fault to each parent, and gives the results that are worth a further one. */
  private round(parents: readonly Trial[], searches: Searches): Trial[] {
    // What the likelier parents lead to may spare the work on the others.
    const children = [false, true]
      .flatMap((isLongShot) => {
        const group = parents.filter((parent) => isSpeculative(parent) === isLongShot);
        const trials = group.flatMap((parent) => this.extend(parent, searches)).sort(byPromise);
        this.weighBest(trials);
        return trials;
      })
      .sort(byPromise);
    const count = ({ steps }: Trial) => faultsOf(steps).length;
    const fitting = children
      .filter(({ misses, unmended }) => misses < 1 && unmended < 1)
      .slice(0, MOST_EXTENDED);
    const unproven = children.filter(
      (each) => each.isProposed && (count(each) === 1 || each.bits <= 2 * BITS_PER_FAULT),
    );
    return [...new Set([...fitting, ...unproven])].filter((each) => count(each) < MOST_FAULTS);
  }

  /** The parent with one more fault, in each place among its steps where that fault can sit. */
  private extend(parent: Trial, searches: Searches): Trial[] {
    const { capture, meant, budget } = this.inquiry;
    const { steps, bits, misses } = parent;
    const spareBits = this.spareBitsAfter(parent);
    if ((spareBits < 0 && bits > 0) || steps.some(({ found }) => found?.fault.hidesOthers))
      return [];
    const mayScan =
      searches.includes('scan') &&
      capture.input &&
      spareBits > 4 &&
      (misses < 1 || bits <= 2 * BITS_PER_FAULT);
    const isSearched = ({ isSlow }: TableFault) => searches.includes(isSlow ? 'slow' : 'quick');
    const faults = this.faults.filter((fault) => isSearched(fault) || (mayScan && fault.scan));
    const assumed = {
      isFirst: bits === 0,
      isClose: misses < 0.25,
      spareBits,
      assumedBits: bits,
      isSpeculative: isSpeculative(parent),
    };
    const rights = [meant.table];
    for (const step of steps) rights.push(step.model(rights[rights.length - 1]));

    const children: Trial[] = [];
    let seen = listEntries(capture.values, parent.output.range);
    let isData = Boolean(capture.input);
    for (let place = steps.length; place >= 0; place--) {
      const right = rights[place];
      if (place < steps.length) {
        // The inverse of a capture is the one thing here that is made in full.
        const isInverted = ['direction', 'inverse'].includes(steps[place].part);
        if (isInverted && !budget.spend(2 * right.length)) break;
        seen = steps[place].undo(seen, right);
        isData &&= steps[place].part !== 'memory';
      }
      const here = this.faultsAt(steps, place, faults);
      if (here.length === 0 || !budget.spend(STEPS_PER_SEARCH * here.length)) continue;
      const evidence = new Evidence(this.inquiry, { isData, ...assumed }, right, seen);
      const isScanned = mayScan && !isData && evidence.knownShare < 0.6;
      for (const { fault, part } of here) {
        const proposed = isSearched(fault) ? [...fault.search(right, evidence)] : [];
        const scanned = isScanned ? this.scan(fault, right, evidence, steps.slice(place)) : [];
        for (const [nth, each] of [...proposed, ...scanned].entries()) {
          const parameters = part === fault.part ? each : { ...each, on: 'data' };
          const longer = steps.toSpliced(place, 0, faultStep(fault, part, parameters, evidence));
          if (!this.isNew(longer) || !budget.spend(STEPS_PER_TRIAL)) continue;
          children.push(this.trialOf(longer, nth < proposed.length, parent));
        }
      }
    }
    return children;
  }

  /** Tries each of a fault's parameters on a few values, for data that hides the addresses. */
  private scan(fault: TableFault, right: Entries, evidence: Evidence, later: readonly Step[]) {
    const all = [...(fault.scan?.(right, evidence) ?? [])];
    if (!this.inquiry.budget.spend(STEPS_PER_TRIAL * all.length)) return [];
    return all.filter(
      (each) => this.missesOf(outputOf(later, fault.model(right, each, evidence))) < 1,
    );
  }

  /** The faults that can sit before `steps[place]`, each with the part that it is in there. */
  private faultsAt(steps: readonly Step[], place: number, faults: readonly TableFault[]) {
    const first = PARTS.indexOf(steps[place - 1]?.part ?? 'table');
    const last = PARTS.indexOf(steps[place]?.part ?? 'timing');
    const parts = PARTS.slice(first, last + 1);
    const isTaken = (fault: TableFault) =>
      steps.some(
        ({ found, part }) =>
          (found?.fault === fault && !fault.canRecur) ||
          (found && fault.hidesOthers) ||
          (part === 'table' && fault.part === part),
      );
    const hasOwnData = !this.inquiry.capture.isAddresses && parts.includes('data');
    return faults.flatMap((fault): { fault: TableFault; part: Part }[] => {
      if (isTaken(fault)) return [];
      if (parts.includes(fault.part)) return [{ fault, part: fault.part }];
      return fault.part === 'word' && hasOwnData ? [{ fault, part: 'data' }] : [];
    });
  }

  /** What one more fault may cost, if the result is to beat the best hypothesis so far. */
  private spareBitsAfter(trial: Trial): number {
    const { best } = this;
    const { bits, weighed } = trial;
    if (!best) return Number.POSITIVE_INFINITY;
    if (weighed?.mismatches === 0) return -1;
    const isSettled = best.wrong <= 8 + best.predicted / 100 && best.saving > 8 * best.score;
    const isRival = !weighed || weighed.score > best.score + RIVAL_BITS;
    if (!isSettled || !isRival) return best.score - bits - BITS_PER_FAULT;
    // Stray errors cost every hypothesis alike, so a rival must have cheaper faults.
    return isSpeculative(trial) ? -1 : scoreOf(best.faults, 0) - bits - BITS_PER_FAULT;
  }

  private isNew(steps: readonly Step[]): boolean {
    const key = steps.map((step) => step.key).join();
    return !this.tried.has(key) && Boolean(this.tried.add(key));
  }

  private trialOf(steps: readonly Step[], isProposed: boolean, parent?: Trial): Trial {
    const { values } = this.inquiry.capture;
    const output = outputOf(steps, this.inquiry.meant.table);
    const misses = this.missesOf(output);
    // A fault may touch too few values for the probes to see, so try those that were wrong.
    const before = (misses < 1 && parent?.weighed?.wrongAt) || [];
    const left = before.filter((i) => !Number.isNaN(output.at(i)) && output.at(i) !== values[i]);
    const isLonger = parent && output.length !== parent.output.length;
    const unmended = before.length === 0 || isLonger ? 0 : left.length / before.length;
    return { steps, output, bits: scoreOf(faultsOf(steps), 0), misses, unmended, isProposed };
  }

  private missesOf({ at }: Entries): number {
    const { values, chance } = this.inquiry.capture;
    const hopeless = (1 - chance) * (chance < 0.1 ? 0.85 : 0.65);
    let [predicted, wrong, unpredicted] = [0, 0, 0];
    for (const i of this.probes) {
      const value = at(i);
      if (Number.isNaN(value)) {
        if (!Object.is(values[i], values[i - 1])) unpredicted++;
        continue;
      }
      predicted++;
      if (value !== values[i] && ++wrong > 3 + hopeless * predicted) return 1;
    }
    if (predicted === 0 || wrong > hopeless * predicted) return 1;
    return (0.99 * (wrong / (1 - chance) + unpredicted / 2)) / this.probes.length;
  }

  /** Weighs the first of some sorted trials. */
  private weighBest(trials: readonly Trial[]): void {
    const { length } = this.inquiry.capture.values;
    const promising = trials
      .filter(
        ({ misses, unmended }) => misses < 1 && misses <= trials[0].misses + 0.1 && unmended < 1,
      )
      .filter(
        ({ misses }) =>
          !this.best ||
          misses <= 0.1 + (2 * this.best.score) / (length * this.inquiry.capture.valueBits),
      )
      .slice(0, length > LONG_CAPTURE ? MOST_WEIGHED_IF_LONG : MOST_WEIGHED);
    for (const trial of promising) {
      if (this.inquiry.budget.spend(length * trial.steps.length)) this.weigh(trial);
    }
  }

  private weigh(trial: Trial): void {
    const { capture } = this.inquiry;
    const hypothesis = weigh(trial.steps, trial.output, capture);
    trial.weighed = hypothesis;
    this.weighed.push(hypothesis);
    const isBest = !this.best || hypothesis.score < this.best.score;
    if (isBest && hypothesis.saving > 0 && explainsMost(hypothesis, capture))
      this.best = hypothesis;
  }

  /** A second fault can hide a rotation from its own search, which leaves it to pass for a delay. */
  private wrapDelay(): void {
    const steps = this.best?.steps ?? [];
    const delay = steps.find(({ found }) => found?.fault === shifted);
    if (!delay?.found || !this.faults.includes(rotated)) return;
    const { parameters, evidence } = delay.found;
    const by = -Number(parameters.delay);
    const others = steps.filter((step) => step !== delay);
    const place = others.findIndex(({ part }) => PARTS.indexOf(part) > PARTS.indexOf('order'));
    const rotation = faultStep(rotated, 'order', { side: 'output', by }, evidence);
    const wrapped = others.toSpliced(place, 0, rotation);
    if (this.isNew(wrapped)) this.weighBest([this.trialOf(wrapped, false)]);
  }

  /** A fault that was assumed on the way to another may turn out to add nothing. */
  private dropNeedlessFaults(): void {
    const steps = this.best?.steps ?? [];
    const shorter = steps.flatMap((step, i) => (step.found ? [steps.toSpliced(i, 1)] : []));
    if (shorter.length < 2) return;
    const trials = shorter
      .filter((each) => this.isNew(each))
      .map((each) => this.trialOf(each, false));
    this.weighBest(trials.filter(({ misses }) => misses < 0.25).sort(byPromise));
  }

  /**
   * A reordered table may be the family's own with other parameters, as a rotated CSSI table is
   * another seed. That is worth saying too, since it has a link.
   */
  private renameBest(): void {
    const { best, inquiry } = this;
    const parts = best?.steps.map(({ part }) => part) ?? [];
    if (!best || !parts.includes('order') || parts.includes('table') || parts.includes('groups'))
      return;
    const { table } = inquiry.meant;
    const reordered = outputOf(best.steps.slice(0, parts.lastIndexOf('order') + 1), table);
    const seen = best.steps
      .slice(0, parts.indexOf('order'))
      .reduceRight((entries, step) => step.undo(entries, table), reordered);
    const situation = {
      isFirst: true,
      isClose: false,
      isData: false,
      spareBits: 0,
      assumedBits: 0,
      isSpeculative: true,
    };
    const evidence = new Evidence(inquiry, situation, table, seen);
    const others = best.steps.filter(({ part }) => part !== 'order');
    const trials = this.faults
      .filter(({ isSlow }) => isSlow)
      .flatMap((fault) =>
        [...fault.search(table, evidence)].map((each) => [
          faultStep(fault, 'table', each, evidence),
          ...others,
        ]),
      )
      .filter((each) => this.isNew(each))
      .map((each) => this.trialOf(each, false));
    this.weighBest(trials.sort(byPromise));
  }
}

function byPromise(a: Trial, b: Trial): number {
  return a.misses - b.misses || a.unmended - b.unmended || a.bits - b.bits;
}

function isSpeculative({ misses, steps }: Trial): boolean {
  return misses === 1 && steps.some(({ found }) => found?.fault.isSpeculative);
}
