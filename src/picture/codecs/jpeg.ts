import startDecoder from "@jsquash/jpeg/codec/dec/mozjpeg_dec.js";
import { HolmError } from "../../error/holm-error.ts";
import { Picture } from "../picture.ts";
import { flipped, turned } from "../rearrange.ts";
import { checkDeclaredSize, corruptPicture, type DecodeLimits, type PictureInfo, truncatedPicture } from "./format.ts";
import { JPEG_DECODER_BINARY } from "./jpeg-decoder-binary.ts";
import { readJpegHeader } from "./jpeg-header.ts";
import { withCodec } from "./squoosh.ts";

/** For each EXIF orientation from 1, the quarter turns that set it upright. Some are then mirrored as well. */
const TURNS = [0, 0, 2, 2, 1, 1, 3, 3];
const MIRRORED = [2, 4, 5, 7];

export function probe(bytes: Uint8Array): PictureInfo {
  const { width, height, components, orientation, untransformed } = readJpegHeader(bytes, false);
  const size = orientation > 4 ? { width: height, height: width } : { width, height };
  const colored = components === 4 ? "cmyk" : untransformed ? "nrgba" : "ycbcr";
  return { format: "jpeg", ...size, model: components === 1 ? "gray" : colored };
}

export async function decode(bytes: Uint8Array, { maxPixels }: DecodeLimits): Promise<Picture> {
  const declared = readJpegHeader(bytes, false);
  checkDeclaredSize("jpeg", declared.width, declared.height, maxPixels);
  const { width, height, components, coding, precision, orientation, end } = readJpegHeader(bytes, true);
  if (coding > 0xc2 || precision !== 8) {
    const cause = "This JPEG is lossless, arithmetic-coded or of more than 8 bits, which holm does not read.";
    throw new HolmError("unsupported-format", `${cause} Save it again as an ordinary JPEG.`);
  }
  // Each block of 8 × 8 takes at least a bit.
  if ((width * height) / 64 > 8 * end) throw truncatedPicture("jpeg");
  const file = bytes.slice(0, end);
  const colors = Picture.fromRgba(width, height, await (components === 4 ? decodeInks(file) : decodeColors(file)));
  let picture = components === 1 ? colors.converted("gray") : colors;
  if (TURNS[orientation - 1] !== 0) picture = turned(picture, TURNS[orientation - 1]);
  return MIRRORED.includes(orientation) ? flipped(picture, "x") : picture;
}

async function decodeColors(file: Uint8Array<ArrayBuffer>): Promise<Uint8ClampedArray> {
  const said: string[] = [];
  const image = await withCodec(
    startDecoder,
    JPEG_DECODER_BINARY,
    (codec) => codec.decode(file, false),
    (line) => said.push(line),
  ).catch(() => null);
  // The library warns of damage and paints the rest grey. Stray bytes between segments lose nothing.
  const damage = said.find((line) => /corrupt|premature/i.test(line) && !line.includes("extraneous"));
  if (!image || damage) throw corruptPicture("jpeg", (damage ?? said.at(-1) ?? "it cannot be decoded").toLowerCase());
  return image.data;
}

/** MozJPEG as it is packaged does not read CMYK or YCCK, and jpeg-js, which is far slower, does. */
async function decodeInks(file: Uint8Array): Promise<Uint8Array> {
  const { decode } = (await import("jpeg-js")).default;
  return decode(file, { useTArray: true, maxResolutionInMP: Infinity, maxMemoryUsageInMB: Infinity }).data;
}
