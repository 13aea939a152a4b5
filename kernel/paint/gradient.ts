// Looks up a gradient's colours along a row, into SOURCE. The colours are the one row of the sampler's picture.

import { pictureBase, pictureWidth } from "../image/sampler";
import { SOURCE } from "../memory";
import { gather, toWhole, within } from "./pixels";

const PAD = 0;
const REPEAT = 1;

let radial = false;
let spread = PAD;
// A radial gradient is the circles from the one of `innerRadius` at the origin, at 0, to the one of radius 1 at
// `center`, at 1. The first lies inside the second, so every point is on just one of them.
let centerX: f32 = 0;
let centerY: f32 = 0;
let innerRadius: f32 = 0;

/** A linear gradient runs from u = 0 to u = 1, and takes no notice of the circles. */
export function setGradient(isRadial: bool, beyond: i32, x: f32, y: f32, inner: f32): void {
  radial = isRadial;
  spread = beyond;
  centerX = x;
  centerY = y;
  innerRadius = inner;
}

/** Takes what `sampleRow` takes. */
export function gradientRow(u: f64, v: f64, du: f64, dv: f64, count: i32): void {
  if (radial) shade(<f32>u, <f32>v, <f32>du, <f32>dv, count, true);
  else shade(<f32>(spread === PAD ? u : u - 2 * floor(u * 0.5)), 0, <f32>du, 0, count, false);
}

/** @inline */
function shade(u: f32, v: f32, du: f32, dv: f32, count: i32, round: bool): void {
  const colors = pictureBase;
  const last = f32x4.splat(<f32>(pictureWidth - 1));
  const growth = <f32>1 - innerRadius;
  // A point p is on circle t where at² + 2bt − c = 0, with b = p · center + inner × growth and c = p² − inner².
  const a = growth * growth - centerX * centerX - centerY * centerY;
  const startB = f32x4.splat(u * centerX + v * centerY + innerRadius * growth);
  const stepB = f32x4.splat(du * centerX + dv * centerY);
  const beyond = spread;
  let steps = f32x4(0, 1, 2, 3);
  let at: usize = 0;
  do {
    let t = f32x4.add(f32x4.splat(u), f32x4.mul(steps, f32x4.splat(du)));
    if (round) {
      const y = f32x4.add(f32x4.splat(v), f32x4.mul(steps, f32x4.splat(dv)));
      const b = f32x4.add(startB, f32x4.mul(steps, stepB));
      const c = f32x4.sub(f32x4.add(f32x4.mul(t, t), f32x4.mul(y, y)), f32x4.splat(innerRadius * innerRadius));
      const root = f32x4.sqrt(f32x4.abs(f32x4.add(f32x4.mul(b, b), f32x4.mul(c, f32x4.splat(a)))));
      t = f32x4.mul(f32x4.sub(root, b), f32x4.splat(<f32>1 / a));
    }
    steps = f32x4.add(steps, f32x4.splat(4));
    if (beyond === REPEAT) t = f32x4.sub(t, f32x4.floor(t));
    else if (beyond !== PAD) {
      const turns = f32x4.nearest(f32x4.mul(t, f32x4.splat(0.5)));
      t = f32x4.abs(f32x4.sub(t, f32x4.add(turns, turns)));
    }
    v128.store(at, gather(colors, i32x4.shl(toWhole(within(f32x4.mul(t, last), last)), 2)), SOURCE);
    at += 16;
  } while (at < (<usize>count) << 2);
}
