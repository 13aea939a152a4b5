import { Random, rect, vec } from "holm";
import { expect, test } from "vitest";
import { expectCollected } from "../collected.ts";
import { emptyStage } from "./stage.ts";

const BINDINGS = {
  actions: { jump: ["Space", "GamepadA"] },
  axes: { x: { negative: ["KeyA", "GamepadLeftStickLeft"], positive: ["KeyD", "GamepadLeftStickRight"] } },
};

async function pile(...names) {
  const { sim, scene } = await emptyStage();
  const log = [];
  const [low, high] = [1, 2].map((z) =>
    scene.add({ z, label: `z${z}`, position: vec(10 * z, 10), collider: rect(-10, -10, 20, 20) }),
  );
  for (const name of names)
    for (const each of [low, high, scene]) each.on(name, () => log.push(`${name} ${each.label ?? "scene"}`));
  const heard = () => {
    sim.step();
    return log.splice(0);
  };
  return { sim, scene, low, high, heard };
}

test("a tap between ticks is one press, and a held key repeats without pressing again", async () => {
  const { sim, scene } = await emptyStage(BINDINGS);
  const state = () => {
    sim.step();
    return ["isDown", "wasPressed", "wasReleased", "wasRepeated"].map((ask) => +scene.input[ask]("jump")).join("");
  };
  const acts = [
    () => sim.press("Space"),
    () => {},
    () => sim.keyDown("Space"),
    () => sim.keyDown("Space"),
    () => sim.blur(),
  ];
  expect(acts.map((act) => act() ?? state())).toEqual(["1110", "0000", "1100", "1001", "0010"]);
});

test("sticks have a dead zone, pads are told apart, unplugging releases, and actions can be rebound", async () => {
  const { sim, scene } = await emptyStage(BINDINGS);
  const { input } = scene;
  sim.gamepadStick("left", 0.15, 0, 0);
  sim.gamepadStick("left", -0.6, 0, 15);
  sim.gamepadButton("GamepadA", 1, 15);
  sim.step();
  expect([input.gamepads, input.axis("x", 0), input.axis("x"), input.isDown("jump", 0), input.isDown("jump")]).toEqual([
    [0, 15],
    0,
    expect.closeTo(-0.5),
    false,
    true,
  ]);
  sim.gamepadDisconnect(15);
  sim.step();
  expect([input.wasReleased("jump"), input.axis("x")]).toEqual([true, 0]);
  input.bind("jump", ["KeyW"]);
  sim.keyDown("KeyW");
  sim.type("é");
  sim.step();
  expect([input.isDown("jump"), input.text]).toEqual([true, "é"]);
  expect(() => input.isDown("jmup")).toThrow('Did you mean "jump"?');
  expect(() => sim.keyDown("a")).toThrow('Did you mean "KeyA"?');
});

test("a click goes from the highest down until it is stopped, and needs one press and release on the same entity", async () => {
  const { sim, high, heard } = await pile("click");
  sim.click(15, 10);
  expect(heard()).toEqual(["click z2", "click z1", "click scene"]);
  sim.pointerDown();
  sim.pointerMove(5, 10);
  sim.pointerUp();
  expect(heard()).toEqual(["click z1", "click scene"]);
  sim.pointerDown();
  sim.pointerDown({ button: "Mouse8" });
  sim.pointerUp();
  expect(heard()).toEqual([]);
  high.on("click", (event) => event.stopPropagation());
  sim.click(15, 10, { pointer: 3 });
  expect(heard()).toEqual(["click z2"]);
});

test("hover follows the entity and the camera under a still pointer, and a drag stays with its entity", async () => {
  const { sim, scene, low, heard } = await pile("hoverStart", "hoverEnd", "drag");
  sim.pointerMove(5, 10);
  expect(heard()).toEqual(["hoverStart z1", "hoverStart scene"]);
  scene.camera.position = scene.camera.position.add(vec(20, 0));
  expect(heard()).toEqual(["hoverEnd z1", "hoverStart z2"]);
  low.position = vec(25, 10);
  expect(heard()).toEqual(["hoverStart z1"]);
  sim.pointerDown();
  sim.pointerMove(60, 40);
  expect(heard().filter((entry) => entry.startsWith("drag"))).toEqual(["drag z2", "drag z1", "drag scene"]);
  expect([scene.pointer.lastPress.world, scene.pointer.lastEvent.screen]).toEqual([vec(25, 10), vec(60, 40)]);
});

test.each([
  ["GamepadLeftStickRight", (sim, noise) => sim.gamepadStick("left", 0.6 + noise, 0)],
  ["GamepadRightStickUp", (sim, noise) => sim.gamepadStick("right", 0, -0.6 + noise)],
  ["GamepadLeftTrigger", (sim, noise) => sim.gamepadButton("GamepadLeftTrigger", 0.5 + noise)],
])("%s is one press while it trembles at the point where it goes down", async (control, hold) => {
  const { sim, scene } = await emptyStage();
  const [noise, log] = [new Random(1), []];
  for (const name of ["gamepadDown", "gamepadUp"]) scene.on(name, () => log.push(name));
  for (let i = 0; i < 120; i++) {
    const before = log.length;
    hold(sim, noise.range(-0.02, 0.02));
    sim.step();
    const polled = ["isDown", "wasPressed", "wasReleased"].map((ask) => scene.input[ask](control));
    expect(polled).toEqual([log.length > 0, log.length > before, false]);
  }
  expect(log).toEqual(["gamepadDown"]);
});

test("a trigger goes down at 0.5 and comes up at 0.4, and its value is its own throughout", async () => {
  const { sim, scene } = await emptyStage();
  const states = [0.49, 0.5, 0.41, 0.4, 0.49].map((value) => {
    sim.gamepadButton("GamepadRightTrigger", value);
    sim.step();
    expect(scene.input.value("GamepadRightTrigger")).toBe(value);
    return scene.input.isDown("GamepadRightTrigger");
  });
  expect(states).toEqual([false, true, true, false, false]);
});

test("a wider dead zone silences a stick that rests off centre", async () => {
  const { sim, scene } = await emptyStage(BINDINGS);
  sim.gamepadStick("left", 0.3, 0);
  sim.step();
  expect(scene.input.axis("x")).toBeCloseTo(0.125);
  scene.input.deadZone = 0.35;
  sim.step();
  expect(scene.input.axis("x")).toBe(0);
});

test("a tap fires an action while another finger is down, as a second key of the action would", async () => {
  const { sim, scene } = await emptyStage({ actions: { fire: ["MouseLeft"] } });
  const log = [];
  for (const name of ["actionDown", "actionUp"]) scene.on(name, () => log.push(name));
  sim.pointerDown({ pointer: 1 });
  sim.step(2);
  sim.click(50, 20, { pointer: 2 });
  sim.step();
  expect(log).toEqual(["actionDown", "actionDown", "actionUp"]);
  expect(["isDown", "wasPressed", "wasReleased"].map((ask) => scene.input[ask]("fire"))).toEqual([true, true, false]);
});

async function draggable() {
  const { sim, scene } = await emptyStage();
  const card = scene.add({ position: vec(10, 10), hitArea: rect(-8, -8, 16, 16) });
  card.on("drag", ({ delta }) => (card.position = card.position.add(delta)));
  return { sim, scene, card };
}

test("a second button neither doubles a drag nor ends it, and takes over when the first is released", async () => {
  const { sim, scene, card } = await draggable();
  const log = [];
  for (const name of ["drag", "dragEnd"]) scene.on(name, ({ button }) => log.push(`${name} ${button}`));
  sim.pointerMove(10, 10);
  sim.pointerDown();
  sim.pointerDown({ button: "MouseRight" });
  sim.pointerDown({ button: "MouseMiddle" });
  sim.pointerMove(30, 10);
  sim.pointerUp({ button: "MouseMiddle" });
  sim.step();
  expect(card.position).toEqual(vec(30, 10));
  scene.camera.position = scene.camera.position.add(vec(7, 0));
  sim.step();
  sim.pointerUp();
  sim.pointerMove(35, 10);
  sim.step();
  expect(card.position).toEqual(vec(42, 10));
  expect(log).toEqual(["drag MouseLeft", "dragEnd MouseLeft", "drag MouseRight"]);
});

test("two fingers that move together move a card and the pointer as far as one, and a still pad hears both", async () => {
  const { sim, scene, card } = await draggable();
  const deltas = [];
  scene.add({ z: -1, hitArea: rect(0, 0, 64, 48) }).on("drag", ({ pointer, delta }) => deltas.push([pointer, delta.x]));
  for (const pointer of [1, 2]) {
    sim.pointerMove(10, 5 * pointer, { pointer });
    sim.pointerDown({ pointer });
  }
  for (const pointer of [1, 2]) sim.pointerMove(30, 5 * pointer, { pointer });
  sim.step();
  expect([card.position, scene.pointer.movement]).toEqual([vec(30, 10), vec(20, 0)]);
  expect(deltas).toEqual([
    [1, 20],
    [2, 20],
  ]);
  sim.pointerUp({ pointer: 1 });
  sim.pointerMove(34, 10, { pointer: 2 });
  sim.step();
  expect(card.position).toEqual(vec(34, 10));
});

test("neither a held button nor the last press keeps an entity that has been destroyed", async () => {
  const { sim, scene } = await emptyStage();
  const entities = ["pointerDown", "drag", "hoverStart"].map((event) => {
    const entity = scene.add({ hitArea: rect(0, 0, 20, 20) });
    entity.on(event, () => entity.destroy());
    return new WeakRef(entity);
  });
  sim.pointerMove(5, 5);
  sim.pointerDown();
  sim.pointerMove(6, 6);
  sim.step(3);
  await expectCollected(entities);
  expect(scene.pointer.lastPress.screen).toEqual(vec(5, 5));
});
