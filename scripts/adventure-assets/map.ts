import type { Picture } from "holm";
import { painted, steps } from "../platformer-assets/paint.ts";
import { propFiles, Tiles, VERSION } from "../platformer-assets/tilesets.ts";
import { element, xmlFile } from "../platformer-assets/xml.ts";
import type { Ground, Terrain, TerrainAt } from "./ground.ts";

/** A piece of scenery, with the width and depth in pixels of the ground that it blocks. */
export interface Prop {
  picture: Picture;
  footprint?: [width: number, depth: number];
}

export type Area = [left: number, top: number, width: number, height: number];
export type Spot = [name: string, column: number, row: number];

/** A map, measured in cells. */
export interface Plan {
  columns: number;
  rows: number;
  /** Each terrain covers those before it. */
  terrain: [Terrain, ...Area[]][];
  ground(at: TerrainAt): Ground;
  props: Record<string, Prop>;
  /** Where the middle of each prop's foot goes. */
  scenery: Spot[];
  /** Points by their class, with any name after a colon. */
  things: Spot[];
  door: Area;
}

const MINIMAP: Record<Terrain, string> = {
  grass: "#55a354",
  meadow: "#3f8c55",
  path: "#e3c086",
  paving: "#c6bdbe",
  water: "#3d8bc9",
  wall: "#322a50",
  floor: "#857ca2",
};

function terrainOf({ terrain, columns, rows }: Plan): TerrainAt {
  const cells = steps(rows, () => new Array<Terrain>(columns));
  for (const [name, ...areas] of terrain) {
    for (const [left, top, width, height] of areas)
      for (const row of cells.slice(top, top + height)) row.fill(name, left, left + width);
  }
  return (column, row) => cells[Math.max(0, Math.min(row, rows - 1))][Math.max(0, Math.min(column, columns - 1))];
}

/** Two pixels for each cell, with the larger props on top. */
function minimap(plan: Plan, at: TerrainAt): Picture {
  const props = plan.scenery.map(([name, column, row]) => {
    const { picture } = plan.props[name];
    const color = `${picture.getPixel(Math.floor(0.33 * picture.width), Math.floor(0.48 * picture.height))}`;
    return (x: number, y: number) =>
      picture.width > 30 &&
      Math.abs(x + 0.5 - 2 * column) < picture.width / 19 &&
      y < 2 * row &&
      y > 2 * row - picture.height / 10 &&
      color;
  });
  return painted(2 * plan.columns, 2 * plan.rows, (x, y) => MINIMAP[at(x >> 1, y >> 1)], ...props);
}

/** The Tiled map of a plan, every file that it refers to, and its minimap. */
export function mapFiles(plan: Plan): Record<string, Picture | string> {
  const { columns, rows, props } = plan;
  const [at, tiles] = [terrainOf(plan), new Tiles()];
  const ground = plan.ground(at);
  const tileLayers = ["ground", "water", "wall"].map((name, index) => {
    const gid = (column: number, row: number): number => {
      const terrain = at(column, row);
      if (name !== (terrain === "water" || terrain === "wall" ? terrain : "ground")) return 0;
      const frames = steps(name === "water" ? 4 : 1, (_, frame) =>
        painted(16, 16, (x, y) => ground(16 * column + x, 16 * row + y, frame)),
      );
      return tiles.gid(frames, name === "water" ? { duration: 280 } : {});
    };
    const lines = steps(
      rows,
      (_, row) => steps(columns, (_, column) => gid(column, row)).join() + (row < rows - 1 ? "," : ""),
    );
    return element(
      "layer",
      { id: index + 1, name, width: columns, height: rows },
      element("data", { encoding: "csv" }, lines),
    );
  });

  let id = 0;
  const area = ([left, top, width, height]: Area, type?: string): string[] =>
    element("object", { id: ++id, type, x: 16 * left, y: 16 * top, width: 16 * width, height: 16 * height });
  const firstProp = tiles.count + 1;
  const scenery = plan.scenery.map(([name, column, row]) => {
    const { width, height } = props[name].picture;
    const gid = firstProp + Object.keys(props).indexOf(name);
    return element("object", {
      id: ++id,
      name,
      type: "scenery",
      gid,
      x: 16 * column - width / 2,
      y: 16 * row,
      width,
      height,
    });
  });
  const footprints = plan.scenery.flatMap(([name, column, row]) => {
    const [width, depth] = props[name].footprint ?? [0, 0];
    return width > 0 ? [area([column - width / 32, row - (depth + 2) / 16, width / 16, depth / 16])] : [];
  });
  const edges: Area[] = [
    [-1, 0, 1, rows],
    [columns, 0, 1, rows],
    [0, rows, columns, 1],
  ];
  const things = plan.things.map(([label, column, row]) => {
    const [type, name] = label.split(":");
    return element("object", { id: ++id, name, type, x: 16 * column, y: 16 * row }, element("point", {}));
  });
  const children = [
    element("tileset", { firstgid: 1, source: "tiles.tsx" }),
    element("tileset", { firstgid: firstProp, source: "props.tsx" }),
    ...tileLayers,
    element("objectgroup", { id: 4, name: "obstacles" }, ...footprints, ...edges.map((edge) => area(edge))),
    element("objectgroup", { id: 5, name: "things" }, ...scenery, ...things, area(plan.door, "door")),
  ];
  const size = { width: columns, height: rows, tilewidth: 16, tileheight: 16, infinite: 0 };
  const attributes = {
    ...VERSION,
    orientation: "orthogonal",
    renderorder: "right-down",
    ...size,
    nextlayerid: 6,
    nextobjectid: id + 1,
  };
  return {
    "map.tmx": xmlFile(element("map", attributes, ...children)),
    "minimap.png": minimap(plan, at),
    ...tiles.files(),
    ...propFiles(Object.fromEntries(Object.entries(props).map(([name, { picture }]) => [name, picture]))),
  };
}
