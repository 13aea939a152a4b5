import { rect, vec } from "holm";
import { expect, test } from "vitest";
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
