import { Picture } from "../../picture/picture.ts";
import type { Fields } from "../fields.ts";
import { blankTile } from "../map/map-loading.ts";
import { Tileset } from "../map/tileset.ts";
import { colorOf, listOf } from "./values.ts";

export const MAX_INT_GRID_VALUE = 0xffff;

/** The values of an IntGrid layer as a tileset, in which a tile's id is its value. Its pictures are the values' colours. */
export class IntGridValues {
  readonly tileset: Tileset;

  constructor(name: string, side: number, layer: Fields) {
    const groups = listOf(layer, "intGridValuesGroups", "group of values");
    const groupNames = new Map(groups.map((group) => [group.number("uid"), group.string("identifier", "")]));
    const described = new Map(
      listOf(layer, "intGridValues", "value").map((entry, index) => {
        // Before LDtk 0.8, a value was its place in the list.
        const value = entry.integer("value", 0, index + 1);
        if (value > MAX_INT_GRID_VALUE) throw entry.error(`it is ${value}, past the limit of ${MAX_INT_GRID_VALUE}.`);
        const group = groupNames.get(entry.number("groupUid", 0));
        return [value, { className: entry.string("identifier", ""), color: colorOf(entry, "color"), group }];
      }),
    );
    this.tileset = new Tileset({
      name,
      properties: {},
      idLimit: [...described.keys()].reduce((limit, value) => Math.max(limit, value + 1), 0),
      idsWithClass: [...described].flatMap(([value, { className }]) => (className ? [value] : [])),
      isDrawn: false,
      make(value) {
        const { className = "", color, group } = described.get(value) ?? {};
        const picture = blankTile(Picture.uniform(color ?? "transparent"), side, side);
        const properties = Object.freeze({ value, ...(group && { group }) });
        return value > 0 ? { picture, className, properties, shapes: null, animation: [] } : null;
      },
    });
  }

  /** Makes sure that a value has a tile, though the layer's definition may no longer list it. */
  include(value: number): void {
    const { spec } = this.tileset;
    spec.idLimit = Math.max(spec.idLimit, value + 1);
  }
}
