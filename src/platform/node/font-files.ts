import { loadFontFile } from "../../assets/asset.ts";
import type { Font } from "../../text/font.ts";
import { diskFile } from "./files.ts";

/** Reads a font file of any known format, with the pictures that a bitmap font names. */
export async function readFont(path: string | URL): Promise<Font> {
  return loadFontFile(diskFile(path));
}
