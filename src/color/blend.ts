import { unknownName } from "../error/unknown-name.ts";
import { Color, type ColorLike } from "./color.ts";

/** The kinds of blend formula. kernel/paint/ and src/draw/webgl/glsl.ts use the same numbers. */
const Formula = {
  porterDuff: 0,
  plus: 1,
  multiply: 2,
  screen: 3,
  difference: 4,
  bitXor: 5,
  bitAnd: 6,
  bitOr: 7,
  bitAndNot: 8,
  overlay: 9,
  darken: 10,
  lighten: 11,
  colorDodge: 12,
  colorBurn: 13,
  hardLight: 14,
  softLight: 15,
  exclusion: 16,
  hue: 17,
  saturation: 18,
  color: 19,
  luminosity: 20,
} as const;

// The Porter–Duff weights, by which one of the two colours is multiplied: 0, the other colour's alpha, 1, or 1 minus
// the other colour's alpha. Bit 0 selects that alpha, and bit 1 subtracts the result from 1.
const NONE = 0;
const INSIDE = 1;
const ALL = 2;
const OUTSIDE = 3;

/** Straight channels that are closer than this differ only by the rounding of premultiplication. */
const EPSILON = 1e-9;

/** A blend formula, with the weights of the source (what is drawn) and the target (what is already there). */
export type BlendMethod = readonly [formula: number, sourceWeight: number, targetWeight: number];

/**
 * How a colour that is drawn (the source) combines with the colour that is already there (the target).
 *
 * The first eleven modes are the Porter–Duff operators, in which "reverse" swaps source and target. Those from
 * `"multiply"` to `"luminosity"` are the blend modes of CSS, by the W3C's formulas. The `bit-` modes
 * are bitwise operations on the red, green and blue bytes; `bit-and-not` clears the bits that are set in the source.
 */
export type BlendMode =
  | "over"
  | "in"
  | "out"
  | "atop"
  | "reverse-over"
  | "reverse-in"
  | "reverse-out"
  | "reverse-atop"
  | "xor"
  | "plus"
  | "copy"
  | "multiply"
  | "screen"
  | "difference"
  | "overlay"
  | "darken"
  | "lighten"
  | "color-dodge"
  | "color-burn"
  | "hard-light"
  | "soft-light"
  | "exclusion"
  | "hue"
  | "saturation"
  | "color"
  | "luminosity"
  | "bit-xor"
  | "bit-and"
  | "bit-or"
  | "bit-and-not";

export const BLEND_METHODS: Record<BlendMode, BlendMethod> = {
  over: [Formula.porterDuff, ALL, OUTSIDE],
  in: [Formula.porterDuff, INSIDE, NONE],
  out: [Formula.porterDuff, OUTSIDE, NONE],
  atop: [Formula.porterDuff, INSIDE, OUTSIDE],
  "reverse-over": [Formula.porterDuff, OUTSIDE, ALL],
  "reverse-in": [Formula.porterDuff, NONE, INSIDE],
  "reverse-out": [Formula.porterDuff, NONE, OUTSIDE],
  "reverse-atop": [Formula.porterDuff, OUTSIDE, INSIDE],
  xor: [Formula.porterDuff, OUTSIDE, OUTSIDE],
  plus: [Formula.plus, ALL, ALL],
  copy: [Formula.porterDuff, ALL, NONE],
  multiply: [Formula.multiply, OUTSIDE, OUTSIDE],
  screen: [Formula.screen, OUTSIDE, OUTSIDE],
  difference: [Formula.difference, OUTSIDE, OUTSIDE],
  overlay: [Formula.overlay, OUTSIDE, OUTSIDE],
  darken: [Formula.darken, OUTSIDE, OUTSIDE],
  lighten: [Formula.lighten, OUTSIDE, OUTSIDE],
  "color-dodge": [Formula.colorDodge, OUTSIDE, OUTSIDE],
  "color-burn": [Formula.colorBurn, OUTSIDE, OUTSIDE],
  "hard-light": [Formula.hardLight, OUTSIDE, OUTSIDE],
  "soft-light": [Formula.softLight, OUTSIDE, OUTSIDE],
  exclusion: [Formula.exclusion, OUTSIDE, OUTSIDE],
  hue: [Formula.hue, OUTSIDE, OUTSIDE],
  saturation: [Formula.saturation, OUTSIDE, OUTSIDE],
  color: [Formula.color, OUTSIDE, OUTSIDE],
  luminosity: [Formula.luminosity, OUTSIDE, OUTSIDE],
  "bit-xor": [Formula.bitXor, OUTSIDE, OUTSIDE],
  "bit-and": [Formula.bitAnd, OUTSIDE, OUTSIDE],
  "bit-or": [Formula.bitOr, OUTSIDE, OUTSIDE],
  "bit-and-not": [Formula.bitAndNot, OUTSIDE, OUTSIDE],
};

/** Looks up a blend mode. Throws for an unknown name, so `mode` may come straight from a user. */
export function blendMethod(mode: BlendMode): BlendMethod {
  if (!Object.hasOwn(BLEND_METHODS, mode)) throw unknownName("blend mode", mode, Object.keys(BLEND_METHODS));
  return BLEND_METHODS[mode];
}

/**
 * Returns the colour that results from drawing `source` over `target` in a blend mode. The arithmetic is
 * floating-point, and the result of `"plus"` is not clamped.
 */
export function blendColors(source: ColorLike, target: ColorLike, mode: BlendMode = "over"): Color {
  const [s, t] = [Color.from(source), Color.from(target)];
  const [formula, sourceWeight, targetWeight] = blendMethod(mode);
  const weighted = s.scaled(weight(sourceWeight, t.a)).add(t.scaled(weight(targetWeight, s.a)));
  const overlap = s.a * t.a;
  if (formula <= Formula.plus || overlap === 0) return weighted;
  // `weighted` holds the parts that only one colour covers. Where both cover, the formula mixes their straight
  // channels.
  const [above, below] = [s, t].map(({ r, g, b, a }) => [r / a, g / a, b / a]);
  const [r, g, b] =
    formula < Formula.hue
      ? above.map((value, i) => mixChannel(formula, value, below[i]))
      : mixWhole(formula, above, below);
  return weighted.add(new Color(r, g, b, 1).scaled(overlap));
}

function weight(code: number, otherAlpha: number): number {
  const share = code & INSIDE ? otherAlpha : 0;
  return code & ALL ? 1 - share : share;
}

function mixChannel(formula: number, s: number, t: number): number {
  if (formula === Formula.multiply) return s * t;
  if (formula === Formula.screen) return s + t - s * t;
  if (formula === Formula.difference) return Math.abs(s - t);
  if (formula === Formula.overlay) return mixChannel(Formula.hardLight, t, s);
  if (formula === Formula.darken) return Math.min(s, t);
  if (formula === Formula.lighten) return Math.max(s, t);
  if (formula === Formula.colorDodge) return dodged(s, t);
  if (formula === Formula.colorBurn) return 1 - dodged(1 - s, 1 - t);
  if (formula === Formula.hardLight) return t + (2 * s - 1) * (s > 0.5 ? 1 - t : t);
  if (formula === Formula.softLight) {
    const lightest = t > 0.25 ? Math.sqrt(t) : ((16 * t - 12) * t + 4) * t;
    return t + (2 * s - 1) * (s > 0.5 ? lightest - t : t * (1 - t));
  }
  if (formula === Formula.exclusion) return s + t - 2 * s * t;
  const [a, b] = [Math.round(s * 255), Math.round(t * 255)];
  if (formula === Formula.bitXor) return (a ^ b) / 255;
  if (formula === Formula.bitAnd) return (a & b) / 255;
  return (formula === Formula.bitOr ? a | b : b & ~a) / 255;
}

function dodged(s: number, t: number): number {
  return t < EPSILON ? 0 : t >= 1 - s ? 1 : t / (1 - s);
}

/**
 * The modes that are not separable. Each takes one colour's offsets from its own grey, scales them, and adds them to
 * the wanted grey. The standard's SetSat and ClipColor only decide that scale.
 */
function mixWhole(formula: number, s: number[], t: number[]): number[] {
  const [color, other] = formula === Formula.hue || formula === Formula.color ? [s, t] : [t, s];
  const own = luminosity(color);
  const wanted = formula === Formula.saturation ? own : luminosity(other);
  const [low, high] = [Math.min(...color), Math.max(...color)];
  if (high - low < EPSILON) return [wanted, wanted, wanted];
  const saturating = formula <= Formula.saturation ? (Math.max(...other) - Math.min(...other)) / (high - low) : 1;
  const by = Math.min(saturating, wanted / (own - low), (1 - wanted) / (high - own));
  return color.map((value) => wanted + (value - own) * by);
}

function luminosity([r, g, b]: number[]): number {
  return 0.3 * r + 0.59 * g + 0.11 * b;
}

/** Whether drawing a transparent source changes the target. In such a mode, a picture's empty parts have an effect. */
export function erasesWithNothing(mode: BlendMode): boolean {
  return blendMethod(mode)[2] < ALL;
}
