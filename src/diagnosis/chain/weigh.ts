import { BEYOND_CHANCE, bitsForErrors, bitsForNumber } from '../../math/description-length.ts';
import type { TypedNumbers } from '../../tools/apply/lists.ts';
import type { ScoredFault } from '../fault.ts';
import { type Hypothesis, rankHypotheses, scoreOf } from '../score.ts';
import { informationIn } from '../table/stimulus.ts';
import type { Candidate } from './device.ts';

/** A candidate, held against the whole capture. */
export interface ChainHypothesis extends Hypothesis {
  readonly candidate: Candidate;
  /** How many captured values it predicts, and how many of those are wrong. */
  readonly predicted: number;
  readonly wrong: number;
  /** By how many values the capture is longer than the device's output. Negative if shorter. */
  readonly surplus: number;
  /** The bits that it saves, against a capture with no pattern. */
  readonly saving: number;
}

/** The share of the mismatches of chance that may be left as stray errors: with a fault, and without. */
const STRAY_WITH_FAULT = 0.1;
const STRAY_WITHOUT = 0.5;

/** The faults that only start a cycle elsewhere, and the most bits that state a short seed. */
const SAME_CYCLE = ['shifted', 'rotated', 'galois-form', 'thinned'];
const SHORT_SEED = 16;

/** Scores what devices would give against what the real one gave. */
export class Scales {
  /** The bits that one value costs with no pattern. */
  readonly valueBits: number;
  private readonly output: Float64Array;
  private readonly wrongValueBits: number;
  private readonly chance: number;
  private readonly freedom: number;

  /**
   * `freedom` is the share of the output's values that are free. An encoder or a repetition adds
   * values but no evidence: any input gives some codeword.
   */
  constructor(output: Float64Array, freedom: number) {
    const { entropy, chance, distinct } = informationIn(output);
    this.output = output;
    this.valueBits = entropy;
    this.wrongValueBits = Math.log2(Math.max(1, distinct - 1));
    this.chance = chance;
    this.freedom = freedom;
  }

  /** NaN in `values` is one that the device does not foretell. Undefined if it is hopeless. */
  weigh(candidate: Candidate, values: TypedNumbers): ChainHypothesis | undefined {
    const { output, valueBits } = this;
    const shared = Math.min(values.length, output.length);
    const mostWrong =
      candidate.faults.length === 0 ? shared : this.mostWrong(shared, STRAY_WITH_FAULT);
    let wrong = 0;
    let predicted = shared;
    for (let i = 0; i < shared; i++) {
      if (values[i] === output[i]) continue;
      if (Number.isNaN(values[i])) predicted--;
      else if (++wrong > mostWrong) return undefined;
    }
    const surplus = output.length - values.length;
    const faults = [...candidate.faults, ...truncation(values, output.length)];
    const errorBits = bitsForErrors(predicted, wrong) + wrong * this.wrongValueBits;
    const extraBits = surplus > 0 ? BEYOND_CHANCE + bitsForNumber(surplus) : 0;
    return {
      candidate,
      faults,
      mismatches: wrong + Math.max(0, surplus),
      score: scoreOf(faults, errorBits + extraBits + (output.length - predicted) * valueBits),
      predicted,
      wrong,
      surplus,
      saving: (predicted * valueBits - errorBits) * this.freedom - scoreOf(candidate.faults, 0),
    };
  }

  /** The hypotheses that are worth showing, best first. `plain` is the right chain. */
  best(plain: ChainHypothesis, others: readonly ChainHypothesis[]): ChainHypothesis[] {
    const fits = (each: ChainHypothesis, stray: number) =>
      each.wrong <= this.mostWrong(each.predicted, stray) &&
      (each.saving >= BEYOND_CHANCE || this.isStuckOutput(each));
    // A fault must do away with most mismatches. One that leaves them is not what is wrong.
    const mends = (each: ChainHypothesis) =>
      isExact(each)
        ? each.score < plain.score
        : each.score < plain.score - BEYOND_CHANCE &&
          (each.wrong <= plain.wrong / 3 || (each.surplus === 0 && plain.surplus !== 0));
    // Nor is one that stops where the mismatches start, if the capture has the right length.
    const stopsShort = (each: ChainHypothesis) => each.surplus > 0 && plain.surplus === 0;
    const worthy = others.filter(
      (each) => fits(each, STRAY_WITH_FAULT) && mends(each) && !stopsShort(each),
    );
    const isPlainShown = fits(plain, STRAY_WITHOUT) && (worthy.length === 0 || plain.wrong === 0);
    const all = [...worthy, ...(isPlainShown ? [plain] : [])];
    // The same fault in another stage is another hypothesis.
    const placed = all.map((each) => {
      const place = each.candidate.place ?? -1;
      const faults = each.faults.map((fault) => ({
        ...fault,
        parameters: { ...fault.parameters, place },
      }));
      return { ...each, faults, stated: each };
    });
    const ranked = rankHypotheses(placed, Number.POSITIVE_INFINITY).map(({ stated }) => stated);
    return seedFirst(ranked.filter(({ faults }) => faults.length <= ranked[0].faults.length));
  }

  private mostWrong(count: number, stray: number): number {
    return count * (1 - this.chance) * stray;
  }

  /** One value throughout saves nothing, as it costs nothing, but it is a plain fact. */
  private isStuckOutput({ faults }: ChainHypothesis): boolean {
    return (
      this.chance === 1 && this.output.length >= BEYOND_CHANCE && faults[0]?.name === 'constant'
    );
  }
}

/**
 * Every seed of a short register is also some shift of it, or the same state in another form. By
 * luck that may take fewer bits to state, but the seed is what can be set, so it is named first.
 */
function seedFirst(ranked: ChainHypothesis[]): ChainHypothesis[] {
  const [first] = ranked;
  if (!first?.faults.some(({ name }) => SAME_CYCLE.includes(name))) return ranked;
  const seed = ranked.find(
    ({ faults: [fault], candidate }) =>
      fault?.name === 'other-parameters' &&
      fault.cost <= SHORT_SEED &&
      candidate.place === first.candidate.place,
  );
  return seed ? [seed, ...ranked.filter((each) => each !== seed)] : ranked;
}

export function isExact({ mismatches, surplus }: ChainHypothesis): boolean {
  return mismatches === 0 && surplus <= 0;
}

function truncation(values: TypedNumbers, captured: number): ScoredFault[] {
  const missing = values.length - captured;
  if (missing <= 0) return [];
  return [{ name: 'truncated', parameters: { missing }, cost: 4 + bitsForNumber(missing) }];
}
