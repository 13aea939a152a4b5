// Divides a length among the children of a container, in whole pixels.

/** Adds `spare` pixels to some lengths in proportion to their weights. With no weights, they stay as they are. */
export function grown(lengths: readonly number[], weights: readonly number[], spare: number): number[] {
  let weightLeft = weights.reduce((sum, weight) => sum + weight, 0);
  let left = spare;
  return lengths.map((length, i) => {
    const share = weights[i] > 0 ? Math.round(left * Math.min(weights[i] / weightLeft, 1)) : 0;
    left -= share;
    weightLeft -= weights[i];
    return length + share;
  });
}

/**
 * Takes up to `excess` pixels from those of some lengths that can shrink, the longest first, so that a long text wraps
 * before a short one is touched. None goes below `least`.
 */
export function shrunk(
  lengths: readonly number[],
  canShrink: readonly boolean[],
  excess: number,
  least: number,
): number[] {
  const flexible = lengths.filter((_, i) => canShrink[i]).sort((a, b) => b - a);
  let cap = Infinity;
  for (let count = 1, sum = 0; count <= flexible.length; count++) {
    sum += flexible[count - 1];
    cap = Math.floor((sum - excess) / count);
    if (cap >= (flexible[count] ?? -Infinity)) break;
  }
  return lengths.map((length, i) => (canShrink[i] ? Math.min(length, Math.max(cap, least)) : length));
}

/** The length of some items in a line, with a gap between each two. */
export function totalLength(lengths: readonly number[], gap: number): number {
  return lengths.reduce((sum, length) => sum + length, gap * Math.max(lengths.length - 1, 0));
}
