import type { Picture } from "holm";
import { packed } from "./paint.ts";
import { TILE } from "./terrain.ts";
import { element, xmlFile } from "./xml.ts";

export const VERSION = { version: "1.10", tiledversion: "1.10.2" };
const COLUMNS = 16;

/** The element for a picture in the file NAME.png. */
export function image(name: string, { width, height }: Picture): string[] {
  return element("image", { source: `${name}.png`, width, height });
}

/** The tiles of the level, gathered as they are first used. */
export class Tiles {
  readonly #pictures: Picture[] = [];
  readonly #ids = new Map<string, number>();
  readonly #details: string[][] = [];

  get count(): number {
    return COLUMNS * Math.ceil(this.#pictures.length / COLUMNS);
  }

  /** The global id of a tile with these frames. `shape` is what it collides as. */
  gid(
    frames: Picture[],
    { type, duration, shape }: { type?: string; duration?: number; shape?: string[] } = {},
  ): number {
    const key = `${frames[0].toRgba()} ${shape}`;
    const id = this.#ids.get(key) ?? this.#pictures.length;
    if (this.#ids.has(key)) return id + 1;
    this.#ids.set(key, id);
    this.#pictures.push(...frames);
    const children = shape ? [element("objectgroup", { draworder: "index", id: 2 }, shape)] : [];
    if (duration)
      children.push(element("animation", {}, ...frames.map((_, i) => element("frame", { tileid: id + i, duration }))));
    if (children.length > 0) this.#details.push(element("tile", { id, type }, ...children));
    return id + 1;
  }

  files(): Record<string, Picture | string> {
    const picture = packed(this.#pictures, COLUMNS);
    const size = { tilewidth: TILE, tileheight: TILE, tilecount: this.count, columns: COLUMNS };
    const root = element("tileset", { ...VERSION, name: "tiles", ...size }, image("tiles", picture), ...this.#details);
    return { "tiles.png": picture, "tiles.tsx": xmlFile(root) };
  }
}

/** The scenery, as a collection of pictures. */
export function propFiles(scenery: Record<string, Picture>): Record<string, Picture | string> {
  const props = Object.entries(scenery);
  const tilewidth = Math.max(...props.map(([, { width }]) => width));
  const tileheight = Math.max(...props.map(([, { height }]) => height));
  const root = element(
    "tileset",
    { ...VERSION, name: "props", tilewidth, tileheight, tilecount: props.length, columns: 0 },
    element("grid", { orientation: "orthogonal", width: 1, height: 1 }),
    ...props.map(([type, picture], id) => element("tile", { id, type }, image(`props/${type}`, picture))),
  );
  const pictures = props.map(([name, picture]) => [`props/${name}.png`, picture]);
  return { ...Object.fromEntries(pictures), "props.tsx": xmlFile(root) };
}
