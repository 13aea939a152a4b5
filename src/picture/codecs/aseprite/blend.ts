// Blends pixels with Aseprite's own rounding, so that a frame has exactly the bytes that Aseprite exports. holm's blend
// modes work on premultiplied colours, and would differ in the last bit. A pixel is straight RGBA in one word, red lowest.

/** Returns `source`, whose alpha is first scaled by `opacity` (0 to 255), blended onto `backdrop`. */
export type Blend = (backdrop: number, source: number, opacity: number) => number;

/** Mixes the colours of two pixels, and gives a colour with no alpha. */
type Mix = (backdrop: number, source: number) => number;

type Rgb = [red: number, green: number, blue: number];

/** a × b / 255, rounded. `a` may be negative. */
export function multiply(a: number, b: number): number {
  const product = a * b + 128;
  return ((product >> 8) + product) >> 8;
}

/** a × 255 / b, rounded, and at most 255. */
function divide(a: number, b: number): number {
  if (a === 0) return 0;
  return a >= b ? 255 : ((a * 255 + (b >> 1)) / b) | 0;
}

function screen(back: number, source: number): number {
  return back + source - multiply(back, source);
}

function hardLight(back: number, source: number): number {
  return source < 128 ? multiply(back, 2 * source) : screen(back, 2 * source - 255);
}

function softLight(backByte: number, sourceByte: number): number {
  const back = backByte / 255;
  const source = sourceByte / 255;
  const lightest = back <= 0.25 ? ((16 * back - 12) * back + 4) * back : Math.sqrt(back);
  const mixed =
    source <= 0.5 ? back - (1 - 2 * source) * back * (1 - back) : back + (2 * source - 1) * (lightest - back);
  return (mixed * 255 + 0.5) | 0;
}

function byChannel(mix: (back: number, source: number) => number): Mix {
  return (back, source) =>
    mix(back & 255, source & 255) |
    (mix((back >> 8) & 255, (source >> 8) & 255) << 8) |
    (mix((back >> 16) & 255, (source >> 16) & 255) << 16);
}

function byColor(mix: (back: Rgb, source: Rgb) => Rgb): Mix {
  const fractions = (pixel: number): Rgb => [
    (pixel & 255) / 255,
    ((pixel >> 8) & 255) / 255,
    ((pixel >> 16) & 255) / 255,
  ];
  return (back, source) => {
    const [red, green, blue] = mix(fractions(back), fractions(source));
    return ((255 * red) & 255) | (((255 * green) & 255) << 8) | (((255 * blue) & 255) << 16);
  };
}

function luminosity([red, green, blue]: Rgb): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

/** Changes `color` in place to have the luminosity of `model`, and returns it. */
function matchLuminosity(color: Rgb, model: Rgb): Rgb {
  const shift = luminosity(model) - luminosity(color);
  for (let i = 0; i < 3; i++) color[i] += shift;
  const grey = luminosity(color);
  const least = Math.min(...color);
  const most = Math.max(...color);
  for (let i = 0; i < 3; i++) {
    if (least < 0) color[i] = grey + ((color[i] - grey) * grey) / (grey - least);
    if (most > 1) color[i] = grey + ((color[i] - grey) * (1 - grey)) / (most - grey);
  }
  return color;
}

/**
 * Returns `color` with the saturation of `model`. Where two channels are equal, Aseprite can take one channel for both
 * the least and the middle, and so leave another unchanged. Artists have seen and exported that, so it is kept.
 */
function withSaturation([red, green, blue]: Rgb, model: Rgb): Rgb {
  const saturation = Math.max(...model) - Math.min(...model);
  const color: Rgb = [red, green, blue];
  const least = red < Math.min(green, blue) ? 0 : green < blue ? 1 : 2;
  const most = red > Math.max(green, blue) ? 0 : green > blue ? 1 : 2;
  let middle = 1;
  if (red > green && green <= blue) middle = red > blue ? 2 : 0;
  if (red <= green && green > blue) middle = blue > red ? 2 : 0;
  const range = color[most] - color[least];
  color[middle] = range > 0 ? ((color[middle] - color[least]) * saturation) / range : 0;
  color[most] = range > 0 ? saturation : 0;
  color[least] = 0;
  return color;
}

/** The modes after "normal", in the order of their numbers in a file. */
const MIXES: readonly Mix[] = [
  byChannel(multiply),
  byChannel(screen),
  byChannel((back, source) => hardLight(source, back)), // overlay
  byChannel(Math.min), // darken
  byChannel(Math.max), // lighten
  byChannel((back, source) => divide(back, 255 - source)), // colour dodge
  byChannel((back, source) => 255 - divide(255 - back, source)), // colour burn
  byChannel(hardLight),
  byChannel(softLight),
  byChannel((back, source) => Math.abs(back - source)), // difference
  byChannel((back, source) => back + source - 2 * multiply(back, source)), // exclusion
  byColor((back, source) => matchLuminosity(withSaturation(source, back), back)), // hue
  byColor((back, source) => matchLuminosity(withSaturation(back, source), back)), // saturation
  byColor((back, source) => matchLuminosity(source, back)), // colour
  byColor((back, source) => matchLuminosity(back, source)), // luminosity
  byChannel((back, source) => Math.min(back + source, 255)), // addition
  byChannel((back, source) => Math.max(back - source, 0)), // subtract
  byChannel(divide),
];

export const BLEND_MODE_COUNT = MIXES.length + 1;

function normal(backdrop: number, source: number, opacity: number): number {
  const cover = multiply(source >>> 24, opacity);
  const backAlpha = backdrop >>> 24;
  if (backAlpha === 0 || cover === 255) return (source & 0xffffff) | (cover << 24);
  const alpha = cover + backAlpha - multiply(backAlpha, cover);
  let pixel = alpha << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    const back = (backdrop >> shift) & 255;
    pixel |= (back + ((((((source >> shift) & 255) - back) * cover) / alpha) | 0)) << shift;
  }
  return pixel;
}

/** Moves the colour of `from` towards that of `to` by `amount` in 255. They have the same alpha. */
function interpolate(from: number, to: number, amount: number): number {
  let pixel = from & ~0xffffff;
  for (let shift = 0; shift < 24; shift += 8) {
    const start = (from >> shift) & 255;
    pixel |= (start + multiply(((to >> shift) & 255) - start, amount)) << shift;
  }
  return pixel;
}

/** Returns the function for a blend mode's number. */
export function blendOf(mode: number): Blend {
  if (mode === 0) return normal;
  const mix = MIXES[mode - 1];
  return (backdrop, source, opacity) => {
    const plain = normal(backdrop, source, opacity);
    const backAlpha = backdrop >>> 24;
    if (backAlpha === 0) return plain;
    // The mode counts for as much as the backdrop is opaque, and then again for as much as both are.
    const mixed = normal(backdrop, mix(backdrop, source) | (source & ~0xffffff), opacity);
    const overlap = multiply(backAlpha, multiply(source >>> 24, opacity));
    return interpolate(interpolate(plain, mixed, backAlpha), mixed, overlap);
  };
}
