import { clamp } from "../math/scalar.ts";

type Rgb = [r: number, g: number, b: number];

/** Red, green and blue for a hue in turns, with saturation and lightness held to 0 to 1. */
export function hslToRgb(turns: number, saturation: number, lightness: number): Rgb {
  const middle = clamp(lightness, 0, 1);
  const reach = clamp(saturation, 0, 1) * Math.min(middle, 1 - middle);
  return withHue(turns, middle - reach, middle + reach);
}

/** Red, green and blue for a hue in turns, with saturation and value held to 0 to 1. */
export function hsvToRgb(turns: number, saturation: number, value: number): Rgb {
  const most = clamp(value, 0, 1);
  return withHue(turns, most * (1 - clamp(saturation, 0, 1)), most);
}

/** A colour's hue in radians, 0 for a grey, and its weakest and strongest channels. */
export function hueAndRange(r: number, g: number, b: number): [hue: number, least: number, most: number] {
  const least = Math.min(r, g, b);
  const most = Math.max(r, g, b);
  const range = most - least;
  if (range === 0) return [0, least, most];
  const sixths = most === r ? 6 + (g - b) / range : most === g ? 2 + (b - r) / range : 4 + (r - g) / range;
  return [((sixths % 6) * Math.PI) / 3, least, most];
}

/** Each channel is strongest within a sixth of a turn of its own hue, and fades out over the next sixth. */
function withHue(turns: number, least: number, most: number): Rgb {
  const sixths = (turns - Math.floor(turns)) * 6;
  const channel = (own: number): number => {
    const fromOpposite = Math.abs(((sixths + 6 - own) % 6) - 3);
    return least + (most - least) * clamp(fromOpposite - 1, 0, 1);
  };
  return [channel(0), channel(2), channel(4)];
}
