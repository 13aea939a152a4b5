// The blend modes of W3C Compositing and Blending that need division or whole colours, for four pixels at once. They
// work in floats, on straight channels from 0 to 1. A game that draws at all downloads this, so it is written for size.

import { fromChannels } from "./pixels";

// The formulas, numbered as in src/color/blend.ts. Those from HUE on are not separable.
export const OVERLAY = 9;
const DARKEN = 10;
const LIGHTEN = 11;
const COLOR_DODGE = 12;
const COLOR_BURN = 13;
const HARD_LIGHT = 14;
const SOFT_LIGHT = 15;
const HUE = 17;
const SATURATION = 18;
const LUMINOSITY = 20;

/** Blends four source pixels onto four of the target by one of the formulas from OVERLAY on. */
export function mixed(s: v128, t: v128, kind: i32): v128 {
  const sourceAlpha = channelAt(s, 24);
  const targetAlpha = channelAt(t, 24);
  const sr = quotient(channelAt(s, 0), sourceAlpha);
  const sg = quotient(channelAt(s, 8), sourceAlpha);
  const sb = quotient(channelAt(s, 16), sourceAlpha);
  const tr = quotient(channelAt(t, 0), targetAlpha);
  const tg = quotient(channelAt(t, 8), targetAlpha);
  const tb = quotient(channelAt(t, 16), targetAlpha);
  let red = tr;
  let green = tg;
  let blue = tb;
  if (kind < HUE) {
    red = separable(sr, tr, kind);
    green = separable(sg, tg, kind);
    blue = separable(sb, tb, kind);
  } else {
    // Each of these takes one colour's offsets from its own grey, scales them, and adds them to the wanted grey. The
    // standard's SetSat and ClipColor only decide that scale.
    let otherRed = sr;
    let otherGreen = sg;
    let otherBlue = sb;
    if (kind !== SATURATION && kind !== LUMINOSITY) {
      red = sr;
      green = sg;
      blue = sb;
      otherRed = tr;
      otherGreen = tg;
      otherBlue = tb;
    }
    const own = luminosity(red, green, blue);
    const wanted = kind === SATURATION ? own : luminosity(otherRed, otherGreen, otherBlue);
    const low = least(red, green, blue);
    const high = most(red, green, blue);
    const saturation = f32x4.sub(most(otherRed, otherGreen, otherBlue), least(otherRed, otherGreen, otherBlue));
    const by = least(
      kind <= SATURATION ? quotient(saturation, f32x4.sub(high, low)) : f32x4.splat(1),
      quotient(wanted, f32x4.sub(own, low)),
      quotient(inverse(wanted), f32x4.sub(high, own)),
    );
    red = f32x4.add(wanted, f32x4.mul(f32x4.sub(red, own), by));
    green = f32x4.add(wanted, f32x4.mul(f32x4.sub(green, own), by));
    blue = f32x4.add(wanted, f32x4.mul(f32x4.sub(blue, own), by));
  }
  const both = f32x4.div(f32x4.mul(sourceAlpha, targetAlpha), f32x4.splat(255));
  const onlySource = f32x4.sub(sourceAlpha, both);
  const onlyTarget = f32x4.sub(targetAlpha, both);
  return fromChannels(
    dot(sr, tr, red, onlySource, onlyTarget, both),
    dot(sg, tg, green, onlySource, onlyTarget, both),
    dot(sb, tb, blue, onlySource, onlyTarget, both),
    f32x4.add(sourceAlpha, onlyTarget),
  );
}

/** Mixes one channel of the source `s` with that of the target `t`. */
function separable(s: v128, t: v128, kind: i32): v128 {
  if (kind === OVERLAY) return separable(t, s, HARD_LIGHT);
  if (kind === DARKEN) return f32x4.pmin(s, t);
  if (kind === LIGHTEN) return f32x4.pmax(s, t);
  if (kind === COLOR_DODGE) return f32x4.pmin(f32x4.splat(1), quotient(t, inverse(s)));
  if (kind === COLOR_BURN) return inverse(f32x4.pmin(f32x4.splat(1), quotient(inverse(t), s)));
  // From −1 for a black source to 1 for a white one.
  const light = f32x4.sub(s, inverse(s));
  const lightens = f32x4.gt(s, inverse(s));
  if (kind === HARD_LIGHT) return f32x4.add(t, f32x4.mul(light, v128.bitselect(inverse(t), t, lightens)));
  if (kind === SOFT_LIGHT) {
    const four = f32x4.mul(t, f32x4.splat(4));
    const cubic = f32x4.mul(f32x4.add(f32x4.mul(f32x4.sub(four, f32x4.splat(3)), t), f32x4.splat(1)), four);
    const lightest = v128.bitselect(f32x4.sqrt(t), cubic, f32x4.gt(four, f32x4.splat(1)));
    return f32x4.add(t, f32x4.mul(light, v128.bitselect(f32x4.sub(lightest, t), f32x4.mul(t, inverse(t)), lightens)));
  }
  // Exclusion.
  return f32x4.sub(s, f32x4.mul(light, t));
}

/** @inline */
function channelAt(pixels: v128, shift: i32): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(i32x4.shl(pixels, 24 - shift), 24));
}

/** Divides. A divisor of 0 counts as one that is smaller than any other that 8-bit colours can give. @inline */
function quotient(a: v128, b: v128): v128 {
  return f32x4.div(a, f32x4.pmax(b, f32x4.splat(1.0 / 4096)));
}

/** @inline */
function inverse(a: v128): v128 {
  return f32x4.sub(f32x4.splat(1), a);
}

/** @inline */
function least(a: v128, b: v128, c: v128): v128 {
  return f32x4.pmin(f32x4.pmin(a, b), c);
}

/** @inline */
function most(a: v128, b: v128, c: v128): v128 {
  return f32x4.pmax(f32x4.pmax(a, b), c);
}

/** @inline */
function dot(a: v128, b: v128, c: v128, byA: v128, byB: v128, byC: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(a, byA), f32x4.mul(b, byB)), f32x4.mul(c, byC));
}

/** @inline */
function luminosity(red: v128, green: v128, blue: v128): v128 {
  return dot(red, green, blue, f32x4.splat(0.3), f32x4.splat(0.59), f32x4.splat(0.11));
}
