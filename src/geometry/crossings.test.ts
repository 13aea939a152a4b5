import { expect, test } from "vitest";
import { circle } from "./circle.ts";
import { crossings } from "./crossings.ts";
import { line } from "./line.ts";
import { Polygon } from "./polygon/polygon.ts";
import { rect } from "./rect.ts";
import { Vec, vec } from "./vec.ts";

test("the crossings of a concave polygon come in order along the line", () => {
  const cup = new Polygon([vec(0, 0), vec(2, 0), vec(2, 4), vec(4, 4), vec(4, 0), vec(6, 0), vec(6, 6), vec(0, 6)]);
  expect(crossings(line(vec(9, 1), vec(-9, 1)), cup)).toEqual([vec(6, 1), vec(4, 1), vec(2, 1), vec(0, 1)]);
});

test("a stretch along a side or another line gives its two ends", () => {
  expect(crossings(line(vec(-5, 0), vec(3, 0)), rect(0, 0, 4, 4))).toEqual([vec(0, 0), vec(3, 0)]);
  expect(crossings(line(vec(9, 9), vec(0, 0)), line(vec(1, 1), vec(2, 2)))).toEqual([vec(2, 2), vec(1, 1)]);
});

test("a corner or a tangent is found once, whatever the rounding", () => {
  const center = vec(10.1, -3.7);
  for (let angle = 0.01; angle < 1.5; angle += 0.013) {
    const out = Vec.fromAngle(angle);
    const through = (point: Vec) => line(point.add(out.normal.scaled(7)), point.subtract(out.normal.scaled(3)));
    const touch = center.add(out.scaled(2.3));
    expect(crossings(through(touch), circle(center, 2.3)).map((p) => p.equals(touch))).toEqual([true]);
    expect(crossings(through(center), rect(center.x, center.y, 1, 1))).toEqual([center]);
  }
});

test("a chord meets a circle at its own two ends", () => {
  for (let angle = 0.01; angle < 6; angle += 0.07) {
    const [from, to] = [1, 1 + angle].map((at) => vec(0.3, 0.9).add(Vec.fromAngle(at, 7.7)));
    expect(crossings(line(from, to), circle(0.3, 0.9, 7.7))).toEqual([from, to]);
  }
});

test("a very long line crosses a small circle in the right places", () => {
  expect(crossings(line(vec(-1e9, 3), vec(1e9, 3)), circle(0, 0, 5))).toEqual([vec(-4, 3), vec(4, 3)]);
});

test("a line that is not finite is refused", () => {
  expect(() => crossings(line(vec(0, 0), vec(Number.NaN, 0)), circle(0, 0, 1))).toThrow(/is not finite/);
});
