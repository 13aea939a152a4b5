import { HolmError, messageOf } from "../../error/holm-error.ts";
import { decodeText } from "../../text-file/decode-text.ts";
import type { AssetFile } from "../asset-file.ts";
import { describeValue, Fields } from "../fields.ts";
import { parseJson } from "../parse-json.ts";
import { xmlToJson } from "./xml-to-json.ts";

/** Reads a Tiled file, as XML or JSON according to its content. Throws unless it holds this kind of thing. */
export async function readDocument(file: AssetFile, kind: "map" | "tileset" | "template"): Promise<Fields> {
  const text = textOf(await file.bytes(), file);
  if (!/^[<{]/.test(text)) {
    const what =
      text === "" ? "it is empty" : `it starts with ${describeValue(text.slice(0, 20))}, not as XML or JSON does`;
    throw new HolmError("bad-map", `${file.name} is not a Tiled ${kind}: ${what}.`);
  }
  const fields = new Fields(
    text.startsWith("<") ? xmlToJson(text, file) : parseJson(text, file.name),
    file.name,
    "bad-map",
  );
  // The oldest JSON files have no "type" field.
  const type = fields.string("type", fields.has("tilewidth") || fields.has("object") ? kind : "");
  if (type.trim().toLowerCase() !== kind) {
    throw fields.error(
      `it is not a Tiled ${kind}${["map", "tileset", "template"].includes(type) ? ` but a ${type}` : ""}.`,
    );
  }
  return fields;
}

function textOf(bytes: Uint8Array, file: AssetFile): string {
  try {
    return decodeText(bytes, file.name).trimStart();
  } catch (cause) {
    throw new HolmError(Object(cause).code ?? "bad-map", `${file.name}: ${messageOf(cause)}`, { cause });
  }
}
