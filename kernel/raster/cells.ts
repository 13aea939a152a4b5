// The accumulation buffer, which turns edges into signed coverage. It has a cell for each pixel, holding that pixel's
// coverage minus the coverage of the pixel to its left. A running sum along a scanline therefore gives each pixel's
// covered area, weighted by the winding number. Edges can arrive in any order, so curves and strokes stream in through
// a short queue and no outline is ever stored.

import { CELL_COUNT, CELLS, EDGE_COUNT, EDGES, TOUCHED } from "../memory";
import { clamp, point, subtract, xOf, yOf } from "../points";
import { clipBottom, clipLeft, clipRight, clipTop } from "../target";
import { collectEdge } from "./exact";

/**
 * 1 in 16.16 fixed point: the width of a pixel, and also full coverage. A coordinate of 16,384 still fits in an i32.
 */
export const ONE = 1 << 16;

/** The box of pixels that the path can touch. The cells cover only this box, so a small path stays in the cache. */
export let boxLeft: i32 = 0;
export let boxTop: i32 = 0;
export let boxRight: i32 = 0;
export let boxBottom: i32 = 0;
export let cellsPerRow: i32 = 0;

/** The band: the scanlines of the box that the accumulation buffer holds now. A large box takes several bands. */
export let bandTop: i32 = 0;
export let bandBottom: i32 = 0;
export let bandLow = f64x2(0, 0);
export let bandHigh = f64x2(0, 0);

/**
 * Sets the box to the part of the clip rectangle between two corners. If that part is empty, `nextBand` finds no band.
 */
export function setBox(low: v128, high: v128): void {
  boxLeft = <i32>clamp(xOf(low), clipLeft, clipRight);
  boxTop = <i32>clamp(yOf(low), clipTop, clipBottom);
  boxRight = <i32>ceil(clamp(xOf(high), clipLeft, clipRight));
  boxBottom = boxRight > boxLeft ? <i32>ceil(clamp(yOf(high), clipTop, clipBottom)) : boxTop;
  // An edge on the right side of the box writes up to three cells past it.
  cellsPerRow = (boxRight - boxLeft + 6) & ~3;
  bandBottom = boxTop;
  // A call that ran out of memory may have stopped in the middle of a band.
  edgeEnd = EDGES;
  isCollecting = false;
}

/**
 * Moves to the first or next band of the box, and returns false if there is none. The caller adds the whole path again
 * for each band.
 */
export function nextBand(): bool {
  if (bandBottom >= boxBottom) return false;
  bandTop = bandBottom;
  bandBottom = min(boxBottom, bandTop + CELL_COUNT / cellsPerRow);
  bandLow = point(boxLeft, bandTop);
  bandHigh = point(boxRight, bandBottom);
  return true;
}

/**
 * The end of the edge queue. Producing edges in one loop and rasterizing them in another keeps each loop from stalling
 * on the other's mispredicted branches.
 */
let edgeEnd = EDGES;

/** Whether edges go to exact.ts, once they are clipped, instead of into the cells. */
export let isCollecting = false;

export function setCollecting(collects: bool): void {
  isCollecting = collects;
}

/** Queues an edge whose points are relative to the band's top-left corner. @inline */
function queueEdge(from: v128, to: v128): void {
  v128.store(edgeEnd, from);
  v128.store(edgeEnd, to, 16);
  edgeEnd += 32;
}

/** Adds an edge between two points in the target's coordinates. They may be any distance outside the band. @inline */
export function addEdge(from: v128, to: v128): void {
  queueEdge(subtract(from, bandLow), subtract(to, bandLow));
  if (edgeEnd >= EDGES + EDGE_COUNT * 32) flushEdges();
}

/** Rasterizes the queued edges into the cells, and empties the queue. */
export function flushEdges(): void {
  if (edgeEnd === EDGES) return;
  const size = subtract(bandHigh, bandLow);
  let at = EDGES;
  do {
    const from = v128.load(at);
    const to = v128.load(at, 16);
    const inside = v128.and(f64x2.ge(f64x2.pmin(from, to), f64x2.splat(0)), f64x2.le(f64x2.pmax(from, to), size));
    if (!i64x2.all_true(inside)) clipEdge(xOf(from), yOf(from), xOf(to), yOf(to), xOf(size), yOf(size));
    else if (isCollecting) collectEdge(from, to);
    else rasterizeEdge(from, to);
    at += 32;
  } while (at < edgeEnd);
  edgeEnd = EDGES;
}

/**
 * Clips an edge to the band, and queues what remains. Parts above or below the band are dropped. Parts to its left or
 * right are projected onto that side, where they give every pixel the same winding number as before.
 */
function clipEdge(x0: f64, y0: f64, x1: f64, y1: f64, width: f64, height: f64): void {
  const startY = clamp(y0, 0, height);
  const endY = clamp(y1, 0, height);
  if (startY === endY) return;
  const startX = interpolate(y0, x0, y1, x1, startY);
  const endX = interpolate(y0, x0, y1, x1, endY);
  const enterX = clamp(startX, 0, width);
  const leaveX = clamp(endX, 0, width);
  let enterY = startY;
  let leaveY = endY;
  if (enterX !== leaveX) {
    enterY = clamp(interpolate(startX, startY, endX, endY, enterX), 0, height);
    leaveY = clamp(interpolate(startX, startY, endX, endY, leaveX), 0, height);
    queueEdge(point(enterX, startY), point(enterX, enterY));
    queueEdge(point(leaveX, leaveY), point(leaveX, endY));
  }
  queueEdge(point(enterX, enterY), point(leaveX, leaveY));
}

/**
 * The v at u of the line through (u0, v0) and (u1, v1). It is measured from the nearer end, so that a very distant end
 * costs no precision.
 * @inline */
function interpolate(u0: f64, v0: f64, u1: f64, v1: f64, u: f64): f64 {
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

/** Rasterizes an edge that lies inside the band, one scanline at a time. @inline */
function rasterizeEdge(from: v128, to: v128): void {
  // Adding 1.5 × 2^36 to a double leaves its value, rounded to 16.16 fixed point, in its low 32 bits.
  const magic = f64x2.splat(103079215104);
  const a = f64x2.add(from, magic);
  const b = f64x2.add(to, magic);
  const fromX = i32x4.extract_lane(a, 0);
  const fromY = i32x4.extract_lane(a, 2);
  const toX = i32x4.extract_lane(b, 0);
  const toY = i32x4.extract_lane(b, 2);
  if (fromY === toY) return;

  // The ends of an upward edge are swapped without a branch, and `sign` remembers the edge's direction.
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

  // x is stepped in 32.32 fixed point, because in 16.16 the error would grow to an eighth of a pixel on the tallest
  // canvas.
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
    addRowSegment(row, x, nextX, <i64>(nextY - y) * sign, rise);
    x = nextX;
    y = nextY;
    nextY += ONE;
    exactX += step;
    row += stride;
  }
  addRowSegment(row, x, endX, <i64>(endY - y) * sign, rise);
}

/** The area of the right triangle that lies under the edge over a horizontal distance of `width`. @inline */
function triangleArea(width: i32, rise: i64): i32 {
  return <i32>((<i64>width * <i64>width * rise) >> 33);
}

/**
 * Adds the part of an edge within one scanline, if that part lies in at most two pixels. It has no branches, so none is
 * mispredicted.
 * @inline */
function addNarrowRowSegment(row: usize, x0: i32, x1: i32, height: i64, rise: i64): void {
  const leftward = (x1 - x0) & ((x1 - x0) >> 31);
  const low = x0 + leftward;
  const high = x1 - leftward - (low & -ONE);
  const spill = (high - ONE) & ~((high - ONE) >> 31);
  // The amounts for the three cells add up to the segment's height, and their centre of mass is the segment's middle.
  const third = triangleArea(spill, rise);
  const second = <i32>((height * <i64>((low & (ONE - 1)) + high) + ONE) >> 17) - 2 * third;
  const cell = row + (low >> 16);
  addToCell(cell, <i32>height - second - third, 0);
  addToCell(cell, second, 1);
  addToCell(cell, third, 2);
  touch(cell);
  touch(cell + 2);
}

/** Adds the part of an edge within one scanline, however many pixels that part crosses. @inline */
function addRowSegment(row: usize, x0: i32, x1: i32, height: i64, rise: i64): void {
  const leftward = (x1 - x0) & ((x1 - x0) >> 31);
  const low = x0 + leftward;
  const high = x1 - leftward;
  let cell = row + (low >> 16);
  const last = row + (high >> 16);
  if (last - cell < 2) {
    addNarrowRowSegment(row, x0, x1, height, rise);
    return;
  }
  const firstWidth = ONE - (low & (ONE - 1));
  let covered = triangleArea(firstWidth, rise);
  addToCell(cell, covered, 0);
  touch(cell);
  // Where the edge crosses a whole pixel, the pixel's coverage is the edge's height at the pixel's middle. That height
  // is stepped as a 32-bit fraction of the segment's own height, so that a long, nearly horizontal edge does not drift.
  const share = (height << 32) / <i64>(high - low);
  let exact = (share * <i64>(firstWidth + (ONE >> 1))) >> 16;
  while (++cell < last) {
    const next = <i32>(exact >> 16);
    addToCell(cell, next - covered, 0);
    touch(cell);
    covered = next;
    exact += share;
  }
  const lastCorner = triangleArea(high & (ONE - 1), rise);
  addToCell(cell, <i32>height - lastCorner - covered, 0);
  addToCell(cell, lastCorner, 1);
  touch(cell);
  touch(cell + 1);
}
