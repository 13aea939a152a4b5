import { checkOptionNames } from "../../error/unknown-name.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import { checkFrame, isLinear, numberForChoice } from "../options.ts";
import type { Filter } from "../target.ts";

/** How a picture is laid out as a paint. */
export interface PatternOptions {
  /** The part of the picture to use. The default is all of it. */
  frame?: Rect;
  /** What lies past its sides: itself over again (the default), its border pixels drawn out (`"pad"`), or one along each axis. */
  spread?: "repeat" | "pad" | "repeat-x" | "repeat-y";
  /** Places it. Without one, its top-left corner is at (0, 0) and it has its own size. */
  matrix?: Matrix;
  /** The default is `"nearest"`. */
  filter?: Filter;
}

/** The kernel's numbers. */
const REPEATS = { pad: 0, "repeat-x": 1, "repeat-y": 2, repeat: 3 };

/** A picture as a paint, so that any figure can be cut out of it. It follows changes to the picture. */
export class Pattern {
  /** Without a member that shows in the declarations, any value at all would pass for one. */
  declare private readonly brand: never;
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
    checkOptionNames("pattern option", options, ["frame", "spread", "matrix", "filter"]);
    const { frame, spread = "repeat", matrix = Matrix.identity, filter } = options;
    this.picture = picture;
    this.frame = checkFrame(picture, frame);
    this.matrix = matrix;
    this.repeat = numberForChoice("spread", spread, REPEATS);
    this.linear = isLinear(filter);
  }
}
