import { expect, test } from "vitest";
import { Systems } from "../../src/engine/scene/systems.ts";
import { emptyStage } from "./stage.ts";

test("systems are in one order, whenever they were installed", () => {
  const systems = new Systems();
  for (const phase of ["movement", "camera", "input"]) systems.add({ phase });
  expect(systems.all.map(({ phase }) => phase)).toEqual(["camera", "input", "movement"]);
  expect(() => systems.add({ phase: "camera" })).toThrow("already has a system");
});

test("a pause that a timer sets applies from the next tick, and one that input sets applies at once", async () => {
  const { sim, scene } = await emptyStage();
  let ticks = 0;
  scene.on("tick", () => ticks++);
  scene.after(0, () => (scene.paused = true));
  sim.step(3);
  expect(ticks).toBe(1);
  scene.on("keyDown", () => (scene.paused = false));
  sim.press("Space");
  sim.step();
  expect(ticks).toBe(2);
});
