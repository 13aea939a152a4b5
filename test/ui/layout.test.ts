import fc from "fast-check";
import { Canvas, NineSlice, pictureFromRows, rect, synthesize, vec } from "holm";
import {
  addUi,
  button,
  column,
  grid,
  list,
  panel,
  picture,
  progressBar,
  row,
  slider,
  text,
  toggle,
  Widget,
} from "holm/ui";
import { expect, test } from "vitest";
import { boxOf, withUi } from "./menus.ts";

class Block extends Widget {
  constructor(width, height, options) {
    super("", options);
    this.size = vec(width, height);
  }
  measure() {
    return this.size;
  }
  draw(target) {
    target.fill(this.bounds, "red");
  }
}

const AT_ORIGIN = { anchor: "top-left", margin: 0 };

test("a column stacks its children with a gap, inside its padding, and stretches them", async () => {
  const blocks = [
    new Block(10, 5),
    new Block(30, 7),
    new Block(10, 5, { alignSelf: "end" }),
    new Block(0, 5, { width: 8 }),
  ];
  const { ui } = await withUi(column(blocks, { gap: 2, padding: { left: 3, top: 1 } }), AT_ORIGIN);
  expect(blocks.map(boxOf)).toEqual([
    [3, 1, 30, 5],
    [3, 8, 30, 7],
    [23, 17, 10, 5],
    [3, 24, 8, 5],
  ]);
  expect(boxOf(ui)).toEqual([0, 0, 33, 29]);
});

test("a row shares its spare width by grow, or else by justify, and centres its children's heights", async () => {
  const growing = [new Block(10, 4), new Block(10, 10, { grow: 1 }), new Block(10, 4, { grow: 3 })];
  const spread = [new Block(10, 4), new Block(10, 4), new Block(10, 4)];
  await withUi(
    column([row(growing, { gap: 0 }), row(spread, { justify: "space-between" })], { width: 110, gap: 0 }),
    AT_ORIGIN,
  );
  expect(growing.map(boxOf)).toEqual([
    [0, 3, 10, 4],
    [10, 0, 30, 10],
    [40, 3, 70, 4],
  ]);
  expect(spread.map(({ bounds }) => bounds.x)).toEqual([0, 50, 100]);
});

test("a grid's columns are as wide as their widest cells, and its rows as high as their highest", async () => {
  const cells = [new Block(5, 5), new Block(20, 9), new Block(12, 3)];
  await withUi(grid(cells, { columns: 2, gap: 1 }), AT_ORIGIN);
  expect(cells.map(boxOf)).toEqual([
    [0, 0, 12, 9],
    [13, 0, 20, 9],
    [0, 10, 12, 3],
  ]);
});

test("a UI keeps to its anchor as the screen and its content change", async () => {
  let words = "a";
  const [block, label] = [new Block(20, 10), text(() => words)];
  const { sim } = await withUi(
    row([block, label], { gap: 0 }),
    { anchor: "bottom-right", margin: 4 },
    { windowMode: "resize" },
  );
  expect([label.bounds.right, label.bounds.bottom]).toEqual([316, 176]);
  const before = block.bounds.x;
  words = "a longer text";
  sim.step();
  expect(block.bounds.x).toBeLessThan(before);
  sim.resize(1280, 720);
  sim.step();
  expect([label.bounds.right, label.bounds.bottom, label.bounds.height]).toEqual([1276, 716, 3 * 12]);
});

test("a percentage is of the screen, and a button's words wrap in a narrow place", async () => {
  const long = button("Tell me about the old bridge", () => {}, { width: "25%" });
  await withUi(long);
  expect(boxOf(long).slice(2)).toEqual([80, 2 * 12 + 4]);
});

test("in too little room, text wraps and a list gives way, while buttons keep their height", async () => {
  const [story, items, back] = [text("word ".repeat(40)), list("Items", [1, 2, 3], { rows: 40 }), button("Back")];
  const { ui } = await withUi(panel([story, items, back]));
  expect([story.bounds.height, back.bounds.height]).toEqual([4 * 12, 16]);
  expect(boxOf(ui).slice(1, 4)).toEqual([6, ui.bounds.width, 168]);
  expect(ui.bounds.contains(back.bounds)).toBe(true);
});

test("any tree is laid out on whole pixels, within the screen's width, with no two siblings overlapping", async () => {
  const options = fc.record({ grow: fc.nat(2), visible: fc.constantFrom(true, true, true, false) });
  const leaves = [
    (o) => text("some words to wrap", o),
    (o) => button("Go", () => {}, o),
    (o) => slider("Music", o),
    (o) => list("L", [1, 2], o),
  ];
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.tuple(fc.constantFrom(...leaves), options),
      fc.tuple(fc.constantFrom(row, column, panel, grid), options, fc.array(tie("tree"), { maxLength: 3 })),
    ),
  }));
  const build = ([make, given, children]) =>
    children ? make(children.map(build), make === grid ? { ...given, columns: 2 } : given) : make(given);
  const check = (widget) => {
    const shown = widget.children.filter(({ bounds }) => !bounds.isEmpty);
    expect(boxOf(widget).every(Number.isInteger)).toBe(true);
    for (const [i, a] of shown.entries())
      for (const b of shown.slice(i + 1)) expect(a.bounds.intersect(b.bounds)?.area ?? 0).toBe(0);
    shown.forEach(check);
  };
  await fc.assert(
    fc.asyncProperty(tree, async (plan) => {
      const { ui, sim } = await withUi(build(plan));
      check(ui.content);
      expect(rect(0, 0, 320, 180).contains(ui.bounds)).toBe(true);
      sim.frame();
    }),
    { numRuns: 60 },
  );
});

test("a list of 10,000 makes only the rows in view, and scrolls to its selection", async () => {
  let made = 0;
  const items = list(
    "Items",
    Array.from({ length: 10_000 }, (_, i) => i),
    { show: (i) => `Row ${made++ && i}` },
  );
  const { ui, sim, keys } = await withUi(items);
  keys("End", "PageUp");
  sim.frame();
  expect([items.value, items.children.length]).toEqual([9993, 6]);
  expect(items.bounds.contains(ui.get("Row 9993").bounds)).toBe(true);
  expect(made).toBeLessThan(40);
  items.items = [7];
  expect([items.value, items.scroll]).toEqual([7, 0]);
  items.items = [];
  expect([items.value, items.index]).toEqual([null, -1]);
});

test("a click presses a list's item at once, unless the list also reports its selection", async () => {
  const log = [];
  const onPress = (item) => log.push(`press ${item}`);
  const lists = [
    list("A", ["a", "b"], { onPress }),
    list("B", ["x", "y"], { onPress, onChange: (item) => log.push(`select ${item}`) }),
  ];
  const { ui, drag } = await withUi(row(lists));
  for (const label of "byy") drag(0, ui.get(label));
  expect(log).toEqual(["press b", "select y", "press y"]);
});

test("a theme's colours, nine-slices and sounds are used, and its nine-slices are left as they were", async () => {
  const skin = new NineSlice(pictureFromRows(["rrr", "rbr", "rrr"], { r: "red", b: "blue" }), { border: 1 });
  const accept = synthesize();
  const theme = { skins: { button: skin, focus() {} }, artScale: 2, colors: { accent: "lime" }, sounds: { accept } };
  const { ui, sim, keys } = await withUi(column([button("Go"), progressBar("Health", { value: 1, hideLabel: true })]), {
    theme,
  });
  const colorAt = ({ x, y }) => `${sim.frame().getPixel(x, y)}`;
  const { min } = ui.get("Go").bounds;
  expect([min.add(vec(1, 1)), min.add(vec(2, 2)), ui.get("Health").bounds.center].map(colorAt)).toEqual([
    "#ff0000",
    "#0000ff",
    "#00ff00",
  ]);
  expect([skin.width, skin.anchor]).toEqual([3, "center"]);
  keys("Enter");
  expect(sim.played.map(({ sound }) => sound)).toEqual([accept]);
});

test("a picture fits its lines by a whole factor, or its width exactly", async () => {
  const art = new Canvas(5, 5);
  const pictures = [picture(art), picture(art, { lines: 1 }), picture(art, { width: 12 })];
  await withUi(row(pictures));
  expect(pictures.map(({ bounds }) => bounds.height)).toEqual([5, 10, 12]);
});

test("a tooltip shows after a rest, over a disabled widget too, and stays on the screen", async () => {
  const { ui, sim } = await withUi(toggle("a", { enabled: false, tooltip: "Not yet" }), AT_ORIGIN);
  const below = () => `${sim.frame().getPixel(20, 19)}`;
  sim.pointerMove(ui.get("a"));
  sim.step(20);
  expect(below()).toBe("#000000");
  sim.step(20);
  expect(below()).toBe("#10142a");
});

test("an unknown label gets the nearest, and a widget cannot be in two places until it is free again", async () => {
  const play = button("Play");
  const { ui, scene } = await withUi(column([play, slider("Music")]));
  expect(() => ui.get("Muzic")).toThrow('No widget "Muzic". Did you mean "Music"?');
  const twice = expect.objectContaining({ code: "widget-in-two-places", message: expect.stringContaining('"Play"') });
  expect(() => row([play])).toThrow(twice);
  expect(() => addUi(scene, play)).toThrow(twice);
  const other = button("Other");
  expect(() => row([other, other])).toThrow("two places");
  expect(() => ui.content.add(ui.content)).toThrow("inside itself");
  ui.close();
  expect(addUi(scene, row([ui.content, other])).get("Play")).toBe(play);
});

test.each([
  [() => slider("Music", { min: 1, max: 1 }), 'The range of the slider "Music", from 1 to 1, is empty'],
  [() => slider("Music", { min: 5 }), "is empty"],
  [() => slider("Music", { step: 0 }), "above 0"],
  [() => slider("Music", { onchange() {} }), 'Did you mean "onChange"?'],
  [() => slider({ value: 1 }), "label is a string"],
  [() => toggle("a", { value: "yes" }), "true or false"],
  [() => button("Go", { width: 9 }), "is a function"],
  [() => column(button("Go")), "a list of widgets"],
  [() => row(button("a"), button("b")), "a list of widgets"],
  [(scene) => addUi(scene, list("Bag", [{ name: "Rope" }])).bounds, "Say what to show"],
  [() => column(["Go"]), "Expected a widget"],
  [() => grid([], {}), "columns is a whole number"],
  [() => row([], { gap: -1 }), "0 or more"],
  [(scene) => addUi(scene, [button("Go")]), "column() or row()"],
  [(scene) => addUi(scene, text(""), { anchor: "middle" }), 'No anchor "middle"'],
  [(scene) => addUi(scene, text(""), { theme: { colours: {} } }), 'Did you mean "colors"?'],
  [(scene) => addUi(scene, text(""), { theme: { skins: { panel: new Canvas(3, 3) } } }), "a NineSlice"],
  [(scene) => addUi(scene, text(""), { controls: { up: ["w"] } }), 'Did you mean "KeyW"?'],
  [(scene) => addUi(scene, text(""), { letsThrough: ["puase"] }), 'Did you mean "pause"?'],
  [() => addUi(text("")), "Expected a scene"],
  [() => button("Go").focus(), "is in no UI"],
])("%s is refused", async (mistake, message) => {
  const { scene } = await withUi(null);
  expect(() => mistake(scene)).toThrow(
    expect.objectContaining({ name: "HolmError", message: expect.stringContaining(message) }),
  );
});

test("a slider's steps are exact, reach a max that is no whole step, and only the player's changes are reported", async () => {
  const seen = [];
  const tenths = slider("a", { max: 0.35, step: 0.1, onChange: (value) => seen.push(value) });
  const { keys } = await withUi(tenths);
  keys(...Array(5).fill("ArrowRight"), "ArrowLeft");
  tenths.value = -3;
  expect([seen, tenths.value]).toEqual([[0.1, 0.2, 0.3, 0.35, 0.3], 0]);
});
