// Traces the outline of a colour glyph from its picture, for `textPath` and for the outlines and shadows of text.

import { Path } from "../../geometry/path/path.ts";
import { simplifyRing } from "../../geometry/region/simplify.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Rendering } from "./artwork.ts";

/** The steps to the right, down, left and up. */
const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];
/** How far, in pixels, a contour may stray so as to have fewer points. */
const TOLERANCE = 0.1;
/** Only a picture of noise has a longer outline than this many sides of pixels. */
const MAX_LENGTH = 20_000;

/**
 * Returns the contours along which a glyph is half as opaque as at its most opaque, in font units. `scale` is the one
 * at which it was rendered. Throws if they are too long.
 */
export function silhouetteOf({ picture, area }: Rendering, scale: number): Path {
  const { width, height } = picture;
  const alphas = Uint8Array.from(picture.converted("alpha").pixels);
  const level = alphas.reduce((most, alpha) => Math.max(most, alpha), 0) / 2;
  const alphaAt = (x: number, y: number): number =>
    x >= 0 && x < width && y >= 0 && y < height ? alphas[y * width + x] : 0;
  const isInk = (x: number, y: number): boolean => alphaAt(x, y) > level;
  const pixel = new Vec(area.width / width, area.height / height);
  const path = new Path();
  const hasTracedTop = new Uint8Array(width * height);
  for (let start = 0, length = 0; start < width * height; start++) {
    let [x, y, heading] = [start % width, Math.floor(start / width), 0];
    if (hasTracedTop[start] || !isInk(x, y) || isInk(x, y - 1)) continue;
    const points: Vec[] = [];
    // The walk follows the side of the pixel (x, y) that is on its left hand, and so keeps the ink on its right.
    do {
      if (++length > MAX_LENGTH) throw new RangeError("A glyph's outline is too long.");
      if (heading === 0) hasTracedTop[y * width + x] = 1;
      const [aheadX, aheadY] = [STEP_X[heading], STEP_Y[heading]];
      const [leftX, leftY] = [aheadY, -aheadX];
      const reach = (alphaAt(x, y) - level) / (alphaAt(x, y) - alphaAt(x + leftX, y + leftY));
      points.push(new Vec(x + 0.5 + reach * leftX, y + 0.5 + reach * leftY));
      if (!isInk(x + aheadX, y + aheadY)) heading = (heading + 1) % 4;
      else if (!isInk(x + aheadX + leftX, y + aheadY + leftY)) [x, y] = [x + aheadX, y + aheadY];
      else [x, y, heading] = [x + aheadX + leftX, y + aheadY + leftY, (heading + 3) % 4];
    } while (heading !== 0 || y * width + x !== start);
    const ring = simplifyRing(points, TOLERANCE);
    path.polyline(ring.map((point) => area.min.add(point.scaled(pixel)).scaled(1 / scale))).close();
  }
  return path;
}
