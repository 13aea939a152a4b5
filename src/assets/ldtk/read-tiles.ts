import type { Vec } from "../../geometry/vec.ts";
import { clamp } from "../../math/scalar.ts";
import { describeValue, type Fields } from "../fields.ts";
import { CellStore } from "../map/cell-store.ts";
import { FLIP_X, FLIP_Y } from "../map/gid.ts";
import type { TileTable } from "../map/tile-table.ts";
import type { Atlas } from "./atlas.ts";
import { type IntGridValues, MAX_INT_GRID_VALUE } from "./int-grid-values.ts";
import type { ProjectSource } from "./project-source.ts";
import type { Stacks } from "./stacked-layer.ts";
import { isCoordinate, listOf, numbersOf, rawListOf } from "./values.ts";

/** The grid of a layer that is being read. */
interface LayerGrid {
  readonly tileTable: TileTable;
  readonly size: Vec;
  /** The side of a cell in the file's pixels, and how many of the level's pixels each of those is. */
  readonly side: number;
  readonly scale: number;
}

/** Reads the tiles and the values of a tile, auto or IntGrid layer. */
export function readStacks(layer: Fields, grid: LayerGrid, isShown: boolean, source: ProjectSource): Stacks {
  const { definitions, loading } = source;
  const { tileTable, size, side, scale } = grid;
  const intGrid = definitions.intGridOf(layer);
  const cells = intGrid ? readIntGrid(layer, size, intGrid, definitions.firstGidOf(intGrid.tileset)) : new CellStore();
  const tiles = rawListOf(layer, layer.string("__type").toLowerCase() === "tiles" ? "gridTiles" : "autoLayerTiles");
  const atlas = tiles.length > 0 ? atlasOf(layer, isShown, source) : null;
  const firstGid = atlas ? definitions.firstGidOf(atlas.tileset) : 0;
  const length = tiles.length + 1;
  const [x, y, alphas] = [new Float64Array(length), new Float64Array(length), new Float64Array(length)];
  const [values, under, tops] = [new Uint32Array(length), new Uint32Array(length), new CellStore()];
  let drift = 0;
  for (let number = 1; atlas && number < length; number++) {
    const raw = tiles[number - 1];
    const { px, src, f = 0, a = 1 } = isTile(raw) ? raw : checkedTile(layer.nested(raw, `tile number ${number}`));
    const tile = atlas.tileAt(src[0], src[1]);
    if (!tile) {
      const cause = `the tile at (${px.join(", ")}) is from (${src.join(", ")}), which is outside the tileset's picture.`;
      loading.warn("stale tiles", `${layer.location}: ${cause} Such tiles are left out; paint them again in LDtk.`);
      continue;
    }
    // Tiles that hang over the level's edge belong to the ring of cells around it.
    const column = clamp(Math.round(px[0] / side), -1, size.x) + 0;
    const row = clamp(Math.round(px[1] / side), -1, size.y) + 0;
    drift = Math.max(drift, Math.abs(px[0] - column * side), Math.abs(px[1] - row * side));
    x[number] = px[0] * scale;
    y[number] = px[1] * scale;
    alphas[number] = Math.max(a, 0);
    values[number] = firstGid + tile.id + (f & 1 ? FLIP_X : 0) + (f & 2 ? FLIP_Y : 0);
    tileTable.get(values[number]);
    under[number] = tops.get(column, row);
    tops.set(column, row, number);
    if (!intGrid && column >= 0 && column < size.x && row >= 0 && row < size.y) cells.set(column, row, values[number]);
  }
  return { x, y, values, alphas, under, tops, cells, drift: drift * scale, isIntGrid: !!intGrid };
}

interface RawTile {
  px: number[];
  src: number[];
  f?: number;
  a?: number;
}

/** Whether a tile is as LDtk writes it. A layer has too many to make a reader for each. */
function isTile(raw: unknown): raw is RawTile {
  const { px, src, f = 0, a = 1 } = Object(raw);
  return isPair(px) && isPair(src) && isCoordinate(f) && isCoordinate(a);
}

function isPair(list: unknown): boolean {
  return Array.isArray(list) && list.length === 2 && isCoordinate(list[0]) && isCoordinate(list[1]);
}

function checkedTile(tile: Fields): RawTile {
  return {
    px: numbersOf(tile, "px", 2),
    src: numbersOf(tile, "src", 2),
    f: tile.number("f", 0),
    a: tile.number("a", 1),
  };
}

/** The tileset of a layer that has tiles. Only a hidden layer may lack one. */
function atlasOf(layer: Fields, isShown: boolean, { definitions, loading }: ProjectSource): Atlas | null {
  // Before LDtk 0.6, only the definition named the tileset.
  const definition = definitions.layerOf(layer);
  const usual = definition.number("tilesetDefUid", definition.number("autoTilesetDefUid", -1));
  const uid = layer.number("__tilesetDefUid", layer.number("overrideTilesetUid", usual));
  const atlas = definitions.atlas(uid);
  if (!isShown) return atlas ?? null;
  if (!atlas) throw layer.error(`it has tiles, but ${uid < 0 ? "no tileset" : `no tileset has the uid ${uid}`}.`);
  loading.need(atlas.sheet);
  if (!atlas.hasFile) {
    const cause = `its tileset "${atlas.tileset.name}" has no picture outside the editor, so its tiles are not drawn.`;
    loading.warn(`tileset ${uid}`, `${layer.location}: ${cause} Give the layer a tileset of your own.`);
  }
  return atlas;
}

function readIntGrid(layer: Fields, size: Vec, values: IntGridValues, firstGid: number): CellStore {
  const cells = new CellStore();
  const set = (index: number, value: unknown): void => {
    const [x, y] = [index % size.x, Math.floor(index / size.x)];
    if (typeof value !== "number" || !Number.isInteger(value) || value < 0 || value > MAX_INT_GRID_VALUE)
      throw layer.error(
        `cell (${x}, ${y}) is ${describeValue(value)}, not a whole number from 0 to ${MAX_INT_GRID_VALUE}.`,
      );
    values.include(value);
    cells.set(x, y, firstGid + value);
  };
  if (layer.has("intGridCsv")) {
    const list = rawListOf(layer, "intGridCsv");
    if (list.length !== size.x * size.y)
      throw layer.error(`it has ${list.length} cells, but ${size.x} × ${size.y} takes ${size.x * size.y}.`);
    for (let i = 0; i < list.length; i++) if (list[i] !== 0) set(i, list[i]);
    return cells;
  }
  // Before LDtk 0.8, only the cells that were set were listed, and values counted from 0.
  for (const cell of listOf(layer, "intGrid", "cell")) {
    const [index, value] = [cell.integer("coordId", 0), cell.integer("v", -1) + 1];
    if (index < size.x * size.y && value > 0) set(index, value);
  }
  return cells;
}
