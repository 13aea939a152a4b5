import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { WindingRule } from "../../../src/geometry/region/clipper.ts";
import { Region } from "../../../src/geometry/region/region.ts";
import { vec } from "../../../src/geometry/vec.ts";
import type { Check } from "../../checks.ts";

type Rings = [number, number][][];

interface Clipping {
  index: number;
  op: keyof typeof METHODS;
  fillRule: WindingRule;
  subjects: Rings;
  clips: Rings;
}

const METHODS = { union: "union", intersection: "intersect", difference: "subtract" } as const;

/** Compares the area of each boolean operation with its exact area. */
export default function clippingChecks(folder: string, expected: { exactArea: number }[]): Check[] {
  const cases: Clipping[] = JSON.parse(readFileSync(join(folder, "cases.json"), "utf8"));
  return cases.map(({ index, op, fillRule, subjects, clips }, i) => ({
    name: `${index} (${op}, ${fillRule})`,
    run: () => {
      const { area } = regionOf(subjects, fillRule)[METHODS[op]](regionOf(clips, fillRule));
      const { exactArea } = expected[i];
      assert.ok(Math.abs(area - exactArea) <= 1e-6 * Math.max(1, exactArea), `area ${area}, want ${exactArea}`);
    },
  }));
}

function regionOf(rings: Rings, rule: WindingRule): Region {
  const points = rings.map((ring) => ring.map(([x, y]) => vec(x, y)));
  return Region.fromRings(points, { rule });
}
