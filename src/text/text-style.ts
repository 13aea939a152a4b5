import type { BlendMode } from "../color/blend.ts";
import { Color, type ColorLike } from "../color/color.ts";
import type { Paint } from "../draw/target.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import type { Anchor } from "../geometry/anchor.ts";
import { Rect } from "../geometry/rect.ts";
import type { Vec } from "../geometry/vec.ts";
import { Font } from "./font.ts";

/** How text looks and is laid out. `drawText`, `Label`, `measureText` and `textPath` all take a style. */
export interface TextStyle {
  /**
   * A font, or a list of fonts in which each character uses the first font that has it. The default is the built-in
   * font.
   */
  font?: Font | readonly Font[];
  /**
   * The size in pixels. The default is the first font's own size. A pixel font is drawn at the nearest whole multiple
   * of its own size.
   */
  size?: number;
  /**
   * The weight, from 1 to 1000, where 400 is regular and 700 is bold. A variable font is drawn at that weight, and any
   * other font is thickened to imitate a bold one.
   */
  weight?: number;
  /** Values for a variable font's axes, by OpenType tag, such as `{ wdth: 80 }`. Axes that a font lacks are ignored. */
  axes?: Readonly<Record<string, number>>;
  /** The colour, gradient or other paint of the text. The default is white. */
  color?: Paint;
  /** The opacity, from 0 to 1. The default is 1. */
  opacity?: number;
  /**
   * A border that lies outside and under all the glyphs, and does not change the layout. `color` is black by default,
   * and `width` is 1 pixel by default and at most 256. Around a bitmap font, it is whole pixels with filled corners.
   */
  outline?: { color?: ColorLike; width?: number };
  /**
   * A sharp shadow of the glyphs and their outline. `color` is half-transparent black by default, and `offset` is one
   * pixel right and one down. Flipping the text does not flip the offset.
   */
  shadow?: { color?: ColorLike; offset?: Vec };
  /** How the text combines with what is already drawn. The default is the target's current blend mode. */
  blend?: BlendMode;
  /** How the lines are aligned in the block. The default is left, or right for a right-to-left paragraph. */
  align?: "left" | "center" | "right";
  /**
   * The point of the text's block that is put at the position where the text is drawn: a name such as `"center"`, or
   * fractions of the block's width and height. The `"baseline"` names are the left end, the middle and the right end of
   * the block at the first line's baseline.
   */
  anchor?: Anchor | "baseline-left" | "baseline" | "baseline-right" | Vec;
  /**
   * Wraps lines to this many pixels, and makes the block this wide. A word that fits on no line is cut between
   * characters.
   */
  maxWidth?: number;
  /** The most pixels that the lines may be high together. The first line is always kept. */
  maxHeight?: number;
  /** The most lines that there may be. */
  maxLines?: number;
  /**
   * What happens to text that does not fit `maxWidth`, `maxHeight` and `maxLines`. `"ellipsis"`, the default, cuts it
   * short with "…". `"shrink"` takes the largest size at which it fits with no word cut, in steps of a pixel (or of a
   * pixel font's own size), and cuts it short only if it does not fit at `minSize`.
   */
  overflow?: "ellipsis" | "shrink";
  /** The smallest size that `overflow: "shrink"` may take. The default is 1, or a pixel font's own size. */
  minSize?: number;
  /** The distance between lines, as a multiple of the font's own. The default is 1. */
  lineHeight?: number;
  /**
   * Extra pixels after each character. Spaced text has no optional ligatures, and cursive scripts such as Arabic are
   * not spaced.
   */
  letterSpacing?: number;
  /** Tab stops are this many spaces apart. The default is 4. */
  tabSize?: number;
  /**
   * The direction of each paragraph. The default, `"auto"`, follows the paragraph's first letter. Right-to-left text
   * needs an outline font in `font`.
   */
  direction?: "ltr" | "rtl" | "auto";
  /** Whether the text is mirrored from left to right, about its anchor. */
  flipX?: boolean;
  /** Whether the text is mirrored from top to bottom, about its anchor. */
  flipY?: boolean;
  /**
   * Whether turned, stretched or very large text in an outline font is drawn at the nearest whole pixel. Such text is
   * then several times quicker to draw in software while it moves. The default is false.
   */
  snap?: boolean;
}

/** The options that choose a font, which both a style and a span have. */
export type FontOptions = Pick<TextStyle, "font" | "size" | "weight" | "axes">;

const OPTIONS = [
  ...["font", "size", "color", "opacity", "align", "anchor", "maxWidth", "lineHeight", "letterSpacing", "tabSize"],
  ...["direction", "flipX", "flipY", "blend", "snap", "weight", "axes", "outline", "shadow", "maxHeight", "maxLines"],
  ...["overflow", "minSize"],
] as const;
const DIRECTIONS = ["auto", "ltr", "rtl"];
const OVERFLOWS = ["ellipsis", "shrink"];
const AXIS_TAG = /^[ -~]{4}$/;

/** Throws a `HolmError` if a style has an unknown option, or a bad value for one that decides the layout. */
export function checkStyle(style: TextStyle): void {
  checkOptionNames("text style", style, OPTIONS);
  checkFontOptions(style);
  checkNumber("Text", "lineHeight", style.lineHeight, "a finite number", Number.isFinite);
  checkNumber("Text", "letterSpacing", style.letterSpacing, "a finite number", Number.isFinite);
  checkNumber("Text", "tabSize", style.tabSize, "a finite number", Number.isFinite);
  const { maxWidth = Infinity, direction = "auto", overflow = "ellipsis" } = style;
  if (!(maxWidth >= 0))
    throw new HolmError("bad-option", `Text cannot have a maxWidth of ${maxWidth}. Give 0 or more.`);
  checkNumber("Text", "maxHeight", style.maxHeight, "0 or more", isNotNegative);
  checkNumber("Text", "maxLines", style.maxLines, "a whole number, 1 or more", isCount);
  checkNumber("Text", "minSize", style.minSize, "0 or more", isNotNegative);
  if (!DIRECTIONS.includes(direction)) throw unknownName("direction", direction, DIRECTIONS);
  if (!OVERFLOWS.includes(overflow)) throw unknownName("overflow", overflow, OVERFLOWS);
}

export function checkFontOptions({ font, size, weight, axes }: FontOptions): void {
  const isFont = Array.isArray(font)
    ? font.length > 0 && font.every((each) => each instanceof Font)
    : font === undefined || font === null || font instanceof Font;
  if (!isFont) {
    throw new HolmError("bad-font", `A style's font is a Font, from decodeFont or a game's assets, not ${font}.`);
  }
  if (size !== undefined && !(size > 0 && size < Infinity))
    throw new HolmError("bad-option", `Text cannot be ${size} pixels in size.`);
  checkNumber("Text", "weight", weight, "a number from 1 to 1000, such as 700 for bold", isWeight);
  if (axes === undefined) return;
  if (typeof axes !== "object" || axes === null || Array.isArray(axes)) {
    throw new HolmError("bad-option", `The axes of text are an object such as { wdth: 80 }, not ${describe(axes)}.`);
  }
  for (const [tag, value] of Object.entries(axes)) {
    if (!AXIS_TAG.test(tag)) {
      throw new HolmError("bad-option", `No font has an axis "${tag}". Give a tag of four letters, such as "wdth".`);
    }
    checkNumber("Text", `"${tag}" axis`, value ?? NaN, "a finite number", Number.isFinite);
  }
}

/** Throws unless an option is left out, or is a number that passes a test. `wanted` says which numbers pass. */
export function checkNumber(
  owner: string,
  name: string,
  value: number | undefined,
  wanted: string,
  passes: (value: number) => boolean,
): void {
  if (value === undefined || (typeof value === "number" && passes(value))) return;
  const option = `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`;
  const given = typeof value === "string" ? `"${value}"` : describe(value);
  throw new HolmError("bad-option", `${owner} cannot have ${option} of ${given}. Give ${wanted}.`);
}

/** Whether two values of an option are equal. Lists and plain objects are compared by what they hold. */
export function isSameOption(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isPlainData(a) || !isPlainData(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && isSameOption(a[key], b[key]));
}

/** Whether a value is wholly described by its keys, and so is not a font, a picture or a paint with an identity. */
function isPlainData(value: unknown): value is Record<string, unknown> {
  const kind = typeof value === "object" ? value?.constructor : null;
  return kind === Object || kind === Array || kind === Rect || kind === Color;
}

function isNotNegative(value: number): boolean {
  return value >= 0;
}

function isCount(value: number): boolean {
  return value >= 1 && Math.floor(value) === value;
}

function isWeight(value: number): boolean {
  return value >= 1 && value <= 1000;
}
