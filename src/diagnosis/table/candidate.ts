import { STATUSES, type Values } from '../../families/family.ts';
import { block } from '../../families/interleavers/block/block.ts';
import type { Family } from '../../families/kinds.ts';
import type { Direction, IndexBase } from '../../schema/conventions.ts';
import { type Hypothesis, scoreOf } from '../score.ts';
import type { NamedFault } from '../verdict.ts';

/** A pattern that gives a capture. */
export interface TableCandidate {
  readonly family: string;
  readonly parameters: Values;
  readonly direction: Direction;
  readonly indexBase: IndexBase;
  /** How the capture departs from the pattern at `url`. */
  readonly faults: readonly NamedFault[];
  /** The values that differ even so. */
  readonly mismatches: number;
  readonly url: string;
}

/** A candidate before ranking. Its score includes the bits that name the pattern. */
export interface RatedCandidate extends Omit<TableCandidate, 'family' | 'faults'>, Hypothesis {
  readonly family: Family;
}

/** Lists of numbers can describe almost any table, so they say less than a fault beside a rule. */
export function hasLists(parameters: Values): boolean {
  return Object.values(parameters).some((value) => typeof value === 'object');
}

/**
 * Every name for the best fit, however long the name: the fewest mismatches first, then the least
 * faults, then standards before general rules.
 */
export function rankCandidates(rated: readonly RatedCandidate[]): TableCandidate[] {
  const [best] = rated.toSorted((a, b) => a.score - b.score);
  const faultBits = ({ faults }: RatedCandidate) => scoreOf(faults, 0);
  const isWordy = (each: RatedCandidate) =>
    Number(hasLists(each.parameters) && each.score > best.score);
  const has = ({ faults }: RatedCandidate, parameter: string) =>
    faults.some(({ parameters }) => parameter in parameters);
  const precedence = (each: RatedCandidate) => {
    // Part of a table fits patterns of several lengths, and the simplest is the likeliest.
    if (has(each, 'missing')) return each.score;
    // Some standards are plain blocks of bits. On groups of bits, such a table is only a block.
    if (has(each, 'size') && each.family === block) return -1;
    return STATUSES.indexOf(each.family.status);
  };
  const mayOverfit = (each: RatedCandidate) =>
    Number(isWordy(each) && each.mismatches < best.mismatches);
  return rated
    .filter((each) => each.mismatches <= best.mismatches && faultBits(each) <= faultBits(best))
    .sort(
      (a, b) =>
        mayOverfit(a) - mayOverfit(b) ||
        a.mismatches - b.mismatches ||
        isWordy(a) - isWordy(b) ||
        faultBits(a) - faultBits(b) ||
        precedence(a) - precedence(b),
    )
    .map(({ family, parameters, direction, indexBase, faults, mismatches, url }) => ({
      family: family.id,
      parameters,
      direction,
      indexBase,
      faults: faults.map((fault) => ({ name: fault.name, parameters: fault.parameters })),
      mismatches,
      url,
    }));
}
