// The font of holm/canvas and of SVG text: Inter, by the Inter Project Authors, under the SIL Open Font License. It is in
// parts by alphabet, and each part is opened when text first needs it.

import { fromBase64 } from "../../wasm/embedded-module.ts";
import type { OutlineFont } from "../outline/outline-font.ts";
// scripts/embed-font.js writes this module.
import { INTER_PARTS } from "./inter-binary.ts";
import { openFont } from "./open-font.ts";

const opened: OutlineFont[] = [];

function partAt(index: number): OutlineFont {
  opened[index] ??= openFont(fromBase64(INTER_PARTS[index].file), "Inter");
  return opened[index];
}

/** The part with the Latin alphabet. */
export function defaultFont(): OutlineFont {
  return partAt(0);
}

/** The parts that have some of a text's characters. */
export function defaultFontsFor(text: string): OutlineFont[] {
  return INTER_PARTS.flatMap(({ characters }, index) => (characters.test(text) ? [partAt(index)] : []));
}
