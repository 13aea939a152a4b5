import { checkOptionNames } from "../error/unknown-name.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Rect } from "../geometry/rect.ts";
import type { Picture } from "../picture/picture.ts";
import { checkFrame, isLinear, numberOf } from "./options.ts";
import type { Filter } from "./target.ts";

/** How a picture is laid out as a paint. */
export interface PatternOptions {
  /** The part of the picture to use. The default is all of it. */
  frame?: Rect;
  /** Along which axes it repeats. The default is `"both"`. Along any other, its border pixels go on for ever. */
  repeat?: "both" | "x" | "y" | "none";
  /** Places it. Without one, its top-left corner is at (0, 0) and it has its own size. */
  matrix?: Matrix;
  /** The default is `"nearest"`. */
  filter?: Filter;
}

/** The kernel's numbers. */
const REPEATS = { none: 0, x: 1, y: 2, both: 3 };

/** A picture as a paint, so that any figure can be cut out of it. It follows changes to the picture. */
export class Pattern {
  /** @internal */
  readonly picture: Picture;
  /** @internal */
  readonly frame: Rect;
  /** @internal */
  readonly matrix: Matrix;
  /** @internal */
  readonly repeat: number;
  /** @internal */
  readonly linear: boolean;

  constructor(picture: Picture, options: PatternOptions = {}) {
    checkOptionNames("pattern option", options, ["frame", "repeat", "matrix", "filter"]);
    const { frame, repeat = "both", matrix = Matrix.identity, filter } = options;
    this.picture = picture;
    this.frame = checkFrame(picture, frame);
    this.matrix = matrix;
    this.repeat = numberOf("repeat", repeat, REPEATS);
    this.linear = isLinear(filter);
  }
}
