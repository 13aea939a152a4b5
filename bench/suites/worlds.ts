import { deepStrictEqual } from "node:assert";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Canvas, defineGame, encodePng, type World, worldFile } from "holm";
import { simulate } from "holm/testing";
import type { Workload } from "../suite.ts";

const COLUMNS = 20;

/** Writes a world of `count` levels, each of 20 × `rows` cells that all have a tile, and returns its file's name. */
type Writer = (write: (name: string, contents: object) => void, count: number, rows: number) => string;

const ldtk: Writer = (write, count, rows) => {
  const cells = Array.from({ length: COLUMNS * rows }, (_, i) => i);
  const grid = { __cWid: COLUMNS, __cHei: rows, __gridSize: 4, __tilesetDefUid: 1 };
  const autoLayerTiles = cells.map((i) => ({
    px: [4 * (i % COLUMNS), 4 * Math.floor(i / COLUMNS)],
    src: [4 * (i % 4), 0],
    f: 0,
    t: i % 4,
    d: [1, i],
    a: 1,
  }));
  const walls = {
    __type: "IntGrid",
    __identifier: "Walls",
    ...grid,
    intGridCsv: cells.map((i) => 1 + (i % 2)),
    autoLayerTiles,
  };
  const levels = Array.from({ length: count }, (_, i) => {
    const next = { __identifier: "to", __type: "EntityRef", __value: { entityIid: `door ${(i + 1) % count}` } };
    const door = { __identifier: "Door", iid: `door ${i}`, px: [0, 0], fieldInstances: [next] };
    const layerInstances = [{ __type: "Entities", __identifier: "Things", ...grid, entityInstances: [door] }, walls];
    const place = { worldX: 4 * COLUMNS * i, worldY: 0, pxWid: 4 * COLUMNS, pxHei: 4 * rows };
    return { identifier: `Level${i}`, iid: `level ${i}`, ...place, layerInstances };
  });
  write("world.ldtk", { defs: { tilesets: [{ uid: 1, relPath: "tiles.png", tileGridSize: 4 }] }, levels });
  return "world.ldtk";
};

const tiled: Writer = (write, count, rows) => {
  const maps = Array.from({ length: count }, (_, i) => ({ fileName: `${i}.tmj`, x: 4 * COLUMNS * i, y: 0 }));
  const size = { tilewidth: 4, tileheight: 4 };
  const layers = [{ type: "tilelayer", data: Array(COLUMNS * rows).fill(1) }];
  const map = { ...size, width: COLUMNS, height: rows, tilesets: [{ firstgid: 1, source: "tiles.tsj" }], layers };
  write("tiles.tsj", { ...size, image: "tiles.png" });
  for (const { fileName } of maps) write(fileName, map);
  write("maps.world", { maps });
  return "maps.world";
};

function loading(name: string, writer: Writer, sizes: (times: number) => [count: number, rows: number]): Workload {
  return {
    name,
    prepare(scale) {
      const both = [1, 10].map((times) => sizes(times * scale).map(Math.ceil));
      const contenders = both.map(([count, rows]) => {
        const folder = mkdtempSync(join(tmpdir(), "holm-bench-"));
        process.once("exit", () => rmSync(folder, { recursive: true }));
        writeFileSync(join(folder, "tiles.png"), encodePng(new Canvas(16, 4)));
        const file = writer(
          (path, contents) => writeFileSync(join(folder, path), JSON.stringify(contents)),
          count,
          rows,
        );
        const assets = { world: worldFile(pathToFileURL(join(folder, file))) };
        const run = async (): Promise<World> =>
          (await simulate(defineGame({ width: 1, height: 1, assets, scenes: { play: {} } }))).scene.assets.world;
        return { name: `${count} × ${COLUMNS * rows} tiles`, run };
      });
      return {
        contenders,
        verify(worlds) {
          // Each contender gives what its `run` does.
          const read = (worlds as World[]).map(({ levels }) =>
            levels.map(({ map }) => map.tileLayer().findCells().length),
          );
          deepStrictEqual(
            read,
            both.map(([count, rows]) => Array(count).fill(COLUMNS * rows)),
          );
          return undefined;
        },
      };
    },
  };
}

export default [
  loading("loading 1 and 10 times the tiles of an LDtk level", ldtk, (times) => [1, 1000 * times]),
  loading("loading 1 and 10 times the levels of an LDtk project", ldtk, (times) => [100 * times, 10]),
  loading("loading 1 and 10 times the maps of a Tiled world", tiled, (times) => [100 * times, 10]),
] satisfies Workload[];
