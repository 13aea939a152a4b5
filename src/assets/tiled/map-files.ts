import { decodePicture } from "../../picture/codecs/decode.ts";
import { Picture } from "../../picture/picture.ts";
import type { AssetFile } from "../asset-file.ts";
import type { Fields } from "../fields.ts";
import type { MapProperties } from "../map/tileset.ts";
import { findFile } from "../stale-paths.ts";
import { colorOf, propertiesOf } from "./properties.ts";

/** Loads the files that one map refers to. Each is loaded once, however many parts of the map refer to it. */
export class MapFiles {
  readonly #loading = new Map<string, Promise<unknown>>();
  readonly #map: AssetFile;

  constructor(map: AssetFile) {
    this.#map = map;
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

  /** Calls `load` the first time for each purpose and file, and returns the same result after that. */
  once<Thing>(purpose: string, file: AssetFile, load: () => Promise<Thing>): Promise<Thing> {
    const key = `${purpose} ${file.url}`;
    if (!this.#loading.has(key)) this.#loading.set(key, load());
    return this.#loading.get(key) as Promise<Thing>; // One purpose always makes one kind of thing.
  }

  /** Loads the picture that a part of `file` refers to, and makes its colour key transparent. */
  async picture(owner: Fields, file: AssetFile): Promise<Picture> {
    const image = await findFile(file, owner.string("image"));
    const picture = await this.once("picture", image, async () =>
      decodePicture(await image.bytes(), { name: image.name }),
    );
    const key = colorOf(owner, "transparentcolor");
    if (!key) return picture;
    const bytes = picture.toRgba();
    const pixels = new Int32Array(bytes.buffer);
    const cleared = key.withAlpha(1).packed | 0;
    for (let i = 0; i < pixels.length; i++) if (pixels[i] === cleared) pixels[i] = 0;
    return Picture.fromRgba(picture.width, picture.height, bytes);
  }
}
