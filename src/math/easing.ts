import { unknownName } from "../error/unknown-name.ts";
import { exp } from "./exponential.ts";
import { cos, sin } from "./trigonometry.ts";

type Curve = (t: number) => number;

// Penner's constants: an overshoot of a tenth, and a spring of 3⅓ swings.
const OVERSHOOT = 1.70158;
const SPRING = (2 * Math.PI) / 3;

const halving: Curve = (t) => exp(10 * Math.LN2 * (t - 1));

/** Each as it eases in. Easing out is the same turned about, and in-out is one after the other. */
const CURVES = {
  sine: (t) => 1 - cos((t * Math.PI) / 2),
  quad: (t) => t * t,
  cubic: (t) => t * t * t,
  quart: (t) => t * t * t * t,
  quint: (t) => t * t * t * t * t,
  expo: halving,
  circ: (t) => 1 - Math.sqrt(1 - t * t),
  back: (t) => t * t * ((OVERSHOOT + 1) * t - OVERSHOOT),
  elastic: (t) => -halving(t) * sin((10 * t - 10.75) * SPRING),
  bounce(t) {
    // Four arcs of one parabola, each a quarter as high as the last, measured back from the end in elevenths.
    const back = 11 * (1 - t);
    const [middle, height] = back < 4 ? [0, 1] : back < 8 ? [6, 1 / 4] : back < 10 ? [9, 1 / 16] : [10.5, 1 / 64];
    return height - ((back - middle) * (back - middle)) / 16;
  },
} satisfies Record<string, Curve>;

/** How a change gathers and loses speed: a name such as `"quad-out"`, or your own function from 0–1 to 0–1. */
export type Easing = "linear" | `${keyof typeof CURVES}-${"in" | "out" | "in-out"}` | Curve;

let named: Map<string, Curve> | undefined;

/** The function of an easing. A named one is exactly 0 at 0 and before, and exactly 1 at 1 and after. */
export function easing(ease: Easing): (t: number) => number {
  if (typeof ease === "function") return ease;
  named ??= new Map<string, Curve>([
    ["linear", (t) => t],
    ...Object.entries<Curve>(CURVES).flatMap(([name, curve]): [string, Curve][] => [
      [`${name}-in`, curve],
      [`${name}-out`, (t) => 1 - curve(1 - t)],
      [`${name}-in-out`, (t) => (t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2)],
    ]),
  ]);
  const curve = named.get(ease);
  if (!curve)
    throw unknownName(
      "easing",
      ease,
      named.keys(),
      `Give "linear", or one of ${Object.keys(CURVES).join(", ")} with -in, -out or -in-out, such as "quad-out".`,
    );
  return (t) => (t <= 0 ? 0 : t >= 1 ? 1 : curve(t));
}
