import { addMap, mapFromRows, vec } from "holm";
import { expect, test, vi } from "vitest";
import { emptyStage, forSeeds } from "../engine/stage.ts";
import { loadMap, objects, TILES, tiles } from "./map-files.ts";

const LEGEND = {
  a: { tile: "red", properties: { hard: true, kind: "rock" } },
  b: { tile: "red", properties: { hard: false, kind: "ice" } },
  c: { tile: "red", className: "spike", properties: { hard: 2, hurts: 1 } },
  d: { tile: "red", className: "grass" },
};
/** Each choice, with the symbols that it takes in. */
const CHOICES = [
  [undefined, ""],
  ["tiles", "abcd"],
  [{ property: "hard" }, "ac"],
  [{ property: "hard", value: false }, "b"],
  [{ property: "kind", value: "rock", layers: "tiles" }, "a"],
  [{ property: "hard", layers: ["objects"] }, ""],
  [(tile, layer) => layer.name === "tiles" && tile.className !== "", "cd"],
] as const;

const solidsAt = (scene, point) => scene.world.hits(point).map(({ data }) => data.solid);

test("each cell collides as the options choose for its tile, before and after edits", () =>
  forSeeds(80, ({ scene, random }) => {
    const symbols = [..."abcd."];
    const rows = Array.from({ length: 4 }, () => Array.from({ length: 6 }, () => random.pick(symbols)));
    const [solid, oneWay, triggers] = [0, 1, 2].map(() => random.pick(CHOICES));
    const source = mapFromRows(
      rows.map((row) => row.join("")),
      LEGEND,
    );
    const map = addMap(scene, source, { solid: solid[0], oneWay: oneWay[0], triggers: triggers[0] });
    const expected = (symbol) => {
      if (triggers[1].includes(symbol)) return [false];
      if (oneWay[1].includes(symbol)) return ["one-way"];
      return symbol !== "." && (!solid[0] || solid[1].includes(symbol)) ? [true] : [];
    };
    for (let round = 0; round < 4; round++) {
      const found = rows.map((row, y) => row.map((_, x) => solidsAt(scene, map.toWorld(vec(x, y)))));
      expect(found).toEqual(rows.map((row) => row.map(expected)));
      for (let edit = 0; edit < 5; edit++) {
        const [x, y, symbol] = [Math.floor(random.range(0, 6)), Math.floor(random.range(0, 4)), random.pick(symbols)];
        rows[y][x] = symbol;
        map.tileLayer().setTile(vec(x, y), map.tilesets[0].tile(symbols.indexOf(symbol)));
      }
    }
  }));

test("a tile object is chosen by its tile's property unless it overrides it, and a shape object never is", async () => {
  const hard = (value) => [{ name: "hard", type: "bool", value }];
  const things = objects([
    { gid: 1, x: 0, y: 20, width: 4, height: 4 },
    { gid: 1, x: 4, y: 20, width: 4, height: 4, properties: hard(false) },
    { x: 8, y: 16, width: 4, height: 4, properties: hard(true) },
  ]);
  const tilesets = [{ ...TILES, tiles: [{ id: 0, properties: hard(true) }] }];
  const { scene } = await emptyStage();
  addMap(scene, await loadMap([tiles([[1]]), things], { tilesets }), { solid: { property: "hard" } });
  const points = [vec(2, 2), vec(2, 18), vec(6, 18), vec(10, 18)];
  expect(points.map((point) => solidsAt(scene, point))).toEqual([[true], [true], [], []]);
});

test("a property that no tile has gets a warning, but not one of a tile that is yet to be placed", async () => {
  const { scene } = await emptyStage();
  const warn = vi.spyOn(scene.stage, "warn").mockImplementation(() => {});
  addMap(scene, mapFromRows(["a"], LEGEND), { solid: { property: "hrad" }, triggers: { property: "hurts" } });
  expect(warn.mock.calls).toEqual([['No tile of the map has the property "hrad". Did you mean "hard"?']]);
});

test.each([
  [{ propery: "hard" }, /Did you mean "property"/],
  [{}, /property of solid is a name, not undefined/],
  [{ property: "hard", value: [] }, /Use a function/],
  [{ property: "hard", layers: "tile" }, /Did you mean "tiles"/],
])("the choice %j is refused", async (solid, message) => {
  const { scene } = await emptyStage();
  expect(() => addMap(scene, mapFromRows(["a"], LEGEND), { solid })).toThrow(message);
});

test("toGrid gives a world position in cells, with its fractions", () => {
  const map = mapFromRows(["a"], LEGEND, { tileSize: vec(16, 8) }).copy(vec(100, 50));
  expect([vec(140, 78), vec(96, 50)].map((point) => map.toGrid(point))).toEqual([vec(2.5, 3.5), vec(-0.25, 0)]);
});
