import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import { clamp } from "../math/scalar.ts";
import { Color, type ColorLike, straightChannels } from "./color.ts";

/**
 * A way to store a colour as integer samples, one for each channel in the model's name. `rgba` is premultiplied by
 * alpha, and the models that start with `n` are not. A sample has 8 bits, or 16 if the name ends in a number. YCbCr is
 * full-range, as in JPEG.
 */
export type ColorModel =
  "rgba" | "rgba64" | "nrgba" | "nrgba64" | "gray" | "gray16" | "alpha" | "alpha16" | "cmyk" | "ycbcr" | "nycbcra";

type Samples = { [index: number]: number };

/** Describes a model's samples, and converts them to and from premultiplied 16-bit RGBA without allocating. */
interface Model {
  channels: number;
  bits: 8 | 16;
  hasAlpha: boolean;
  /** True if the last sample is alpha and the other samples are not multiplied by alpha. */
  straight?: true;
  read(samples: ArrayLike<number>, at: number, out: Uint16Array, to: number): void;
  write(rgba64: Uint16Array, at: number, samples: Samples, to: number): void;
}

const MAX_16_BIT = 65535;
// Multiplying by this scales a byte to 16 bits: 255 × 257 = 65,535.
const BYTE_TO_16_BIT = 257;

// The luma weights of ITU-R BT.601, followed by the ranges of its two colour differences.
const RED = 0.299;
const GREEN = 0.587;
const BLUE = 0.114;
const CB_SPAN = 1.772;
const CR_SPAN = 1.402;

/** Every colour model. A model without alpha stores a colour as that colour looks over black. */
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

/**
 * Converts a colour to the samples of a colour model, clamped and rounded. A model without alpha stores the colour as
 * it looks over black.
 */
export function toModel(color: ColorLike, model: ColorModel): number[] {
  const { bits, straight, write } = modelNamed(model);
  const given = Color.from(color);
  // Premultiplying to 16 bits would lose precision in a nearly transparent colour. So a straight model converts the
  // opaque colour, and alpha is filled in afterwards.
  const [r, g, b, alpha] = straightChannels(given);
  const rgba64 = new Uint16Array(4);
  writeRgba64(straight ? new Color(r, g, b, 1) : given, rgba64, 0);
  const samples: number[] = [];
  write(rgba64, 0, samples, 0);
  if (straight) samples[3] = rounded(alpha * largestSample(bits));
  return samples;
}

/**
 * Converts the samples of a colour model to a colour. The models `alpha` and `alpha16` give white with that alpha.
 * @throws HolmError if there are too many or too few samples, or one is not an integer in the model's range.
 */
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
  const [r, g, b, a] = Array.from(rgba64, (channel) => channel / MAX_16_BIT);
  return straight ? Color.rgb(r, g, b, given[3] / largest) : new Color(r, g, b, a);
}

/** Stores a colour, clamped as it is drawn, as four premultiplied 16-bit channels. */
export function writeRgba64(color: Color, out: Uint16Array, to: number): void {
  const [r, g, b, alpha] = straightChannels(color);
  storeScaled(out, to, r, g, b, 1, alpha * MAX_16_BIT);
}

function modelNamed(name: ColorModel): Model {
  if (!Object.hasOwn(MODELS, name)) throw unknownName("color model", name, Object.keys(MODELS));
  return MODELS[name];
}

function premultipliedModel(bits: 8 | 16): Model {
  const step = MAX_16_BIT / largestSample(bits);
  return {
    channels: 4,
    bits,
    hasAlpha: true,
    read: (from, at, out, to) => storeScaled(out, to, from[at], from[at + 1], from[at + 2], from[at + 3], step),
    write: (from, at, out, to) => storeScaled(out, to, from[at], from[at + 1], from[at + 2], from[at + 3], 1 / step),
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
      storeScaled(
        out,
        to,
        from[at],
        from[at + 1],
        from[at + 2],
        largest,
        from[at + 3] * (MAX_16_BIT / (largest * largest)),
      );
    },
    write(from, at, out, to): void {
      const a = from[at + 3];
      const scale = a === 0 ? 0 : largest / a;
      for (let i = 0; i < 3; i++) out[to + i] = rounded(Math.min(from[at + i], a) * scale);
      out[to + 3] = rounded(a * (largest / MAX_16_BIT));
    },
  };
}

function grayModel(bits: 8 | 16): Model {
  const step = MAX_16_BIT / largestSample(bits);
  return {
    channels: 1,
    bits,
    hasAlpha: false,
    read: (from, at, out, to) => storeScaled(out, to, from[at], from[at], from[at], MAX_16_BIT / step, step),
    write(from, at, out, to): void {
      out[to] = rounded(luma(from, at) / step);
    },
  };
}

function alphaModel(bits: 8 | 16): Model {
  const step = MAX_16_BIT / largestSample(bits);
  return {
    channels: 1,
    bits,
    hasAlpha: true,
    read: (from, at, out, to) => storeScaled(out, to, step, step, step, step, from[at]),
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
      const scale = hasAlpha ? (from[at + 3] * BYTE_TO_16_BIT) / 255 : BYTE_TO_16_BIT;
      storeScaled(out, to, clamp(y + red, 0, 255), clamp(y + green, 0, 255), clamp(y + blue, 0, 255), 255, scale);
    },
    write(from, at, out, to): void {
      const a = hasAlpha ? from[at + 3] : MAX_16_BIT;
      const scale = a === 0 ? 0 : 255 / a;
      const y = luma(from, at);
      out[to] = Math.min(rounded(y * scale), 255);
      out[to + 1] = clamp(rounded(128 + ((from[at + 2] - y) * scale) / CB_SPAN), 0, 255);
      out[to + 2] = clamp(rounded(128 + ((from[at] - y) * scale) / CR_SPAN), 0, 255);
      if (hasAlpha) out[to + 3] = rounded(a / BYTE_TO_16_BIT);
    },
  };
}

function readCmyk(from: ArrayLike<number>, at: number, out: Uint16Array, to: number): void {
  const white = ((255 - from[at + 3]) * BYTE_TO_16_BIT) / 255;
  for (let i = 0; i < 3; i++) out[to + i] = rounded((255 - from[at + i]) * white);
  out[to + 3] = MAX_16_BIT;
}

function writeCmyk(from: Uint16Array, at: number, out: Samples, to: number): void {
  const white = Math.max(from[at], from[at + 1], from[at + 2]);
  const scale = white === 0 ? 0 : 255 / white;
  for (let i = 0; i < 3; i++) out[to + i] = rounded((white - from[at + i]) * scale);
  out[to + 3] = rounded((MAX_16_BIT - white) / BYTE_TO_16_BIT);
}

function luma(rgba64: Uint16Array, at: number): number {
  return rgba64[at] * RED + rgba64[at + 1] * GREEN + rgba64[at + 2] * BLUE;
}

/** Stores four channels, each scaled and rounded. */
function storeScaled(out: Samples, to: number, r: number, g: number, b: number, a: number, scale: number): void {
  out[to] = rounded(r * scale);
  out[to + 1] = rounded(g * scale);
  out[to + 2] = rounded(b * scale);
  out[to + 3] = rounded(a * scale);
}

function largestSample(bits: number): number {
  return (1 << bits) - 1;
}

/** Rounds a value that is not negative, faster than `Math.round` does. */
function rounded(value: number): number {
  return (value + 0.5) | 0;
}
