import { clamp } from "../math/scalar.ts";
import { Color } from "./color.ts";
import { Palette } from "./palette.ts";

// The VGA's levels run from 0 to 63.
const VGA_GRAYS = [0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63];
// The five levels that each ring of hues steps through: bright, dim and dark, each at three saturations.
const VGA_RINGS = [
  [0, 16, 31, 47, 63],
  [31, 39, 47, 55, 63],
  [45, 49, 54, 58, 63],
  [0, 7, 14, 21, 28],
  [14, 17, 21, 24, 28],
  [20, 22, 24, 26, 28],
  [0, 4, 8, 12, 16],
  [8, 10, 12, 14, 16],
  [11, 12, 13, 15, 16],
];
const VGA_HUES = 24;
const VGA_BROWN = 6;

/**
 * Creates a palette of the 256 default colours of VGA mode 13h: the 16 EGA colours, 16 greys, 9 rings of 24 hues, and 8
 * blacks.
 */
export function vgaPalette(): Palette {
  const palette = new Palette();
  const add = (...levels: number[]): void => {
    // Scales a 6-bit level to 8 bits by repeating its top two bits, so that 63 becomes 255.
    const [r, g, b] = levels.map((level) => (level << 2) | (level >> 4));
    palette.add(Color.bytes(r, g, b));
  };
  for (let index = 0; index < 16; index++) {
    const level = (bit: number): number => (index & bit ? 42 : 0) + (index & 8 ? 21 : 0);
    add(level(4), index === VGA_BROWN ? 21 : level(2), level(1));
  }
  for (const gray of VGA_GRAYS) add(gray, gray, gray);
  for (const ring of VGA_RINGS) {
    // A ring starts at blue. A channel is highest within 4 steps of its own hue, and falls over the next 4.
    const level = (pastOwn: number): number => ring[clamp(Math.abs((pastOwn % VGA_HUES) - VGA_HUES / 2) - 4, 0, 4)];
    for (let hue = 0; hue < VGA_HUES; hue++) add(level(hue + 16), level(hue + 8), level(hue));
  }
  while (palette.length < 256) add(0, 0, 0);
  return palette;
}

/**
 * Creates a palette of the 216 web-safe colours. Each channel has six levels, and the index is 36 × red + 6 × green +
 * blue.
 */
export function webSafePalette(): Palette {
  const levels = [0, 51, 102, 153, 204, 255];
  return new Palette(levels.flatMap((r) => levels.flatMap((g) => levels.map((b) => Color.bytes(r, g, b)))));
}

/**
 * Creates a palette of the 16 colours of HTML 4, in the standard's order: black, silver, gray and white, then pairs of
 * a dark and a bright colour.
 */
export function htmlPalette(): Palette {
  const names = "black silver gray white maroon red purple fuchsia green lime olive yellow navy blue teal aqua";
  return new Palette(names.split(" "));
}
