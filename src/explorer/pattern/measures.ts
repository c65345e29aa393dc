import type { Schemas } from '../api/answers.ts';
import type { Figure } from '../parts/panels.tsx';
import { formatNumber } from '../parts/text.tsx';
import { type Pattern, plainStart } from './use-pattern.ts';

const TABLE_MEASURES = [
  [
    'minSpreadingDepth',
    'Least depth',
    'Over all pairs of entries, the least sum of their distances before and after interleaving',
  ],
  ['ringBound', 'Ring bound', 'floor(sqrt(2 * length)), the yardstick for the least depth'],
  [
    'spread',
    'Spread',
    'Over all pairs of entries, the least value of the larger of those two distances',
  ],
  ['adjacentPairsKept', 'Neighbours kept', 'Input positions i that come out next to i+1'],
  ['fixedPoints', 'Fixed points', 'Positions that do not move'],
  [
    'dispersion',
    'Dispersion',
    'The share of pairs with a distinct displacement; up to length 8192',
  ],
] as const;

export function measuresOf(pattern: Pattern, analysis?: Schemas['Analysis']): Figure[] {
  const length = { label: 'Length', value: formatNumber(pattern.length) };
  if (pattern.kind === 'sequence') return [length, ...bitMeasures(pattern)];
  if (pattern.kind === 'map') {
    return [{ label: 'Input length', value: formatNumber(pattern.inputLength) }, length];
  }
  return [
    length,
    ...TABLE_MEASURES.map(([name, label, meaning]) => ({
      label,
      meaning,
      value: formatNumber(analysis?.[name]),
    })),
  ];
}

const MOST_BITS = 4096;

/** The start of a sequence as 0 and 1, whatever its mapping. */
export function firstBits(pattern: Pick<Pattern, 'start' | 'mapping'>): number[] {
  return plainStart(pattern).slice(0, MOST_BITS);
}

function bitMeasures(pattern: Pattern): Figure[] {
  const bits = firstBits(pattern).join('');
  const scope = bits.length < pattern.length ? ` in the first ${formatNumber(bits.length)}` : '';
  const runs = bits.match(/0+|1+/g) ?? [];
  return Object.entries({
    Ones: bits.replaceAll('0', '').length,
    Zeros: bits.replaceAll('1', '').length,
    'Longest run': Math.max(...runs.map((run) => run.length)),
  }).map(([label, count]) => ({ label: label + scope, value: formatNumber(count) }));
}
