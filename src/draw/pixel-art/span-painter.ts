import { type BlendMode, blendColors, blendMethod } from "../../color/blend.ts";
import { Color, type ColorLike } from "../../color/color.ts";
import { Picture } from "../../picture/picture.ts";
import type { PixelArray } from "../../picture/pixel-store.ts";

/** A colour or, on a paletted picture, an index. There a colour takes the nearest entry. */
export type Ink = ColorLike | number;

/** So many samples are set one by one before a run is doubled by copying. They are whole pixels in every format. */
const SEED_LENGTH = 48;
/** More colours than pixel art has. */
const MAX_CACHED_BLENDS = 4096;

/** Paints runs of a picture's pixels with one ink, on its raw samples. Columns and rows count from its corner. */
export class SpanPainter {
  readonly #picture: Picture;
  /** One pixel in the picture's format, where a colour is turned into samples, and samples into a colour. */
  readonly #scratchPixel: Picture;
  /** What was last blended with, for as long as `#samples` holds the result. */
  readonly #lastBackdrop: number[] = [-1, 0, 0, 0];
  readonly #samples: PixelArray;
  /** The bits of the swatch as one number, if they fit, and what those that this ink has met have become. */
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

  /** Takes up the ink for the runs that follow. It costs next to nothing if that is the same as before. */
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

  /** `"over"` on premultiplied bytes, rounded as a canvas rounds it. */
  #blendOver(pixels: PixelArray, first: number, end: number): void {
    const samples = this.#samples;
    const kept = 255 - samples[3];
    for (let at = first; at < end; at++) {
      const product = pixels[at] * kept + 128;
      pixels[at] = samples[(at - first) & 3] + ((product + (product >> 8)) >> 8);
    }
  }

  /** Works out a blend only where what is there changes, which in pixel art is seldom. */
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
    // A colour that stays keeps its samples: another index of the same colour would cycle differently.
    if (!blended.equals(backdrop)) scratchPixel.setPixel(0, 0, blended);
    if (packedPixel && this.#blendCache.size < MAX_CACHED_BLENDS) this.#blendCache.set(before, packedPixel[0]);
  }

  /** YCbCr. The run is read before it is written, since neighbours can share their chroma. */
  #paintPlanes(from: number, to: number, row: number): void {
    const picture = this.#picture;
    const [x, y] = [picture.bounds.x + from, picture.bounds.y + row];
    const colors = Array.from({ length: to - from }, (_, i) =>
      this.#blends ? blendColors(this.#color, picture.getPixel(x + i, y), this.#mode) : this.#color,
    );
    for (const [i, color] of colors.entries()) picture.setPixel(x + i, y, color);
  }
}
