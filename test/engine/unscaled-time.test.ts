import { rect, together, tween, vec, wait } from "holm";
import { expect, test, vi } from "vitest";
import { emptyStage } from "./stage.ts";

const UNSCALED = { ignoreTimeScale: true };

test.each(["scene", "entity"])("a timer of the %s that ignores the time scale ends a hit-stop", async (kind) => {
  const { sim, scene } = await emptyStage();
  const hero = scene.add({ velocity: vec(60, 0) });
  scene.timeScale = 0;
  (kind === "scene" ? scene : hero).after(0.1, () => (scene.timeScale = 1), UNSCALED);
  sim.step(5);
  expect(scene.timeScale).toBe(0);
  sim.step();
  expect([scene.timeScale, hero.position.x]).toEqual([1, 0]);
  sim.step(10);
  expect(hero.position.x).toBeCloseTo(10);
});

test.each([0, 0.25, 3])("at a time scale of %d, only the timers that ignore it keep their rate", async (scale) => {
  const { sim, scene } = await emptyStage();
  const [scaled, declined, ofScene, ofEntity] = [vi.fn(), vi.fn(), vi.fn(), vi.fn()];
  scene.timeScale = scale;
  scene.every(0.25, scaled);
  scene.every(0.25, declined, { ignoreTimeScale: false });
  scene.every(0.25, ofScene, UNSCALED);
  scene.add({}).every(0.25, ofEntity, UNSCALED);
  sim.step(60);
  const counts = [scaled, declined, ofScene, ofEntity].map(({ mock }) => mock.calls.length);
  expect(counts).toEqual([4 * scale, 4 * scale, 4, 4]);
});

test("all that an unscaled script yields is unscaled, but a task that it starts is not", async () => {
  const { sim, scene } = await emptyStage();
  const crate = scene.add({ collider: rect(0, 0, 4, 4), body: {} });
  const started = vi.fn();
  function* inner() {
    yield together(wait(0.25), tween(crate, { position: vec(30, 0) }, { duration: 0.5 }));
  }
  function* outer() {
    scene.after(0.1, started);
    yield 0.5;
    yield inner;
  }
  scene.timeScale = 0;
  const task = crate.run(outer, UNSCALED);
  sim.step(45);
  expect(crate.position.x).toBeCloseTo(15);
  sim.step(15);
  expect([task.isDone, crate.position, crate.velocity]).toEqual([true, vec(30, 0), vec(0, 0)]);
  expect(started).not.toHaveBeenCalled();
});

test("a pause stops unscaled tasks, which otherwise keep their place in the order", async () => {
  const { sim, scene } = await emptyStage();
  const order = [];
  for (const i of [0, 1, 2, 3]) scene.after(0.05, () => order.push(i), { ignoreTimeScale: i % 2 === 1 });
  scene.paused = true;
  sim.step(10);
  expect(order).toEqual([]);
  scene.paused = false;
  sim.step(3);
  expect(order).toEqual([0, 1, 2, 3]);
});

test("a misspelt option is warned of, and the index that forEach passes is not", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { scene } = await emptyStage();
  [wait(1), wait(2)].forEach(scene.run, scene);
  scene.run(wait(1), { ignoreTimescale: true });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('Did you mean "ignoreTimeScale"?'));
});
