import type { Vec } from "../../geometry/vec.ts";
import { Picture } from "../../picture/picture.ts";
import type { AssetFile } from "../asset-file.ts";
import type { Fields } from "../fields.ts";
import type { MapLoading } from "../map/map-loading.ts";
import type { MapProperties, Tile } from "../map/tileset.ts";
import { colorOf, propertiesOf } from "./properties.ts";

/** Loads the files that one map refers to. */
export class MapFiles {
  readonly loading: MapLoading;
  /** The size of the map's cells, which the tiles of a missing tileset are given. */
  readonly tileSize: Vec;
  readonly #map: AssetFile;

  constructor(map: AssetFile, tileSize: Vec, loading: MapLoading) {
    this.loading = loading;
    this.tileSize = tileSize;
    this.#map = map;
  }

  /** The map's folder. The maps of a world that are in the same one can share a tileset, with the paths in its properties. */
  get folder(): string {
    return this.#map.name.replace(/[^/]*$/, "");
  }

  /** Notes that a tile is seen, so that the map fails if a picture of it is missing. */
  need({ picture, animation }: Tile): void {
    this.loading.need(picture);
    for (const frame of animation) this.loading.need(frame.picture);
  }

  /**
   * Reads the custom properties of a part of `file`. Paths in them are made relative to the map's folder, even if
   * `file` is in another.
   */
  properties(owner: Fields, file: AssetFile): MapProperties {
    const [from, to] = [this.#map, file].map(({ name }) => name.split("/").slice(0, -1));
    while (from.length > 0 && from[0] === to[0]) for (const folders of [from, to]) folders.shift();
    return propertiesOf(owner, (path) => {
      if (/^([a-z]+:|[\\/]|$)/i.test(path) || from.length + to.length === 0) return path;
      const [folders, rest] = [[...to], path.split(/[\\/]/)];
      for (; folders.length > 0 && rest[0] === ".."; rest.shift()) folders.pop();
      const ups = from.map(() => "..");
      // A path that leaves the map's folders and re-enters them is shortened.
      for (let i = 0; folders.length === 0 && i < from.length && rest[0] === from[i]; i++, rest.shift()) ups.pop();
      return [...ups, ...folders, ...rest].join("/");
    });
  }

  /** Loads the picture that a part of `file` refers to, or a stand-in, and makes its colour key transparent. */
  async picture(owner: Fields, file: AssetFile): Promise<Picture> {
    const picture = await this.loading.picture(file, owner.string("image"));
    const key = colorOf(owner, "transparentcolor");
    if (!key || this.loading.isStandIn(picture)) return picture;
    const bytes = picture.toRgba();
    const pixels = new Int32Array(bytes.buffer);
    const cleared = key.withAlpha(1).packed | 0;
    for (let i = 0; i < pixels.length; i++) if (pixels[i] === cleared) pixels[i] = 0;
    return Picture.fromRgba(picture.width, picture.height, bytes);
  }
}
