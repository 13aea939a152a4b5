// Positions in this file are in pixels, relative to the top-left corner of the map's bounding box.

import { VisibleArea } from "../../draw/visible-area.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";

export const ORIENTATIONS = ["orthogonal", "isometric", "staggered", "hexagonal", "oblique"] as const;
export const RENDER_ORDERS = ["right-down", "right-up", "left-down", "left-up"] as const;

export interface CellLayoutSpec {
  orientation: (typeof ORIENTATIONS)[number];
  tileWidth: number;
  tileHeight: number;
  /** The map's height in cells, which decides where the first cell of an isometric map is. */
  rows: number;
  renderOrder?: (typeof RENDER_ORDERS)[number];
  /**
   * The axis along which every other row or column is shifted by half a cell, and whether the even ones are shifted.
   */
  staggerAxis?: "x" | "y";
  staggerEven?: boolean;
  /** The length of a hexagon's sides that lie along the stagger axis. */
  hexSide?: number;
}

/** Converts between a map's cells and pixels, for each of Tiled's orientations but the oblique, which has a subclass. */
export class CellLayout {
  readonly spec: CellLayoutSpec;
  /** The size of one cell's bounding box. */
  readonly width: number;
  readonly height: number;
  /** Converts the object positions that Tiled stores to pixels. It is the identity unless the map is isometric. */
  readonly objectMatrix: Matrix;
  /** Where the bottom-left corner of a tile goes, from that of its cell's box. */
  readonly tileOffset: Vec = Vec.zero;
  // A cell's box has its corner at (x × stepX − y × slantX + startX, y × stepY + x × slantY), before any stagger.
  readonly #stepX: number;
  readonly #stepY: number;
  readonly #slantX: number = 0;
  readonly #slantY: number = 0;
  readonly #startX: number = 0;
  /** How far a staggered row or column is shifted. */
  readonly #staggerX: number = 0;
  readonly #staggerY: number = 0;
  readonly #side: number = 0;

  constructor(spec: CellLayoutSpec) {
    const { orientation, tileWidth, tileHeight, staggerAxis } = spec;
    const staggered = orientation === "staggered" || orientation === "hexagonal";
    this.spec = spec;
    // Tiled rounds these down to even sizes, so that half a cell is whole pixels.
    this.#stepX = this.width = staggered ? Math.max(tileWidth & ~1, 2) : tileWidth;
    this.#stepY = this.height = staggered ? Math.max(tileHeight & ~1, 2) : tileHeight;
    this.objectMatrix = Matrix.identity;
    if (orientation === "isometric") {
      this.#stepX = this.#slantX = tileWidth / 2;
      this.#stepY = this.#slantY = tileHeight / 2;
      this.#startX = ((spec.rows - 1) * tileWidth) / 2;
      const across = tileWidth / tileHeight / 2;
      this.objectMatrix = new Matrix(across, 0.5, -across, 0.5, (spec.rows * tileWidth) / 2, 0);
    } else if (staggered) {
      this.#side = orientation === "hexagonal" ? (spec.hexSide ?? 0) : 0;
      if (staggerAxis === "x") {
        this.#stepX = Math.trunc((this.width - this.#side) / 2) + this.#side;
        this.#staggerY = this.height / 2;
      } else {
        this.#stepY = Math.trunc((this.height - this.#side) / 2) + this.#side;
        this.#staggerX = this.width / 2;
      }
    }
  }

  /** Returns the left side of a cell's bounding box. */
  left(x: number, y: number): number {
    return x * this.#stepX - y * this.#slantX + this.#startX + this.#isStaggered(y) * this.#staggerX;
  }

  top(x: number, y: number): number {
    return y * this.#stepY + x * this.#slantY + this.#isStaggered(x) * this.#staggerY;
  }

  center(x: number, y: number): Vec {
    return new Vec(this.left(x, y) + this.width / 2, this.top(x, y) + this.height / 2);
  }

  /** The corners of a cell, relative to the top-left corner of its bounding box. */
  get outline(): Vec[] {
    const { width, height, spec } = this;
    if (spec.orientation === "orthogonal") return new Rect(0, 0, width, height).vertices;
    const [along, across] = this.#staggerY > 0 ? [width, height] : [height, width];
    const [near, far] = [(along - this.#side) / 2, (along + this.#side) / 2];
    const corners = [new Vec(across / 2, 0), new Vec(across, near), new Vec(across, far)];
    corners.push(new Vec(across / 2, along), new Vec(0, far), new Vec(0, near));
    const distinct = corners.filter((corner, i) => i === 0 || !corner.equals(corners[i - 1]));
    return this.#staggerY > 0 ? distinct.map(({ x, y }) => new Vec(y, x)) : distinct;
  }

  /** Returns the cell that contains a point. */
  cellAt(point: Vec): Vec {
    return this.gridPointAt(point).mapped((value) => Math.floor(value) + 0);
  }

  /** A point in units of cells. Staggered cells have no straight axes, so there it is the middle of the point's cell. */
  gridPointAt(point: Vec): Vec {
    if (this.#staggerX === 0 && this.#staggerY === 0) {
      const across = (point.x - this.#startX - this.#slantX) / this.#stepX;
      const down = point.y / this.#stepY;
      return this.#slantX > 0 ? new Vec((down + across) / 2, (down - across) / 2) : new Vec(across, down);
    }
    // The point is in the nearby cell whose outline needs the least scaling to reach it.
    const { left, top, width, height } = this.cellsNear(new VisibleArea(point.x, point.y, 0, 0));
    const [along, across] = this.#staggerY > 0 ? [this.width, this.height] : [this.height, this.width];
    let [best, least] = [new Vec(left, top), Infinity];
    // The loops count from 0, so that they end even at coordinates so large that adding 1 changes nothing.
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const [x, y] = [left + column, top + row];
        const gap = this.center(x, y).to(point).mapped(Math.abs);
        const [ahead, aside] = this.#staggerY > 0 ? [gap.x, gap.y] : [gap.y, gap.x];
        const reach = Math.max(aside / across, (ahead + (aside * (along - this.#side)) / across) / along);
        if (reach < least) [best, least] = [new Vec(x, y), reach];
      }
    }
    return new Vec(best.x + 0.5, best.y + 0.5);
  }

  /** Returns a block of cells that includes every cell whose bounding box overlaps an area. */
  cellsNear(area: VisibleArea): Rect {
    const across = (area.x - this.#startX - this.#slantX) / this.#stepX;
    const down = area.y / this.#stepY;
    const slanted = this.#slantX > 0;
    const middleX = slanted ? (down + across) / 2 : across;
    const middleY = slanted ? (down - across) / 2 : down;
    const reachX = slanted
      ? (area.halfWidth / this.#stepX + area.halfHeight / this.#stepY) / 2
      : area.halfWidth / this.#stepX;
    const reachY = slanted ? reachX : area.halfHeight / this.#stepY;
    const spare = this.spec.orientation === "orthogonal" ? 0 : 1;
    const x = Math.floor(middleX - reachX) - spare;
    const y = Math.floor(middleY - reachY) - spare;
    return new Rect(x, y, Math.floor(middleX + reachX) + 1 + spare - x, Math.floor(middleY + reachY) + 1 + spare - y);
  }

  /** Returns the bounding box of a block of cells. */
  boxOf({ left, top, right, bottom, isEmpty }: Rect): Rect {
    if (isEmpty) return new Rect(0, 0, 0, 0);
    const ends = (first: number, end: number): number[] => [first, Math.min(first + 1, end - 1), end - 1];
    const boxes = ends(left, right).flatMap((x) =>
      ends(top, bottom).map((y) => new Rect(this.left(x, y), this.top(x, y), this.width, this.height)),
    );
    return boxes.reduce((all, box) => all.union(box));
  }

  #isStaggered(index: number): number {
    return (index & 1) ^ (this.spec.staggerEven ? 1 : 0);
  }
}
