import { Canvas, Color, circle, coverage, Matrix, Path, Polygon, rect, shadedPolygon, Triangles, vec } from "holm";
import { expect, test } from "vitest";
import { expectModel } from "../../test/kernel/model.ts";

const blank = { position: vec(0, 0), color: Color.white, picturePosition: vec(0, 0), intensity: 0, clip: null };
const full = {
  position: vec(1, 2),
  color: Color.rgb(1, 0, 0, 0.5),
  picturePosition: vec(3, 4),
  intensity: 0.25,
  clip: rect(5, 6, 7, 8),
};

test("a vertex reads back as it was set, and setting one part leaves the others", () => {
  const mesh = new Triangles([full, { position: vec(0, 0) }, { position: vec(0, 0), picturePosition: vec(1, 1) }]);
  expect([mesh.get(0), mesh.get(1), mesh.get(2).intensity]).toEqual([full, blank, 1]);
  mesh.set(0, { clip: null });
  expect(mesh.get(0)).toEqual({ ...full, clip: null });
});

test("updating, copying and resizing carry every part of a vertex, and resizing ends the sharing", () => {
  const mesh = new Triangles(6);
  const tail = mesh.slice(3);
  tail.update(new Triangles([blank, full, blank]));
  mesh.resize(9);
  tail.set(1, blank);
  expect([mesh.length, mesh.copy().get(4), mesh.get(7)]).toEqual([9, full, blank]);
  mesh.resize(3);
  expect(mesh.positions.length).toBe(6);
});

test.each([
  ["bad-vertex-count", () => new Triangles([blank])],
  ["bad-vertex-count", () => new Triangles(-3)],
  ["bad-vertex-count", (mesh) => mesh.resize(Number.NaN)],
  ["bad-vertex-count", (mesh) => mesh.slice(0, 2)],
  ["bad-index", (mesh) => mesh.slice(3, 9)],
  ["bad-index", (mesh) => mesh.get(6)],
  ["bad-index", (mesh) => mesh.set(0.5, {})],
  ["length-mismatch", () => shadedPolygon(Polygon.square(2), ["red"])],
  ["unknown-fill-rule", () => coverage(circle(0, 0, 1), { rule: "odd" })],
])("a mistake is refused with %s", (code, use) => {
  expect(() => use(new Triangles(6))).toThrow(expect.objectContaining({ code }));
});

test("a shaded polygon with a notch runs evenly between its colours, and leaves the notch empty", () => {
  const corners = [vec(0, 0), vec(8, 0), vec(8, 4), vec(4, 4), vec(4, 8), vec(0, 8)];
  const canvas = new Canvas(8, 8);
  canvas.drawTriangles(
    shadedPolygon(
      new Polygon(corners),
      corners.map(({ x, y }) => Color.rgb(x / 8, y / 8, 0)),
    ),
  );
  expectModel(canvas, 0.51, (x, y) =>
    x > 3 && y > 3 ? [0, 0, 0, 0] : [(255 * (x + 0.5)) / 8, (255 * (y + 0.5)) / 8, 0, 255],
  );
});

test("coverage follows its rule and its matrix, and is empty for what is not finite", () => {
  const twice = new Path().rect(0, 0, 3, 1).rect(1, 0, 1, 1);
  const picture = coverage(twice, { rule: "evenodd", matrix: Matrix.identity.rotated(Math.PI / 2) });
  expect([picture.bounds, [...picture.pixels]]).toEqual([rect(-1, 0, 1, 3), [255, 0, 255]]);
  for (const figure of [new Path(), circle(0, 0, Number.NaN), rect(0, 0, Infinity, 1)])
    expect(coverage(figure).width).toBe(0);
});
