import { playersOf, vec } from "holm";
import { type Simulation, simulate, simulateMatch } from "holm/testing";
import { uiOf } from "holm/ui";
import { expect, test } from "vitest";
import type { Hero } from "./actors/hero.ts";
import { hit } from "./actors/shot.ts";
import game from "./game.ts";
import type { Stage, setup } from "./setup.ts";

type Sim = Simulation<typeof setup>;

const heroOf = (scene: Stage, seat: number): Hero => scene.findAll("hero").filter(({ data }) => data.seat === seat)[0];

function getReady(player: Pick<Sim, "press" | "step">): void {
  for (const key of ["ArrowDown", "Enter"] as const) {
    player.press(key);
    player.step(2);
  }
}

/** Starts a game for the keyboard and these gamepads. */
async function start(pads: number[] = []): Promise<Sim> {
  const sim = await simulate(game, { first: "camp" });
  for (const pad of pads) sim.gamepadConnect(pad);
  getReady(sim);
  for (const button of ["GamepadDpadDown", "GamepadA"] as const) {
    for (const value of [1, 0]) {
      for (const pad of pads) sim.gamepadButton(button, value, pad);
      sim.step();
    }
  }
  sim.stepUntil(() => sim.scene.name === "play", { limit: 60 });
  return sim;
}

test("a recorded game for two beats every wave, and saves the win and the score", async () => {
  const sim = await simulate(game, { replay: new URL("game.replay.json", import.meta.url) });
  const [first, second] = sim.scene.state.cards.values();
  expect(uiOf(sim.scene).find("The fire burns till dawn")).not.toBeNull();
  expect(sim.scene.saves.get("best")).toBe(first.score + second.score);
  expect(sim.scene.saves.get("hasWon")).toBe(true);
});

test("four players each steer a hero in a quarter of the screen, until one unplugs their gamepad", async () => {
  const sim = await start([0, 1, 2]);
  sim.keyDown("ArrowUp");
  sim.gamepadStick("left", 1, 0, 1);
  sim.step(5);
  const velocities = [0, 1, 2, 3].map((seat) => heroOf(sim.scene, seat).velocity);
  expect(velocities).toEqual([vec(0, -98), vec(0, 0), vec(85, 0), vec(0, 0)]);
  for (const { camera } of playersOf(sim.scene)) expect(camera.view.size).toEqual(vec(240, 135));
  sim.gamepadDisconnect(1);
  sim.step(2);
  expect(sim.scene.findAll("hero").map(({ data }) => data.seat)).toEqual([0, 1, 3]);
});

test("a friend who stands by a fallen hero revives them", async () => {
  const sim = await start([0]);
  const [fallen, friend] = [heroOf(sim.scene, 0), heroOf(sim.scene, 1)];
  fallen.data.health = 0;
  friend.teleport(fallen.position.add(vec(20, 0)));
  sim.step(95);
  expect([fallen.data.health, friend.data.card.revives]).toEqual([2, 1]);
});

test("a lone hero is revived by each of two embers, and the third fall ends the game", async () => {
  const sim = await start();
  const hero = heroOf(sim.scene, 0);
  const seen = [1, 2, 3].map(() => {
    sim.stepUntil(() => sim.scene.time > hero.data.safeUntil);
    hero.emit(hit, { damage: hero.data.health, push: vec(0, 0) });
    sim.step(80);
    return `${sim.scene.name} ${sim.scene.state.embers}`;
  });
  expect(seen).toEqual(["play 1", "play 0", "results 0"]);
});

test("a thumb moves the hero", async () => {
  const sim = await start();
  sim.pointerMove(80, 200, { pointer: 1 });
  sim.pointerDown({ pointer: 1 });
  sim.pointerMove(20, 200, { pointer: 1 });
  sim.step(2);
  expect(heroOf(sim.scene, 0).velocity.unit).toEqual(vec(-1, 0));
});

test("a match on a poor network predicts a dash, takes in a late joiner, and outlasts a lost connection", async () => {
  const players = [{ name: "Ada" }, { name: "Bo", profile: { hasWon: ["not a boolean"] } }];
  const match = await simulateMatch(game, { players, latency: 0.2, jitter: 0.04, loss: 0.02 });
  const [ada, bo] = match.players;
  for (const player of match.players) getReady(player);
  match.stepUntil(() => ada.scene.name === "play", { limit: 120 });

  const hero = heroOf(ada.scene, 0);
  const { x } = hero.position;
  ada.press("Space");
  match.step(5);
  expect(hero.position.x).toBe(x);
  expect(ada.shownPosition(hero).x).toBeGreaterThan(x + 10);

  const cy = await match.join({ name: "Cy" });
  match.stepUntil(() => playersOf(cy.scene).length === 3);
  getReady(cy);
  match.stepUntil(() => heroOf(bo.scene, 2), { limit: 120 });
  bo.drop();
  match.stepUntil(() => heroOf(ada.scene, 1).data.isAway, { limit: 600 });
  bo.rejoin();
  match.stepUntil(() => bo.status === "playing" && !heroOf(bo.scene, 1).data.isAway, { limit: 600 });
  expect([0, 1, 2].map((seat) => heroOf(bo.scene, seat).data.card.name)).toEqual(["Ada", "Bo", "Cy"]);
});
