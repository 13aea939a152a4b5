// Shapes the text of an SVG file. This module brings the font and the shaper, so it is loaded only for a file with text.

import type { Path } from "../../geometry/path/path.ts";
import { defaultFont, defaultFontsFor } from "../../text/default-font/default-font.ts";
import { measureText, textPath } from "../../text/draw-text.ts";
import type { TextStyle } from "../../text/text-style.ts";
import { scaling } from "./values.ts";

/** Text is laid out at one size and then scaled, so that its shape does not depend on the file's units. */
const LAYOUT_SIZE = 2048;

/** A line of text at a size of 1, which starts at the origin and stands on the x axis. `spacing` follows each character. */
export function outlineOf(
  text: string,
  weight: number,
  spacing: number,
): { path: Path; advance: number; isWhole: boolean } {
  const font = [...new Set([defaultFont(), ...defaultFontsFor(text)])];
  const letterSpacing = spacing * LAYOUT_SIZE;
  const style: TextStyle = {
    font,
    size: LAYOUT_SIZE,
    weight,
    letterSpacing,
    anchor: "baseline-left",
    direction: "ltr",
  };
  // Ordinary spaces at the end of a line would have no width.
  const line = text.replaceAll(" ", "\u00a0");
  return {
    path: textPath(line, style).transformed(scaling(1 / LAYOUT_SIZE, 1 / LAYOUT_SIZE)),
    advance: measureText(line, style).widest / LAYOUT_SIZE,
    isWhole: [...text].every((character) => font.some((each) => each.has(character))),
  };
}
