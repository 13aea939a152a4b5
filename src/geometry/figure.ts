import type { Path } from "./path/path.ts";

/**
 * Anything that can be filled or stroked: a `Rect`, `Circle`, `Line`, `Polygon`, `Region`, `Bezier` or `Path`, or an
 * object of your own with a `trace` method.
 */
export interface Figure {
  /**
   * Adds this figure's outline to `path`, as new subpaths. The outline of a solid runs clockwise on screen, so that its
   * signed area is positive.
   */
  trace(path: Path): void;
}
