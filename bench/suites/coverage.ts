// Exact coverage beside the default. The aim is that it costs at most 3× as much.

import { Canvas, circle, type FillOptions, Path, Random, type StrokeOptions, vec } from "holm";
import { HEIGHT, WIDTH } from "../renderers/contest.ts";
import type { Workload } from "../suite.ts";

/** Overlaps are counted twice by the default, which may add this share of ink. */
const MAX_EXTRA_INK = 0.5;

type Options = Pick<FillOptions, "coverage">;
type Drawing = (canvas: Canvas, options: Options) => void;

function workload(name: string, make: (random: Random, scale: number) => Drawing): Workload {
  return {
    name: `exact coverage costs at most 3× the default: ${name}`,
    prepare(scale) {
      const draw = make(new Random(name), scale);
      const canvases = [new Canvas(WIDTH, HEIGHT), new Canvas(WIDTH, HEIGHT)];
      return {
        contenders: (["summed", "exact"] as const).map((coverage, i) => ({
          name: `holm, ${coverage}`,
          before: () => canvases[i].clear(),
          run() {
            draw(canvases[i], { coverage });
            return canvases[i].getPixel(0, 0);
          },
        })),
        verify() {
          const [summed, exact] = canvases.map((canvas) =>
            canvas.toRgba().reduce((sum, byte, i) => (i % 4 === 3 ? sum + byte : sum), 0),
          );
          const remark = `the default has ${(summed / exact).toFixed(3)} times the ink`;
          if (!(Math.abs(summed / exact - 1) < MAX_EXTRA_INK)) throw new Error(`The pictures differ: ${remark}.`);
          return remark;
        },
      };
    },
  };
}

function fills(paths: Path[]): Drawing {
  return (canvas, options) => {
    for (const path of paths) canvas.fill(path, "teal", options);
  };
}

function strokes(paths: Path[], pen: StrokeOptions): Drawing {
  return (canvas, options) => {
    const style = { ...pen, ...options };
    for (const path of paths) canvas.stroke(path, "teal", style);
  };
}

function scattered(random: Random, count: number, make: (x: number, y: number) => Path): Path[] {
  return Array.from({ length: Math.ceil(count) }, () => make(random.range(0, WIDTH), random.range(0, HEIGHT)));
}

/** A random walk across the canvas, with four points to a pixel. */
function series(random: Random, count: number): Path {
  let y = HEIGHT / 2;
  const points = Array.from({ length: count }, (_, i) => {
    y += random.range(-8, 8) + (HEIGHT / 2 - y) / 500;
    return vec((i * WIDTH) / count, y);
  });
  return new Path().polyline(points);
}

/** What a pointer gives: steps of about a pixel, in a direction that wanders, with a little jitter. */
function scribble(random: Random, x: number, y: number): Path {
  let [at, heading] = [vec(x, y), vec(1, 0)];
  const points = Array.from({ length: 500 }, () => {
    heading = heading.rotated(random.range(-0.2, 0.25));
    at = at.add(heading);
    return at.add(vec(random.range(-0.3, 0.3), random.range(-0.3, 0.3)));
  });
  return new Path().polyline(points);
}

export default [
  workload("2,000 small circles", (random, scale) =>
    fills(scattered(random, 2000 * scale, (x, y) => new Path().add(circle(x, y, random.range(4, 16))))),
  ),
  workload("200 large paths that cross themselves", (random, scale) =>
    fills(
      scattered(random, 200 * scale, (x, y) =>
        new Path().polyline(
          Array.from({ length: 9 }, () => vec(x + random.range(-150, 150), y + random.range(-150, 150))),
        ),
      ),
    ),
  ),
  workload("1,000 stroked curves", (random, scale) => {
    const near = (value: number): number => value + random.range(-60, 60);
    return strokes(
      scattered(random, 1000 * scale, (x, y) =>
        new Path().moveTo(x, y).cubicTo(near(x), near(y), near(x), near(y), near(x), near(y)),
      ),
      { width: 3 },
    );
  }),
  workload("20 dense hand-drawn strokes", (random, scale) =>
    strokes(
      scattered(random, 20 * scale, (x, y) => scribble(random, x, y)),
      { width: 4, join: "round", cap: "round" },
    ),
  ),
  ...[1, 2].map((width) =>
    workload(`a series of 5,000 points, ${width} wide`, (random, scale) =>
      strokes([series(random, Math.ceil(5000 * scale))], { width }),
    ),
  ),
] satisfies Workload[];
