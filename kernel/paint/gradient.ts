// Shades a span with a gradient, into SOURCE. The sampler's picture is the gradient's colour table, one row high.

import { gatherAt, pictureBase, pictureWidth } from "../image/sampler";
import { SOURCE } from "../memory";
import { clampFloats, roundToInts } from "./pixels";

// Spread modes, which say how a gradient goes on beyond its ends. Any other value means reflect.
const PAD = 0;
const REPEAT = 1;

export let isRadialGradient = false;
let spread = PAD;
// A radial gradient interpolates between two circles: the one of `innerRadius` about the origin at t = 0, and the one
// of radius 1 about (centerX, centerY) at t = 1. The first lies inside the second, so every point has exactly one t.
let centerX: f32 = 0;
let centerY: f32 = 0;
let innerRadius: f32 = 0;

/** Sets the kind of gradient. A linear gradient runs from u = 0 to u = 1, and ignores the last three arguments. */
export function setGradient(isRadial: bool, spreadMode: i32, x: f32, y: f32, inner: f32): void {
  isRadialGradient = isRadial;
  spread = spreadMode;
  centerX = x;
  centerY = y;
  innerRadius = inner;
}

/** Writes `count` colours into SOURCE, starting at (u, v) in the gradient's space and stepping by (du, dv). */
export function gradientRow(u: f64, v: f64, du: f64, dv: f64, count: i32): void {
  if (!isRadialGradient) shade(linearStart(u), 0, <f32>du, 0, count, false, false);
  else if (centerX === 0 && centerY === 0 && innerRadius === 0)
    shade(<f32>u, <f32>v, <f32>du, <f32>dv, count, true, true);
  else shade(<f32>u, <f32>v, <f32>du, <f32>dv, count, true, false);
  // The colours are fetched in a pass of their own, since an offset is quicker to load than to take out of a vector.
  const colors = pictureBase;
  let at: usize = 0;
  do {
    v128.store(at, gatherAt(colors, at + SOURCE), SOURCE);
    at += 16;
  } while (at < (<usize>count) << 2);
}

/** The colour of a linear gradient at `u`. @inline */
export function gradientColor(u: f64): i32 {
  const last = f32x4.splat(<f32>(pictureWidth - 1));
  return load<i32>(pictureBase + i32x4.extract_lane(tableOffsets(f32x4.splat(linearStart(u)), spread, last), 0));
}

/** Whole periods are removed while `u` is still a double, because a large float would lose its fraction. @inline */
function linearStart(u: f64): f32 {
  return <f32>(spread === PAD ? u : u - 2 * floor(u * 0.5));
}

/** The byte offsets of the colours for four positions, in a table whose last index is `last`. @inline */
function tableOffsets(t: v128, spreadMode: i32, last: v128): v128 {
  if (spreadMode === REPEAT) t = f32x4.sub(t, f32x4.floor(t));
  else if (spreadMode !== PAD) {
    const turns = f32x4.nearest(f32x4.mul(t, f32x4.splat(0.5)));
    t = f32x4.abs(f32x4.sub(t, f32x4.add(turns, turns)));
  }
  return i32x4.shl(roundToInts(clampFloats(f32x4.mul(t, last), last)), 2);
}

/**
 * Writes the offsets of `count` colours in the table into SOURCE. In a radial gradient that spreads `fromCenter`, t is
 * simply the distance from the origin.
 * @inline */
function shade(u: f32, v: f32, du: f32, dv: f32, count: i32, isRadial: bool, fromCenter: bool): void {
  const last = f32x4.splat(<f32>(pictureWidth - 1));
  const growth = <f32>1 - innerRadius;
  // A point p is on the circle for t if at² + 2bt − c = 0, where b = p · center + innerRadius × growth and c = p² −
  // innerRadius².
  const a = growth * growth - centerX * centerX - centerY * centerY;
  const startB = f32x4.splat(u * centerX + v * centerY + innerRadius * growth);
  const stepB = f32x4.splat(du * centerX + dv * centerY);
  const spreadMode = spread;
  let steps = f32x4(0, 1, 2, 3);
  let at: usize = 0;
  do {
    let t = f32x4.add(f32x4.splat(u), f32x4.mul(steps, f32x4.splat(du)));
    const y = f32x4.add(f32x4.splat(v), f32x4.mul(steps, f32x4.splat(dv)));
    if (fromCenter) t = f32x4.sqrt(f32x4.add(f32x4.mul(t, t), f32x4.mul(y, y)));
    else if (isRadial) {
      const b = f32x4.add(startB, f32x4.mul(steps, stepB));
      const c = f32x4.sub(f32x4.add(f32x4.mul(t, t), f32x4.mul(y, y)), f32x4.splat(innerRadius * innerRadius));
      const root = f32x4.sqrt(f32x4.abs(f32x4.add(f32x4.mul(b, b), f32x4.mul(c, f32x4.splat(a)))));
      t = f32x4.mul(f32x4.sub(root, b), f32x4.splat(<f32>1 / a));
    }
    steps = f32x4.add(steps, f32x4.splat(4));
    v128.store(at, tableOffsets(t, spreadMode, last), SOURCE);
    at += 16;
  } while (at < (<usize>count) << 2);
}
