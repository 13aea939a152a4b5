// 2^600: scaling by a power of two is exact, and this one brings the square of any extreme double into range.
const RESCALE = 4.149515568880993e180;

/** Limits `x` to the range from `min` to `max`. NaN stays NaN. */
export function clamp(x: number, min: number, max: number): number {
  return Math.max(min, Math.min(x, max));
}

/**
 * Linear interpolation: exactly `a` when `t` is 0, and exactly `b` when `t` is 1. Other values of `t` are not clamped.
 */
export function lerp(a: number, b: number, t: number): number {
  return t === 1 ? b : a + (b - a) * t;
}

/** The length of the vector (x, y), with no intermediate overflow or underflow, and the same on every platform. */
export function hypot(x: number, y: number): number {
  const square = x * x + y * y;
  if (square > 1e-290 && square < Infinity) return Math.sqrt(square);
  if (Math.abs(x) === Infinity || Math.abs(y) === Infinity) return Infinity;
  const scale = square < 1 ? RESCALE : 1 / RESCALE;
  return Math.sqrt(x * scale * (x * scale) + y * scale * (y * scale)) / scale;
}
