import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { describeValue, type Fields } from "../fields.ts";
import type { MapField, MapProperties, MapProperty, Tile } from "../map/tileset.ts";
import type { ProjectSource } from "./project-source.ts";
import { colorOf, listOf, numbersOf, rawListOf } from "./values.ts";

/** The grid that a point counts its cells in: that of its entity's layer, or else the project's default. */
export interface PointGrid {
  readonly side: number;
  readonly offset: Vec;
}

/** Reads the fields of an entity or a level. They are frozen, since every copy of the map shares them. */
export function readFields(owner: Fields, grid: PointGrid, source: ProjectSource): MapProperties {
  const entries = listOf(owner, "fieldInstances", "field").map((field) => {
    const type = field.string("__type");
    const itemType = /^Array<(.*)>$/.exec(type)?.[1];
    const itemOf = (__value: unknown, i: number): MapField =>
      typedValue(field.nested({ __value }, `item ${i + 1}`), itemType ?? "", grid, source);
    const value = itemType
      ? Object.freeze(rawListOf(field, "__value").map(itemOf))
      : typedValue(field, type, grid, source);
    return [field.string("__identifier"), value];
  });
  // Programs rely on `MapProperty` being what Tiled has, so only the type of `fields` tells of the other kinds of value.
  return Object.freeze(Object.fromEntries(entries));
}

function typedValue(field: Fields, type: string, { side, offset }: PointGrid, source: ProjectSource): MapField {
  if (!field.has("__value")) return null;
  switch (type) {
    case "Int":
    case "Float":
      return field.number("__value", 0, Infinity);
    case "Bool":
      return field.boolean("__value");
    case "Color":
      return colorOf(field, "__value");
    case "Point": {
      const point = field.child("__value");
      return new Vec(point.number("cx") + 0.5, point.number("cy") + 0.5).scaled(side).add(offset);
    }
    case "Tile":
      return readTile(field.child("__value"), source);
    case "EntityRef": {
      const iid = field.child("__value").string("entityIid");
      const reference = source.referenceTo(iid);
      const cause = `no level has the entity ${describeValue(iid)}, so the reference is null. Link it again in LDtk.`;
      if (!reference) source.loading.warn("lost references", `${field.location}: ${cause}`);
      return reference;
    }
    default:
      // Text, paths and enums are strings already. The cast is safe because any JSON value is a MapProperty.
      return field.raw.__value as MapProperty;
  }
}

/** Reads a rectangle of a tileset, or returns `null` if there is no picture there. */
export function readTile(rectangle: Fields, { definitions, loading }: ProjectSource): Tile | null {
  const atlas = definitions.atlas(rectangle.number("tilesetUid", -1));
  if (!atlas?.hasFile || loading.isStandIn(atlas.sheet)) return null;
  // Before LDtk 1.0, the rectangle was a list.
  const [x, y, width, height] = rectangle.has("srcRect")
    ? numbersOf(rectangle, "srcRect", 4).map(Math.round)
    : ["x", "y", "w", "h"].map((name) => rectangle.integer(name, -Infinity));
  return width > 0 && height > 0 ? atlas.tileOver(new Rect(x, y, width, height)) : null;
}
