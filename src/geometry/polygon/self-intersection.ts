import { segmentsMeet, turnSign } from "../predicates.ts";
import { sortedIndices } from "../sorted-numbers.ts";
import { type Vec, vec } from "../vec.ts";
import { coordinatesOf } from "./ring.ts";
import { NONE, SweepLine } from "./sweep-line.ts";

/**
 * Finds two sides of a ring that share a point although they are not neighbours, or returns `null` if the ring is
 * simple. Side i runs from point i to the next. No three neighbouring points may be collinear.
 * This is the Shamos–Hoey sweep-line algorithm. The leftmost sides that meet are adjacent on the sweep line at some
 * moment, so only adjacent pairs are tested.
 */
export function findCrossing(points: readonly Vec[]): [number, number] | null {
  const count = points.length;
  // The sweep visits the ring's points out of order. Packed numbers stay in the processor's cache, whereas 100,000
  // objects do not.
  const [xs, ys] = coordinatesOf([points]);
  const at = (index: number): Vec => vec(xs[index], ys[index]);
  const leftToRight = (a: number, b: number): number => xs[a] - xs[b] || ys[a] - ys[b];
  const order = sortedIndices(xs, ys);
  for (let i = 1; i < count; i++) if (leftToRight(order[i - 1], order[i]) === 0) return [order[i - 1], order[i]];

  const line = new SweepLine(count);
  const slotOf = new Int32Array(count).fill(NONE);
  const sideIn = new Int32Array(count);
  let slots = 0;
  const next = (index: number): number => (index + 1 === count ? 0 : index + 1);

  const crossing = (slotA: number, slotB: number): [number, number] | null => {
    if (slotA === NONE || slotB === NONE) return null;
    const a = sideIn[slotA];
    const b = sideIn[slotB];
    if (next(a) === b || next(b) === a) return null;
    if (Math.max(ys[a], ys[next(a)]) < Math.min(ys[b], ys[next(b)])) return null;
    return segmentsMeet(at(a), at(next(a)), at(b), at(next(b))) ? [a, b] : null;
  };
  const aroundSlot = (slot: number): [number, number] | null =>
    crossing(line.before[slot], slot) ?? crossing(slot, line.after[slot]);
  const occupy = (slot: number, side: number): void => {
    slotOf[side] = slot;
    sideIn[slot] = side;
  };
  const start = (side: number, from: Vec, to: Vec): void => {
    occupy(slots, side);
    line.insert(slots++, (slot) => {
      const a = sideIn[slot];
      const b = next(a);
      return (turnSign(at(a), at(b), from) || turnSign(at(a), at(b), to)) * leftToRight(b, a) > 0;
    });
  };

  for (const vertex of order) {
    const previous = (vertex === 0 ? count : vertex) - 1;
    const arriving = slotOf[previous];
    const leaving = slotOf[vertex];
    let found: [number, number] | null;
    if (arriving === NONE && leaving === NONE) {
      start(previous, at(vertex), at(previous));
      start(vertex, at(vertex), at(next(vertex)));
      found = aroundSlot(slots - 2) ?? aroundSlot(slots - 1);
    } else if (arriving === NONE || leaving === NONE) {
      const slot = Math.max(arriving, leaving);
      occupy(slot, arriving === NONE ? previous : vertex);
      found = aroundSlot(slot);
    } else {
      line.remove(arriving);
      line.remove(leaving);
      found = crossing(line.before[leaving], line.after[leaving]);
    }
    if (found) return found;
  }
  return null;
}
