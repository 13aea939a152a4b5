import fc from "fast-check";
import { rect, vec } from "holm";
import { addUi, button, column, panel, text, textField, toggle, uiOf } from "holm/ui";
import { expect, test } from "vitest";
import { heardBy, withUi } from "./menus.ts";

test("what a menu takes reaches the game neither as an event nor by polling", async () => {
  const { ui, sim, scene, keys, pad, drag } = await withUi(panel([toggle("a"), text("words")]));
  const heard = heardBy(scene);
  const under = scene.add({ collider: rect(0, 0, 320, 180) });
  for (const name of ["click", "hoverStart"]) under.on(name, () => heard.push(`entity ${name}`));
  sim.keyDown("Space");
  sim.type(" ");
  sim.keyUp("Space");
  keys("ArrowRight");
  pad("GamepadA");
  sim.gamepadStick("left", 0.3, 0);
  for (const pointer of [0, 1]) for (const label of ["a", "words"]) drag(pointer, ui.get(label), ui.get(label));
  sim.scroll(0, 10);
  sim.step();
  expect(heard).toEqual([]);
  keys("KeyE", "Escape");
  sim.click(2, 2);
  sim.step();
  expect(heard).toEqual(expect.arrayContaining(["actionDown talk", "keyDown Escape", "entity click", "jump is down"]));
});

test("plain text lets clicks through, and a HUD leaves the keys to the game", async () => {
  let presses = 0;
  const { ui, sim, scene, keys } = await withUi(column([text("Score"), button("Pause", () => presses++)]), {
    takesKeys: false,
  });
  const heard = heardBy(scene);
  sim.click(ui.get("Pause"));
  sim.step();
  expect([presses, heard, ui.focused]).toEqual([1, [], null]);
  keys("Space");
  sim.click(ui.get("Score"));
  sim.step();
  expect(presses).toBe(1);
  expect(heard).toEqual(expect.arrayContaining(["keyDown Space", "click MouseLeft"]));
});

test("a HUD's text field has the keyboard from a click until Enter", async () => {
  const said = [];
  const chat = textField("Chat", { onSubmit: (words) => said.push(words) });
  const { sim, scene, keys } = await withUi(chat, { takesKeys: false });
  const heard = heardBy(scene);
  sim.click(chat);
  sim.keyDown("KeyE");
  sim.type("e");
  sim.keyUp("KeyE");
  keys("Enter");
  expect([said, heard]).toEqual([["e"], []]);
  keys("KeyE");
  expect(heard).toContain("actionDown talk");
});

test("the key that closes a menu, or leaves its scene, stays away from the game while it is held", async () => {
  const { sim, scene } = await withUi(null);
  addUi(
    scene,
    button("Play", () => scene.goTo("other")),
  );
  sim.keyDown("Space");
  sim.step();
  const heard = heardBy(sim.scene);
  sim.keyDown("Space");
  sim.type(" ");
  sim.step(5);
  sim.keyUp("Space");
  sim.step();
  expect([sim.scene.name, heard]).toEqual(["other", []]);
  sim.press("Space");
  sim.step();
  expect(heard).toContain("actionDown jump");
});

test("the key that opens a text field is not typed into it", async () => {
  const { sim, scene } = await withUi(null);
  const name = textField("Name");
  scene.on("actionDown", () => addUi(scene, name));
  sim.keyDown("KeyE");
  sim.type("e");
  sim.step();
  expect([name.hasFocus, name.value]).toEqual([true, ""]);
});

test.each([
  ["key", (sim) => sim.keyDown("ArrowRight")],
  ["stick", (sim) => sim.gamepadStick("left", 1, 0)],
])("a modal UI stops a hero who is walking by %s, and he walks on once it closes", async (_, hold) => {
  const { sim, scene } = await withUi(null);
  hold(sim);
  sim.step();
  const ui = addUi(scene, column([button("a"), button("b")]), { modal: true });
  sim.step();
  expect(scene.input.axis("x")).toBe(0);
  ui.close();
  sim.step();
  expect(scene.input.axis("x")).toBe(1);
});

test("a modal UI takes everything but the actions that it lets through, from the UIs under it too", async () => {
  const { ui, sim, scene, keys, pad } = await withUi(toggle("a"), { anchor: "top" });
  addUi(scene, text("Wait"), { modal: true, letsThrough: ["pause"] });
  const heard = heardBy(scene);
  sim.click(ui.get("a"));
  sim.click(2, 2, { pointer: 1 });
  keys("Space", "KeyE", "KeyP");
  pad("GamepadX");
  expect([heard, ui.get("a").value]).toEqual([["keyDown KeyP", "actionDown pause"], false]);
  expect(scene.input.gamepads).toEqual([0]);
});

test("a menu works while its scene is paused, and not while another scene covers it", async () => {
  const { ui, sim, scene, keys } = await withUi(column([toggle("a"), toggle("b"), toggle("c")]));
  scene.paused = true;
  scene.timeScale = 0;
  sim.keyDown("ArrowDown");
  sim.step(40);
  sim.keyUp("ArrowDown");
  keys("Enter");
  expect(ui.get("c").value).toBe(true);
  scene.push("other");
  sim.step();
  keys("Enter");
  expect([ui.get("c").value, ui.get("c").hasFocus]).toEqual([true, false]);
});

test("a press that ends outside its button, or after the button was disabled, does nothing", async () => {
  let presses = 0;
  const { ui, sim, drag } = await withUi(button("Go", () => presses++));
  drag(0, ui.get("Go"), vec(1, 1));
  sim.pointerMove(ui.get("Go"));
  sim.pointerDown();
  sim.step();
  ui.get("Go").enabled = false;
  sim.pointerUp();
  sim.step();
  expect(presses).toBe(0);
});

test("however menus come and go, the game hears each press end once, and nothing sticks", async () => {
  const key = fc.constantFrom("Space", "ArrowRight", "KeyE", "Escape", "Tab");
  const step = fc.oneof(
    fc.tuple(fc.constantFrom("keyDown", "keyUp"), key),
    fc.tuple(
      fc.constant("gamepadButton"),
      fc.constantFrom("GamepadA", "GamepadX", "GamepadB"),
      fc.constantFrom(0, 0.45, 1),
    ),
    fc.tuple(fc.constant("gamepadStick"), fc.constant("left"), fc.constantFrom(0, 0.3, 1, -1), fc.constantFrom(0, 1)),
    fc.tuple(fc.constant("pointerMove"), fc.constantFrom(2, 160), fc.constant(90), fc.record({ pointer: fc.nat(1) })),
    fc.tuple(fc.constantFrom("pointerDown", "pointerUp"), fc.record({ pointer: fc.nat(1) })),
    fc.tuple(fc.constantFrom("step", "step", "blur", "open", "openModal", "close")),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 60 }), async (steps) => {
      const { sim, scene } = await withUi(null);
      const [open, held] = [[], new Map()];
      const count = (change) => (event) => {
        held.set(event.control, (held.get(event.control) ?? 0) + change);
        expect(held.get(event.control)).toBeGreaterThanOrEqual(0);
      };
      scene.on("actionDown", count(1));
      scene.on("actionUp", count(-1));
      const close = () => open.pop()?.close();
      for (const [name, ...given] of steps) {
        if (name === "close") close();
        else if (name.startsWith("open"))
          open.push(
            addUi(scene, panel([button("Close", close), textField("Name")]), {
              modal: name !== "open",
              onCancel: close,
            }),
          );
        else sim[name](...given);
      }
      for (const each of ["Space", "ArrowRight", "KeyE"]) sim.keyUp(each);
      for (const each of ["GamepadA", "GamepadX", "GamepadB"]) sim.gamepadButton(each, 0);
      for (const pointer of [0, 1]) sim.pointerUp({ pointer });
      sim.gamepadStick("left", 0, 0);
      sim.step();
      while (open.length > 0) close();
      sim.step(2);
      expect([...held.values()].filter(Boolean)).toEqual([]);
      expect([scene.input.axis("x"), scene.input.isDown("jump"), scene.pointer.touches]).toEqual([0, false, []]);
      if (uiOf(scene).isModal) sim.press("Escape");
      sim.press("Space");
      sim.step();
      expect(scene.input.wasPressed("jump")).toBe(true);
    }),
    { numRuns: 150 },
  );
});
