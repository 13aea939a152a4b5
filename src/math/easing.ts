import { unknownName } from "../error/unknown-name.ts";
import { exp } from "./exponential.ts";
import { cos, sin } from "./trigonometry.ts";

type Curve = (t: number) => number;

// Robert Penner's constants: "back" overshoots by 10%, and "elastic" oscillates 3⅓ times.
const OVERSHOOT = 1.70158;
const ELASTIC_FREQUENCY = (2 * Math.PI) / 3;

const exponential: Curve = (t) => exp(10 * Math.LN2 * (t - 1));

/** The ease-in form of each curve. The ease-out and ease-in-out forms are derived from it by reflection. */
const CURVES = {
  sine: (t) => 1 - cos((t * Math.PI) / 2),
  quad: (t) => t * t,
  cubic: (t) => t * t * t,
  quart: (t) => t * t * t * t,
  quint: (t) => t * t * t * t * t,
  expo: exponential,
  circ: (t) => 1 - Math.sqrt(1 - t * t),
  back: (t) => t * t * ((OVERSHOOT + 1) * t - OVERSHOOT),
  elastic: (t) => -exponential(t) * sin((10 * t - 10.75) * ELASTIC_FREQUENCY),
  bounce(t) {
    // Four parabolic arcs, each a quarter as high as the one before. `back` is the distance from the end, in elevenths.
    const back = 11 * (1 - t);
    const [middle, height] = back < 4 ? [0, 1] : back < 8 ? [6, 1 / 4] : back < 10 ? [9, 1 / 16] : [10.5, 1 / 64];
    return height - ((back - middle) * (back - middle)) / 16;
  },
} satisfies Record<string, Curve>;

/**
 * An easing curve, which sets how an animation speeds up and slows down: a name such as `"quad-out"`, or a function
 * from elapsed time (0 to 1) to progress (0 to 1).
 */
export type Easing = "linear" | `${keyof typeof CURVES}-${"in" | "out" | "in-out"}` | Curve;

let curvesByName: Map<string, Curve> | undefined;

/**
 * Returns the function for an easing. A named easing gives exactly 0 for `t` ≤ 0, and exactly 1 for `t` ≥ 1.
 * @throws HolmError if the name is unknown.
 * @example
 * ```ts
 * import { easing } from "holm";
 *
 * easing("quad-out")(0.5); // 0.75
 * ```
 */
export function easing(ease: Easing): (t: number) => number {
  if (typeof ease === "function") return ease;
  curvesByName ??= new Map<string, Curve>([
    ["linear", (t) => t],
    ...Object.entries<Curve>(CURVES).flatMap(([name, curve]): [string, Curve][] => [
      [`${name}-in`, curve],
      [`${name}-out`, (t) => 1 - curve(1 - t)],
      [`${name}-in-out`, (t) => (t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2)],
    ]),
  ]);
  const curve = curvesByName.get(ease);
  if (!curve)
    throw unknownName(
      "easing",
      ease,
      curvesByName.keys(),
      `Give "linear", or one of ${Object.keys(CURVES).join(", ")} with -in, -out or -in-out, such as "quad-out".`,
    );
  return (t) => (t <= 0 ? 0 : t >= 1 ? 1 : curve(t));
}
