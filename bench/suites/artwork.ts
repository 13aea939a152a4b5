// Real drawings. They are other people's, so they are measured only where HOLM_CORPUS names a corpus that has them.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readArtwork } from "../../test/artwork.ts";
import { drawingContest } from "../renderers/contest.ts";
import type { Mark } from "../renderers/renderer.ts";
import type { Workload } from "../suite.ts";

function marksOf(file: string): Mark[] {
  return readArtwork(file).flatMap(({ d: data, fill, stroke, strokeWidth, lineCap = "butt", lineJoin = "miter" }) => [
    ...(fill ? [{ data, color: fill }] : []),
    ...(stroke ? [{ data, color: stroke, stroke: { width: strokeWidth, cap: lineCap, join: lineJoin } }] : []),
  ]);
}

const corpus = process.env.HOLM_CORPUS;

export default (corpus ? ["spain", "noto-tiger"] : []).flatMap((name) =>
  [1, 4].map((zoom) => ({
    name: `${name} at ${zoom}×`,
    prepare() {
      const file = join(corpus ?? "", "vector", `${name}.json`);
      const [, , width, height] = JSON.parse(readFileSync(file, "utf8")).viewBox;
      return drawingContest((renderer) => renderer.marks(marksOf(file), zoom), zoom * width, zoom * height);
    },
  })),
) satisfies Workload[];
