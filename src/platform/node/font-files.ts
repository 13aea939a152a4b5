import { loadFontFile } from "../../assets/loaders.ts";
import type { DecodeFontOptions } from "../../text/decode-font.ts";
import type { Font } from "../../text/font.ts";
import { diskFile } from "./files.ts";

/**
 * Reads a font file in any supported format. For a bitmap font, the pictures that the file names are read too.
 * @throws HolmError if a file cannot be read or decoded, or the font has no such face.
 */
export async function readFont(path: string | URL, { face }: Pick<DecodeFontOptions, "face"> = {}): Promise<Font> {
  return loadFontFile(diskFile(path), face);
}
