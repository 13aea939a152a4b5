// Turns edges into signed coverage. A cell holds how much more of its pixel is covered than of the pixel to its left,
// so a running sum along a row gives each pixel's area times winding. Edges can arrive in any order, which lets curves
// and strokes stream in through a short queue.

import { CELL_COUNT, CELLS, EDGE_COUNT, EDGES, TOUCHED } from "../memory";
import { clamp, point, subtract, xOf, yOf } from "../points";
import { clipBottom, clipLeft, clipRight, clipTop } from "../target";

/** One pixel in 16.16 fixed point, and the coverage of a whole pixel. 16,384 pixels then just fit in an i32. */
export const ONE = 1 << 16;

/** The pixels that the path can touch. Cells are laid out for this box alone, so a small path stays in the cache. */
export let boxLeft: i32 = 0;
export let boxTop: i32 = 0;
export let boxRight: i32 = 0;
export let boxBottom: i32 = 0;
export let cellsPerRow: i32 = 0;

/** The rows of the box that the cells hold now. */
export let bandTop: i32 = 0;
export let bandBottom: i32 = 0;
export let bandLow = f64x2(0, 0);
export let bandHigh = f64x2(0, 0);

/** Sets the box to the part of the clip between two corners. If that is empty, there will be no band. */
export function openBox(low: v128, high: v128): void {
  boxLeft = <i32>clamp(xOf(low), clipLeft, clipRight);
  boxTop = <i32>clamp(yOf(low), clipTop, clipBottom);
  boxRight = <i32>ceil(clamp(xOf(high), clipLeft, clipRight));
  boxBottom = boxRight > boxLeft ? <i32>ceil(clamp(yOf(high), clipTop, clipBottom)) : boxTop;
  // An edge on the right side of the box writes up to three cells past it.
  cellsPerRow = (boxRight - boxLeft + 6) & ~3;
  bandBottom = boxTop;
}

/** Moves on to the next rows of the box, if there are any. */
export function nextBand(): bool {
  if (bandBottom >= boxBottom) return false;
  bandTop = bandBottom;
  bandBottom = min(boxBottom, bandTop + CELL_COUNT / cellsPerRow);
  bandLow = point(boxLeft, bandTop);
  bandHigh = point(boxRight, bandBottom);
  return true;
}

/** Where the next edge waits. Working edges out apart from adding them keeps each from stalling on the other's branches. */
let edgeEnd = EDGES;

/** Takes points from the band's corner. @inline */
function queueEdge(from: v128, to: v128): void {
  v128.store(edgeEnd, from);
  v128.store(edgeEnd, to, 16);
  edgeEnd += 32;
}

/** Adds an edge between two points of the target, however far outside the band they are. @inline */
export function addEdge(from: v128, to: v128): void {
  queueEdge(subtract(from, bandLow), subtract(to, bandLow));
  if (edgeEnd >= EDGES + EDGE_COUNT * 32) flushEdges();
}

/** Puts the edges that wait into the cells. */
export function flushEdges(): void {
  if (edgeEnd === EDGES) return;
  const size = subtract(bandHigh, bandLow);
  let at = EDGES;
  do {
    const from = v128.load(at);
    const to = v128.load(at, 16);
    const inside = v128.and(f64x2.ge(f64x2.pmin(from, to), f64x2.splat(0)), f64x2.le(f64x2.pmax(from, to), size));
    if (i64x2.all_true(inside)) addInnerEdge(from, to);
    else clipEdge(xOf(from), yOf(from), xOf(to), yOf(to), xOf(size), yOf(size));
    at += 32;
  } while (at < edgeEnd);
  edgeEnd = EDGES;
}

/** Drops what is above or below the band, and presses what is beside it flat against the side, where it winds the same. */
function clipEdge(x0: f64, y0: f64, x1: f64, y1: f64, width: f64, height: f64): void {
  const startY = clamp(y0, 0, height);
  const endY = clamp(y1, 0, height);
  if (startY === endY) return;
  const startX = along(y0, x0, y1, x1, startY);
  const endX = along(y0, x0, y1, x1, endY);
  const enterX = clamp(startX, 0, width);
  const leaveX = clamp(endX, 0, width);
  let enterY = startY;
  let leaveY = endY;
  if (enterX !== leaveX) {
    enterY = clamp(along(startX, startY, endX, endY, enterX), 0, height);
    leaveY = clamp(along(startX, startY, endX, endY, leaveX), 0, height);
    queueEdge(point(enterX, startY), point(enterX, enterY));
    queueEdge(point(leaveX, leaveY), point(leaveX, endY));
  }
  queueEdge(point(enterX, enterY), point(leaveX, leaveY));
}

/** The v of a line at u, measured from its nearer end so that a very far end costs no precision. @inline */
function along(u0: f64, v0: f64, u1: f64, v1: f64, u: f64): f64 {
  const slope = (v1 - v0) / (u1 - u0);
  return abs(u - u0) < abs(u - u1) ? v0 + (u - u0) * slope : v1 + (u - u1) * slope;
}

/** @inline */
function addToCell(cell: usize, amount: i32, next: usize): void {
  store<i32>(CELLS + (cell << 2) + (next << 2), load<i32>(CELLS + (cell << 2) + (next << 2)) + amount);
}

/** @inline */
function touch(cell: usize): void {
  store<u8>(cell >> 2, 0xff, TOUCHED);
}

/** @inline */
function addInnerEdge(from: v128, to: v128): void {
  // Adding 1.5 × 2^36 leaves a double's value, rounded to 16.16, in its low 32 bits.
  const magic = f64x2.splat(103079215104);
  const a = f64x2.add(from, magic);
  const b = f64x2.add(to, magic);
  const fromX = i32x4.extract_lane(a, 0);
  const fromY = i32x4.extract_lane(a, 2);
  const toX = i32x4.extract_lane(b, 0);
  const toY = i32x4.extract_lane(b, 2);
  if (fromY === toY) return;

  const up = (toY - fromY) >> 31;
  const swapX = (fromX ^ toX) & up;
  const swapY = (fromY ^ toY) & up;
  const sign = <i64>(up | 1);
  const endX = toX ^ swapX;
  const endY = toY ^ swapY;
  let x = fromX ^ swapX;
  let y = fromY ^ swapY;
  const dx = <f64>(endX - x);
  const dy = <f64>(endY - y);

  // x is stepped in 32.32, since an error in the 16th bit would add up to an eighth of a pixel on the tallest canvas.
  const perRow = dx / dy;
  const step = <i64>(perRow * 4294967296);
  let nextY = (y | (ONE - 1)) + 1;
  let exactX = ((<i64>x) << 16) + (ONE >> 1) + <i64>(perRow * <f64>(nextY - y) * 65536);
  // The signed height that the edge gains across one pixel, in 16.16.
  const rise = <i64>((dy * 65536) / (abs(dx) + 1e-3)) * sign;
  const stride = <usize>cellsPerRow;
  let row = <usize>(y >> 16) * stride;

  while (nextY < endY) {
    const nextX = <i32>(exactX >> 16);
    addPiece(row, x, nextX, <i64>(nextY - y) * sign, rise);
    x = nextX;
    y = nextY;
    nextY += ONE;
    exactX += step;
    row += stride;
  }
  addPiece(row, x, endX, <i64>(endY - y) * sign, rise);
}

/** The area of the corner that an edge cuts off a pixel in going `width` across it. @inline */
function corner(width: i32, rise: i64): i32 {
  return <i32>((<i64>width * <i64>width * rise) >> 33);
}

/** Adds the part of an edge within one row, if it lies in at most two pixels. Has no branch to mispredict. @inline */
function addNarrowPiece(row: usize, x0: i32, x1: i32, height: i64, rise: i64): void {
  const leftward = (x1 - x0) & ((x1 - x0) >> 31);
  const low = x0 + leftward;
  const high = x1 - leftward - (low & -ONE);
  const spill = (high - ONE) & ~((high - ONE) >> 31);
  // The three amounts add up to the height, and their centre of mass is the middle of the piece.
  const third = corner(spill, rise);
  const second = <i32>((height * <i64>((low & (ONE - 1)) + high) + ONE) >> 17) - 2 * third;
  const cell = row + (low >> 16);
  addToCell(cell, <i32>height - second - third, 0);
  addToCell(cell, second, 1);
  addToCell(cell, third, 2);
  touch(cell);
  touch(cell + 2);
}

/** Adds the part of an edge within one row, however many pixels it crosses. @inline */
function addPiece(row: usize, x0: i32, x1: i32, height: i64, rise: i64): void {
  const leftward = (x1 - x0) & ((x1 - x0) >> 31);
  const low = x0 + leftward;
  const high = x1 - leftward;
  let cell = row + (low >> 16);
  const last = row + (high >> 16);
  if (last - cell < 2) {
    addNarrowPiece(row, x0, x1, height, rise);
    return;
  }
  const firstWidth = ONE - (low & (ONE - 1));
  let covered = corner(firstWidth, rise);
  addToCell(cell, covered, 0);
  touch(cell);
  // The height of the edge at the middle of each pixel that it wholly crosses is that pixel's coverage. Taking it as a
  // share of the piece's own height, in 32 bits, keeps a long, nearly level edge from drifting.
  const share = (height << 32) / <i64>(high - low);
  let exact = (share * <i64>(firstWidth + (ONE >> 1))) >> 16;
  while (++cell < last) {
    const next = <i32>(exact >> 16);
    addToCell(cell, next - covered, 0);
    touch(cell);
    covered = next;
    exact += share;
  }
  const lastCorner = corner(high & (ONE - 1), rise);
  addToCell(cell, <i32>height - lastCorner - covered, 0);
  addToCell(cell, lastCorner, 1);
  touch(cell);
  touch(cell + 1);
}
