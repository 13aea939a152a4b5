// biome-ignore-all lint/complexity/noArguments: a missing argument throws, and an undefined one does not

import { strokeContains } from "../draw/stroke-contains.ts";
import { describe } from "../error/describe.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { FillRule, Path } from "../geometry/path/path.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { RgbaImage } from "../picture/picture.ts";
import type { Canvas, CanvasOptions } from "./canvas.ts";
import { ContextTransform } from "./context-transform.ts";
import type { Bitmap } from "./draw/bitmap.ts";
import { composite, drawShape } from "./draw/compositor.ts";
import { imageShape } from "./draw/image-shape.ts";
import { filled, outlineOfRect, paintOf, type Shape, strokablePath, stroked, strokeOptionsOf } from "./draw/shape.ts";
import { type DrawingState, initialState } from "./drawing-state.ts";
import type { ColorSettings } from "./image/color-settings.ts";
import { ImageData, isImageData } from "./image/image-data.ts";
import { type CanvasImageSource, pictureOf } from "./image/image-source.ts";
import { readPixels, writePixels } from "./image/pixels.ts";
import { type CanvasGradient, conicGradient, linearGradient, radialGradient } from "./paint/gradient.ts";
import { CanvasPattern, REPETITIONS, type Repetition } from "./paint/pattern.ts";
import { simplestFigure } from "./path/inspect.ts";
import { Path2D } from "./path/path-2d.ts";
import { measure, type TextMetrics } from "./text/text-metrics.ts";
import { filledText, placeText, strokedText } from "./text/text-shape.ts";
import { warnUnsupported } from "./unsupported.ts";
import {
  areFinite,
  checkCount,
  checkInternal,
  choiceOf,
  domError,
  INTERNAL,
  toChoice,
  toFinite,
  toLong,
} from "./webidl.ts";

const FILL_RULES = ["nonzero", "evenodd"] as const;

/**
 * The HTML standard's 2D drawing context. Get one from `canvas.getContext("2d")`. As in a browser, a drawing call with a
 * NaN or an infinity does nothing, and one with too few arguments throws a `TypeError`.
 */
export class CanvasRenderingContext2D extends ContextTransform {
  readonly #canvas: Canvas;
  readonly #bitmap: Bitmap;
  readonly #hints: { desynchronized: boolean; willReadFrequently: boolean };
  #saved: DrawingState[] = [];

  /** @internal */
  constructor(key: typeof INTERNAL, canvas: Canvas, bitmap: Bitmap, options: CanvasOptions) {
    checkInternal(key, 'canvas.getContext("2d")');
    super();
    this.#canvas = canvas;
    this.#bitmap = bitmap;
    this.#hints = { desynchronized: !!options.desynchronized, willReadFrequently: !!options.willReadFrequently };
  }

  /** The canvas that this context draws on. */
  get canvas(): Canvas {
    return this.#canvas;
  }

  /** Returns the options that the context has. */
  getContextAttributes(): CanvasOptions {
    return { alpha: !this.#bitmap.isOpaque, colorSpace: "srgb", colorType: "unorm8", ...this.#hints };
  }

  /** Always false, since the pixels are in ordinary memory. */
  isContextLost(): boolean {
    return false;
  }

  /** Saves the transform, the clip and every attribute, but not the path. */
  save(): void {
    this.#saved.push({ ...this.drawingState });
  }

  /** Goes back to the last `save`, if there is one. */
  restore(): void {
    const state = this.#saved.pop();
    if (!state) return;
    this.replaceState(state);
    this.#bitmap.keepClips(state.clipDepth);
  }

  /** Clears the canvas, the path and the saved states, and gives every attribute its default. */
  reset(): void {
    this.#bitmap.reset();
    this.resetState();
  }

  /** @internal */
  resetState(): void {
    this.#saved = [];
    this.replaceState(initialState());
    this.builder.path.reset();
  }

  /** Makes a gradient along the line from one point to another. */
  createLinearGradient(x0: number, y0: number, x1: number, y1: number): CanvasGradient {
    return linearGradient([x0, y0, x1, y1].map((value) => toFinite("createLinearGradient", value)));
  }

  /**
   * Makes a gradient from one circle to another.
   * @throws IndexSizeError if a radius is negative.
   */
  createRadialGradient(x0: number, y0: number, r0: number, x1: number, y1: number, r1: number): CanvasGradient {
    return radialGradient([x0, y0, r0, x1, y1, r1].map((value) => toFinite("createRadialGradient", value)));
  }

  /** Makes a gradient that runs clockwise around a point, from an angle in radians. */
  createConicGradient(startAngle: number, x: number, y: number): CanvasGradient {
    return conicGradient([startAngle, x, y].map((value) => toFinite("createConicGradient", value)));
  }

  /**
   * Makes a pattern from a copy of an image, or returns `null` if the image has not loaded.
   * @throws SyntaxError for an unknown repetition, and InvalidStateError for a broken image or an empty canvas.
   */
  createPattern(image: CanvasImageSource, repetition: Repetition | "" | null): CanvasPattern | null {
    checkCount("createPattern", arguments.length, 2);
    const picture = pictureOf(image);
    if (!picture) return null;
    const choice = repetition === null || repetition === "" ? "repeat" : choiceOf(repetition, REPETITIONS);
    if (choice) return new CanvasPattern(INTERNAL, picture, choice);
    throw domError("SyntaxError", `There is no repetition "${repetition}". Use one of: ${REPETITIONS.join(", ")}.`);
  }

  /** Makes a rectangle transparent, within the clip. */
  clearRect(x: number, y: number, width: number, height: number): void {
    checkCount("clearRect", arguments.length, 4);
    const area = rectOf(+x, +y, +width, +height);
    const { target, blank } = this.#bitmap;
    if (area && !target.bounds.isEmpty) drawShape(target, filled(area, this.drawingState.matrix, blank), 1, "copy");
  }

  /** Fills a rectangle, and leaves the path alone. */
  fillRect(x: number, y: number, width: number, height: number): void {
    checkCount("fillRect", arguments.length, 4);
    const area = rectOf(+x, +y, +width, +height);
    const state = this.drawingState;
    if (area && area.width !== 0 && area.height !== 0) {
      this.#draw(filled(area, state.matrix, paintOf(state, state.fillStyle)));
    }
  }

  /** Strokes a rectangle, and leaves the path alone. */
  strokeRect(x: number, y: number, width: number, height: number): void {
    checkCount("strokeRect", arguments.length, 4);
    const area = rectOf(+x, +y, +width, +height);
    if (area && (area.width !== 0 || area.height !== 0)) this.#draw(stroked(outlineOfRect(area), this.drawingState));
  }

  /** Empties the current path. */
  beginPath(): void {
    this.builder.path.reset();
  }

  /** Fills the current path. */
  fill(rule?: FillRule): void;
  /** Fills a path. */
  fill(path: Path2D, rule?: FillRule): void;
  fill(first?: Path2D | FillRule, second?: FillRule): void {
    const given = first instanceof Path2D || arguments.length > 1 ? pathOf(first) : null;
    const rule = ruleOf(given ? second : first);
    const state = this.drawingState;
    const path = given ?? this.builder.path;
    if (path.isEmpty) return;
    // The current path is in device space already, so its paint is transformed instead.
    const [ofPath, ofPaint] = given ? [state.matrix, Matrix.identity] : [Matrix.identity, state.matrix];
    this.#draw(filled(simplestFigure(path), ofPath, paintOf(state, state.fillStyle, ofPaint), rule));
  }

  /** Strokes a path, or else the current one. */
  stroke(path?: Path2D): void {
    const outline = arguments.length > 0 ? pathOf(path) : this.#pathInUserSpace();
    if (outline && !outline.isEmpty) this.#draw(stroked(outline, this.drawingState));
  }

  /** Limits drawing to the inside of the current path, until `restore`. */
  clip(rule?: FillRule): void;
  /** Limits drawing to the inside of a path, until `restore`. */
  clip(path: Path2D, rule?: FillRule): void;
  clip(first?: Path2D | FillRule, second?: FillRule): void {
    const given = first instanceof Path2D || arguments.length > 1 ? pathOf(first) : null;
    const rule = ruleOf(given ? second : first);
    const state = this.drawingState;
    state.clipDepth = this.#bitmap.clip(simplestFigure(given?.transformed(state.matrix) ?? this.builder.path), rule);
  }

  /** Whether filling the current path would cover a point, which is in pixels of the canvas. */
  isPointInPath(x: number, y: number, rule?: FillRule): boolean;
  /** Whether filling a path would cover a point, which is in pixels of the canvas. */
  isPointInPath(path: Path2D, x: number, y: number, rule?: FillRule): boolean;
  isPointInPath(...values: unknown[]): boolean {
    const given = values[0] instanceof Path2D || values.length > 3 ? pathOf(values.shift()) : null;
    const point = pointOf("isPointInPath", values);
    const rule = ruleOf(values[2]);
    const { matrix } = this.drawingState;
    if (!point || !matrix.isInvertible) return false;
    const path = given?.transformed(matrix) ?? this.builder.path;
    return path.data.every(Number.isFinite) && path.contains(point, { rule });
  }

  /** Whether stroking the current path would cover a point, which is in pixels of the canvas. */
  isPointInStroke(x: number, y: number): boolean;
  /** Whether stroking a path would cover a point, which is in pixels of the canvas. */
  isPointInStroke(path: Path2D, x: number, y: number): boolean;
  isPointInStroke(...values: unknown[]): boolean {
    const path = values.length > 2 ? pathOf(values.shift()) : this.#pathInUserSpace();
    const point = pointOf("isPointInStroke", values);
    const state = this.drawingState;
    if (!path || !point || !state.matrix.isInvertible || !path.data.every(Number.isFinite)) return false;
    return strokeContains(strokablePath(path, state), state.matrix.unproject(point), strokeOptionsOf(state));
  }

  /** Does nothing but warn, since there are no elements to have the focus. */
  drawFocusIfNeeded(..._pathAndElement: unknown[]): void {
    warnUnsupported("drawFocusIfNeeded", "No focus ring is drawn.");
  }

  /** Fills one line of text. If it is wider than `maxWidth`, it is squeezed to fit. */
  fillText(text: string, x: number, y: number, maxWidth?: number): void {
    checkCount("fillText", arguments.length, 3);
    const placed = placeText(this.drawingState, `${text}`, +x, +y, maxWidth);
    if (placed) this.#draw(filledText(placed, this.drawingState));
  }

  /** Strokes the outlines of one line of text. If it is wider than `maxWidth`, it is squeezed to fit. */
  strokeText(text: string, x: number, y: number, maxWidth?: number): void {
    checkCount("strokeText", arguments.length, 3);
    const placed = placeText(this.drawingState, `${text}`, +x, +y, maxWidth);
    if (placed) this.#draw(strokedText(placed, this.drawingState));
  }

  /** Measures one line of text, as `fillText` would draw it. */
  measureText(text: string): TextMetrics {
    checkCount("measureText", arguments.length, 1);
    return measure(this.drawingState, `${text}`);
  }

  /**
   * Draws an image at its own size. One that has not loaded draws nothing.
   * @throws InvalidStateError for a broken image or an empty canvas.
   */
  drawImage(image: CanvasImageSource, x: number, y: number): void;
  /** Draws an image in a rectangle. */
  drawImage(image: CanvasImageSource, x: number, y: number, width: number, height: number): void;
  /** Draws the part of an image that the first four numbers give, in the rectangle that the last four give. */
  drawImage(
    image: CanvasImageSource,
    sourceX: number,
    sourceY: number,
    sourceWidth: number,
    sourceHeight: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void;
  drawImage(image: CanvasImageSource, ...given: number[]): void {
    const numbers = given.slice(0, 8).map((value) => +value);
    const { length } = numbers;
    if (length !== 2 && length !== 4 && length !== 8) {
      throw new TypeError(`drawImage takes an image and 2, 4 or 8 numbers, not ${length}.`);
    }
    const picture = pictureOf(image);
    if (!picture) return;
    const [x, y, width = picture.width, height = picture.height] = length === 8 ? numbers.splice(4) : numbers.splice(0);
    const [left = 0, top = 0, across = picture.width, down = picture.height] = numbers;
    const [source, destination] = [rectOf(left, top, across, down), rectOf(x, y, width, height)];
    const shape = source && destination && imageShape(picture, source, destination, this.drawingState);
    if (shape) this.#draw(shape);
  }

  /**
   * Makes transparent image data.
   * @throws IndexSizeError if a side is 0.
   */
  createImageData(width: number, height: number, settings?: ColorSettings): ImageData;
  /** Makes transparent image data of the same size as some other. */
  createImageData(model: RgbaImage): ImageData;
  createImageData(first: number | RgbaImage, height = NaN, settings?: ColorSettings): ImageData {
    if (arguments.length < 2) {
      const model = imageDataOf(first);
      return new ImageData(model.width, model.height);
    }
    const sideOf = (side: number): number => Math.abs(toLong("createImageData", side));
    return new ImageData(sideOf(first as number), sideOf(height), settings); // With two arguments, it is converted.
  }

  /**
   * Returns a copy of a rectangle of pixels. Those outside the canvas are transparent.
   * @throws IndexSizeError if a side is 0.
   */
  getImageData(x: number, y: number, width: number, height: number, settings?: ColorSettings): ImageData {
    const area = wholeRectOf("getImageData", [x, y, width, height]).normalized();
    const image = new ImageData(area.width, area.height, settings);
    readPixels(this.#bitmap.target, area.min, image);
    return image;
  }

  /** Replaces pixels with image data, whatever the transform, the clip and the styles. */
  putImageData(image: RgbaImage, x: number, y: number): void;
  /** Replaces pixels with one rectangle of image data, which lands where it would if all were put at (x, y). */
  putImageData(
    image: RgbaImage,
    x: number,
    y: number,
    dirtyX: number,
    dirtyY: number,
    dirtyWidth: number,
    dirtyHeight: number,
  ): void;
  putImageData(image: RgbaImage, x: number, y: number, ...dirty: number[]): void {
    const { width, height, data } = imageDataOf(image);
    const at = new Vec(toLong("putImageData", x), toLong("putImageData", y));
    const part = wholeRectOf("putImageData", dirty.length > 0 ? dirty : [0, 0, width, height]);
    if (data.length !== 4 * width * height) {
      throw domError("InvalidStateError", `The image data has ${data.length} bytes for ${width} × ${height} pixels.`);
    }
    writePixels(this.#bitmap, at, image, part);
  }

  #draw(shape: Shape): void {
    if (this.drawingState.matrix.isInvertible) composite(this.#bitmap, this.drawingState, shape);
  }

  /** The current path in the context's present coordinates, in which a line has its width, or `null` if there are none. */
  #pathInUserSpace(): Path | null {
    const { matrix, path } = this.builder;
    if (matrix === Matrix.identity) return path;
    return matrix.isInvertible ? path.transformed(matrix.inverted()) : null;
  }
}

function rectOf(x: number, y: number, width: number, height: number): Rect | null {
  return areFinite(x, y, width, height) ? new Rect(x, y, width, height) : null;
}

function wholeRectOf(method: string, [x, y, width, height]: number[]): Rect {
  return new Rect(toLong(method, x), toLong(method, y), toLong(method, width), toLong(method, height));
}

function pointOf(method: string, values: unknown[]): Vec | null {
  checkCount(method, values.length, 2);
  const [x, y] = values.slice(0, 2).map((value) => +(value as number)); // Anything else converts as a number would.
  return areFinite(x, y) ? new Vec(x, y) : null;
}

function pathOf(path: unknown): Path {
  if (path instanceof Path2D) return path.builder.path;
  throw new TypeError(`Expected a Path2D of holm/canvas but got ${describe(path)}.`);
}

function ruleOf(rule: unknown): FillRule {
  return rule === undefined ? "nonzero" : toChoice("fill rule", rule, FILL_RULES);
}

function imageDataOf(image: unknown): RgbaImage {
  if (isImageData(image)) return image;
  throw new TypeError(`Expected an ImageData but got ${describe(image)}.`);
}
