import fc from "fast-check";
import { addTouchControls, Canvas, defineGame, rect, vec } from "holm";
import { simulate } from "holm/testing";
import { addUi, button, panel, text } from "holm/ui";
import { expect, test } from "vitest";

const SETUP = {
  width: 320,
  height: 180,
  actions: { jump: ["Space"], fire: ["MouseLeft"], duck: [] },
  axes: {
    x: { negative: ["ArrowLeft"], positive: ["ArrowRight"] },
    y: { negative: ["ArrowUp"], positive: ["ArrowDown"] },
    aim: { negative: [], positive: [] },
  },
};
const USUAL = { stick: { x: "x", y: "y", size: 40 }, buttons: { jump: "A", duck: "B" } };

/** A game whose scene "play" has touch controls and whose scene "bare" has none. `heard` is what reached either. */
async function withControls(options = USUAL, more = {}) {
  const heard = [];
  const it = { heard, controls: null };
  const listen = (scene) => {
    for (const name of ["actionDown", "actionUp", "pointerDown", "pointerMove", "click", "keyDown", "gamepadConnect"])
      scene.on(name, ({ action }) => heard.push(action ? `${name} ${action}` : name));
    scene.on("tick", () => (scene.state.sum += scene.input.axis("x") + scene.input.value("jump")));
  };
  const play = (scene) => {
    listen(scene);
    it.controls = addTouchControls(scene, options);
  };
  const game = defineGame({ ...SETUP, state: () => ({ sum: 0 }), scenes: { play, bare: listen }, ...more });
  const sim = await simulate(game);
  const pointOf = (at) => (typeof at === "string" ? it.controls.boundsOf(at).center : at);
  const move = (pointer, at) => {
    sim.pointerMove(pointOf(at), { pointer });
    sim.step();
  };
  const touch = (pointer, at) => {
    sim.pointerMove(pointOf(at), { pointer });
    sim.pointerDown({ pointer });
    sim.step();
  };
  const lift = (pointer) => {
    sim.pointerUp({ pointer });
    sim.step();
  };
  /** Holds the stick fully right with finger 1, and "jump" with finger 2. */
  const holdBoth = () => {
    touch(1, vec(60, 120));
    move(1, vec(80, 120));
    touch(2, "jump");
  };
  const { input } = sim.scene;
  const held = () => [input.axis("x"), input.isDown("jump")];
  return Object.assign(it, { game, sim, input, move, touch, lift, holdBoth, held });
}

test("a button presses its action and nothing else, whatever the action is bound to", async () => {
  const { input, touch, lift, sim, heard } = await withControls();
  input.bind("jump", ["KeyJ"]);
  const state = () => [input.wasPressed("jump"), input.isDown("jump"), input.value("jump"), input.wasReleased("jump")];
  touch(1, "jump");
  expect(state()).toEqual([true, true, 1, false]);
  expect([input.isDown("KeyJ"), input.isDown("fire"), input.isDown("jump", 0)]).toEqual([false, false, false]);
  expect(sim.scene.pointer.touches).toEqual([]);
  sim.step();
  expect(state()).toEqual([false, true, 1, false]);
  lift(1);
  expect(state()).toEqual([false, false, 0, true]);
  expect(heard).toEqual(["actionDown jump", "actionUp jump"]);
});

test("a tap within one tick counts for that tick", async () => {
  const { sim, controls, input } = await withControls();
  sim.click(controls.boundsOf("duck").center, { pointer: 1 });
  sim.step();
  expect([input.wasPressed("duck"), input.isDown("duck")]).toEqual([true, true]);
  sim.step();
  expect(input.isDown("duck")).toBe(false);
});

test("a thumb can land beside a button, slide to the next, and slide off", async () => {
  const { controls, touch, move, heard } = await withControls();
  touch(1, controls.boundsOf("jump").anchor("right").add(vec(5, 0)));
  move(1, "duck");
  move(1, vec(160, 20));
  expect(heard).toEqual(["actionDown jump", "actionUp jump", "actionDown duck", "actionUp duck"]);
});

test("a stick starts where the thumb lands, has the game's dead zone, and follows a thumb that overshoots", async () => {
  const { input, touch, move, lift, heard } = await withControls();
  touch(1, vec(120, 80));
  const after = (x, y) => {
    move(1, vec(x, y));
    return [input.axis("x"), input.axis("y")];
  };
  expect(after(123, 80)).toEqual([0, 0]);
  // 12 of 20 pixels is 0.6, which is half-way from the dead zone of 0.2 to the rim.
  expect(after(120, 68)).toEqual([0, expect.closeTo(-0.5)]);
  expect(after(220, 80)).toEqual([1, 0]);
  expect(after(180, 80)).toEqual([-1, 0]);
  lift(1);
  expect([input.axis("x"), heard]).toEqual([0, []]);
});

test("two sticks and a button work at once, and a finger elsewhere is the game's even over a control", async () => {
  const { input, touch, move, holdBoth, held, heard } = await withControls({ ...USUAL, rightStick: { x: "aim" } });
  holdBoth();
  touch(3, vec(290, 70));
  move(3, vec(200, 75));
  expect([...held(), input.axis("aim")]).toEqual([1, true, -1]);
  touch(4, vec(100, 10));
  move(4, "duck");
  expect(heard).toEqual(["actionDown jump", "pointerMove", "actionDown fire", "pointerDown", "pointerMove"]);
});

test("a pad has eight directions and a dead middle, and with one axis it is two buttons", async () => {
  const cross = await withControls({ pad: { x: "x", y: "y", position: vec(60, 120), size: 60 } });
  cross.touch(1, "pad");
  const ways = [vec(1, 1), vec(20, 5), vec(-15, 15), vec(3, -90)].map((offset) => {
    cross.move(1, vec(60, 120).add(offset));
    return `${cross.input.axis("x")} ${cross.input.axis("y")}`;
  });
  expect(ways).toEqual(["0 0", "1 0", "-1 1", "0 -1"]);
  const { controls, touch, input } = await withControls({ pad: { x: "x" } });
  const bounds = controls.boundsOf("pad");
  touch(1, bounds.center.add(vec(-4, -25)));
  expect([input.axis("x"), bounds.width > 2 * bounds.height]).toEqual([-1, true]);
});

test("losing the focus releases everything, and the controls work again afterwards", async () => {
  const { sim, holdBoth, held, heard, move } = await withControls();
  holdBoth();
  sim.blur();
  move(1, vec(90, 120));
  expect([held(), heard]).toEqual([
    [0, false],
    ["actionDown jump", "actionUp jump"],
  ]);
  holdBoth();
  expect(held()).toEqual([1, true]);
});

test("thumbs that are held across a change of scene go on working, with no new press", async () => {
  const { sim, holdBoth, held, heard, lift, move } = await withControls();
  holdBoth();
  sim.scene.goTo("play");
  sim.step(2);
  expect([held(), heard]).toEqual([[1, true], ["actionDown jump"]]);
  move(1, vec(40, 120));
  lift(2);
  expect(held()).toEqual([-1, false]);
});

test.each([
  ["a pushed scene", ({ sim }) => sim.scene.push("bare"), ({ sim }) => sim.scene.end()],
  ["a modal UI", (it) => (it.ui = addUi(it.sim.scene, button("OK"), { modal: true })), ({ ui }) => ui.close()],
  ["visible = false", ({ controls }) => (controls.visible = false), ({ controls }) => (controls.visible = true)],
])(
  "%s hides and releases the controls, and then the stick comes back but the button does not",
  async (_, cover, uncover) => {
    const it = await withControls();
    const { sim, holdBoth, held, heard, move, controls } = it;
    holdBoth();
    cover(it);
    sim.step(2);
    move(1, vec(80, 120.001));
    expect([held(), controls.isShown]).toEqual([[0, false], false]);
    uncover(it);
    sim.step(2);
    move(2, controls.boundsOf("jump").center.add(vec(1, 0)));
    expect([held(), controls.isShown]).toEqual([[expect.closeTo(1), false], true]);
    expect(heard).toEqual(["actionDown jump", "actionUp jump"]);
  },
);

test("a menu over the stick's zone gets the fingers that land on it, but not a thumb that slides onto it", async () => {
  const { sim, touch, move, lift, input } = await withControls();
  let presses = 0;
  const ui = addUi(sim.scene, panel([text("Bag"), button("Use", () => presses++)]), {
    anchor: "bottom-left",
    takesKeys: false,
  });
  const use = ui.get("Use").bounds.center;
  touch(1, vec(140, use.y));
  move(1, use);
  expect(input.axis("x")).toBe(-1);
  lift(1);
  expect([input.axis("x"), presses]).toEqual([0, 0]);
  touch(1, use);
  lift(1);
  expect(presses).toBe(1);
});

test("the controls show from a touch, even in an earlier scene, until a key or a gamepad is used", async () => {
  const it = await withControls(USUAL, { first: "bare" });
  const { sim } = it;
  const blank = sim.frameHash();
  const showsAfter = (act) => {
    act();
    sim.step();
    expect(it.controls.isShown).toBe(sim.frameHash() !== blank);
    return it.controls.isShown;
  };
  const tap = () => sim.click(160, 10, { pointer: 1 });
  tap();
  expect(showsAfter(() => sim.scene.goTo("play"))).toBe(true);
  expect(showsAfter(() => sim.gamepadStick("left", 0.05, 0))).toBe(true);
  for (const use of [
    () => sim.press("KeyQ"),
    () => sim.gamepadButton("GamepadA", 1),
    () => sim.gamepadStick("left", 0, 1),
  ])
    expect([showsAfter(use), showsAfter(tap)]).toEqual([false, true]);
  expect(showsAfter(() => it.controls.remove())).toBe(false);
});

test("the mouse works the controls only while they show", async () => {
  for (const [show, action] of [
    ["always", "jump"],
    ["touch", "fire"],
  ]) {
    const { touch, lift, heard } = await withControls({ ...USUAL, show });
    touch(0, "jump");
    lift(0);
    expect(heard.filter((event) => event.startsWith("action"))).toEqual([`actionDown ${action}`, `actionUp ${action}`]);
  }
});

test.each([
  [320, 180],
  [1280, 720],
  [390, 844],
])("on a screen of %i × %i, controls are apart and inside the safe area, as menus are", async (width, height) => {
  const buttons = { jump: "A", duck: { picture: new Canvas(8, 8) }, fire: { position: vec(width, 0) } };
  const options = { pad: { x: "x" }, stick: { y: "y" }, rightStick: { x: "aim" }, buttons };
  const { sim, controls } = await withControls(options, { width, height });
  const ui = addUi(sim.scene, text("Score"), { anchor: "top-left", margin: 0 });
  sim.step();
  const safe = rect(8, 5, width - 12, height - 15);
  sim.setSafeArea(safe);
  sim.step();
  expect([sim.scene.safeArea, ui.bounds.min]).toEqual([safe, vec(8, 5)]);
  const all = ["pad", "stick", "rightStick", "jump", "duck", "fire"].map((name) => controls.boundsOf(name));
  for (const bounds of all) {
    expect(safe.contains(bounds)).toBe(true);
    expect(all.filter((other) => other.intersects(bounds))).toHaveLength(1);
  }
});

test("the safe area keeps its distances from the edges when the screen is resized", async () => {
  const { sim } = await withControls(USUAL, { windowMode: "resize" });
  sim.resize(800, 400);
  sim.setSafeArea(rect(40, 0, 720, 380));
  sim.resize(600, 300);
  sim.step();
  expect(sim.scene.safeArea).toEqual(rect(40, 0, 520, 280));
  expect(() => sim.setSafeArea(rect(0, 0, 601, 10))).toThrow("inside the 600 × 300 screen");
});

test("whatever fingers do, nothing is held once they have lifted, and the run replays", async () => {
  const finger = fc.integer({ min: 0, max: 3 });
  const acts = fc.array(fc.tuple(fc.nat(5), finger, fc.nat(320), fc.integer({ min: 90, max: 180 })), {
    minLength: 20,
    maxLength: 40,
  });
  const property = fc.asyncProperty(acts, async (list) => {
    const { sim, game, touch, move, lift, held, heard } = await withControls({ ...USUAL, show: "always" });
    for (const [act, pointer, x, y] of list) {
      if (act < 2) touch(pointer, vec(x, y));
      else if (act < 4) move(pointer, vec(x, y));
      else if (act === 4) lift(pointer);
      else if (x % 3 === 0) sim.blur();
    }
    for (const pointer of [0, 1, 2, 3]) lift(pointer);
    sim.step();
    const count = (event) => heard.filter((each) => each === event).length;
    expect([...held(), count("actionDown jump")]).toEqual([0, false, count("actionUp jump")]);
    expect((await simulate(game, { replay: sim.replay() })).scene.state).toEqual(sim.scene.state);
  });
  await fc.assert(property, { numRuns: 30 });
});

test.each([
  [{ buttons: { jmup: "A" } }, 'No action "jmup". Did you mean "jump"?'],
  [{ stick: { x: "run" } }, 'No axis "run"'],
  [{ stik: {} }, 'Did you mean "stick"?'],
  [{ pad: {} }, "moves no axis"],
  [{ buttons: ["jump"] }, "an object of actions"],
  [{ buttons: { jump: { size: 0 } } }, 'The size of the touch button "jump"'],
  [{ buttons: { jump: { picture: "a.png" } } }, "is a Picture or a drawable"],
  [{ stick: { x: "x", position: 3 } }, "finite vec(x, y)"],
  [{ opacity: 2 }, "from 0 to 1"],
  [{ show: "never" }, '"touch", "always"'],
])("the options %j are refused", async (options, message) => {
  await expect(withControls(options)).rejects.toThrow(message);
});

test("a finger beside or below the screen works the pad or the button at that edge", async () => {
  const { sim, controls } = await withControls({ pad: { x: "x", y: "y" }, buttons: { jump: "A" } });
  const { input } = sim.scene;
  sim.pointerMove(vec(-30, controls.boundsOf("pad").center.y), { pointer: 1 });
  sim.pointerMove(vec(controls.boundsOf("jump").center.x, 260), { pointer: 2 });
  for (const pointer of [1, 2]) sim.pointerDown({ pointer });
  sim.step();
  expect([input.axis("x"), input.axis("y"), input.isDown("jump")]).toEqual([-1, 0, true]);
});
