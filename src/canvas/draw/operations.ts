import type { BlendMode } from "../../color/blend.ts";

/** A value of `globalCompositeOperation`. */
export type CompositeOperation =
  | `${"source" | "destination"}-${"over" | "in" | "out" | "atop"}`
  | "clear"
  | "copy"
  | "xor"
  | "lighter"
  | "multiply"
  | "screen"
  | "overlay"
  | "darken"
  | "lighten"
  | "color-dodge"
  | "color-burn"
  | "hard-light"
  | "soft-light"
  | "difference"
  | "exclusion"
  | "hue"
  | "saturation"
  | "color"
  | "luminosity";

/** holm's blend mode for each operation. `"clear"` erases with an opaque paint, whatever the style, as Chromium does. */
export const BLEND_MODES: Record<CompositeOperation, BlendMode> = {
  "source-over": "over",
  "source-in": "in",
  "source-out": "out",
  "source-atop": "atop",
  "destination-over": "reverse-over",
  "destination-in": "reverse-in",
  "destination-out": "reverse-out",
  "destination-atop": "reverse-atop",
  clear: "reverse-out",
  copy: "copy",
  xor: "xor",
  lighter: "plus",
  multiply: "multiply",
  screen: "screen",
  overlay: "overlay",
  darken: "darken",
  lighten: "lighten",
  "color-dodge": "color-dodge",
  "color-burn": "color-burn",
  "hard-light": "hard-light",
  "soft-light": "soft-light",
  difference: "difference",
  exclusion: "exclusion",
  hue: "hue",
  saturation: "saturation",
  color: "color",
  luminosity: "luminosity",
};

export function isOperation(name: string): name is CompositeOperation {
  return Object.hasOwn(BLEND_MODES, name);
}
