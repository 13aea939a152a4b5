import { defineGame, rect, vec } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { driver } from "../ui/menus.ts";
import { emptyStage } from "./stage.ts";

/** A stage of 200 × 100, and the events of these names that its scene hears. */
async function hearing(names, options = {}) {
  const { sim, scene } = await emptyStage({ width: 200, height: 100, ...options });
  const heard = [];
  for (const name of names) scene.on(name, (event) => heard.push({ ...event, name, tick: sim.ticks }));
  return { ...driver(sim), heard, names: () => heard.map(({ name }) => name) };
}

function touch(sim, pointer, x, y) {
  sim.pointerMove(x, y, { pointer });
  sim.pointerDown({ pointer });
}

test.each([
  ["right", vec(40, 10)],
  ["left", vec(-40, 30)],
  ["up", vec(5, -9)],
  ["down", vec(0, 30)],
])("a flick %s is a swipe and no click, at any tick rate", async (direction, way) => {
  for (const tickRate of [30, 60, 240]) {
    const { sim, heard } = await hearing(["swipe", "click"], { tickRate });
    const [start, end] = [vec(100, 50), vec(100, 50).add(way)];
    sim.swipe(start, end);
    expect(heard).toMatchObject([{ name: "swipe", direction, start, end }]);
  }
});

test("a swipe's velocity is that of its end, however long the finger rested first", async () => {
  const { drag, heard } = await hearing(["swipe"]);
  const path = Array.from({ length: 10 }, (_, i) => vec(25 + 5 * i, 50));
  drag(0, ...Array(50).fill(vec(20, 50)), ...path);
  expect(heard).toMatchObject([{ velocity: { x: expect.closeTo(5 * 60), y: 0 } }]);
});

test("a short move, a drag that stops, one that turns back and one that is cancelled are not swipes", async () => {
  const { sim, drag, names } = await hearing(["swipe", "click"]);
  drag(1, vec(20, 50), vec(26, 50));
  drag(1, vec(20, 50), ...Array(10).fill(vec(150, 50)));
  drag(1, vec(20, 50), ...Array(10).fill(vec(150, 50)), vec(100, 50));
  touch(sim, 1, 20, 50);
  sim.pointerMove(150, 50, { pointer: 1 });
  sim.pointerLeave({ pointer: 1 });
  sim.step();
  expect(names()).toEqual(["click", "click", "click"]);
});

test("an entity that stops a press keeps it from the scene's gestures", async () => {
  const { sim, scene, heard } = await hearing(["swipe", "pinch", "longPress"]);
  scene.add({ hitArea: rect(0, 0, 200, 100) }).on("pointerDown", (event) => event.stopPropagation());
  sim.swipe(vec(20, 50), vec(150, 50));
  sim.pinch(vec(100, 50), 2);
  sim.longPress(vec(100, 50));
  expect(heard).toEqual([]);
});

test("a pinch gives the change since its last event, and makes no other gesture", async () => {
  const { sim, heard } = await hearing(["pinch", "swipe", "longPress", "click"]);
  touch(sim, 1, 90, 50);
  touch(sim, 2, 110, 50);
  sim.step(40);
  sim.pointerMove(105, 30, { pointer: 1 });
  sim.pointerMove(105, 70, { pointer: 2 });
  sim.step(2);
  sim.pointerMove(105, 40, { pointer: 2 });
  for (const pointer of [1, 2]) sim.pointerUp({ pointer });
  sim.step();
  expect(heard).toMatchObject([
    { scale: 2, rotation: expect.closeTo(Math.PI / 2), center: vec(105, 50), delta: vec(5, 0) },
    { scale: 0.25, rotation: 0, center: vec(105, 35), delta: vec(0, -15) },
  ]);
});

test("fingers that meet, or that change, make no jump in a pinch", async () => {
  const { sim, heard } = await hearing(["pinch"]);
  touch(sim, 1, 90, 50);
  touch(sim, 2, 90, 50);
  touch(sim, 3, 10, 10);
  sim.pointerMove(110, 50, { pointer: 2 });
  sim.step();
  sim.pointerUp({ pointer: 1 });
  sim.step(2);
  expect(heard).toMatchObject([{ scale: 1, rotation: 0, delta: vec(10, 0) }]);
});

test.each([0.25, 3])("the events of a simulated pinch multiply to its scale of %f", async (scale) => {
  const { sim, scene, heard } = await hearing(["pinch"]);
  sim.pinch(vec(60, 40), scale);
  expect(heard.reduce((product, event) => product * event.scale, 1)).toBeCloseTo(scale);
  expect([heard.at(-1).center.equals(vec(60, 40)), scene.pointer.touches]).toEqual([true, []]);
});

test("a long press comes once, after half a second, even while paused, unless the finger has strayed", async () => {
  const { sim, scene, drag, heard } = await hearing(["longPress"]);
  scene.paused = true;
  drag(1, vec(50, 50), ...Array(100).fill(vec(52, 51)));
  drag(1, vec(50, 50), vec(60, 50), ...Array(100).fill(vec(50, 50)));
  drag(1, ...Array(30).fill(vec(50, 50)));
  sim.pointerDown({ button: "MouseRight" });
  sim.step(60);
  expect(heard).toMatchObject([{ tick: 1 + 30, pointer: 1, screen: vec(52, 51) }]);
});

test("only what heard a long press gets no click from it", async () => {
  const { sim, scene, names } = await hearing(["click"]);
  const card = scene.add({ position: vec(50, 50), hitArea: rect(-5, -5, 10, 10) });
  const heard = [];
  card.on("click", () => heard.push("click"));
  sim.longPress(card);
  card.on("longPress", () => heard.push("longPress"));
  sim.longPress(card);
  expect(heard).toEqual(["click", "longPress"]);
  expect(names()).toEqual(["click", "click"]);
});

test("a simulated gesture leaves a finger that is already down alone, and refuses what is no point", async () => {
  const { sim, scene, heard } = await hearing(["swipe"]);
  touch(sim, 1, 10, 10);
  sim.swipe(vec(50, 50), vec(150, 50));
  expect([heard.length, scene.pointer.touches]).toMatchObject([1, [{ pointer: 1, screen: vec(10, 10) }]]);
  expect(() => sim.swipe(10, 20)).toThrow("A gesture is at a vec(x, y)");
  expect(() => sim.pinch(vec(0, 0), 0)).toThrow("above 0");
});

test("vibrations are listed with their ticks, and mistakes in them are refused", async () => {
  const { sim, scene } = await emptyStage();
  scene.window.vibrate(0.1);
  sim.step(2);
  scene.window.vibrate([0.1, 0.05, 0.2]);
  scene.window.rumble();
  scene.window.rumble({ strength: 0.5, seconds: 9, pad: 1 });
  expect(sim.vibrations).toEqual([
    { tick: 0, kind: "vibrate", pattern: [0.1] },
    { tick: 2, kind: "vibrate", pattern: [0.1, 0.05, 0.2] },
    { tick: 2, kind: "rumble", strength: 1, seconds: 0.2, pad: null },
    { tick: 2, kind: "rumble", strength: 0.5, seconds: 5, pad: 1 },
  ]);
  for (const seconds of [-1, 200, [0.1, Number.NaN], "1", undefined])
    expect(() => scene.window.vibrate(seconds)).toThrow("A vibration's seconds");
  for (const options of [{ strength: 2 }, { seconds: -1 }, { pad: 0.5 }, { duration: 1 }])
    expect(() => scene.window.rumble(options)).toThrow(/rumble/);
});

test("a device's abilities are known as the first scene starts, and its replay keeps them", async () => {
  const play = ({ state, window }) => state.can.push(window.canFullscreen, window.canLockPointer);
  const game = defineGame({ width: 8, height: 8, state: () => ({ can: [] }), scenes: { play } });
  const [desktop, phone] = [await simulate(game), await simulate(game, { abilities: { fullscreen: false } })];
  const can = async (options) => (await simulate(game, options)).scene.state.can;
  expect(await can({ replay: phone.replay() })).toEqual([false, true]);
  expect(await can({ replay: desktop.replay(), abilities: { pointerLock: false } })).toEqual([true, true]);
  await expect(can({ abilities: { fullScreen: false } })).rejects.toThrow('Did you mean "fullscreen"?');
  await expect(can({ replay: { ...JSON.parse(phone.replay()), abilities: { fullscreen: 0 } } })).rejects.toThrow(
    "damaged",
  );
});
