import { choicesOf } from '../../families/choices.ts';
import { resolvePattern } from '../../families/generate.ts';
import { parseReference } from '../../families/reference.ts';
import { inGroups } from '../../math/gather.ts';
import { identity, invert } from '../../math/permutation.ts';
import type { Limits } from '../../schema/limits.ts';
import type { GatherStage, ScrambleStage, Stage } from '../../tools/chain/stage.ts';
import type { ScoredFault } from '../fault.ts';
import { asClause } from '../score.ts';
import { sequenceBudget } from '../sequence/ranking.ts';
import { sequenceHypotheses } from '../sequence/verify.ts';
import { countGaps, mapEntries, tableEntries } from '../table/entries.ts';
import { type Prediction, tableHypotheses } from '../table/predictions.ts';
import { informationIn } from '../table/stimulus.ts';
import { budgetFor } from '../table/verify.ts';
import { type Candidate, type Device, type Site, unlessRefused } from './device.ts';
import { changesIn, variantOf } from './variants.ts';

// The faults of tables and of sequences, sought inside one stage. Its input is known, and its
// output is recovered through the later stages.

/** What one such search may take of the chain's budget, besides its work on each value. */
const STEPS_PER_SEARCH = 5_000_000;
const STEPS_PER_VALUE = 30;

/** A wrong setting is likelier than a fault of the logic that gives the same output. */
const BITS_FOR_INSIDE = 5;

/** The faults of a table that say nothing of addresses, and so hold for any output. */
const OF_VALUES = ['negated', 'saturated', 'rounded', 'slip', 'held', 'repeated', 'truncated'];

/** The faults of its own kind that a stage may have. */
export function stageCandidates(device: Device, site: Site): Candidate[] {
  const { stage } = site;
  const isSearched = stage.kind === 'scramble' || (stage.kind === 'gather' && !stage.combines);
  const output = isSearched ? outputToSearch(site) : undefined;
  if (!isSearched || !output) return [];
  const predictions =
    stage.kind === 'gather'
      ? tablePredictions(stage, site, output)
      : sequencePredictions(stage, site, output);
  return candidatesOf(
    device,
    site,
    predictions.filter((each) => !isListedValue(each, stage)),
  );
}

/** The chain's own search has tried every listed value of one parameter. */
function isListedValue({ faults }: Prediction, { family }: Stage): boolean {
  if (faults.length !== 1 || faults[0].name !== 'other-parameters') return false;
  const changed = Object.keys(faults[0].parameters);
  return changed.length === 1 && changed[0] in choicesOf(family);
}

/** Values that are changed or slip on their way out of the last stage. */
export function outputCandidates(device: Device, site: Site): Candidate[] {
  const { stage, right, limits } = site;
  // The search inside a table has these faults already.
  const output = stage.kind === 'gather' && !stage.combines ? undefined : outputToSearch(site);
  if (!output) return [];
  const wire = { table: tableEntries(identity(right.length)), isPermutation: false };
  const sides = { input: new Float64Array(right), output };
  const meant = { ...wire, direction: 'interleave' } as const;
  const predictions = tableHypotheses(meant, sides, limits, budgetFor(output.length)).filter(
    ({ faults }) =>
      faults.every(
        ({ name, parameters }) =>
          parameters.on === 'data' || (OF_VALUES.includes(name) && !('bits' in parameters)),
      ),
  );
  return candidatesOf(device, site, predictions);
}

function outputToSearch({ right, seen, budget }: Site): Float64Array | undefined {
  return budget.spend(STEPS_PER_SEARCH + STEPS_PER_VALUE * right.length) ? seen('gaps') : undefined;
}

function tablePredictions(stage: GatherStage, { input, limits }: Site, output: Float64Array) {
  const { family, settings, symbolSize, inputLength } = stage;
  const sides = { input: new Float64Array(input), output };
  const budget = budgetFor(output.length);
  if (family.kind === 'map' || symbolSize > 1) {
    const cells =
      family.kind === 'map' && symbolSize === 1
        ? family.circularBuffer?.(resolvePattern(family, settings, limits).parameters)
        : undefined;
    const table = mapEntries(
      inGroups(stage.indices(), symbolSize),
      inputLength * symbolSize,
      cells,
    );
    const meant = { table, direction: 'interleave', isPermutation: family.kind !== 'map' } as const;
    return tableHypotheses(meant, sides, limits, budget);
  }
  const direction = 'direction' in settings ? 'deinterleave' : 'interleave';
  const forward = direction === 'interleave' ? stage.indices() : invert(stage.indices());
  const pattern = { family, parameters: resolvePattern(family, settings, limits).parameters };
  const meant = { table: tableEntries(forward), direction, isPermutation: true, pattern } as const;
  return tableHypotheses(meant, sides, limits, budget);
}

function sequencePredictions(stage: ScrambleStage, { input, limits }: Site, seen: Float64Array) {
  const { family, settings, dataType } = stage;
  const isBits = dataType === 'bits';
  const parts = dataType === 'complex' ? 2 : 1;
  const flip = (value: number, bit: number) =>
    isBits ? Math.abs(value - bit) : value * (1 - 2 * bit);
  // Each bit shows in whether its value was flipped. A zero, or a value that changed, shows nothing.
  const key = new Float64Array(input.length / parts).map((_, n) => {
    const [sent, got] = [input[n * parts], seen[n * parts]];
    const [isKept, isFlipped] = [got === sent, got === flip(sent, 1)];
    return isKept === isFlipped ? Number.NaN : Number(isFlipped);
  });
  if (key.every(Number.isNaN)) return [];
  const bits = isBits ? new Uint8Array(input) : undefined;
  const budget = sequenceBudget();
  const hypotheses = unlessRefused(() =>
    sequenceHypotheses(family, settings, key, limits, budget, bits),
  );
  return (hypotheses ?? []).map(({ bits: predicted, ...hypothesis }) => ({
    ...hypothesis,
    faults: hypothesis.faults.map((fault) => withChanges(fault, stage, limits)),
    output: new Float64Array(input).map((value, n) =>
      flip(value, predicted[Math.floor(n / parts)]),
    ),
  }));
}

/** In a chain, `other-parameters` lists those that differ, whichever search found them. */
function withChanges(fault: ScoredFault, meant: Stage, limits: Limits): ScoredFault {
  const { reference } = fault.parameters;
  if (fault.name !== 'other-parameters' || typeof reference !== 'string') return fault;
  const { family, given } = parseReference(reference);
  const variant = family === meant.family ? variantOf(meant, given, limits) : undefined;
  return variant ? { ...fault, parameters: changesIn(variant, meant) } : fault;
}

/** Puts what each fault predicts in the stage's place, so that the later stages carry it on. */
function candidatesOf(device: Device, site: Site, predictions: readonly Prediction[]): Candidate[] {
  const { at, place, subject } = site;
  const isLast = at === device.length - 1;
  return predictions.flatMap(({ faults, detail, url, output }) => {
    // The chain's own weighing names a capture that ends too soon.
    const [first, ...others] = faults.filter(({ name, cost }) => name !== 'truncated' || cost > 0);
    if (!first) return [];
    // It also counts surplus values, unless they are the whole output over again.
    const isRepeat = faults.some(({ name }) => name === 'repeated');
    if (isRepeat && (others.length > 0 || output.length % site.right.length !== 0)) return [];
    // A slip that inserts much of the capture only says that the rest is not understood.
    const isSlip = faults.some(({ name }) => name === 'slip');
    if (isSlip && countGaps(output) > output.length / 8) return [];
    const { values, bits } = isLast ? { values: output, bits: 0 } : closeGaps(output, site);
    const step = { place, steps: 0, outputLength: () => values.length, run: () => values };
    const cost = first.cost + BITS_FOR_INSIDE + bits + Math.log2(device.length);
    const sentences = device.length === 1 ? detail : `In ${asClause(subject)}, ${asClause(detail)}`;
    return {
      device: device.with(at, step),
      faults: [{ ...first, cost }, ...others],
      place: isRepeat ? undefined : place,
      describe: () => ({ detail: isRepeat ? repeatSentence(first) : sentences, url }),
    };
  });
}

function repeatSentence({ parameters }: ScoredFault): string {
  return `The output is right, but comes ${parameters.times} times for one input. Capture one run, or send the input of each.`;
}

/** A later stage needs every value. Those that a fault leaves open are taken as seen, and paid for. */
function closeGaps(output: Float64Array, { seen }: Site) {
  const recovered = seen() ?? output;
  const values = output.map((value, n) => (Number.isNaN(value) ? recovered[n] : value));
  return { values, bits: countGaps(output) * informationIn(recovered).entropy };
}
