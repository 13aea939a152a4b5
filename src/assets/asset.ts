import type { Sound } from "../audio/sound.ts";
import type { Palette } from "../color/palette.ts";
import type { Picture } from "../picture/picture.ts";
import type { Font } from "../text/font.ts";
import type { AssetFile } from "./asset-file.ts";
import type { TileMap } from "./map/tile-map.ts";

/** A file together with how to load it, for when its name does not say. Write one for a format of your own. */
export interface Asset<Loaded> {
  /** From the game's `root`. */
  readonly path: string | URL;
  /** Reads the file. What it gives goes in `scene.assets`. */
  load(file: AssetFile): Loaded | Promise<Loaded>;
}

/** What a game lists in `assets`: a path from its `root`, a URL, or an `Asset`. */
export type AssetSource = string | URL | Asset<unknown>;

/** What each extension loads as. Any other file is taken for a picture, whose format is told by its content. */
export interface ByExtension {
  ttf: Font;
  otf: Font;
  woff: Font;
  woff2: Font;
  fnt: Font;
  gpl: Palette;
  pal: Palette;
  hex: Palette;
  txt: string;
  json: unknown;
  wav: Sound;
  ogg: Sound;
  mp3: Sound;
  tmx: TileMap;
  tmj: TileMap;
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
