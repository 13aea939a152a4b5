import fc from "fast-check";
import { circle, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage } from "./stage.ts";

const EVENTS = [
  ...["keyDown", "keyUp", "keyRepeat", "actionDown", "actionUp", "gamepadDown", "gamepadUp", "gamepadConnect"],
  ...["gamepadDisconnect", "focus", "blur", "pointerDown", "pointerUp", "click"],
];

/** A scene that logs its input events, and can be covered by `menu`. */
async function coverable(menu = {}, options = {}) {
  const { sim, scene } = await emptyStage({ scenes: { play: {}, menu }, ...options });
  const log = [];
  for (const name of EVENTS)
    scene.on(name, (event) =>
      log.push(`${name} ${event?.key ?? event?.button ?? event?.action ?? event?.pad ?? ""}`.trim()),
    );
  const heard = (ticks = 1) => {
    sim.step(ticks);
    return log.splice(0);
  };
  const cover = () => {
    scene.push("menu");
    return heard();
  };
  const uncover = () => {
    sim.step();
    sim.scene.end();
    return heard();
  };
  return { sim, scene, heard, cover, uncover };
}

test("an on-screen button hears that its finger lifted under a menu, wherever the finger had gone", async () => {
  const { sim, scene, cover, uncover } = await coverable();
  const released = [];
  for (const x of [10, 40])
    scene
      .add({ position: vec(x, 10), hitArea: circle(0, 0, 5) })
      .on("pointerUp", ({ screen }) => released.push([x, screen]));
  sim.pointerMove(10, 10, { pointer: 1 });
  sim.pointerDown({ pointer: 1 });
  cover();
  sim.pointerMove(40, 10, { pointer: 1 });
  sim.pointerUp({ pointer: 1 });
  expect(uncover()).toEqual(["pointerUp MouseLeft"]);
  expect(released).toEqual([[10, vec(10, 10)]]);
});

test("a scene that resumes hears of gamepads, the focus and the mouse, if they are not as it left them", async () => {
  const { sim, scene, cover, uncover } = await coverable();
  const moves = [];
  scene.on("pointerMove", ({ screen, delta }) => moves.push([screen, delta]));
  sim.gamepadButton("GamepadA", 1, 0);
  cover();
  sim.gamepadDisconnect(0);
  sim.gamepadConnect(1);
  sim.blur();
  sim.pointerMove(5, 5);
  sim.pointerMove(20, 30);
  expect(uncover()).toEqual(["gamepadUp GamepadA", "gamepadDisconnect 0", "blur", "gamepadConnect 1"]);
  cover();
  sim.gamepadConnect(2);
  sim.gamepadDisconnect(2);
  sim.press("KeyA");
  sim.focus();
  expect(uncover()).toEqual(["focus"]);
  expect(moves).toEqual([[vec(20, 30), vec(0, 0)]]);
});

test("a key that is held in readiness is heard on resuming, and no part of the Escape that closed the menu is", async () => {
  const { sim, heard, cover } = await coverable((menu) =>
    menu.on("keyDown", ({ key }) => key === "Escape" && menu.end()),
  );
  cover();
  sim.keyDown("KeyD");
  sim.step();
  sim.keyDown("Escape");
  expect(heard()).toEqual(["keyDown KeyD"]);
  for (const key of ["Escape", "KeyD"]) sim.keyDown(key);
  for (const key of ["Escape", "KeyD"]) sim.keyUp(key);
  expect(heard()).toEqual(["keyRepeat KeyD", "keyUp KeyD"]);
});

test.each([
  ["listens for a key", (menu, close) => menu.on("keyDown", close), "key"],
  ["listens for an action", (menu, close) => menu.on("actionDown", close), "key"],
  ["polls", (menu, close) => menu.on("tick", () => menu.input.wasPressed("use") && close()), "key"],
  ["listens for the pointer", (menu, close) => menu.on("pointerDown", close), "pointer"],
  ["has a button", (menu, close) => menu.add({ hitArea: circle(0, 0, 5) }).on("pointerDown", close), "pointer"],
])("a menu that %s, and closes a while later, keeps the press that closed it", async (_, listen, device) => {
  const { sim, heard, cover } = await coverable((menu) => listen(menu, () => menu.after(0.1, () => menu.end())), {
    actions: { use: ["Enter"] },
  });
  cover();
  sim[`${device}Down`](device === "key" ? "Enter" : {});
  expect([heard(20), sim.scene.name]).toEqual([[], "play"]);
  sim[`${device}Up`](device === "key" ? "Enter" : {});
  expect(heard()).toEqual([]);
});

test("presses made during a countdown are heard when it ends, even if it drew them, and make no click", async () => {
  const { sim, heard, cover, uncover } = await coverable((menu) => menu.on("draw", () => menu.input.isDown("KeyD")));
  cover();
  sim.keyDown("KeyD");
  sim.pointerDown();
  sim.step();
  sim.frame();
  expect(uncover()).toEqual(["keyDown KeyD", "pointerDown MouseLeft"]);
  sim.pointerUp();
  expect(heard()).toEqual(["pointerUp MouseLeft"]);
});

test("a scene that a key opens hears that key's release, so it can last as long as the key is held", async () => {
  const { sim, scene } = await coverable((map) => map.on("keyUp", () => map.end()));
  scene.on("keyDown", () => scene.push("menu"));
  sim.keyDown("Tab");
  sim.step(3);
  expect(sim.scene.name).toBe("menu");
  sim.keyUp("Tab");
  sim.step();
  expect(sim.scene.name).toBe("play");
});

const [key, pad, pointer] = [fc.constantFrom("KeyA", "KeyB"), fc.nat(1), fc.nat(2)];
const act = (...parts) => fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)));
const ACTS = fc.oneof(
  act(fc.constantFrom("keyDown", "keyUp"), key),
  act(fc.constantFrom("pointerDown", "pointerDown", "pointerUp", "pointerLeave"), fc.record({ pointer })),
  act("gamepadButton", "GamepadA", fc.nat(1), pad),
  act(fc.constantFrom("gamepadConnect", "gamepadDisconnect"), pad),
  act(fc.constantFrom("blur", "focus")),
  act(fc.constantFrom("push", "end")),
  act(fc.constantFrom("push", "end", "step")),
);

/** What a list of acts leaves down or plugged in, and "blur" if it leaves the window without the focus. */
function stateAfter(acts) {
  const state = new Set();
  const drop = (pattern) => [...state].filter((each) => pattern.test(each)).map((each) => state.delete(each));
  for (const [name, first, value, pad] of acts) {
    if (name === "keyDown") state.add(`key ${first}`);
    if (name === "keyUp") state.delete(`key ${first}`);
    if (name === "pointerDown") state.add(`pointer ${first.pointer}`);
    if (name === "pointerUp" || name === "pointerLeave") state.delete(`pointer ${first.pointer}`);
    if (name === "gamepadButton") state.add(`pad ${pad}`)[value ? "add" : "delete"](`button ${pad}`);
    if (name === "gamepadConnect") state.add(`pad ${first}`);
    if (name === "gamepadDisconnect") drop(new RegExp(`^(pad|button) ${first}`));
    if (name === "blur") drop(/^(key|pointer)/);
    if (name === "blur" || name === "focus") state[name === "blur" ? "add" : "delete"]("blur");
  }
  return [...state].sort();
}

test("whatever happens under other scenes, downs and ups pair up and a scene knows the devices once it resumes", async () => {
  const property = fc.asyncProperty(fc.array(ACTS, { maxLength: 60, size: "max" }), async (acts) => {
    const actions = { any: ["KeyA", "KeyB", "MouseLeft", "GamepadA"] };
    const { sim, scene } = await emptyStage({ actions, scenes: { play: {}, menu: {} } });
    const believed = new Set();
    let heldActions = 0;
    const pair = (begin, end, nameOf) => {
      scene.on(begin, (event) => expect(believed.size + 1).toBe(believed.add(nameOf(event)).size));
      scene.on(end, (event) => expect(believed.delete(nameOf(event))).toBe(true));
    };
    pair("keyDown", "keyUp", ({ key }) => `key ${key}`);
    pair("pointerDown", "pointerUp", ({ pointer }) => `pointer ${pointer}`);
    pair("gamepadDown", "gamepadUp", ({ pad }) => `button ${pad}`);
    pair("gamepadConnect", "gamepadDisconnect", ({ pad }) => `pad ${pad}`);
    scene.on("blur", () => believed.add("blur"));
    scene.on("focus", () => believed.delete("blur"));
    scene.on("actionDown", () => heldActions++);
    scene.on("actionUp", () => heldActions--);
    for (const [i, [name, ...given]] of acts.entries()) {
      if (!["push", "end", "step"].includes(name)) {
        sim[name](...given);
        continue;
      }
      if (name === "push") sim.scene.push("menu");
      // The menus look at no input, and end in a tick that has none, so no press is theirs to keep.
      sim.step();
      if (name === "end" && sim.scene !== scene) sim.scene.end();
      sim.step();
      if (sim.scene !== scene) continue;
      const state = stateAfter(acts.slice(0, i));
      expect([...believed].sort()).toEqual(state);
      expect(heldActions).toBe(state.filter((each) => /^(key|pointer|button)/.test(each)).length);
    }
  });
  await fc.assert(property, { numRuns: 150 });
});

test("downs and ups pair up also when menus keep presses for themselves", async () => {
  const property = fc.asyncProperty(fc.array(ACTS, { maxLength: 60, size: "max" }), async (acts) => {
    const menu = (scene) => scene.on("actionDown", () => {});
    const { sim, scene } = await emptyStage({ actions: { any: ["KeyA", "MouseLeft"] }, scenes: { play: {}, menu } });
    const held = { key: 0, pointer: 0, gamepad: 0, action: 0 };
    for (const kind of Object.keys(held)) {
      scene.on(`${kind}Down`, () => held[kind]++);
      scene.on(`${kind}Up`, () => expect(held[kind]--).toBeGreaterThan(0));
    }
    const ending = [["blur"], ["gamepadDisconnect", 0], ["gamepadDisconnect", 1], ["end"], ...acts.map(() => ["end"])];
    for (const [name, ...given] of [...acts, ...ending]) {
      if (name === "push") sim.scene.push("menu");
      if (name === "end" && sim.scene !== scene) sim.scene.end();
      if (name === "push" || name === "end") sim.step();
      else sim[name](...given);
    }
    expect(held).toEqual({ key: 0, pointer: 0, gamepad: 0, action: 0 });
  });
  await fc.assert(property, { numRuns: 100 });
});
