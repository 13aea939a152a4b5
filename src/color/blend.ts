import { unknownName } from "../error/unknown-name.ts";
import { Color, type ColorLike } from "./color.ts";

/** The kinds of formula. kernel/paint/blend.ts goes by these numbers. */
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

// What a Porter–Duff method multiplies one colour by. Bit 0 brings in the other colour's alpha; bit 1 takes that from 1.
const NONE = 0;
const INSIDE = 1;
const ALL = 2;
const OUTSIDE = 3;

/** A formula and, for Porter–Duff, the weights of what is drawn and of what is already there. */
export type BlendMethod = readonly [formula: number, sourceWeight: number, targetWeight: number];

/**
 * How what is drawn combines with what is already there.
 *
 * The first eleven are Porter and Duff's, where "reverse" swaps the two colours. The `bit-` modes work on the bytes of
 * red, green and blue; `bit-and-not` clears the bits that are set in what is drawn.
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

/** The method of a mode, which may be anything that a caller passed. */
export function blendMethod(mode: BlendMode): BlendMethod {
  if (!Object.hasOwn(BLEND_METHODS, mode)) throw unknownName("blend mode", mode, Object.keys(BLEND_METHODS));
  return BLEND_METHODS[mode];
}

/** The colour that drawing `source` on `target` gives, in floating point. `plus` is not clamped. */
export function blendColors(source: ColorLike, target: ColorLike, mode: BlendMode = "over"): Color {
  const [s, t] = [Color.from(source), Color.from(target)];
  const [formula, sourceWeight, targetWeight] = blendMethod(mode);
  const weighed = s.scaled(weight(sourceWeight, t.a)).add(t.scaled(weight(targetWeight, s.a)));
  const both = s.a * t.a;
  if (formula <= Formula.plus || both === 0) return weighed;
  // The other formulas keep each colour where only it is, and mix the straight colours where both are.
  const mix = (channel: "r" | "g" | "b"): number => mixChannel(formula, s[channel] / s.a, t[channel] / t.a);
  return weighed.add(new Color(mix("r"), mix("g"), mix("b"), 1).scaled(both));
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

/** Whether a transparent source changes what is under it, so that the empty parts of a picture would show. */
export function erasesWithNothing(mode: BlendMode): boolean {
  return blendMethod(mode)[2] < ALL;
}
