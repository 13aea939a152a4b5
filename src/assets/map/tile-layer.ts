import type { Target } from "../../draw/target.ts";
import type { VisibleArea } from "../../draw/visible-area.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { CELL_LIMIT, CellStore, EVERYWHERE } from "./cell-store.ts";
import { FLIP_DIAGONAL, FLIP_X, FLIP_Y, TURN_120 } from "./gid.ts";
import { BaseLayer, type LayerSpec } from "./map-layer.ts";
import type { TileMap } from "./tile-map.ts";
import type { Tile } from "./tileset.ts";

/** How a tile is flipped in its cell. */
export interface TileFlips {
  /** Whether the tile is mirrored left to right. */
  readonly x?: boolean;
  /** Whether the tile is mirrored top to bottom. */
  readonly y?: boolean;
  /**
   * Whether the tile's x and y are swapped, before it is mirrored. On a hexagonal map: whether it is rotated by 60°
   * afterwards.
   */
  readonly diagonal?: boolean;
  /** On a hexagonal map, whether the tile is rotated by 120°. */
  readonly turned?: boolean;
}

const FLIPS = { x: FLIP_X, y: FLIP_Y, diagonal: FLIP_DIAGONAL, turned: TURN_120 };

/** Larger than any cell coordinate or the sum of two, so that a row and a column fit in one sort key. */
const ROW_STRIDE = 4 * CELL_LIMIT;

/** One number for each cell to draw, which sorts into the drawing order. All layers reuse this array. */
let sortKeys = /* @__PURE__ */ new Float64Array(0);

/**
 * A map layer of tiles in a grid. A cell is given as a `Vec` of its column and row.
 * @example
 * ```ts
 * import type { TileMap, Vec } from "holm";
 *
 * declare const map: TileMap, point: Vec;
 * const ground = map.tileLayer("Ground");
 * const cell = map.toCell(point);
 * if (ground.getTile(cell)?.className === "dirt") ground.setTile(cell, null);
 * ```
 */
export class TileLayer extends BaseLayer {
  /** Distinguishes this kind of layer from the others. */
  readonly kind = "tiles";
  /** @internal */
  readonly cells: CellStore;
  /** @internal Called with each cell that changes. */
  onChange: ((x: number, y: number) => void) | null = null;

  /** @internal */
  constructor(map: TileMap, spec: LayerSpec, cells: CellStore) {
    super(map, spec);
    this.cells = cells;
  }

  /** The width and height of a cell, in pixels. It is the map's `tileSize`, unless the layer is from LDtk. */
  get tileSize(): Vec {
    return new Vec(this.grid.layout.spec.tileWidth, this.grid.layout.spec.tileHeight);
  }

  /** Returns the tile in a cell, or `null` if the cell is empty. From LDtk, it is a stack's top tile or an IntGrid value. */
  getTile(cell: Vec): Tile | null {
    return this.grid.tileTable.tileOf(this.#value(cell));
  }

  /** Returns the tiles that are drawn in a cell, from the bottom up. Only LDtk stacks several, or gives an IntGrid auto tiles. */
  getTiles(cell: Vec): Tile[] {
    const tile = this.getTile(cell);
    return tile ? [tile] : [];
  }

  /** Returns how the tile in a cell is flipped. */
  getFlips(cell: Vec): Required<TileFlips> {
    const value = this.#value(cell);
    const has = (bit: number): boolean => (value & bit) !== 0;
    return { x: has(FLIPS.x), y: has(FLIPS.y), diagonal: has(FLIPS.diagonal), turned: has(FLIPS.turned) };
  }

  /**
   * Puts a tile in a cell, or empties the cell if `tile` is `null`. In a scene, the colliders are updated before the
   * next move or query.
   * @throws HolmError if the tile is not from one of this map's tilesets, or is put outside the map.
   */
  setTile(cell: Vec, tile: Tile | null, flips: TileFlips = {}): void {
    checkOptionNames("flip", flips, ["x", "y", "diagonal", "turned"]);
    if (tile === null && this.#value(cell) === 0) return;
    const { size } = this.grid;
    const cells = size ? new Rect(0, 0, size.x, size.y) : EVERYWHERE;
    const [x, y] = [Math.floor(cell.x), Math.floor(cell.y)];
    if (!cells.containsPixel(x, y)) {
      throw new HolmError(
        "outside-map",
        `The cell ${cell} is outside the map, whose cells are ${size ? cells : this.map.cells}.`,
      );
    }
    let value = tile === null ? 0 : this.grid.tileTable.gidOf(tile);
    for (const [name, bit] of Object.entries(FLIPS)) if (tile && Reflect.get(flips, name)) value += bit;
    if (value === this.cells.get(x, y)) return;
    this.grid.tileTable.get(value);
    this.write(x, y, value);
    this.onChange?.(x, y);
  }

  /** Returns every cell that has a tile, or a tile of the given class, row by row. */
  findCells(className?: string): Vec[] {
    const found: Vec[] = [];
    this.cells.forEach(null, (x, y, value) => {
      const wanted = className === undefined || this.grid.tileTable.get(value)?.tile.className === className;
      if (wanted) found.push(new Vec(x, y));
    });
    return found.sort((a, b) => a.y - b.y || a.x - b.x);
  }

  /** @internal Returns the values under a cell's own that may give it a collider, from the top down. */
  valuesUnder?(x: number, y: number): number[];

  /** @internal */
  protected write(x: number, y: number, value: number): void {
    this.cells.set(x, y, value);
  }

  /** @internal */
  protected drawContents(target: Target, visible: VisibleArea): void {
    const { layout, tileTable } = this.grid;
    const area = visible.grown(tileTable.overhang);
    // Tiles that stay inside square cells cannot overlap, so their order does not matter.
    if (layout.spec.orientation === "orthogonal" && tileTable.overhang === 0)
      this.cells.forEach(layout.cellsNear(area), (x, y, value) => this.#drawCell(target, x, y, value));
    else this.#drawInOrder(target, area);
  }

  #drawCell(target: Target, x: number, y: number, value: number): void {
    const { layout, tileTable } = this.grid;
    tileTable.get(value)?.draw(target, layout.left(x, y), layout.top(x, y) + layout.height, this.map);
  }

  #drawInOrder(target: Target, area: VisibleArea): void {
    const { layout } = this.grid;
    const { orientation, renderOrder = "right-down", staggerAxis, staggerEven } = layout.spec;
    const isByRows = orientation === "orthogonal" || orientation === "oblique";
    const signX = isByRows && renderOrder.startsWith("left") ? -1 : 1;
    const signY = isByRows && renderOrder.endsWith("up") ? -1 : 1;
    // Other orientations are drawn by screen rows: an isometric map's diagonals, or a staggered row's high cells before
    // its low ones.
    const slant = orientation === "isometric" ? 1 : 0;
    const split = !isByRows && slant === 0 && staggerAxis === "x" ? 1 : 0;
    const rowOf = (x: number, y: number): number =>
      split ? 2 * y + ((x & 1) ^ +!!staggerEven) : signY * y + slant * x;
    let count = 0;
    this.cells.forEach(layout.cellsNear(area), (x, y) => {
      if (Math.abs(layout.left(x, y) + layout.width / 2 - area.x) > area.halfWidth + layout.width / 2) return;
      if (Math.abs(layout.top(x, y) + layout.height / 2 - area.y) > area.halfHeight + layout.height / 2) return;
      if (count === sortKeys.length) {
        const larger = new Float64Array(2 * count + 1024);
        larger.set(sortKeys);
        sortKeys = larger;
      }
      sortKeys[count++] = rowOf(x, y) * ROW_STRIDE + signX * x;
    });
    sortKeys.subarray(0, count).sort();
    for (let i = 0; i < count; i++) {
      const row = Math.round(sortKeys[i] / ROW_STRIDE);
      const x = signX * (sortKeys[i] - row * ROW_STRIDE);
      const y = split ? row >> 1 : signY * (row - slant * x);
      this.#drawCell(target, x, y, this.cells.get(x, y));
    }
  }

  /** @internal */
  copy(map: TileMap, spec: LayerSpec): TileLayer {
    return new TileLayer(map, spec, new CellStore(this.cells));
  }

  #value(cell: Vec): number {
    const { x, y } = cell;
    if (x === undefined) throw new HolmError("bad-cell", `A cell is a vector, such as vec(3, 4), not ${cell}.`);
    return EVERYWHERE.containsPixel(x, y) ? this.cells.get(Math.floor(x), Math.floor(y)) : 0;
  }
}
