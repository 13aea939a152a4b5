// Cuts the pieces of a stroke into dashes on their way to the outline.

import { length, mix, times } from "../points";
import { addPiece, endRun, SMOOTH } from "./outline";

/** An even number of lengths, drawn and left out in turn. */
let pattern: usize = 0;
let patternEnd: usize = 0;
/** 0 for a solid stroke. */
export let period: f64 = 0;
let offset: f64 = 0;
let stretch: f64 = 1;

let entry: usize = 0;
/** How much of the entry is still to go. */
let remaining: f64 = 0;
let atStart = false;

/** A pattern shorter than `finest` is stretched to it: that looks the same, and bounds the number of dashes. */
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

/** Moves along the pattern without drawing. */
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

/** Draws what the pattern leaves of a piece. Takes what `addPiece` takes. @inline */
export function addDashed(from: v128, to: v128, first: v128, last: v128, size: f64, join: i32): void {
  if (period === 0) addPiece(from, to, first, last, size, join, atStart);
  else cut(from, to, first, last, size, join);
  atStart = false;
}

function cut(from: v128, to: v128, first: v128, last: v128, size: f64, join: i32): void {
  const straight = i64x2.all_true(f64x2.eq(first, last));
  let done = 0.0;
  let pen = from;
  let heading = first;
  // An entry that ends just where the piece does is left for the next piece to end, unless it has no length at all.
  while (remaining < size - done || (remaining === size - done && remaining > 0 && inDash())) {
    done += remaining;
    const end = mix(from, to, done / size);
    let endHeading = first;
    if (!straight) {
      endHeading = mix(first, last, done / size);
      endHeading = times(endHeading, 1 / length(endHeading));
    }
    if (inDash()) {
      addPiece(pen, end, heading, endHeading, remaining, join, atStart);
      // A dash that reaches the end of a closed subpath may yet be joined to the first.
      if (done < size) endRun();
    } else endRun();
    join = SMOOTH;
    atStart = false;
    pen = end;
    heading = endHeading;
    nextEntry();
  }
  remaining -= size - done;
  if (inDash()) addPiece(pen, to, heading, last, size - done, join, atStart);
  else if (done < size) endRun();
}
