import { HolmError } from "../error/holm-error.ts";
import { requireFinitePoints } from "../geometry/polygon/ring.ts";
import type { Rect } from "../geometry/rect.ts";
import { Region } from "../geometry/region/region.ts";
import type { Vec } from "../geometry/vec.ts";
import type { Connectivity } from "./connectivity.ts";
import { traceContours } from "./contours.ts";
import { coverWithRectangles } from "./cover.ts";
import { findHoles, floodFrom } from "./flood.ts";
import { inCircle, inDiamond, inHeart, inRectangle } from "./formulas.ts";
import { findBorderCells, walkOutline } from "./outline.ts";
import { PaddedGrid } from "./padded-grid.ts";

// `Shape` and `Mask` share a file because each uses the other, and a subclass cannot be loaded before its base class.

// A mask may have as many cells as a picture may have pixels.
const MAX_MASK_CELLS = 1 << 28;

/** Says whether the cell at (x, y) is inside a shape that is `width` by `height` cells. */
export type CellPredicate = (x: number, y: number, width: number, height: number) => boolean;

/**
 * A shape on a grid of cells, defined for a grid of any size. Call `mask` to fix the size, and then ask the mask for
 * its outline, holes, rectangles or region.
 * @example
 * ```ts
 * import { Shape } from "holm";
 *
 * const hills = Shape.below((x) => 0.5 + 0.3 * x).mask(40, 20);
 * const colliders = hills.rectangles();
 * ```
 */
export class Shape {
  /** The shape that contains every cell, even those beyond the grid's size. */
  static readonly square: Shape = /* @__PURE__ */ new Shape(() => true);
  /** The shape that contains every cell within the grid's size. */
  static readonly rectangle: Shape = /* @__PURE__ */ new Shape(inRectangle);
  /** A square standing on a corner, as high as it is wide. The width alone sets its size. */
  static readonly diamond: Shape = /* @__PURE__ */ new Shape(inDiamond);
  /** A disc, as high as it is wide. The width alone sets its size. */
  static readonly circle: Shape = /* @__PURE__ */ new Shape(inCircle);
  /** A checkerboard: the cells where x + y is even. */
  static readonly checkered: Shape = /* @__PURE__ */ new Shape((x, y) => (x + y) % 2 === 0);
  /** A heart, stretched to the grid's size. */
  static readonly heart: Shape = /* @__PURE__ */ new Shape(inHeart);

  readonly #predicate: CellPredicate;

  protected constructor(predicate: CellPredicate) {
    this.#predicate = predicate;
  }

  /** Makes the shape of the cells for which `predicate` returns true. */
  static where(predicate: CellPredicate): Shape {
    return new Shape(predicate);
  }

  /**
   * Makes a vertical band: the columns whose centres lie from `fromFraction` of the width up to, but not including,
   * `toFraction` of it.
   * @throws HolmError if `fromFraction` is greater than `toFraction`.
   */
  static band(fromFraction: number, toFraction: number): Shape {
    if (!(fromFraction <= toFraction)) {
      throw new HolmError(
        "bad-range",
        `A band cannot run from ${fromFraction} to ${toFraction}. Give two fractions of the width, the lesser first.`,
      );
    }
    return new Shape((x, _, width) => (x + 0.5) / width >= fromFraction && (x + 0.5) / width < toFraction);
  }

  /**
   * Makes the shape of the cells whose centres are above the curve y = curve(x). Both x and y are fractions of the
   * grid's size, and y runs down.
   */
  static above(curve: (x: number) => number): Shape {
    return new Shape((x, y, width, height) => (y + 0.5) / height < curve((x + 0.5) / width));
  }

  /**
   * Makes the shape of the cells whose centres are on or below the curve y = curve(x), like the ground under a skyline.
   * Both x and y are fractions of the grid's size, and y runs down.
   */
  static below(curve: (x: number) => number): Shape {
    return new Shape((x, y, width, height) => (y + 0.5) / height >= curve((x + 0.5) / width));
  }

  /**
   * Makes the shape of the cells that contain these points, whatever the grid's size.
   * @throws HolmError if a point is not finite.
   */
  static points(points: Iterable<Vec>): Shape {
    const listed = [...points];
    requireFinitePoints(listed, "a shape");
    const rows = new Map<number, Set<number>>();
    for (const point of listed) {
      const y = Math.floor(point.y);
      rows.set(y, (rows.get(y) ?? new Set<number>()).add(Math.floor(point.x)));
    }
    return new Shape((x, y) => rows.get(y)?.has(x) ?? false);
  }

  /** Whether the cell that contains (x, y) is inside the shape, on a grid of `width` by `height` cells. */
  contains(x: number, y: number, width: number, height: number): boolean {
    return this.#predicate(Math.floor(x), Math.floor(y), width, height);
  }

  /** Returns the intersection: the cells that are in both shapes. */
  and(other: Shape): Shape {
    return new Shape((x, y, w, h) => this.#predicate(x, y, w, h) && other.#predicate(x, y, w, h));
  }

  /** Returns the union: the cells that are in either shape. */
  or(other: Shape): Shape {
    return new Shape((x, y, w, h) => this.#predicate(x, y, w, h) || other.#predicate(x, y, w, h));
  }

  /** Returns the complement: the cells that are not in this shape. */
  not(): Shape {
    return new Shape((x, y, w, h) => !this.#predicate(x, y, w, h));
  }

  /**
   * Evaluates the shape on a grid of `width` by `height` cells, and stores the result as a mask.
   * @throws HolmError if a size is not a whole number above 0, or there would be more than 2^28 cells.
   */
  mask(width: number, height: number): Mask {
    const cells = blankCells(width, height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) cells[y * width + x] = this.#predicate(x, y, width, height) ? 1 : 0;
    }
    return new Mask(width, height, cells);
  }
}

/**
 * An immutable grid of a fixed size, in which each cell is either inside or outside. No method takes more than linear
 * time in the number of cells.
 * @example
 * ```ts
 * import { Mask, vec } from "holm";
 *
 * const walls = Mask.fromRows(["#####", "#..#.", "#####"]);
 * const room = walls.floodFill(vec(1, 1)); // room.count is 2
 * ```
 */
export class Mask extends Shape {
  /** The number of columns. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
  /** How many cells are inside. */
  readonly count: number;
  readonly #grid: PaddedGrid;

  /**
   * Makes a mask from a copy of `cells`, which has one byte for each cell, row by row. Any byte but 0 means inside.
   * Without `cells`, every cell is outside.
   * @throws HolmError if a size is not a whole number above 0, or `cells` has the wrong length.
   */
  constructor(width: number, height: number, cells?: Uint8Array);
  /** @internal Takes over a grid of that size, without copying it. */
  constructor(width: number, height: number, grid: PaddedGrid);
  constructor(width: number, height: number, cells: Uint8Array | PaddedGrid = blankCells(width, height)) {
    super((x, y) => this.has(x, y));
    requireSize(width, height);
    if (!(cells instanceof PaddedGrid) && cells.length !== width * height) {
      throw new HolmError(
        "wrong-length",
        `A mask of ${width} × ${height} needs ${width * height} cells, but got ${cells.length}. Give one byte a cell.`,
      );
    }
    const grid = cells instanceof PaddedGrid ? cells : PaddedGrid.from(width, height, cells);
    this.width = width;
    this.height = height;
    this.count = grid.count;
    this.#grid = grid;
  }

  /**
   * Makes a mask from rows of text, top row first, in which `#` is inside and `.` is outside.
   * @throws HolmError if the rows differ in length or contain any other character.
   */
  static fromRows(rows: readonly string[]): Mask {
    const width = rows[0]?.length ?? 0;
    const cells = blankCells(width, rows.length);
    rows.forEach((row, y) => {
      const stray = /[^#.]/u.exec(row);
      if (stray || row.length !== width) {
        const fault = stray ? `"${stray[0]}" in column ${stray.index}` : `${row.length} cells, not ${width}`;
        throw new HolmError(
          "bad-row",
          `Row ${y} of a mask has ${fault}. Give rows of one length, made of "#" and ".".`,
        );
      }
      for (let x = 0; x < width; x++) cells[y * width + x] = row[x] === "#" ? 1 : 0;
    });
    return new Mask(width, rows.length, cells);
  }

  /** Whether the cell that contains (x, y) is inside. A cell beyond the mask's size never is. */
  has(x: number, y: number): boolean {
    const grid = this.#grid;
    return inRectangle(x, y, grid.width, grid.height) && grid.cells[grid.indexOf(Math.floor(x), Math.floor(y))] === 1;
  }

  /**
   * Traces the outer boundary: the cells along it, clockwise on screen from the first inside cell of the topmost
   * occupied row. The cells of a part that is one cell wide appear twice, and parts that are not connected to the first
   * cell are left out. Steps may be diagonal unless `connectivity` is 4.
   * @throws HolmError with the code `"no-outline"` if no cell is inside.
   */
  outline({ connectivity = 8 }: { connectivity?: Connectivity } = {}): Vec[] {
    if (this.count > 0) return walkOutline(this.#grid, connectivity);
    throw new HolmError("no-outline", "A mask with no cell inside has no outline. Check its count first.");
  }

  /**
   * The cells of each hole, which is a connected group of outside cells that does not reach the mask's edge. With
   * `includeBorder`, groups that reach the edge are included too. Cells that share only a corner are connected unless
   * `connectivity` is 4. The holes, and the cells of each, are ordered row by row.
   */
  holes(options: { connectivity?: Connectivity; includeBorder?: boolean } = {}): Vec[][] {
    return findHoles(this.#grid, options.connectivity ?? 8, options.includeBorder ?? false);
  }

  /**
   * Flood fill: returns a mask of the cells that are connected to `start` and are, like it, all inside or all outside.
   * Cells that share only a corner are not connected unless `connectivity` is 8.
   * @throws HolmError if `start` is beyond the mask's size.
   */
  floodFill(start: Vec, { connectivity = 4 }: { connectivity?: Connectivity } = {}): Mask {
    const { width, height } = this;
    if (!inRectangle(start.x, start.y, width, height)) {
      throw new HolmError("bad-index", `A flood fill cannot start at ${start}. Start within ${width} × ${height}.`);
    }
    return new Mask(width, height, floodFrom(this.#grid, Math.floor(start.x), Math.floor(start.y), connectivity));
  }

  /** The inside cells that share a side with an outside cell or with the edge of the mask, row by row. */
  borderCells(): Vec[] {
    return findBorderCells(this.#grid);
  }

  /**
   * Rectangles that cover exactly the inside cells without overlapping. There are close to the fewest possible, and the
   * same mask always gives the same rectangles.
   */
  rectangles(): Rect[] {
    return coverWithRectangles(this.#grid);
  }

  /**
   * Converts the inside cells to a `Region`, with any holes. The cell (x, y) covers the square from (x, y) to (x + 1, y
   * + 1), and each ring is a valid `Polygon`.
   */
  toRegion(): Region {
    return Region.resolved(traceContours(this.#grid));
  }

  /** The rows as text, as `Mask.fromRows` takes them. */
  toRows(): string[] {
    return Array.from({ length: this.height }, (_, y) =>
      Array.from({ length: this.width }, (_, x) => (this.has(x, y) ? "#" : ".")).join(""),
    );
  }

  /** Whether the masks have the same size and differ in at most `tolerance` cells. */
  equals(other: Mask, tolerance = 0): boolean {
    if (this.width !== other.width || this.height !== other.height) return false;
    const theirs = other.#grid.cells;
    return this.#grid.cells.reduce((differences, cell, i) => differences + (cell ^ theirs[i]), 0) <= tolerance;
  }

  /** A summary as text, such as `Mask(8 × 8, 12 inside)`. To see the cells, use `toRows`. */
  override toString(): string {
    return `Mask(${this.width} × ${this.height}, ${this.count} inside)`;
  }
}

function requireSize(width: number, height: number): void {
  if (Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0) return;
  throw new HolmError("bad-size", `A mask cannot be ${width} × ${height}. Give whole numbers above 0.`);
}

function blankCells(width: number, height: number): Uint8Array {
  requireSize(width, height);
  if (width * height <= MAX_MASK_CELLS) return new Uint8Array(width * height);
  throw new HolmError(
    "too-large",
    `A mask of ${width} × ${height} has more than ${MAX_MASK_CELLS} cells. Make it smaller, or give new Mask your own cells.`,
  );
}
