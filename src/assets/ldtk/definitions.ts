import { Matrix } from "../../geometry/matrix.ts";
import { Vec } from "../../geometry/vec.ts";
import type { AssetFile } from "../asset-file.ts";
import { awaitAll } from "../await-all.ts";
import type { Fields } from "../fields.ts";
import { CellLayout } from "../map/cell-layout.ts";
import { FLIP_DIAGONAL, FLIP_X, FLIP_Y, GID_MASK } from "../map/gid.ts";
import type { MapLoading } from "../map/map-loading.ts";
import { PlacedTile } from "../map/placed-tile.ts";
import type { MapGrid } from "../map/tile-map.ts";
import { TileTable } from "../map/tile-table.ts";
import type { Tile, Tileset } from "../map/tileset.ts";
import { Atlas } from "./atlas.ts";
import { IntGridValues, MAX_INT_GRID_VALUE } from "./int-grid-values.ts";
import { listOf } from "./values.ts";

/** What a project's levels have in common: its tilesets, and the definitions of its layers and entities. */
export class Definitions {
  /** The size of a cell where no layer gives one. */
  readonly defaultGridSize: number;
  readonly #project: Fields;
  readonly #layers: Map<number, Fields>;
  readonly #entities: Map<number, Fields>;
  readonly #atlases: Map<number, Atlas>;
  readonly #intGrids = new Map<string, IntGridValues>();
  readonly #firstGids = new Map<Tileset, number>();
  readonly #grids = new Map<string, Pick<MapGrid, "layout" | "tileTable">>();
  #nextGid = 1;

  /** `layers` are those of every level. */
  static async load(project: Fields, layers: Fields[], file: AssetFile, loading: MapLoading): Promise<Definitions> {
    const tilesets = listOf(project.child("defs"), "tilesets", "tileset");
    const atlases = tilesets.map(async (each) => [each.number("uid"), await Atlas.load(each, file, loading)] as const);
    return new Definitions(project, layers, new Map(await awaitAll(atlases)));
  }

  private constructor(project: Fields, layers: Fields[], atlases: Map<number, Atlas>) {
    const byUid = (name: string, kind: string): Map<number, Fields> =>
      new Map(listOf(project.child("defs"), name, kind).map((each) => [each.number("uid"), each]));
    this.defaultGridSize = project.integer("defaultGridSize", 1, 16);
    this.#project = project;
    this.#layers = byUid("layers", "layer definition");
    this.#entities = byUid("entities", "entity definition");
    this.#atlases = atlases;
    for (const { tileset } of atlases.values()) this.#number(tileset, tileset.spec.idLimit);
    for (const layer of layers) {
      const name = layer.string("__identifier");
      if (layer.string("__type").toLowerCase() !== "intgrid" || this.#intGrids.has(name)) continue;
      const values = new IntGridValues(name, layer.integer("__gridSize", 1), this.layerOf(layer));
      this.#intGrids.set(name, values);
      this.#number(values.tileset, MAX_INT_GRID_VALUE + 1);
    }
  }

  /** The definition of a level's layer. A layer repeats what matters most, so a missing definition reads as empty. */
  layerOf(layer: Fields): Fields {
    return this.#layers.get(layer.number("layerDefUid", -1)) ?? layer.nested({}, "definition");
  }

  entityOf(entity: Fields): Fields {
    return this.#entities.get(entity.number("defUid", -1)) ?? entity.nested({}, "definition");
  }

  atlas(uid: number): Atlas | undefined {
    return this.#atlases.get(uid);
  }

  intGridOf(layer: Fields): IntGridValues | undefined {
    return layer.string("__type").toLowerCase() === "intgrid"
      ? this.#intGrids.get(layer.string("__identifier"))
      : undefined;
  }

  /** The cell value of a tileset's tile 0. */
  firstGidOf(tileset: Tileset): number {
    return this.#firstGids.get(tileset) ?? 0;
  }

  /**
   * The grid whose cells are `side` pixels square before they are scaled. Its tiles have their `pivot` at the same point
   * of their cell. All the levels share it, so that each tile is placed once.
   */
  grid(side: number, scale = 1, pivot = Vec.zero): Pick<MapGrid, "layout" | "tileTable"> {
    const key = `${side} ${scale} ${pivot}`;
    let grid = this.#grids.get(key);
    if (!grid) {
      const layout = new CellLayout({
        orientation: "orthogonal",
        tileWidth: side * scale,
        tileHeight: side * scale,
        rows: 0,
      });
      const sets = [...this.#firstGids].map(([tileset, firstGid]) => ({ firstGid, tileset }));
      const sides = new Map([...this.#atlases.values()].map((atlas) => [atlas.tileset, atlas.side]));
      const place = (tile: Tile, flips: number): PlacedTile => {
        const slack = side - (sides.get(tile.tileset) ?? side);
        // As in the editor, a tile of another size than its cell is mirrored about the middle of the cell.
        const matrix = Matrix.identity
          .moved(pivot.mapped((share) => share * slack - side / 2))
          .chained(flips & FLIP_DIAGONAL ? new Matrix(0, 1, 1, 0, 0, 0) : Matrix.identity)
          .scaled(new Vec(flips & FLIP_X ? -scale : scale, flips & FLIP_Y ? -scale : scale))
          .moved(new Vec(layout.width / 2, -layout.height / 2));
        return new PlacedTile(tile, matrix);
      };
      grid = { layout, tileTable: new TileTable(sets, layout, place) };
      this.#grids.set(key, grid);
    }
    return grid;
  }

  /** Gives a tileset the next `count` cell values. */
  #number(tileset: Tileset, count: number): void {
    this.#firstGids.set(tileset, this.#nextGid);
    this.#nextGid += count;
    if (this.#nextGid > GID_MASK)
      throw this.#project.error(`with "${tileset.name}", its tilesets have more than ${GID_MASK} tiles.`, "too-large");
  }
}
