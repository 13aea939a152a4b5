import { Pattern } from "../../draw/paint/pattern.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import type { Filter } from "../../draw/target.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";
import { type DOMMatrixInit, matrixOf } from "../geometry/matrix-init.ts";
import { checkInternal, type INTERNAL } from "../webidl.ts";

export const REPETITIONS = ["repeat", "repeat-x", "repeat-y", "no-repeat"] as const;
export type Repetition = (typeof REPETITIONS)[number];

/** An image as a paint for `fillStyle` or `strokeStyle`. Get one from a context's `createPattern`. */
export class CanvasPattern {
  /** @internal */
  static readonly isOpaque = true;
  /** A copy of the image. Along an axis that does not repeat it has a transparent border, which is then extended. */
  readonly #tile: Canvas;
  readonly #border: Vec;
  readonly #repetition: Repetition;
  #matrix = Matrix.identity;

  /** @internal */
  constructor(key: typeof INTERNAL, picture: Picture, repetition: Repetition) {
    checkInternal(key, "context.createPattern");
    const borderUnless = (repeating: Repetition): number => +(repetition !== "repeat" && repetition !== repeating);
    const [x, y] = [borderUnless("repeat-x"), borderUnless("repeat-y")];
    this.#tile = new Canvas(picture.width + 2 * x, picture.height + 2 * y);
    this.#tile.drawPicture(picture, x, y, { blend: "copy" });
    this.#border = new Vec(x, y);
    this.#repetition = repetition;
  }

  /** Sets the transform that places the image, within the context's own. One that is not finite is ignored. */
  setTransform(transform?: DOMMatrixInit): void {
    this.#matrix = matrixOf(transform) ?? this.#matrix;
  }

  /** @internal Returns the paint as it is now, transformed by a matrix. */
  paint(matrix: Matrix, filter: Filter): Pattern {
    const placed = Matrix.identity.moved(this.#border.scaled(-1)).chained(this.#matrix).chained(matrix);
    const spread = this.#repetition === "no-repeat" ? "pad" : this.#repetition;
    return new Pattern(this.#tile, { spread, matrix: placed, filter });
  }
}
