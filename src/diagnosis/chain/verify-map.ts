import { about, resolvePattern } from '../../families/generate.ts';
import type { IndexMap } from '../../families/kinds.ts';
import { scatteredPositions } from '../../math/voting.ts';
import type { IndexBase } from '../../schema/conventions.ts';
import { conflict, inapplicable } from '../../schema/errors.ts';
import type { Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { blockSizes, mapFields } from '../../tools/apply/map.ts';
import { type GatherStage, type Stage, stageOf } from '../../tools/chain/stage.ts';
import { Budget } from '../budget.ts';
import { type Alternative, verifyIndices, verifyTableFields } from '../table/verify.ts';
import { refuseUseless } from './stimulus.ts';
import {
  bitsForChanges,
  changesIn,
  listedQueries,
  rangedQueries,
  urlOfStage,
  usesPhrase,
  variantsOf,
} from './variants.ts';
import { type PairLists, parametersIn, verifyAlone } from './verify.ts';

export const verifyMapFields = { ...mapFields, ...verifyTableFields };
type Query = Validated<typeof verifyMapFields> & { indexBase: IndexBase };

/** About a second of making other maps. */
const STEPS = 100_000_000;
const PROBES = 256;
const MOST_ALTERNATIVES = 6;

/** Verifies a map's entries, or its input and output. The inverse has only an input and an output. */
export function verifyMap(family: IndexMap, query: Query, lists: PairLists, limits: Limits) {
  const { direction, knownValue, indexBase, repeat } = query;
  const pattern = resolvePattern(family, query, limits);
  const given = parametersIn(family, query);
  if (direction === 'inverse') {
    if (repeat)
      throw inapplicable(
        'repeat',
        repeat,
        'direction=inverse, which takes any whole number of blocks',
      );
    const stage = stageOf({ family, given: { ...given, direction, knownValue } }, limits);
    return { ...about(family, pattern), ...verifyAlone(stage, lists, limits) };
  }
  const stage = stageOf({ family, given }, limits) as GatherStage;
  const { inputLength } = stage;
  const { blockIn } = blockSizes(inputLength, pattern.length, query);
  const { input, values } = lists;
  if (values) throw conflict('values', 'A map has no values. Send table, or input and output.');
  if (input && input.length % blockIn === 0) refuseUseless([stage], [input, stage.run(input)]);

  const budget = new Budget(STEPS);
  const alternatives = () => otherMaps(stage, lists, indexBase, limits, budget);
  const circularBuffer = family.circularBuffer?.(pattern.parameters);
  const subject = {
    indices: stage.indices(),
    inputLength,
    circularBuffer,
    indexBase,
    repeat,
    alternatives,
  };
  const verdict = verifyIndices(subject, lists, limits);
  const isCutShort = verdict.warnings.some(({ name }) => name === 'search-cut-short');
  const unsaid = verdict.explanations[0]?.mismatches === 0 || isCutShort ? [] : budget.warnings();
  return { ...about(family, pattern), ...verdict, warnings: [...verdict.warnings, ...unsaid] };
}

/** The maps with one other parameter that come nearest to the capture. The table's search weighs them. */
function otherMaps(
  meant: GatherStage,
  lists: PairLists,
  indexBase: IndexBase,
  limits: Limits,
  budget: Budget,
) {
  const misses = missCounter(meant, lists, indexBase);
  const found: { stage: GatherStage; misses: number; cost: number }[] = [];
  const least = misses(meant);
  for (const queriesOf of [listedQueries, rangedQueries]) {
    if (found.some((each) => each.misses === 0)) break;
    for (const stage of variantsOf(meant, queriesOf(meant), limits, budget)) {
      if (!isComparable(stage, meant, lists) || !budget.spend(stage.steps)) continue;
      const count = misses(stage);
      if (count >= least) continue;
      found.push({ stage, misses: count, cost: bitsForChanges(changesIn(stage, meant), meant) });
      found.sort((a, b) => a.misses - b.misses || a.cost - b.cost).splice(MOST_ALTERNATIVES);
      // The lists are tried to their end, since a plainer setting may give the same map.
      if (queriesOf === rangedQueries && count === 0 && found.length === MOST_ALTERNATIVES) break;
    }
  }
  return found.map(
    ({ stage, cost }): Alternative => ({
      indices: stage.indices(),
      fault: { name: 'other-parameters', parameters: changesIn(stage, meant) },
      cost,
      sentence: `The device ${usesPhrase(stage, meant)}.`,
      url: urlOfStage(stage, 0),
    }),
  );
}

function isComparable(
  stage: Stage,
  meant: GatherStage,
  { input, table, output }: PairLists,
): stage is GatherStage {
  if (stage.kind !== 'gather' || stage.symbolSize > 1) return false;
  // A shorter map would only stop where the mismatches start.
  const count = input?.length ?? meant.inputLength;
  const [own, right] = [stage, meant].map((each) => each.outputLength(each.inputLength));
  if (own < right && (table ?? output)?.length === (right * count) / meant.inputLength)
    return false;
  return !input || stage.inputLength === meant.inputLength;
}

/** Counts where a map is wrong: at some scattered positions, and some where the meant map is. */
function missCounter(
  meant: GatherStage,
  { table, input, output }: PairLists,
  indexBase: IndexBase,
) {
  const seen = table ?? output ?? new Float64Array(0);
  const isWrong = (indices: Uint32Array, n: number) => {
    if (!input) return indices[n % indices.length] + indexBase !== seen[n];
    const start = (Math.floor(n / indices.length) * meant.inputLength) % input.length;
    return input[start + indices[n % indices.length]] !== seen[n];
  };
  const wrong: number[] = [];
  for (let n = 0; n < seen.length; n++) if (isWrong(meant.indices(), n)) wrong.push(n);
  const probes = [
    ...scatteredPositions(seen.length, PROBES),
    ...scatteredPositions(wrong.length, PROBES / 8).map((nth) => wrong[nth]),
  ];
  return (stage: GatherStage) => {
    const indices = stage.indices();
    return (
      probes.filter((n) => isWrong(indices, n)).length + Number(seen.length % indices.length !== 0)
    );
  };
}
