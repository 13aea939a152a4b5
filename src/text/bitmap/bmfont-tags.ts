// Reads each of the four forms of AngelCode's BMFont format as the tags that its text form has.

import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { viewOf } from "../../picture/byte-view.ts";
import { decodeText } from "../../text-file/decode-text.ts";

export interface Tag {
  name: string;
  attributes: Record<string, string>;
  /** Where it is in the file, such as "line 3", if that is known. */
  place?: string;
}

/** A field of the binary form: its name, its offset and its type. */
type Field = [name: string, at: number, type: "Uint8" | "Int16" | "Uint16" | "Int32"];

const BINARY_VERSION = 3;
const PAGES_BLOCK = 3;
/** The specification numbers the info block's flags from the highest bit, and bold is its bit 3. */
const BOLD = 0x10;
/** The records in each other type of block. An info or a common block is one record, of at least that size. */
// biome-ignore format: a record is easier to read as a unit
const RECORDS: Record<number, { name: string; size: number; repeats?: boolean; fields: Field[] } | undefined> = {
  1: { name: "info", size: 3, fields: [["size", 0, "Int16"], ["flags", 2, "Uint8"]] },
  2: { name: "common", size: 4, fields: [["lineHeight", 0, "Uint16"], ["base", 2, "Int16"]] },
  4: { name: "char", size: 20, repeats: true, fields: [
    ["id", 0, "Int32"], ["x", 4, "Uint16"], ["y", 6, "Uint16"], ["width", 8, "Uint16"], ["height", 10, "Uint16"],
    ["xoffset", 12, "Int16"], ["yoffset", 14, "Int16"], ["xadvance", 16, "Int16"], ["page", 18, "Uint8"], ["chnl", 19, "Uint8"],
  ] },
  5: { name: "kerning", size: 10, repeats: true, fields: [["first", 0, "Int32"], ["second", 4, "Int32"], ["amount", 8, "Int16"]] },
};

/** Detects the form from the content. `name` is the file's name, for a warning about its encoding. */
export function readTags(bytes: Uint8Array, name?: string): Tag[] {
  if (String.fromCharCode(...bytes.subarray(0, 3)) === "BMF") return binaryTags(bytes, name);
  const text = decodeText(bytes, name);
  const [start] = text.trimStart();
  if (start === "<") return xmlTags(parseXml(wellFormed(text.trimStart())).root);
  return start === "{" ? jsonTags(JSON.parse(text)) : textTags(text);
}

function textTags(text: string): Tag[] {
  return text.split("\n").map((line, index) => {
    const [name] = line.trim().split(/\s/, 1);
    // Tools that pad numbers to a column leave no space after one that fills it, as in id=128512x=16.
    const spaced = name === "char" || name === "kerning" ? line.replace(/(=-?\d+)(?=[a-z]+=)/g, "$1 ") : line;
    // A quotation mark ends a value only before a space or the line's end, because some tools write letter=""".
    // The search for such a one is bounded, or a line of unclosed values would take quadratic time.
    const matches = spaced.matchAll(/\b(\w+) *= *(?:"([^"]*|.{1,256}?)"(?=\s|$)|(\S*))/g);
    const pairs = Array.from(matches, ([, key, quoted, bare]) => [key, quoted ?? bare]);
    return { name, attributes: Object.fromEntries(pairs), place: `line ${index + 1}` };
  });
}

/** Some tools note each character beside its id, and escape neither it nor the ampersands in names. */
function wellFormed(xml: string): string {
  return xml.replace(/\s(?:letter|char)="."(?=[\s/>])/gs, "").replace(/&(?!#?\w+;)/g, "&amp;");
}

function xmlTags(element: XmlElement | null): Tag[] {
  return element
    ? [element, ...element.children.flatMap((child) => (child instanceof XmlElement ? xmlTags(child) : []))]
    : [];
}

/**
 * JSON has no specification. msdf-bmfont-xml and load-bmfont write lists named pages, chars and kernings, and other tools
 * convert the XML form element by element, with or without a mark before each attribute's name.
 */
function jsonTags(json: unknown): Tag[] {
  const font = Object(Object(json).font ?? json);
  const listOf = (name: string): unknown[] => {
    const group = Object(font[`${name}s`] ?? font[name]);
    return name in group
      ? [group[name]].flat()
      : Object.values(group).filter((item) => name === "page" || Object(item) === item);
  };
  const tagOf = (name: string, fields: unknown, place?: string): Tag => {
    const pairs = Object.entries(Object(fields)).map(([key, value]) => [
      key.replace(/^[-_@]+/, ""),
      typeof value === "string" ? value : JSON.stringify(value === true ? 1 : value),
    ]);
    return { name, attributes: Object.fromEntries(pairs), place };
  };
  return [
    ...["info", "common", "distanceField"].filter((name) => font[name]).map((name) => tagOf(name, font[name])),
    ...listOf("page").map((page, id) =>
      tagOf("page", typeof page === "string" ? { id, file: page } : { id, ...Object(page) }),
    ),
    ...["char", "kerning"].flatMap((name) =>
      listOf(name).map((item, i) => tagOf(name, item, `entry ${i + 1} of ${name}s`)),
    ),
  ];
}

function binaryTags(bytes: Uint8Array, fileName?: string): Tag[] {
  if (bytes.length > 3 && bytes[3] !== BINARY_VERSION) {
    throw new Error(`it is version ${bytes[3]} of BMFont's binary form. Export it as version 3, or as text or XML.`);
  }
  const view = viewOf(bytes);
  const tags: Tag[] = [];
  // A block is a byte for its type, four for its size, and then its body. Some tools pad the file with zeros.
  for (let at = 4; at < bytes.length && bytes[at] !== 0; ) {
    const start = at + 5;
    const end = start + (start > bytes.length ? 0 : view.getUint32(at + 1, true));
    if (end > bytes.length) throw new Error(`it is cut short in the block at byte ${at}. Export or download it again.`);
    if (bytes[at] === PAGES_BLOCK) tags.push(...pageTags(bytes.subarray(start, end), fileName));
    const record = RECORDS[bytes[at]];
    if (record && (record.repeats ? (end - start) % record.size > 0 : end - start < record.size)) {
      throw new Error(`its ${record.name} block at byte ${at} has a wrong size. Export or download it again.`);
    }
    for (let from = start; record && from < end; from = record.repeats ? from + record.size : end) {
      const attributes: Tag["attributes"] = {};
      for (const [key, offset, type] of record.fields) attributes[key] = `${view[`get${type}`](from + offset, true)}`;
      if (Number(attributes.flags) & BOLD) attributes.bold = "1";
      tags.push({ name: record.name, attributes });
    }
    at = end;
  }
  return tags;
}

/** The block is the pages' paths, each ended by a zero. A character's page is one byte, so there are at most 256. */
function pageTags(block: Uint8Array, fileName?: string): Tag[] {
  const lines = decodeText(
    block.map((byte) => byte || 0x0a),
    fileName,
  );
  const paths = lines.split("\n", 256).filter((path) => path !== "");
  return paths.map((file, id) => ({ name: "page", attributes: { id: `${id}`, file } }));
}
