/**
 * Splits a closed walk through numbered points into simple loops, cutting it wherever it visits a point again. `marks`
 * is working space with an entry for each point. It must be all 0, and is left all 0.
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
