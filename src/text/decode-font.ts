import { HolmError, messageOf } from "../error/holm-error.ts";
import { plainBytes } from "../error/plain-bytes.ts";
import type { Font } from "./font.ts";

/** Options for `decodeFont`. */
export interface DecodeFontOptions {
  /** The file's name in error messages, such as its path. */
  name?: string;
  /**
   * The face to take from a collection (`.ttc` or `.otc`): its index from 0, its full name or its PostScript name. The
   * default is the first face.
   */
  face?: number | string;
  /** Loads one of a BMFont's page pictures, given the path that the font file has for it. Only a BMFont needs this. */
  load?(path: string): Uint8Array | Promise<Uint8Array>;
}

const OUTLINE_SIGNATURES = ["\0\x01\0\0", "true", "OTTO", "ttcf", "wOFF", "wOF2"];

/**
 * Decodes a TrueType, OpenType, WOFF, WOFF2 or BMFont file, or one face of a collection. The format is detected from the content, and the code that
 * reads it is loaded on demand. In a game, name the file in `assets` instead.
 * @throws HolmError (as a rejection) if the file is not a font, is too damaged to use, or has no such face.
 * @example
 * ```ts
 * import { decodeFont, Label } from "holm";
 * declare const bytes: Uint8Array;
 *
 * const title = new Label("Holm", { font: await decodeFont(bytes), size: 48 });
 * ```
 */
export async function decodeFont(
  file: Uint8Array | ArrayBuffer,
  { name = "The font", face = 0, load }: DecodeFontOptions = {},
): Promise<Font> {
  const bytes = plainBytes(file, "A font");
  try {
    if (OUTLINE_SIGNATURES.includes(String.fromCharCode(...bytes.subarray(0, 4)))) {
      return await (await import("./outline/outline-font.ts")).OutlineFont.decode(bytes, face, name);
    }
    const { parseBmFont, bmFontOf } = await import("./bitmap/bmfont.ts");
    const font = parseBmFont(bytes, name);
    if (face !== 0)
      throw new HolmError("unknown-face", `${name} is a BMFont, which has one face. Leave out the option face.`);
    return await bmFontOf(font, load);
  } catch (cause) {
    if (cause instanceof HolmError && cause.code !== "bad-font") throw cause;
    throw new HolmError("bad-font", `${name} cannot be read as a font: ${messageOf(cause)}`, { cause });
  }
}
