import type { VisibleArea } from "../../draw/visible-area.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { CellLayout, type CellLayoutSpec } from "../map/cell-layout.ts";

/**
 * The layout of an oblique map, whose cells are parallelograms: each row lies `skew.x` farther right than the last, and
 * each column `skew.y` farther down. As in Tiled, the first cell's corner is at (0, 0) and tiles are not skewed.
 */
export class ObliqueLayout extends CellLayout {
  override readonly width: number;
  override readonly height: number;
  override readonly objectMatrix: Matrix;
  override readonly tileOffset: Vec;
  /** From units of cells to pixels, and back. */
  readonly #toPixels: Matrix;
  readonly #toGrid: Matrix;
  /** The corner of the first cell's box. */
  readonly #start: Vec;

  constructor(spec: CellLayoutSpec, skew: Vec) {
    super(spec);
    const { tileWidth, tileHeight } = spec;
    this.width = tileWidth + Math.abs(skew.x);
    this.height = tileHeight + Math.abs(skew.y);
    this.objectMatrix = new Matrix(1, skew.y / tileWidth, skew.x / tileHeight, 1, 0, 0);
    this.tileOffset = new Vec(Math.max(skew.x, 0), -Math.max(skew.y, 0));
    this.#toPixels = new Matrix(tileWidth, skew.y, skew.x, tileHeight, 0, 0);
    this.#toGrid = this.#toPixels.inverted();
    this.#start = skew.mapped((length) => Math.min(length, 0));
  }

  override left(x: number, y: number): number {
    return x * this.#toPixels.a + y * this.#toPixels.c + this.#start.x;
  }

  override top(x: number, y: number): number {
    return x * this.#toPixels.b + y * this.#toPixels.d + this.#start.y;
  }

  override get outline(): Vec[] {
    return new Rect(0, 0, 1, 1).vertices.map((corner) => this.#toPixels.project(corner).subtract(this.#start));
  }

  override gridPointAt({ x, y }: Vec): Vec {
    // Dividing last keeps a point that is on a cell's edge exactly there.
    const { a, b, c, d } = this.#toPixels;
    return new Vec((d * x - c * y) / (a * d - b * c), (a * y - b * x) / (a * d - b * c));
  }

  override cellsNear(visible: VisibleArea): Rect {
    // A cell's box overlaps the area if the cell's centre is within half a box of it.
    const [halfWidth, halfHeight] = [visible.halfWidth + this.width / 2, visible.halfHeight + this.height / 2];
    const { a, b, c, d } = this.#toGrid;
    const middle = this.gridPointAt(new Vec(visible.x, visible.y));
    const reach = new Vec(
      Math.abs(a) * halfWidth + Math.abs(c) * halfHeight,
      Math.abs(b) * halfWidth + Math.abs(d) * halfHeight,
    );
    return Rect.fromCorners(middle.subtract(reach).mapped(Math.floor), middle.add(reach).mapped(Math.ceil));
  }
}
