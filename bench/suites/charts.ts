import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import * as skia from "@napi-rs/canvas";
import { createCanvas } from "holm/canvas";
import { PNG } from "pngjs";
import { CHART_HEIGHT, CHART_WIDTH, drawChart, setUpCharts } from "../charts.ts";
import type { Workload } from "../suite.ts";

/** The file of holm's own font, so that both sides lay out and draw the same glyphs. */
const INTER = "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2";
/** The most by which the two pictures' premultiplied channels may differ on average, in levels of 255. */
const MAX_MEAN_DIFFERENCE = 2;

function meanDifference(files: Buffer[]): number {
  const [ours, theirs] = files.map((file) => PNG.sync.read(file).data);
  const level = (pixels: Buffer, at: number): number => (pixels[at | 3] * (at % 4 < 3 ? pixels[at] : 255)) / 255;
  return ours.reduce((sum, _, at) => sum + Math.abs(level(ours, at) - level(theirs, at)), 0) / ours.length;
}

export default (["bar", "line", "doughnut"] as const).map(
  (type): Workload => ({
    name: `a Chart.js ${type} chart of ${CHART_WIDTH} × ${CHART_HEIGHT}, from a new canvas to a PNG`,
    prepare() {
      setUpCharts("Inter");
      if (!skia.GlobalFonts.has("Inter"))
        skia.GlobalFonts.registerFromPath(fileURLToPath(import.meta.resolve(INTER)), "Inter");
      const toPng = (canvas: { toBuffer(type: "image/png"): Buffer }): Buffer =>
        drawChart(canvas, type, () => canvas.toBuffer("image/png"));
      return {
        contenders: [
          { name: "holm/canvas", run: () => toPng(createCanvas(CHART_WIDTH, CHART_HEIGHT)) },
          { name: "@napi-rs/canvas", run: () => toPng(skia.createCanvas(CHART_WIDTH, CHART_HEIGHT)) },
        ],
        verify(results) {
          const files = results.filter(Buffer.isBuffer);
          const difference = meanDifference(files);
          assert(difference < MAX_MEAN_DIFFERENCE, `The pictures differ by ${difference} levels on average.`);
          return `files of ${files.map(({ length }) => Math.round(length / 1024)).join(" and ")} KB`;
        },
      };
    },
  }),
);
