import { Color } from "../../color/color.ts";
import type { Target } from "../../draw/target.ts";
import type { VisibleArea } from "../../draw/visible-area.ts";
import type { Vec } from "../../geometry/vec.ts";
import { CellStore, EVERYWHERE } from "../map/cell-store.ts";
import type { LayerSpec } from "../map/map-layer.ts";
import { TileLayer } from "../map/tile-layer.ts";
import type { TileMap } from "../map/tile-map.ts";
import type { Tile } from "../map/tileset.ts";

/**
 * The tiles that the editor placed in a layer, in drawing order. Each belongs to the cell that it is nearest to, though it
 * may lie off the grid. They are numbered from 1, so that 0 ends a cell's stack. Every copy of a layer shares them.
 */
export interface Stacks {
  /** The top-left corner of each tile's place, its cell value, its alpha, and the number of the tile under it. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly values: Uint32Array;
  readonly alphas: Float64Array;
  readonly under: Uint32Array;
  /** The number of each cell's top tile. */
  readonly tops: CellStore;
  /** The layer's cells as they were read. */
  readonly cells: CellStore;
  /** The farthest that a tile's place is from its cell. */
  readonly drift: number;
  /** Whether the cells hold IntGrid values, of which the tiles are only the look. */
  readonly isIntGrid: boolean;
}

/** Takes the place of a stack in a cell that the game has changed. */
const CHANGED = 0xffff_ffff;

/** The numbers of the tiles to draw. All layers reuse this array. */
let visibleTiles = /* @__PURE__ */ new Uint32Array(0);

/** A layer of tiles from LDtk. A cell is drawn as its stack until the game changes it, and then as its one tile. */
export class StackedLayer extends TileLayer {
  readonly #stacks: Stacks;
  readonly #tops: CellStore;

  /** `from` is the layer that this is a copy of. */
  constructor(map: TileMap, spec: LayerSpec, stacks: Stacks, from?: StackedLayer) {
    super(map, spec, new CellStore(from ? from.cells : stacks.cells));
    this.#stacks = stacks;
    this.#tops = new CellStore(from ? from.#tops : stacks.tops);
  }

  override getTiles(cell: Vec): Tile[] {
    const own = super.getTiles(cell).filter(({ tileset }) => tileset.spec.isDrawn);
    const values = EVERYWHERE.containsPixel(cell.x, cell.y) && this.#valuesAt(Math.floor(cell.x), Math.floor(cell.y));
    return values ? values.reverse().flatMap((value) => this.grid.tileTable.tileOf(value) ?? []) : own;
  }

  override valuesUnder(x: number, y: number): number[] {
    return (!this.#stacks.isIntGrid && this.#valuesAt(x, y)?.slice(1)) || [];
  }

  override copy(map: TileMap, spec: LayerSpec): StackedLayer {
    return new StackedLayer(map, spec, this.#stacks, this);
  }

  protected override write(x: number, y: number, value: number): void {
    super.write(x, y, value);
    // The rules are not run again, but an IntGrid cell that gets its value back gets its auto tiles back.
    const { isIntGrid, cells, tops } = this.#stacks;
    this.#tops.set(x, y, isIntGrid && value === cells.get(x, y) ? tops.get(x, y) : CHANGED);
  }

  protected override drawContents(target: Target, visible: VisibleArea): void {
    const { layout, tileTable } = this.grid;
    const { under, drift } = this.#stacks;
    if (visibleTiles.length < under.length) visibleTiles = new Uint32Array(under.length);
    const changed: [x: number, y: number][] = [];
    let count = 0;
    this.#tops.forEach(layout.cellsNear(visible.grown(tileTable.overhang + drift)), (x, y, top) => {
      if (top === CHANGED) changed.push([x, y]);
      else for (let tile = top; tile !== 0; tile = under[tile]) visibleTiles[count++] = tile;
    });
    // Tiles that stay inside their cells overlap only within a stack, and each stack was listed from the top down.
    const order = visibleTiles.subarray(0, count);
    if (tileTable.overhang + drift > 0) order.sort();
    else order.reverse();
    for (let i = 0; i < count; i++) this.#drawTile(target, order[i]);
    for (const [x, y] of changed) {
      const placed = tileTable.get(this.cells.get(x, y));
      if (placed?.tile.tileset.spec.isDrawn) placed.draw(target, layout.left(x, y), layout.top(x, y + 1), this.map);
    }
  }

  #drawTile(target: Target, tile: number): void {
    const { x, y, values, alphas } = this.#stacks;
    const { layout, tileTable } = this.grid;
    const isFaded = alphas[tile] < 1;
    if (isFaded) {
      target.save();
      target.tint(Color.white, alphas[tile]);
    }
    tileTable.get(values[tile])?.draw(target, x[tile], y[tile] + layout.height, this.map);
    if (isFaded) target.restore();
  }

  /** The values of a cell's stack from the top down, or `null` if the cell has been changed. */
  #valuesAt(x: number, y: number): number[] | null {
    const top = this.#tops.get(x, y);
    if (top === CHANGED) return null;
    const { values, under } = this.#stacks;
    const found: number[] = [];
    for (let tile = top; tile !== 0; tile = under[tile]) found.push(values[tile]);
    return found;
  }
}
