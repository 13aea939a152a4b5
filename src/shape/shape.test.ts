import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Polygon } from "../geometry/polygon/polygon.ts";
import { triangulate } from "../geometry/polygon/triangulate.ts";
import { rect } from "../geometry/rect.ts";
import { type Vec, vec } from "../geometry/vec.ts";
import { floodFrom } from "./flood.ts";
import { PaddedGrid } from "./padded-grid.ts";
import { Mask, Shape } from "./shape.ts";

const rowsOf = (shape: Shape, width: number, height: number) => shape.mask(width, height).toRows();
const cellsOf = ({ width, height }: Mask) =>
  Array.from({ length: width * height }, (_, i) => vec(i % width, Math.floor(i / width)));
const anyMask = fc
  .tuple(fc.integer({ min: 1, max: 10 }), fc.integer({ min: 1, max: 10 }), fc.integer({ min: 2, max: 8 }))
  .chain(([width, height, density]) =>
    fc
      .array(fc.noBias(fc.nat(9)), { minLength: width * height, maxLength: width * height })
      .map((rolls) => Shape.where((x, y) => rolls[y * width + x] < density).mask(width, height)),
  );
const anyConnectivity = fc.constantFrom(4 as const, 8 as const);
const areNeighbours = (a: Vec, b: Vec, connectivity: number) =>
  connectivity === 4 ? a.manhattanDistanceTo(b) <= 1 : a.equals(b, 1);

/** The cells like `start` that are joined to it, row by row, by comparing every pair. */
function groupOf(mask: Mask, start: Vec, connectivity: number) {
  const alike = cellsOf(mask).filter(({ x, y }) => mask.has(x, y) === mask.has(start.x, start.y));
  const group = new Set(alike.filter((cell) => cell.equals(start)));
  for (const member of group) for (const cell of alike) if (areNeighbours(member, cell, connectivity)) group.add(cell);
  return alike.filter((cell) => group.has(cell));
}

describe("shapes", () => {
  test("bands and the two sides of a curve share out the cells by their centres", () => {
    expect([Shape.band(0, 0.5), Shape.band(0.5, 1)].flatMap((band) => rowsOf(band, 5, 1))).toEqual(["##...", "..###"]);
    expect(
      rowsOf(
        Shape.above((x) => x),
        3,
        3,
      ),
    ).toEqual([".##", "..#", "..."]);
    expect(
      rowsOf(
        Shape.below((x) => x),
        3,
        3,
      ),
    ).toEqual(["#..", "##.", "###"]);
  });

  test("shapes combine with each other and with masks", () => {
    const left = Mask.fromRows(["##", "##"]);
    expect(rowsOf(left.and(Shape.checkered), 3, 2)).toEqual(["#..", ".#."]);
    expect(rowsOf(left.not().or(Shape.points([vec(0.9, 1.2), vec(-1, 0)])), 3, 2)).toEqual(["..#", "#.#"]);
  });
});

describe("masks", () => {
  test("a mask keeps a copy of its cells, and has none beyond its size", () => {
    const cells = Uint8Array.of(0, 255, 7, 0);
    const mask = new Mask(2, 2, cells);
    cells.fill(0);
    expect([mask.toRows(), `${mask}`]).toEqual([[".#", "#."], "Mask(2 × 2, 2 inside)"]);
    expect([mask.has(1.9, 0.5), mask.has(4, 0), mask.has(-3, 1), mask.has(Number.NaN, 0)]).toEqual([
      true,
      false,
      false,
      false,
    ]);
    expect([1, 2].map((tolerance) => mask.equals(new Mask(2, 2), tolerance))).toEqual([false, true]);
  });

  test("border cells are those beside an outside cell or the edge", () => {
    const border = Mask.fromRows([".####", "#####", "#####", "###.#"]).borderCells();
    expect(rowsOf(Shape.points(border), 5, 4)).toEqual([".####", "#...#", "#..##", "###.#"]);
  });

  test("a flood fill reaches just the cells joined to its start", () => {
    fc.assert(
      fc.property(anyMask, fc.nat(), anyConnectivity, (mask, pick, connectivity) => {
        const start = cellsOf(mask)[pick % (mask.width * mask.height)];
        const wanted = rowsOf(Shape.points(groupOf(mask, start, connectivity)), mask.width, mask.height);
        expect(mask.floodFill(start, { connectivity }).toRows()).toEqual(wanted);
      }),
    );
  });

  test("holes are the groups of outside cells, less those that reach the border", () => {
    fc.assert(
      fc.property(anyMask, anyConnectivity, (mask, connectivity) => {
        const all = mask.holes({ connectivity, includeBorder: true });
        expect(all.flat().length).toBe(mask.width * mask.height - mask.count);
        for (const group of all) expect(group).toEqual(groupOf(mask, group[0], connectivity));
        const inner = rect(1, 1, mask.width - 2, mask.height - 2);
        const enclosed = all.filter((group) => group.every(({ x, y }) => inner.containsPixel(x, y)));
        expect(mask.holes({ connectivity })).toEqual(enclosed);
      }),
    );
  });

  test("an outline steps from neighbour to neighbour and reaches both ends of each row of its part", () => {
    fc.assert(
      fc.property(anyMask, anyConnectivity, (mask, connectivity) => {
        fc.pre(mask.count > 0);
        const walk = mask.outline({ connectivity });
        const part = groupOf(mask, walk[0], connectivity);
        expect(walk.every((cell, i) => areNeighbours(cell, walk[(i + 1) % walk.length], connectivity))).toBe(true);
        expect(part).toEqual(expect.arrayContaining(walk));
        const ends = part.filter(({ y }, i) => part[i - 1]?.y !== y || part[i + 1]?.y !== y);
        expect(walk).toEqual(expect.arrayContaining(ends));
      }),
    );
  });

  test("the rectangles cover each inside cell once, and no other", () => {
    fc.assert(
      fc.property(anyMask, (mask) => {
        const cover = mask.rectangles();
        const covering = cellsOf(mask).map(({ x, y }) => cover.filter((each) => each.containsPixel(x, y)).length);
        expect(covering).toEqual(cellsOf(mask).map(({ x, y }) => Number(mask.has(x, y))));
      }),
      { numRuns: 300 },
    );
  });

  test("an H takes three rectangles whichever way up it is", () => {
    expect(Mask.fromRows(["#.#", "###", "#.#"]).rectangles()).toHaveLength(3);
    expect(Mask.fromRows(["###", ".#.", "###"]).rectangles()).toHaveLength(3);
  });

  test("the region holds just the inside cells, in rings that are valid polygons, and its triangles add up", () => {
    fc.assert(
      fc.property(anyMask, (mask) => {
        const region = mask.toRegion();
        const centres = Shape.where((x, y) => region.contains(vec(x + 0.5, y + 0.5)));
        expect(rowsOf(centres, mask.width, mask.height)).toEqual(mask.toRows());
        expect(region.area).toBe(mask.count);
        for (const ring of region.rings) expect(new Polygon(ring.vertices).area).toBe(Math.abs(ring.area));
        expect(triangulate(region).reduce((sum, each) => sum + new Polygon(each).area, 0)).toBe(mask.count);
      }),
      { numRuns: 300 },
    );
  });

  test("a path of half a million cells does not overflow the stack", () => {
    const side = 1023;
    const snake = Shape.where((x, y) => x % 2 === 0 || y === (x % 4 === 1 ? 0 : side - 1)).mask(side, side);
    expect(snake.floodFill(vec(0, 0)).count).toBe(512 * side + 511);
    expect(snake.outline({ connectivity: 4 }).length).toBe(2 * (snake.count - 1));
    expect(snake.holes({ includeBorder: true }).length).toBe(511);
    expect(snake.rectangles().length).toBe(side);
    expect(snake.toRegion().rings.length).toBe(1);
  });
});

test("bad input is refused with its cause", () => {
  expect(() => Shape.circle.mask(0, 4)).toThrow("cannot be 0 × 4");
  expect(() => new Mask(2.5, 2, new Uint8Array(5))).toThrow("cannot be 2.5 × 2");
  expect(() => Shape.circle.mask(1e6, 1e6)).toThrow("has more than 268435456 cells");
  expect(() => new Mask(2, 2, new Uint8Array(3))).toThrow("needs 4 cells, but got 3");
  expect(() => Mask.fromRows(["##", "#"])).toThrow("Row 1 of a mask has 1 cells, not 2");
  expect(() => Mask.fromRows(["#x"])).toThrow('"x" in column 1');
  expect(() => new Mask(2, 2).floodFill(vec(2, 0))).toThrow("cannot start at vec(2, 0)");
  expect(() => Shape.band(0.6, 0.2)).toThrow("from 0.6 to 0.2");
  expect(() => Shape.points([vec(Number.NaN, 0)])).toThrow("Point 0 of a shape");
  // @ts-expect-error: there is no such connectivity
  expect(() => new Mask(2, 2).holes({ connectivity: 6 })).toThrow('No connectivity "6"');
});

test("a flood fill of a small pocket reads only the cells around that pocket", () => {
  const grid = new PaddedGrid(1000, 1000);
  for (const x of [500, 501, 502]) grid.cells[grid.indexOf(x, 500)] = 1;
  let reads = 0;
  const cells = new Proxy(grid.cells, {
    get(target, key) {
      reads++;
      return Reflect.get(target, key);
    },
  });
  expect(floodFrom(Object.assign(grid, { cells }), 501, 500, 8).count).toBe(3);
  expect(reads).toBeLessThan(50);
});
