import type { Effect } from "../draw/effect.ts";
import { Matrix } from "../geometry/matrix.ts";
import { BLACK, type CssColor, TRANSPARENT } from "./css/color.ts";
import { type CssFont, DEFAULT_FONT, type FontStretch } from "./css/font.ts";
import type { Token } from "./css/tokens.ts";
import type { CompositeOperation } from "./draw/operations.ts";
import type { CanvasGradient } from "./paint/gradient.ts";
import type { CanvasPattern } from "./paint/pattern.ts";

/** The values that each attribute with a fixed list of them can have. */
export const CHOICES = {
  lineCap: ["butt", "round", "square"],
  lineJoin: ["miter", "round", "bevel"],
  imageSmoothingQuality: ["low", "medium", "high"],
  textAlign: ["start", "end", "left", "right", "center"],
  textBaseline: ["alphabetic", "top", "hanging", "middle", "ideographic", "bottom"],
  direction: ["inherit", "ltr", "rtl"],
  fontKerning: ["auto", "normal", "none"],
  fontVariantCaps: [
    "normal",
    "small-caps",
    "all-small-caps",
    "petite-caps",
    "all-petite-caps",
    "unicase",
    "titling-caps",
  ],
  textRendering: ["auto", "optimizeSpeed", "optimizeLegibility", "geometricPrecision"],
} as const;
export type Choice<Name extends keyof typeof CHOICES> = (typeof CHOICES)[Name][number];

export type Style = CssColor | CanvasGradient | CanvasPattern;

/** All that `save` saves. Every value is immutable, or is meant to be shared, so a shallow copy will do. */
export interface DrawingState {
  matrix: Matrix;
  /** How many clips are in force on the bitmap. */
  clipDepth: number;
  fillStyle: Style;
  strokeStyle: Style;
  globalAlpha: number;
  operation: CompositeOperation;
  filter: string;
  effects: readonly Effect[];
  imageSmoothingEnabled: boolean;
  imageSmoothingQuality: Choice<"imageSmoothingQuality">;
  shadowColor: CssColor;
  shadowBlur: number;
  shadowOffsetX: number;
  shadowOffsetY: number;
  lineWidth: number;
  lineCap: Choice<"lineCap">;
  lineJoin: Choice<"lineJoin">;
  miterLimit: number;
  lineDash: readonly number[];
  lineDashOffset: number;
  font: CssFont;
  fontStretch: FontStretch;
  fontVariantCaps: Choice<"fontVariantCaps">;
  fontKerning: Choice<"fontKerning">;
  textRendering: Choice<"textRendering">;
  textAlign: Choice<"textAlign">;
  textBaseline: Choice<"textBaseline">;
  direction: Choice<"direction">;
  lang: string;
  /** A length, or `null` for none. It is kept with its unit, which may depend on a later font. */
  letterSpacing: Token | null;
  wordSpacing: Token | null;
}

export function initialState(): DrawingState {
  return {
    matrix: Matrix.identity,
    clipDepth: 0,
    fillStyle: BLACK,
    strokeStyle: BLACK,
    globalAlpha: 1,
    operation: "source-over",
    filter: "none",
    effects: [],
    imageSmoothingEnabled: true,
    imageSmoothingQuality: "low",
    shadowColor: TRANSPARENT,
    shadowBlur: 0,
    shadowOffsetX: 0,
    shadowOffsetY: 0,
    lineWidth: 1,
    lineCap: "butt",
    lineJoin: "miter",
    miterLimit: 10,
    lineDash: [],
    lineDashOffset: 0,
    font: DEFAULT_FONT,
    fontStretch: "normal",
    fontVariantCaps: "normal",
    fontKerning: "auto",
    textRendering: "auto",
    textAlign: "start",
    textBaseline: "alphabetic",
    direction: "inherit",
    lang: "inherit",
    letterSpacing: null,
    wordSpacing: null,
  };
}
