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
  /**
   * What lies beyond the picture's edges: copies of it (`"repeat"`, the default), its edge pixels extended (`"pad"`),
   * or copies along one axis and padding along the other.
   */
  spread?: "repeat" | "pad" | "repeat-x" | "repeat-y";
  /** Places the picture. By default its top-left corner is at (0, 0) and it is not scaled. */
  matrix?: Matrix;
  /** How the picture is sampled. The default is `"nearest"`. */
  filter?: Filter;
}

/** The kernel's codes for each spread: bit 0 repeats along x, and bit 1 along y. */
const REPEATS = { pad: 0, "repeat-x": 1, "repeat-y": 2, repeat: 3 };

/** A paint that fills or strokes a figure with a picture, tiled by default. Later changes to the picture show in it. */
export class Pattern {
  /** Makes the type nominal. With no member in its declaration, TypeScript would accept any value as a pattern. */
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
