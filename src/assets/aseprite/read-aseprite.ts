import { HolmError, messageOf } from "../../error/holm-error.ts";
import { parseAseprite } from "../../picture/codecs/aseprite/parse.ts";
import { chooseLayers } from "../../picture/codecs/aseprite/plan.ts";
import { renderFrames } from "../../picture/codecs/aseprite/render.ts";
import { ASEPRITE_SIGNATURE, startsWith } from "../../picture/codecs/format.ts";
import { MAX_PIXELS } from "../../picture/size-limit.ts";
import type { AssetFile } from "../asset-file.ts";
import { type SheetOptions, SpriteSheet } from "../sheet/sprite-sheet.ts";
import { taggedAnimations } from "../sheet/tag-animations.ts";
import { loadLinkedTilesets } from "./linked-tilesets.ts";

/** Reads the bytes of an Aseprite file as a sheet. */
export async function readAseprite(bytes: Uint8Array, source: AssetFile, options: SheetOptions): Promise<SpriteSheet> {
  const { name } = source;
  const { maxPixels = MAX_PIXELS } = options;
  const layers = typeof options.layers === "string" ? [options.layers] : options.layers;
  try {
    if (!startsWith(bytes, ASEPRITE_SIGNATURE)) throw await notAseprite(bytes);
    const file = parseAseprite(bytes);
    const last = file.frames.length - 1;
    // Aseprite keeps a tag whose frames have been deleted.
    const ranges = file.tags.map((tag) => ({ tag, start: tag.from, end: Math.min(tag.to, last) + 1 }));
    const animations = taggedAnimations(ranges, [...file.frames.keys()]);
    await loadLinkedTilesets(file, chooseLayers(file, layers), source);
    const pictures = renderFrames(file, file.frames, { maxPixels, layers });
    const frames = pictures.map((picture, i) => ({
      name: `${i}`,
      picture,
      duration: file.frames[i].duration,
      anchor: null,
    }));
    return new SpriteSheet(frames, new Map(animations), { slices: file.slices });
  } catch (cause) {
    throw new HolmError(Object(cause).code ?? "bad-sheet", `Cannot read "${name}". ${messageOf(cause)}`, { cause });
  }
}

async function notAseprite(bytes: Uint8Array): Promise<HolmError> {
  if (startsWith(bytes, "ASEF"))
    return new HolmError("bad-sheet", "It is an Adobe swatch file, not Aseprite's. Export the palette as .gpl.");
  const { probePicture } = await import("../pictures/decode.ts");
  // This names an empty file, a Git LFS pointer and the like.
  const { codec } = await probePicture(bytes);
  return new HolmError("bad-sheet", `It is a ${codec.toUpperCase()} picture, not an Aseprite file. Rename it.`);
}
