/** The positions of some positive numbers, smallest number first, and equal ones as they came. */
export function ascendingOrder(values: readonly number[]): Uint32Array {
  // Millions of comparisons are slow, so the numbers are first dealt into buckets of a few each.
  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  const bucketOf = (value: number) => Math.floor((value / largest) * (values.length - 1));
  const starts = new Uint32Array(values.length + 1);
  for (let i = 0; i < values.length; i++) starts[bucketOf(values[i])]++;
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const order = new Uint32Array(values.length);
  for (let i = values.length - 1; i >= 0; i--) order[--starts[bucketOf(values[i])]] = i;
  // A merge sort of what is nearly in order takes few comparisons.
  return order.sort((a, b) => values[a] - values[b]);
}

/** How many members of an ascending list are below a value. */
export function countBelow(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
