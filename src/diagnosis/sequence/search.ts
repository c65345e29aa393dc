// The search for hypotheses. It widens in rounds, and stops at the first that explains the capture.
import { lfsr } from '../../families/sequences/lfsr.ts';
import { degree } from '../../math/polynomial.ts';
import type { Budget } from '../budget.ts';
import { bitOrder } from '../faults/sequence/bit-order.ts';
import { inverted } from '../faults/sequence/inverted.ts';
import { otherParameters } from '../faults/sequence/other-parameters.ts';
import { sequenceFaults } from '../faults/sequence/registry.ts';
import { burstIn } from './errors.ts';
import { type Lead, type Origin, type SequenceFault, stepOf } from './fault.ts';
import { type Facts, modelOf, undo } from './hypothesis.ts';
import { Locator, ownPolynomials } from './locate.ts';
import { Naming, namedPolynomials } from './naming.ts';
import { HEAD, keyOf, MOST_FAULTS, Pool } from './pool.ts';
import { WINDOW, withoutShortPeriods } from './recurrence.ts';
import { assume, isCovered, place, refine, retime } from './refine.ts';
import { registerOf } from './source.ts';
import { Target } from './target.ts';
import { isTiming } from './timing.ts';
import { type Trace, wordsOf } from './trace.ts';

const FINALISTS = 8;
const FINALIST_SLACK = 48;
/** No search could find a cheaper hypothesis than one that costs this little. */
const PLAIN_COST = 5;
/** Past this degree a family's own guess needs fewer bits than decoding does. */
const LONG_REGISTER = 32;
const BYTE_MIRROR = stepOf(bitOrder, { wordBits: 8 });

/** Compares hypotheses with a capture, and gives the pool of them. */
export function searchHypotheses(facts: Facts, budget: Budget): Pool {
  const { meant, captured } = facts;
  const origins = meant ? [meant, ...variantsOf(meant, captured)] : [];
  const naming = new Naming(origins, captured.length);
  const poolOf = (bits: Trace, expected: number) =>
    new Pool(
      { ...facts, expected, captured: bits, length: bits.length, words: wordsOf(bits) },
      naming,
      budget,
    );

  const isLong = captured.length > HEAD;
  const head = poolOf(captured.subarray(0, HEAD), isLong ? HEAD : facts.expected);
  for (const fault of meant ? sequenceFaults : []) {
    for (const parameters of fault.searchAlone?.(head.evidence) ?? []) {
      head.consider({ steps: [{ fault, parameters }] });
    }
  }
  if (meant) place(head, meant, [], head.evidence.captured);
  refine(head);

  let isOpen = !meant;
  if (!(head.isSettled && head.ranked[0].cost <= PLAIN_COST))
    new Search(head, origins, isOpen).run();
  if (meant && !head.isSettled) {
    isOpen = true;
    new Search(head, origins, isOpen).run();
  }
  if (!isLong) return head;
  const whole = poolOf(captured, facts.expected);
  new Search(whole, origins, isOpen).resume(head);
  return whole;
}

/** The sequences that a fault of the register makes in place of the meant one. */
function variantsOf(meant: Origin, captured: Trace): Origin[] {
  return sequenceFaults.flatMap((fault) =>
    (fault.searchSources?.(meant, captured) ?? []).map(({ parameters, source }) => ({
      ...source,
      step: { fault, parameters },
    })),
  );
}

/** A search for the meant sequence and its variants or, if it is open, for any sequence at all. */
class Search {
  private readonly pool: Pool;
  private readonly isOpen: boolean;
  private readonly target: Target;
  private readonly locator: Locator;
  private readonly visited = new Set<string>();

  constructor(pool: Pool, origins: readonly Origin[], isOpen: boolean) {
    const { evidence, asked } = pool;
    const polynomials = origins.flatMap((origin) => registerOf(origin)?.polynomial ?? []);
    if (isOpen) {
      const own = ownPolynomials(evidence.captured).slice(0, 2).map(withoutShortPeriods);
      polynomials.push(
        ...namedPolynomials().map(({ polynomial }) => polynomial),
        ...own.filter((polynomial) => degree(polynomial) > 2),
      );
    }
    this.pool = pool;
    this.isOpen = isOpen;
    this.target = new Target(polynomials, origins, (bits) =>
      modelOf(bits, asked, { ...evidence, length: bits.length }),
    );
    this.locator = new Locator(origins, pool.naming, this.target, isOpen);
  }

  /** Searches a short capture, or the head of a long one. */
  run(): void {
    const { pool, isOpen } = this;
    const { meant } = pool.evidence;
    this.explore([], 0);
    refine(pool);
    if (!pool.isSettled) this.askFamilies([]);
    if (!meant && pool.ranked.length > 0) this.askRelatives();
    // The meant sequence may start late, or slip too often for any window to hold it.
    if (!isOpen && !pool.isSettled) retime(pool, { source: meant, steps: pool.asked });
    if (!meant) this.explore([BYTE_MIRROR], 0);

    // Any fault may pass for slips or for a bare polynomial, but only a few for a named sequence.
    if (!this.isNamed()) this.explore([], pool.isSettled ? 1 : 2);
    else if (meant) this.follow(({ mimicsSource }) => mimicsSource, 0);
    refine(pool);

    const wider = [
      () => this.nameBitsBeneath(),
      () => this.undoUsualFaults(),
      () => meant && !isOpen && this.assumeLikelyFaults(meant),
      () => !(meant && isOpen) && this.explore([], 2, true),
    ];
    for (const round of wider) {
      if (pool.isSettled) return;
      round();
      refine(pool);
    }
  }

  /** Compares the best hypotheses about the head with the whole capture, and mends them. */
  resume({ ranked, sourceless }: Pool): void {
    const { pool } = this;
    const { meant, captured } = pool.evidence;
    const finalists = ranked
      .filter(
        ({ score, mismatches }) =>
          score <= ranked[0].score + FINALIST_SLACK && mismatches <= ranked[0].mismatches + 2,
      )
      .slice(0, FINALISTS);
    for (const { source, steps } of finalists) {
      const isKept = pool.consider({ source, steps });
      const untimed = steps.filter((step) => !isTiming(step));
      if (!isKept && steps.some(({ fault }) => fault.spansCapture)) this.explore(untimed, 0);
    }
    if (sourceless && !pool.isSettled) pool.considerSourceless(sourceless.steps);
    const [best] = pool.ranked;
    const isSteady = () =>
      best.mismatches === 0 || !burstIn(best.model, captured, best.mismatches / best.compared);
    if (pool.isSettled && best.compared > captured.length - HEAD && isSteady()) return;

    this.follow(({ spansCapture }) => spansCapture, 0);
    // What fits the head may not beat chance on the whole until its slips are found.
    if (!pool.isSettled || pool.ranked[0].mismatches > 0) {
      for (const finalist of finalists.slice(0, 2)) retime(pool, finalist);
    }
    refine(pool, false);
    if (!pool.isSettled) retime(pool, { source: meant, steps: pool.asked });
  }

  /** Whether the search is settled by an unbroken sequence that is more than a bare polynomial. */
  private isNamed(): boolean {
    if (!this.pool.isSettled) return false;
    const [{ source, steps }] = this.pool.ranked;
    const isBare = source?.family === lfsr && source.step?.fault === otherParameters;
    return !isBare && steps.every((step) => step.fault === inverted || step === BYTE_MIRROR);
  }

  /** Undoes some steps and looks for the sequence, and then for `depth` more faults beneath them. */
  private explore(steps: Lead, depth: number, isThorough = false): void {
    const { pool, visited } = this;
    const { meant, asked, captured } = pool.evidence;
    const key = keyOf(steps);
    const [isNew, asDeep] = [!visited.has(key), `${key} ${depth} ${isThorough}`];
    if ((!isNew && depth === 0) || visited.has(asDeep) || !pool.affords(steps, steps.length))
      return;
    visited.add(key).add(asDeep);
    const trace = undo(steps, captured);
    if (isNew) {
      for (const source of this.locator.locate(trace, steps.length === 0))
        place(pool, source, steps, trace);
      if (meant && !this.isOpen && steps.length > 0) place(pool, meant, steps, trace);
      pool.considerSourceless(steps, trace);
    }
    if (depth === 0 || steps.length >= MOST_FAULTS) return;

    if (asked && !steps.includes(asked)) this.explore([asked, ...steps], 0);
    for (const fault of sequenceFaults) {
      if (isCovered(fault, steps)) continue;
      for (const lead of fault.searchCapture?.(trace.subarray(0, HEAD), this.target, isThorough) ??
        []) {
        this.explore([...lead, ...steps], depth - 1);
      }
    }
  }

  /** Explores what some of the faults find in the whole capture. */
  private follow(isChosen: (fault: SequenceFault) => unknown, depth: number): void {
    for (const fault of sequenceFaults.filter(isChosen)) {
      const leads = fault.searchCapture?.(this.pool.evidence.captured, this.target, false) ?? [];
      for (const lead of leads) this.explore(lead, depth);
    }
  }

  /** A family that knows part of its register finds the rest in fewer bits, and through more errors. */
  private askFamilies(steps: Lead): void {
    const { meant, captured } = this.pool.evidence;
    const families = this.isOpen
      ? namedPolynomials().flatMap(({ family, polynomial }) =>
          degree(polynomial) > LONG_REGISTER ? family : [],
        )
      : [meant?.family ?? []].flat();
    const trace = undo(steps, captured);
    const bits = trace.subarray(0, 8 * WINDOW).map((bit) => bit & 1);
    for (const family of new Set(families)) {
      for (const polarity of [bits, bits.map((bit) => bit ^ 1)]) {
        for (const source of this.pool.naming.guesses(family, polarity))
          place(this.pool, source, steps, trace);
      }
    }
  }

  /** What look like errors may be a standard's own departures from its register, such as sync bytes. */
  private askRelatives(): void {
    const {
      ranked: [{ source, mismatches }],
      evidence: { captured },
      naming,
    } = this.pool;
    const own = source && mismatches > 0 && registerOf(source)?.polynomial;
    const bits = captured.subarray(0, 8 * WINDOW).map((bit) => bit & 1);
    for (const { family } of namedPolynomials().filter(({ polynomial }) => polynomial === own)) {
      for (const relative of naming.guesses(family, bits)) place(this.pool, relative, [], captured);
    }
  }

  /** Looks harder at the few bits that a fault such as `held` leaves. */
  private nameBitsBeneath(): void {
    const { sourceless, evidence } = this.pool;
    if (!sourceless) return;
    this.askFamilies(sourceless.steps);
    if (!this.isOpen) retime(this.pool, { source: evidence.meant, steps: sourceless.steps });
  }

  /** An open search has too many polynomials to look for a second fault beneath each of these. */
  private undoUsualFaults(): void {
    for (const fault of sequenceFaults) {
      for (const parameters of fault.usual ?? [])
        this.explore([{ fault, parameters }], this.isOpen ? 0 : 1);
    }
    if (!this.pool.evidence.meant) this.explore([BYTE_MIRROR], 1);
  }

  /** A second fault can wipe out the marks by which a first is found, so likely first ones are assumed. */
  private assumeLikelyFaults(meant: Origin): void {
    const { pool, target } = this;
    const starts = sequenceFaults.flatMap((fault) =>
      (fault.likely ?? []).map((parameters) =>
        assume(pool, meant, [...pool.asked, { fault, parameters }]),
      ),
    );
    target.accept(starts);
    this.follow(({ usual }) => usual, 1);
    target.accept([]);
  }
}
