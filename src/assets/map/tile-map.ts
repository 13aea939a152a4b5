import type { Color } from "../../color/color.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { CellLayout } from "./cell-layout.ts";
import type { ImageLayer } from "./image-layer.ts";
import type { GroupLayer } from "./map-layer.ts";
import type { MapObject } from "./map-object.ts";
import type { ObjectLayer } from "./object-layer.ts";
import type { TileLayer } from "./tile-layer.ts";
import type { TileTable } from "./tile-table.ts";
import type { MapProperties, Tile, Tileset } from "./tileset.ts";

/** Any layer of a map. Its `kind` tells which. */
export type MapLayer = TileLayer | ObjectLayer | ImageLayer | GroupLayer;

export interface MapSpec {
  layout: CellLayout;
  tileTable: TileTable;
  /** Its columns and rows, or `null` if it is infinite. */
  size: Vec | null;
  background: Color | null;
  properties: MapProperties;
  /** With the middle of the view here, layers are in their places whatever their parallax. */
  parallaxOrigin: Vec;
  /** Whether a tile with no collision shapes is solid all over even on a layer that was not named as solid. */
  solidCells?: boolean;
}

/** A map of tiles and objects: an asset from Tiled, or from `mapFromRows`. Put one in a scene with `addMap`. */
export class TileMap implements Drawable {
  /** From the back to the front, each group before what it holds. */
  readonly layers: readonly MapLayer[];
  /** Where the top-left corner of its box is in the world. */
  readonly position: Vec;
  /** The seconds that its animated tiles have played for. */
  time = 0;
  /** @internal */
  readonly spec: MapSpec;

  /** @internal */
  constructor(spec: MapSpec, position: Vec, makeLayers: (map: TileMap) => MapLayer[]) {
    this.spec = spec;
    this.position = position;
    this.layers = makeLayers(this);
  }

  /** How its cells are laid out. */
  get orientation(): "orthogonal" | "isometric" | "staggered" | "hexagonal" {
    return this.spec.layout.spec.orientation;
  }

  /** The width and height of a cell, in pixels. */
  get tileSize(): Vec {
    return new Vec(this.spec.layout.spec.tileWidth, this.spec.layout.spec.tileHeight);
  }

  /** Whether tiles can be put anywhere. */
  get isInfinite(): boolean {
    return this.spec.size === null;
  }

  /** Its block of cells. For an infinite map, that is the block round the chunks of 16 × 16 that are in use. */
  get cells(): Rect {
    const { size } = this.spec;
    if (size) return new Rect(0, 0, size.x, size.y);
    const extents = this.layers.flatMap((layer) => (layer.kind === "tiles" ? (layer.cells.extent ?? []) : []));
    return extents.reduce((all, extent) => all.union(extent), extents[0] ?? new Rect(0, 0, 0, 0));
  }

  /** The part of the world that its cells cover, which suits a camera's `bounds`. */
  get extent(): Rect {
    return this.spec.layout.boxOf(this.cells).moved(this.position);
  }

  /** The background colour that it was given, or `null`. Only `addMap` paints it. */
  get background(): Color | null {
    return this.spec.background;
  }

  /** The custom properties that it was given in Tiled. */
  get properties(): MapProperties {
    return this.spec.properties;
  }

  /** The sets that its tiles come from. */
  get tilesets(): Tileset[] {
    return this.spec.tileTable.sets.map(({ tileset }) => tileset);
  }

  /** The first layer of a name or a path. */
  layer(name: string): MapLayer {
    return this.layersNamed(name)[0];
  }

  /** The first layer of tiles, or the first of a name or a path. */
  tileLayer(name?: string): TileLayer {
    const layer = (name === undefined ? this.layers : this.layersNamed(name)).find((each) => each.kind === "tiles");
    if (layer) return layer;
    throw new HolmError("unknown-layer", `The map has no layer of tiles${name ? ` named "${name}"` : ""}.`);
  }

  /** The first tile of a class, or `null`. */
  findTile(className: string): Tile | null {
    const idsWithClass = this.tilesets.flatMap((tileset) => tileset.spec.idsWithClass.map((id) => tileset.tile(id)));
    return idsWithClass.find((tile) => tile?.className === className) ?? null;
  }

  /** The first object of a name or an id, or `null`. */
  findObject(nameOrId: string | number): MapObject | null {
    return this.findObjects().find(({ name, id }) => name === nameOrId || id === nameOrId) ?? null;
  }

  /** All objects, or those of a class, from the back layer to the front. */
  findObjects(className?: string): MapObject[] {
    const all = this.layers.flatMap((layer) => (layer.kind === "objects" ? layer.objects : []));
    return all.filter((object) => className === undefined || object.className === className);
  }

  /** The middle of a cell, in the world. Give a layer to take its offset in. */
  toWorld(cell: Vec, layer?: MapLayer): Vec {
    return this.spec.layout.center(Math.floor(cell.x), Math.floor(cell.y)).add(layer?.origin ?? this.position);
  }

  /** The cell that holds a point of the world, which may be outside the map. Give a layer to take its offset in. */
  toCell(world: Vec, layer?: MapLayer): Vec {
    return this.spec.layout.cellAt(world.subtract(layer?.origin ?? this.position));
  }

  /** Another like it, here or at another place, that can be changed by itself. It shares cells until they differ. */
  copy(position: Vec = this.position): TileMap {
    return new TileMap(this.spec, position, (map) => {
      const copies = new Map<MapLayer | null, MapLayer>();
      for (const layer of this.layers) {
        const parent = copies.get(layer.parent);
        copies.set(layer, layer.copy(map, { ...layer, parent: parent?.kind === "group" ? parent : null }));
      }
      return [...copies.values()];
    });
  }

  advance(seconds: number): void {
    this.time += seconds;
  }

  /** Draws what the target shows of all its layers, with no parallax and no background. */
  draw(target: Target): void {
    for (const layer of this.layers) layer.drawInWorld(target, false);
  }

  /** @internal At least one. */
  layersNamed(name: string): MapLayer[] {
    const layers = this.layers.filter((layer) => layer.name === name || layer.path === name);
    if (layers.length === 0) throw unknownName("layer", name, new Set(this.layers.map((layer) => layer.name)));
    return layers;
  }
}
