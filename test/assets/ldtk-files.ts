// Makes small LDtk projects, with cells of 4 × 4 and the four tiles of tiles.png.

import { loadFiles } from "./map-files.ts";

export const TILESET = { uid: 1, identifier: "Tiles", relPath: "tiles.png", pxWid: 16, pxHei: 4, tileGridSize: 4 };

export const WALLS = {
  uid: 2,
  identifier: "Walls",
  intGridValues: [
    { value: 2, identifier: "water", color: "#0000FF", groupUid: 1 },
    { value: 1, identifier: "stone", color: "#808080", groupUid: 0 },
  ],
  intGridValuesGroups: [{ uid: 1, identifier: "liquids" }],
};

/** Tile `id` with its corner at (x, y). */
export const placed = (id, x, y, more = {}) => ({ px: [x, y], src: [4 * id, 0], f: 0, t: id, a: 1, ...more });

const layer = (__type, __identifier, more) => ({
  __type,
  __identifier,
  __cWid: 3,
  __cHei: 2,
  __gridSize: 4,
  __tilesetDefUid: 1,
  ...more,
});

export const tileLayer = (gridTiles, more = {}) => layer("Tiles", "Ground", { gridTiles, ...more });
export const autoLayer = (autoLayerTiles, more = {}) => layer("AutoLayer", "Auto", { autoLayerTiles, ...more });
export const intGrid = (intGridCsv, autoLayerTiles = [], more = {}) =>
  layer("IntGrid", "Walls", { layerDefUid: 2, intGridCsv, autoLayerTiles, ...more });
export const entities = (entityInstances, more = {}) => layer("Entities", "Things", { entityInstances, ...more });

export const field = (__identifier, __type, __value) => ({ __identifier, __type, __value });

export function entity(__identifier, fieldInstances = [], more = {}) {
  return {
    __identifier,
    iid: `${__identifier}-iid`,
    px: [4, 4],
    __pivot: [0, 0],
    width: 4,
    height: 4,
    fieldInstances,
    ...more,
  };
}

/** A level of 3 × 2 cells. Its layers are listed from the top down. */
export function level(identifier, layerInstances = [], more = {}) {
  return { identifier, iid: `${identifier}-iid`, worldX: 0, worldY: 0, pxWid: 12, pxHei: 8, layerInstances, ...more };
}

export function project(levels, defs = {}, more = {}) {
  const all = { tilesets: [TILESET], layers: [WALLS], entities: [], ...defs };
  return { jsonVersion: "1.5.3", defaultGridSize: 4, worldLayout: "Free", defs: all, levels, worlds: [], ...more };
}

export const loadProject = (levels, defs = {}, more = {}, files = {}) =>
  loadFiles({ "world.ldtk": project(levels, defs, more), ...files });

export const loadLevel = async (layers, defs = {}, more = {}, files = {}) =>
  (await loadProject([level("Cave", layers, more)], defs, {}, files)).levels[0].map;
