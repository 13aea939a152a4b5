import fc from "fast-check";
import { Canvas, Matrix, NineSlice, rect, vec } from "holm";
import { expect, test, vi } from "vitest";
import { grayPicture } from "../../../test/arbitrary-picture.ts";
import { expectModel, numbers, points, white } from "../../../test/kernel/model.ts";

const strip = grayPicture([[9, 1, 2, 3, 4, 5, 6, 9]]);
const sides = { left: 2, top: 0, right: 1, bottom: 0 };

test.each([
  [9, "stretch", 1, "123344556"],
  [8, "repeat", 1, "12345346"],
  [7.5, "repeat", 2, "112233445533466"],
  [3, "repeat", 1, "126"],
  [1.5, "stretch", 2, "126"],
  [0, "stretch", 1, ""],
  [-4, "repeat", 1, ""],
  [Number.NaN, "repeat", 1, ""],
  [Infinity, "repeat", 1, ""],
])("%d wide, with %s, at a scale of %d, it shows %s", (width, fill, scale, want) => {
  const canvas = new Canvas(20, 1);
  canvas.scale(scale);
  new NineSlice(strip, { frame: rect(1, 0, 6, 1), border: sides, anchor: "top-left", width, fill }).draw(canvas, 1, 0);
  expect(canvas.converted("gray").pixels.join("")).toBe(("0".repeat(scale) + want).padEnd(20, "0"));
});

test("it covers its bounds just once, at any size, scale, angle and place", () => {
  const atlas = new Canvas(9, 9);
  atlas.clear("magenta");
  atlas.fill(rect(1, 1, 7, 7), "#ffffff80", { blend: "copy" });
  const styles = fc.record({
    width: numbers(0.5, 24),
    height: numbers(0.5, 24),
    fill: fc.constantFrom("stretch", "repeat"),
    filter: fc.constantFrom("nearest", "linear"),
    border: fc.nat(3),
  });
  fc.assert(
    fc.property(
      styles,
      numbers(0.3, 3),
      fc.constantFrom(0, 0, 0.4, Math.PI / 2),
      points(8, 16),
      (style, scale, angle, to) => {
        const [canvas, matrix] = [new Canvas(24, 24), Matrix.identity.scaled(scale).rotated(angle).moved(to)];
        const box = new NineSlice(atlas, { ...style, frame: rect(1, 1, 7, 7) });
        canvas.transform(matrix);
        box.draw(canvas);
        expectModel(canvas, 0, (x, y) => {
          const point = matrix.unproject(vec(x + 0.5, y + 0.5));
          if (box.bounds.inset(0.02).contains(point)) return white(128 / 255);
          return box.bounds.inset(-0.02).contains(point) ? null : white(0);
        });
      },
    ),
    { numRuns: 300 },
  );
});

test.each([
  [{ frame: rect(1, 0, 3, 1), width: 6 }, "123123", /cannot have borders/],
  [{ width: 1e9 }, "912222", /past the limit of 1024/],
])("changed to %j, it still fills its box, with a warning", (change, want, warning) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const canvas = new Canvas(6, 1);
  Object.assign(new NineSlice(strip, { border: sides, fill: "repeat", anchor: "top-left" }), change).draw(canvas);
  expect([canvas.converted("gray").pixels.join(""), warn.mock.calls.join()]).toEqual([
    want,
    expect.stringMatching(warning),
  ]);
});

test.each([
  ["bad-option", () => new NineSlice(strip)],
  ["bad-option", () => new NineSlice(strip, { border: { ...sides, left: 7 } })],
  ["bad-option", () => new NineSlice(strip, { border: { ...sides, left: 0.5 } })],
  ["unknown-fill", () => new NineSlice(strip, { border: 0, fill: "tile" })],
  ["unknown-anchor", () => new NineSlice(strip, { border: 0, anchor: "middle" })],
])("a mistake is refused with %s, and leaves no save behind", (code, make) => {
  const canvas = new Canvas(1, 1);
  expect(() => make().draw(canvas)).toThrow(expect.objectContaining({ code }));
  expect(() => canvas.restore()).toThrow(/nothing to go back to/);
});
