import { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import { ENDLESS_REACH } from "../../picture/size-limit.ts";
import type { AssetFile } from "../asset-file.ts";
import type { Fields } from "../fields.ts";
import { blankPicture, type MapLoading } from "../map/map-loading.ts";
import { type MapProperties, type MapProperty, type Tile, Tileset } from "../map/tileset.ts";
import { listOf, rawListOf } from "./values.ts";

/** A tileset of an LDtk project: one picture, cut into square tiles. */
export class Atlas {
  readonly tileset: Tileset;
  /** The whole picture, or an invisible stand-in. */
  readonly sheet: Picture;
  /** Whether the project names a picture. The editor's own icons are in no file. */
  readonly hasFile: boolean;
  /** The width and height of a tile. */
  readonly side: number;
  readonly #padding: number;
  /** The distance from one tile to the next. */
  readonly #step: number;
  readonly #columns: number;
  readonly #rows: number;

  static async load(fields: Fields, file: AssetFile, loading: MapLoading): Promise<Atlas> {
    const path = fields.has("embedAtlas") ? "" : fields.string("relPath", "");
    return new Atlas(fields, path ? await loading.picture(file, path) : blankPicture(), path !== "");
  }

  private constructor(fields: Fields, sheet: Picture, hasFile: boolean) {
    this.sheet = sheet;
    this.hasFile = hasFile;
    this.side = fields.integer("tileGridSize", 1);
    this.#padding = fields.integer("padding", 0, 0);
    this.#step = this.side + fields.integer("spacing", 0, 0);
    // Tags refer to ids, which count by the size that the editor last saw. It keeps a part of a tile at the edge.
    const countIn = (name: string, own: number): number => {
      const length = fields.integer(name, 0, 0) || (own < ENDLESS_REACH ? own : 0);
      return Math.max(Math.ceil((length - 2 * this.#padding) / this.#step), 0);
    };
    this.#columns = countIn("pxWid", sheet.width);
    this.#rows = countIn("pxHei", sheet.height);
    const properties = tileProperties(fields);
    this.tileset = new Tileset({
      name: fields.string("identifier", ""),
      properties: {},
      idLimit: this.#columns * this.#rows,
      idsWithClass: [],
      make: (id) => {
        const picture = this.#part(this.#areaOf(id));
        return picture && { picture, className: "", properties: properties.get(id) ?? {}, shapes: null, animation: [] };
      },
    });
  }

  /** The tile that has a pixel of the picture, or `null`. */
  tileAt(x: number, y: number): Tile | null {
    const column = Math.floor((x - this.#padding) / this.#step);
    const row = Math.floor((y - this.#padding) / this.#step);
    return column >= 0 && column < this.#columns && row >= 0 ? this.tileset.tile(row * this.#columns + column) : null;
  }

  /** A part of the picture as a tile. If it covers several, it has the id and the properties of the top-left one. */
  tileOver(area: Rect): Tile | null {
    const first = this.tileAt(area.x, area.y);
    if (!first || area.equals(this.#areaOf(first.id))) return first;
    const picture = this.#part(area);
    return picture && { ...first, picture };
  }

  #areaOf(id: number): Rect {
    const [column, row] = [id % this.#columns, Math.floor(id / this.#columns)];
    return new Rect(this.#padding + column * this.#step, this.#padding + row * this.#step, this.side, this.side);
  }

  #part(area: Rect): Picture | null {
    const inside = this.sheet.bounds.intersect(area);
    return inside && !inside.isEmpty ? this.sheet.sub(inside) : null;
  }
}

/** The properties of tiles by their ids: `true` for each enum tag, and the custom data, with its members if it is JSON. */
function tileProperties(tileset: Fields): Map<number, MapProperties> {
  const entries = new Map<number, [string, MapProperty | undefined][]>();
  const add = (id: number, name: string, value: MapProperty | undefined): void => {
    if (!entries.has(id)) entries.set(id, []);
    entries.get(id)?.push([name, value]);
  };
  for (const entry of listOf(tileset, "customData", "custom data")) {
    const [id, text] = [entry.integer("tileId", 0), entry.string("data", "")];
    for (const [name, value] of Object.entries(membersOf(text))) add(id, name, value);
    add(id, "customData", text);
  }
  for (const tag of listOf(tileset, "enumTags", "enum tag")) {
    const name = tag.string("enumValueId");
    for (const id of rawListOf(tag, "tileIds")) {
      if (typeof id !== "number") throw tag.error('"tileIds" should be a list of numbers.');
      add(id, name, true);
    }
  }
  return new Map([...entries].map(([id, list]) => [id, Object.freeze(Object.fromEntries(list))]));
}

function membersOf(text: string): MapProperties {
  try {
    return text.trimStart().startsWith("{") ? JSON.parse(text) : {};
  } catch {
    return {}; // Custom data is free text.
  }
}
