import type { Table } from '../../math/permutation.ts';

/** The stable order that sorts some keys, which are spread evenly from 0 up to `top`. */
export function risingOrder(keys: Float64Array, top: number): Table {
  const { length } = keys;
  const scale = length / top;
  // `length` buckets hold about one each and sort in linear time.
  const bucketOf = (i: number) => Math.floor(keys[i] * scale);
  const starts = new Uint32Array(length + 1);
  for (let i = 0; i < length; i++) starts[bucketOf(i) + 1]++;
  for (let bucket = 0; bucket < length; bucket++) starts[bucket + 1] += starts[bucket];

  const table = new Uint32Array(length);
  const ends = starts.slice();
  for (let i = 0; i < length; i++) {
    const bucket = bucketOf(i);
    let place = ends[bucket]++;
    for (; place > starts[bucket] && keys[table[place - 1]] > keys[i]; place--) {
      table[place] = table[place - 1];
    }
    table[place] = i;
  }
  return table;
}
