import { HolmError } from "../../../error/holm-error.ts";
import { checkOptionNames } from "../../../error/unknown-name.ts";
import type { PalettedOptions } from "../../paletted.ts";
import type { Picture } from "../../picture.ts";
import { APPLICATION, EXTENSION, TRAILER } from "./blocks.ts";
import { encodePatch, MAX_UINT16, type Patch, uint16Bytes } from "./patch.ts";

/** The shortest usable delay, in hundredths of a second. Browsers treat any shorter delay as a whole tenth. */
const SHORTEST_DELAY = 2;

/** Options for `GifWriter`. */
export interface GifOptions extends Pick<PalettedOptions, "dither"> {
  /** How many times the animation repeats. 0, the default, means for ever, and `null` plays the animation once. */
  loopCount?: number | null;
}

/**
 * Encodes an animated GIF one frame at a time. The writer keeps only two frames in memory, and stores only the pixels
 * that change. A frame of up to 256 colours is stored exactly, except for alpha: a pixel under half alpha becomes
 * transparent, and any other pixel becomes opaque.
 * @example
 * ```ts
 * import { GifWriter, type Picture } from "holm";
 * declare const frames: Picture[];
 *
 * const gif = new GifWriter();
 * for (const frame of frames) gif.add(frame, 0.1);
 * const bytes = gif.finish();
 * ```
 */
export class GifWriter {
  /** @internal If set, this is given each frame to encode elsewhere. Its bytes belong after those that `take` has now. */
  onPatch: ((patch: Patch) => void) | undefined;
  readonly #loopCount: number | null;
  readonly #dither: GifOptions["dither"];
  #pieces: Uint8Array[] = [];
  #width = 0;
  #height = 0;
  /** The pixels that a GIF viewer displays just before it draws the pending frame. */
  #displayed = new Int32Array(0);
  /** The frame that has been added but not written. Its duration and disposal method depend on the frame after it. */
  #pending: Int32Array<ArrayBuffer> | null = null;
  /** The total durations added and written, in hundredths of a second. Totals keep rounding errors from adding up. */
  #addedTime = 0;
  #writtenTime = 0;
  /** True after a frame with too many colours, when the viewer's pixels only approximate those in `#displayed`. */
  #approximate = false;
  #finished = false;

  constructor(options: GifOptions = {}) {
    checkOptionNames("GIF option", options, ["loopCount", "dither"]);
    const { loopCount = 0, dither } = options;
    if (loopCount !== null && loopCount !== (loopCount & MAX_UINT16)) {
      const cure = `Give a whole number up to ${MAX_UINT16}, 0 for ever, or null to play it once.`;
      throw new HolmError("bad-option", `A GIF's loopCount cannot be ${loopCount}. ${cure}`);
    }
    this.#loopCount = loopCount;
    this.#dither = dither;
  }

  /**
   * Adds a copy of a picture as a frame that lasts `duration` seconds. Frames beyond 50 a second are dropped.
   * @throws HolmError if the picture's size differs from the first frame's, or `finish` has been called.
   */
  add(picture: Picture, duration: number): void {
    if (this.#finished) throw new HolmError("gif-finished", "This GIF is finished. Make a new GifWriter.");
    if (!(duration >= 0 && duration < 1e6))
      throw new HolmError("bad-duration", `A frame cannot last ${duration} seconds.`);
    if (!this.#pending) this.#start(picture);
    if (picture.width !== this.#width || picture.height !== this.#height) {
      const sizes = `${this.#width} × ${this.#height}, and this one is ${picture.width} × ${picture.height}`;
      throw new HolmError("bad-size", `The frames of this GIF are ${sizes}.`);
    }
    const pixels = new Int32Array(picture.toRgba().buffer);
    for (let i = 0; i < pixels.length; i++) pixels[i] = pixels[i] < 0 ? pixels[i] | 0xff000000 : 0;
    const pending = this.#pending;
    if (pending && Math.round(this.#addedTime) - this.#writtenTime >= SHORTEST_DELAY && !same(pending, pixels)) {
      this.#write(pending, pixels);
    }
    this.#pending = pixels;
    this.#addedTime += 100 * duration;
  }

  /** Returns the bytes encoded since the last call and forgets them, so a long recording can be streamed to a file. */
  take(): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(this.#pieces.reduce((sum, piece) => sum + piece.length, 0));
    let end = 0;
    for (const piece of this.#pieces) {
      bytes.set(piece, end);
      end += piece.length;
    }
    this.#pieces = [];
    return bytes;
  }

  /**
   * Ends the file, and returns all the bytes that `take` has not already returned.
   * @throws HolmError if no frame was added.
   */
  finish(): Uint8Array<ArrayBuffer> {
    if (!this.#pending) throw new HolmError("no-frames", "A GIF needs a frame. Add one first.");
    if (!this.#finished) {
      this.#write(this.#pending, this.#pending);
      this.#put(TRAILER);
    }
    this.#finished = true;
    return this.take();
  }

  #start({ width, height }: Picture): void {
    if (!(width > 0 && height > 0 && width <= MAX_UINT16 && height <= MAX_UINT16)) {
      throw new HolmError("bad-size", `A GIF's sides are from 1 to ${MAX_UINT16} pixels, not ${width} × ${height}.`);
    }
    const loopCount = this.#loopCount;
    const ascii = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));
    [this.#width, this.#height, this.#displayed] = [width, height, new Int32Array(width * height)];
    this.#put(...ascii("GIF89a"), ...uint16Bytes(width, height), 0x70, 0, 0);
    if (loopCount !== null)
      this.#put(EXTENSION, APPLICATION, 11, ...ascii("NETSCAPE2.0"), 3, 1, ...uint16Bytes(loopCount), 0);
  }

  #write(pixels: Int32Array<ArrayBuffer>, next: Int32Array): void {
    const [width, displayed] = [this.#width, this.#displayed];
    // If this frame can be stored exactly, store all of it, so that no approximate pixel of an earlier frame remains.
    if (this.#approximate && colorCount(pixels) <= 256) {
      displayed.fill(0);
      this.#approximate = false;
    }
    let [left, top, right, bottom, clears] = [width, this.#height, 0, 0, false];
    for (let y = 0, i = 0; y < this.#height; y++) {
      for (let x = 0; x < width; x++, i++) {
        // A frame cannot paint a pixel transparent. So this frame must cover any pixel that vanishes in the next frame,
        // and must be cleared after it is shown.
        const vanishes = next[i] === 0 && pixels[i] !== 0;
        if (!vanishes && pixels[i] === displayed[i]) continue;
        clears ||= vanishes;
        left = Math.min(left, x);
        right = Math.max(right, x + 1);
        top = Math.min(top, y);
        bottom = y + 1;
      }
    }
    // The first frame covers the whole picture, because some viewers fill the rest with a background colour.
    if (this.#writtenTime === 0) [left, top, right, bottom] = [0, 0, width, this.#height];
    else if (right === 0) [left, top, right, bottom] = [0, 0, 1, 1];
    const out = new Int32Array((right - left) * (bottom - top));
    const gather = (changedOnly: boolean): number => {
      for (let y = top, to = 0; y < bottom; y++) {
        for (let i = y * width + left; i < y * width + right; i++)
          out[to++] = changedOnly && pixels[i] === displayed[i] ? 0 : pixels[i];
      }
      return colorCount(out);
    };
    // Skipping unchanged pixels needs a transparent entry. If exactly 256 colours leave no room, store every pixel.
    let colors = gather(true);
    if (colors === 257) colors = gather(false);
    this.#approximate ||= colors > 256;
    const delay = Math.max(Math.round(this.#addedTime) - this.#writtenTime, SHORTEST_DELAY);
    const patch = {
      pixels: out,
      left,
      top,
      width: right - left,
      height: bottom - top,
      delay,
      clears,
      dither: this.#dither,
    };
    if (this.onPatch) this.onPatch(patch);
    else this.#pieces.push(...encodePatch(patch));
    this.#writtenTime += delay;
    this.#displayed = pixels;
    for (let y = top; clears && y < bottom; y++) pixels.fill(0, y * width + left, y * width + right);
  }

  #put(...bytes: number[]): void {
    this.#pieces.push(Uint8Array.from(bytes));
  }
}

/**
 * Encodes a picture as a still GIF file, with at most 256 colours.
 * @throws HolmError unless both sides are from 1 to 65,535 pixels.
 */
export function encodeGif(picture: Picture, { dither }: Pick<GifOptions, "dither"> = {}): Uint8Array<ArrayBuffer> {
  const gif = new GifWriter({ dither, loopCount: null });
  gif.add(picture, 0);
  return gif.finish();
}

function same(a: Int32Array, b: Int32Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Counts the distinct colours, but stops at 258, which is enough to tell whether they fit in a GIF's colour table. */
function colorCount(pixels: Int32Array): number {
  const seen = new Set<number>();
  for (let i = 0; i < pixels.length && seen.size <= 257; i++) if (pixels[i] !== pixels[i - 1]) seen.add(pixels[i]);
  return seen.size;
}
