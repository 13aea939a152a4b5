import type { Sound } from "../audio/sound.ts";
import type { Palette } from "../color/palette.ts";
import type { Font } from "../text/font.ts";
import type { ByExtension } from "./asset.ts";
import type { AssetFile } from "./asset-file.ts";
import type { TileMap } from "./map/tile-map.ts";
import type { World } from "./map/world.ts";
import { decodePictureFile } from "./pictures/decode.ts";
import type { SpriteSheet } from "./sheet/sprite-sheet.ts";

export async function loadFontFile(file: AssetFile, face?: number | string): Promise<Font> {
  const [{ decodeFont }, { findFile }] = await Promise.all([
    import("../text/decode-font.ts"),
    import("./stale-paths.ts"),
  ]);
  return decodeFont(await file.bytes(), {
    name: file.name,
    face,
    load: async (path) => (await findFile(file, path)).bytes(),
  });
}

export async function loadSoundFile(file: AssetFile): Promise<Sound> {
  const [{ decodeSound }, bytes] = await Promise.all([import("../audio/codecs/decode.ts"), file.bytes()]);
  return decodeSound(bytes, { name: file.name });
}

async function loadPaletteFile(file: AssetFile): Promise<Palette> {
  const { parsePalette } = await import("../color/palette-files.ts");
  return parsePalette(await file.bytes(), file);
}

async function loadTextFile(file: AssetFile): Promise<string> {
  const { decodeText } = await import("../text-file/decode-text.ts");
  return decodeText(await file.bytes(), file.name);
}

async function loadJsonFile(file: AssetFile): Promise<unknown> {
  const { parseJson } = await import("./parse-json.ts");
  return parseJson(await loadTextFile(file), file.name);
}

async function loadMapFile(file: AssetFile): Promise<TileMap> {
  const { readTiledMap } = await import("./tiled/read-map.ts");
  return readTiledMap(file, {});
}

async function loadSheetFile(file: AssetFile): Promise<SpriteSheet> {
  return (await import("./sheet/read-sheet.ts")).readSheet(file);
}

async function loadWorldFile(file: AssetFile): Promise<World> {
  const { readWorld } = await import("./map/read-world.ts");
  return readWorld(file, {});
}

/** Each loader imports its reader when a file first needs it, so that a game downloads only the readers that it uses. */
const LOADERS: { [Name in keyof ByExtension]: (file: AssetFile) => Promise<ByExtension[Name]> } = {
  ttf: loadFontFile,
  otf: loadFontFile,
  ttc: loadFontFile,
  otc: loadFontFile,
  woff: loadFontFile,
  woff2: loadFontFile,
  fnt: loadFontFile,
  gpl: loadPaletteFile,
  pal: loadPaletteFile,
  hex: loadPaletteFile,
  act: loadPaletteFile,
  txt: loadTextFile,
  csv: loadTextFile,
  xml: loadTextFile,
  json: loadJsonFile,
  wav: loadSoundFile,
  ogg: loadSoundFile,
  oga: loadSoundFile,
  opus: loadSoundFile,
  flac: loadSoundFile,
  mp3: loadSoundFile,
  ase: loadSheetFile,
  aseprite: loadSheetFile,
  atlas: loadSheetFile,
  tmx: loadMapFile,
  tmj: loadMapFile,
  ldtk: loadWorldFile,
  world: loadWorldFile,
};

/** Loads a file with the loader for its extension, or else as a picture. */
export function loadByExtension(file: AssetFile): Promise<unknown> {
  const extension = file.url.pathname.split(".").pop()?.toLowerCase() ?? "";
  // The reader of sheets says what to export in its place.
  if (extension === "plist") return loadSheetFile(file);
  // The reader of projects says that this is only a part of one.
  if (extension === "ldtkl") return loadWorldFile(file);
  const load = Object.entries(LOADERS).find(([name]) => name === extension)?.[1] ?? decodePictureFile;
  return load(file);
}
