import { pack } from '../../math/bits.ts';
import { spread } from '../../math/delay-lines.ts';
import { inGroups } from '../../math/gather.ts';
import { negateReals } from '../../math/scramble.ts';
import { unpackBytes } from '../../math/unpacked-bits.ts';
import type { TypedNumbers } from '../../tools/apply/lists.ts';
import { delaysOf } from '../../tools/apply/stream.ts';
import type { BitStage, Stage } from '../../tools/chain/stage.ts';
import type { Budget } from '../budget.ts';

/** A decoder keeps a byte for every two of these. */
const MOST_DECODER_STEPS = 64_000_000;

/**
 * What must have gone into a stage for `seen` to come out, with NaN where that does not show.
 * `seen` is as long as `right`, the output for an input of `count` values.
 */
export function recoverInput(
  stage: Stage,
  seen: Float64Array,
  { count, right }: { count: number; right: TypedNumbers },
  budget: Budget,
): Float64Array | undefined {
  if (!budget.spend(count + seen.length)) return undefined;
  switch (stage.kind) {
    case 'gather': {
      if (stage.combines) return undefined;
      const table = inGroups(stage.indices(), stage.symbolSize);
      const block = stage.inputLength * stage.symbolSize;
      return putBack(
        seen,
        count,
        (n) => Math.floor(n / table.length) * block + table[n % table.length],
      );
    }
    case 'delay': {
      const delays = spread(delaysOf(stage.stream), stage.symbolSize);
      return putBack(seen, count, (n) => n - delays[n % delays.length]);
    }
    case 'scramble': {
      const key = stage.key(count);
      if (stage.dataType === 'bits') {
        const flips = unpackBytes(key);
        return seen.map((value, n) => (flips[n] ? 1 - value : value));
      }
      const input = seen.slice();
      negateReals(input, key, count / key.length);
      return input;
    }
    case 'bits':
      return recoverBits(stage, seen, right, budget);
  }
}

function putBack(seen: Float64Array, count: number, sourceOf: (n: number) => number): Float64Array {
  const input = new Float64Array(count).fill(Number.NaN);
  for (let n = 0; n < seen.length; n++) {
    const source = sourceOf(n);
    if (source >= 0 && source < count && !Number.isNaN(seen[n])) input[source] = seen[n];
  }
  return input;
}

function recoverBits(
  { stream }: BitStage,
  seen: Float64Array,
  right: TypedNumbers,
  budget: Budget,
) {
  const { family, pattern, direction } = stream;
  if (family.inverse) {
    const bits = pack(seen.map((value, n) => (value === 0 || value === 1 ? value : right[n])));
    const undo = direction === 'forward' ? family.inverse : family.forward;
    return new Float64Array(unpackBytes(undo(pattern.parameters, bits)));
  }
  const decoded = family.decode?.(pattern.parameters, seen, MOST_DECODER_STEPS);
  // Spending more than there is makes the verdict say that the search was cut short.
  budget.spend(decoded ? 32 * decoded.length : Number.POSITIVE_INFINITY);
  return decoded && new Float64Array(decoded);
}
