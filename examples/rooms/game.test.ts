import { vec } from "holm";
import { simulate } from "holm/testing";
import { uiOf } from "holm/ui";
import { expect, test } from "vitest";
import game from "./game.ts";

/** The game, and ways to steer its hero by the keyboard to an x of the world. */
async function start() {
  const sim = await simulate(game, { ticks: 5 });
  const hero = sim.scene.get("hero");
  const walk = (x: number) => {
    const direction = Math.sign(x - hero.position.x);
    const key = direction > 0 ? "ArrowRight" : "ArrowLeft";
    sim.keyDown(key);
    sim.stepUntil(() => (hero.position.x - x) * direction >= 0, { limit: 300 });
    sim.keyUp(key);
    sim.stepUntil(() => hero.onGround);
  };
  const jump = (x: number) => {
    sim.press("Space");
    walk(x);
  };
  const shows = (words: string) => uiOf(sim.scene).find(words) !== null;
  return { sim, hero, walk, jump, shows };
}

test("the hero can cross three rooms, pull the lever, and take the sunstone in the fourth", async () => {
  const { sim, walk, jump, shows } = await start();
  /** Walks to each edge, and jumps from there. */
  const hop = (...legs: [edge: number, landing: number][]) => {
    for (const [edge, landing] of legs) {
      walk(edge);
      jump(landing);
    }
  };
  const [highBat, lowBat] = sim.scene.findAll("bat");
  hop([126, 185], [240, 290]);
  walk(364);
  expect(shows("The Bat Gallery")).toBe(true);
  sim.stepUntil(() => highBat.position.x > 540);
  hop([366, 412], [428, 480]);
  sim.stepUntil(() => highBat.position.x < 440);
  hop([494, 556]);
  for (const x of [590, 616, 584, 616, 584]) walk(x);
  expect(shows("The Old Well")).toBe(true);
  hop([578, 530], [514, 480], [450, 400]);
  walk(376);
  walk(410);
  // The bat must be far from the foot of the drop, and leaving.
  sim.stepUntil(() => lowBat.position.x < 400);
  sim.stepUntil(() => lowBat.position.x > 460);
  walk(424);
  hop([180, 146], [130, 85]);
  jump(72);
  expect([shows("The Sunstone Vault"), shows("The sun returns to the caves!")]).toEqual([true, true]);
});

test("the gate stops a hero who has not pulled the lever", async () => {
  const { sim, hero } = await start();
  hero.teleport(vec(310, 310));
  sim.keyDown("ArrowLeft");
  sim.step(60);
  // The gate fills the 18th column, and the hero is 8 pixels wide.
  expect(hero.position.x).toBeCloseTo(18 * 16 + 4);
});

test("spikes send the hero back, and a gem is counted", async () => {
  const { sim, hero, jump, shows } = await start();
  jump(88);
  expect(shows("1/8")).toBe(true);
  hero.teleport(vec(150, 150));
  sim.step(30);
  expect(hero.position.x).toBe(40);
});
