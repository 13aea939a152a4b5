// Converts Tiled's XML to the structure of its JSON form, so that one reader serves both.

import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { HolmError, messageOf } from "../../error/holm-error.ts";
import type { AssetFile } from "../asset-file.ts";

type Raw = Record<string, unknown>;

const LAYER_TYPES = new Map([
  ["layer", "tilelayer"],
  ["objectgroup", "objectgroup"],
  ["imagelayer", "imagelayer"],
  ["group", "group"],
]);

export function xmlToJson(text: string, file: AssetFile): Raw {
  try {
    // The parser ignores DTD declarations, so an entity that a file defines is never expanded.
    const { root } = parseXml(text);
    return root ? { ...rawOf(root), type: root.name } : {};
  } catch (cause) {
    let reason = cause instanceof RangeError ? "its elements nest too deeply" : messageOf(cause).split("\n")[0];
    if (/entity/i.test(reason)) reason += ". holm expands no entities but XML's own five";
    throw new HolmError("bad-map", `${file.name}: its XML cannot be read: ${reason}.`, { cause });
  }
}

function childrenOf({ children }: XmlElement, name?: string): XmlElement[] {
  return children.filter((child) => child instanceof XmlElement).filter((child) => !name || child.name === name);
}

function rawOf(element: XmlElement): Raw {
  const raw: Raw = { ...element.attributes };
  const add = (list: string, item: Raw): void => {
    if (Array.isArray(raw[list])) raw[list].push(item);
    else raw[list] = [item];
  };
  for (const child of childrenOf(element)) {
    const { name, attributes } = child;
    const type = LAYER_TYPES.get(name);
    if (type && element.name !== "tile") add("layers", { ...rawOf(child), type });
    else if (name === "properties") raw.properties = childrenOf(child, "property").map(propertyOf);
    else if (name === "data") Object.assign(raw, attributes, dataOf(child, attributes.encoding));
    else if (name === "image") Object.assign(raw, imageOf(child));
    else if (name === "animation") raw.animation = childrenOf(child, "frame").map(rawOf);
    else if (name === "polygon" || name === "polyline") raw[name] = pointsOf(attributes.points ?? "");
    else if (name === "ellipse" || name === "point" || name === "capsule") raw[name] = true;
    else if (name === "text") raw.text = { ...attributes, text: child.text };
    else if (["tileset", "tile", "object"].includes(name) && element.name !== "template") add(`${name}s`, rawOf(child));
    else if (["tileset", "object", "objectgroup", "tileoffset", "grid"].includes(name)) raw[name] = rawOf(child);
  }
  return raw;
}

function propertyOf(element: XmlElement): Raw {
  const { attributes } = element;
  if (attributes.type === "list") return { ...attributes, value: childrenOf(element, "item").map(propertyOf) };
  if (attributes.type === "class") return rawOf(element);
  return { value: element.text, ...attributes };
}

function dataOf(element: XmlElement, encoding: string | undefined): Raw {
  const chunks = childrenOf(element, "chunk").map((chunk) => ({ ...chunk.attributes, ...dataOf(chunk, encoding) }));
  if (chunks.length > 0) return { chunks };
  return { data: encoding ? element.text : childrenOf(element, "tile").map(({ attributes }) => attributes.gid ?? 0) };
}

function imageOf(element: XmlElement): Raw {
  const { source, trans, width, height } = element.attributes;
  const [data] = childrenOf(element, "data");
  return {
    image: data ? `data:;base64,${data.text.trim()}` : source,
    transparentcolor: trans,
    imagewidth: width,
    imageheight: height,
  };
}

function pointsOf(text: string): Raw[] {
  return (text.match(/\S+/g) ?? []).map((pair) => ({ x: pair.split(",")[0], y: pair.split(",")[1] }));
}
