import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Workload } from "../suite.ts";

const HOLM = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
/** How many ticks each format plays. A GIF's frame takes several times as long, so it gets fewer. */
const TICKS = { mp4: 600, gif: 200 };

/** A game that is heavy to draw: 1,500 large translucent discs, which are entities that drift and bounce. */
const GAME = `import { circle, defineGame, vec } from "holm";
  export default defineGame({ width: 640, height: 360, background: "navy", scenes: { play(scene) {
    const { random } = scene;
    for (let i = 0; i < 1500; i++) {
      const [disc, color] = [circle(0, 0, random.range(30, 70)), random.pick(["#ff634720", "#ffd70020", "#40e0d020"])];
      const ball = scene.add({
        position: vec(random.range(0, 640), random.range(0, 360)),
        velocity: vec(random.range(-60, 60), random.range(-60, 60)),
        graphic: { draw: (target) => target.fill(disc, color) },
      });
      ball.on("tick", () => {
        const { position: { x, y }, velocity } = ball;
        if (x < 0 || x > 640) ball.velocity = vec(-velocity.x, velocity.y);
        else if (y < 0 || y > 360) ball.velocity = vec(velocity.x, -velocity.y);
      });
    }
  } } });`;

/** The cores that this process may use, or `null` where there is no `taskset` to keep holm and ffmpeg to some of them. */
function allowedCores(): number[] | null {
  const { status, stdout } = spawnSync("taskset", ["-cp", `${process.pid}`], { encoding: "utf8" });
  if (status !== 0) return null;
  return [...stdout.slice(stdout.lastIndexOf(":")).matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i),
  );
}

export default Object.entries(TICKS).map(([extension, allTicks]) => ({
  name: `holm render of a heavy game as .${extension}, from start to exit`,
  prepare(scale) {
    const folder = mkdtempSync(join(tmpdir(), "holm-bench-"));
    writeFileSync(join(folder, "game.ts"), GAME);
    const ticks = Math.ceil(allTicks * scale);
    const cores = allowedCores();
    const render = (coreCount: number, ...flags: string[]): Buffer => {
      const holm = [process.execPath, HOLM, "render", ".", "--ticks", `${ticks}`, "-o", `out.${extension}`, ...flags];
      const [command, ...words] = cores ? ["taskset", "-c", `${cores.slice(0, coreCount)}`, ...holm] : holm;
      const { status, stderr } = spawnSync(command, words, { cwd: folder, encoding: "utf8" });
      // A notice would mean that the workers were given up, and that one was timed twice.
      if (status !== 0 || stderr !== "") throw new Error(`holm render failed: ${stderr}`);
      return readFileSync(join(folder, `out.${extension}`));
    };
    return {
      // Each run takes many seconds and is a new process, so there is nothing to warm up.
      once: true,
      contenders: [
        // A tiny run is too short to be given workers unless it asks.
        { name: "two cores", run: () => (scale < 1 || !cores ? render(2, "--workers", "2") : render(2)) },
        ...(cores ? [{ name: "one core", run: () => render(1) }] : []),
        { name: "two cores, one worker", run: () => render(2, "--workers", "1") },
      ],
      verify(files) {
        rmSync(folder, { recursive: true });
        const [first, ...others] = files as Buffer[]; // `render` returned them.
        if (!others.every((file) => file.equals(first))) throw new Error("The files differ.");
        return `${ticks} frames, the same ${first.length} bytes`;
      },
    };
  },
})) satisfies Workload[];
