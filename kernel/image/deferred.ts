// Consecutive pictures that have run maps, and are drawn source-over on one target with no mask, wait in a list. Then
// they are drawn together, one band of scanlines at a time. A band stays in the cache while all of them are drawn on
// it, and what a later picture hides with opaque runs is not drawn at all. The bytes are those of drawing each at once.
//
// A band is divided into at most 64 tiles, and a set of tiles is a u64 with the leftmost in its low bit.

import { DEFERRED, DEFERRED_COUNT, DEFERRED_SIZE } from "../memory";
import { clipBottom, clipLeft, clipRight, clipTop, MAX_PREFETCHED_WIDTH, prefetchBox, targetAt } from "../target";
import { findScanlineSpans, overAligned, prepareAligned } from "./aligned-over";
import { blitRuns } from "./blit-runs";
import { endOf, kindOf, OPAQUE, opaqueEnd, runAt, runsBase, runsLeft, runsOfRow, runsStride, setRuns } from "./runs";
import { isBilinear, pictureBase, pictureHeight, pictureStride, pictureWidth, setPicture } from "./sampler";
import { SPAN, SPAN_END, SPAN_KIND, SPAN_START, SPANS } from "./scaled-runs";

// The fields of a record. The first four are the box that the picture covers, within the clip.
const LEFT = 0;
const TOP = 4;
const RIGHT = 8;
const BOTTOM = 12;
const TINT = 16;
const IS_SCALED = 20;
const IS_BILINEAR = 21;
const PIXELS = 24;
const STRIDE = 28;
const WIDTH = 32;
const HEIGHT = 36;
const RUNS = 40;
const RUNS_STRIDE = 44;
const RUNS_LEFT = 48;
/** Working space for `drawBand`: a link to another record, and a set of tiles. */
const NEXT = 52;
const TILES = 56;
/** Two i32s: where the corner of a picture that is not scaled lies. */
const X = 64;
const Y = 68;
/** In their place, four doubles for a scaled picture, as `deferAligned` takes them. */
const U = 64;
const DU = 72;
const V = 80;
const DV = 88;

const BAND_HEIGHT = 16;
const MIN_HIDING_WIDTH = 112;
/** The record after the list's last, which holds the sampler's own picture while the list is drawn. */
const SAVED = DEFERRED + DEFERRED_COUNT * DEFERRED_SIZE;
/** Each record's top and bottom again, as arrays of i16, which every band searches eight records at a time. */
const TOPS = SAVED + DEFERRED_SIZE;
const BOTTOMS = TOPS + 2 * DEFERRED_COUNT;

let listEnd = DEFERRED;
/** The right side of the box around the list's pictures. */
let listRight = 0;
/** A tile is 2 to this power pixels wide. */
let tileShift = 0;

/** Adds the sampler's picture to the list, pixel for pixel with its top-left corner at (x, y). */
export function deferBlit(x: i32, y: i32, tint: i32): void {
  const left = max(x, clipLeft);
  const top = max(y, clipTop);
  const right = min(x + pictureWidth, clipRight);
  const bottom = min(y + pictureHeight, clipBottom);
  if (left >= right || top >= bottom) return;
  const record = addRecord(left, top, right, bottom, tint, false);
  store<i32>(record, x, X);
  store<i32>(record, y, Y);
}

/** Adds the sampler's picture to the list. The arguments are as for `prepareAligned` and `overAligned`. */
export function deferAligned(
  u: f64,
  du: f64,
  v: f64,
  dv: f64,
  left: i32,
  count: i32,
  top: i32,
  bottom: i32,
  tint: i32,
): void {
  const record = addRecord(left, top, left + count, bottom, tint, true);
  store<f64>(record, u, U);
  store<f64>(record, du, DU);
  store<f64>(record, v, V);
  store<f64>(record, dv, DV);
}

function addRecord(left: i32, top: i32, right: i32, bottom: i32, tint: i32, isScaled: bool): usize {
  if (listEnd === SAVED) drawDeferred();
  const record = listEnd;
  const index = (record - DEFERRED) / DEFERRED_SIZE;
  listEnd += DEFERRED_SIZE;
  store<i16>(index << 1, top, TOPS);
  store<i16>(index << 1, bottom, BOTTOMS);
  v128.store(record, i32x4(left, top, right, bottom), LEFT);
  store<i32>(record, tint, TINT);
  store<bool>(record, isScaled, IS_SCALED);
  savePicture(record);
  return record;
}

function savePicture(record: usize): void {
  store<bool>(record, isBilinear, IS_BILINEAR);
  store<usize>(record, pictureBase, PIXELS);
  store<i32>(record, pictureStride, STRIDE);
  store<i32>(record, pictureWidth, WIDTH);
  store<i32>(record, pictureHeight, HEIGHT);
  store<usize>(record, runsBase, RUNS);
  store<i32>(record, runsStride, RUNS_STRIDE);
  store<i32>(record, runsLeft, RUNS_LEFT);
}

function restorePicture(record: usize): void {
  const width = load<i32>(record, WIDTH);
  const height = load<i32>(record, HEIGHT);
  setPicture(load<usize>(record, PIXELS), load<i32>(record, STRIDE), width, height, load<bool>(record, IS_BILINEAR));
  setRuns(load<usize>(record, RUNS), load<i32>(record, RUNS_STRIDE), load<i32>(record, RUNS_LEFT));
}

/**
 * Draws the list and empties it. The target and the blend mode must be those that it was made with, and there must be
 * no mask. The sampler keeps its picture, but no longer tiles it.
 */
export function drawDeferred(): void {
  if (listEnd === DEFERRED) return;
  savePicture(SAVED);
  let least = v128.load(DEFERRED, LEFT);
  let most = least;
  let area: i64 = 0;
  for (let record = DEFERRED; record < listEnd; record += DEFERRED_SIZE) {
    area += areaOf(v128.load(record, LEFT), v128.load(record, LEFT)) >> <i64>isNarrow(record);
    least = i32x4.min_s(least, v128.load(record, LEFT));
    most = i32x4.max_s(most, v128.load(record, LEFT));
  }
  const bottom = i32x4.extract_lane(most, 3);
  listRight = i32x4.extract_lane(most, 2);
  tileShift = max(26 - clz(listRight - 1), 4);
  // Pictures that cover their bounding box less than twice overlap too little to gain from bands. Narrow ones
  // count for half, since they hide few whole tiles, and have more to set up for each pixel in each band.
  const height = area < 2 * areaOf(least, most) ? bottom : BAND_HEIGHT;
  for (let y = i32x4.extract_lane(least, 1); y < bottom; y += height) drawBand(y, min(y + height, bottom));
  listEnd = DEFERRED;
  restorePicture(SAVED);
}

/** The area from the left and top of one box to the right and bottom of another. @inline */
function areaOf(from: v128, to: v128): i64 {
  const width = i32x4.extract_lane(to, 2) - i32x4.extract_lane(from, 0);
  return <i64>width * (i32x4.extract_lane(to, 3) - i32x4.extract_lane(from, 1));
}

function drawBand(top: i32, bottom: i32): void {
  // From back to front, link the pictures that cross the band, and note in which tiles each lies over an earlier one.
  let used: u64 = 0;
  let last: usize = 0;
  for (let first = DEFERRED, at: usize = 0; first < listEnd; first += 8 * DEFERRED_SIZE, at += 16) {
    const startsAbove = i16x8.lt_s(v128.load(at, TOPS), i16x8.splat(<i16>bottom));
    const endsBelow = i16x8.gt_s(v128.load(at, BOTTOMS), i16x8.splat(<i16>top));
    for (let crossing = i16x8.bitmask(v128.and(startsAbove, endsBelow)); crossing !== 0; crossing &= crossing - 1) {
      const record = first + <usize>ctz(crossing) * DEFERRED_SIZE;
      if (record >= listEnd) break;
      store<u64>(record, used, TILES);
      store<usize>(record, last, NEXT);
      used |= tilesOf(record);
      last = record;
    }
  }
  // From front to back, find the tiles in which each shows, and link those that show in any the other way round.
  let hidden: u64 = 0;
  let next: usize = 0;
  let narrow: u64 = 0;
  let wide: u64 = 0;
  while (last !== 0) {
    const record = last;
    last = load<usize>(record, NEXT);
    const shown = tilesOf(record) & ~hidden;
    if (shown === 0) continue;
    const overlap = shown & load<u64>(record, TILES);
    store<u64>(record, shown, TILES);
    store<usize>(record, next, NEXT);
    next = record;
    if (isNarrow(record)) narrow |= shown;
    else wide |= shown;
    if (overlap !== 0 && mayHide(record, top, bottom)) hidden |= opaqueTiles(record, top, bottom, overlap);
  }
  if (bottom - top <= BAND_HEIGHT) prefetchTiles(narrow & ~wide, top, bottom);
  for (; next !== 0; next = load<usize>(next, NEXT)) {
    drawShown(next, max(top, load<i32>(next, TOP)), min(bottom, load<i32>(next, BOTTOM)));
  }
}

/** @inline */
function isNarrow(record: usize): bool {
  return load<i32>(record, RIGHT) - load<i32>(record, LEFT) <= MAX_PREFETCHED_WIDTH;
}

function prefetchTiles(set: u64, top: i32, bottom: i32): void {
  while (set !== 0) {
    const first = <i32>ctz(set);
    const end = endOfRange(set, first);
    set &= ~tiles(first, end);
    prefetchBox(first << tileShift, top, min(end << tileShift, listRight), bottom);
  }
}

/** The first tile after `first` that is not in a set. @inline */
function endOfRange(set: u64, first: i32): i32 {
  return first + <i32>ctz(~(set >> <u64>first));
}

/** Whether a record spans a band, keeps its opaque runs opaque, and is wide enough to hide much. @inline */
function mayHide(record: usize, top: i32, bottom: i32): bool {
  const isWide = load<i32>(record, RIGHT) - load<i32>(record, LEFT) >= MIN_HIDING_WIDTH;
  return (
    isWide &&
    load<i32>(record, TOP) <= top &&
    load<i32>(record, BOTTOM) >= bottom &&
    load<u32>(record, TINT) >>> 24 === 0xff
  );
}

/** The set of the tiles that a record's box touches. @inline */
function tilesOf(record: usize): u64 {
  return tiles(load<i32>(record, LEFT) >> tileShift, tilesUpTo(load<i32>(record, RIGHT)));
}

/** The set of the tiles from `first` up to `end`. @inline */
function tiles(first: i32, end: i32): u64 {
  return end > first ? (<u64>-1 >> <u64>(64 - (end - first))) << (<u64>first) : 0;
}

/** The number of tiles that have a pixel to the left of `x`. @inline */
function tilesUpTo(x: i32): i32 {
  return (x + (1 << tileShift) - 1) >> tileShift;
}

/** The set of the tiles that lie wholly between two values of x. @inline */
function tilesWithin(left: i32, right: i32): u64 {
  return tiles(tilesUpTo(left), right >> tileShift);
}

/** Those of the tiles in `found` that a record's opaque runs fill in every scanline from `top` up to `bottom`. */
function opaqueTiles(record: usize, top: i32, bottom: i32, found: u64): u64 {
  const left = load<i32>(record, LEFT);
  const right = load<i32>(record, RIGHT);
  restorePicture(record);
  found &= tilesWithin(left, right);
  if (load<bool>(record, IS_SCALED)) {
    prepareAligned(load<f64>(record, U), load<f64>(record, DU), right - left);
    for (let y = top; y < bottom && found !== 0; y++) {
      let opaque: u64 = 0;
      const end = findScanlineSpans(load<f64>(record, V), load<f64>(record, DV), y);
      for (let span = SPANS; span < end; span += SPAN) {
        if (load<u16>(span, SPAN_KIND) !== OPAQUE) continue;
        const start = left + 4 * <i32>load<u16>(span, SPAN_START);
        opaque |= tilesWithin(start, min(left + 4 * <i32>load<u16>(span, SPAN_END), right));
      }
      found &= opaque;
    }
    return found;
  }
  const runs = runsOfRow(top - load<i32>(record, Y));
  const toColumn = runsLeft - load<i32>(record, X);
  let filled: u64 = 0;
  for (let rest = found; rest !== 0; ) {
    const tile = <i32>ctz(rest);
    const column = (tile << tileShift) + toColumn;
    const entry = runAt(runs, column);
    if (kindOf(entry) === OPAQUE) {
      const end = min(opaqueEnd(runs, column, bottom - top) - toColumn, right) >> tileShift;
      filled |= tiles(tile, end);
      rest &= ~tiles(tile, max(end, tile + 1));
    } else rest &= ~tiles(tile, tilesUpTo(min(endOf(entry, column) - toColumn, right)));
  }
  return found & filled;
}

/** Draws the scanlines from `top` up to `bottom` of a record, in each range of the tiles in which it shows. */
function drawShown(record: usize, top: i32, bottom: i32): void {
  const left = load<i32>(record, LEFT);
  const right = load<i32>(record, RIGHT);
  const tint = load<i32>(record, TINT);
  restorePicture(record);
  for (let shown = load<u64>(record, TILES); shown !== 0; ) {
    const first = <i32>ctz(shown);
    const end = endOfRange(shown, first);
    shown &= ~tiles(first, end);
    const from = max(first << tileShift, left);
    const to = min(end << tileShift, right);
    if (load<bool>(record, IS_SCALED)) {
      prepareAligned(load<f64>(record, U), load<f64>(record, DU), right - left);
      overAligned(load<f64>(record, V), load<f64>(record, DV), left, from - left, to - left, top, bottom, tint);
    } else {
      const line = top - load<i32>(record, Y);
      blitRuns(targetAt(from, top), line, from - load<i32>(record, X), to - from, bottom - top, tint, false);
    }
  }
}
