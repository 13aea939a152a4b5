// The outlines of colour glyphs, for `textPath` and for the borders and shadows of text.

import { Path } from "../../geometry/path/path.ts";
import { coordinateCount, MOVE } from "../../geometry/path/verbs.ts";
import type { Picture } from "../../picture/picture.ts";
import { showsAlone } from "./composite.ts";
import type { PaintTree } from "./paint-tree.ts";

/** Returns the shapes of a COLR glyph, which may overlap, as one path for the nonzero rule. */
export function silhouetteOfPaints(tree: PaintTree): Path {
  const path = new Path();
  for (const shape of shapesOf(tree)) path.add(clockwise(shape));
  return path;
}

/** Returns the outermost shapes that a paint fills. */
function shapesOf(paint: PaintTree): Path[] {
  if (paint.kind === "layers") return paint.paints.flatMap(shapesOf);
  if (paint.kind === "clip") {
    const inner = paint.isBox ? shapesOf(paint.paint) : [];
    return inner.length > 0 ? inner : [paint.shape.transformed(paint.matrix)];
  }
  if (paint.kind !== "composite") return [];
  const [source, backdrop] = [shapesOf(paint.source), shapesOf(paint.backdrop)];
  const shows = showsAlone(paint.mode);
  if (!shows.source && !shows.backdrop) return source.length > 0 ? source : backdrop;
  return [...(shows.source ? source : []), ...(shows.backdrop ? backdrop : [])];
}

/** Makes all shapes run the same way round. Where a mirrored layer overlaps another, they would otherwise cancel. */
function clockwise(shape: Path): Path {
  const { data } = shape;
  // Each contour is a list of segments, and each segment a list of coordinates.
  const contours: number[][][] = [];
  let area = 0;
  for (let at = 0; at < data.length; at += 1 + coordinateCount(data[at])) {
    if (data[at] === MOVE) contours.push([]);
    const points = [...data.subarray(at + 1, at + 1 + coordinateCount(data[at]))];
    if (points.length > 0) contours[contours.length - 1].push(points);
  }
  for (const contour of contours) {
    const all = contour.flat();
    for (let i = 0; i < all.length; i += 2)
      area += all[i] * all[(i + 3) % all.length] - all[(i + 2) % all.length] * all[i + 1];
  }
  if (area >= 0) return shape;
  const reversed = new Path();
  for (const contour of contours) {
    const [startX, startY] = contour[contour.length - 1].slice(-2);
    reversed.moveTo(startX, startY);
    for (let i = contour.length - 1; i > 0; i--) {
      const [x, y] = contour[i - 1].slice(-2);
      const points = contour[i];
      if (points.length === 2) reversed.lineTo(x, y);
      else if (points.length === 4) reversed.quadraticTo(points[0], points[1], x, y);
      else reversed.cubicTo(points[2], points[3], points[0], points[1], x, y);
    }
    reversed.close();
  }
  return reversed;
}

/** The steps to the right, down, left and up. */
const [STEP_X, STEP_Y] = [
  [1, 0, -1, 0],
  [0, 1, 0, -1],
];

/** Returns the edges of the pixels that are at least half opaque, joined into contours through their midpoints. */
export function silhouetteOfPicture(picture: Picture): Path {
  const { width, height } = picture;
  const bytes = picture.toRgba();
  const isInk = (x: number, y: number): boolean =>
    x >= 0 && x < width && y >= 0 && y < height && bytes[4 * (y * width + x) + 3] >= 128;
  const path = new Path();
  const hasTracedTop = new Uint8Array(width * height);
  for (let start = 0; start < width * height; start++) {
    let [x, y, heading] = [start % width, Math.floor(start / width), 0];
    if (hasTracedTop[start] || !isInk(x, y) || isInk(x, y - 1)) continue;
    path.moveTo(x + 0.5, y);
    // The walk follows the side of the pixel (x, y) that is on its left hand, and so keeps the ink on its right.
    do {
      if (heading === 0) hasTracedTop[y * width + x] = 1;
      const [aheadX, aheadY] = [STEP_X[heading], STEP_Y[heading]];
      const [leftX, leftY] = [aheadY, -aheadX];
      const [middleX, middleY] = [x + (1 + leftX) / 2, y + (1 + leftY) / 2];
      const before = heading;
      if (!isInk(x + aheadX, y + aheadY)) heading = (heading + 1) % 4;
      else if (!isInk(x + aheadX + leftX, y + aheadY + leftY)) [x, y] = [x + aheadX, y + aheadY];
      else [x, y, heading] = [x + aheadX + leftX, y + aheadY + leftY, (heading + 3) % 4];
      if (heading !== before)
        path.lineTo(middleX, middleY).lineTo(x + (1 + STEP_Y[heading]) / 2, y + (1 - STEP_X[heading]) / 2);
    } while (heading !== 0 || y * width + x !== start);
    path.close();
  }
  return path;
}
