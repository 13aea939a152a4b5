import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Case } from "./cases.ts";
import { maskOf } from "./operations/shape.ts";

test("a cover uses on average at most 1.15 times the fewest rectangles possible", () => {
  const { cases }: { cases: (Case & { want: { fewest: number } })[] } = JSON.parse(
    readFileSync(new URL("cases/shape.json", import.meta.url), "utf8"),
  );
  const ratios = cases
    .filter(({ op, want }) => op === "shape.condense" && want.fewest > 0)
    .map((given) => maskOf(given).rectangles().length / given.want.fewest);
  const mean = ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
  console.log(`Rectangle cover: ${mean.toFixed(3)} × the fewest, over ${ratios.length} shapes.`);
  expect(mean).toBeLessThanOrEqual(1.15);
});
