import type { Values } from '../../../families/family.ts';
import type { Selection } from '../../../families/reference.ts';
import { scatteredPositions } from '../../../math/voting.ts';
import { referenceOf, type Stage } from '../../../tools/chain/stage.ts';
import {
  type ChainFault,
  chainFault,
  type Site,
  unlessRefused,
  withStage,
} from '../../chain/device.ts';
import {
  bitsForChanges,
  changesIn,
  listedQueries,
  rangedQueries,
  urlOfStage,
  usesPhrase,
  variantsOf,
} from '../../chain/variants.ts';

// A stage with other parameters. The fault's parameters are those that differ.

const PROBES = 96;

/** The stage that a search made for some parameters. */
const variants = new WeakMap<Values, Stage>();
const variantFor = (fault: Values, site: Site) => variants.get(fault) ?? site.stage;

/** A quick look at the stage's own output, which saves running the later stages for most. */
function mayFit(stage: Stage, { input, right, seen, budget }: Site): boolean {
  const length = unlessRefused(() => stage.outputLength(input.length));
  const recovered = seen('gaps');
  if (length !== right.length || !recovered) return length !== undefined;
  if (!budget.spend(stage.steps + length / 4)) return false;
  const output = unlessRefused(() => stage.run(input)) ?? right;
  let [known, wrong] = [0, 0];
  for (const n of scatteredPositions(Math.min(length, recovered.length), PROBES)) {
    if (Number.isNaN(recovered[n])) continue;
    known++;
    if (recovered[n] !== output[n]) wrong++;
  }
  return wrong <= known / 3;
}

function* search(site: Site, queries: Iterable<Selection['given']>) {
  const tried = new Set<string>();
  for (const stage of variantsOf(site.stage, queries, site.limits, site.budget)) {
    const reference = referenceOf(stage);
    if (tried.has(reference) || !mayFit(stage, site)) continue;
    tried.add(reference);
    const fault = changesIn(stage, site.stage);
    variants.set(fault, stage);
    yield fault;
  }
}

/** What a stream's family makes of the stage's input and output. */
function guessedQueries({ stage, input, seen }: Site): Values[] {
  const output = 'stream' in stage ? seen() : undefined;
  if (!output || !('stream' in stage)) return [];
  const { family, pattern, direction } = stage.stream;
  const size = stage.kind === 'delay' ? stage.symbolSize : 1;
  const firsts = (values: ArrayLike<number>) =>
    size === 1
      ? values
      : Float64Array.from({ length: values.length / size }, (_, n) => values[n * size]);
  const recovered = seen('gaps') ?? output;
  const isKnown = (n: number) => !Number.isNaN(recovered[n * size]);
  return family
    .guess({ input: firsts(input), output: firsts(output), isKnown }, pattern.parameters, direction)
    .map((guess) => ({ ...guess, direction, ...(size > 1 && { symbolSize: size }) }));
}

const shared = {
  name: 'other-parameters',
  model: (right, fault, site) => withStage(right, site, variantFor(fault, site)),
  cost: (fault, { stage }) => bitsForChanges(fault, stage),
  url: (fault, site) => urlOfStage(variantFor(fault, site), site.input.length),
  phrase: (fault) =>
    `the parameters differ: ${new URLSearchParams(fault as Record<string, string>)}`,
  sentence: (fault, site) =>
    `${site.subject} ${usesPhrase(variantFor(fault, site), site.stage)}. Check how it is configured.`,
} satisfies Omit<ChainFault, 'search'>;

/** Values from a list, and those that a stream's family can work out. */
export const otherParameters = chainFault({
  ...shared,
  search: (_right, site) => search(site, [...listedQueries(site.stage), ...guessedQueries(site)]),
});

/** Values from a range, such as seeds. */
export const otherNumbers = chainFault({
  ...shared,
  isSlow: true,
  // A stream's family has worked its numbers out already.
  search: (_right, site) => ('stream' in site.stage ? [] : search(site, rangedQueries(site.stage))),
});
