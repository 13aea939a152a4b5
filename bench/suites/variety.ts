// The drawing workloads with their sizes, counts, opacity and positions changed, to find cliffs.

import { Canvas, circle, Path, Vec, vec } from "holm";
import { drawingContest, HEIGHT, WIDTH } from "../renderers/contest.ts";
import type { SpriteStyle } from "../renderers/renderer.ts";
import { ball, blobs, places, scribbles } from "../renderers/scenes.ts";
import type { Workload } from "../suite.ts";

function sprites(
  count: number,
  size: number,
  how = "",
  placing: Parameters<typeof places>[1] = {},
  style: SpriteStyle = {},
): Workload {
  return {
    name: `${count.toLocaleString("en")} sprites, ${size} px${how && `, ${how}`}`,
    prepare: (scale) =>
      drawingContest((renderer) => renderer.sprites(ball(size), places(count * scale, placing), style)),
  };
}

/** holm's time for some work, and for ten times as much. */
function tenfold(name: string, amount: number, prepare: (amount: number) => [Canvas, () => void]): Workload {
  return {
    name: `ten times the ${name}`,
    prepare(scale) {
      const amounts = [1, 10].map((times) => times * Math.ceil(amount * scale));
      const drawings = amounts.map(prepare);
      return {
        contenders: drawings.map(([canvas, draw], i) => ({
          name: amounts[i].toLocaleString("en"),
          before: () => canvas.clear(),
          run() {
            draw();
            canvas.getPixel(0, 0);
          },
        })),
        verify() {
          if (drawings.some(([canvas]) => !canvas.pixels.some(Boolean))) throw new Error("Nothing was drawn.");
          return undefined;
        },
      };
    },
  };
}

/** A ring with teeth of one height, so that each segment is about as long however many there are. */
function cog(segments: number): Path {
  const corner = (i: number): Vec => Vec.fromAngle((2 * Math.PI * i) / segments, i % 2 ? 340 : 310);
  return new Path().polyline(Array.from({ length: segments }, (_, i) => corner(i).add(vec(WIDTH / 2, HEIGHT / 2))));
}

export default [
  sprites(10_000, 8),
  sprites(1000, 128),
  sprites(50, 512),
  sprites(10_000, 32, "half opacity", {}, { opacity: 0.5 }),
  sprites(10_000, 32, "between pixels, bilinear", { between: true }, { linear: true }),
  sprites(2000, 32, "three times the size, nearest", { scale: 3 }),
  sprites(1000, 32, "three times the size, bilinear", { scale: 3 }, { linear: true }),
  sprites(10_000, 8, "rotated, bilinear", { turned: true }, { linear: true }),
  sprites(50, 512, "rotated, bilinear", { turned: true }, { linear: true }),
  ...[
    [3000, 8],
    [300, 192],
  ].map(([count, size]) => ({
    name: `${count.toLocaleString("en")} translucent paths, ${size} px`,
    prepare: (scale: number) => drawingContest((renderer) => renderer.marks(blobs(count * scale, size, 0.7), 1)),
  })),
  {
    name: "100 strokes, 512 px long and 24 wide",
    prepare: (scale) => drawingContest((renderer) => renderer.marks(scribbles(100 * scale, 512, 24), 1)),
  },
  tenfold("sprites", 10_000, (count) => {
    const canvas = new Canvas(WIDTH, HEIGHT);
    const [picture, where] = [ball(32), places(count)];
    return [
      canvas,
      () => {
        for (const { x, y } of where) canvas.drawPicture(picture, x - 16, y - 16);
      },
    ];
  }),
  ...(["fill", "stroke"] as const).map((verb) =>
    tenfold(`segments of a ${verb}`, 2000, (segments) => {
      const [canvas, path] = [new Canvas(WIDTH, HEIGHT), cog(segments)];
      return [canvas, () => canvas[verb](path, "tomato")];
    }),
  ),
  tenfold("pixels of a translucent fill", 400_000, (pixels) => {
    const side = Math.round(Math.sqrt(pixels));
    const canvas = new Canvas(side, side);
    return [canvas, () => canvas.fill(circle(side / 2, side / 2, side / 2), "#ff634780")];
  }),
  tenfold("pixels of a picture", 400_000, (pixels) => {
    const side = Math.round(Math.sqrt(pixels));
    const [canvas, picture] = [new Canvas(side, side), ball(side)];
    return [canvas, () => canvas.drawPicture(picture, 0, 0)];
  }),
] satisfies Workload[];
