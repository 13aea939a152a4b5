// The standard's steps for `drawImage`.

import { Color } from "../../color/color.ts";
import { Pattern } from "../../draw/paint/pattern.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { hypot } from "../../math/scalar.ts";
import type { Picture } from "../../picture/picture.ts";
import type { DrawingState } from "../drawing-state.ts";
import { filled, filterOf, type Shape } from "./shape.ts";

/** A part of a picture, counted from its corner, drawn in a rectangle. Returns `null` if either is empty. */
export function imageShape(picture: Picture, source: Rect, destination: Rect, state: DrawingState): Shape | null {
  const { bounds } = picture;
  // A negative size extends a rectangle the other way, and does not mirror the image.
  const [from, to] = [source.normalized().moved(bounds.min), destination.normalized()];
  const part = from.intersect(bounds);
  if (!part || part.isEmpty || to.isEmpty) return null;
  const [scaleX, scaleY] = [to.width / from.width, to.height / from.height];
  const placed = ({ x, y, width, height }: Rect): Rect =>
    new Rect(to.x + (x - from.x) * scaleX, to.y + (y - from.y) * scaleY, width * scaleX, height * scaleY);
  const area = placed(part);
  const { matrix } = state;
  if (state.operation === "clear") return filled(area, matrix, Color.black);

  const [left, top] = [Math.floor(part.x), Math.floor(part.y)];
  const frame = new Rect(left, top, Math.ceil(part.right) - left, Math.ceil(part.bottom) - top);
  const filter = filterOf(state);
  if (!frame.equals(part, 0)) {
    // A frame is whole pixels, so a part that cuts through pixels is filled with them as a pattern.
    const { x, y } = placed(frame);
    const pattern = new Pattern(picture, {
      frame,
      spread: "pad",
      matrix: new Matrix(scaleX, 0, 0, scaleY, x, y),
      filter,
    });
    return filled(area, matrix, pattern);
  }
  const { x, y, width, height } = area;
  const antialias = needsSmoothEdges(area, matrix);
  return {
    matrix,
    extent: () => ({ figure: area, reach: 0 }),
    draw: (target, opacity, blend) =>
      target.drawPicture(picture, x, y, { frame, width, height, filter, antialias, opacity, blend }),
  };
}

/** As in Chromium, an upright image has hard edges, so that tiles meet without seams, unless it is under a pixel. */
function needsSmoothEdges({ width, height }: Rect, { a, b, c, d }: Matrix): boolean {
  const isUpright = (b === 0 && c === 0) || (a === 0 && d === 0);
  return !isUpright || width * hypot(a, b) < 1 || height * hypot(c, d) < 1;
}
