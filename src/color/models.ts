import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import { clamp } from "../math/scalar.ts";
import { Color, type ColorLike, straightChannels } from "./color.ts";

/**
 * A way to hold a colour as whole numbers, one for each channel in the name. `rgba` is premultiplied and the models
 * that start with `n` are not. Samples have 8 bits, or 16 where the name has a number. YCbCr is full-range, as in JPEG.
 */
export type ColorModel =
  "rgba" | "rgba64" | "nrgba" | "nrgba64" | "gray" | "gray16" | "alpha" | "alpha16" | "cmyk" | "ycbcr" | "nycbcra";

type Samples = { [index: number]: number };

/** A model's samples and its arithmetic, to and from premultiplied 16-bit RGBA. Neither direction allocates. */
interface Model {
  channels: number;
  bits: 8 | 16;
  hasAlpha: boolean;
  /** Set where the last sample is an alpha that the others are not multiplied by. */
  straight?: true;
  read(samples: ArrayLike<number>, at: number, out: Uint16Array, to: number): void;
  write(rgba64: Uint16Array, at: number, samples: Samples, to: number): void;
}

const FULL = 65535;
// 255 times this is FULL.
const BYTE = 257;

// The shares of each primary in brightness, from ITU-R BT.601, and the spans of the two colour differences.
const RED = 0.299;
const GREEN = 0.587;
const BLUE = 0.114;
const CB_SPAN = 1.772;
const CR_SPAN = 1.402;

/** Every colour model. One without alpha takes a colour as it looks over black. */
export const MODELS: Record<ColorModel, Model> = {
  rgba: /* @__PURE__ */ premultipliedModel(8),
  rgba64: /* @__PURE__ */ premultipliedModel(16),
  nrgba: /* @__PURE__ */ straightModel(8),
  nrgba64: /* @__PURE__ */ straightModel(16),
  gray: /* @__PURE__ */ grayModel(8),
  gray16: /* @__PURE__ */ grayModel(16),
  alpha: /* @__PURE__ */ alphaModel(8),
  alpha16: /* @__PURE__ */ alphaModel(16),
  cmyk: { channels: 4, bits: 8, hasAlpha: false, read: readCmyk, write: writeCmyk },
  ycbcr: /* @__PURE__ */ ycbcrModel(false),
  nycbcra: /* @__PURE__ */ ycbcrModel(true),
};

/** A colour's samples in a model, clamped and rounded. A model without alpha takes the colour as it looks over black. */
export function toModel(color: ColorLike, model: ColorModel): number[] {
  const { bits, straight, write } = modelNamed(model);
  const given = Color.from(color);
  // Premultiplying to 16 bits would blur a faint colour, so a straight model is given it opaque, and its alpha after.
  const [r, g, b, alpha] = straightChannels(given);
  const rgba64 = new Uint16Array(4);
  writeRgba64(straight ? new Color(r, g, b, 1) : given, rgba64, 0);
  const samples: number[] = [];
  write(rgba64, 0, samples, 0);
  if (straight) samples[3] = rounded(alpha * largestSample(bits));
  return samples;
}

/** The colour that a model's samples stand for. Those of `alpha` and `alpha16` stand for white. */
export function fromModel(model: ColorModel, samples: ArrayLike<number>): Color {
  const { channels, bits, straight, read } = modelNamed(model);
  const largest = largestSample(bits);
  const given = Array.from(samples ?? []);
  if (given.length !== channels || !given.every((each) => Number.isInteger(each) && each >= 0 && each <= largest)) {
    const wanted = `an array of ${channels}, each a whole number from 0 to ${largest}`;
    throw new HolmError("bad-samples", `[${given.join(", ")}] are not "${model}" samples. Give ${wanted}.`);
  }
  const rgba64 = new Uint16Array(4);
  read(straight ? given.with(3, largest) : given, 0, rgba64, 0);
  const [r, g, b, a] = Array.from(rgba64, (channel) => channel / FULL);
  return straight ? Color.rgb(r, g, b, given[3] / largest) : new Color(r, g, b, a);
}

/** Stores a colour, clamped as it is drawn, as four premultiplied 16-bit channels. */
export function writeRgba64(color: Color, out: Uint16Array, to: number): void {
  const [r, g, b, alpha] = straightChannels(color);
  put(out, to, r, g, b, 1, alpha * FULL);
}

function modelNamed(name: ColorModel): Model {
  if (!Object.hasOwn(MODELS, name)) throw unknownName("color model", name, Object.keys(MODELS));
  return MODELS[name];
}

function premultipliedModel(bits: 8 | 16): Model {
  const step = FULL / largestSample(bits);
  return {
    channels: 4,
    bits,
    hasAlpha: true,
    read: (from, at, out, to) => put(out, to, from[at], from[at + 1], from[at + 2], from[at + 3], step),
    write: (from, at, out, to) => put(out, to, from[at], from[at + 1], from[at + 2], from[at + 3], 1 / step),
  };
}

function straightModel(bits: 8 | 16): Model {
  const largest = largestSample(bits);
  return {
    channels: 4,
    bits,
    hasAlpha: true,
    straight: true,
    read(from, at, out, to): void {
      put(out, to, from[at], from[at + 1], from[at + 2], largest, from[at + 3] * (FULL / (largest * largest)));
    },
    write(from, at, out, to): void {
      const a = from[at + 3];
      const scale = a === 0 ? 0 : largest / a;
      for (let i = 0; i < 3; i++) out[to + i] = rounded(Math.min(from[at + i], a) * scale);
      out[to + 3] = rounded(a * (largest / FULL));
    },
  };
}

function grayModel(bits: 8 | 16): Model {
  const step = FULL / largestSample(bits);
  return {
    channels: 1,
    bits,
    hasAlpha: false,
    read: (from, at, out, to) => put(out, to, from[at], from[at], from[at], FULL / step, step),
    write(from, at, out, to): void {
      out[to] = rounded(luma(from, at) / step);
    },
  };
}

function alphaModel(bits: 8 | 16): Model {
  const step = FULL / largestSample(bits);
  return {
    channels: 1,
    bits,
    hasAlpha: true,
    read: (from, at, out, to) => put(out, to, step, step, step, step, from[at]),
    write(from, at, out, to): void {
      out[to] = rounded(from[at + 3] / step);
    },
  };
}

function ycbcrModel(hasAlpha: boolean): Model {
  return {
    channels: hasAlpha ? 4 : 3,
    bits: 8,
    hasAlpha,
    straight: hasAlpha || undefined,
    read(from, at, out, to): void {
      const y = from[at];
      const blue = (from[at + 1] - 128) * CB_SPAN;
      const red = (from[at + 2] - 128) * CR_SPAN;
      const green = -(red * RED + blue * BLUE) / GREEN;
      const scale = hasAlpha ? (from[at + 3] * BYTE) / 255 : BYTE;
      put(out, to, clamp(y + red, 0, 255), clamp(y + green, 0, 255), clamp(y + blue, 0, 255), 255, scale);
    },
    write(from, at, out, to): void {
      const a = hasAlpha ? from[at + 3] : FULL;
      const scale = a === 0 ? 0 : 255 / a;
      const y = luma(from, at);
      out[to] = Math.min(rounded(y * scale), 255);
      out[to + 1] = clamp(rounded(128 + ((from[at + 2] - y) * scale) / CB_SPAN), 0, 255);
      out[to + 2] = clamp(rounded(128 + ((from[at] - y) * scale) / CR_SPAN), 0, 255);
      if (hasAlpha) out[to + 3] = rounded(a / BYTE);
    },
  };
}

function readCmyk(from: ArrayLike<number>, at: number, out: Uint16Array, to: number): void {
  const white = ((255 - from[at + 3]) * BYTE) / 255;
  for (let i = 0; i < 3; i++) out[to + i] = rounded((255 - from[at + i]) * white);
  out[to + 3] = FULL;
}

function writeCmyk(from: Uint16Array, at: number, out: Samples, to: number): void {
  const white = Math.max(from[at], from[at + 1], from[at + 2]);
  const scale = white === 0 ? 0 : 255 / white;
  for (let i = 0; i < 3; i++) out[to + i] = rounded((white - from[at + i]) * scale);
  out[to + 3] = rounded((FULL - white) / BYTE);
}

function luma(rgba64: Uint16Array, at: number): number {
  return rgba64[at] * RED + rgba64[at + 1] * GREEN + rgba64[at + 2] * BLUE;
}

/** Stores four channels, each scaled and rounded. */
function put(out: Samples, to: number, r: number, g: number, b: number, a: number, scale: number): void {
  out[to] = rounded(r * scale);
  out[to + 1] = rounded(g * scale);
  out[to + 2] = rounded(b * scale);
  out[to + 3] = rounded(a * scale);
}

function largestSample(bits: number): number {
  return (1 << bits) - 1;
}

/** Quicker than `Math.round`, for a value that is not negative. */
function rounded(value: number): number {
  return (value + 0.5) | 0;
}
