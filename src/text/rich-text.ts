import { Color, type ColorLike } from "../color/color.ts";
import { checkFrame } from "../draw/options.ts";
import { isGradientOrPattern } from "../draw/paint/paint-kind.ts";
import type { Paint } from "../draw/target.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import type { Rect } from "../geometry/rect.ts";
import { Picture } from "../picture/picture.ts";
import { isPrintableAscii } from "./characters.ts";
import type { Font } from "./font.ts";
import { graphemesOf } from "./graphemes.ts";
import { checkFontOptions, checkNumber, isSameOption } from "./text-style.ts";

/**
 * Text for a `Label`, `drawText`, `measureText` or `textPath`: a string, or a list of strings, spans and pictures that
 * are laid out as one text. There is no markup, so a string is always drawn as it is.
 * @example
 * ```ts
 * import { Label, type Picture } from "holm";
 * declare const coin: Picture;
 *
 * const offer = new Label(["An ", { text: "apple", color: "red" }, " costs 5 ", { picture: coin }]);
 * ```
 */
export type RichText = string | readonly (string | TextSpan | PictureSpan)[];

/** A part of some `RichText` with a look of its own. What a span leaves out comes from the text's style. */
export interface TextSpan {
  /** The characters of the span. */
  text: string;
  /** The colour, gradient or other paint, in place of the style's. */
  color?: Paint;
  /** An opacity from 0 to 1, which multiplies the style's. */
  opacity?: number;
  /** A font or a list of fonts, in place of the style's. */
  font?: Font | readonly Font[];
  /** The size in pixels. A span that is larger than the style's size makes its line taller. */
  size?: number;
  /** The weight, from 1 to 1000, where 400 is regular and 700 is bold. */
  weight?: number;
  /** Values for the axes of a variable font, which are added to the style's. */
  axes?: Readonly<Record<string, number>>;
}

/**
 * A picture in some `RichText`, which counts as one character and is centred on its line. It follows the text's
 * opacity, but takes no colour, outline or shadow from the text.
 */
export interface PictureSpan {
  /** The picture to draw. */
  picture: Picture;
  /** The part of the picture to draw. The default is all of it. */
  frame?: Rect;
  /** The height in pixels, which the width follows. The default is the frame's own height. */
  height?: number;
  /** A colour to multiply the picture by. */
  tint?: ColorLike;
}

export type Span = TextSpan | PictureSpan;

/** Text that has been checked and copied, so that later changes to the caller's spans do not reach it. */
export interface Content {
  /** The text of all the spans together, as it was given. */
  readonly given: string;
  /** `given` in Unicode's composed form, which is what is laid out. Offsets are into this. */
  readonly text: string;
  /** The spans, or `null` for a plain string. */
  readonly spans: readonly Span[] | null;
  /** For each offset in `text`, the index of its span. It is empty for a plain string. */
  readonly spanAt: readonly number[];
}

/** The object replacement character, which stands for a picture. */
const PICTURE = "\ufffc";
const TEXT_OPTIONS = ["text", "color", "opacity", "font", "size", "weight", "axes"] as const;
const PICTURE_OPTIONS = ["picture", "frame", "height", "tint"] as const;
const NO_SPANS: readonly number[] = [];

export function isPictureSpan(span: Span): span is PictureSpan {
  return "picture" in span;
}

/** Checks and copies text. Throws a `HolmError` for a bad span. */
export function contentOf(text: RichText): Content {
  if (!Array.isArray(text)) {
    const given = String(text);
    return { given, text: isPrintableAscii(given) ? given : given.normalize(), spans: null, spanAt: NO_SPANS };
  }
  const spans = Array.from(text, checkedSpan);
  const pieces = spans.map((span) => (isPictureSpan(span) ? PICTURE : span.text));
  const given = pieces.join("");
  const spanAt: number[] = [];
  for (const [index, piece] of pieces.entries()) for (let i = 0; i < piece.length; i++) spanAt.push(index);
  const composed = given.normalize();
  if (composed === given) return { given, text: given, spans, spanAt };
  // An accent is composed with its letter even from another span, and so belongs to the letter's span.
  const composedSpanAt: number[] = [];
  let offset = 0;
  for (const grapheme of graphemesOf(given)) {
    for (let i = grapheme.normalize().length; i > 0; i--) composedSpanAt.push(spanAt[offset]);
    offset += grapheme.length;
  }
  return { given, text: composed, spans, spanAt: composedSpanAt };
}

/** Returns the text of all the spans together. It takes anything, and leaves it to `contentOf` to refuse bad spans. */
export function plainTextOf(text: RichText): string {
  if (!Array.isArray(text)) return String(text);
  let joined = "";
  for (const span of text)
    joined += typeof span === "string" ? span : typeof span?.text === "string" ? span.text : PICTURE;
  return joined;
}

/** Whether `text` would give the same content again. */
export function isSameText({ given, spans }: Content, text: RichText): boolean {
  if (!Array.isArray(text)) return spans === null && String(text) === given;
  return spans?.length === text.length && spans.every((span, i) => isSameSpan(span, text[i]));
}

function isSameSpan(known: Span, span: string | Span): boolean {
  return isSameOption(known, typeof span === "string" ? { text: span } : span);
}

function checkedSpan(span: string | Span, index: number): Span {
  if (typeof span === "string") return { text: span };
  if (typeof span !== "object" || span === null || Array.isArray(span) || span instanceof Picture) {
    const cure = "Give a string, { text } or { picture }.";
    throw new HolmError("bad-text", `Item ${index} of some rich text cannot be ${describe(span)}. ${cure}`);
  }
  if (isPictureSpan(span)) {
    checkOptionNames("picture span option", span, PICTURE_OPTIONS);
    checkFrame(span.picture, span.frame);
    checkNumber("A picture in text", "height", span.height, "a finite number above 0", (h) => h > 0 && h < Infinity);
    if (span.tint !== undefined) Color.from(span.tint);
    return { ...span };
  }
  // A misspelt "picture" is suggested too.
  checkOptionNames("text span option", span, [...TEXT_OPTIONS, "picture"]);
  if (typeof span.text !== "string") {
    throw new HolmError("bad-text", `The text of span ${index} is a string, not ${describe(span.text)}.`);
  }
  checkFontOptions(span);
  checkNumber("A span", "opacity", span.opacity, "a number from 0 to 1", (opacity) => !Number.isNaN(opacity));
  if (span.color !== undefined && !isGradientOrPattern(span.color)) Color.from(span.color);
  const copy = { ...span };
  if (Array.isArray(span.font)) copy.font = [...span.font];
  if (span.axes) copy.axes = { ...span.axes };
  return copy;
}
