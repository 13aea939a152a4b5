import type { Sound } from "../audio/sound.ts";
import type { Palette } from "../color/palette.ts";
import type { Picture } from "../picture/picture.ts";
import type { Font } from "../text/font.ts";
import type { AssetFile } from "./asset-file.ts";
import type { TileMap } from "./map/tile-map.ts";
import type { World } from "./map/world.ts";
import type { SpriteSheet } from "./sheet/sprite-sheet.ts";

/**
 * A file and the function that loads it, for when its extension is not enough. Write one for a format of your own.
 * @example
 * ```ts
 * import type { Asset } from "holm";
 *
 * const lines = (path: string): Asset<string[]> => ({
 *   path,
 *   load: async (file) => new TextDecoder().decode(await file.bytes()).split("\n"),
 * });
 * ```
 */
export interface Asset<Loaded> {
  /** The file's URL, or its path relative to the game's `root`. */
  readonly path: string | URL;
  /** Loads the file. The result goes in `scene.assets`. */
  load(file: AssetFile): Loaded | Promise<Loaded>;
}

/** An entry of a game's `assets`: a path relative to its `root`, a URL, or an `Asset`. */
export type AssetSource = string | URL | Asset<unknown>;

/**
 * The type that each file extension loads as. Any other file is loaded as a picture, whose format is detected from its
 * content.
 */
export interface ByExtension {
  ttf: Font;
  otf: Font;
  ttc: Font;
  otc: Font;
  woff: Font;
  woff2: Font;
  fnt: Font;
  gpl: Palette;
  pal: Palette;
  hex: Palette;
  act: Palette;
  txt: string;
  csv: string;
  xml: string;
  json: unknown;
  wav: Sound;
  ogg: Sound;
  oga: Sound;
  opus: Sound;
  flac: Sound;
  mp3: Sound;
  ase: SpriteSheet;
  aseprite: SpriteSheet;
  atlas: SpriteSheet;
  tmx: TileMap;
  tmj: TileMap;
  ldtk: World;
  world: World;
}

type Extension<Path> = Path extends `${string}.${infer Rest}` ? Extension<Rest> : Path;

/** The type that an entry of `assets` has once it is loaded. */
export type Loaded<Source> =
  Source extends Asset<infer Thing>
    ? Thing
    : Source extends string
      ? Extension<Lowercase<Source>> extends keyof ByExtension
        ? ByExtension[Extension<Lowercase<Source>>]
        : Picture
      : Picture;
