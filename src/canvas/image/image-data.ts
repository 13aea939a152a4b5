// biome-ignore-all lint/complexity/noArguments: a missing argument throws, and an undefined one does not

import { HolmError } from "../../error/holm-error.ts";
import type { RgbaImage } from "../../picture/picture.ts";
import { MAX_PIXELS } from "../../picture/size-limit.ts";
import { checkCount, domError } from "../webidl.ts";
import { type ColorSettings, checkColorSettings } from "./color-settings.ts";

/** Pixels to read and change one by one, for `getImageData` and `putImageData`. */
export class ImageData {
  /** @internal */
  static readonly isOpaque = true;
  /** The width in pixels. */
  declare readonly width: number;
  /** The height in pixels. */
  declare readonly height: number;
  /** Red, green, blue and alpha for each pixel, not premultiplied, row by row from the top. */
  declare readonly data: Uint8ClampedArray<ArrayBuffer>;

  /**
   * Makes transparent pixels.
   * @throws IndexSizeError if a side is 0, and HolmError for more than 2^28 pixels.
   */
  constructor(width: number, height: number, settings?: ColorSettings);
  /**
   * Wraps bytes, without copying them.
   * @throws InvalidStateError unless they are whole pixels, and IndexSizeError unless they fill the size.
   */
  constructor(data: Uint8ClampedArray, width: number, height?: number, settings?: ColorSettings);
  constructor(
    first: number | Uint8ClampedArray,
    second: number,
    third?: number | ColorSettings,
    fourth?: ColorSettings,
  ) {
    checkCount("new ImageData", arguments.length, 2);
    // The casts follow the overload that the first argument chooses.
    const image = isClampedBytes(first)
      ? wrapped(first, second >>> 0, third === undefined ? undefined : (third as number) >>> 0, fourth)
      : blank(first >>> 0, second >>> 0, third as ColorSettings);
    for (const [name, value] of Object.entries(image)) Object.defineProperty(this, name, { value, enumerable: true });
  }

  /** Always `"srgb"`. */
  get colorSpace(): "srgb" {
    return "srgb";
  }

  /** Always `"rgba-unorm8"`: a byte for each channel. */
  get pixelFormat(): "rgba-unorm8" {
    return "rgba-unorm8";
  }
}

/** Whether a value has the shape of an `ImageData`, as a browser's own has. */
export function isImageData(value: unknown): value is RgbaImage {
  const { data, width, height } = Object(value);
  return isClampedBytes(data) && Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0;
}

/** `instanceof` would miss an array from another realm, such as a test runner's sandbox. */
function isClampedBytes(value: unknown): value is Uint8ClampedArray {
  return ArrayBuffer.isView(value) && Reflect.get(value, Symbol.toStringTag) === "Uint8ClampedArray";
}

function blank(width: number, height: number, settings: ColorSettings | undefined): RgbaImage {
  checkColorSettings(settings);
  const size = `${width} × ${height} pixels`;
  if (width === 0 || height === 0) throw domError("IndexSizeError", `Image data cannot be ${size}.`);
  if (width * height > MAX_PIXELS) {
    throw new HolmError("too-large", `Image data of ${size} is past the limit of ${MAX_PIXELS}. Take it in parts.`);
  }
  return { width, height, data: new Uint8ClampedArray(4 * width * height) };
}

function wrapped(data: Uint8ClampedArray, width: number, height?: number, settings?: ColorSettings): RgbaImage {
  checkColorSettings(settings);
  const { length } = data;
  if (length === 0 || length % 4 !== 0) throw domError("InvalidStateError", `${length} bytes are not whole pixels.`);
  const rows = length / 4 / width;
  if (!Number.isInteger(rows) || (height ?? rows) !== rows) {
    throw domError("IndexSizeError", `${length} bytes do not make ${height ?? "whole"} rows of ${width} pixels.`);
  }
  return { width, height: rows, data };
}
