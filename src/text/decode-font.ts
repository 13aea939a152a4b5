import { HolmError, messageOf } from "../error/holm-error.ts";
import { plainBytes } from "../error/plain-bytes.ts";
import type { Font } from "./font.ts";

/** How to read a font file. */
export interface DecodeFontOptions {
  /** What to call the file in an error message, such as its path. */
  name?: string;
  /** Gives the bytes of a page of a BMFont, by the path that the font names it by. */
  load?(path: string): Uint8Array | Promise<Uint8Array>;
}

const OUTLINES = ["\0\x01\0\0", "true", "OTTO", "ttcf", "wOFF", "wOF2"];

/** Reads a TrueType, OpenType, WOFF or BMFont file, told by its content. Its reader is loaded on demand. */
export async function decodeFont(
  file: Uint8Array | ArrayBuffer,
  { name = "The font", load }: DecodeFontOptions = {},
): Promise<Font> {
  const bytes = plainBytes(file, "A font");
  try {
    if (OUTLINES.includes(String.fromCharCode(...bytes.subarray(0, 4)))) {
      return new (await import("./outline-font.ts")).OutlineFont(bytes, name);
    }
    const { parseBmFont, bmFontOf } = await import("./bmfont.ts");
    return await bmFontOf(parseBmFont(bytes), load);
  } catch (cause) {
    if (cause instanceof HolmError && cause.code !== "bad-font") throw cause;
    throw new HolmError("bad-font", `${name} cannot be read as a font: ${messageOf(cause)}`, { cause });
  }
}
