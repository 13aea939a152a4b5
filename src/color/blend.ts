import { unknownName } from "../error/unknown-name.ts";
import { Color, type ColorLike } from "./color.ts";

/** The kinds of blend formula. kernel/paint/blend.ts uses the same numbers. */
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
} as const;

// The Porter–Duff weights, by which one of the two colours is multiplied: 0, the other colour's alpha, 1, or 1 minus
// the other colour's alpha. Bit 0 selects that alpha, and bit 1 subtracts the result from 1.
const NONE = 0;
const INSIDE = 1;
const ALL = 2;
const OUTSIDE = 3;

/** A blend formula, with the weights of the source (what is drawn) and the target (what is already there). */
export type BlendMethod = readonly [formula: number, sourceWeight: number, targetWeight: number];

/**
 * How a colour that is drawn (the source) combines with the colour that is already there (the target).
 *
 * The first eleven modes are the Porter–Duff operators, in which "reverse" swaps source and target. The `bit-` modes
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
  const mix = (channel: "r" | "g" | "b"): number => mixChannel(formula, s[channel] / s.a, t[channel] / t.a);
  return weighted.add(new Color(mix("r"), mix("g"), mix("b"), 1).scaled(overlap));
}

function weight(code: number, otherAlpha: number): number {
  const share = code & INSIDE ? otherAlpha : 0;
  return code & ALL ? 1 - share : share;
}

function mixChannel(formula: number, s: number, t: number): number {
  if (formula === Formula.multiply) return s * t;
  if (formula === Formula.screen) return s + t - s * t;
  if (formula === Formula.difference) return Math.abs(s - t);
  const [a, b] = [Math.round(s * 255), Math.round(t * 255)];
  if (formula === Formula.bitXor) return (a ^ b) / 255;
  if (formula === Formula.bitAnd) return (a & b) / 255;
  return (formula === Formula.bitOr ? a | b : b & ~a) / 255;
}

/** Whether drawing a transparent source changes the target. In such a mode, a picture's empty parts have an effect. */
export function erasesWithNothing(mode: BlendMode): boolean {
  return blendMethod(mode)[2] < ALL;
}
