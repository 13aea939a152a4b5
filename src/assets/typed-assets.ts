// Entries for a game's `assets` whose type does not follow from a file extension, or that take options.

import type { Sound } from "../audio/sound.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import type { Picture } from "../picture/picture.ts";
import { checkSvgOptions, type SvgOptions } from "../svg/options.ts";
import type { DecodeFontOptions } from "../text/decode-font.ts";
import type { Font } from "../text/font.ts";
import type { Asset } from "./asset.ts";
import { loadFontFile, loadSoundFile } from "./loaders.ts";
import type { TiledMapOptions } from "./map/map-loading.ts";
import type { TileMap } from "./map/tile-map.ts";
import type { World } from "./map/world.ts";
import { decodePictureFile } from "./pictures/decode.ts";
import { type SheetGrid, type SheetOptions, SpriteSheet } from "./sheet/sprite-sheet.ts";

/** A sprite sheet from a file that describes its own frames, with options such as which of Aseprite's layers to draw. */
export function spriteSheet(path: string | URL, options: SheetOptions): Asset<SpriteSheet>;
/**
 * A sprite sheet for a game's `assets`: an Aseprite file, the JSON from Aseprite or TexturePacker, a Starling or Sparrow
 * XML atlas, a libGDX or Spine atlas, or a picture and the grid to cut it by.
 * @example
 * ```ts
 * import { spriteSheet } from "holm";
 *
 * const assets = {
 *   items: spriteSheet("items.xml"),
 *   knight: spriteSheet("hero.aseprite", { layers: ["body", "armour/steel"] }),
 *   coin: spriteSheet("coin.png", { width: 16, animations: { spin: [0, 1, 2, 3] } }),
 * };
 * ```
 */
export function spriteSheet(path: string | URL, grid?: SheetGrid): Asset<SpriteSheet>;
export function spriteSheet(path: string | URL, options?: SheetGrid | SheetOptions): Asset<SpriteSheet> {
  return {
    path,
    async load(file) {
      const isPicture = /\.(png|jpe?g|gif|bmp|webp|tga|svgz?)$/i.test(file.name);
      const isGrid = (given: SheetGrid | SheetOptions): given is SheetGrid => isPicture || "width" in Object(given);
      if (options && isGrid(options)) return SpriteSheet.fromGrid(await decodePictureFile(file), options);
      // `paths.map(spriteSheet)` passes an index of 0 here.
      if (!isPicture) return (await import("./sheet/read-sheet.ts")).readSheet(file, options || {});
      throw new HolmError(
        "bad-sheet",
        `${file.name} is a picture. Give the size of its frames, or name its .json file.`,
      );
    },
  };
}

/**
 * An SVG file for a game's `assets`, drawn at a size of your choice. A plain path gives the file's own size.
 * @throws HolmError if an option is unknown, or is not a number above 0.
 * @example
 * ```ts
 * import { svg } from "holm";
 *
 * const assets = { logo: svg("logo.svg", { width: 256 }), icons: svg("icons.svg", { scale: 2 }) };
 * ```
 */
export function svg(path: string | URL, options: SvgOptions = {}): Asset<Picture> {
  // `paths.map(svg)` passes an index here.
  const size = typeof options === "number" ? {} : options;
  checkSvgOptions(size);
  return { path, load: (file) => decodePictureFile(file, { svg: size }) };
}

/** A Tiled map for a game's `assets`, whatever its file is named, such as one saved as `.json`. */
export function tiledMap(path: string | URL, options: TiledMapOptions = {}): Asset<TileMap> {
  checkOptionNames("map option", options, ["maxCells"]);
  return { path, load: async (file) => (await import("./tiled/read-map.ts")).readTiledMap(file, options) };
}

/** An LDtk project or a Tiled world for a game's `assets`, whatever its file is named, or with a higher limit. */
export function worldFile(path: string | URL, options: TiledMapOptions = {}): Asset<World> {
  checkOptionNames("map option", options, ["maxCells"]);
  return { path, load: async (file) => (await import("./map/read-world.ts")).readWorld(file, options) };
}

/** A sound for a game's `assets`. Use it when the path does not tell TypeScript the type, as with a `URL`. */
export function soundFile(path: string | URL): Asset<Sound> {
  return { path, load: loadSoundFile };
}

/**
 * A font for a game's `assets`. Use it to choose a face of a collection, or when the path does not tell TypeScript the
 * type, as with a `URL`.
 * @example
 * ```ts
 * import { fontFile } from "holm";
 *
 * const assets = { korean: fontFile("NotoSansCJK.ttc", { face: "Noto Sans CJK KR" }) };
 * ```
 */
export function fontFile(path: string | URL, options: Pick<DecodeFontOptions, "face"> = {}): Asset<Font> {
  // `paths.map(fontFile)` passes an index here.
  if (typeof options !== "number") checkOptionNames("font option", options, ["face"]);
  return { path, load: (file) => loadFontFile(file, options.face) };
}
