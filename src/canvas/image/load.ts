// Reads and decodes what an image's `src` names.

import { readFileNow, readUrl, urlOf } from "#files";
import { resolvePath } from "../../assets/asset-file.ts";
import { decodePicture } from "../../assets/pictures/decode.ts";
import { HolmError, messageOf } from "../../error/holm-error.ts";
import { plainBytes } from "../../error/plain-bytes.ts";
import { startsWith } from "../../picture/codecs/format.ts";
import { decode as decodeJpeg } from "../../picture/codecs/jpeg/decode.ts";
import { PNG_SIGNATURE } from "../../picture/codecs/png/chunks.ts";
import { decode as decodePng } from "../../picture/codecs/png/decode.ts";
import type { Picture } from "../../picture/picture.ts";
import { MAX_PIXELS } from "../../picture/size-limit.ts";
import { bytesOfDataUrl } from "../../text-file/data-url.ts";

/** A file's path, its URL or data URL, or its bytes. */
export type FileSource = string | URL | Uint8Array | ArrayBuffer;

function isLocation(source: FileSource): source is string | URL {
  return typeof source === "string" || source instanceof URL;
}

/** Returns a file's bytes, or `null` if they would have to be downloaded. Throws if they cannot be read. */
export function bytesAtHand(source: FileSource, kind: string): Uint8Array | null {
  if (!isLocation(source)) return plainBytes(source, kind);
  return bytesOfDataUrl(`${source}`) ?? readFileNow(urlOf(source));
}

/** The name of a source in an error. */
export function nameOf(source: FileSource): string {
  if (!isLocation(source)) return "the bytes";
  return /^data:/i.test(`${source}`) ? "the data URL" : `${source}`;
}

/**
 * Returns a PNG or JPEG that needs no download at once, since programs for node-canvas draw an image straight after
 * they set its `src`. Any other picture, and every failure, comes as a promise.
 */
export function loadPicture(source: FileSource): Picture | Promise<Picture> {
  const name = nameOf(source);
  let bytes: Uint8Array | null = null;
  try {
    bytes = bytesAtHand(source, "An image");
    if (bytes && startsWith(bytes, PNG_SIGNATURE)) return decodePng(bytes, { maxPixels: MAX_PIXELS });
    if (bytes && startsWith(bytes, "\xff\xd8\xff")) return decodeJpeg(bytes, { maxPixels: MAX_PIXELS });
  } catch {
    // The slower way meets the same fault, and explains it better.
  }
  const hasFolder = isLocation(source) && !/^(data|blob):/i.test(`${source}`);
  const load = hasFolder ? (path: string) => read(resolvePath(path, urlOf(source))) : undefined;
  return (bytes ? Promise.resolve(bytes) : read(source)).then((file) => decodePicture(file, { name, load }));
}

async function read(source: FileSource): Promise<Uint8Array> {
  if (!isLocation(source)) return plainBytes(source, "An image");
  try {
    return bytesOfDataUrl(`${source}`) ?? (await readUrl(urlOf(source)));
  } catch (cause) {
    throw new HolmError("missing-file", `Cannot read "${nameOf(source)}": ${messageOf(cause)}`, { cause });
  }
}
