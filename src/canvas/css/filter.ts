// Parses the CSS `filter` property into holm's effects.

import { Effect } from "../../draw/effect.ts";
import { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import { warnUnsupported } from "../unsupported.ts";
import { BLACK, colorOf } from "./color.ts";
import { keywordOf, type Token, tokenize } from "./tokens.ts";
import { amountOf, degreesOf, pixelsOf } from "./units.ts";

/** A wider blur, of a filter or a shadow, is drawn with this standard deviation. Browsers have such a limit too. */
export const MAX_DEVIATION = 512;
/** The farthest that an `Effect` can move a shadow. */
const MAX_OFFSET = 2048;
/** A greater amount would saturate every colour just the same, and could overflow a matrix. */
const MAX_AMOUNT = 1e6;

// The constants of the Filter Effects standard, as 3 × 3 matrices.
const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const HUE_LUMA = [0.213, 0.715, 0.072];
const HUE_SINE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

/** Parses a `filter`. Returns no effects for `none`, and `null` if it is not valid. */
export function parseFilter(source: string, fontSize: number): Effect[] | null {
  const tokens = tokenize(source);
  if (tokens.length === 1 && keywordOf(tokens[0]) === "none") return [];
  if (tokens.length === 0 || tokens.some(({ kind }) => kind !== "function")) return null;
  const effects = tokens.filter(({ text }) => text !== "url").map((token) => effectOf(token, fontSize));
  if (!effects.every((effect) => effect !== null)) return null;
  if (effects.length < tokens.length) warnUnsupported("url() in a filter", "That step is left out.");
  return effects;
}

function effectOf({ text: name, inside }: Token, fontSize: number): Effect | null {
  if (name === "drop-shadow") return dropShadow(inside, fontSize);
  const [argument, more] = inside;
  if (more) return null;
  if (name === "blur") {
    const deviation = argument ? pixelsOf(argument, fontSize) : 0;
    return deviation >= 0 ? Effect.blur(Math.min(deviation, MAX_DEVIATION)) : null;
  }
  if (name === "hue-rotate") {
    const degrees = argument ? degreesOf(argument) : 0;
    if (!Number.isFinite(degrees)) return null;
    const { x, y } = Vec.fromAngle(((degrees % 360) * Math.PI) / 180);
    return mixing((i) => HUE_LUMA[i % 3] * (1 - x) + IDENTITY[i] * x + HUE_SINE[i] * y);
  }
  const amount = Math.min(argument ? amountOf(argument) : 1, MAX_AMOUNT);
  const fraction = Math.min(amount, 1);
  if (!(amount >= 0)) return null;
  if (name === "brightness") return Effect.brightness(amount);
  if (name === "contrast") return mixing((i) => IDENTITY[i] * amount, (1 - amount) / 2);
  if (name === "grayscale") return Effect.gray(fraction);
  if (name === "invert") return Effect.invert(fraction);
  if (name === "opacity") return mixing((i) => IDENTITY[i], 0, fraction);
  if (name === "saturate") return Effect.saturation(amount);
  return name === "sepia" ? mixing((i) => SEPIA[i] * fraction + IDENTITY[i] * (1 - fraction)) : null;
}

/** An effect from the nine weights that mix red, green and blue, an offset for all three, and a factor for alpha. */
function mixing(weight: (index: number) => number, offset = 0, opacity = 1): Effect {
  const rows = [0, 3, 6].flatMap((at) => [weight(at), weight(at + 1), weight(at + 2), 0, offset]);
  return Effect.colorMatrix([...rows, 0, 0, 0, opacity, 0]);
}

/** Two or three lengths, with an optional colour before or after them. */
function dropShadow(tokens: readonly Token[], fontSize: number): Effect | null {
  const named = [tokens[0], tokens.at(-1)].find((token) => token && token.kind !== "number");
  const color = named ? colorOf(named) : BLACK;
  const [x, y, blur = 0, more] = tokens.filter((token) => token !== named).map((token) => pixelsOf(token, fontSize));
  if (!color || more !== undefined || !Number.isFinite(x + y) || !(blur >= 0)) return null;
  const offset = new Vec(x, y).mapped((value) => clamp(value, -MAX_OFFSET, MAX_OFFSET));
  return Effect.shadow({ color: color.color, offset, blur: Math.min(blur, MAX_DEVIATION) });
}
