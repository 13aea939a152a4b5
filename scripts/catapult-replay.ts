// Plays examples/catapult to its end, and writes the run as its replay: `npx tsx scripts/catapult-replay.ts`.
// It searches for each shot, so it still wins after a change to a level or to the solver.

import { writeFileSync } from "node:fs";
import { Vec } from "holm";
import { simulate } from "holm/testing";
import game from "../examples/catapult/game.ts";
import { LEVELS } from "../examples/catapult/levels.ts";

type Run = Awaited<ReturnType<typeof start>>;

const PULLS = [44, 38, 33].flatMap((length) =>
  [0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 1].map((angle) => Vec.fromAngle(-angle, length).floored()),
);

function start(level?: number) {
  return simulate(game, level === undefined ? {} : { first: "play", state: { level } });
}

function shoot(sim: Run, pull: Vec): void {
  sim.step(30);
  sim.pointerMove(100, 150);
  sim.pointerDown();
  sim.step();
  sim.pointerMove(100 - pull.x, 150 - pull.y);
  sim.step(20);
  sim.pointerUp();
  for (let tick = 0; tick < 200 && sim.scene.name === "play"; tick++) sim.step();
}

/** Takes, for each shot in turn, the pull that leaves the fewest imps. */
async function winningPulls(level: number): Promise<Vec[]> {
  const pulls: Vec[] = [];
  while (pulls.length < LEVELS[level].shots) {
    let best = { pull: Vec.zero, imps: Infinity };
    for (const pull of PULLS) {
      const sim = await start(level);
      const { scene } = sim;
      for (const each of [...pulls, pull]) shoot(sim, each);
      const imps = scene.findAll("imp").length;
      if (imps === 0) return [...pulls, pull];
      if (imps < best.imps) best = { pull, imps };
    }
    pulls.push(best.pull);
  }
  throw new Error(`No shots were found that win level ${level + 1}.`);
}

const sim = await start();
for (const level of LEVELS.keys()) {
  sim.step(40);
  sim.press("Space");
  sim.step();
  for (const pull of await winningPulls(level)) shoot(sim, pull);
  sim.stepUntil(() => sim.scene.name === "result");
}
writeFileSync(new URL("../examples/catapult/game.replay.json", import.meta.url), sim.replay());
