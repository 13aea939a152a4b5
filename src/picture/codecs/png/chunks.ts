import { viewOf } from "../../byte-view.ts";
import { corruptPicture } from "../format.ts";
import { crc32 } from "./crc32.ts";

/** The first eight bytes of every PNG. */
export const PNG_SIGNATURE = "\x89PNG\r\n\x1a\n";

/** The colour types of the header. */
export const GRAY = 0;
export const RGB = 2;
export const INDEXED = 3;
export const GRAY_ALPHA = 4;
export const RGB_ALPHA = 6;

/** How many samples a pixel has, by colour type. */
export const CHANNELS = [1, 0, 3, 1, 2, 0, 4];

/** A chunk's four-letter type and its contents. */
export type Chunk = [type: string, data: Uint8Array];

// A length and a type come before a chunk's data, and a CRC after.
const CHUNK_OVERHEAD = 12;

/**
 * Yields the chunks before IEND, and checks each one's CRC. As browsers do, it leaves out an ancillary chunk that fails
 * the check, and accepts a file that breaks off after its pixels. With `headerOnly`, reading stops at the pixel data, and
 * a file that is cut short after its first chunk is not an error.
 */
export function* readChunks(bytes: Uint8Array, headerOnly: boolean): Generator<Chunk> {
  const view = viewOf(bytes);
  let hasPixels = false;
  for (let at = PNG_SIGNATURE.length; ; ) {
    const end = at + CHUNK_OVERHEAD + (at + CHUNK_OVERHEAD > bytes.length ? 0 : view.getUint32(at));
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (headerOnly && at > PNG_SIGNATURE.length && (type === "IDAT" || end > bytes.length)) return;
    if (end > bytes.length || !/^[a-z]{4}$/i.test(type)) {
      if (hasPixels && type !== "IDAT") return;
      throw corruptPicture(
        "png",
        `${end > bytes.length ? "it is cut short in the" : "there is no"} chunk at byte ${at}`,
      );
    }
    if (type === "IEND") return;
    hasPixels ||= type === "IDAT";
    if (crc32(bytes.subarray(at + 4, end - 4)) === view.getUint32(end - 4))
      yield [type, bytes.subarray(at + 8, end - 4)];
    // A capital first letter marks a critical chunk.
    else if (type < "a") throw corruptPicture("png", `its ${type} chunk at byte ${at} fails its checksum`);
    at = end;
  }
}

/** Returns a complete PNG file: the signature, these chunks and an IEND chunk. */
export function writeChunks(chunks: Chunk[]): Uint8Array<ArrayBuffer> {
  const all: Chunk[] = [...chunks, ["IEND", new Uint8Array(0)]];
  const bytes = new Uint8Array(all.reduce((sum, [, data]) => sum + CHUNK_OVERHEAD + data.length, PNG_SIGNATURE.length));
  const view = viewOf(bytes);
  bytes.set(latin1(PNG_SIGNATURE));
  let at = PNG_SIGNATURE.length;
  for (const [type, data] of all) {
    const end = at + CHUNK_OVERHEAD + data.length;
    view.setUint32(at, data.length);
    bytes.set(latin1(type), at + 4);
    bytes.set(data, at + 8);
    view.setUint32(end - 4, crc32(bytes.subarray(at + 4, end - 4)));
    at = end;
  }
  return bytes;
}

function latin1(text: string): number[] {
  return Array.from(text, (char) => char.charCodeAt(0));
}
