/**
 * Splits a closed walk through numbered points, wherever it comes by a point again, into loops that never do.
 * `marks` is working space with an entry for each point: all 0, and left so.
 */
export function splitLoops(walk: readonly number[], marks: Uint8Array): number[][] {
  const loops: number[][] = [];
  const open: number[] = [];
  const closeAt = (point: number): void => {
    const loop = open.splice(open.lastIndexOf(point));
    for (const each of loop) marks[each] = 0;
    loops.push(loop);
  };
  for (const point of walk) {
    if (marks[point] === 1) closeAt(point);
    marks[point] = 1;
    open.push(point);
  }
  closeAt(walk[0]);
  return loops;
}
