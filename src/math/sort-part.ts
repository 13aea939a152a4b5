/**
 * Stably sorts `list` in place from `start` up to `end`. It starts with insertion sort, which beats `Array.sort` on a
 * short or nearly sorted range, and falls back to `Array.sort` if that takes too many moves.
 */
export function sortPart<Item>(list: Item[], start: number, end: number, order: (a: Item, b: Item) => number): void {
  let movesLeft = 4 * (end - start) + 32;
  for (let i = start + 1; i < end && movesLeft > 0; i++) {
    const item = list[i];
    let at = i;
    for (; at > start && order(list[at - 1], item) > 0; at--, movesLeft--) list[at] = list[at - 1];
    list[at] = item;
  }
  if (movesLeft > 0) return;
  const sorted = list.slice(start, end).sort(order);
  for (let i = start; i < end; i++) list[i] = sorted[i - start];
}
