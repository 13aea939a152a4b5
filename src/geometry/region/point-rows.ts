import { coordinatesOf, type Point } from "../polygon/ring.ts";
import { firstFrom, sortedIndices } from "../sorted-numbers.ts";

/** Points sorted into rows of equal y, to find those in a box at the cost of a search in each row that it spans. */
export class PointRows {
  // The indices of the points, and their x, by y and then x.
  readonly #order: number[];
  readonly #xs: Float64Array;
  // For each row, its y and where it starts in that order.
  readonly #ys: number[] = [];
  readonly #starts: number[] = [];

  constructor(points: readonly Point[]) {
    const [xs, ys] = coordinatesOf([points]);
    this.#order = sortedIndices(ys, xs);
    this.#xs = xs.map((_, at) => xs[this.#order[at]]);
    this.#order.forEach((index, at) => {
      if (at > 0 && ys[index] === ys[this.#order[at - 1]]) return;
      this.#ys.push(ys[index]);
      this.#starts.push(at);
    });
    this.#starts.push(points.length);
  }

  /** The indices of the points in a box, border included, by y and then x. */
  within(left: number, top: number, right: number, bottom: number): number[] {
    const xs = this.#xs;
    const ys = this.#ys;
    const found: number[] = [];
    for (let row = firstFrom(ys, top, 0, ys.length); row < ys.length && ys[row] <= bottom; row++) {
      const end = this.#starts[row + 1];
      for (let at = firstFrom(xs, left, this.#starts[row], end); at < end && xs[at] <= right; at++) {
        found.push(this.#order[at]);
      }
    }
    return found;
  }
}
