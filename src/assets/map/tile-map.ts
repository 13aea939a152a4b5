import type { Color } from "../../color/color.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Font } from "../../text/font.ts";
import type { CellLayout } from "./cell-layout.ts";
import type { ImageLayer } from "./image-layer.ts";
import type { GroupLayer } from "./map-layer.ts";
import type { MapObject } from "./map-object.ts";
import type { ObjectLayer } from "./object-layer.ts";
import type { TileLayer } from "./tile-layer.ts";
import type { TileTable } from "./tile-table.ts";
import type { MapFields, MapProperties, Tile, Tileset } from "./tileset.ts";

/** Any layer of a map. Check its `kind` to narrow the type. */
export type MapLayer = TileLayer | ObjectLayer | ImageLayer | GroupLayer;

/** The cells of a map, or of a layer that has its own. */
export interface MapGrid {
  layout: CellLayout;
  tileTable: TileTable;
  /** The number of columns and rows, or `null` if the map is infinite. */
  size: Vec | null;
  /** When the camera is centred on this point, parallax shifts no layer. */
  parallaxOrigin: Vec;
}

export interface MapSpec extends MapGrid {
  className?: string;
  background: Color | null;
  /** Paints the background in the map's own coordinates, for a map whose background does not fill the view. */
  backdrop?: Drawable;
  properties: MapProperties;
  /** The map's size in pixels, if that is not decided by its cells. */
  pixelSize?: Vec;
  /** Whether a tile with no collision shapes gets a full-cell collider even if its layer was not named as solid. */
  solidCells?: boolean;
}

/** A map of tiles and objects: from Tiled, a level of a `World`, or from `mapFromRows`. Put one in a scene with `addMap`. */
export class TileMap implements Drawable {
  /** @internal A checksum does not look inside it. */
  static readonly isOpaque = true;
  /** The layers from back to front, with each group before the layers in it. */
  readonly layers: readonly MapLayer[];
  /** The world position of the top-left corner of the map's bounding box. */
  readonly position: Vec;
  /** The clock of the map's animated tiles, in seconds. */
  time = 0;
  /** @internal */
  readonly spec: MapSpec;
  /** @internal The fonts of text objects, by the names of their families. */
  fonts: Readonly<Record<string, Font | readonly Font[]>> = {};

  /** @internal */
  constructor(spec: MapSpec, position: Vec, makeLayers: (map: TileMap) => MapLayer[]) {
    this.spec = spec;
    this.position = position;
    this.layers = makeLayers(this);
  }

  /** The map's class in Tiled, or `""`. */
  get className(): string {
    return this.spec.className ?? "";
  }

  /** How the map's cells are laid out. */
  get orientation(): "orthogonal" | "isometric" | "staggered" | "hexagonal" | "oblique" {
    return this.spec.layout.spec.orientation;
  }

  /** The width and height of a cell, in pixels. In LDtk each layer has its own, and this is the top IntGrid's. */
  get tileSize(): Vec {
    return new Vec(this.spec.layout.spec.tileWidth, this.spec.layout.spec.tileHeight);
  }

  /** Whether the map is infinite, so that tiles can be put anywhere. */
  get isInfinite(): boolean {
    return this.spec.size === null;
  }

  /**
   * The map's columns and rows as a rectangle. For an infinite map, it surrounds the 16 × 16 chunks that are in use.
   */
  get cells(): Rect {
    const { size } = this.spec;
    if (size) return new Rect(0, 0, size.x, size.y);
    const extents = this.layers.flatMap((layer) => (layer.kind === "tiles" ? (layer.cells.extent ?? []) : []));
    return extents.reduce((all, extent) => all.union(extent), extents[0] ?? new Rect(0, 0, 0, 0));
  }

  /** The part of the world that the map's cells cover, which suits a camera's `bounds`. */
  get extent(): Rect {
    const { layout, pixelSize } = this.spec;
    return (pixelSize ? new Rect(0, 0, pixelSize.x, pixelSize.y) : layout.boxOf(this.cells)).moved(this.position);
  }

  /** The map's background colour, or `null`. `addMap` paints it, but `draw` does not. */
  get background(): Color | null {
    return this.spec.background;
  }

  /** The map's custom properties from Tiled, or its level's fields from LDtk. */
  get properties(): MapProperties {
    return this.spec.properties;
  }

  /** The same object as `properties`, with a type that includes LDtk's points, tiles and references. */
  get fields(): MapFields {
    return this.properties;
  }

  /** The tilesets that the map's tiles come from. */
  get tilesets(): Tileset[] {
    return this.spec.tileTable.sets.map(({ tileset }) => tileset);
  }

  /**
   * Returns the first layer with a name or a path.
   * @throws HolmError if there is none.
   */
  layer(name: string): MapLayer {
    return this.layersNamed(name)[0];
  }

  /**
   * Returns the first tile layer, or the first with a name or a path.
   * @throws HolmError if there is none.
   */
  tileLayer(name?: string): TileLayer {
    const layer = (name === undefined ? this.layers : this.layersNamed(name)).find((each) => each.kind === "tiles");
    if (layer) return layer;
    throw new HolmError("unknown-layer", `The map has no layer of tiles${name ? ` named "${name}"` : ""}.`);
  }

  /** Returns the first tile of a class, or `null`. */
  findTile(className: string): Tile | null {
    const idsWithClass = this.tilesets.flatMap((tileset) => tileset.spec.idsWithClass.map((id) => tileset.tile(id)));
    return idsWithClass.find((tile) => tile?.className === className) ?? null;
  }

  /** Returns the first object with a name or an id, or `null`. */
  findObject(nameOrId: string | number): MapObject | null {
    return this.findObjects().find(({ name, id }) => name === nameOrId || id === nameOrId) ?? null;
  }

  /** Returns all objects, or those of a class, from the back layer to the front. */
  findObjects(className?: string): MapObject[] {
    const all = this.layers.flatMap((layer) => (layer.kind === "objects" ? layer.objects : []));
    return all.filter((object) => className === undefined || object.className === className);
  }

  /** Returns the world position of a cell's centre. Pass a layer to use its offset and its grid. */
  toWorld(cell: Vec, layer?: MapLayer): Vec {
    return (layer?.grid ?? this.spec).layout
      .center(Math.floor(cell.x), Math.floor(cell.y))
      .add(layer?.origin ?? this.position);
  }

  /**
   * Returns the cell that contains a world position. The cell may be outside the map. Pass a layer to use its
   * offset and its grid.
   */
  toCell(world: Vec, layer?: MapLayer): Vec {
    return (layer?.grid ?? this.spec).layout.cellAt(world.subtract(layer?.origin ?? this.position));
  }

  /**
   * Like `toCell`, but keeps the fractions, as a flow field's `directionAt` needs: the centre of the cell (2, 3) gives
   * (2.5, 3.5). On a staggered or hexagonal map, every point of a cell gives its centre.
   */
  toGrid(world: Vec, layer?: MapLayer): Vec {
    return (layer?.grid ?? this.spec).layout.gridPointAt(world.subtract(layer?.origin ?? this.position));
  }

  /**
   * Returns an independent copy of the map, optionally at another position. Cells are shared until one of the maps
   * changes them.
   */
  copy(position: Vec = this.position): TileMap {
    return new TileMap(this.spec, position, (map) => {
      map.fonts = this.fonts;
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

  /** Draws the visible part of every layer, with no parallax and no background. */
  draw(target: Target): void {
    for (const layer of this.layers) layer.drawInWorld(target, false);
  }

  /** @internal Returns the layers with a name or a path. Throws if there are none. */
  layersNamed(name: string): MapLayer[] {
    const layers = this.layers.filter((layer) => layer.name === name || layer.path === name);
    if (layers.length === 0) throw unknownName("layer", name, new Set(this.layers.map((layer) => layer.name)));
    return layers;
  }
}
