// Records the coverage of a filled path or a mask, so that it can be painted again at the cost of its ink alone. Replaying gives
// exactly the pixels that `fillPath` gives for a solid colour, source-over, with no mask.
//
// A recording starts with its box, as four u16s. Then it has eight bytes for each group of four pixels that is not blank: its x and y, and its four coverages.

import { CELL_COUNT } from "../memory";
import { color } from "../paint/paint";
import { alpha, complement, divide255, firstLanes, scale, weightedSum } from "../paint/pixels";
import { clipBottom, clipLeft, clipRight, clipTop, prefetchBox, setTarget, targetAt, targetStride } from "../target";
import { boxBottom, boxLeft, boxRight, boxTop, cellsPerRow, flushEdges, nextBand } from "./cells";
import { addPath, setBoxOfPath } from "./fill";
import { coverageOf, takeCells, touchedBits } from "./sweep";

/**
 * Added to the y of a group whose source and target are rounded separately, as those of a picture are, and those of
 * partly covered pixels between two edges.
 */
const ROUNDED_APART = 0x8000;
const MAX_SIDE = 16384;

/**
 * Records the nonzero fill of the stored path from `out` on, and returns where the recording ends. Returns 0 if the
 * path is too large, or the recording would pass `limit`. If `unclipped`, the path must lie inside the largest canvas.
 */
export function recordFill(start: usize, end: usize, out: usize, limit: usize, unclipped: bool): usize {
  const left = clipLeft;
  const top = clipTop;
  const right = clipRight;
  const bottom = clipBottom;
  if (unclipped) setTarget(targetAt(0, 0), targetStride, 0, 0, MAX_SIDE, MAX_SIDE);
  const hasBox = setBoxOfPath(start, end);
  setTarget(targetAt(0, 0), targetStride, left, top, right, bottom);
  if (!hasBox || boxBottom - boxTop > CELL_COUNT / cellsPerRow) return 0;
  if (unclipped && (min(boxLeft, boxTop) === 0 || max(boxRight, boxBottom) === MAX_SIDE)) return 0;
  out = addBox(out, boxLeft, boxTop, boxRight, boxBottom);
  if (!nextBand()) return out;
  addPath(start, end);
  flushEdges();
  const groups = <usize>cellsPerRow >> 2;
  let rowStart: usize = 0;
  for (let y = boxTop; y < boxBottom; y++, rowStart += groups) {
    let sum = i32x4.splat(0);
    let level = 0;
    let x = boxLeft;
    for (let first = rowStart; first < rowStart + groups; first += 32) {
      for (let bits = touchedBits(first, rowStart + groups); bits !== 0; bits &= bits - 1) {
        const group = first + ctz(bits);
        const groupX = boxLeft + ((<i32>(group - rowStart)) << 2);
        for (; level !== 0 && x < groupX; x += 4) {
          out = addGroup(out, limit, x, level === 0xff ? y : y | ROUNDED_APART, level * 0x01010101);
        }
        const sums = takeCells(group, sum);
        sum = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
        const coverage = coverageOf(sums, false);
        const bytes = i8x16.swizzle(coverage, i32x4.splat(0x0c080400));
        out = addGroup(out, limit, groupX, y, i32x4.extract_lane(bytes, 0));
        level = i32x4.extract_lane(coverage, 3);
        x = groupX + 4;
      }
    }
  }
  return out < limit ? out : 0;
}

/**
 * Records a mask of one byte a pixel, whose width is a multiple of four, and returns where the recording ends. It
 * replays as `blit` draws the mask under a tint. `out` needs room for twice the mask, and 16 bytes more.
 */
export function recordMask(mask: usize, width: i32, height: i32, out: usize): usize {
  out = addBox(out, 0, 0, width, height);
  for (let y = 0; y < height; y++) {
    let position = (y | ROUNDED_APART) << 16;
    // Ink is too scattered for a branch to predict, so every group is written, and a blank one is then overwritten.
    for (const end = mask + width; mask < end; mask += 4, position += 4) {
      const coverages = load<i32>(mask);
      store<i32>(out, position);
      store<i32>(out, coverages, 4);
      out += (<usize>(coverages !== 0)) << 3;
    }
  }
  return out;
}

/** @inline */
function addBox(out: usize, left: i32, top: i32, right: i32, bottom: i32): usize {
  store<i32>(out, left | (top << 16));
  store<i32>(out, right | (bottom << 16), 4);
  return out + 8;
}

/** At the limit, this keeps writing to one place, because the cells must still all be cleared. @inline */
function addGroup(out: usize, limit: usize, x: i32, y: i32, coverages: i32): usize {
  store<i32>(out, x | (y << 16));
  store<i32>(out, coverages, 4);
  return min<usize>(out + ((<usize>(coverages !== 0)) << 3), limit);
}

/** Paints a recording in the current colour, moved by whole pixels. */
export function replay(start: usize, end: usize, dx: i32, dy: i32): void {
  const left = <i32>load<u16>(start) + dx;
  const top = <i32>load<u16>(start, 2) + dy;
  const right = <i32>load<u16>(start, 4) + dx;
  const bottom = <i32>load<u16>(start, 6) + dy;
  if (start + 8 === end || left >= clipRight || top >= clipBottom || right <= clipLeft || bottom <= clipTop) return;
  if (left < clipLeft || top < clipTop || right > clipRight || bottom > clipBottom) {
    replayGroups(start + 8, end, dx, dy, true, false, false);
    return;
  }
  // The box is worth fetching if it has a group for each cache line, as that of upright text does.
  if (((right - left) * (bottom - top)) >> 4 <= <i32>((end - start) >> 3)) prefetchBox(left, top, right, bottom);
  if (color >>> 24 !== 0xff) replayGroups(start + 8, end, dx, dy, false, false, false);
  else if (isPure(color)) replayGroups(start + 8, end, dx, dy, false, true, true);
  else replayGroups(start + 8, end, dx, dy, false, true, false);
}

/** Whether each channel is 0 or 255, as in white and black. Coverage scales such a colour with no rounding. @inline */
function isPure(pixel: i32): bool {
  return (pixel & 0x01010101) * 0xff === pixel;
}

/** @inline */
function replayGroups(at: usize, end: usize, dx: i32, dy: i32, clipped: bool, opaque: bool, pure: bool): void {
  const source = i32x4.splat(color);
  const origin = targetAt(dx, dy);
  const stride = targetStride;
  do {
    const x = <i32>load<u16>(at);
    const flaggedY = <i32>load<u16>(at, 2);
    const y = flaggedY & ~ROUNDED_APART;
    let by = i8x16.swizzle(v128.load32_zero(at, 4), i8x16(0, -1, 0, -1, 1, -1, 1, -1, 2, -1, 2, -1, 3, -1, 3, -1));
    at += 8;
    if (clipped) {
      if (y + dy < clipTop || y + dy >= clipBottom || x + dx + 4 <= clipLeft || x + dx >= clipRight) continue;
      by = v128.and(by, v128.andnot(firstLanes(clipRight - x - dx), firstLanes(clipLeft - x - dx)));
    }
    const address = origin + y * stride + (x << 2);
    const target = v128.load(address);
    const keep = complement(opaque ? by : divide255(i16x8.mul(alpha(source), by)));
    if (pure) {
      const ink = v128.and(source, i8x16.swizzle(by, i8x16(0, 0, 0, 0, 4, 4, 4, 4, 8, 8, 8, 8, 12, 12, 12, 12)));
      v128.store(address, i8x16.add(ink, scale(target, keep)));
    } else if (flaggedY & ROUNDED_APART) v128.store(address, i8x16.add_sat_u(scale(source, by), scale(target, keep)));
    else v128.store(address, weightedSum(source, by, target, keep));
  } while (at < end);
}
