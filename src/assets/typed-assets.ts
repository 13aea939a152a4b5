// Assets whose names do not say what they are, or that take options.

import type { Sound } from "../audio/sound.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import type { Font } from "../text/font.ts";
import type { Asset } from "./asset.ts";
import { loadFontFile, loadPictureFile, loadSoundFile } from "./loaders.ts";
import type { TileMap } from "./map/tile-map.ts";
import { type SheetGrid, SpriteSheet } from "./sheet/sprite-sheet.ts";
import type { TiledMapOptions } from "./tiled/read-map.ts";

/** For a game's `assets`: the JSON file of Aseprite or TexturePacker, or a picture with the grid to cut it by. */
export function spriteSheet(path: string | URL, grid?: SheetGrid): Asset<SpriteSheet> {
  return {
    path,
    async load(file) {
      if (grid) return SpriteSheet.fromGrid(await loadPictureFile(file), grid);
      if (!/\.(png|jpe?g|gif|bmp|webp)$/i.test(file.name))
        return (await import("./sheet/read-sheet.ts")).readSheet(file);
      throw new HolmError(
        "bad-sheet",
        `${file.name} is a picture. Give the size of its frames, or name its .json file.`,
      );
    },
  };
}

/** For a game's `assets`: a Tiled map of any name, such as one saved as `.json`. */
export function tiledMap(path: string | URL, options: TiledMapOptions = {}): Asset<TileMap> {
  checkOptionNames("map option", options, ["maxCells"]);
  return { path, load: async (file) => (await import("./tiled/read-map.ts")).readTiledMap(file, options) };
}

/** For a game's `assets`: a sound of any name, or one whose name the compiler cannot see, such as a `URL`. */
export function soundFile(path: string | URL): Asset<Sound> {
  return { path, load: loadSoundFile };
}

/** For a game's `assets`: a font of any name, or one whose name the compiler cannot see, such as a `URL`. */
export function fontFile(path: string | URL): Asset<Font> {
  return { path, load: loadFontFile };
}
