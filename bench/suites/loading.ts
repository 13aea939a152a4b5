import { deepStrictEqual, ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Canvas, circle, encodePng } from "holm";
import type { Workload } from "../suite.ts";

const SCENES = 100;
const SIDE = 2048;

interface Walk {
  /** The red of the middle of the picture, as it was drawn in each scene. */
  reds: number[];
  /** The process's resident megabytes in each scene. */
  megabytes: number[];
}

/** Plays through the real game loop, in a process of its own. A simulation would load every picture first. */
function walk(folder: string, count: number): Walk {
  const built = (path: string): string => JSON.stringify(new URL(`../../dist/${path}`, import.meta.url));
  const script = `import { Canvas, defineGame, later, Sprite } from ${built("index.js")};
    import { play } from ${built("engine/run/play.js")};
    import { headlessPlatform } from ${built("platform/headless/platform.js")};
    const [reds, megabytes, screen] = [[], [], new Canvas(640, 360)];
    const start = (scene) => {
      scene.add({ graphic: new Sprite(scene.assets[scene.data]) });
      scene.after(0.05, () => {
        reds.push(Math.round(255 * screen.getPixel(0, 0).r));
        megabytes.push(process.memoryUsage.rss() / 2 ** 20);
        if (scene.data + 1 < ${count}) scene.goTo("room", { data: scene.data + 1 });
        else scene.quit();
      });
    };
    const game = defineGame({
      width: 640, height: 360, root: "${pathToFileURL(folder)}/",
      assets: Object.fromEntries(Array.from({ length: ${count} }, (_, i) => [i, later(i + ".png")])),
      scenes: { room: { needs: (i) => [String(i)], start } },
    });
    let now = 0;
    const display = {
      requestFrame: (frame) => setTimeout(() => frame((now += 1 / 60))),
      beginFrame: () => screen, poll: () => true, connect() {}, present() {}, close() {},
    };
    const platform = { ...headlessPlatform("", {}, { update() {} }), loadsEverything: false };
    await play(game, platform, display, 1, undefined, { data: 0 });
    console.log(JSON.stringify({ reds, megabytes }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" }));
}

export default [
  {
    name: `walking through ${SCENES} scenes that each need a different ${SIDE} × ${SIDE} picture`,
    prepare(scale) {
      const count = 4 * Math.ceil((SCENES * scale) / 4);
      const folder = mkdtempSync(join(tmpdir(), "holm-loading-"));
      process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
      const canvas = new Canvas(SIDE, SIDE);
      const reds = Array.from({ length: count }, (_, i) => 100 + i);
      for (const [i, red] of reds.entries()) {
        canvas.clear("navy");
        canvas.fill(circle(SIDE / 2, SIDE / 2, 500 + i), `rgb(${red} 99 0)`);
        writeFileSync(join(folder, `${i}.png`), encodePng(canvas));
      }
      return {
        once: true,
        contenders: [{ name: "holm", run: () => walk(folder, count) }],
        verify([result]) {
          const { reds: seen, megabytes } = result as Walk; // That is what `run` gives.
          deepStrictEqual(seen, reds);
          const peaks = [0, 1, 2, 3].map((i) => Math.max(...megabytes.slice((i * count) / 4, ((i + 1) * count) / 4)));
          // Keeping the pictures would add 16 MB for each scene, and so 800 MB over these two quarters.
          ok(peaks[3] - peaks[1] < 100, `Memory grew: ${peaks}`);
          return `peak MB in each quarter of the walk: ${peaks.map(Math.round).join(", ")}`;
        },
      };
    },
  },
] satisfies Workload[];
