// Arithmetic on 2D points and vectors. Each is two doubles in one v128, with x in lane 0.

/** @inline */
export function point(x: f64, y: f64): v128 {
  return f64x2(x, y);
}

/** @inline */
export function xOf(p: v128): f64 {
  return f64x2.extract_lane(p, 0);
}

/** @inline */
export function yOf(p: v128): f64 {
  return f64x2.extract_lane(p, 1);
}

/** @inline */
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

/** @inline */
export function subtract(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

/** @inline */
export function times(p: v128, k: f64): v128 {
  return f64x2.mul(p, f64x2.splat(k));
}

/** @inline */
export function lerp(a: v128, b: v128, t: f64): v128 {
  return add(a, times(subtract(b, a), t));
}

/** @inline */
export function midpoint(a: v128, b: v128): v128 {
  return times(add(a, b), 0.5);
}

/** @inline */
export function dot(a: v128, b: v128): f64 {
  const products = f64x2.mul(a, b);
  return xOf(products) + yOf(products);
}

/** @inline */
export function cross(a: v128, b: v128): f64 {
  return xOf(a) * yOf(b) - yOf(a) * xOf(b);
}

/** @inline */
export function length(p: v128): f64 {
  return sqrt(dot(p, p));
}

/** `p` rotated by a quarter turn from +x towards +y. @inline */
export function normal(p: v128): v128 {
  return f64x2.mul(f64x2.shuffle(p, p, 1, 0), f64x2(-1, 1));
}

/** Whether the bounding box of four points lies wholly outside the box from `low` to `high`. @inline */
export function boundsOutside(a: v128, b: v128, c: v128, d: v128, low: v128, high: v128): bool {
  const least = f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d));
  const most = f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d));
  return v128.any_true(v128.or(f64x2.lt(most, low), f64x2.gt(least, high)));
}

/** Clamps `value` to the range from `low` to `high`. NaN becomes `low`. @inline */
export function clamp(value: f64, low: f64, high: f64): f64 {
  return xOf(f64x2.pmin(f64x2.splat(high), f64x2.pmax(f64x2.splat(low), f64x2.splat(value))));
}
