import { Color } from "../color/color.ts";
import type { Figure } from "../geometry/figure.ts";
import { Matrix } from "../geometry/matrix.ts";
import { type FillRule, Path } from "../geometry/path/path.ts";
import { Rect } from "../geometry/rect.ts";
import { Picture } from "../picture/picture.ts";
import { checkFigure } from "./options.ts";
import { Canvas } from "./software/canvas.ts";

/**
 * Rasterizes a figure to a mask: an `"alpha"` picture that says how much of each pixel the figure covers. Its bounds
 * are the whole pixels around the figure.
 */
export function coverage(
  figure: Figure,
  { rule, matrix = Matrix.identity }: { rule?: FillRule; matrix?: Matrix } = {},
): Picture {
  checkFigure(figure);
  const path = new Path().add(figure).transformed(matrix);
  const { bounds } = path;
  if (!bounds || !Number.isFinite(bounds.right + bounds.bottom)) return new Picture(0, 0, { format: "alpha" });
  const area = Rect.fromCorners(bounds.min.floored(), bounds.max.mapped(Math.ceil));
  const canvas = new Canvas(area.width, area.height);
  canvas.translate(-area.x, -area.y);
  canvas.fill(path, Color.white, { rule });
  const picture = new Picture(area, { format: "alpha" });
  const [from, to] = [canvas.pixels, picture.pixels];
  for (let i = 0; i < to.length; i++) to[i] = from[4 * i + 3];
  return picture;
}
