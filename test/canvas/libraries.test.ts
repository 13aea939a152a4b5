// Libraries that were written for a browser's canvas draw on holm's unchanged.

import { createCanvas, DOMMatrix, Path2D } from "holm/canvas";
import { expectPicture } from "holm/testing";
import Konva from "konva";
import rough from "roughjs";
import { expect, test, vi } from "vitest";
import { CHARTS, drawChart, setUpCharts } from "../../bench/charts.ts";

const stored = (name: string): URL => new URL(`pictures/${name}.png`, import.meta.url);

test.each(Object.keys(CHARTS))("Chart.js draws a %s chart", async (type) => {
  setUpCharts("sans-serif");
  const canvas = createCanvas(400, 260);
  await expectPicture(
    drawChart(canvas, type, () => canvas.picture.copy()),
    stored(`chart-${type}`),
  );
});

test("rough.js draws sketchy shapes", async () => {
  const canvas = createCanvas(300, 110);
  const sketch = rough.canvas(canvas, { options: { seed: 7 } });
  sketch.rectangle(10, 10, 80, 90, { fill: "tomato" });
  sketch.circle(145, 55, 85, { fill: "teal", fillStyle: "cross-hatch", hachureGap: 8, strokeWidth: 2 });
  sketch.path("M200 100l45-90 45 90z", { fill: "gold", fillStyle: "solid", strokeLineDash: [8, 4] });
  await expectPicture(canvas.picture, stored("rough"));
});

test("Konva draws a stage, with text, shadows and a cached filter, and finds the shape at a point", async () => {
  vi.stubGlobal("DOMMatrix", DOMMatrix);
  vi.stubGlobal("Path2D", Path2D);
  vi.spyOn(Konva.Util, "createCanvasElement").mockImplementation(() => Object.assign(createCanvas(), { style: {} }));
  const stage = new Konva.Stage({ width: 320, height: 160 });
  const layer = new Konva.Layer();
  const star = new Konva.Star({ x: 170, y: 55, numPoints: 5, innerRadius: 20, outerRadius: 45, rotation: 10 });
  const disc = new Konva.Circle({ x: 270, y: 55, radius: 30, fill: "seagreen" });
  layer.add(
    new Konva.Rect({
      ...{ x: 15, y: 15, width: 90, height: 75, cornerRadius: 12, shadowBlur: 8, shadowOffset: { x: 4, y: 4 } },
      ...{ fillLinearGradientEndPoint: { x: 90, y: 75 }, fillLinearGradientColorStops: [0, "orchid", 1, "navy"] },
    }),
    star.setAttrs({ fill: "gold", stroke: "black", strokeWidth: 4, opacity: 0.7 }),
    disc,
    new Konva.Text({
      ...{ x: 15, y: 110, width: 170, text: "Text that Konva wraps and centres", align: "center", fontSize: 17 },
      ...{ fontFamily: "sans-serif", fontStyle: "bold" },
    }),
    new Konva.Arrow({
      points: [200, 145, 240, 110, 300, 135],
      tension: 0.5,
      stroke: "crimson",
      fill: "crimson",
      dash: [6, 3],
    }),
  );
  disc.cache({ offset: 12 }).filters([Konva.Filters.Blur]).blurRadius(8);
  stage.add(layer);
  await expectPicture(stage.toCanvas().picture, stored("konva"));
  expect(stage.getIntersection({ x: 170, y: 55 })).toBe(star);
  expect(stage.getIntersection({ x: 125, y: 10 })).toBeNull();
  stage.destroy();
});
