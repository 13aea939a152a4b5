import { loadFontFile } from "../../assets/loaders.ts";
import type { Font } from "../../text/font.ts";
import { diskFile } from "./files.ts";

/**
 * Reads a font file in any supported format. For a bitmap font, the pictures that the file names are read too.
 * @throws HolmError if a file cannot be read or decoded.
 */
export async function readFont(path: string | URL): Promise<Font> {
  return loadFontFile(diskFile(path));
}
