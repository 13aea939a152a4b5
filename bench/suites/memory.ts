// Each case runs in a process of its own, whose peak memory is then that case's.

import { execFileSync } from "node:child_process";
import type { Workload } from "../suite.ts";

/** Runs `step` for each `i` up to a count and then up to a tenth of it, and reports both peaks. */
function peaks(name: string, count: number, setUp: string, step: string): Workload {
  return {
    name,
    prepare(scale) {
      const counts = [count, count / 10].map((each) => Math.ceil(each * scale));
      const peakOf = (times: number): number => {
        // Linux hands a process's own record of its peak down from its parent, so the peak is found by looking.
        const script = `import * as holm from "holm"; ${setUp}; let peak = 0;
          for (let i = 0; i < ${times}; i++) { ${step}; peak = Math.max(peak, process.memoryUsage.rss()); }
          console.log(peak / (1 << 20));`;
        return Number(execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" }));
      };
      return {
        once: true,
        contenders: counts.map((times) => ({ name: `${times} times`, run: () => peakOf(times) })),
        verify: (megabytes) => `peak ${megabytes.map((each) => Math.round(Number(each))).join(" MB and ")} MB`,
      };
    },
  };
}

const SCREEN = "const screen = new holm.Canvas(320, 200)";
const RIGID_GAME = `import { simulate } from "holm/testing"; import { addPhysics, physicsEngine } from "holm/physics";
  const game = holm.defineGame({ width: 1, height: 1, assets: { physics: physicsEngine() }, scenes: { play(scene) {
    const physics = addPhysics(scene, scene.assets.physics, { gravity: 900 });
    scene.add({ collider: holm.rect(0, 160, 200, 9), solid: true });
    for (let i = 0; i < 100; i++)
      physics.add(scene.add({ position: holm.vec(16 * (i % 10), 16 * Math.floor(i / 10)), collider: holm.rect(0, 0, 16, 16) }));
  } } })`;

export default [
  peaks(
    "canvases of 256 × 256, drawn on and dropped",
    20_000,
    "",
    `new holm.Canvas(256, 256).fill(holm.circle(128, 128, 99), "red")`,
  ),
  peaks("different pictures of 32 × 32, drawn", 100_000, SCREEN, "screen.drawPicture(new holm.Picture(32, 32), 0, 0)"),
  peaks(
    "sizes of text",
    10_000,
    `${SCREEN}; const font = await holm.decodeFont((await import("node:fs")).readFileSync("examples/text/assets/atkinson-hyperlegible.woff"))`,
    `holm.drawText(screen, "Hamburgefonstiv", 0, 0, { font, size: 8 + ((i * 0.618034) % 1) * 100 })`,
  ),
  peaks(
    "frames of a GIF",
    2000,
    `${SCREEN}; const gif = new holm.GifWriter()`,
    `screen.clear("navy"); screen.fill(holm.circle(i % 320, 99, 40), "gold"); gif.add(screen, 0.02); gif.take()`,
  ),
  peaks(
    "restarts of a scene with 100 rigid bodies",
    1000,
    `${RIGID_GAME}; const sim = await simulate(game)`,
    "sim.step(5); sim.scene.end()",
  ),
  peaks("simulations with 100 rigid bodies, dropped", 300, RIGID_GAME, "(await simulate(game)).step(5)"),
] satisfies Workload[];
