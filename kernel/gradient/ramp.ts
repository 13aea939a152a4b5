// Works out a gradient's table of colours from its stops. Each entry has the bytes that `packedColor` in
// src/color/color.ts gives for the colour interpolated in doubles. Most entries are found much faster by stepping in
// fixed point, and only those too near a rounding boundary for that to be sure are calculated in doubles.

import { limitToAlpha } from "../paint/pixels";

// A stop is five doubles: its position from 0 to 1, and its channels, which are premultiplied unless `isStraight`.
const RED: usize = 8;
const GREEN: usize = 16;
const BLUE: usize = 24;
const ALPHA: usize = 32;
const STOP: usize = 40;

/** A level of a channel in fixed point, where the byte is the top 8 bits. */
const LEVEL: f64 = 16777216;
/** More than the error that stepping along the longest table can gather, in the units of fixed point. */
const DOUBT = 256;
/** A shorter segment is not worth setting up the steps for. */
const MIN_STEPPED = 16;

let isStraight = false;

/** Writes `length` pixels at `table` from the `count` stops at `stops`. It may write three pixels past the end. */
export function writeRamp(table: usize, length: i32, stops: usize, count: i32, straight: bool): void {
  isStraight = straight;
  const last = <f64>(length - 1);
  const lastStop = stops + <usize>(count - 1) * STOP;
  // The first entry pads the start, so it gets the first colour even if a second stop is also at 0.
  let first = 0;
  let before = stops;
  for (let after = stops; after <= lastStop; after += STOP) {
    const place = load<f64>(after);
    let end = max(<i32>(place * last) - 1, 1);
    while (<f64>end / last < place) end++;
    if (end > first) writeSegment(table, first, end, last, before, after);
    first = end;
    before = after;
  }
  writeSegment(table, first, length, last, lastStop, lastStop);
}

/** Writes the entries from `first` up to `end`, which lie between two stops. `last` is the index of position 1. */
function writeSegment(table: usize, first: i32, end: i32, last: f64, before: usize, after: usize): void {
  if (isStraight || end - first < MIN_STEPPED || !isInRange(before) || !isInRange(after)) {
    writeInDoubles(table, first, end, last, before, after);
    return;
  }
  const perEntry = before === after ? 0 : 1 / (last * (load<f64>(after) - load<f64>(before)));
  const share = (first - load<f64>(before) * last) * perEntry;
  let red = firstLevels(before + RED, after + RED, share, perEntry);
  let green = firstLevels(before + GREEN, after + GREEN, share, perEntry);
  let blue = firstLevels(before + BLUE, after + BLUE, share, perEntry);
  let alpha = firstLevels(before + ALPHA, after + ALPHA, share, perEntry);
  const redStep = levelStep(before + RED, after + RED, 4 * perEntry);
  const greenStep = levelStep(before + GREEN, after + GREEN, 4 * perEntry);
  const blueStep = levelStep(before + BLUE, after + BLUE, 4 * perEntry);
  const alphaStep = levelStep(before + ALPHA, after + ALPHA, 4 * perEntry);
  do {
    // The inner loop has no call in it, so that its vectors stay in registers.
    let isSure = true;
    do {
      const low = v128.or(i32x4.shr_u(red, 24), i32x4.shl(i32x4.shr_u(green, 24), 8));
      const high = v128.or(i32x4.shr_u(blue, 24), i32x4.shl(i32x4.shr_u(alpha, 24), 8));
      v128.store(table + (first << 2), limitToAlpha(v128.or(low, i32x4.shl(high, 16))));
      const fraction = i32x4.min_u(
        i32x4.min_u(i32x4.shl(red, 8), i32x4.shl(green, 8)),
        i32x4.min_u(i32x4.shl(blue, 8), i32x4.shl(alpha, 8)),
      );
      isSure = i32x4.all_true(i32x4.shr_u(fraction, 8 + ctz(2 * DOUBT)));
      red = i32x4.add(red, redStep);
      green = i32x4.add(green, greenStep);
      blue = i32x4.add(blue, blueStep);
      alpha = i32x4.add(alpha, alphaStep);
      first += 4;
    } while (isSure && first < end);
    if (!isSure) writeInDoubles(table, first - 4, first, last, before, after);
  } while (first < end);
}

/** Whether all of a stop's channels are from 0 to 1. Colour arithmetic can give others, which need clamping. */
function isInRange(stop: usize): bool {
  for (let at = stop + RED; at <= stop + ALPHA; at += 8) if (!(load<f64>(at) >= 0 && load<f64>(at) <= 1)) return false;
  return true;
}

/**
 * One channel of four entries in fixed point, raised by DOUBT so that its error is never negative. The first entry is
 * `share` of the way between the channels at two addresses, and each of the others `perEntry` further.
 */
function firstLevels(from: usize, to: usize, share: f64, perEntry: f64): v128 {
  const start = load<f64>(from);
  const level = (start + (load<f64>(to) - start) * share) * 255 + 0.500000001;
  // A channel that does not change has no error, so it is moved well away from any boundary.
  const first = <i32>(<i64>((start === load<f64>(to) ? floor(level) + 0.5 : level) * LEVEL)) + DOUBT;
  return i32x4.add(i32x4.splat(first), i32x4.mul(levelStep(from, to, perEntry), i32x4(0, 1, 2, 3)));
}

/** `share` of the difference between the channels at two addresses, in fixed point. */
function levelStep(from: usize, to: usize, share: f64): v128 {
  return i32x4.splat(<i32>nearest((load<f64>(to) - load<f64>(from)) * share * 255 * LEVEL));
}

/** Does what `writeSegment` does, two entries at a time in doubles. */
function writeInDoubles(table: usize, first: i32, end: i32, last: f64, before: usize, after: usize): void {
  const start = v128.load64_splat(before);
  // With only one stop, dividing by infinity makes every share 0.
  const span = f64x2.splat(before === after ? Infinity : load<f64>(after) - load<f64>(before));
  let indices = f64x2.add(f64x2.splat(<f64>first), f64x2(0, 1));
  do {
    const share = f64x2.div(f64x2.sub(f64x2.div(indices, f64x2.splat(last)), start), span);
    const alpha = between(before + ALPHA, after + ALPHA, share, f64x2.splat(1));
    const red = toBytes(premultiplied(before + RED, after + RED, share, alpha));
    const green = i64x2.shl(toBytes(premultiplied(before + GREEN, after + GREEN, share, alpha)), 8);
    const blue = i64x2.shl(toBytes(premultiplied(before + BLUE, after + BLUE, share, alpha)), 16);
    const pixels = v128.or(v128.or(red, green), v128.or(blue, i64x2.shl(toBytes(alpha), 24)));
    v128.store64_lane(table + (first << 2), i32x4.shuffle(pixels, pixels, 0, 2, 0, 2), 0);
    indices = f64x2.add(indices, f64x2.splat(2));
    first += 2;
  } while (first < end);
}

/** Interpolates between the colour channels at two addresses, for a pixel with this alpha. @inline */
function premultiplied(from: usize, to: usize, share: v128, alpha: v128): v128 {
  return isStraight ? f64x2.mul(between(from, to, share, f64x2.splat(1)), alpha) : between(from, to, share, alpha);
}

/** Interpolates between the channels at two addresses, and clamps the result to the range from 0 to `most`. @inline */
function between(from: usize, to: usize, share: v128, most: v128): v128 {
  const start = v128.load64_splat(from);
  const mixed = f64x2.add(start, f64x2.mul(f64x2.sub(v128.load64_splat(to), start), share));
  return f64x2.pmin(most, f64x2.pmax(f64x2.splat(0), mixed));
}

/** Rounds two channels to bytes. Adding 2^52 leaves each byte in the low 32 bits of its double. @inline */
function toBytes(channels: v128): v128 {
  const rounded = f64x2.floor(f64x2.add(f64x2.mul(channels, f64x2.splat(255)), f64x2.splat(0.500000001)));
  return f64x2.add(rounded, f64x2.splat(4503599627370496));
}
