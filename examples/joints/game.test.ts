import { physicsOf } from "holm/physics";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import game from "./game.ts";

test("the car crosses the slopes and the bridge and snaps the post, and the camera follows", async () => {
  const sim = await simulate(game);
  const car = sim.scene.get("car");
  const weld = physicsOf(sim.scene).joints.find((joint) => joint.first.label === "post");
  sim.keyDown("ArrowRight");
  sim.stepUntil(() => car.position.x > 1400, { limit: 900 });
  expect(weld?.isDestroyed).toBe(true);
  expect(sim.scene.camera.view.contains(car.position)).toBe(true);
});

test("no joint breaks by itself, and a pull with the mouse snaps the rope", async () => {
  const sim = await simulate(game);
  const { joints } = physicsOf(sim.scene);
  const broken = () => joints.filter((joint) => joint.isDestroyed).map((joint) => joint.first.label);
  sim.step(300);
  expect(broken()).toEqual([]);
  const { x, y } = sim.scene.get("lamp").position;
  sim.pointerMove(x, y);
  sim.pointerDown();
  sim.step();
  sim.pointerMove(x, y + 90);
  sim.step(30);
  expect(broken()).toEqual(["lamp"]);
});

test("V shows the solver's view, and hides it again", async () => {
  const sim = await simulate(game);
  for (const isShown of [true, false]) {
    sim.press("KeyV");
    sim.step(2);
    expect(sim.scene.get("debug").visible).toBe(isShown);
  }
});
