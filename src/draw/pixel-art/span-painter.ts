import { type BlendMode, blendColors, blendMethod } from "../../color/blend.ts";
import { Color, type ColorLike } from "../../color/color.ts";
import { Picture } from "../../picture/picture.ts";
import type { PixelArray } from "../../picture/pixel-store.ts";

/**
 * What a pen draws with: a colour or, on a paletted picture, an index. There a colour becomes the nearest palette
 * entry.
 */
export type Ink = ColorLike | number;

/**
 * This many samples are set one by one, and the rest of a span by repeated doubling. It is whole pixels in every
 * format.
 */
const SEED_LENGTH = 48;
/** The limit on cached blend results, which is more colours than pixel art has. */
const MAX_CACHED_BLENDS = 4096;

/**
 * Paints horizontal spans of a picture with one ink, directly on its samples. Columns and rows count from its corner.
 */
export class SpanPainter {
  readonly #picture: Picture;
  /** One pixel in the picture's format, for converting between colours and samples. */
  readonly #scratchPixel: Picture;
  /** The samples of the pixel that was last blended onto, as long as `#samples` holds the result. −1 means none. */
  readonly #lastBackdrop: number[] = [-1, 0, 0, 0];
  readonly #samples: PixelArray;
  /** The scratch pixel as one number, if it fits in one. That is the key into this ink's cache of blend results. */
  readonly #packedPixel: PixelArray | Int32Array | null;
  readonly #blendCache = new Map<number, number>();
  #ink: Ink | null = null;
  #mode: BlendMode = "over";
  #paletteVersion: number | undefined;
  #color = Color.transparent;
  #blends = false;

  constructor(picture: Picture) {
    const { format, palette, indexBits } = picture;
    this.#picture = picture;
    this.#scratchPixel = new Picture(1, 1, { format, palette, indexBits });
    const samples = this.#scratchPixel.pixels;
    this.#samples = samples;
    this.#packedPixel =
      samples.length === 1 ? samples : samples.byteLength === 4 ? new Int32Array(samples.buffer) : null;
  }

  /** Sets the ink for the spans that follow. Setting the same ink again is almost free. */
  setInk(ink: Ink, mode: BlendMode): void {
    const { palette, format } = this.#picture;
    const samples = this.#samples;
    if (ink === this.#ink && mode === this.#mode && palette?.version === this.#paletteVersion && ink !== null) return;
    this.#ink = null;
    if (mode !== this.#mode) blendMethod(mode);
    if (typeof ink === "number") {
      samples[0] = this.#picture.checkedIndex(ink);
      this.#blends = false;
    } else {
      const color = Color.from(ink);
      this.#color = color;
      this.#blends = mode !== "copy" && !(mode === "over" && color.a >= 1);
      this.#lastBackdrop[0] = -1;
      if (this.#blendCache.size > 0) this.#blendCache.clear();
      if (format === "rgba") for (let i = 0; i < 4; i++) samples[i] = color.packed >>> (8 * i);
      else if (!this.#blends) this.#scratchPixel.setPixel(0, 0, color);
    }
    this.#ink = ink;
    this.#mode = mode;
    this.#paletteVersion = palette?.version;
  }

  /** Paints from column `from` up to `to`, which must be inside the picture. */
  paint(from: number, to: number, row: number): void {
    const { planes, store, format } = this.#picture;
    if (planes.length > 1) {
      this.#paintPlanes(from, to, row);
      return;
    }
    const { start, stride, step } = planes[0];
    const first = start + row * stride + from * step;
    const end = first + (to - from) * step;
    if (!this.#blends) this.#replace(store.write(), first, end, step);
    else if (format === "rgba" && this.#mode === "over") this.#blendOver(store.write(), first, end);
    else this.#blend(store.write(), first, end, step);
  }

  #replace(pixels: PixelArray, first: number, end: number, step: number): void {
    const samples = this.#samples;
    const copied = Math.min(end, first + SEED_LENGTH);
    for (let at = first; at < copied; at += step) for (let i = 0; i < step; i++) pixels[at + i] = samples[i];
    for (let done = SEED_LENGTH; first + done < end; done *= 2) {
      pixels.copyWithin(first + done, first, Math.min(first + done, end - done));
    }
  }

  /** Blends with `"over"` on premultiplied bytes, with the same rounding as a canvas. */
  #blendOver(pixels: PixelArray, first: number, end: number): void {
    const samples = this.#samples;
    const kept = 255 - samples[3];
    for (let at = first; at < end; at++) {
      const product = pixels[at] * kept + 128;
      pixels[at] = samples[(at - first) & 3] + ((product + (product >> 8)) >> 8);
    }
  }

  /**
   * Blends in any mode and format. The result is recomputed only where the backdrop changes, which is rare in pixel
   * art.
   */
  #blend(pixels: PixelArray, first: number, end: number, step: number): void {
    const samples = this.#samples;
    const backdrop = this.#lastBackdrop;
    for (let at = first; at < end; at += step) {
      let same = true;
      for (let i = 0; i < step; i++) same &&= pixels[at + i] === backdrop[i];
      if (!same) {
        for (let i = 0; i < step; i++) samples[i] = backdrop[i] = pixels[at + i];
        this.#blendScratchPixel();
      }
      for (let i = 0; i < step; i++) pixels[at + i] = samples[i];
    }
  }

  #blendScratchPixel(): void {
    const scratchPixel = this.#scratchPixel;
    const packedPixel = this.#packedPixel;
    const before = packedPixel?.[0] ?? 0;
    const known = this.#blendCache.get(before);
    if (packedPixel && known !== undefined) {
      packedPixel[0] = known;
      return;
    }
    const backdrop = scratchPixel.getPixel(0, 0);
    const blended = blendColors(this.#color, backdrop, this.#mode);
    // An unchanged colour keeps its samples, since another index of the same colour would differ under palette cycling.
    if (!blended.equals(backdrop)) scratchPixel.setPixel(0, 0, blended);
    if (packedPixel && this.#blendCache.size < MAX_CACHED_BLENDS) this.#blendCache.set(before, packedPixel[0]);
  }

  /**
   * Paints a YCbCr picture. The whole span is read before it is written, since neighbouring pixels can share chroma.
   */
  #paintPlanes(from: number, to: number, row: number): void {
    const picture = this.#picture;
    const [x, y] = [picture.bounds.x + from, picture.bounds.y + row];
    const colors = Array.from({ length: to - from }, (_, i) =>
      this.#blends ? blendColors(this.#color, picture.getPixel(x + i, y), this.#mode) : this.#color,
    );
    for (const [i, color] of colors.entries()) picture.setPixel(x + i, y, color);
  }
}
