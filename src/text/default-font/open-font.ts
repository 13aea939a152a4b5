import { fromBase64 } from "../../wasm/embedded-module.ts";
import { ColorGlyphs } from "../color/color-glyphs.ts";
import { openFace } from "../outline/choose-face.ts";
import { HARFBUZZ_BINARY } from "../outline/harfbuzz-binary.ts";
import { OutlineFont } from "../outline/outline-font.ts";

let harfBuzz: WebAssembly.Module | undefined;

/** Does what `decodeFont` does for an outline font, but synchronously, since a canvas cannot wait. */
export function openFont(bytes: Uint8Array, name: string): OutlineFont {
  harfBuzz ??= new WebAssembly.Module(fromBase64(HARFBUZZ_BINARY));
  return OutlineFont.open(openFace(bytes, 0, name), harfBuzz, ColorGlyphs);
}
