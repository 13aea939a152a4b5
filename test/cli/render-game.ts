import { folderWith } from "./game-folder.ts";

/** A folder with a game.ts of 33 × 21 pixels. `start` is the code of its scene, and `more` is further options. */
export function smallGame(start: string, more = ""): string {
  return folderWith({
    "game.ts": `import { circle, defineGame, rect, synthesize, vec } from "holm";
      import { isMainThread } from "node:worker_threads";
      console.log("loaded");
      export default defineGame({ ...{ width: 33, height: 21 }, ${more} scenes: { play(scene) {
        let tick = 0;
        scene.on("tick", () => tick++);
        ${start}
      } } });`,
  });
}

/** Scene code that draws a different picture in each of the first several hundred ticks. */
export const MOVING_DOT = 'scene.on("draw", (t) => t.fill(rect(tick % 33, Math.floor(tick / 33), 1, 1), "red"));';
