import { HolmError } from "../../../error/holm-error.ts";
import { viewOf } from "../../byte-view.ts";
import { inflate, READ_AHEAD } from "../png/inflate.ts";
import { adler32 } from "./adler32.ts";
import type { StoredImage } from "./document.ts";
import { damaged } from "./field-reader.ts";

/** An image's pixels or tiles, one to an element. */
export type Samples = Int32Array | Uint16Array | Uint8Array;

/** Above this many bytes, every image is checked before any is kept, so that damage is found in little memory. */
const UNCHECKED_BYTES = 64 << 20;
const ZLIB_HEADER_SIZE = 2;

export function unpackImages(images: readonly StoredImage[]): Map<StoredImage, Samples> {
  if (images.reduce((sum, image) => sum + byteLength(image), 0) > UNCHECKED_BYTES)
    for (const image of images) if (image.isCompressed) decompress(image, null);
  return new Map(images.map((image) => [image, unpack(image)]));
}

function byteLength({ width, height, bytesPerPixel }: StoredImage): number {
  return width * height * bytesPerPixel;
}

function unpack(image: StoredImage): Samples {
  const bytes = new Uint8Array(byteLength(image));
  if (image.isCompressed) decompress(image, bytes);
  else bytes.set(image.data.subarray(0, bytes.length));
  if (image.bytesPerPixel === 1) return bytes;
  return image.bytesPerPixel === 2 ? new Uint16Array(bytes.buffer) : new Int32Array(bytes.buffer);
}

function decompress(image: StoredImage, output: Uint8Array | null): void {
  const { data, place, width, height } = image;
  const size = byteLength(image);
  const stream = new Uint8Array(data.length - ZLIB_HEADER_SIZE + READ_AHEAD);
  stream.set(data.subarray(ZLIB_HEADER_SIZE));
  let [length, checksum, end] = [0, 1, ZLIB_HEADER_SIZE];
  let problem = "its data cannot be decompressed";
  try {
    end += inflate(stream, (piece) => {
      if (length + piece.length > size) {
        problem = `it has more data than its size of ${width} × ${height} holds`;
        throw damaged(place, problem);
      }
      output?.set(piece, length);
      length += piece.length;
      checksum = adler32(piece, checksum);
    });
  } catch (error) {
    // The inflater's own errors speak of a PNG file.
    throw error instanceof HolmError ? damaged(place, problem) : error;
  }
  if (length < size) throw damaged(place, `it has too little data for its size of ${width} × ${height}`);
  // Aseprite reads a stream that stops short of its checksum.
  if (end + 4 <= data.length && viewOf(data).getInt32(end) !== checksum)
    throw damaged(place, "its data does not match its checksum");
}
