// The "mipmap" filter, for both back ends. It swaps a picture for a smaller copy, which is then drawn with the linear
// filter. Each frame has levels of its own, so nothing bleeds in from its neighbours in an atlas.

import { BLEND_METHODS } from "../color/blend.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { Xy } from "../geometry/mutable-vec.ts";
import type { Rect } from "../geometry/rect.ts";
import { Picture } from "../picture/picture.ts";
import { checkFrame } from "./options.ts";
import { device } from "./software/device.ts";
import { Surface } from "./software/surface.ts";
import type { DrawPictureOptions, Target } from "./target.ts";

/** The part of a matrix that scales, turns and skews. */
export type LinearMap = Pick<Matrix, "a" | "b" | "c" | "d">;

interface Level {
  readonly picture: Picture;
  readonly surface: Surface;
  /** The revision of the original that the level shows. */
  revision: number;
}

/** A picture's levels are all dropped once they have this many pixels more than twice its own. */
const SPARE_PIXELS = 1 << 20;
/** What a level counts as beside its pixels, so that the number of tiny ones is bounded too. */
const LEVEL_OVERHEAD = 256;

const caches = /* @__PURE__ */ new WeakMap<Picture, { levels: Map<string, Level>; pixels: number }>();

/**
 * Returns the level to draw in place of a frame, given the map from the frame's pixels to the target's, or `null` if the
 * frame itself will do. It may start a call on the device, so it must come before the caller starts its own.
 */
export function mipmapLevel(picture: Picture, frame: Rect, { a, b, c, d }: LinearMap): Picture | null {
  const area = Math.abs(a * d - b * c);
  const width = levelSide(frame.width, area / Math.sqrt(c * c + d * d));
  const height = levelSide(frame.height, area / Math.sqrt(a * a + b * b));
  if (!(width * height < frame.width * frame.height) || picture.format === "uniform") return null;
  let cache = caches.get(picture);
  if (!cache || cache.pixels > 2 * picture.width * picture.height + SPARE_PIXELS) {
    cache = { levels: new Map(), pixels: 0 };
    caches.set(picture, cache);
  }
  const key = `${frame.x} ${frame.y} ${frame.width} ${frame.height} ${width} ${height}`;
  let level = cache.levels.get(key);
  if (!level) {
    const surface = new Surface(4 * width * height);
    level = { picture: new Picture(width, height, { store: surface, maxPixels: Infinity }), surface, revision: -1 };
    cache.levels.set(key, level);
    cache.pixels += width * height + LEVEL_OVERHEAD;
  }
  if (level.revision !== picture.revision) {
    const { surface } = level;
    const running = device();
    const clip = { left: 0, top: 0, right: width, bottom: height, mask: null };
    running.begin({ surface, left: 0, top: 0, width }, clip, BLEND_METHODS.copy);
    const source = running.source(picture, frame);
    const to = surface.address(running.heap);
    running.kernel.shrink(source, running.sourceStride, frame.width, frame.height, to, width, height);
    level.revision = picture.revision;
  }
  return level.picture;
}

/**
 * The side of the smallest level that is not magnified at this scale. Levels are √2 apart, and not 2 as usual, which
 * keeps the step from one to the next too small to need blending.
 */
function levelSide(side: number, scale: number): number {
  let share = 1;
  while (share * Math.SQRT1_2 >= scale && share * side > 1) share *= Math.SQRT1_2;
  return Math.round(share * side);
}

/** Does a target's `drawPicture` with the filter `"mipmap"`. `matrix` is the target's. */
export function drawMipmapped(
  target: Target,
  matrix: LinearMap,
  picture: Picture,
  { x, y }: Xy,
  options: DrawPictureOptions,
): void {
  const frame = checkFrame(picture, options.frame);
  const { width = frame.width, height = frame.height } = options;
  const [alongX, alongY] = [width / frame.width, height / frame.height];
  const map = { a: matrix.a * alongX, b: matrix.b * alongX, c: matrix.c * alongY, d: matrix.d * alongY };
  const level = mipmapLevel(picture, frame, map);
  target.drawPicture(level ?? picture, x, y, {
    ...options,
    ...(level && { frame: null, width, height }),
    filter: "linear",
  });
}
