import { vec } from "holm";
import { simulate } from "holm/testing";
import { uiOf } from "holm/ui";
import { expect, test } from "vitest";
import game from "./game.ts";

const replay = new URL("game.replay.json", import.meta.url);

/** The game with the fox put down at a place, in tiles. */
async function startAt(column: number, row: number, saves = {}) {
  const sim = await simulate(game, { saves });
  const [fox] = sim.scene.findAll("fox");
  fox.teleport(vec(16 * column, 16 * row));
  sim.step(2);
  const plays = (wanted: string) => sim.played.filter(({ name }) => name === wanted).length;
  return { sim, fox, plays };
}

test("a recorded run takes every coin and reaches the flag, and its time becomes the best", async () => {
  const sim = await simulate(game, { replay });
  const names = sim.played.map(({ name }) => name);
  const count = (wanted: string) => names.filter((name) => name === wanted).length;
  expect(sim.scene.findAll("coin")).toEqual([]);
  expect(["coin", "jump", "stomp", "spring", "hurt"].map(count)).toEqual([32, 14, 3, 1, 0]);
  expect(sim.played[0]).toMatchObject({ name: "tune", group: "music", loop: true });
  expect(sim.played.at(-1)).toMatchObject({ name: "win", tick: 1090 });
  expect(uiOf(sim.scene).find("Home!")).not.toBeNull();
  expect(sim.scene.saves.get("best")).toBeCloseTo(1090 / 60);
});

test("a slower run leaves the best time alone, and a jump starts the level afresh", async () => {
  const { sim } = await startAt(114, 10, { best: 0.1 });
  sim.keyDown("ArrowRight");
  sim.stepUntil(() => uiOf(sim.scene).find("Home!"));
  sim.keyUp("ArrowRight");
  sim.step(90);
  sim.press("Space");
  sim.step(60);
  expect(sim.scene.saves.get("best")).toBe(0.1);
  expect(uiOf(sim.scene).find("Home!")).toBeNull();
  expect(sim.scene.find("fox")?.position.x).toBeLessThan(100);
});

test("a gamepad runs the fox up a slope and down a flipped one, on the ground all the way", async () => {
  const { sim, fox } = await startAt(7, 12);
  const rows = new Set<number>();
  sim.gamepadStick("left", 1, 0);
  while (fox.position.x < 14.6 * 16 && sim.ticks < 200) {
    sim.step();
    expect(fox.onGround).toBe(true);
    rows.add(Math.round(fox.position.y / 16));
  }
  expect([...rows]).toEqual([12, 11, 10]);
  expect(fox.position.y).toBeCloseTo(11 * 16);
});

test("a held jump goes over twice as high as a tap", async () => {
  const heights: number[] = [];
  for (const ticks of [2, 30]) {
    const { sim, fox } = await startAt(4, 12);
    sim.keyDown("Space");
    sim.stepUntil(() => sim.ticks >= 2 + ticks || fox.velocity.y > 0);
    sim.keyUp("Space");
    sim.stepUntil(() => fox.velocity.y > 0);
    heights.push(12 * 16 - fox.position.y);
  }
  expect(heights[1]).toBeGreaterThan(2 * heights[0]);
});

test.each([
  [3, 1],
  [10, 0],
])("a press %d ticks after running off an edge gives %d jumps", async (ticks, jumps) => {
  const { sim, fox, plays } = await startAt(52, 10);
  sim.keyDown("ArrowRight");
  sim.stepUntil(() => !fox.onGround);
  sim.step(ticks);
  sim.press("Space");
  sim.step();
  expect(plays("jump")).toBe(jumps);
});

test.each([
  [8, 1],
  [40, 0],
])("a press %d pixels before landing gives %d jumps", async (height, jumps) => {
  const { sim, fox, plays } = await startAt(4, 8);
  sim.step(6);
  sim.stepUntil(() => fox.position.y > 12 * 16 - height);
  sim.press("Space");
  sim.step(30);
  expect(plays("jump")).toBe(jumps);
});

test("the fox jumps up through a ledge, stands on it, and drops back", async () => {
  const { sim, fox } = await startAt(78.5, 12);
  sim.keyDown("Space");
  sim.step(60);
  expect(fox.position.y).toBeCloseTo(10 * 16);
  sim.keyDown("ArrowDown");
  sim.step(30);
  expect(fox.position.y).toBeCloseTo(12 * 16);
});

test.each([
  ["water", 51, 10, "ArrowRight"],
  ["a bramble", 67.2, 11, "ArrowRight"],
  ["a beetle", 28, 10, "ArrowLeft"],
] as const)("%s sends the fox back to the last lantern", async (_, column, row, key) => {
  const { sim, fox, plays } = await startAt(column, row);
  sim.keyDown(key);
  sim.stepUntil(() => plays("hurt") > 0, { limit: 90 });
  expect(fox.position.distanceTo(vec(16 * column, 16 * row))).toBeLessThan(1);
});
