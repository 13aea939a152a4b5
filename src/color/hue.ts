import { clamp } from "../math/scalar.ts";

type Rgb = [r: number, g: number, b: number];

/** Converts HSL to RGB. The hue is in turns, and saturation and lightness are clamped to the range from 0 to 1. */
export function hslToRgb(turns: number, saturation: number, lightness: number): Rgb {
  const middle = clamp(lightness, 0, 1);
  const halfChroma = clamp(saturation, 0, 1) * Math.min(middle, 1 - middle);
  return withHue(turns, middle - halfChroma, middle + halfChroma);
}

/** Converts HSV to RGB. The hue is in turns, and saturation and value are clamped to the range from 0 to 1. */
export function hsvToRgb(turns: number, saturation: number, value: number): Rgb {
  const max = clamp(value, 0, 1);
  return withHue(turns, max * (1 - clamp(saturation, 0, 1)), max);
}

/** Returns a colour's hue in radians (0 for a grey), and the values of its smallest and largest channels. */
export function hueAndRange(r: number, g: number, b: number): [hue: number, min: number, max: number] {
  const min = Math.min(r, g, b);
  const max = Math.max(r, g, b);
  const range = max - min;
  if (range === 0) return [0, min, max];
  const sixths = max === r ? 6 + (g - b) / range : max === g ? 2 + (b - r) / range : 4 + (r - g) / range;
  return [((sixths % 6) * Math.PI) / 3, min, max];
}

/** A channel is at `max` within a sixth of a turn of its own hue, and falls to `min` over the next sixth. */
function withHue(turns: number, min: number, max: number): Rgb {
  const sixths = (turns - Math.floor(turns)) * 6;
  const channel = (own: number): number => {
    const fromOpposite = Math.abs(((sixths + 6 - own) % 6) - 3);
    return min + (max - min) * clamp(fromOpposite - 1, 0, 1);
  };
  return [channel(0), channel(2), channel(4)];
}
