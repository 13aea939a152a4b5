/**
 * The indices into two lists of equal length, sorted by the values in `first`, with ties broken by the values in
 * `second`.
 */
export function sortedIndices(first: Float64Array, second: Float64Array): number[] {
  return bucketOrder(first).sort((a, b) => first[a] - first[b] || second[a] - second[b]);
}

/**
 * Binary search: the first index from `start` up to `end` whose value is at least `least`, or `end` if there is none.
 */
export function lowerBound(sorted: ArrayLike<number>, least: number, start: number, end: number): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The indices of `values` after a bucket sort with one bucket for each value, which leaves a comparison sort little to
 * do.
 */
function bucketOrder(values: Float64Array): number[] {
  const count = values.length;
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) [least, most] = [Math.min(least, value), Math.max(most, value)];
  const bucketOf = (index: number): number => (((values[index] - least) / (most - least)) * (count - 1)) | 0;
  const ends = new Int32Array(count);
  for (let i = 0; i < count; i++) ends[bucketOf(i)]++;
  for (let i = 1; i < count; i++) ends[i] += ends[i - 1];
  const order = new Array<number>(count).fill(0);
  for (let i = count - 1; i >= 0; i--) order[--ends[bucketOf(i)]] = i;
  return order;
}
