import { MODELS } from "../color/models.ts";
import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";
import type { Rect } from "../geometry/rect.ts";
import { isPlanar, modelOf, type PixelFormat, type Subsampling } from "./pixel-format.ts";
import type { PixelArray } from "./pixel-store.ts";

/** The layout of one plane of a picture's samples within `Picture.pixels`. */
export interface Plane {
  /** The index of the top-left pixel's first sample. */
  readonly start: number;
  /** The number of samples from the start of one row to the start of the next. */
  readonly stride: number;
  /** The number of samples from `start` to the end of the plane's last pixel. */
  readonly length: number;
  /** @internal The number of samples that a pixel has in this plane. */
  readonly channels: number;
  /** @internal The number of samples from one pixel to the next, or 0 in a uniform picture, whose pixels share them. */
  readonly step: number;
  /** @internal A sample covers `1 << shiftX` columns, on a grid through (0, 0). */
  readonly shiftX: number;
  /** @internal A sample covers `1 << shiftY` rows. */
  readonly shiftY: number;
}

const CHROMA_SHIFTS = { 444: [0, 0], 422: [1, 0], 420: [1, 1], 440: [0, 1], 411: [2, 0], 410: [2, 1] };

/** Lays out the planes of a new picture one after another, without padding. */
export function layOutPlanes(bounds: Rect, format: PixelFormat, subsampling: Subsampling): Plane[] {
  if (!Object.hasOwn(CHROMA_SHIFTS, subsampling)) {
    throw unknownName("subsampling", subsampling, Object.keys(CHROMA_SHIFTS));
  }
  const model = modelOf(format);
  const samples = model ? MODELS[model].channels : 1;
  const [count, channels] = isPlanar(format) ? [samples, 1] : [1, samples];
  const step = format === "uniform" ? 0 : channels;
  let start = 0;
  return Array.from({ length: count }, (_, index) => {
    const [shiftX, shiftY] = CHROMA_SHIFTS[index === 1 || index === 2 ? subsampling : 444];
    const stride = samplesAcross(bounds.left, bounds.right, shiftX) * step;
    const plane = planeCovering(bounds, { start, stride, length: 0, channels, step, shiftX, shiftY });
    start += plane.length;
    return plane;
  });
}

/** Returns a copy of `plane` with the length that is needed to cover `bounds`. */
export function planeCovering(bounds: Rect, plane: Plane): Plane {
  const columns = samplesAcross(bounds.left, bounds.right, plane.shiftX);
  const rows = samplesAcross(bounds.top, bounds.bottom, plane.shiftY);
  const length = columns && rows && (rows - 1) * plane.stride + (columns - 1) * plane.step + plane.channels;
  return { ...plane, length };
}

/** Allocates the samples of a new picture. They are all 0, except for chroma, which starts at the neutral value 128. */
export function allocateSamples(planes: readonly Plane[], bits: 8 | 16 | 32): PixelArray {
  const length = planes.reduce((sum, plane) => sum + plane.length, 0);
  try {
    const samples = new (bits === 8 ? Uint8Array : bits === 16 ? Uint16Array : Uint32Array)(length);
    return planes.length > 1 ? samples.fill(128, planes[1].start, planes[2].start + planes[2].length) : samples;
  } catch (cause) {
    const message = `There is no memory for a picture of ${(length * bits) / 8} bytes. Make it smaller.`;
    throw new HolmError("too-large", message, { cause });
  }
}

function samplesAcross(from: number, to: number, shift: number): number {
  return to > from ? ((to - 1) >> shift) - (from >> shift) + 1 : 0;
}
