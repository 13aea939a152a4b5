import { type Entity, type Picture, type Sound, Sprite, vec } from "holm";
import { type Simulation, simulate } from "holm/testing";
import { uiOf } from "holm/ui";
import { expect, test } from "vitest";
import { CRAWLER, SPITTER } from "./art.ts";
import game from "./game.ts";
import type { setup } from "./setup.ts";
import { SOUNDS } from "./sounds.ts";

const replay = new URL("game.replay.json", import.meta.url);

async function startPlaying(): Promise<Simulation<typeof setup>> {
  const sim = await simulate(game);
  sim.press("Space");
  sim.step();
  return sim;
}

test("a recorded game goes through every screen, and its kills become the score and the high score", async () => {
  const sim = await simulate(game, { replay, ticks: 0 });
  expect(sim.scene.saves.get("best")).toBe(50);
  const screens = [sim.scene.name];
  const aliens = new Set<Entity>();
  let killed: Entity[] = [];
  while (sim.scene.name !== "over" && sim.ticks < 3600) {
    for (const alien of sim.scene.findAll("alien")) aliens.add(alien);
    killed = [...aliens].filter((alien) => alien.isDestroyed);
    sim.step();
    if (sim.scene.name !== screens.at(-1)) screens.push(sim.scene.name);
  }
  const count = (frames: Picture[]) =>
    killed.filter(({ graphic }) => graphic instanceof Sprite && frames.includes(graphic.picture)).length;
  expect(screens).toEqual(["title", "play", "pause", "play", "over"]);
  expect(sim.scene.data.score).toBe(10 * count(CRAWLER) + 25 * count(SPITTER));
  expect(sim.scene.data.score).toBe(110);
  expect(sim.scene.saves.get("best")).toBe(110);
});

test("each kill and each lost heart is heard", async () => {
  const sim = await simulate(game, { replay });
  const plays = (wanted: Sound) => sim.played.filter(({ sound }) => sound === wanted).length;
  // The score of 110 is eleven crawlers, and the last of the five hearts has a sound of its own.
  expect([SOUNDS.burst, SOUNDS.hurt, SOUNDS.death].map(plays)).toEqual([11, 4, 1]);
});

test("an alien is heard from the side that it climbs out on", async () => {
  const sim = await startPlaying();
  sim.stepUntil(() => sim.scene.find("alien"));
  const side = Math.sign(sim.scene.findAll("alien")[0].position.x - sim.scene.camera.position.x);
  const [left, right] = sim.listen(15).channels.map((samples) => Math.max(...samples));
  expect(side).not.toBe(0);
  expect(Math.sign(right - left)).toBe(side);
});

test("the title shows the high score on a later start, and a worse game leaves it alone", async () => {
  const earlier = await simulate(game, { replay });
  const sim = await simulate(game, { saves: { best: earlier.scene.saves.get("best") } });
  expect(uiOf(sim.scene).find("★ Best 110 ★")).not.toBeNull();
  sim.press("Space");
  sim.stepUntil(() => uiOf(sim.scene).find("Best 110"));
  expect(sim.scene.data.score).toBe(0);
  expect(sim.scene.saves.get("best")).toBe(110);
});

test("the mouse and the right stick both fire where they point", async () => {
  for (const device of ["mouse", "stick"]) {
    const sim = await startPlaying();
    if (device === "stick") sim.gamepadStick("right", -1, 0);
    else {
      sim.pointerMove(20, 108);
      sim.pointerDown();
    }
    sim.step(5);
    expect(sim.scene.findAll("shot").map(({ velocity }) => velocity.unit)).toEqual([vec(-1, 0)]);
  }
});

test("the clicks that start and resume the game fire no shot", async () => {
  const sim = await simulate(game);
  for (const label of ["Start", "Resume"]) {
    sim.click(uiOf(sim.scene).get(label));
    sim.step(5);
    expect([sim.scene.name, sim.scene.find("shot")]).toEqual(["play", null]);
    sim.press("Escape");
    sim.step();
  }
});

test("aliens come round the walls and holes to a hero who stands still", async () => {
  const sim = await startPlaying();
  sim.stepUntil(() => {
    for (const { position } of sim.scene.findAll("alien")) {
      expect(sim.scene.world.firstHit(position, { label: ["wall", "edge"] })).toBeNull();
    }
    return sim.scene.name === "over";
  });
});

test("the game ends even if pause is pressed again and again after the hero has died", async () => {
  const sim = await startPlaying();
  sim.stepUntil(() => !sim.scene.find("hero"));
  for (let tick = 0; tick < 300; tick++) {
    sim.press("KeyP");
    sim.step();
  }
  expect(sim.scene.name).toBe("over");
});
