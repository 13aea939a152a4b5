import { type ColorModel, MODELS } from "../color/models.ts";
import { unknownName } from "../error/unknown-name.ts";

/** How a picture holds its pixels: in a colour model, as indices into a palette, or as one colour for all. */
export type PixelFormat = ColorModel | "paletted" | "uniform";

/** How many pixels of a YCbCr picture share a chroma sample: 1 × 1, 2 × 1, 2 × 2, 1 × 2, 4 × 1 and 4 × 2. */
export type Subsampling = "444" | "422" | "420" | "440" | "411" | "410";

/** The colour model of a format's samples, or `null` if they are indices. */
export function modelOf(format: PixelFormat): ColorModel | null {
  if (format === "paletted") return null;
  if (format === "uniform") return "nrgba64";
  if (Object.hasOwn(MODELS, format)) return format;
  throw unknownName("pixel format", format, [...Object.keys(MODELS), "paletted", "uniform"]);
}

/** Whether a format has 16 bits a channel. */
export function isDeep(format: PixelFormat): boolean {
  return format !== "paletted" && format !== "uniform" && MODELS[format].bits === 16;
}

/** Whether a format keeps each channel in a plane of its own. */
export function isPlanar(format: PixelFormat): boolean {
  return format === "ycbcr" || format === "nycbcra";
}

/** Whether a format's colours are not premultiplied, and so hold more at low alpha than premultiplied ones can. */
export function isStraight(format: PixelFormat): boolean {
  return format === "paletted" || format === "uniform" || MODELS[format].straight === true;
}
