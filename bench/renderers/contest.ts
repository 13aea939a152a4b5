import { mkdirSync, writeFileSync } from "node:fs";
import { encodePng, Picture } from "holm";
import type { Contest } from "../suite.ts";
import { canvasKitRenderer } from "./canvaskit.ts";
import { holmRenderer } from "./holm.ts";
import { nativeSkiaRenderer } from "./native-skia.ts";
import type { Frame, Renderer } from "./renderer.ts";

export const WIDTH = 1280;
export const HEIGHT = 720;

/** The most that a peer's picture may differ from holm's, as a mean over red, green and blue on the scale of 0 to 255. */
const MOST_MEAN_ERROR = 2;

/** The same drawing by holm and both peers. */
export async function drawingContest(
  prepare: (renderer: Renderer) => Frame | Promise<Frame>,
  width = WIDTH,
  height = HEIGHT,
): Promise<Contest> {
  const renderers = [
    holmRenderer(width, height),
    nativeSkiaRenderer(width, height),
    await canvasKitRenderer(width, height),
  ];
  const entries: [Renderer, Frame][] = [];
  for (const renderer of renderers) entries.push([renderer, await prepare(renderer)]);
  return framesContest(entries, width);
}

/** Times each renderer's frame, from a fresh ground that is not timed, and compares the pictures with the first. */
export function framesContest(entries: [Renderer, Frame][], width = WIDTH): Contest {
  return {
    isDrawing: true,
    contenders: entries.map(([renderer, frame]) => ({
      name: renderer.name,
      before() {
        renderer.reset();
        renderer.finish();
      },
      run() {
        frame();
        renderer.finish();
      },
    })),
    verify() {
      const [ours, ...theirs] = entries.map(([renderer]) => renderer.pixels());
      const folder = process.env.HOLM_BENCH_PICTURES;
      if (folder) {
        mkdirSync(folder, { recursive: true });
        for (const [i, rgba] of [ours, ...theirs].entries()) {
          writeFileSync(`${folder}/${i}.png`, encodePng(Picture.fromRgba(width, rgba.length / 4 / width, rgba)));
        }
      }
      entries[0][0].reset();
      // A small run covers little, and must not pass for agreeing just because most of the picture is ground.
      const allowed = Math.min(MOST_MEAN_ERROR, meanError(ours, entries[0][0].pixels()) / 8);
      const errors = theirs.map((pixels) => meanError(ours, pixels));
      const remark = `mean error ${errors.map((error) => error.toFixed(2)).join(", ")}`;
      if (!errors.every((error) => error < allowed)) throw new Error(`The pictures differ: ${remark}.`);
      return remark;
    },
  };
}

export function meanError(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) if (i % 4 < 3) sum += Math.abs(a[i] - b[i]);
  return sum / (a.length * 0.75);
}

/** Pearson's correlation of the green of two pictures. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let [x, y, xx, yy, xy] = [0, 0, 0, 0, 0];
  for (let i = 1; i < a.length; i += 4)
    [x, y, xx, yy, xy] = [x + a[i], y + b[i], xx + a[i] * a[i], yy + b[i] * b[i], xy + a[i] * b[i]];
  const count = a.length / 4;
  return (count * xy - x * y) / Math.sqrt((count * xx - x * x) * (count * yy - y * y));
}
