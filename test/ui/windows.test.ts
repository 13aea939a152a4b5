import { Color, defineGame, rect, sequence, tween } from "holm";
import { simulate } from "holm/testing";
import {
  addUi,
  button,
  controlName,
  openDialog,
  say,
  settingsPanel,
  setUiDefaults,
  slider,
  textField,
  uiOf,
} from "holm/ui";
import { expect, test } from "vitest";
import { allControls } from "../../src/input/controls.ts";
import { driver, heardBy, SETUP, withUi } from "./menus.ts";

test("a dialog gives the button that closed it, or null for Escape, and then gives the focus back", async () => {
  const answers = [];
  const { scene, keys } = await withUi(null);
  const options = { buttons: ["Yes", "No"], focus: "No", onClose: (answer) => answers.push(answer) };
  addUi(
    scene,
    button("Quit", () => openDialog(scene, "Sure?", options)),
  );
  keys("Enter", "Enter", "Enter", "ArrowLeft", "Enter", "Enter", "Escape");
  expect([answers, uiOf(scene).focused.label, uiOf(scene).isModal]).toEqual([["No", "Yes", null], "Quit", false]);
});

test("a widget that was in a dialog can be shown again", async () => {
  const { sim, scene, keys } = await withUi(null);
  const name = textField("Name");
  for (const letter of "ab") {
    openDialog(scene, name);
    sim.type(letter);
    keys("Enter", "Enter");
  }
  expect([name.value, uiOf(scene).isModal]).toEqual(["ab", false]);
});

test("a dialogue types its text, a press finishes a page, and the next press turns it", async () => {
  const { sim, scene, keys } = await withUi(null);
  const task = scene.run(say(scene, "one\ntwo\nthree", { lines: 2, speed: 6 }));
  const box = uiOf(scene).focused;
  sim.step(31);
  expect(box.value).toBe(3);
  sim.step(600);
  expect(box.value).toBe("one\ntwo\n".length);
  keys("Enter", "Enter");
  expect([box.value, task.isDone]).toEqual([13, false]);
  sim.click(1, 1, { pointer: 1 });
  sim.step();
  expect([task.isDone, uiOf(scene).isModal]).toEqual([true, false]);
});

test("a script gets the player's choice, and no press leaks to the game between two boxes", async () => {
  const { sim, scene, keys } = await withUi(null);
  const heard = heardBy(scene);
  let answer = null;
  scene.run(function* () {
    yield say(scene, "Hello.", { speed: Infinity });
    answer = yield* say(scene, "Tea?", { choices: ["Yes", "No"] });
  });
  sim.step();
  // The last press comes too soon after the question to be meant as its answer.
  keys("KeyE", "Space", "Space", "Space");
  sim.step(20);
  expect(uiOf(scene).focused.label).toBe("Yes");
  keys("Escape", "ArrowDown", "Space");
  expect([answer, heard]).toEqual(["No", []]);
});

test("a dialogue shows nothing until it is run, and closes when its task is cancelled", async () => {
  const { scene } = await withUi(null);
  const talk = sequence(say(scene, "One"), say(scene, ""));
  expect(uiOf(scene).isModal).toBe(false);
  const task = scene.run(talk);
  scene.run(say(scene, "")).cancel();
  task.cancel();
  expect(uiOf(scene).isModal).toBe(false);
});

const game = (setup = SETUP) =>
  defineGame({ ...setup, scenes: { play: {}, settings: (scene) => void addUi(scene, settingsPanel(scene)) } });

async function inSettings() {
  const sim = await simulate({ ...game(), first: "settings" });
  const menu = driver(sim);
  const press = (label) => {
    uiOf(sim.scene).get(label).focus();
    menu.keys("Enter");
  };
  return { ...menu, press, input: sim.scene.input };
}

test("a new key replaces a binding's keys, keeps its gamepad's buttons, and swaps with a binding that had it", async () => {
  const { scene, input, press, keys, pad } = await inSettings();
  press("Talk");
  keys("KeyP");
  expect([input.binding("talk"), input.binding("pause")]).toEqual([["GamepadX", "KeyP"], ["KeyE"]]);
  expect(uiOf(scene).get("Pause").text).toBe("E");
  press("Left (Gamepad)");
  pad("GamepadB");
  expect(input.axisBinding("x").negative).toEqual(["ArrowLeft", "GamepadB"]);
  press("Reset controls");
  expect([input.binding("talk"), input.axisBinding("x")]).toEqual([SETUP.actions.talk, SETUP.axes.x]);
});

test("a stick and a mouse button can be bound, and Escape, a tap or waiting cancels", async () => {
  const { sim, scene, input, press, keys } = await inSettings();
  const answers = [
    () => keys("Escape"),
    () => sim.click(1, 1, { pointer: 1 }),
    () => sim.step(301),
    () => sim.click(1, 1, { button: "MouseRight" }),
  ];
  for (const answer of answers) {
    expect(input.binding("pause")).toEqual(["KeyP"]);
    press("Pause");
    answer();
    sim.step();
    expect(uiOf(scene).isModal).toBe(false);
  }
  press("Pause (Gamepad)");
  sim.gamepadStick("right", 0, -1);
  sim.step();
  expect(input.binding("pause")).toEqual(["MouseRight", "GamepadRightStickUp"]);
});

test("a click on the prompt binds the left button, one elsewhere cancels, and an unlisted action keeps its control", async () => {
  const { sim, scene, keys } = await withUi(null);
  const ui = addUi(scene, settingsPanel(scene, { volumes: {}, axes: {}, actions: { talk: "Talk", jump: "Jump" } }));
  keys("Enter", "KeyP", "Enter");
  sim.click(1, 1);
  sim.step();
  expect([scene.input.binding("talk"), scene.input.binding("pause"), uiOf(scene).isModal]).toEqual([
    SETUP.actions.talk,
    ["KeyP"],
    false,
  ]);
  sim.click(ui.get("Talk"));
  sim.step();
  sim.click(uiOf(scene).get("Press a key"));
  sim.step();
  expect([scene.input.binding("talk"), scene.input.binding("jump")]).toEqual([
    ["GamepadX", "MouseLeft"],
    ["Space", "GamepadA"],
  ]);
});

test("dialogue that is wrapped again shows no more lines than its box has", async () => {
  const { sim, scene, keys } = await withUi(null, {}, { windowMode: "resize" });
  scene.run(say(scene, "word ".repeat(90)));
  keys("Enter", "Enter", "Enter");
  sim.resize(200, 180);
  sim.step();
  expect(
    new Set(
      sim
        .frame()
        .sub(rect(0, 175, 200, 5))
        .toRgba(),
    ),
  ).toEqual(new Set([0, 255]));
});

test("a script in the menus' time goes on while the scene is paused", async () => {
  const { sim, scene, ui, keys } = await withUi(button("Go"), { opacity: 0 });
  scene.paused = true;
  const task = uiOf(scene).run(sequence(tween(ui, { opacity: 1 }, { duration: 0.1 }), say(scene, "Hi")));
  sim.step(30);
  keys("Enter");
  expect([ui.opacity, task.isDone]).toEqual([1, true]);
});

test("defaults last across scenes, and a UI's own theme changes them part by part", async () => {
  const { sim, scene, keys } = await withUi(null);
  setUiDefaults(scene, { theme: { gap: 9, colors: { accent: "red" } }, controls: { accept: ["KeyZ"] } });
  scene.goTo("other");
  sim.step();
  const ui = openDialog(sim.scene, "Hi", { theme: { colors: { text: "black" } } });
  const { gap, colors } = ui.theme;
  expect([gap, colors.accent, colors.text]).toEqual([9, "red", "black"]);
  // Dark text must be readable on whatever it is drawn on.
  for (const name of ["panel", "button", "field", "selection"])
    expect(Color.from(colors[name]).toHsl()[2]).toBeGreaterThan(0.6);
  keys("KeyZ");
  expect(ui.isClosed).toBe(true);
});

test("a slider lets go when a dialog opens over it", async () => {
  const { sim, scene, ui } = await withUi(slider("Music"));
  sim.pointerMove(ui.get("Music"));
  sim.pointerDown();
  sim.step();
  const { value } = ui.get("Music");
  openDialog(scene, "Hi");
  sim.pointerMove(319, 90);
  sim.step();
  expect(ui.get("Music").value).toBe(value);
});

test("controls and volumes come back in the next run, and in its replay, though it never opens the panel", async () => {
  const { sim, press, keys } = await inSettings();
  keys("ArrowDown", "ArrowLeft", "ArrowLeft");
  press("Jump");
  keys("KeyJ");
  const next = await simulate(game(), { saves: sim.saves, ticks: 1 });
  for (const { scene } of [next, await simulate(game(), { replay: next.replay() })])
    expect([scene.audio.group("music").volume, scene.input.binding("jump")]).toEqual([0.9, ["GamepadA", "KeyJ"]]);
});

test("settings that no longer fit the game are passed over", async () => {
  const stored = {
    actions: { gone: ["KeyG"], jump: ["KeyÆ"], talk: ["KeyT"] },
    axes: { x: null },
    volumes: { music: "loud" },
  };
  const { scene } = await simulate(game(), { saves: { "holm:settings": stored } });
  expect([scene.input.binding("jump"), scene.input.binding("talk")]).toEqual([SETUP.actions.jump, ["KeyT"]]);
  expect(scene.audio.group("music").volume).toBe(1);
});

test("every control has a short name of its own on its device", () => {
  const samples = [
    "KeyW",
    "Digit1",
    "ArrowLeft",
    "ControlRight",
    "Numpad7",
    "PageUp",
    "F10",
    "GamepadDpadUp",
    "GamepadLeftStickUp",
  ];
  expect(samples.map(controlName)).toEqual([
    "W",
    "1",
    "Left",
    "Right Ctrl",
    "Num 7",
    "Page Up",
    "F10",
    "D-pad Up",
    "L stick Up",
  ]);
  const names = [...allControls()].map((control) => `${control.startsWith("Gamepad")} ${controlName(control)}`);
  expect(new Set(names).size).toBe(names.length);
});
