import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";

/** The size at which an SVG file is drawn. The default is the file's own size, at 96 pixels an inch. */
export interface SvgOptions {
  /** The picture's width in pixels. Without a `height`, the drawing keeps its aspect ratio. */
  width?: number;
  /** The picture's height in pixels. With a `width` too, the drawing is stretched to fill both. */
  height?: number;
  /** Multiplies the size, whether that is the file's own or the one that `width` and `height` give. The default is 1. */
  scale?: number;
  /** Multiplies the limits on the file's length, its elements, and the work and memory of drawing it. The default is 1. */
  limitFactor?: number;
}

/** What the reader of SVG takes from the options of `decodePicture`. */
export interface SvgRequest {
  readonly svg?: SvgOptions;
  readonly name?: string;
  readonly maxPixels?: number;
  readonly load?: (path: string) => Promise<Uint8Array>;
}

/** Throws a `HolmError` if an option is unknown, or is not a number above 0. */
export function checkSvgOptions(options: SvgOptions): void {
  checkOptionNames("SVG option", options, ["width", "height", "scale", "limitFactor"]);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || (Number.isFinite(value) && value > 0)) continue;
    throw new HolmError("bad-option", `An SVG cannot have a ${name} of ${describe(value)}. Give a number above 0.`);
  }
}
