// How long `holm dev` takes to catch up with a run after an edit, in Chromium.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Game } from "holm";
import { simulate } from "holm/testing";
import { devSite } from "../../src/cli/dev-site.ts";
import { serveLocally } from "../../src/cli/local-server.ts";
import type { Replay } from "../../src/engine/replay/replay-file.ts";
import { launchChromium } from "../../test/browser/launch.ts";
import type { Workload } from "../suite.ts";

const FOLDER = new URL("../../examples/platformer/", import.meta.url);
const TEN_MINUTES = 10 * 60 * 60;
const RECORDING = "holm-recordings/bench";

/** The example's replay, which finishes the level, over and over, with a jump to start each new lap. */
function laps(replay: Replay, ticks: number): Replay["input"] {
  const lap = replay.ticks + 1;
  const input: Replay["input"] = [];
  for (let start = 0; start < ticks; start += lap) {
    for (const [tick, ...signal] of replay.input) input.push([start + tick, ...signal]);
    input.push([start + lap, "keyDown", "Space"], [start + lap, "keyUp", "Space"]);
  }
  return input.filter(([tick]) => tick <= ticks);
}

/** Notes the time at which the page has loaded the game, and that of the first frame after it has caught up. */
const stopwatch = (ticks: number): string => `
  sessionStorage.setItem("holm-recording", "${RECORDING}");
  window.timed = new Promise((resolve) => Object.defineProperty(window, "holm", { configurable: true, set(holm) {
    Object.defineProperty(window, "holm", { value: holm });
    const start = performance.now();
    const check = () => holm.ticks < ${ticks} ? requestAnimationFrame(check) : resolve(performance.now() - start);
    check();
  } }));`;

export default [
  {
    name: "catching up with ten minutes of the platformer",
    async prepare(scale) {
      const ticks = Math.ceil(TEN_MINUTES * scale);
      const replay: Replay = JSON.parse(readFileSync(new URL("game.replay.json", FOLDER), "utf8"));
      const input = laps(replay, ticks);
      const recording = { seed: replay.seed, saves: null, input, length: ticks, position: ticks };
      const { url, server } = await serveLocally(devSite(fileURLToPath(new URL("game.ts", FOLDER))), 0);
      await fetch(url + RECORDING, { method: "PUT", body: JSON.stringify({ recording, isPaused: true }) });
      const browser = await launchChromium();
      const page = await browser.newPage();
      await page.addInitScript(stopwatch(ticks));
      const run = async (): Promise<number> => {
        await page.goto(url);
        return page.evaluate("timed");
      };
      return {
        selfTimed: true,
        contenders: [{ name: "holm", run }],
        async verify([milliseconds]) {
          const found = await page.evaluate("JSON.stringify([holm.scene.time, holm.scene.get('fox').position])");
          await browser.close();
          server.close().closeAllConnections();
          const game: Game = (await import(`${FOLDER}game.ts`)).default;
          const checksums = [[ticks, "threw"]]; // This one is not compared.
          const { scene } = await simulate(game, { replay: { ...replay, version: 2, ticks, input, checksums } });
          const expected = JSON.stringify([scene.time, scene.get("fox").position]);
          if (found !== expected) throw new Error(`The page ends at ${found}, and a simulation at ${expected}.`);
          if (scene.time * 60 > replay.ticks + 2) throw new Error("The fox no longer finishes each lap.");
          return `the last at ${Math.round(((1000 / 60) * ticks) / Number(milliseconds))}× real time`;
        },
      };
    },
  },
] satisfies Workload[];
