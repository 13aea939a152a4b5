import type { Color } from "../../color/color.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";

/** A custom property. A file is its path from the map's folder, an object is its id, and an unset colour or object is `null`. */
export type MapProperty = string | number | boolean | Color | null | readonly MapProperty[] | MapProperties;

/** The custom properties of a map or a part of one, by name. */
export interface MapProperties {
  readonly [name: string]: MapProperty | undefined;
}

/** One kind of tile. */
export interface Tile {
  /** Its number in its tileset, from 0. */
  readonly id: number;
  /** The tileset that it is from. */
  readonly tileset: Tileset;
  /** How it looks, before any animation. */
  readonly picture: Picture;
  /** Its class in Tiled, or `""`. */
  readonly className: string;
  /** The custom properties that it was given in Tiled. */
  readonly properties: MapProperties;
  /** Its collision shapes, in its picture's pixels, or `null` if it was given none. */
  readonly shapes: readonly Primitive[] | null;
  /** @internal What each of those shapes was given for itself. */
  readonly shapeInfo?: readonly Pick<Tile, "className" | "properties">[];
  /** The pictures that it shows in turn, each for some seconds. It is empty for a still tile. */
  readonly animation: readonly { readonly picture: Picture; readonly duration: number }[];
}

export interface TilesetSpec {
  name: string;
  properties: MapProperties;
  /** Its ids are below this, though a collection of pictures may have gaps. */
  idLimit: number;
  /** The ids of the tiles that have a class. */
  idsWithClass: readonly number[];
  /** How far its tiles are drawn from their places. */
  offset?: Vec;
  /** The point of a tile object that its position gives, as fractions of its size. */
  anchor?: Vec | null;
  /** Whether tiles in a layer are drawn at the size of a cell, and whether a resized tile keeps its shape. */
  fitsCell?: boolean;
  keepsAspect?: boolean;
  /** Called once for an id, when that tile is first needed. */
  make(id: number): Omit<Tile, "id" | "tileset"> | null;
}

/** A set of tiles that a map draws from. */
export class Tileset {
  /** Its name in Tiled. */
  readonly name: string;
  /** The custom properties that it was given in Tiled. */
  readonly properties: MapProperties;
  /** @internal */
  readonly spec: Required<TilesetSpec>;
  readonly #tiles = new Map<number, Tile | null>();

  /** @internal */
  constructor(spec: TilesetSpec) {
    this.name = spec.name;
    this.properties = spec.properties;
    this.spec = { offset: Vec.zero, anchor: null, fitsCell: false, keepsAspect: false, ...spec };
  }

  /** The tile of an id, or `null`. */
  tile(id: number): Tile | null {
    if (!(Number.isInteger(id) && id >= 0 && id < this.spec.idLimit)) return null;
    if (!this.#tiles.has(id)) {
      const parts = this.spec.make(id);
      this.#tiles.set(id, parts && { id, tileset: this, ...parts });
    }
    return this.#tiles.get(id) ?? null;
  }
}

/** The picture that an animated tile shows some seconds after its map started. */
export function pictureAt({ animation }: Tile, { time }: { readonly time: number }): Picture {
  let period = 0;
  for (let i = 0; i < animation.length; i++) period += animation[i].duration;
  // The hair makes six sixtieths count as a tenth.
  let left = (time + 1e-9) % period;
  for (let i = 0; i < animation.length; i++) {
    left -= animation[i].duration;
    if (left < 0) return animation[i].picture;
  }
  return animation[0].picture;
}
