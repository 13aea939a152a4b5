import { lowerBound, sortedIndices } from "../sorted-numbers.ts";
import { coordinatesOf, type Point } from "./ring.ts";

/**
 * An index of points for range queries. The points are sorted into rows of equal y, so a query costs one binary search
 * in each row that its box spans.
 */
export class PointRows {
  // The points' indices and their x coordinates, both sorted by y and then by x.
  readonly #order: number[];
  readonly #xs: Float64Array;
  // Each row's y, and where the row starts in that sorted order.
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

  /** The indices of the points inside a box or on its border, sorted by y and then by x. */
  within(left: number, top: number, right: number, bottom: number): number[] {
    const xs = this.#xs;
    const ys = this.#ys;
    const found: number[] = [];
    for (let row = lowerBound(ys, top, 0, ys.length); row < ys.length && ys[row] <= bottom; row++) {
      const end = this.#starts[row + 1];
      for (let at = lowerBound(xs, left, this.#starts[row], end); at < end && xs[at] <= right; at++) {
        found.push(this.#order[at]);
      }
    }
    return found;
  }
}
