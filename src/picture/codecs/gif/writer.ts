import { HolmError } from "../../../error/holm-error.ts";
import { checkOptionNames } from "../../../error/unknown-name.ts";
import { type PalettedOptions, paletted } from "../../paletted.ts";
import { Picture } from "../../picture.ts";
import { APPLICATION, CLEAR, EXTENSION, GRAPHIC_CONTROL, IMAGE, KEEP, TRAILER } from "./blocks.ts";
import { compress } from "./lzw.ts";

/** Browsers show a frame with a shorter delay than this, in hundredths of a second, for a whole tenth. */
const SHORTEST_DELAY = 2;
const MOST = 0xffff;

/** How a GIF is written. */
export interface GifOptions extends Pick<PalettedOptions, "dither"> {
  /** How often it repeats: 0, the default, is for ever, and `null` plays it once. */
  loopCount?: number | null;
}

/**
 * Writes an animated GIF a frame at a time, holding two however many there are, and storing only what changed.
 * A frame of up to 256 colours is exact, but that a pixel is either opaque or, under half alpha, transparent.
 */
export class GifWriter {
  readonly #loopCount: number | null;
  readonly #dither: GifOptions["dither"];
  #pieces: Uint8Array[] = [];
  #width = 0;
  #height = 0;
  /** What a viewer has before the waiting frame is drawn. */
  #shown = new Int32Array(0);
  /** A frame is written when the next is known, since that sets how long it lasts and how it is cleared. */
  #waiting: Int32Array<ArrayBuffer> | null = null;
  /** In hundredths of a second. The delays written are whole, and their rounding is carried forward. */
  #added = 0;
  #written = 0;
  /** Whether the viewer's colours may only be near those in `#shown`, after a frame that had too many. */
  #approximate = false;
  #finished = false;

  constructor(options: GifOptions = {}) {
    checkOptionNames("GIF option", options, ["loopCount", "dither"]);
    const { loopCount = 0, dither } = options;
    if (loopCount !== null && loopCount !== (loopCount & MOST)) {
      const cure = `Give a whole number up to ${MOST}, 0 for ever, or null to play it once.`;
      throw new HolmError("bad-option", `A GIF's loopCount cannot be ${loopCount}. ${cure}`);
    }
    this.#loopCount = loopCount;
    this.#dither = dither;
  }

  /** Adds a copy of a frame that lasts some seconds. Frames that come faster than 50 a second are left out. */
  add(picture: Picture, duration: number): void {
    if (this.#finished) throw new HolmError("gif-finished", "This GIF is finished. Make a new GifWriter.");
    if (!(duration >= 0 && duration < 1e6))
      throw new HolmError("bad-duration", `A frame cannot last ${duration} seconds.`);
    if (!this.#waiting) this.#start(picture);
    if (picture.width !== this.#width || picture.height !== this.#height) {
      const sizes = `${this.#width} × ${this.#height}, and this one is ${picture.width} × ${picture.height}`;
      throw new HolmError("bad-size", `The frames of this GIF are ${sizes}.`);
    }
    const pixels = new Int32Array(picture.toRgba().buffer);
    for (let i = 0; i < pixels.length; i++) pixels[i] = pixels[i] < 0 ? pixels[i] | 0xff000000 : 0;
    const waiting = this.#waiting;
    if (waiting && Math.round(this.#added) - this.#written >= SHORTEST_DELAY && !same(waiting, pixels)) {
      this.#write(waiting, pixels);
    }
    this.#waiting = pixels;
    this.#added += 100 * duration;
  }

  /** Hands over the bytes so far, which `finish` then leaves out, so that a long recording can go straight to a file. */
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

  /** Ends the file, and gives all of it that has not been taken. */
  finish(): Uint8Array<ArrayBuffer> {
    if (!this.#waiting) throw new HolmError("no-frames", "A GIF needs a frame. Add one first.");
    if (!this.#finished) {
      this.#write(this.#waiting, this.#waiting);
      this.#put(TRAILER);
    }
    this.#finished = true;
    return this.take();
  }

  #start({ width, height }: Picture): void {
    if (!(width > 0 && height > 0 && width <= MOST && height <= MOST)) {
      throw new HolmError("bad-size", `A GIF's sides are from 1 to ${MOST} pixels, not ${width} × ${height}.`);
    }
    const loopCount = this.#loopCount;
    const ascii = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));
    [this.#width, this.#height, this.#shown] = [width, height, new Int32Array(width * height)];
    this.#put(...ascii("GIF89a"), ...words(width, height), 0x70, 0, 0);
    if (loopCount !== null)
      this.#put(EXTENSION, APPLICATION, 11, ...ascii("NETSCAPE2.0"), 3, 1, ...words(loopCount), 0);
  }

  #write(pixels: Int32Array<ArrayBuffer>, next: Int32Array): void {
    const [width, shown] = [this.#width, this.#shown];
    // A frame that can be exact is not built on colours that are not.
    if (this.#approximate && colorCount(pixels) <= 256) {
      shown.fill(0);
      this.#approximate = false;
    }
    let [left, top, right, bottom, clears] = [width, this.#height, 0, 0, false];
    for (let y = 0, i = 0; y < this.#height; y++) {
      for (let x = 0; x < width; x++, i++) {
        // Drawing cannot make a pixel transparent, so one that is about to be must be cleared along with this frame.
        const vanishes = next[i] === 0 && pixels[i] !== 0;
        if (!vanishes && pixels[i] === shown[i]) continue;
        clears ||= vanishes;
        left = Math.min(left, x);
        right = Math.max(right, x + 1);
        top = Math.min(top, y);
        bottom = y + 1;
      }
    }
    // Some viewers paint what a first frame leaves out in a background colour.
    if (this.#written === 0) [left, top, right, bottom] = [0, 0, width, this.#height];
    else if (right === 0) [left, top, right, bottom] = [0, 0, 1, 1];
    const picture = new Picture(right - left, bottom - top, { format: "nrgba", maxPixels: Infinity });
    const out = new Int32Array(picture.store.write().buffer);
    const gather = (changedOnly: boolean): number => {
      for (let y = top, to = 0; y < bottom; y++) {
        for (let i = y * width + left; i < y * width + right; i++)
          out[to++] = changedOnly && pixels[i] === shown[i] ? 0 : pixels[i];
      }
      return colorCount(out);
    };
    // Leaving out what is already there takes a transparent entry, which 256 new colours have no room for.
    let colors = gather(true);
    if (colors === 257) colors = gather(false);
    this.#approximate ||= colors > 256;
    const frame = paletted(picture, { colors: 256, dither: this.#dither });
    const delay = Math.max(Math.round(this.#added) - this.#written, SHORTEST_DELAY);
    // A delay too long to store is shared among copies of the frame.
    for (let copies = Math.ceil(delay / MOST), rest = delay; copies > 0; copies--) {
      const share = Math.floor(rest / copies);
      this.#writeFrame(frame, left, top, share, clears && copies === 1 ? CLEAR : KEEP);
      rest -= share;
    }
    this.#written += delay;
    this.#shown = pixels;
    for (let y = top; clears && y < bottom; y++) pixels.fill(0, y * width + left, y * width + right);
  }

  #writeFrame(frame: Picture, left: number, top: number, delay: number, disposal: number): void {
    const colors = [...(frame.palette ?? [])].map((color) => color?.toBytes() ?? [0, 0, 0, 0]);
    // Some viewers clear to transparent only if the frame has a transparent entry.
    if (colors.length < 256 && colors.every(([, , , alpha]) => alpha > 0)) colors.push([0, 0, 0, 0]);
    const transparent = colors.findIndex(([, , , alpha]) => alpha === 0);
    const bits = Math.max(32 - Math.clz32(colors.length - 1), 2);
    const table = new Uint8Array(3 << bits);
    table.set(colors.flatMap((color) => color.slice(0, 3)));
    this.#put(
      EXTENSION,
      GRAPHIC_CONTROL,
      4,
      (disposal << 2) | +(transparent >= 0),
      ...words(delay),
      Math.max(transparent, 0),
      0,
    );
    this.#put(IMAGE, ...words(left, top, frame.width, frame.height), 0x80 | (bits - 1), ...table, bits);
    const codes = compress(Uint8Array.from(frame.pixels), bits);
    const blocks = new Uint8Array(codes.length + Math.ceil(codes.length / 255) + 1);
    for (let from = 0, to = 0; from < codes.length; from += 255, to += 256) {
      blocks[to] = Math.min(codes.length - from, 255);
      blocks.set(codes.subarray(from, from + 255), to + 1);
    }
    this.#pieces.push(blocks);
  }

  #put(...bytes: number[]): void {
    this.#pieces.push(Uint8Array.from(bytes));
  }
}

/** A picture as a still GIF. */
export function encodeGif(picture: Picture, { dither }: Pick<GifOptions, "dither"> = {}): Uint8Array<ArrayBuffer> {
  const gif = new GifWriter({ dither, loopCount: null });
  gif.add(picture, 0);
  return gif.finish();
}

function words(...numbers: number[]): number[] {
  return numbers.flatMap((number) => [number & 0xff, number >> 8]);
}

function same(a: Int32Array, b: Int32Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Stops counting a little past what a GIF's table holds. */
function colorCount(pixels: Int32Array): number {
  const seen = new Set<number>();
  for (let i = 0; i < pixels.length && seen.size <= 257; i++) if (pixels[i] !== pixels[i - 1]) seen.add(pixels[i]);
  return seen.size;
}
