// The seven workloads that the headline figures come from, on a canvas of 1280 × 720.

import { drawingContest, HEIGHT, WIDTH } from "../renderers/contest.ts";
import { ball, blobs, places, scribbles, veil } from "../renderers/scenes.ts";
import type { Workload } from "../suite.ts";

export default [
  {
    name: "10,000 sprites, 32 px",
    prepare: (scale) => drawingContest((renderer) => renderer.sprites(ball(32), places(10_000 * scale), {})),
  },
  {
    name: "10,000 sprites, rotated, nearest",
    prepare: (scale) =>
      drawingContest((renderer) => renderer.sprites(ball(32), places(10_000 * scale, { turned: true }), {})),
  },
  {
    name: "10,000 sprites, rotated, bilinear",
    prepare: (scale) =>
      drawingContest((renderer) =>
        renderer.sprites(ball(32), places(10_000 * scale, { turned: true }), { linear: true }),
      ),
  },
  {
    name: "1,000 filled paths, 64 px",
    prepare: (scale) => drawingContest((renderer) => renderer.marks(blobs(1000 * scale, 64, 1), 1)),
  },
  {
    name: "1,000 strokes",
    prepare: (scale) => drawingContest((renderer) => renderer.marks(scribbles(1000 * scale, 64, 3), 1)),
  },
  {
    name: "100 translucent paths, 512 px",
    prepare: (scale) => drawingContest((renderer) => renderer.marks(blobs(100 * scale, 512, 0.5), 1)),
  },
  {
    name: "one full-screen blend",
    async prepare() {
      const middle = { x: WIDTH / 2, y: HEIGHT / 2, angle: 0, scale: 1 };
      const contest = await drawingContest((renderer) => renderer.sprites(veil(), [middle], {}));
      const [from, to] = [new Uint8Array(4 * WIDTH * HEIGHT).fill(1), new Uint8Array(4 * WIDTH * HEIGHT)];
      contest.contenders.push({
        name: "copying the same bytes",
        before: () => void to.fill(2),
        run: () => to.set(from),
      });
      return contest;
    },
  },
] satisfies Workload[];
