import type { Color } from "../../color/color.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";
import type { ObjectReference } from "./world.ts";

/**
 * The value of a custom property. A file is a path relative to the map's folder, an object is its id, and an unset value
 * is `null`. LDtk has more kinds of value, for which `MapField` is the type.
 */
export type MapProperty = string | number | boolean | Color | null | readonly MapProperty[] | MapProperties;

/** The custom properties of a map or a part of one, by name. */
export interface MapProperties {
  readonly [name: string]: MapProperty | undefined;
}

/** The value of a field in LDtk: any `MapProperty`, a point, a tile, a reference to an entity, or a list of those. */
export type MapField = MapProperty | Vec | Tile | ObjectReference | readonly MapField[];

/** The fields of an entity or a level from LDtk, by name. */
export interface MapFields {
  readonly [name: string]: MapField | undefined;
}

/** One tile of a tileset. */
export interface Tile {
  /** The tile's id within its tileset, counted from 0. */
  readonly id: number;
  /** The tileset that the tile belongs to. */
  readonly tileset: Tileset;
  /** The tile's picture, ignoring any animation. */
  readonly picture: Picture;
  /** The tile's class in Tiled, the identifier of an IntGrid value in LDtk, or `""`. */
  readonly className: string;
  /** The tile's custom properties from Tiled. From LDtk: its enum tags and `customData`, or an IntGrid's `value`. */
  readonly properties: MapProperties;
  /** The tile's collision shapes, in its picture's pixels, or `null` if it was given none. */
  readonly shapes: readonly Primitive[] | null;
  /** @internal The class and custom properties of each of `shapes`. */
  readonly shapeInfo?: readonly Pick<Tile, "className" | "properties">[];
  /** The frames of the tile's animation, each with its duration in seconds. It is empty for a still tile. */
  readonly animation: readonly { readonly picture: Picture; readonly duration: number }[];
}

export interface TilesetSpec {
  name: string;
  className?: string;
  properties: MapProperties;
  /** All tile ids are below this, though a collection of pictures may have gaps. */
  idLimit: number;
  /** The ids of the tiles that have a class. */
  idsWithClass: readonly number[];
  /** The offset at which tiles are drawn, in pixels. */
  offset?: Vec;
  /** The point of a tile object that is at its position, as fractions of its size. */
  anchor?: Vec | null;
  /** Whether tiles in a layer are scaled to the cell's size, and whether a scaled tile keeps its aspect ratio. */
  fitsCell?: boolean;
  keepsAspect?: boolean;
  /** Whether the tiles are drawn in a layer. The values of an IntGrid are not. */
  isDrawn?: boolean;
  /** Makes the tile of an id. It is called once, when that tile is first needed. */
  make(id: number): Omit<Tile, "id" | "tileset"> | null;
}

/** A set of tiles that a map draws from. */
export class Tileset {
  /** @internal A checksum does not look inside it. */
  static readonly isOpaque = true;
  /** The tileset's name in its editor. */
  readonly name: string;
  /** The tileset's class in Tiled, or `""`. */
  readonly className: string;
  /** The tileset's custom properties from Tiled. */
  readonly properties: MapProperties;
  /** @internal */
  readonly spec: Required<TilesetSpec>;
  readonly #tiles = new Map<number, Tile | null>();

  /** @internal */
  constructor(spec: TilesetSpec) {
    this.name = spec.name;
    this.className = spec.className ?? "";
    this.properties = spec.properties;
    this.spec = {
      className: "",
      offset: Vec.zero,
      anchor: null,
      fitsCell: false,
      keepsAspect: false,
      isDrawn: true,
      ...spec,
    };
  }

  /** Returns the tile with an id, or `null` if there is none. */
  tile(id: number): Tile | null {
    if (!(Number.isInteger(id) && id >= 0 && id < this.spec.idLimit)) return null;
    if (!this.#tiles.has(id)) {
      const parts = this.spec.make(id);
      this.#tiles.set(id, parts && { id, tileset: this, ...parts });
    }
    return this.#tiles.get(id) ?? null;
  }
}

/** Returns the picture that an animated tile shows at its map's `time`. */
export function pictureAt({ animation }: Tile, { time }: { readonly time: number }): Picture {
  let period = 0;
  for (let i = 0; i < animation.length; i++) period += animation[i].duration;
  // The epsilon makes six ticks of 1/60 s count as 0.1 s, despite rounding.
  let left = (time + 1e-9) % period;
  for (let i = 0; i < animation.length; i++) {
    left -= animation[i].duration;
    if (left < 0) return animation[i].picture;
  }
  return animation[0].picture;
}
