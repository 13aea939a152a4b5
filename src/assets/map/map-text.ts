import { HolmError, messageOf } from "../../error/holm-error.ts";
import { identifyBinary } from "../../error/identify-file.ts";
import { decodeText } from "../../text-file/decode-text.ts";
import type { AssetFile } from "../asset-file.ts";
import { describeValue, Fields } from "../fields.ts";
import { parseJson } from "../parse-json.ts";

/** Reads the text of a map's file. It throws unless the text starts as one of `forms` does, and says that it is not `what`. */
export async function readMapText(file: AssetFile, what: string, forms: "JSON" | "XML or JSON"): Promise<string> {
  const bytes = await file.bytes();
  const other = identifyBinary(bytes, "map");
  if (other) throw new HolmError("bad-map", `${file.name} is not ${what}: it ${other}`);
  const text = textOf(bytes, file);
  if (text.startsWith("{") || (text.startsWith("<") && forms !== "JSON")) return text;
  const cause =
    text === "" ? "it is empty" : `it starts with ${describeValue(text.slice(0, 20))}, not as ${forms} does`;
  throw new HolmError("bad-map", `${file.name} is not ${what}: ${cause}.`);
}

export async function readJsonObject(file: AssetFile, what: string): Promise<Fields> {
  return new Fields(parseJson(await readMapText(file, what, "JSON"), file.name), file.name, "bad-map");
}

function textOf(bytes: Uint8Array, file: AssetFile): string {
  try {
    return decodeText(bytes, file.name).trimStart();
  } catch (cause) {
    throw new HolmError(Object(cause).code ?? "bad-map", `${file.name}: ${messageOf(cause)}`, { cause });
  }
}
