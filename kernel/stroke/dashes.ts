// Applies the dash pattern: cuts the pieces of a stroke into dashes, and passes those on to outline.ts.

import { length, lerp, times } from "../points";
import { addPiece, endRun, SMOOTH } from "./outline";

/** The addresses of the pattern: an even number of lengths, which are dashes and gaps in turn. */
let pattern: usize = 0;
let patternEnd: usize = 0;
/** The length of the whole pattern, or 0 for a solid stroke. */
export let period: f64 = 0;
let offset: f64 = 0;
let stretch: f64 = 1;

/** The address of the current dash or gap. */
let entry: usize = 0;
/** The length that is left of the current dash or gap. */
let remaining: f64 = 0;
/** Whether the next piece is the very start of its subpath. */
let atStart = false;

/**
 * Sets the pattern. One that is shorter than `finest` is stretched to that length, which looks the same and bounds the
 * number of dashes.
 */
export function setDashes(start: usize, end: usize, phase: f64, finest: f64): void {
  pattern = start;
  patternEnd = end;
  period = 0;
  for (let at = start; at < end; at += 8) period += load<f64>(at);
  if (period === 0) return;
  stretch = period < finest ? finest / period : 1;
  period *= stretch;
  offset = phase * stretch;
}

export function startSubpath(): void {
  entry = pattern;
  if (period > 0) {
    remaining = load<f64>(pattern) * stretch;
    skip(offset);
  }
  atStart = true;
}

/** @inline */
function nextEntry(): void {
  entry = entry + 8 < patternEnd ? entry + 8 : pattern;
  remaining = load<f64>(entry) * stretch;
}

/** Whether the pattern is in a dash, rather than in a gap. @inline */
export function inDash(): bool {
  return ((entry - pattern) & 8) === 0;
}

/** Advances the pattern by a distance without drawing. */
export function skip(distance: f64): void {
  endRun();
  atStart = false;
  if (period === 0) return;
  let left = distance - floor(distance / period) * period;
  if (!(left > 0 && left <= period)) return;
  while (left > remaining || (left === remaining && left > 0)) {
    left -= remaining;
    nextEntry();
  }
  remaining -= left;
}

/** Draws the parts of a piece that fall in dashes. The parameters are those of `addPiece`. @inline */
export function addDashed(from: v128, to: v128, startTangent: v128, endTangent: v128, size: f64, join: i32): void {
  if (period === 0) addPiece(from, to, startTangent, endTangent, size, join, atStart);
  else cutIntoDashes(from, to, startTangent, endTangent, size, join);
  atStart = false;
}

function cutIntoDashes(from: v128, to: v128, startTangent: v128, endTangent: v128, size: f64, join: i32): void {
  const straight = i64x2.all_true(f64x2.eq(startTangent, endTangent));
  let done = 0.0;
  let cutStart = from;
  let tangent = startTangent;
  // A gap that ends exactly where the piece does is left for the next piece to end, and so is a dash of zero length
  // there.
  while (remaining < size - done || (remaining === size - done && remaining > 0 && inDash())) {
    done += remaining;
    const end = lerp(from, to, done / size);
    let cutTangent = startTangent;
    if (!straight) {
      cutTangent = lerp(startTangent, endTangent, done / size);
      cutTangent = times(cutTangent, 1 / length(cutTangent));
    }
    if (inDash()) {
      addPiece(cutStart, end, tangent, cutTangent, remaining, join, atStart);
      // A dash that reaches the end of the piece stays open, because a closed subpath may yet join it to the first
      // dash.
      if (done < size) endRun();
    } else endRun();
    join = SMOOTH;
    atStart = false;
    cutStart = end;
    tangent = cutTangent;
    nextEntry();
  }
  remaining -= size - done;
  if (inDash()) addPiece(cutStart, to, tangent, endTangent, size - done, join, atStart);
  else if (done < size) endRun();
}
