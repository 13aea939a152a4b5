// COLR's composite modes, which are those of the W3C's Compositing and Blending. A target has only some of them.

import type { PixelArray } from "../../picture/pixel-store.ts";
import type { Rgb } from "./paint-tree.ts";

/** How much of a colour is kept, given the alpha of the other. */
type Weight = (otherAlpha: number) => number;
/** Mixes two straight colours. */
type Blend = (source: Rgb, backdrop: Rgb) => Rgb;

const none: Weight = () => 0;
const all: Weight = () => 1;
const inside: Weight = (alpha) => alpha;
const outside: Weight = (alpha) => 1 - alpha;

/** Modes 0 to 12, as the weights of the source and of the backdrop. */
const PORTER_DUFF: readonly (readonly [Weight, Weight])[] = [
  [none, none], // clear
  [all, none], // source
  [none, all], // destination
  [all, outside], // source over
  [outside, all], // destination over
  [inside, none], // source in
  [none, inside], // destination in
  [outside, none], // source out
  [none, outside], // destination out
  [inside, outside], // source atop
  [outside, inside], // destination atop
  [outside, outside], // exclusive or
  [all, all], // plus
];

/** Modes 13 to 27. */
const BLENDS: readonly Blend[] = [
  byChannel(screen),
  byChannel((s, b) => hardLight(b, s)), // overlay
  byChannel(Math.min), // darken
  byChannel(Math.max), // lighten
  byChannel((s, b) => (b === 0 ? 0 : Math.min(1, b / (1 - s)))), // colour dodge
  byChannel((s, b) => (b === 1 ? 1 : 1 - Math.min(1, (1 - b) / s))), // colour burn
  byChannel(hardLight),
  byChannel(softLight),
  byChannel((s, b) => Math.abs(s - b)), // difference
  byChannel((s, b) => s + b - 2 * s * b), // exclusion
  byChannel((s, b) => s * b), // multiply
  (s, b) => withLuminosity(withSaturation(s, saturationOf(b)), luminosityOf(b)), // hue
  (s, b) => withLuminosity(withSaturation(b, saturationOf(s)), luminosityOf(b)), // saturation
  (s, b) => withLuminosity(s, luminosityOf(b)), // colour
  (s, b) => withLuminosity(b, luminosityOf(s)), // luminosity
];

function weightsOf(mode: number): readonly [Weight, Weight] {
  // An unknown mode clears, as the specification says.
  return PORTER_DUFF[mode] ?? (mode < PORTER_DUFF.length + BLENDS.length ? [outside, outside] : [none, none]);
}

/** Whether a mode shows the source where there is no backdrop, and the backdrop where there is no source. */
export function showsAlone(mode: number): { source: boolean; backdrop: boolean } {
  const [source, backdrop] = weightsOf(mode);
  return { source: source(0) > 0, backdrop: backdrop(0) > 0 };
}

/** Replaces `backdrop` with its composite with `source`. Both are premultiplied RGBA bytes. */
export function composite(mode: number, source: PixelArray, backdrop: PixelArray): void {
  const [sourceWeight, backdropWeight] = weightsOf(mode);
  const blend = mode < PORTER_DUFF.length ? undefined : BLENDS.at(mode - PORTER_DUFF.length);
  for (let at = 0; at < source.length; at += 4) {
    const sourceAlpha = source[at + 3] / 255;
    const backdropAlpha = backdrop[at + 3] / 255;
    const overlap = 255 * sourceAlpha * backdropAlpha;
    const mixed = blend && overlap > 0 ? blend(straight(source, at), straight(backdrop, at)) : null;
    const ofSource = sourceWeight(backdropAlpha);
    const ofBackdrop = backdropWeight(sourceAlpha);
    for (let i = 0; i < 4; i++) {
      const both = mixed ? overlap * (i < 3 ? mixed[i] : 1) : 0;
      backdrop[at + i] = Math.min(ofSource * source[at + i] + ofBackdrop * backdrop[at + i] + both + 0.5, 255);
    }
  }
}

function straight(pixels: PixelArray, at: number): Rgb {
  const alpha = pixels[at + 3];
  return [Math.min(pixels[at] / alpha, 1), Math.min(pixels[at + 1] / alpha, 1), Math.min(pixels[at + 2] / alpha, 1)];
}

function byChannel(mix: (source: number, backdrop: number) => number): Blend {
  return (s, b) => [mix(s[0], b[0]), mix(s[1], b[1]), mix(s[2], b[2])];
}

function screen(s: number, b: number): number {
  return s + b - s * b;
}

function hardLight(s: number, b: number): number {
  return s <= 0.5 ? 2 * s * b : screen(2 * s - 1, b);
}

function softLight(s: number, b: number): number {
  if (s <= 0.5) return b - (1 - 2 * s) * b * (1 - b);
  return b + (2 * s - 1) * ((b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b)) - b);
}

function mapped([red, green, blue]: Rgb, change: (channel: number) => number): Rgb {
  return [change(red), change(green), change(blue)];
}

function luminosityOf([red, green, blue]: Rgb): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}

function saturationOf(color: Rgb): number {
  return Math.max(...color) - Math.min(...color);
}

function withSaturation(color: Rgb, saturation: number): Rgb {
  const [least, range] = [Math.min(...color), saturationOf(color)];
  return mapped(color, (channel) => (range > 0 ? ((channel - least) * saturation) / range : 0));
}

function withLuminosity(color: Rgb, luminosity: number): Rgb {
  const own = luminosityOf(color);
  const [below, above] = [own - Math.min(...color), Math.max(...color) - own];
  // A colour that would leave the range is moved towards the grey of the same luminosity.
  const kept = Math.min(
    below > luminosity ? luminosity / below : 1,
    above > 1 - luminosity ? (1 - luminosity) / above : 1,
  );
  return mapped(color, (channel) => luminosity + (channel - own) * kept);
}
