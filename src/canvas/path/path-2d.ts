import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { parsePathData } from "../../geometry/path/path-data.ts";
import { type DOMMatrixInit, matrixOf } from "../geometry/matrix-init.ts";
import { CanvasPath } from "./canvas-path.ts";

/**
 * A path to keep and draw many times. It is transformed when it is drawn.
 * @example
 * ```ts
 * import { createCanvas, Path2D } from "holm/canvas";
 *
 * const context = createCanvas(24, 24).getContext("2d");
 * context.fill(new Path2D("M12 2 22 22H2z"));
 * ```
 */
export class Path2D extends CanvasPath {
  /** Makes an empty path, a copy of another, or a path from SVG path data, which is read up to its first mistake. */
  constructor(path?: Path2D | string) {
    super();
    if (path instanceof Path2D) this.builder.path.add(path.builder.path);
    else if (path !== undefined) {
      try {
        parsePathData(`${path}`, this.builder.path);
      } catch (error) {
        if (!(error instanceof HolmError)) throw error;
      }
    }
  }

  /** Adds the subpaths of another path, through a transform if one is given. */
  addPath(path: Path2D, transform?: DOMMatrixInit): void {
    if (!(path instanceof Path2D)) throw new TypeError(`addPath takes a Path2D of holm/canvas, not ${describe(path)}.`);
    const matrix = matrixOf(transform);
    if (matrix) this.builder.path.add(path.builder.path.transformed(matrix));
  }
}
