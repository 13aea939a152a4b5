import { Batch, Canvas, Group, Matrix, rect, Sketch } from "holm";
import { expect, test } from "vitest";

const pair = (blend) => [new Sketch(rect(0, 0, 2, 1), "red"), new Sketch(rect(1, 0, 2, 1), { fill: "lime", blend })];
const withoutBounds = (drawable) => ({ draw: (target) => drawable.draw(target) });

function row(ground, draw) {
  const canvas = new Canvas(4, 1);
  canvas.clear(ground);
  draw(canvas);
  return [0, 1, 2, 3].map((x) => `${canvas.getPixel(x, 0)}`);
}

test("an isolated group fades as a whole, and one that is not shows its members through each other", () => {
  const group = new Group(pair(), { opacity: 0.6, isolate: true });
  expect(row("black", (canvas) => group.draw(canvas))).toEqual(["#990000", "#009900", "#009900", "#000000"]);
  group.isolate = false;
  expect(row("black", (canvas) => group.draw(canvas))[1]).toBe("#3d9900");
});

test("an isolated group's blend mode applies to the whole, and its members' see only each other", () => {
  const added = new Group(pair(), { blend: "plus", isolate: true });
  expect(row("blue", (canvas) => added.draw(canvas))).toEqual(["#ff00ff", "#00ffff", "#00ffff", "#0000ff"]);
  const erasing = new Group(pair("reverse-out"), { isolate: true });
  expect(row("blue", (canvas) => erasing.draw(canvas))).toEqual(["#ff0000", "#0000ff", "#0000ff", "#0000ff"]);
});

test.each([
  ["with bounds", pair()],
  ["without bounds", pair().map(withoutBounds)],
])("isolated groups of members %s nest, move, and can be recorded in a batch", (_, members) => {
  const inner = new Group(members, { matrix: new Matrix(-1, 0, 0, 1, 3, 0), isolate: true });
  const outer = new Group([inner, new Group([], { isolate: true })], { opacity: 0.6, isolate: true });
  const batch = new Batch();
  outer.draw(batch);
  for (const drawable of [outer, batch]) {
    expect(row("black", (canvas) => drawable.draw(canvas, 1, 0))).toEqual(["#000000", "#009900", "#009900", "#990000"]);
  }
});
