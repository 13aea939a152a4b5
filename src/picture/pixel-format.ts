import { type ColorModel, MODELS } from "../color/models.ts";
import { unknownName } from "../error/unknown-name.ts";

/** How a picture stores its pixels: in a colour model, as indices into a palette, or as one colour for every pixel. */
export type PixelFormat = ColorModel | "paletted" | "uniform";

/**
 * The chroma subsampling of a YCbCr picture. In the order listed, one chroma sample covers 1 × 1, 2 × 1, 2 × 2, 1 × 2,
 * 4 × 1 or 4 × 2 pixels.
 */
export type Subsampling = "444" | "422" | "420" | "440" | "411" | "410";

/** Returns the colour model of a format's samples, or `null` if the samples are palette indices. */
export function modelOf(format: PixelFormat): ColorModel | null {
  if (format === "paletted") return null;
  if (format === "uniform") return "nrgba64";
  if (Object.hasOwn(MODELS, format)) return format;
  throw unknownName("pixel format", format, [...Object.keys(MODELS), "paletted", "uniform"]);
}

/** Whether a format has 16 bits a channel. */
export function is16Bit(format: PixelFormat): boolean {
  return format !== "paletted" && format !== "uniform" && MODELS[format].bits === 16;
}

/** Whether a format keeps each channel in a plane of its own. */
export function isPlanar(format: PixelFormat): boolean {
  return format === "ycbcr" || format === "nycbcra";
}

/** Whether a format's colours are straight (not premultiplied). Straight colours keep their precision at low alpha. */
export function isStraight(format: PixelFormat): boolean {
  return format === "paletted" || format === "uniform" || MODELS[format].straight === true;
}
