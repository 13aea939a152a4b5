import { add, subtract } from "../points";
import { MAX_PREFETCHED_WIDTH, prefetchBox } from "../target";
import { addEdge, boxBottom, boxLeft, boxRight, boxTop, nextBand, setBox } from "./cells";
import { addCubic, FLATNESS } from "./curves";
import { startCollecting } from "./exact";
import {
  CUBIC,
  elevatedControl,
  LINE,
  MOVE,
  measurePath,
  nextVerb,
  pathHigh,
  pathLow,
  pointAt,
  QUADRATIC,
  verbAt,
} from "./path";
import { sweep } from "./sweep";

/** The processor waits for the rows of a lower path all at once, without being asked to. */
const MIN_PREFETCHED_HEIGHT = 16;

/**
 * Fills the path stored between two addresses with the current paint, closing any open subpath. The stored path is
 * overwritten. With `exact`, the fill rule also holds within a pixel.
 */
export function fillPath(start: usize, end: usize, evenOdd: bool, exact: bool): void {
  if (!setBoxOfPath(start, end)) return;
  const height = boxBottom - boxTop;
  if (height >= MIN_PREFETCHED_HEIGHT && max(boxRight - boxLeft, height) <= MAX_PREFETCHED_WIDTH) {
    prefetchBox(boxLeft, boxTop, boxRight, boxBottom);
  }
  while (nextBand()) {
    if (exact) startCollecting();
    addPath(start, end);
    sweep(evenOdd);
  }
}

/** Transforms the stored path, and sets the box around it. Returns false if any point is not finite. */
export function setBoxOfPath(start: usize, end: usize): bool {
  if (!measurePath(start, end, true, false)) return false;
  setBox(subtract(pathLow, f64x2.splat(FLATNESS)), add(pathHigh, f64x2.splat(FLATNESS)));
  return true;
}

export function addPath(start: usize, end: usize): void {
  let first = pointAt(start, 0);
  let pen = first;
  for (let at = start; at < end; ) {
    const verb = verbAt(at);
    const p1 = pointAt(at, 0);
    if (verb === LINE) {
      addEdge(pen, p1);
      pen = p1;
    } else if (verb === CUBIC) {
      addCubic(pen, p1, pointAt(at, 1), pointAt(at, 2));
      pen = pointAt(at, 2);
    } else if (verb === QUADRATIC) {
      const p2 = pointAt(at, 1);
      addCubic(pen, elevatedControl(pen, p1), elevatedControl(p2, p1), p2);
      pen = p2;
    } else if (verb === MOVE) {
      addEdge(pen, first);
      first = pen = p1;
    }
    at = nextVerb(at, verb);
  }
  addEdge(pen, first);
}
