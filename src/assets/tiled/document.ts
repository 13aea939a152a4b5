import type { AssetFile } from "../asset-file.ts";
import { Fields } from "../fields.ts";
import { readMapText } from "../map/map-text.ts";
import { parseJson } from "../parse-json.ts";
import { xmlToJson } from "./xml-to-json.ts";

/** Reads a Tiled file, as XML or JSON according to its content. Throws unless it holds this kind of thing. */
export async function readDocument(file: AssetFile, kind: "map" | "tileset" | "template"): Promise<Fields> {
  const text = await readMapText(file, `a Tiled ${kind}`, "XML or JSON");
  const fields = new Fields(
    text.startsWith("<") ? xmlToJson(text, file) : parseJson(text, file.name),
    file.name,
    "bad-map",
  );
  if ((fields.has("defs") || fields.has("maps")) && !fields.has("tilewidth"))
    throw fields.error(`it is not a Tiled ${kind} but a world. Load it with worldFile(path).`);
  // The oldest JSON files have no "type" field.
  const type = fields.string("type", fields.has("tilewidth") || fields.has("object") ? kind : "");
  if (type.trim().toLowerCase() !== kind) {
    throw fields.error(
      `it is not a Tiled ${kind}${["map", "tileset", "template"].includes(type) ? ` but a ${type}` : ""}.`,
    );
  }
  return fields;
}
