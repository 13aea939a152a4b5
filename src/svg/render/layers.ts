import { Canvas } from "../../draw/software/canvas.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { hypot } from "../../math/scalar.ts";
import type { Budget, Place } from "../budget.ts";

const WORK_PER_LAYER = 5000;

/** Makes the temporary canvases of one drawing, within its budget. */
export class Layers {
  readonly budget: Budget;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  create({ width, height }: { width: number; height: number }, at: Place): Canvas {
    this.budget.hold(width * height, at);
    this.budget.spend(WORK_PER_LAYER + 2 * width * height, at);
    return new Canvas(width, height);
  }

  free(layer: Canvas): void {
    this.budget.release(layer.width * layer.height);
    layer.discard();
  }
}

/** The whole pixels that a rectangle touches. An edge that is out by a rounding error does not add one. */
export function wholePixels({ left, top, right, bottom }: Rect): Rect {
  const slack = 1e-6;
  const [x, y] = [Math.floor(left + slack), Math.floor(top + slack)];
  return new Rect(x, y, Math.max(Math.ceil(right - slack) - x, 1), Math.max(Math.ceil(bottom - slack) - y, 1));
}

/** How much a matrix lengthens each axis. */
export function stretchOf({ a, b, c, d }: Matrix): Vec {
  return new Vec(hypot(a, b), hypot(c, d));
}

/** Runs drawing calls through a matrix. Between such calls, every canvas has none. */
export function through(canvas: Canvas, matrix: Matrix, draw: () => void): void {
  canvas.save();
  canvas.transform(matrix);
  draw();
  canvas.restore();
}
