import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { identifyBinary } from "../../error/identify-file.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { ASEPRITE_SIGNATURE, startsWith } from "../../picture/codecs/format.ts";
import { checkSize } from "../../picture/size-limit.ts";
import { decodeText } from "../../text-file/decode-text.ts";
import type { AssetFile } from "../asset-file.ts";
import type { SheetOptions, SpriteSheet } from "./sprite-sheet.ts";

/** Reads a sheet of any format, which is told from its content. Only that format's reader is loaded. */
export async function readSheet(file: AssetFile, options: SheetOptions = {}): Promise<SpriteSheet> {
  checkSheetOptions(options);
  const { name } = file;
  const bytes = await file.bytes();
  if (startsWith(bytes, ASEPRITE_SIGNATURE) || /\.(ase|aseprite)$/i.test(name))
    return (await import("../aseprite/read-aseprite.ts")).readAseprite(bytes, file, options);
  if (options.layers !== undefined)
    throw new HolmError("bad-sheet", `${name} has no layers. Name the .aseprite file, or leave out the option layers.`);
  const isPlist = startsWith(bytes, "bplist");
  const other = !isPlist && identifyBinary(bytes, "sheet");
  if (other) throw new HolmError("bad-sheet", `${name} ${other}`);
  const text = isPlist ? "<plist" : decodeText(bytes, name);
  const start = text.trimStart();
  if (start === "" && !/\.json$/i.test(name)) throw new HolmError("bad-sheet", `${name} is empty. Export it again.`);
  if (start.startsWith("<")) {
    if (!/<plist\b/.test(start.slice(0, 1024)))
      return (await import("./xml-atlas.ts")).readXmlAtlas(file, start, options);
    const cure = 'Export the sheet as "JSON (Hash)", "Sparrow / Starling" or "libGDX".';
    throw new HolmError("bad-sheet", `${name} is a cocos2d plist, which holm does not read. ${cure}`);
  }
  if (!start.startsWith("{") && (/\.(atlas|pack)(\.txt)?$/i.test(name) || /^[ \t]*(xy|bounds)[ \t]*:/m.test(text)))
    return (await import("./gdx-atlas.ts")).readGdxAtlas(file, text, options);
  return (await import("./json-sheet.ts")).readJsonSheet(file, text, options);
}

function checkSheetOptions(options: SheetOptions): void {
  checkOptionNames("sheet option", options, ["layers", "maxPixels"]);
  const { layers = [], maxPixels = 0 } = options;
  checkSize(0, 0, maxPixels, 0);
  if (![layers].flat().every((name) => typeof name === "string"))
    throw new HolmError("bad-option", `layers cannot be ${describe(layers)}. Give a name, or a list of names.`);
}
