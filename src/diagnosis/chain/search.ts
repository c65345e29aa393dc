import type { Values } from '../../families/family.ts';
import type { Limits } from '../../schema/limits.ts';
import type { TypedNumbers } from '../../tools/apply/lists.ts';
import type { Budget } from '../budget.ts';
import { withParameters } from '../fault.ts';
import { chainFaults } from '../faults/chain/registry.ts';
import { scoreOf } from '../score.ts';
import {
  type Candidate,
  type ChainFault,
  type Device,
  type Site,
  unlessRefused,
} from './device.ts';
import { outputCandidates, stageCandidates } from './inside.ts';
import { recoverInput } from './recover.ts';
import { type ChainHypothesis, isExact, type Scales } from './weigh.ts';

export interface Inquiry {
  readonly output: Float64Array;
  readonly scales: Scales;
  readonly limits: Limits;
  readonly budget: Budget;
}

/** A candidate, with the input of each of its steps and then its output. */
export interface Base {
  readonly candidate: Candidate;
  readonly values: readonly TypedNumbers[];
}

/** Running a step takes about this long, and then a quarter of a step for each value. */
const STEPS_PER_RUN = 500;
/** The bits that state a missing stage or an exchange. */
const CHEAP_FAULT = 10;
const FEW_ERRORS = 0.01;

/**
 * The hypotheses that are worth showing for a chain that does not match. The quick searches come
 * first, and each later one runs only while nothing fits exactly.
 */
export function searchChain(right: Base, inquiry: Inquiry): ChainHypothesis[] {
  const { scales } = inquiry;
  const plain = scales.weigh(
    right.candidate,
    right.values[right.values.length - 1],
  ) as ChainHypothesis;
  const found: ChainHypothesis[] = [];
  const isSolved = () =>
    scales.best(plain, found).some((each) => isExact(each) && each.surplus === 0);
  const isSettled = () => scales.best(plain, found).some(isSimple);
  const attempt = (base: Base, candidates: Iterable<Candidate>, stopsAtExact = false) => {
    for (const candidate of candidates) {
      const values = runFrom(base, candidate.device, inquiry);
      const hypothesis = values && scales.weigh(candidate, values[values.length - 1]);
      if (!hypothesis) continue;
      found.push(hypothesis);
      if (stopsAtExact && isExact(hypothesis) && isSolved()) return;
    }
  };
  const sites = sitesOf(right, inquiry);
  const quick = chainFaults.filter(({ isSlow }) => !isSlow);
  const slow = chainFaults.filter(({ isSlow }) => isSlow);

  attempt(right, candidatesOf(right, sites, quick));
  // A capture that is right as far as it goes needs no long search.
  if (plain.wrong === 0 && plain.surplus < 0) return scales.best(plain, found);
  // A dear fault that fits exactly may be a cheap one of another stage in disguise.
  if (!isSettled()) {
    const { device } = right.candidate;
    attempt(right, outputCandidates(device, sites[sites.length - 1]));
    for (const site of sites) attempt(right, stageCandidates(device, site));
  }
  if (!isSolved() && !isSettled())
    attempt(right, inTurns(sites.map((site) => candidatesOf(right, [site], slow))), true);

  const hiding = chainFaults.filter(({ hidesOthers }) => hidesOthers);
  for (const candidate of candidatesOf(right, sites, hiding)) {
    if (scales.best(plain, found).length > 0) break;
    const values = runFrom(right, candidate.device, inquiry);
    if (!values) continue;
    const base = { candidate, values };
    attempt(base, candidatesOf(base, sitesOf(base, inquiry, sites.length), quick));
  }
  return scales.best(plain, found);
}

/** Whether a hypothesis is one cheap fault and a few stray errors, which nothing dearer can beat. */
function isSimple({ faults, wrong, predicted, surplus }: ChainHypothesis): boolean {
  const isCheap = faults.length > 0 && scoreOf(faults, 0) <= CHEAP_FAULT;
  return isCheap && surplus === 0 && wrong <= FEW_ERRORS * predicted;
}

/** The values along a device. Those before its first step that is not the base's are known. */
function runFrom(base: Base, device: Device, { limits, budget }: Inquiry) {
  const differs = device.findIndex((step, at) => step !== base.candidate.device[at]);
  const first = differs === -1 ? device.length : differs;
  const values = base.values.slice(0, first + 1);
  return unlessRefused(() => {
    let count = values[first].length;
    let work = device[first]?.steps ?? 0;
    for (const step of device.slice(first)) {
      count = step.outputLength(count);
      work += STEPS_PER_RUN + count / 4;
      if (count > limits.sequenceLength) return undefined;
    }
    if (!budget.spend(work)) return undefined;
    for (const step of device.slice(first)) values.push(step.run(values[values.length - 1]));
    return values;
  });
}

function sitesOf(
  { candidate: { device }, values }: Base,
  inquiry: Inquiry,
  stages = device.length,
): Site[] {
  const { output, limits, budget } = inquiry;
  const recovered = new Map<number, Float64Array | undefined>();
  const after = (at: number): Float64Array | undefined => {
    if (at === device.length - 1) return output;
    if (recovered.has(at)) return recovered.get(at);
    const [later, { stage }, right] = [after(at + 1), device[at + 1], values[at + 2]];
    const sizes = { count: values[at + 1].length, right };
    const input =
      later && stage && recoverInput(stage, resized(later, right.length), sizes, budget);
    recovered.set(at, input);
    return input;
  };
  return device.flatMap(({ stage, place }, at) => {
    if (!stage) return [];
    const [input, right] = [values[at], values[at + 1]];
    const subject = stages === 1 ? 'The device' : `Stage ${place} (${stage.family.id})`;
    let filled: Float64Array | undefined;
    const seen = (hidden?: 'gaps') => {
      if (hidden || at === device.length - 1) return after(at);
      filled ??= after(at)?.map((value, n) => (Number.isNaN(value) ? right[n] : value));
      return filled;
    };
    return [{ at, place, stage, subject, input, right, seen, limits, budget }];
  });
}

function resized(values: Float64Array, length: number): Float64Array {
  if (values.length >= length) return values.subarray(0, length);
  const longer = new Float64Array(length).fill(Number.NaN);
  longer.set(values);
  return longer;
}

function* candidatesOf(
  { candidate: base }: Base,
  sites: readonly Site[],
  faults: readonly ChainFault[],
) {
  for (const fault of faults) {
    for (const site of sites) {
      for (const parameters of fault.search(base.device, site)) {
        yield withFault(base, fault, parameters, site);
      }
    }
  }
}

function withFault(base: Candidate, fault: ChainFault, parameters: Values, site: Site): Candidate {
  const scored = withParameters(fault, parameters, site);
  const cost = scored.cost + Math.log2(base.device.length);
  const isSecond = base.faults.length > 0;
  return {
    device: fault.model(base.device, parameters, site),
    faults: [...base.faults, { ...scored, cost }],
    place: base.place ?? site.place,
    describe: () => ({
      detail: `${isSecond ? `${base.describe().detail} ` : ''}${fault.sentence(parameters, site)}`,
      url: isSecond ? null : (fault.url?.(parameters, site) ?? null),
    }),
  };
}

/** One from each list in turn, so that a long one cannot use up the budget. */
function* inTurns<Each>(lists: readonly Iterator<Each>[]) {
  let open = lists;
  while (open.length > 0) {
    const results = open.map((list) => list.next());
    for (const { done, value } of results) if (!done) yield value;
    open = open.filter((_, i) => !results[i].done);
  }
}
