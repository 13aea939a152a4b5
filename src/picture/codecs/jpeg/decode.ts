import { HolmError } from "../../../error/holm-error.ts";
import { Picture } from "../../picture.ts";
import type { PixelFormat } from "../../pixel-format.ts";
import { flipped, turned } from "../../rearrange.ts";
import { checkDeclaredSize, type DecodeLimits, type PictureInfo } from "../format.ts";
import type { ComponentSamples } from "./component-samples.ts";
import { type JpegHeader, readJpegHeader } from "./header.ts";
import { PROGRESSIVE_FRAME } from "./markers.ts";
import { readComponents } from "./scans.ts";

/** For each EXIF orientation from 1 to 8, the quarter turns that make the picture upright. Some also need a flip. */
const TURNS = [0, 0, 2, 2, 1, 1, 3, 3];
const MIRRORED = [2, 4, 5, 7];

export function probe(bytes: Uint8Array): PictureInfo {
  const header = readJpegHeader(bytes);
  const { width, height, orientation } = header;
  const size = orientation > 4 ? { width: height, height: width } : { width, height };
  return { codec: "jpeg", ...size, format: formatOf(header) };
}

export function decode(bytes: Uint8Array, { maxPixels }: DecodeLimits): Picture {
  const header = readJpegHeader(bytes);
  const { width, height, components, coding, precision, orientation } = header;
  checkDeclaredSize("jpeg", width, height, maxPixels);
  if (coding > PROGRESSIVE_FRAME || precision !== 8 || ![1, 3, 4].includes(components.length)) {
    const kinds = "lossless, arithmetic-coded, not of 8 bits or in an unknown colour model";
    const message = `This JPEG is ${kinds}, which holm does not read. Save it again as an ordinary JPEG.`;
    throw new HolmError("unsupported-format", message);
  }
  const decoded = readComponents(bytes, header);
  let picture = decoded.length === 4 ? cmykPictureOf(header, decoded) : pictureOf(header, formatOf(header), decoded);
  if (TURNS[orientation - 1] !== 0) picture = turned(picture, TURNS[orientation - 1]);
  return MIRRORED.includes(orientation) ? flipped(picture, "x") : picture;
}

function formatOf({ components, isYCbCr }: JpegHeader): PixelFormat {
  if (components.length === 1) return "gray";
  if (components.length === 4) return "cmyk";
  return isYCbCr ? "ycbcr" : "nrgba";
}

/** Builds the picture with chroma upsampled to full resolution, since a subsampled `Picture` draws blocky chroma. */
function pictureOf({ width, height }: JpegHeader, format: PixelFormat, decoded: ComponentSamples[]): Picture {
  const picture = new Picture(width, height, { format, maxPixels: Infinity });
  const { planes } = picture;
  const samples = new Uint8Array(picture.store.write().buffer);
  if (format === "nrgba") samples.fill(255);
  for (const [i, component] of decoded.entries()) {
    component.upsample(samples.subarray(planes.length > 1 ? planes[i].start : i), planes[0].step);
  }
  return picture;
}

/**
 * By Adobe's convention, a CMYK file stores every ink inverted. A YCCK file stores black inverted, and codes cyan,
 * magenta and yellow as if they were red, green and blue.
 */
function cmykPictureOf(header: JpegHeader, decoded: ComponentSamples[]): Picture {
  const picture = pictureOf(header, "cmyk", header.isYCbCr ? [] : decoded);
  const inks = new Uint8Array(picture.store.write().buffer);
  if (header.isYCbCr) {
    inks.set(pictureOf(header, "ycbcr", decoded.slice(0, 3)).toRgba());
    decoded[3].upsample(inks.subarray(3), 4);
  }
  const step = header.isYCbCr ? 4 : 1;
  for (let at = step - 1; at < inks.length; at += step) inks[at] ^= 0xff;
  return picture;
}
