import { HolmError } from "../error/holm-error.ts";
import { requireFinitePoints } from "../geometry/polygon/ring.ts";
import type { Rect } from "../geometry/rect.ts";
import { Region } from "../geometry/region/region.ts";
import type { Vec } from "../geometry/vec.ts";
import { traceContours } from "./contours.ts";
import { coverWithRectangles } from "./cover.ts";
import { findHoles, floodFrom } from "./flood.ts";
import { inCircle, inDiamond, inHeart, inRectangle } from "./formulas.ts";
import { type Connectivity, Grid } from "./grid.ts";
import { findBorderCells, walkOutline } from "./outline.ts";

// `Shape` and `Mask` share a file since each needs the other, and a subclass cannot load before its base.

// As many as a picture may have pixels.
const MOST_CELLS = 1 << 28;

/** Says whether the cell at (x, y) is inside a shape that is `width` by `height` cells. */
export type CellPredicate = (x: number, y: number, width: number, height: number) => boolean;

/** A shape on a grid of cells, at any size. `mask` fixes the size, and gives its outline, holes, cover and region. */
export class Shape {
  /** Every cell, even beyond the size. */
  static readonly square: Shape = /* @__PURE__ */ new Shape(() => true);
  /** Every cell within the size. */
  static readonly rectangle: Shape = /* @__PURE__ */ new Shape(inRectangle);
  /** A square standing on a corner, as high as it is wide. The width alone sets its size. */
  static readonly diamond: Shape = /* @__PURE__ */ new Shape(inDiamond);
  /** A disc, as high as it is wide. The width alone sets its size. */
  static readonly circle: Shape = /* @__PURE__ */ new Shape(inCircle);
  /** The cells where x + y is even. */
  static readonly checkered: Shape = /* @__PURE__ */ new Shape((x, y) => (x + y) % 2 === 0);
  /** A heart, stretched to the size. */
  static readonly heart: Shape = /* @__PURE__ */ new Shape(inHeart);

  readonly #predicate: CellPredicate;

  protected constructor(predicate: CellPredicate) {
    this.#predicate = predicate;
  }

  /** The cells for which a function is true. */
  static where(predicate: CellPredicate): Shape {
    return new Shape(predicate);
  }

  /** The columns whose centres lie from one fraction of the width up to, but not at, another. */
  static band(fromFraction: number, toFraction: number): Shape {
    if (!(fromFraction <= toFraction)) {
      throw new HolmError(
        "bad-range",
        `A band cannot run from ${fromFraction} to ${toFraction}. Give two fractions of the width, the lesser first.`,
      );
    }
    return new Shape((x, _, width) => (x + 0.5) / width >= fromFraction && (x + 0.5) / width < toFraction);
  }

  /** The cells whose centres are above the curve y = f(x), with x and y as fractions of the size and y running down. */
  static above(curve: (x: number) => number): Shape {
    return new Shape((x, y, width, height) => (y + 0.5) / height < curve((x + 0.5) / width));
  }

  /** The cells whose centres are on or below the curve y = f(x), in the terms of `above`: the ground under a skyline. */
  static below(curve: (x: number) => number): Shape {
    return new Shape((x, y, width, height) => (y + 0.5) / height >= curve((x + 0.5) / width));
  }

  /** The cells that hold these points, at any size. */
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

  /** Whether the cell that holds (x, y) is inside, when the shape is `width` by `height` cells. */
  contains(x: number, y: number, width: number, height: number): boolean {
    return this.#predicate(Math.floor(x), Math.floor(y), width, height);
  }

  /** The cells that are in both. */
  and(other: Shape): Shape {
    return new Shape((x, y, w, h) => this.#predicate(x, y, w, h) && other.#predicate(x, y, w, h));
  }

  /** The cells that are in either. */
  or(other: Shape): Shape {
    return new Shape((x, y, w, h) => this.#predicate(x, y, w, h) || other.#predicate(x, y, w, h));
  }

  /** The cells that are not in this one. */
  not(): Shape {
    return new Shape((x, y, w, h) => !this.#predicate(x, y, w, h));
  }

  /** Its cells at one size, of at most 2^28 cells. */
  mask(width: number, height: number): Mask {
    const cells = blankCells(width, height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) cells[y * width + x] = this.#predicate(x, y, width, height) ? 1 : 0;
    }
    return new Mask(width, height, cells);
  }
}

/** A shape of one fixed size, with every cell stored. Each of its methods takes time linear in the cells. */
export class Mask extends Shape {
  /** How many cells it has across. */
  readonly width: number;
  /** How many cells it has down. */
  readonly height: number;
  /** How many cells are inside. */
  readonly count: number;
  readonly #grid: Grid;

  /** A mask with a copy of `cells`: a byte each, row by row, and inside unless 0. With none, all are outside. */
  constructor(width: number, height: number, cells: Uint8Array = blankCells(width, height)) {
    super((x, y) => this.has(x, y));
    requireSize(width, height);
    if (cells.length !== width * height) {
      throw new HolmError(
        "wrong-length",
        `A mask of ${width} × ${height} needs ${width * height} cells, but got ${cells.length}. Give one byte a cell.`,
      );
    }
    const grid = new Grid(width, height);
    let count = 0;
    for (let y = 0; y < height; y++) {
      const row = grid.indexOf(0, y);
      for (let x = 0; x < width; x++) {
        const inside = cells[y * width + x] ? 1 : 0;
        grid.cells[row + x] = inside;
        count += inside;
      }
    }
    this.width = width;
    this.height = height;
    this.count = count;
    this.#grid = grid;
  }

  /** A mask drawn as text, from the top row down: `#` is inside and `.` is outside. */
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

  /** Whether the cell that holds (x, y) is inside. No cell beyond the size is. */
  has(x: number, y: number): boolean {
    const grid = this.#grid;
    return inRectangle(x, y, grid.width, grid.height) && grid.cells[grid.indexOf(Math.floor(x), Math.floor(y))] === 1;
  }

  /**
   * The cells met on a walk round the outside, clockwise on screen, from the first inside cell of the top row.
   * Cells of parts one cell wide come twice, and parts not joined to the first are left out. Steps may be diagonal
   * unless `connectivity` is 4. Throws `"no-outline"` if no cell is inside.
   */
  outline({ connectivity = 8 }: { connectivity?: Connectivity } = {}): Vec[] {
    if (this.count > 0) return walkOutline(this.#grid, connectivity);
    throw new HolmError("no-outline", "A mask with no cell inside has no outline. Check its count first.");
  }

  /**
   * The cells of each group of outside cells that does not reach the border, or of every group with `includeBorder`.
   * Cells that share only a corner are in one group unless `connectivity` is 4. All is ordered row by row.
   */
  holes(options: { connectivity?: Connectivity; includeBorder?: boolean } = {}): Vec[][] {
    return findHoles(this.#grid, options.connectivity ?? 8, options.includeBorder ?? false);
  }

  /**
   * The cells that a paint bucket reaches from `start`: inside cells if it is inside, and outside cells if not.
   * It does not leak between cells that share a corner unless `connectivity` is 8.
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

  /** Close to the fewest rectangles that cover exactly the inside cells without overlap, and always the same ones. */
  rectangles(): Rect[] {
    return coverWithRectangles(this.#grid);
  }

  /** The area of the inside cells, holes and all. Cell (x, y) covers x to x + 1, and each ring is a valid polygon. */
  toRegion(): Region {
    return Region.resolved(traceContours(this.#grid));
  }

  /** The rows as text, as `Mask.fromRows` takes them. */
  toRows(): string[] {
    return Array.from({ length: this.height }, (_, y) =>
      Array.from({ length: this.width }, (_, x) => (this.has(x, y) ? "#" : ".")).join(""),
    );
  }

  /** Whether both are of one size and differ in no more than `tolerance` cells. */
  equals(other: Mask, tolerance = 0): boolean {
    if (this.width !== other.width || this.height !== other.height) return false;
    const theirs = other.#grid.cells;
    return this.#grid.cells.reduce((differences, cell, i) => differences + (cell ^ theirs[i]), 0) <= tolerance;
  }

  /** Its size and count, for reading. `toRows` shows the cells. */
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
  if (width * height <= MOST_CELLS) return new Uint8Array(width * height);
  throw new HolmError(
    "too-large",
    `A mask of ${width} × ${height} has more than ${MOST_CELLS} cells. Make it smaller, or give new Mask your own cells.`,
  );
}
