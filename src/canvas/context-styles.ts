import { describe } from "../error/describe.ts";
import { CssColor, parseColor } from "./css/color.ts";
import { parseFilter } from "./css/filter.ts";
import { type FontStretch, isStretch, parseFont } from "./css/font.ts";
import type { Token } from "./css/tokens.ts";
import { formatNumber, parseLength } from "./css/units.ts";
import { type CompositeOperation, isOperation } from "./draw/operations.ts";
import { CHOICES, type Choice, type DrawingState, initialState, type Style } from "./drawing-state.ts";
import { CanvasGradient } from "./paint/gradient.ts";
import { CanvasPattern } from "./paint/pattern.ts";
import { CanvasPath } from "./path/canvas-path.ts";
import { warnUnsupported } from "./unsupported.ts";
import { choiceOf, isSequence } from "./webidl.ts";

/** The attributes of a context. Each ignores a value that is out of range or cannot be parsed, and keeps its own. */
export abstract class ContextStyles extends CanvasPath {
  #state = initialState();

  /** @internal */
  get drawingState(): DrawingState {
    return this.#state;
  }

  /** @internal */
  replaceState(state: DrawingState): void {
    this.#state = state;
    this.builder.matrix = state.matrix;
  }

  /** The paint of fills: a CSS colour, a gradient or a pattern. The default is black. */
  get fillStyle(): string | CanvasGradient | CanvasPattern {
    return valueOfStyle(this.#state.fillStyle);
  }
  set fillStyle(value: string | CanvasGradient | CanvasPattern) {
    this.#state.fillStyle = styleOf(value) ?? this.#state.fillStyle;
  }

  /** The paint of strokes: a CSS colour, a gradient or a pattern. The default is black. */
  get strokeStyle(): string | CanvasGradient | CanvasPattern {
    return valueOfStyle(this.#state.strokeStyle);
  }
  set strokeStyle(value: string | CanvasGradient | CanvasPattern) {
    this.#state.strokeStyle = styleOf(value) ?? this.#state.strokeStyle;
  }

  /** The opacity of all that is drawn, from 0 to 1. */
  get globalAlpha(): number {
    return this.#state.globalAlpha;
  }
  set globalAlpha(value: number) {
    const number = +value;
    if (number >= 0 && number <= 1) this.#state.globalAlpha = number;
  }

  /** How new pixels combine with those already there. The default is `"source-over"`. */
  get globalCompositeOperation(): CompositeOperation {
    return this.#state.operation;
  }
  set globalCompositeOperation(value: CompositeOperation) {
    const name = `${value}`;
    if (isOperation(name)) this.#state.operation = name;
  }

  /** CSS filters for all that is drawn, such as `"blur(2px) sepia(1)"`. The transform does not scale their lengths. */
  get filter(): string {
    return this.#state.filter;
  }
  set filter(value: string) {
    const text = `${value}`;
    const effects = parseFilter(text, this.#state.font.size);
    if (!effects) return;
    this.#state.filter = text;
    this.#state.effects = effects;
  }

  /** Whether scaled images and patterns are smoothed. Turn it off for pixel art. */
  get imageSmoothingEnabled(): boolean {
    return this.#state.imageSmoothingEnabled;
  }
  set imageSmoothingEnabled(value: boolean) {
    this.#state.imageSmoothingEnabled = !!value;
  }

  /** `"low"`, the default, is bilinear. `"medium"` and `"high"` also use mipmaps for an image that is shrunk. */
  get imageSmoothingQuality(): Choice<"imageSmoothingQuality"> {
    return this.#state.imageSmoothingQuality;
  }
  set imageSmoothingQuality(value: Choice<"imageSmoothingQuality">) {
    this.#state.imageSmoothingQuality =
      choiceOf(value, CHOICES.imageSmoothingQuality) ?? this.#state.imageSmoothingQuality;
  }

  /** The colour of shadows. The default is transparent, which draws none. */
  get shadowColor(): string {
    return this.#state.shadowColor.toString();
  }
  set shadowColor(value: string) {
    this.#state.shadowColor = parseColor(`${value}`) ?? this.#state.shadowColor;
  }

  /** Twice the standard deviation of a shadow's blur, in pixels of the canvas. */
  get shadowBlur(): number {
    return this.#state.shadowBlur;
  }
  set shadowBlur(value: number) {
    const number = +value;
    if (number >= 0 && number < Infinity) this.#state.shadowBlur = number;
  }

  /** How far right shadows fall, in pixels of the canvas. */
  get shadowOffsetX(): number {
    return this.#state.shadowOffsetX;
  }
  set shadowOffsetX(value: number) {
    const number = +value;
    if (Number.isFinite(number)) this.#state.shadowOffsetX = number;
  }

  /** How far down shadows fall, in pixels of the canvas. */
  get shadowOffsetY(): number {
    return this.#state.shadowOffsetY;
  }
  set shadowOffsetY(value: number) {
    const number = +value;
    if (Number.isFinite(number)) this.#state.shadowOffsetY = number;
  }

  /** The width of strokes. The default is 1. */
  get lineWidth(): number {
    return this.#state.lineWidth;
  }
  set lineWidth(value: number) {
    const number = +value;
    if (number > 0 && number < Infinity) this.#state.lineWidth = number;
  }

  /** The shape of a stroke's ends. The default is `"butt"`. */
  get lineCap(): Choice<"lineCap"> {
    return this.#state.lineCap;
  }
  set lineCap(value: Choice<"lineCap">) {
    this.#state.lineCap = choiceOf(value, CHOICES.lineCap) ?? this.#state.lineCap;
  }

  /** The shape of a stroke's corners. The default is `"miter"`. */
  get lineJoin(): Choice<"lineJoin"> {
    return this.#state.lineJoin;
  }
  set lineJoin(value: Choice<"lineJoin">) {
    this.#state.lineJoin = choiceOf(value, CHOICES.lineJoin) ?? this.#state.lineJoin;
  }

  /** A mitre that is longer than this many line widths becomes a bevel. The default is 10. */
  get miterLimit(): number {
    return this.#state.miterLimit;
  }
  set miterLimit(value: number) {
    const number = +value;
    if (number > 0 && number < Infinity) this.#state.miterLimit = number;
  }

  /** How far into the dash pattern each subpath starts. */
  get lineDashOffset(): number {
    return this.#state.lineDashOffset;
  }
  set lineDashOffset(value: number) {
    const number = +value;
    if (Number.isFinite(number)) this.#state.lineDashOffset = number;
  }

  /** Sets the lengths of dashes and gaps, alternating. An empty list draws solid lines. */
  setLineDash(segments: Iterable<number>): void {
    if (!isSequence(segments)) throw new TypeError(`setLineDash takes a list of lengths, not ${describe(segments)}.`);
    const lengths = [...segments].map((length) => +length);
    if (!lengths.every((length) => length >= 0 && length < Infinity)) return;
    this.#state.lineDash = lengths.length % 2 === 0 ? lengths : [...lengths, ...lengths];
  }

  /** Returns a copy of the lengths of dashes and gaps. */
  getLineDash(): number[] {
    return [...this.#state.lineDash];
  }

  /** The font, as the CSS shorthand, such as `"bold 16px Georgia, serif"`. The default is `"10px sans-serif"`. */
  get font(): string {
    return this.#state.font.text;
  }
  set font(value: string) {
    const font = parseFont(`${value}`);
    if (!font) return;
    this.#state.font = font;
    this.#state.fontStretch = font.stretch;
    this.#state.fontVariantCaps = font.isSmallCaps ? "small-caps" : "normal";
  }

  /** Which point of the text is at its x. The default is `"start"`. */
  get textAlign(): Choice<"textAlign"> {
    return this.#state.textAlign;
  }
  set textAlign(value: Choice<"textAlign">) {
    this.#state.textAlign = choiceOf(value, CHOICES.textAlign) ?? this.#state.textAlign;
  }

  /** Which line of the text is at its y. The default is `"alphabetic"`. */
  get textBaseline(): Choice<"textBaseline"> {
    return this.#state.textBaseline;
  }
  set textBaseline(value: Choice<"textBaseline">) {
    this.#state.textBaseline = choiceOf(value, CHOICES.textBaseline) ?? this.#state.textBaseline;
  }

  /** The direction of text. The default, `"inherit"`, is left to right. */
  get direction(): Choice<"direction"> {
    return this.#state.direction;
  }
  set direction(value: Choice<"direction">) {
    this.#state.direction = choiceOf(value, CHOICES.direction) ?? this.#state.direction;
  }

  /** Extra space after each character, as a CSS length such as `"2px"`. */
  get letterSpacing(): string {
    return formatLength(this.#state.letterSpacing);
  }
  set letterSpacing(value: string) {
    this.#state.letterSpacing = parseLength(`${value}`) ?? this.#state.letterSpacing;
  }

  /** Extra space after each space, as a CSS length such as `"0.5em"`. */
  get wordSpacing(): string {
    return formatLength(this.#state.wordSpacing);
  }
  set wordSpacing(value: string) {
    this.#state.wordSpacing = parseLength(`${value}`) ?? this.#state.wordSpacing;
  }

  /** `"none"` turns kerning off. */
  get fontKerning(): Choice<"fontKerning"> {
    return this.#state.fontKerning;
  }
  set fontKerning(value: Choice<"fontKerning">) {
    this.#state.fontKerning = choiceOf(value, CHOICES.fontKerning) ?? this.#state.fontKerning;
  }

  /** The width of the font, which sets the `wdth` axis of a variable font. */
  get fontStretch(): FontStretch {
    return this.#state.fontStretch;
  }
  set fontStretch(value: FontStretch) {
    const name = `${value}`;
    if (isStretch(name)) this.#state.fontStretch = name;
  }

  /** Small capitals, which are drawn as capitals at a smaller size. */
  get fontVariantCaps(): Choice<"fontVariantCaps"> {
    return this.#state.fontVariantCaps;
  }
  set fontVariantCaps(value: Choice<"fontVariantCaps">) {
    this.#state.fontVariantCaps = choiceOf(value, CHOICES.fontVariantCaps) ?? this.#state.fontVariantCaps;
  }

  /** A hint that browsers take. It is kept, and changes nothing. */
  get textRendering(): Choice<"textRendering"> {
    return this.#state.textRendering;
  }
  set textRendering(value: Choice<"textRendering">) {
    this.#state.textRendering = choiceOf(value, CHOICES.textRendering) ?? this.#state.textRendering;
  }

  /** The language of text. It is kept, and changes nothing. */
  get lang(): string {
    return this.#state.lang;
  }
  set lang(value: string) {
    this.#state.lang = `${value}`;
    if (this.#state.lang !== "inherit") warnUnsupported("lang", "Text has the default forms of its font.");
  }
}

function styleOf(value: unknown): Style | null {
  if (typeof value === "string") return parseColor(value);
  return value instanceof CanvasGradient || value instanceof CanvasPattern ? value : parseColor(`${value}`);
}

function valueOfStyle(style: Style): string | CanvasGradient | CanvasPattern {
  return style instanceof CssColor ? style.toString() : style;
}

function formatLength(length: Token | null): string {
  return `${formatNumber(length?.value ?? 0)}${length?.text || "px"}`;
}
