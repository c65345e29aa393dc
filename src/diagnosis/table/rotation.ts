import { mod } from '../../math/integers.ts';
import type { Table } from '../../math/permutation.ts';
import { UNKNOWN, vote } from '../../math/voting.ts';
import { type Evidence, type Lookup, overlapOf, predict, probes } from './evidence.ts';
import type { Fault } from './faults.ts';

/** A table that starts late, or whose entries all lie further on. */
export interface Rotation {
  readonly side: 'output' | 'input';
  readonly by: number;
}

export function rotated(table: Table, { side, by }: Rotation): Lookup {
  const { length } = table;
  return side === 'output' ? (i) => table[(i + by) % length] : (i) => (table[i] + by) % length;
}

export function rotationFault({ side, by }: Rotation, length: number): Fault {
  const phrase =
    side === 'output'
      ? `starts ${by} ${by === 1 ? 'entry' : 'entries'} into the table and wraps around`
      : `adds ${by} to every entry, modulo ${length}`;
  return { cause: 'rotated', phrase };
}

/** The rotations that most entries of a recovered table agree on. */
export function voteOnRotations(recovered: Uint32Array, table: Table, inverse: Table): Rotation[] {
  const { length } = table;
  const voteOn = (side: Rotation['side'], distance: Lookup) =>
    vote(length, (i) => (recovered[i] === UNKNOWN ? undefined : mod(distance(i), length))).map(
      (by) => ({ side, by }),
    );
  return [
    ...voteOn('output', (i) => inverse[recovered[i]] - i),
    ...voteOn('input', (i) => recovered[i] - table[i]),
  ].filter(({ by }) => by !== 0);
}

/** Tries every rotation on a few values. This is for data, such as bits, that shows no table. */
export function scanRotations(
  evidence: Evidence,
  lookupFor: (rotation: Rotation) => Lookup,
): Rotation[] {
  const indices = probes(overlapOf(evidence));
  return (['output', 'input'] as const).flatMap((side) => {
    let best: Rotation[] = [];
    let fewest = indices.length / 4;
    for (let by = 1; by < evidence.length; by++) {
      const table = lookupFor({ side, by });
      let wrong = 0;
      for (let probe = 0; probe < indices.length && wrong < fewest; probe++) {
        if (predict(evidence, table, indices[probe]) !== evidence.seen[indices[probe]]) wrong++;
        if (wrong > 4 + probe / 4) wrong = Infinity;
      }
      if (wrong < fewest) [best, fewest] = [[{ side, by }], wrong];
    }
    return best;
  });
}
