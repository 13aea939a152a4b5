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
import { allocateSamples, layOut, type Plane, planeOver } from "./planes.ts";
import { checkBounds, checkSize, ENDLESS_REACH, MAX_PIXELS } from "./size-limit.ts";
import { readWideRow, WIDE_MAX, widen, writeWideRow } from "./wide-rows.ts";

/** The details of a pixel format. Each is ignored by the formats that it does not concern. */
export interface FormatOptions {
  /** The colours of a `"paletted"` picture. The picture shares it, and follows its changes. */
  palette?: Palette | null;
  /** The size of a `"paletted"` picture's indices. The default is the least that suits the palette. */
  indexBits?: 8 | 16 | 32;
  /** The chroma resolution of a `"ycbcr"` or `"nycbcra"` picture. The default is `"444"`. */
  subsampling?: Subsampling;
}

/** How a new picture holds its pixels. */
export interface PictureOptions extends FormatOptions {
  /** The default is `"rgba"`: premultiplied, a byte a channel. */
  format?: PixelFormat;
  /** The most pixels to allow. The default is 2^28. */
  maxPixels?: number;
  /** @internal Holds the samples, which are then not allocated. */
  store?: PixelStore;
}

/** Straight RGBA bytes with their size, as in an `ImageData`. */
export interface RgbaImage {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** Four bytes a pixel, in rows from the top. */
  readonly data: Uint8Array | Uint8ClampedArray;
}

const onePixel = /* @__PURE__ */ new Uint16Array(4);

/** A rectangle of pixels in memory, in any pixel format. */
export class Picture {
  /** How many pixels wide it is. */
  readonly width: number;
  /** How many pixels high it is. */
  readonly height: number;
  /** Where its pixels are. The top-left one need not be (0, 0). */
  readonly bounds: Rect;
  /** How it holds its pixels. */
  readonly format: PixelFormat;
  /** The colours of a paletted picture, or `null`. Changing them recolours the picture. */
  readonly palette: Palette | null;
  /** The size of a paletted picture's indices. Other formats have none. */
  readonly indexBits: 8 | 16 | 32 | undefined;
  /** The chroma resolution of a YCbCr picture, and `"444"` for any other. */
  readonly subsampling: Subsampling;
  /** @internal */
  readonly store: PixelStore;
  #planes: readonly Plane[];

  /** A blank picture of this size at (0, 0): transparent if its format has alpha, and index 0 if it is paletted. */
  constructor(width: number, height: number, options?: PictureOptions);
  /** A blank picture with these bounds, which must be whole numbers. */
  constructor(bounds: Rect, options?: PictureOptions);
  constructor(first: number | Rect, second?: number | PictureOptions, third?: PictureOptions) {
    const options = (typeof second === "object" ? second : third) ?? {};
    const { format = "rgba", palette = null, subsampling = "444", maxPixels = MAX_PIXELS } = options;
    const placed = typeof first === "object" && first !== null;
    this.width = placed ? first.width : first;
    this.height = placed ? first.height : typeof second === "number" ? second : NaN;
    checkSize(this.width, this.height, format === "uniform" ? Infinity : maxPixels);
    this.bounds = checkBounds(placed ? first : rect(0, 0, this.width, this.height));
    this.format = format;
    this.subsampling = isPlanar(format) ? subsampling : "444";
    this.#planes = layOut(this.bounds, format, this.subsampling);
    const model = modelOf(format);
    this.palette = model ? null : palette;
    const bits = model ? MODELS[model].bits : indexBitsFor(palette, options.indexBits);
    this.indexBits = model ? undefined : bits;
    this.store = options.store ?? new ArrayStore(allocateSamples(this.#planes, bits));
  }

  /** A `"nrgba"` picture with a copy of `bytes`: straight RGBA, four a pixel, in rows from the top. */
  static fromRgba(width: number, height: number, bytes: Uint8Array | Uint8ClampedArray): Picture {
    // The bytes exist already, so only their number can be wrong.
    checkSize(width, height, Infinity);
    if (bytes?.length !== width * height * 4) {
      const cause = `${width} × ${height} pixels take ${width * height * 4} bytes, not ${bytes?.length}.`;
      throw new HolmError("bad-size", `${cause} Give red, green, blue and alpha for each.`);
    }
    const picture = new Picture(width, height, { format: "nrgba", maxPixels: Infinity });
    picture.store.write().set(bytes);
    return picture;
  }

  /** A `"nrgba"` picture with a copy of the pixels of an `ImageData`, or of any object of that shape. */
  static fromImageData({ width, height, data }: RgbaImage): Picture {
    return Picture.fromRgba(width, height, data);
  }

  /** An endless picture of one colour. Take a `sub` of it for anything that needs all of a picture's pixels. */
  static uniform(color: ColorLike): Picture {
    const bounds = rect(-ENDLESS_REACH, -ENDLESS_REACH, 2 * ENDLESS_REACH, 2 * ENDLESS_REACH);
    const samples = new Uint16Array(4);
    widen(Color.from(color), samples, 0, true);
    return new Picture(bounds, { format: "uniform", store: new ArrayStore(samples) });
  }

  /** The raw samples, shared with any parent or sub-picture. Call `markChanged` after writing to them. */
  get pixels(): PixelArray {
    return this.store.expose();
  }

  /** The distance in `pixels` from one row to the next; for YCbCr, that of the luma plane. */
  get stride(): number {
    return this.#planes[0].stride;
  }

  /** Where the samples lie in `pixels`: Y, Cb, Cr and perhaps alpha for YCbCr, and one plane for other formats. */
  get planes(): readonly Plane[] {
    return this.#planes;
  }

  /** Whether every pixel is fully opaque. It looks at them each time. */
  get isOpaque(): boolean {
    return hasOnlyOpaquePixels(this);
  }

  /** @internal Changes whenever the pixels or the palette do. */
  get revision(): number {
    return this.store.version + (this.palette?.version ?? 0);
  }

  /** The offset in `pixels` of the first sample of a pixel inside the bounds. `plane` is an index into `planes`. */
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

  /** Says that `pixels` was written to, so that the change shows when the picture is next drawn. */
  markChanged(): void {
    this.store.markChanged();
  }

  /** The colour of the pixel that holds (x, y). Outside the bounds it is transparent. */
  getPixel(x: number, y: number): Color {
    if (!this.bounds.containsPixel(x, y)) return Color.transparent;
    if (this.palette) return this.palette.get(this.store.read()[this.offsetOf(x, y)]) ?? Color.transparent;
    const straight = isStraight(this.format);
    readWideRow(this, x, y, onePixel, straight);
    const r = onePixel[0] / WIDE_MAX;
    const g = onePixel[1] / WIDE_MAX;
    const b = onePixel[2] / WIDE_MAX;
    const a = onePixel[3] / WIDE_MAX;
    return straight ? Color.rgb(r, g, b, a) : new Color(r, g, b, a);
  }

  /**
   * Sets a pixel to the nearest colour that the format holds, without blending. Outside the bounds it does nothing.
   * In a subsampled picture it also sets the chroma of the pixels that share a sample with this one.
   */
  setPixel(x: number, y: number, color: ColorLike): void {
    const straight = !this.palette && isStraight(this.format);
    if (this.format === "uniform") {
      throw new HolmError(
        "uniform-picture",
        'A uniform picture has no pixels of its own to set. Use converted("rgba").',
      );
    }
    widen(Color.from(color), onePixel, 0, straight);
    if (this.bounds.containsPixel(x, y)) writeWideRow(this, x, y, onePixel, straight);
  }

  /** The palette index of a pixel of a paletted picture, or `null` outside the bounds. */
  getIndex(x: number, y: number): number | null {
    this.checkedIndex(0);
    return this.bounds.containsPixel(x, y) ? this.store.read()[this.offsetOf(x, y)] : null;
  }

  /** Sets the palette index of a pixel of a paletted picture. An index that has no colour shows as transparent. */
  setIndex(x: number, y: number, index: number): void {
    this.checkedIndex(index);
    if (this.bounds.containsPixel(x, y)) this.store.write()[this.offsetOf(x, y)] = index;
  }

  /** The part inside `area`, sharing this picture's pixels and keeping its coordinates. It is empty if there is none. */
  sub(area: Rect): Picture {
    const { format, palette, indexBits, subsampling, store } = this;
    const bounds = this.bounds.intersect(checkBounds(area)) ?? rect(this.bounds.left, this.bounds.top, 0, 0);
    const part = new Picture(bounds, { format, palette, indexBits, subsampling, store, maxPixels: Infinity });
    part.#planes = this.#planes.map((plane, i) =>
      planeOver(bounds, { ...plane, start: this.offsetOf(bounds.left, bounds.top, i) }),
    );
    return part;
  }

  /**
   * A copy in another format, with the same bounds. A format without alpha shows the picture over black.
   * Options that are left out stay as they are in this picture.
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

  /** A copy with the same bounds and format that shares nothing with this picture, not even a palette. */
  copy(): Picture {
    const { format, palette, indexBits } = this;
    if (!palette) return this.converted(format);
    const target = new Picture(this.bounds, { format, palette: palette.copy(), indexBits, maxPixels: Infinity });
    copySamples(this, target);
    return target;
  }

  /** The pixels as width × height × 4 bytes of straight RGBA, as in `ImageData`. A 16-bit sample gives its high byte. */
  toRgba(): Uint8ClampedArray<ArrayBuffer> {
    this.checkFinite();
    const bytes = new Uint8ClampedArray(this.width * this.height * 4);
    readBytes(this, bytes, true);
    return bytes;
  }

  /** The pixels as an `ImageData`, or where there is no such class, as in Node, a plain object of that shape. */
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

  /** @internal Fills `out` with tight rows of premultiplied RGBA bytes, rounded to nearest, with colour ≤ alpha. */
  copyPremultiplied(out: Uint8Array): void {
    this.checkFinite();
    readBytes(this, out, false);
  }

  /** @internal Throws if this is a uniform picture with too many pixels to go through. */
  checkFinite(): void {
    if (this.format === "uniform" && (this.width || 1) * (this.height || 1) > MAX_PIXELS) {
      throw new HolmError("endless-picture", "This uniform picture is endless. Take a smaller part with sub(rect).");
    }
  }

  /** @internal Returns `index`, or throws if this picture cannot store it. */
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
