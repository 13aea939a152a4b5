import { Color, type ColorLike } from "../color/color.ts";
import { MODELS } from "../color/models.ts";
import type { Palette } from "../color/palette.ts";
import { HolmError } from "../error/holm-error.ts";
import { type Rect, rect } from "../geometry/rect.ts";
import { readBytes } from "./byte-rows.ts";
import { convertPixels, copySamples } from "./convert-pixels.ts";
import { hasOnlyOpaquePixels } from "./opacity.ts";
import { isPlanar, isStraight, modelOf, type PixelFormat, type Subsampling } from "./pixel-format.ts";
import { ArrayStore, type PixelArray, type PixelStore } from "./pixel-store.ts";
import { allocateSamples, layOutPlanes, type Plane, planeCovering } from "./planes.ts";
import { MAX_16_BIT, readRgba64Row, storeColor, writeRgba64Row } from "./rgba64-rows.ts";
import { checkBounds, checkSize, ENDLESS_REACH, MAX_PIXELS } from "./size-limit.ts";

/** Options that only some pixel formats use. A format ignores the options that do not apply to it. */
export interface FormatOptions {
  /** The palette of a `"paletted"` picture. The picture shares the palette, so changing the palette recolours it. */
  palette?: Palette | null;
  /** The bits in each index of a `"paletted"` picture. The default is the fewest that can address the whole palette. */
  indexBits?: 8 | 16 | 32;
  /** The chroma resolution of a `"ycbcr"` or `"nycbcra"` picture. The default is `"444"`. */
  subsampling?: Subsampling;
}

/** Options for `new Picture`. */
export interface PictureOptions extends FormatOptions {
  /** The pixel format. The default is `"rgba"`, which is premultiplied and has one byte for each channel. */
  format?: PixelFormat;
  /** The largest number of pixels to allow. The default is 2^28. */
  maxPixels?: number;
  /** @internal An existing store of samples, to use instead of allocating one. */
  store?: PixelStore;
}

/** An image in the shape of an `ImageData`: a size, and straight (not premultiplied) RGBA bytes. */
export interface RgbaImage {
  /** The width in pixels. */
  readonly width: number;
  /** The height in pixels. */
  readonly height: number;
  /** Red, green, blue and alpha for each pixel, row by row from the top. */
  readonly data: Uint8Array | Uint8ClampedArray;
}

const scratchPixel = /* @__PURE__ */ new Uint16Array(4);

/**
 * An image in memory: a rectangle of pixels in any of the pixel formats.
 * @example
 * ```ts
 * import { Picture, rect } from "holm";
 *
 * const picture = new Picture(32, 16);
 * picture.setPixel(3, 4, "red");
 * const leftHalf = picture.sub(rect(0, 0, 16, 16));
 * ```
 */
export class Picture {
  /** The width in pixels. */
  readonly width: number;
  /** The height in pixels. */
  readonly height: number;
  /** The rectangle that the pixels cover. Its top-left corner need not be (0, 0), as in a picture made by `sub`. */
  readonly bounds: Rect;
  /** The format in which the pixels are stored. */
  readonly format: PixelFormat;
  /** The palette of a paletted picture, or `null` for other formats. Changing the palette recolours the picture. */
  readonly palette: Palette | null;
  /** The bits in each index of a paletted picture, or `undefined` for other formats. */
  readonly indexBits: 8 | 16 | 32 | undefined;
  /** The chroma resolution of a YCbCr picture, and `"444"` for any other. */
  readonly subsampling: Subsampling;
  /** @internal */
  readonly store: PixelStore;
  #planes: readonly Plane[];

  /**
   * Creates a blank picture with its top-left corner at (0, 0). The pixels are transparent if the format has alpha, and
   * have index 0 if the format is paletted.
   * @throws HolmError if a side is negative or not an integer, or there would be more than `maxPixels` pixels.
   */
  constructor(width: number, height: number, options?: PictureOptions);
  /** Creates a blank picture that covers `bounds`, whose edges must be integers. */
  constructor(bounds: Rect, options?: PictureOptions);
  constructor(first: number | Rect, second?: number | PictureOptions, third?: PictureOptions) {
    const options = (typeof second === "object" ? second : third) ?? {};
    const { format = "rgba", palette = null, subsampling = "444", maxPixels = MAX_PIXELS } = options;
    const hasBounds = typeof first === "object" && first !== null;
    this.width = hasBounds ? first.width : first;
    this.height = hasBounds ? first.height : typeof second === "number" ? second : NaN;
    checkSize(this.width, this.height, format === "uniform" ? Infinity : maxPixels);
    this.bounds = checkBounds(hasBounds ? first : rect(0, 0, this.width, this.height));
    this.format = format;
    this.subsampling = isPlanar(format) ? subsampling : "444";
    this.#planes = layOutPlanes(this.bounds, format, this.subsampling);
    const model = modelOf(format);
    this.palette = model ? null : palette;
    const bits = model ? MODELS[model].bits : indexBitsFor(palette, options.indexBits);
    this.indexBits = model ? undefined : bits;
    this.store = options.store ?? new ArrayStore(allocateSamples(this.#planes, bits));
  }

  /**
   * Creates an `"nrgba"` picture from a copy of `bytes`, which are straight (not premultiplied) RGBA, row by row from
   * the top.
   * @throws HolmError unless there are exactly width × height × 4 bytes.
   */
  static fromRgba(width: number, height: number, bytes: Uint8Array | Uint8ClampedArray): Picture {
    // The caller has already allocated this many pixels, so no limit applies.
    checkSize(width, height, Infinity);
    if (bytes?.length !== width * height * 4) {
      const cause = `${width} × ${height} pixels take ${width * height * 4} bytes, not ${bytes?.length}.`;
      throw new HolmError("bad-size", `${cause} Give red, green, blue and alpha for each.`);
    }
    const picture = new Picture(width, height, { format: "nrgba", maxPixels: Infinity });
    picture.store.write().set(bytes);
    return picture;
  }

  /** Creates an `"nrgba"` picture from a copy of the pixels of an `ImageData`, or of any object of that shape. */
  static fromImageData({ width, height, data }: RgbaImage): Picture {
    return Picture.fromRgba(width, height, data);
  }

  /** Creates an endless picture of one colour. Before an operation that reads every pixel, take a part with `sub`. */
  static uniform(color: ColorLike): Picture {
    const bounds = rect(-ENDLESS_REACH, -ENDLESS_REACH, 2 * ENDLESS_REACH, 2 * ENDLESS_REACH);
    const samples = new Uint16Array(4);
    storeColor(Color.from(color), samples, 0, true);
    return new Picture(bounds, { format: "uniform", store: new ArrayStore(samples) });
  }

  /** The raw samples, which are shared with any parent or sub-picture. Call `markChanged` after writing to them. */
  get pixels(): PixelArray {
    return this.store.expose();
  }

  /** The number of samples in `pixels` from one row to the next. For YCbCr, this is the stride of the luma plane. */
  get stride(): number {
    return this.#planes[0].stride;
  }

  /** The layout of `pixels`. YCbCr has planes for Y, Cb, Cr and any alpha; every other format has one plane. */
  get planes(): readonly Plane[] {
    return this.#planes;
  }

  /** Whether every pixel is fully opaque. The result is not cached: each read of this property scans the pixels. */
  get isOpaque(): boolean {
    return hasOnlyOpaquePixels(this);
  }

  /** @internal A number that changes whenever the pixels or the palette change. */
  get revision(): number {
    return this.store.version + (this.palette?.version ?? 0);
  }

  /**
   * Returns the index in `pixels` of the first sample of the pixel (x, y), which must be inside the bounds. `plane` is
   * an index into `planes`.
   */
  offsetOf(x: number, y: number, plane = 0): number {
    const layout = this.#planes[plane];
    if (!layout) {
      const cure = `The last is ${this.#planes.length - 1}.`;
      throw new HolmError("bad-plane", `A "${this.format}" picture has no plane ${plane}. ${cure}`);
    }
    const { start, stride, step, shiftX, shiftY } = layout;
    const row = (Math.floor(y) >> shiftY) - (this.bounds.top >> shiftY);
    const column = (Math.floor(x) >> shiftX) - (this.bounds.left >> shiftX);
    return start + row * stride + column * step;
  }

  /** Call this after writing to `pixels`, so that the change shows when the picture is next drawn. */
  markChanged(): void {
    this.store.markChanged();
  }

  /** Returns the colour of the pixel that contains the point (x, y), or transparent for a point outside the bounds. */
  getPixel(x: number, y: number): Color {
    if (!this.bounds.containsPixel(x, y)) return Color.transparent;
    if (this.palette) return this.palette.get(this.store.read()[this.offsetOf(x, y)]) ?? Color.transparent;
    const straight = isStraight(this.format);
    readRgba64Row(this, x, y, scratchPixel, straight);
    const r = scratchPixel[0] / MAX_16_BIT;
    const g = scratchPixel[1] / MAX_16_BIT;
    const b = scratchPixel[2] / MAX_16_BIT;
    const a = scratchPixel[3] / MAX_16_BIT;
    return straight ? Color.rgb(r, g, b, a) : new Color(r, g, b, a);
  }

  /**
   * Sets a pixel, without blending, to the nearest colour that the format can store. A point outside the bounds is
   * ignored. In a subsampled picture, this also sets the chroma of the pixels that share a sample with this pixel.
   */
  setPixel(x: number, y: number, color: ColorLike): void {
    const straight = !this.palette && isStraight(this.format);
    if (this.format === "uniform") {
      throw new HolmError(
        "uniform-picture",
        'A uniform picture has no pixels of its own to set. Use converted("rgba").',
      );
    }
    storeColor(Color.from(color), scratchPixel, 0, straight);
    if (this.bounds.containsPixel(x, y)) writeRgba64Row(this, x, y, scratchPixel, straight);
  }

  /**
   * Returns the palette index of a pixel, or `null` for a point outside the bounds.
   * @throws HolmError if the picture is not paletted.
   */
  getIndex(x: number, y: number): number | null {
    this.checkedIndex(0);
    return this.bounds.containsPixel(x, y) ? this.store.read()[this.offsetOf(x, y)] : null;
  }

  /**
   * Sets the palette index of a pixel. An index that has no colour in the palette is drawn as transparent.
   * @throws HolmError if the picture is not paletted, or the index does not fit in `indexBits`.
   */
  setIndex(x: number, y: number, index: number): void {
    this.checkedIndex(index);
    if (this.bounds.containsPixel(x, y)) this.store.write()[this.offsetOf(x, y)] = index;
  }

  /**
   * Returns a view of the part of this picture inside `area`. The view shares this picture's pixels and keeps its
   * coordinates. The view is empty if `area` lies outside the picture. For a copy at (0, 0), use `cropped`.
   */
  sub(area: Rect): Picture {
    const { format, palette, indexBits, subsampling, store } = this;
    const bounds = this.bounds.intersect(checkBounds(area)) ?? rect(this.bounds.left, this.bounds.top, 0, 0);
    const part = new Picture(bounds, { format, palette, indexBits, subsampling, store, maxPixels: Infinity });
    part.#planes = this.#planes.map((plane, i) =>
      planeCovering(bounds, { ...plane, start: this.offsetOf(bounds.left, bounds.top, i) }),
    );
    return part;
  }

  /**
   * Returns a copy in another pixel format, with the same bounds. A format without alpha stores the picture as it looks
   * over black. An option that is left out keeps the value that it has in this picture.
   */
  converted(format: PixelFormat, options: FormatOptions = {}): Picture {
    if (format === "uniform" && this.format !== format) {
      throw new HolmError(
        "uniform-picture",
        "A picture cannot be converted to one colour. Use Picture.uniform(color).",
      );
    }
    if (format !== "uniform") this.checkFinite();
    const { palette = this.palette, subsampling = this.subsampling } = options;
    const indexBits = options.indexBits ?? (palette === this.palette ? this.indexBits : undefined);
    const target = new Picture(this.bounds, { format, palette, indexBits, subsampling, maxPixels: Infinity });
    convertPixels(this, target);
    return target;
  }

  /** Returns a deep copy with the same bounds and format. A palette is copied too. */
  copy(): Picture {
    const { format, palette, indexBits } = this;
    if (!palette) return this.converted(format);
    const target = new Picture(this.bounds, { format, palette: palette.copy(), indexBits, maxPixels: Infinity });
    copySamples(this, target);
    return target;
  }

  /**
   * Returns the pixels as width × height × 4 bytes of straight (not premultiplied) RGBA, as in an `ImageData`. A 16-bit
   * sample is reduced to its high byte.
   */
  toRgba(): Uint8ClampedArray<ArrayBuffer> {
    this.checkFinite();
    const bytes = new Uint8ClampedArray(this.width * this.height * 4);
    readBytes(this, bytes, true);
    return bytes;
  }

  /**
   * Returns the pixels as an `ImageData`. Where that class does not exist, as in Node, returns a plain object of the
   * same shape.
   */
  toImageData(): {
    width: number;
    height: number;
    data: Uint8ClampedArray<ArrayBuffer>;
    colorSpace: "srgb" | "display-p3";
  } {
    const { width, height } = this;
    const data = this.toRgba();
    // An ImageData cannot be empty.
    const real = typeof ImageData === "function" && data.length > 0;
    return real ? new ImageData(data, width, height) : { width, height, data, colorSpace: "srgb" };
  }

  /** @internal Fills `out` with unpadded rows of premultiplied RGBA bytes, rounded to nearest, with colour ≤ alpha. */
  copyPremultiplied(out: Uint8Array): void {
    this.checkFinite();
    readBytes(this, out, false);
  }

  /** @internal Throws if this is a uniform picture with too many pixels to iterate over. */
  checkFinite(): void {
    if (this.format === "uniform" && (this.width || 1) * (this.height || 1) > MAX_PIXELS) {
      throw new HolmError("endless-picture", "This uniform picture is endless. Take a smaller part with sub(rect).");
    }
  }

  /** @internal Returns `index`, or throws if this picture cannot store that palette index. */
  checkedIndex(index: number): number {
    const bits = this.indexBits;
    if (!bits) {
      throw new HolmError(
        "not-paletted",
        `A "${this.format}" picture has no indices. Make one with paletted(picture).`,
      );
    }
    if (index === (index << (32 - bits)) >>> (32 - bits)) return index;
    const cure = "Give a whole number that does, or raise indexBits.";
    throw new HolmError("bad-index", `The palette index ${index} does not fit in ${bits} bits. ${cure}`);
  }
}

function indexBitsFor(palette: Palette | null, wanted: number | undefined): 8 | 16 | 32 {
  if (!palette) {
    throw new HolmError(
      "no-palette",
      "A paletted picture needs a palette. Give { palette }, or use paletted(picture).",
    );
  }
  const bits = wanted ?? (palette.length > 0x10000 ? 32 : palette.length > 0x100 ? 16 : 8);
  if (bits === 8 || bits === 16 || bits === 32) return bits;
  throw new HolmError("bad-option", `indexBits cannot be ${bits}. Give 8, 16 or 32.`);
}
