import { HolmError, messageOf } from "../../error/holm-error.ts";
import type { AsepriteDocument, Layer, Tileset } from "../../picture/codecs/aseprite/document.ts";
import { parseAseprite } from "../../picture/codecs/aseprite/parse.ts";
import { ASEPRITE_SIGNATURE, startsWith } from "../../picture/codecs/format.ts";
import type { AssetFile } from "../asset-file.ts";
import { findFile } from "../stale-paths.ts";

/** Replaces each tileset that these layers use, and whose tiles are only in another Aseprite file, by that file's. */
export async function loadLinkedTilesets(
  sprite: AsepriteDocument,
  layers: Iterable<Layer>,
  file: AssetFile,
): Promise<void> {
  const parsed = new Map<string, AsepriteDocument>();
  for (const { tileset: id, name } of layers) {
    const tileset = sprite.tilesets.get(id ?? -1);
    const path = tileset?.link && sprite.externalFiles.get(tileset.link.file);
    if (id === null || !tileset?.link || tileset.image || !path) continue;
    const source = await findFile(file, path);
    try {
      const other = parsed.get(source.url.href) ?? parseLinked(await source.bytes());
      parsed.set(source.url.href, other);
      sprite.tilesets.set(id, tilesetIn(other, tileset.link.tileset, sprite, source));
    } catch (cause) {
      const message = `The tiles of layer "${name}" are in ${source.name}. ${messageOf(cause)}`;
      throw new HolmError(Object(cause).code ?? "bad-sheet", message, { cause });
    }
  }
}

function parseLinked(bytes: Uint8Array): AsepriteDocument {
  if (startsWith(bytes, ASEPRITE_SIGNATURE)) return parseAseprite(bytes);
  throw new HolmError("bad-sheet", "That is not an Aseprite file. Link the tileset again.");
}

function tilesetIn(other: AsepriteDocument, id: number, sprite: AsepriteDocument, { name }: AssetFile): Tileset {
  const tileset = other.tilesets.get(id);
  if (!tileset?.image)
    throw new HolmError("bad-sheet", `That file does not hold the tiles of tileset ${id}. Link the tileset again.`);
  if (other.bytesPerPixel !== sprite.bytesPerPixel)
    throw new HolmError("bad-sheet", "That file has another colour mode. Give both files the same one.");
  return { ...tileset, image: { ...tileset.image, place: `${tileset.image.place} of ${name}` } };
}
