// Shades a span with a gradient, into SOURCE. src/draw/paint/gradient-shape.ts describes each kind's geometry.

import { gatherAt } from "../image/sampler";
import { SOURCE } from "../memory";
import { clampFloats, gather, ramp, roundToInts } from "../paint/pixels";

const LINEAR = 1;
const RADIAL = 2;
const CONIC = 3;

// Spread modes, which say how a gradient goes on beyond its ends. Any other value means reflect.
const PAD = 0;
const REPEAT = 1;

let colors: usize = 0;
let lastIndex: f32 = 0;
let kind = LINEAR;
let spread = PAD;
let centerX: f32 = 0;
let centerY: f32 = 0;
let innerRadius: f32 = 0;
let radiusGrowth: f32 = 0;
let quadratic: f32 = 0;

/** Sets the gradient: its table of `length` colours, its spread, and the fields of its `GradientShape`. */
export function setGradient(
  table: usize,
  length: i32,
  shape: i32,
  spreadMode: i32,
  x: f32,
  y: f32,
  radius: f32,
  growth: f32,
  a: f32,
): void {
  colors = table;
  lastIndex = <f32>(length - 1);
  kind = shape;
  spread = spreadMode;
  centerX = x;
  centerY = y;
  innerRadius = radius;
  radiusGrowth = growth;
  quadratic = a;
}

/** Writes `count` colours into SOURCE, starting at (u, v) in the gradient's space and stepping by (du, dv). */
export function gradientRow(u: f64, v: f64, du: f64, dv: f64, count: i32): void {
  if (kind > RADIAL) {
    shadeGeneral(<f32>u, <f32>v, <f32>du, <f32>dv, count);
    return;
  }
  if (kind === LINEAR) shade(linearStart(u), 0, <f32>du, 0, count, false, false);
  else if (centerX === 0 && centerY === 0 && innerRadius === 0)
    shade(<f32>u, <f32>v, <f32>du, <f32>dv, count, true, true);
  else shade(<f32>u, <f32>v, <f32>du, <f32>dv, count, true, false);
  // The colours are fetched in a pass of their own, since an offset is quicker to load than to take out of a vector.
  const table = colors;
  let at: usize = 0;
  do {
    v128.store(at, gatherAt(table, at + SOURCE), SOURCE);
    at += 16;
  } while (at < (<usize>count) << 2);
}

/** The colour of a linear gradient at `u`. */
export function gradientColor(u: f64): i32 {
  const last = f32x4.splat(lastIndex);
  return load<i32>(colors + i32x4.extract_lane(tableOffsets(f32x4.splat(linearStart(u)), spread, last), 0));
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
  const last = f32x4.splat(lastIndex);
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

/** Writes `count` colours of a conic or a two-circle gradient into SOURCE. */
function shadeGeneral(u: f32, v: f32, du: f32, dv: f32, count: i32): void {
  let steps = f32x4(0, 1, 2, 3);
  for (let at: usize = 0; at < (<usize>count) << 2; at += 16) {
    const x = ramp(u, du, steps);
    const y = ramp(v, dv, steps);
    const t = kind === CONIC ? turnsTo(x, y) : lastCircleThrough(x, y);
    const pixels = gather(colors, tableOffsets(t, spread, f32x4.splat(lastIndex)));
    v128.store(at, v128.and(pixels, f32x4.gt(t, f32x4.splat(-Infinity))), SOURCE);
    steps = f32x4.add(steps, f32x4.splat(4));
  }
}

/** The angle of each point from +x towards +y, in turns from 0 to 1. @inline */
function turnsTo(x: v128, y: v128): v128 {
  const across = f32x4.abs(x);
  const down = f32x4.abs(y);
  const slope = f32x4.div(f32x4.pmin(across, down), f32x4.pmax(f32x4.pmax(across, down), f32x4.splat(1e-30)));
  // A polynomial for atan(slope) / 2π, which is within 0.00002 of a turn. src/draw/webgl/glsl.ts has the same one.
  const square = f32x4.mul(slope, slope);
  let t = f32x4.add(f32x4.mul(square, f32x4.splat(-0.006205)), f32x4.splat(0.023279));
  t = f32x4.add(f32x4.mul(square, t), f32x4.splat(-0.051117));
  t = f32x4.mul(slope, f32x4.add(f32x4.mul(square, t), f32x4.splat(0.15903)));
  t = v128.bitselect(f32x4.sub(f32x4.splat(0.25), t), t, f32x4.gt(down, across));
  t = v128.bitselect(f32x4.sub(f32x4.splat(0.5), t), t, f32x4.lt(x, f32x4.splat(0)));
  // A pixel that is on the first ray, but for rounding, gets the first colour.
  return v128.bitselect(f32x4.sub(f32x4.splat(1), t), t, f32x4.lt(y, f32x4.splat(-1e-3)));
}

/** The greatest t whose circle passes through each point, or −∞ where there is none. @inline */
function lastCircleThrough(x: v128, y: v128): v128 {
  // The equation is the one in `shade`. Its roots are found in the form that stays accurate as `quadratic` nears 0.
  const a = f32x4.splat(quadratic);
  const b = f32x4.add(ramp(innerRadius * radiusGrowth, centerX, x), f32x4.mul(y, f32x4.splat(centerY)));
  const c = f32x4.sub(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.splat(innerRadius * innerRadius));
  const discriminant = f32x4.add(f32x4.mul(b, b), f32x4.mul(a, c));
  // If one circle is inside the other every point has a root, so a negative discriminant is only rounding error.
  const root = f32x4.sqrt(quadratic > 0 ? f32x4.abs(discriminant) : discriminant);
  const q = f32x4.add(b, v128.bitselect(b, root, f32x4.splat(-0.0)));
  return f32x4.pmax(ifOnCircle(f32x4.div(c, q)), ifOnCircle(f32x4.div(f32x4.neg(q), a)));
}

/** Keeps each t that is finite and whose radius is not negative, but for rounding. The others become −∞. @inline */
function ifOnCircle(t: v128): v128 {
  const hasRadius = f32x4.ge(ramp(innerRadius, radiusGrowth, t), f32x4.splat(-1e-6));
  return v128.bitselect(t, f32x4.splat(-Infinity), v128.and(hasRadius, f32x4.lt(t, f32x4.splat(Infinity))));
}
