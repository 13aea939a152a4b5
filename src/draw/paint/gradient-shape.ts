// The kinds of gradient, numbered as in kernel/gradient/shade.ts.
export const LINEAR = 1;
export const RADIAL = 2;
export const CONIC = 3;
export const TWO_CIRCLE = 4;

/**
 * A gradient's geometry in its own space. A linear one runs from x = 0 to 1, and a conic one turns about the origin
 * from +x. In the other two, the circle for a position t has its centre at t × (x, y), and a radius of `radius` + t ×
 * `growth`.
 */
export interface GradientShape {
  readonly kind: number;
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly growth: number;
  /** growth² − x² − y², which is positive if one circle is inside the other, and 0 if they touch from inside. */
  readonly quadratic: number;
}

/** Circles that are this close to touching are taken to touch, since rounding must not decide what stays clear. */
const TOUCHING = 1e-12;

export function gradientShape(kind: number, x = 0, y = 0, radius = 0, growth = 0): GradientShape {
  const grows = growth * growth;
  const moves = x * x + y * y;
  return { kind, x, y, radius, growth, quadratic: Math.abs(grows - moves) < TOUCHING * moves ? 0 : grows - moves };
}
