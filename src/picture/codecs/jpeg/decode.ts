import { HolmError } from "../../../error/holm-error.ts";
import { Picture } from "../../picture.ts";
import type { PixelFormat } from "../../pixel-format.ts";
import { flipped, turned } from "../../rearrange.ts";
import { checkDeclaredSize, type DecodeLimits, type PictureInfo } from "../format.ts";
import type { Channel } from "./channel.ts";
import { type JpegHeader, readJpegHeader } from "./header.ts";
import { PROGRESSIVE_FRAME } from "./markers.ts";
import { readChannels } from "./scans.ts";

/** For each EXIF orientation from 1, the quarter turns that set it upright. Some are then mirrored as well. */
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
  const channels = readChannels(bytes, header);
  let picture = channels.length === 4 ? inksOf(header, channels) : pictureOf(header, formatOf(header), channels);
  if (TURNS[orientation - 1] !== 0) picture = turned(picture, TURNS[orientation - 1]);
  return MIRRORED.includes(orientation) ? flipped(picture, "x") : picture;
}

function formatOf({ components, transformed }: JpegHeader): PixelFormat {
  if (components.length === 1) return "gray";
  if (components.length === 4) return "cmyk";
  return transformed ? "ycbcr" : "nrgba";
}

/** Chroma is brought to full resolution here, since a subsampled picture would show it in blocks. */
function pictureOf({ width, height }: JpegHeader, format: PixelFormat, channels: Channel[]): Picture {
  const picture = new Picture(width, height, { format, maxPixels: Infinity });
  const { planes } = picture;
  const samples = new Uint8Array(picture.store.write().buffer);
  if (format === "nrgba") samples.fill(255);
  for (const [i, channel] of channels.entries()) {
    channel.spread(samples.subarray(planes.length > 1 ? planes[i].start : i), planes[0].step);
  }
  return picture;
}

/** By Adobe's convention, a file stores each ink inverted, or else black inverted and the others as if they were RGB. */
function inksOf(header: JpegHeader, channels: Channel[]): Picture {
  const picture = pictureOf(header, "cmyk", header.transformed ? [] : channels);
  const inks = new Uint8Array(picture.store.write().buffer);
  if (header.transformed) {
    inks.set(pictureOf(header, "ycbcr", channels.slice(0, 3)).toRgba());
    channels[3].spread(inks.subarray(3), 4);
  }
  const step = header.transformed ? 4 : 1;
  for (let at = step - 1; at < inks.length; at += step) inks[at] ^= 0xff;
  return picture;
}
