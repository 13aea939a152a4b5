import { vec } from "holm";
import {
  addUi,
  button,
  column,
  grid,
  list,
  row,
  scrollView,
  slider,
  tabs,
  text,
  textField,
  toggle,
  uiOf,
} from "holm/ui";
import { expect, test } from "vitest";
import { withUi } from "./menus.ts";

const buttons = (labels, options) => [...labels].map((label) => button(label, () => {}, options));

test("the first widget that can have the focus has it, and Tab passes over those that cannot", async () => {
  const [a, b, c, d] = buttons("abcd");
  b.enabled = c.visible = false;
  const { ui, sim, keys } = await withUi(column([text("Title"), a, b, c, d]));
  expect(ui.focused).toBe(a);
  keys("Tab");
  expect(ui.focused).toBe(d);
  keys("Tab");
  expect(ui.focused).toBe(a);
  sim.keyDown("ShiftLeft");
  keys("Tab");
  expect(ui.focused).toBe(d);
});

test("the focus moves by direction through a grid, and wraps round its edges", async () => {
  const { ui, keys } = await withUi(grid(buttons("123456789"), { columns: 3 }));
  const path = ["Right", "Down", "Down", "Down", "Up", "Left", "Left"].map((way) => {
    keys(`Arrow${way}`);
    return ui.focused.label;
  });
  expect(path.join("")).toBe("2582879");
});

test("down from a wide widget, the focus goes to the first of those under it", async () => {
  const wide = row([text("Name"), button("field", () => {}, { grow: 1 })]);
  const pair = row(["OK", "Back"].map((label) => button(label, () => {}, { grow: 1 })));
  const { ui, keys } = await withUi(column([wide, pair], { width: 200 }));
  keys("ArrowDown");
  expect(ui.focused.label).toBe("OK");
});

test("a held direction repeats after 0.4 s, whatever the keyboard repeats, and stops at the end", async () => {
  const { ui, sim } = await withUi(column(buttons("abcd")));
  for (let i = 0; i < 24; i++) {
    sim.keyDown("ArrowDown");
    sim.step();
  }
  expect(ui.focused.label).toBe("b");
  sim.step();
  expect(ui.focused.label).toBe("c");
  sim.step(120);
  expect(ui.focused.label).toBe("d");
});

test("a held stick repeats too, and a held Enter presses only once", async () => {
  let presses = 0;
  const { ui, sim } = await withUi(column([slider("Music", { step: 0.1 }), button("Go", () => presses++)]));
  sim.gamepadStick("left", 0.9, 0);
  sim.step(90);
  expect(ui.get("Music").value).toBe(1);
  ui.get("Go").focus();
  for (let i = 0; i < 60; i++) {
    sim.keyDown("Enter");
    sim.step();
  }
  expect(presses).toBe(1);
});

test("a moving mouse takes the focus along, and a resting one does not", async () => {
  const { ui, sim, keys } = await withUi(column(buttons("abc")));
  sim.pointerMove(ui.get("b"));
  sim.step();
  expect(ui.focused.label).toBe("b");
  keys("ArrowDown");
  sim.pointerMove(ui.get("b"));
  sim.step(30);
  expect([ui.focused.label, ui.get("b").isHovered]).toEqual(["c", false]);
});

test("the mouse passing over neither starts nor interrupts typing", async () => {
  const { ui, sim } = await withUi(column([button("a"), textField("Name")]));
  sim.pointerMove(ui.get("Name"));
  sim.step();
  expect(ui.focused.label).toBe("a");
  sim.click(ui.get("Name"));
  sim.pointerMove(ui.get("a"));
  sim.step();
  expect(ui.focused.label).toBe("Name");
});

test("when the focused widget goes, the one that takes its place has the focus", async () => {
  const menu = column(buttons("abc"));
  const { ui, keys } = await withUi(menu);
  keys("ArrowDown");
  menu.remove(ui.focused);
  expect(ui.focused.label).toBe("c");
  ui.focused.enabled = false;
  expect(ui.focused.label).toBe("a");
  menu.replace([]);
  expect(ui.focused).toBe(null);
});

test("a menu that is taller than the screen scrolls to its focus", async () => {
  const { ui, keys } = await withUi(column(buttons("abcdefghijklmnopqrst")));
  for (const key of [...Array(21).fill("ArrowDown"), "ArrowUp", "ArrowUp"]) {
    keys(key);
    expect(ui.bounds.contains(ui.focused.bounds), ui.focused.label).toBe(true);
  }
  expect(ui.focused.label).toBe("t");
});

test("a direction stays in a scroll view until that has no more, and text alone is scrolled by it", async () => {
  const credits = scrollView(text("line\n".repeat(9)), { maxHeight: 60, label: "Credits" });
  const { ui, keys } = await withUi(
    column([scrollView(column(buttons("abcd")), { maxHeight: 30 }), credits, button("z")]),
  );
  const visited = [];
  for (let i = 0; i < 10; i++) {
    keys("ArrowDown");
    visited.push(ui.focused.label);
  }
  expect([...new Set(visited)]).toEqual(["b", "c", "d", "Credits", "z"]);
  expect(credits.scroll).toBe(10 * 12 - 60);
});

test("a grid's selection moves in both directions, and the focus leaves at its edges", async () => {
  const bag = list("Bag", [..."abcdefg"], { columns: 3 });
  const { ui, keys } = await withUi(row([bag, button("Use")], { align: "start" }));
  keys("ArrowRight", "ArrowDown", "ArrowDown");
  expect(bag.value).toBe("g");
  keys("ArrowUp", "ArrowRight", "ArrowRight");
  expect([bag.value, ui.focused]).toEqual(["f", bag]);
  keys("ArrowRight");
  expect([bag.value, ui.focused.label]).toEqual(["f", "Use"]);
});

test("bumpers turn tabs from anywhere, and the focus does not stay on a hidden page", async () => {
  const pages = tabs("Pages", { One: toggle("a"), Two: toggle("b") });
  const { ui, sim, keys, pad } = await withUi(column([pages, button("Back")]));
  keys("ArrowDown");
  pad("GamepadRightBumper");
  expect([pages.value, ui.focused.label, ui.get("a").bounds.isEmpty]).toEqual(["Two", "Pages", true]);
  ui.get("Back").focus();
  pad("GamepadLeftBumper");
  expect([pages.value, ui.focused.label]).toEqual(["One", "Back"]);
  expect(() => sim.click(ui.get("b"))).toThrow('the toggle "b", which is hidden');
});

test("of two menus, the keys go to the one that was opened or pointed at last", async () => {
  const { scene, sim, keys } = await withUi(column(buttons("ab")), { anchor: "left" });
  const second = addUi(scene, column(buttons("xy")), { anchor: "right" });
  keys("ArrowDown");
  expect(uiOf(scene).focused.label).toBe("y");
  sim.click(uiOf(scene).get("a"));
  keys("ArrowDown");
  expect([uiOf(scene).focused.label, second.focused.label]).toEqual(["b", "y"]);
});

test("a game can add controls of its own", async () => {
  const { ui, keys } = await withUi(column([toggle("a"), toggle("b")]), {
    controls: { down: ["KeyS"], accept: ["KeyZ"] },
  });
  keys("KeyS", "KeyZ");
  expect(ui.get("b").value).toBe(true);
});

test("a finger that scrolls presses nothing, and a fling goes on after it", async () => {
  const pressed = [];
  const view = scrollView(
    column([slider("Music"), ...Array.from({ length: 40 }, (_, i) => button(`${i}`, () => pressed.push(i)))]),
  );
  const { ui, sim, drag } = await withUi(view);
  const start = ui.get("5").bounds.center;
  drag(1, start, ...[10, 20, 30, 40].map((y) => start.add(vec(0, -y))));
  const atRelease = view.scroll;
  sim.step(120);
  expect(atRelease).toBeGreaterThanOrEqual(40);
  expect(view.scroll).toBeGreaterThan(atRelease + 40);
  view.scroll = 0;
  const knob = ui.get("Music").bounds.anchor("right").add(vec(-20, 0));
  drag(1, knob, knob.add(vec(1, -3)), knob.add(vec(1, -12)));
  expect([pressed, ui.get("Music").value]).toEqual([[], 0]);
});

test("tabs that are found by their label have the page as their value, and can be given the focus", async () => {
  const pages = tabs("Pages", { One: toggle("a"), Two: toggle("b") });
  const { ui, keys } = await withUi(column([button("Back"), pages]));
  ui.get("Pages").focus();
  keys("ArrowRight");
  expect(ui.get("Pages").value).toBe("Two");
});
