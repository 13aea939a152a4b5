import { extname } from "node:path";
import { type DecodePictureOptions, decodePictureFile } from "../../assets/pictures/decode.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { encodeBmp } from "../../picture/codecs/bmp/encode.ts";
import { encodeGif } from "../../picture/codecs/gif/writer.ts";
import { encodeJpeg, type JpegOptions } from "../../picture/codecs/jpeg/encode.ts";
import { encodePng } from "../../picture/codecs/png/encode.ts";
import { Picture } from "../../picture/picture.ts";
import { diskFile, pathOf, writeWhole } from "./files.ts";

type Encoder = (picture: Picture, options?: JpegOptions) => Uint8Array;

const ENCODERS: Record<string, Encoder> = {
  ".png": encodePng,
  ".jpg": encodeJpeg,
  ".jpeg": encodeJpeg,
  ".gif": (picture) => encodeGif(picture),
  ".bmp": encodeBmp,
};

/**
 * Reads a picture file in any supported format. The format is detected from the contents, not the extension.
 * @throws HolmError if the file cannot be read or decoded.
 */
export async function readPicture(path: string | URL, options: DecodePictureOptions = {}): Promise<Picture> {
  return decodePictureFile(diskFile(path), options);
}

/**
 * Writes a picture as PNG, JPEG, GIF or BMP, according to the path's extension. The write is atomic, and missing
 * folders are created. `options` applies only to JPEG.
 * @throws HolmError if the extension is none of those, or if the file cannot be written.
 * @example
 * ```ts
 * import { Canvas, rect } from "holm";
 * import { writePicture } from "holm/node";
 *
 * const canvas = new Canvas(64, 64);
 * canvas.fill(rect(8, 8, 48, 48), "tomato");
 * await writePicture("square.png", canvas);
 * ```
 */
export async function writePicture(path: string | URL, picture: Picture, options?: JpegOptions): Promise<void> {
  if (!(picture instanceof Picture))
    throw new HolmError("bad-picture", `writePicture takes a path and then a Picture, not ${describe(picture)}.`);
  writeWhole(path, encoderFor(pathOf(path))(picture, options));
}

export function encoderFor(path: string): Encoder {
  const encoder = ENCODERS[extname(path).toLowerCase()];
  if (encoder) return encoder;
  throw new HolmError("unknown-format", `Cannot write a picture as ${path}. End the name in .png, .jpg, .gif or .bmp.`);
}
