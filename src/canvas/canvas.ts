// biome-ignore-all lint/complexity/noArguments: a missing argument throws, and an undefined one does not

import { asBuffer } from "#files";
import { unknownName } from "../error/unknown-name.ts";
import type { Picture } from "../picture/picture.ts";
import { toDataUrl } from "../text-file/data-url.ts";
import { CanvasRenderingContext2D } from "./context.ts";
import { Bitmap } from "./draw/bitmap.ts";
import { encodeFile } from "./encode.ts";
import { type ColorSettings, checkColorSettings } from "./image/color-settings.ts";
import { warnUnsupported } from "./unsupported.ts";
import { checkCount, INTERNAL } from "./webidl.ts";

/** Options for `getContext`. Only the first call's count. */
export interface CanvasOptions extends ColorSettings {
  /** With `false`, every pixel is opaque, and starts black. */
  alpha?: boolean;
  /** A hint that browsers take. It changes nothing. */
  willReadFrequently?: boolean;
  /** A hint that browsers take. It changes nothing. */
  desynchronized?: boolean;
}

/** A `Buffer` in a program that has Node's types, and otherwise a `Uint8Array`. */
type FileBytes = typeof globalThis extends { Buffer: { alloc(size: number): infer Bytes } }
  ? Bytes
  : Uint8Array<ArrayBuffer>;

const [DEFAULT_WIDTH, DEFAULT_HEIGHT] = [300, 150];
const FILE_TYPES = ["image/png", "image/jpeg"];

/**
 * A bitmap with the interface of an HTML canvas. It is drawn in software, and has the same bytes on every machine.
 * `createCanvas` is the usual way to make one.
 */
export class Canvas {
  /** @internal */
  static readonly isOpaque = true;
  readonly #bitmap: Bitmap;
  #context: CanvasRenderingContext2D | null = null;

  /**
   * Makes a transparent canvas, of 300 × 150 pixels by default.
   * @throws HolmError if a side is over 16,384 pixels.
   */
  constructor(width?: number, height?: number);
  constructor(width = DEFAULT_WIDTH, height = DEFAULT_HEIGHT, type?: unknown) {
    this.#bitmap = new Bitmap(sideOf(width, DEFAULT_WIDTH), sideOf(height, DEFAULT_HEIGHT));
    if (type && type !== "image") warnUnsupported("PDF and SVG canvases", "The canvas is a bitmap.");
  }

  /** The width in pixels. Setting it, even to the same number, clears the canvas and resets its context. */
  get width(): number {
    return this.#bitmap.target.width;
  }
  set width(value: number) {
    this.#resize(sideOf(value, DEFAULT_WIDTH), this.height);
  }

  /** The height in pixels. Setting it, even to the same number, clears the canvas and resets its context. */
  get height(): number {
    return this.#bitmap.target.height;
  }
  set height(value: number) {
    this.#resize(this.width, sideOf(value, DEFAULT_HEIGHT));
  }

  /**
   * The pixels as a holm `Picture`, which is live: a `Sprite` of it shows whatever is drawn later. A change of size makes
   * a new picture.
   */
  get picture(): Picture {
    return this.#bitmap.target;
  }

  /** Returns the canvas's one 2D context. */
  getContext(type: "2d", options?: CanvasOptions): CanvasRenderingContext2D;
  /** Returns `null`, since there is no other kind of context. */
  getContext(type: string, options?: unknown): CanvasRenderingContext2D | null;
  getContext(type: string, options?: unknown): CanvasRenderingContext2D | null {
    checkCount("getContext", arguments.length, 1);
    if (`${type}` !== "2d") {
      warnUnsupported('any context but "2d"', "getContext returns null.");
      return null;
    }
    if (!this.#context) {
      const settings: CanvasOptions = Object(options);
      checkColorSettings(settings);
      this.#bitmap.isOpaque = settings.alpha !== undefined && !settings.alpha;
      this.#bitmap.reset();
      this.#context = new CanvasRenderingContext2D(INTERNAL, this, this.#bitmap, settings);
    }
    return this.#context;
  }

  /**
   * Returns a PNG or JPEG file, which in Node is a `Buffer`. A JPEG's quality is `{ quality }` from 0 to 1, as in
   * node-canvas, or a number up to 100, as in `@napi-rs/canvas`. Its transparent pixels are black.
   * @throws HolmError for any other type, or if the canvas has no pixels.
   */
  toBuffer(type: "image/png" | "image/jpeg" = "image/png", options?: { quality?: number } | number): FileBytes {
    if (!FILE_TYPES.includes(type)) throw unknownName("file type", type, FILE_TYPES);
    const quality = typeof options === "number" ? options / (options > 1 ? 100 : 1) : options?.quality;
    return asBuffer(encodeFile(this.picture, type, quality).bytes) as FileBytes; // It is a Buffer wherever there is one.
  }

  /** Returns a PNG, or a JPEG with a quality from 0 to 1, as a data URL. A canvas with no pixels gives `"data:,"`. */
  toDataURL(type = "image/png", quality?: number): string {
    if (this.picture.bounds.isEmpty) return "data:,";
    const file = encodeFile(this.picture, type, quality);
    return toDataUrl(file.type, file.bytes);
  }

  /** Encodes the canvas as `toDataURL` does, and calls back later with a `Blob`, or with `null` if it has no pixels. */
  toBlob(callback: (blob: Blob | null) => void, type = "image/png", quality?: number): void {
    if (typeof callback !== "function") throw new TypeError("toBlob takes a function to call with the Blob.");
    const file = this.picture.bounds.isEmpty ? null : encodeFile(this.picture, type, quality);
    queueMicrotask(() => callback(file && new Blob([file.bytes], { type: file.type })));
  }

  #resize(width: number, height: number): void {
    this.#bitmap.reset(width, height);
    this.#context?.resetState();
  }
}

/**
 * Makes a transparent canvas.
 * @throws HolmError if a side is over 16,384 pixels.
 * @example
 * ```ts
 * import { createCanvas } from "holm/canvas";
 *
 * const canvas = createCanvas(200, 50);
 * canvas.getContext("2d").fillText("Hello", 10, 20);
 * const png = canvas.toBuffer("image/png");
 * ```
 */
export function createCanvas(width?: number, height?: number): Canvas;
export function createCanvas(...size: [number?, number?]): Canvas {
  return new Canvas(...size);
}

/** Converts a side as an HTML canvas does: NaN is 0, and a negative number wraps to 32 bits, or else is the default. */
function sideOf(value: number, usual: number): number {
  const side = Math.trunc(+value);
  if (side > 0 && side < Infinity) return side;
  return (side | 0) < 0 ? usual : side | 0;
}
