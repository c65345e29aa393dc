import { urlOf } from '../../families/addresses.ts';
import { type Interleaver, standardsFirst } from '../../families/family.ts';
import { interleavers } from '../../families/registry.ts';
import { invert } from '../../math/permutation.ts';
import type { Direction, IndexBase } from '../../schema/conventions.ts';
import { invalid } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';
import { zeroBased } from '../../tools/own-table.ts';
import { beatsChance } from './chance.ts';
import { countUnknown, invertKnown } from './evidence.ts';
import { guessedTables } from './guesses.ts';

export function identifyTable({ table: values }: { table: Float64Array }, limits: Limits) {
  const fraction = values.findIndex((value) => !Number.isInteger(value));
  if (fraction !== -1) {
    throw invalid(
      'table',
      `table[${fraction}] is ${values[fraction]}, but a table holds whole numbers.`,
    );
  }
  return { candidates: findCandidates(interleavers, values, limits) };
}

function findCandidates(families: readonly Interleaver[], values: Float64Array, limits: Limits) {
  return likelyBases(values)
    .flatMap(({ indexBase, table }) => {
      const forward = { interleave: table, deinterleave: invertKnown(table) };
      return standardsFirst(families).flatMap((family) =>
        (['interleave', 'deinterleave'] as const).flatMap((direction) => [
          ...fitFamily(family, forward[direction], { table, direction, indexBase }, limits),
        ]),
      );
    })
    .sort((a, b) => a.mismatches - b.mismatches);
}

/** The table made zero-based in each base that it may have. A permutation has only one. */
function likelyBases(values: Float64Array) {
  const readings = ([0, 1] as const).map((indexBase) => ({
    indexBase,
    table: zeroBased(values, indexBase),
  }));
  const whole = readings.filter(({ table }) => countUnknown(invertKnown(table)) === 0);
  return whole.length > 0 ? whole : readings;
}

function* fitFamily(
  family: Interleaver,
  forward: Uint32Array,
  {
    table,
    direction,
    indexBase,
  }: { table: Uint32Array; direction: Direction; indexBase: IndexBase },
  limits: Limits,
) {
  const { length } = table;
  for (const { pattern, table: guessed } of guessedTables(family, [forward], limits)) {
    const made = direction === 'interleave' ? guessed : invert(guessed);
    let mismatches = 0;
    for (let i = 0; i < length; i++) if (made[i] !== table[i]) mismatches++;
    const fit = { compared: length, mismatches, chance: 1 / length, freedom: 2 * Math.log(length) };
    if (mismatches > 0 && !beatsChance(fit)) continue;
    const { parameters } = pattern;
    const url = urlOf(family, { ...parameters, direction, indexBase });
    yield { family: family.id, parameters, direction, indexBase, mismatches, url };
  }
}
