import type { Gradient } from "./gradient.ts";
import type { Pattern } from "./pattern.ts";

/**
 * Whether a paint is a gradient or a pattern. Anything else is a colour, or a mistake that `Color.from` will report.
 */
export function isGradientOrPattern(paint: unknown): paint is Gradient | Pattern {
  return typeof paint === "object" && paint !== null && ("spread" in paint || "linear" in paint);
}

export function isGradient(paint: Gradient | Pattern): paint is Gradient {
  return "spread" in paint;
}
