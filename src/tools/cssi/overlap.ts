import { invert, type Table } from '../../math/permutation.ts';

/** What an overlap depends on, beside the two seeds. */
export interface Measure {
  readonly length: number;
  readonly window: number;
  readonly polynomial: string;
}

/**
 * The overlap of two patterns, by the rotation of the cycle from one to the other.
 *
 * Rotating by d takes the neighbours (i, i') to the neighbours (v, v') just when both pairs lie
 * the same gap apart in the cycle, and v lies d after i. So only pairs of equal gap are compared.
 */
export function overlapByRotation(cycle: Table, window: number): Uint32Array {
  const { length } = cycle;
  const positions = invert(cycle);
  const eachNeighbourPair = (visit: (first: number, second: number, gap: number) => void) => {
    for (let i = 0; i < length; i++) {
      for (let next = i + 1; next <= i + window && next < length; next++) {
        visit(positions[i], positions[next], (positions[next] - positions[i] + length) % length);
      }
    }
  };

  // A counting sort by gap, of where each pair starts. A pair is listed in both directions.
  const bounds = new Uint32Array(length + 1);
  eachNeighbourPair((_first, _second, gap) => {
    bounds[gap]++;
    bounds[length - gap]++;
  });
  for (let gap = 1; gap <= length; gap++) bounds[gap] += bounds[gap - 1];
  const starts = new Uint32Array(bounds[length]);
  eachNeighbourPair((first, second, gap) => {
    starts[--bounds[gap]] = first;
    starts[--bounds[length - gap]] = second;
  });

  // Twice the length, so that the inner loop needs no remainder.
  const unwrapped = new Uint32Array(2 * length);
  eachNeighbourPair((first, _second, gap) => {
    const end = bounds[gap + 1];
    for (let k = bounds[gap]; k < end; k++) unwrapped[starts[k] + length - first]++;
  });
  return unwrapped.slice(0, length).map((count, rotation) => count + unwrapped[rotation + length]);
}

export function stepsForOverlap({ length, window }: Measure): number {
  return length * window * (window + 8);
}

/** The largest overlap among the patterns that start at two or more positions of the cycle. */
export function worstOverlapOf(overlaps: Uint32Array, rotations: readonly number[]): number {
  let worst = 0;
  rotations.forEach((first, index) => {
    for (const second of rotations.slice(0, index)) {
      worst = Math.max(worst, overlaps[Math.abs(first - second)]);
    }
  });
  return worst;
}
