import { readFileSync } from "node:fs";
import { Canvas, decodeFont, drawText, line, Path, type Picture } from "holm";

const ROW = 26;
const TOP = 66;
const LEFT = 370;
/** Pixels for each whole multiple. */
const UNIT = 90;

/** The first table of the page, so that each figure is written down once. */
function ratios(): [work: string, ratio: number][] {
  const page = readFileSync(new URL("../performance.md", import.meta.url), "utf8");
  const [table] = /(^\|.*\n)+/m.exec(page) ?? [""];
  return [...table.matchAll(/^\| (.+?) +\| [\d.]+ +\| \**([\d.]+)×/gm)].map(([, work, ratio]) => [work, Number(ratio)]);
}

export default {
  async performance(): Promise<Picture> {
    const file = new URL("../../examples/text/assets/atkinson-hyperlegible.woff", import.meta.url);
    const style = { font: await decodeFont(readFileSync(file)), size: 15, color: "#dfe3f5" };
    const rows = ratios();
    const bottom = TOP + ROW * rows.length;
    const canvas = new Canvas(820, bottom + 34);
    canvas.clear("#12142a");
    drawText(canvas, "Times as fast as native Skia", 20, 16, { ...style, size: 22 });
    for (const [i, [work, ratio]] of rows.entries()) {
      const y = TOP + ROW * (i + 0.5);
      canvas.fill(
        new Path().roundedRect(LEFT, y - 9, UNIT * ratio, 18, [0, 4, 4, 0]),
        ratio < 1 ? "#ff7d6b" : "#56b8ff",
      );
      drawText(canvas, work, LEFT - 12, y, { ...style, anchor: "right" });
      drawText(canvas, `${ratio.toFixed(1)}×`, LEFT + UNIT * Math.max(ratio, 1) + 8, y, { ...style, anchor: "left" });
    }
    canvas.stroke(line(LEFT + UNIT, TOP - 4, LEFT + UNIT, bottom + 4), "#ffffff", { width: 2, dash: [4, 4] });
    drawText(canvas, "@napi-rs/canvas", LEFT + UNIT, bottom + 6, { ...style, anchor: "top", color: "#9aa3d0" });
    return canvas;
  },
};
