import { Color } from "../../color/color.ts";
import { describeValue, type Fields } from "../fields.ts";
import type { MapProperties, MapProperty } from "../map/tileset.ts";

const MAX_DEPTH = 32;

type Rebase = (path: string) => string;

/** Reads the custom properties of any part of a map. They are frozen, since every copy of the map shares them. */
export function propertiesOf(owner: Fields, rebase: Rebase = String, depth = 0): MapProperties {
  const { properties, propertytypes } = owner.raw;
  // Before Tiled 1.2, JSON had an object of values beside an object of types.
  const list =
    owner.has("properties") && !Array.isArray(properties)
      ? Object.entries(owner.child("properties").raw).map(([name, value]) =>
          owner.nested({ name, value, type: Object(propertytypes)[name] }, `property "${name}"`),
        )
      : owner.list("properties", "property");
  return Object.freeze(
    Object.fromEntries(list.map((property) => [property.string("name"), typedValue(property, rebase, depth)])),
  );
}

function typedValue(property: Fields, rebase: Rebase, depth: number): MapProperty {
  if (depth > MAX_DEPTH) throw property.error(`properties nest more than ${MAX_DEPTH} deep.`);
  const { value } = property.raw;
  const unset = !property.has("value") || value === "";
  switch (property.string("type", "").trim().toLowerCase()) {
    case "int":
    case "float":
      return unset ? 0 : property.number("value", 0, Infinity);
    case "bool":
      return !unset && property.boolean("value");
    case "color":
      return colorOf(property, "value");
    case "object":
      return unset ? null : property.integer("value", 0) || null;
    case "file":
      return rebase(property.string("value", ""));
    case "list":
      return property.list("value", "item").map((item) => typedValue(item, rebase, depth + 1));
    case "class":
      // JSON does not give the types of a class's members. The cast is safe because any JSON value is a MapProperty.
      return unset ? propertiesOf(property, rebase, depth + 1) : (property.child("value").raw as MapProperties);
    default:
      return typeof value === "number" || typeof value === "boolean" ? value : property.string("value", "");
  }
}

/** Reads a colour in Tiled's form, #rrggbb or #aarrggbb. Returns `null` if the field is missing or empty. */
export function colorOf(fields: Fields, name: string): Color | null {
  const text = fields.string(name, "").trim();
  if (text === "") return null;
  const [, alpha = "", rgb] = /^#?([\da-f]{2})?([\da-f]{6})$/i.exec(text) ?? [];
  if (!rgb) throw fields.error(`"${name}" should be a colour as #rrggbb or #aarrggbb, not ${describeValue(text)}.`);
  return Color.from(`#${rgb}${alpha}`);
}

/** Reads the class of a tile or an object. Tiled 1.9 wrote it as "class", and all other versions as "type". */
export function classOf(fields: Fields): string {
  return fields.string("type", "") || fields.string("class", "");
}
