import { expect, test } from "vitest";
import { rect } from "../rect.ts";
import { Region } from "../region/region.ts";
import { vec } from "../vec.ts";
import { Polygon } from "./polygon.ts";
import { sliceIntoTriangles } from "./triangulate-slices.ts";

test("slices cover a square whose hole touches all four sides and holds an island", () => {
  const hole = [vec(4, 0), vec(0, 4), vec(4, 8), vec(8, 4)];
  const rings = [rect(0, 0, 8, 8).vertices, hole, rect(2, 2, 4, 1).vertices];
  const triangles = sliceIntoTriangles(rings).map((corners) => new Polygon(corners));
  expect(triangles.reduce((sum, each) => sum + each.area, 0)).toBe(64 - 32 + 4);
  expect(Region.unionAll(triangles).xor(Region.fromRings(rings)).area).toBe(0);
});
