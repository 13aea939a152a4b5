// Draws a scaled or mirrored picture source-over, with no mask and no anti-aliasing. Filtered pixels go straight to the
// target, and if the picture has a run map, its clear spans are not sampled and its opaque ones are not blended.

import { SOURCE } from "../memory";
import { blendGroupOver, blendRow } from "../paint/blend";
import { tintPixels, WHITE } from "../paint/paint";
import { copyPixels, multiply, over } from "../paint/pixels";
import { CENTER } from "../raster/spans";
import { targetAt } from "../target";
import {
  betweenRows,
  cacheRows,
  FILTERED_ROW,
  findColumns,
  GROUP,
  rowOf,
  rowPosition,
  rowWeight,
  sampleNearest,
} from "./axis-aligned";
import { blitRuns } from "./blit-runs";
import { CLEAR, OPAQUE } from "./runs";
import { isBilinear, pictureHeight, pictureWidth } from "./sampler";
import {
  findSpans,
  hasSpans,
  limitSpans,
  prepareSpans,
  SPAN,
  SPAN_END,
  SPAN_KIND,
  SPAN_START,
  SPANS,
} from "./scaled-runs";

// The arguments of `prepareAligned`.
let firstU: f64 = 0;
let stepU: f64 = 0;
let count = 0;

/** Prepares to draw scanlines of `columns` pixels, which start at `u` in the picture and step by `du`. */
export function prepareAligned(u: f64, du: f64, columns: i32): void {
  firstU = u;
  stepU = du;
  count = columns;
  prepareSpans(<f32>(isBilinear ? u - 0.5 : u), <f32>du, (columns + 3) >> 2);
}

/** Writes the spans of the scanline `y` at SPANS, and returns their end. The scanline is at `v + dv * y`. */
export function findScanlineSpans(v: f64, dv: f64, y: i32): usize {
  const line = rowOf(rowPosition(v + dv * (y + (isBilinear ? 0.5 : CENTER))));
  return findSpans(line, isBilinear ? min(line + 1, pictureHeight - 1) : line, SPANS);
}

/**
 * Draws the prepared scanlines from `top` up to `bottom`, which begin at the target's `left`. The target's y is at
 * `v + dv * y` in the picture. Only the groups that have any of the pixels from `start` up to `end` are drawn. Without
 * filtering, the picture must have a run map.
 */
export function overAligned(v: f64, dv: f64, left: i32, start: i32, end: i32, top: i32, bottom: i32, tint: i32): void {
  const first = <f32>firstU;
  if (!isBilinear && stepU === -1 && first >= <f32>(count - 1) && first < <f32>min(pictureWidth, 1 << 23)) {
    for (let y = top; y < bottom; y++) {
      const line = rowOf(rowPosition(v + dv * (y + CENTER)));
      blitRuns(targetAt(left + start, y), line, <i32>first - end + 1, end - start, 1, tint, true);
    }
    return;
  }
  findColumns(firstU, stepU, count);
  limitSpans(start >> 2, (end + 3) >> 2);
  if (isBilinear) overFiltered(v, dv, left, top, bottom, tint);
  else overNearest(v, dv, left, top, bottom, tint);
}

function overFiltered(v: f64, dv: f64, left: i32, top: i32, bottom: i32, tint: i32): void {
  const by = i32x4.splat(tint);
  let spansRow = -1;
  let spansEnd = SPANS;
  for (let y = top; y < bottom; y++) {
    const position = rowPosition(v + dv * (y + 0.5));
    const line = rowOf(position);
    const below = min(line + 1, pictureHeight - 1);
    if (spansRow < 0 || (hasSpans && line !== spansRow)) spansEnd = findSpans(line, below, SPANS);
    spansRow = line;
    if (spansEnd === SPANS + SPAN && load<u16>(SPANS, SPAN_KIND) === CLEAR) continue;
    cacheRows(line, below, hasSpans);
    const byY = rowWeight(position);
    const target = targetAt(left, y);
    // Whole groups are drawn, and then the pixels past the scanline's end are put back.
    const beyond = v128.load(target + (count << 2));
    for (let span = SPANS; span < spansEnd; span += SPAN) {
      const kind = load<u16>(span, SPAN_KIND);
      if (kind === CLEAR) continue;
      const start = <usize>load<u16>(span, SPAN_START);
      const end = target + ((<usize>load<u16>(span, SPAN_END)) << 4);
      let to = target + (start << 4);
      let upper = start * GROUP + (line & 1) * FILTERED_ROW;
      let lower = start * GROUP + (below & 1) * FILTERED_ROW;
      if (tint !== WHITE) {
        do {
          const pixels = betweenRows(upper, lower, byY);
          if (v128.any_true(pixels)) v128.store(to, over(multiply(pixels, by), v128.load(to)));
          upper += GROUP;
          lower += GROUP;
          to += 16;
        } while (to < end);
      } else if (kind === OPAQUE) {
        do {
          v128.store(to, betweenRows(upper, lower, byY));
          upper += GROUP;
          lower += GROUP;
          to += 16;
        } while (to < end);
      } else {
        do {
          blendGroupOver(to, betweenRows(upper, lower, byY));
          upper += GROUP;
          lower += GROUP;
          to += 16;
        } while (to < end);
      }
    }
    if (count & 3) v128.store(target + (count << 2), beyond);
  }
}

/** Each row of the picture is sampled into SOURCE once, however many scanlines show it. */
function overNearest(v: f64, dv: f64, left: i32, top: i32, bottom: i32, tint: i32): void {
  let sampledRow = -1;
  let spansEnd = SPANS;
  for (let y = top; y < bottom; y++) {
    const line = rowOf(rowPosition(v + dv * (y + CENTER)));
    const isNew = line !== sampledRow;
    if (isNew && (hasSpans || sampledRow < 0)) spansEnd = findSpans(line, line, SPANS);
    sampledRow = line;
    for (let span = SPANS; span < spansEnd; span += SPAN) {
      const kind = load<u16>(span, SPAN_KIND);
      if (kind === CLEAR) continue;
      const start = <i32>load<u16>(span, SPAN_START);
      const end = <i32>load<u16>(span, SPAN_END);
      const source = SOURCE + (start << 4);
      const length = min(end << 2, count) - (start << 2);
      if (isNew) {
        sampleNearest(line, <usize>start * GROUP, <usize>end * GROUP, source);
        if (tint !== WHITE) tintPixels(source, source, tint, length);
      }
      const x = left + (start << 2);
      if (kind === OPAQUE && tint >>> 24 === 0xff && length >= 4) copyPixels(targetAt(x, y), source, length);
      else blendRow(x, y, length, source, 0);
    }
  }
}
