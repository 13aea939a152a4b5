import { expect, test } from "vitest";
import { circle } from "../circle.ts";
import { vec } from "../vec.ts";
import { flattenPath } from "./flatten.ts";
import { Path } from "./path.ts";

test("each subpath gives a ring with no repeated point", () => {
  expect(flattenPath(Path.parse("M9 9M0 0H4H4V3L0 0ZM5 5H6"), 0.1)).toEqual([
    [vec(0, 0), vec(4, 0), vec(4, 3)],
    [vec(5, 5), vec(6, 5)],
  ]);
});

test.each([1, 0.1, 0.01])("a circle stays within %d, with not many more sides than it needs", (tolerance) => {
  const [ring] = flattenPath(new Path().add(circle(0, 0, 100)), tolerance);
  for (const [i, point] of ring.entries()) {
    expect(100 - point.lerp(ring[(i + 1) % ring.length], 0.5).length).toBeLessThanOrEqual(tolerance);
  }
  expect(ring.length).toBeLessThan((1.25 * Math.PI) / Math.acos(1 - tolerance / 100));
});

test("a tolerance that cannot be met, or a path that is not finite, is refused", () => {
  const arch = Path.parse("M0 0Q5 9 10 0");
  expect(() => flattenPath(arch, 0)).toThrow(/tolerance of 0/);
  expect(() => flattenPath(arch, 1e-30)).toThrow(/larger tolerance/);
  expect(() => flattenPath(arch.lineTo(Infinity, 0), 1)).toThrow(/Infinity is not finite/);
});
