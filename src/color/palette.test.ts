import fc from "fast-check";
import { expect, test } from "vitest";
import { Color } from "./color.ts";
import { Palette } from "./palette.ts";

const hex = (palette: Palette) => Array.from(palette, (color) => color?.toString() ?? null);
const withCode = (code: string) => expect.objectContaining({ code });
const numbered = (count: number) => new Palette(Array.from({ length: count }, (_, i) => Color.bytes(i, 0, 0)));
const order = (palette: Palette) => Array.from(palette, (color) => color?.toBytes()[0]).join("");

test("add appends, set changes one slot and replace changes every slot of a colour", () => {
  const palette = new Palette(["red", "blue"]);
  expect(palette.add("red")).toBe(2);
  palette.set(1, "#12345601");
  expect([palette.replace("#f00", "lime"), palette.replace("pink", "black")]).toEqual([true, false]);
  expect(hex(palette)).toEqual(["#00ff00", "#12345601", "#00ff00"]);
  expect([palette.indexOf("lime"), palette.indexOf("red"), palette.indexOf("#12345701")]).toEqual([0, null, null]);
});

test("reading a slot that is not there gives null", () => {
  expect([-1, 0.5, 2, NaN].map((index) => numbered(2).get(index))).toEqual([null, null, null, null]);
});

test("a deleted slot keeps its place, draws transparent, and is never found", () => {
  const palette = new Palette(["red", "blue", "white", "blue"]);
  expect([0, 0, 9, "blue", "blue"].map((each) => palette.delete(each))).toEqual([true, false, false, true, false]);
  expect(hex(palette)).toEqual([null, null, "#ffffff", null]);
  expect([...palette.rgba64.subarray(4, 12)]).toEqual([0, 0, 0, 0, 65535, 65535, 65535, 65535]);
  expect([palette.indexOf("transparent"), palette.nearest("transparent"), palette.add("red")]).toEqual([null, 2, 4]);
});

test("truncate keeps the slots that so many bits can reach", () => {
  const palette = numbered(9);
  palette.truncate(32);
  expect(palette.length).toBe(9);
  palette.truncate(2);
  expect([order(palette), palette.rgba64.length, palette.nearest("red")]).toEqual(["0123", 16, 3]);
});

test.each([
  [undefined, undefined, "501234"],
  [-1, {}, "123450"],
  [14, {}, "450123"],
  [1, { from: 1, to: 3 }, "031245"],
  [-4, { from: 3 }, "012453"],
  [1, { to: 0 }, "012345"],
])("rotating by %s over %j gives %s", (steps, range, want) => {
  const palette = numbered(6);
  palette.rotate(steps, range);
  expect(order(palette)).toBe(want);
  expect(palette.rgba64).toEqual(new Palette([...palette]).rgba64);
});

test("a copy has the same slots and changes alone", () => {
  const palette = new Palette(["red", null]);
  const copy = palette.copy();
  copy.set(0, "blue");
  expect(hex(palette)).toEqual(["#ff0000", null]);
  expect(hex(copy)).toEqual(["#0000ff", null]);
});

test.each<[string, (palette: Palette) => unknown, number]>([
  ["add", (palette) => palette.add("white"), 3],
  ["set", (palette) => palette.set(0, "white"), 0],
  ["replace", (palette) => palette.replace("black", "white"), 0],
  ["delete", (palette) => palette.delete(2), 1],
  ["truncate", (palette) => palette.truncate(0), 0],
  ["rotate", (palette) => palette.rotate(), 0],
])("%s raises the version and leaves nothing stale", (_, change, nearestToWhite) => {
  const palette = new Palette(["black", "gray", "silver"]);
  const { version, rgba64 } = palette;
  expect([palette.nearest("white"), rgba64.length]).toEqual([2, 12]);
  change(palette);
  expect(palette.version).toBeGreaterThan(version);
  expect(palette.nearest("white")).toBe(nearestToWhite);
  expect(palette.rgba64).toEqual(palette.copy().rgba64);
});

test.each([3, 40, 65535])("nearest agrees with a plain scan, ties too, for channels up to %i", (max) => {
  const channel = fc.integer({ min: 0, max });
  const rgba64 = fc.tuple(channel, channel, channel, channel).map(([r, g, b, a]) => [r, g, b, Math.max(r, g, b, a)]);
  const many = fc.array(rgba64, { minLength: 1, maxLength: 60, size: "max" });
  fc.assert(
    fc.property(many, many, (entries, sought) => {
      const palette = new Palette(entries.map(([r, g, b, a]) => new Color(r, g, b, a).scaled(1 / 65535)));
      for (const [r, g, b, a] of [...sought, ...sought]) {
        const distances = entries.map((entry) =>
          [r, g, b, a].reduce((sum, value, i) => sum + Math.floor(((value - entry[i]) * (value - entry[i])) / 4), 0),
        );
        expect(palette.nearestRgba64(r, g, b, a)).toBe(distances.indexOf(Math.min(...distances)));
      }
    }),
  );
});

test("a palette of 200,000 colours finds, copies and rotates them", () => {
  const colorAt = (i: number) => Color.bytes(i & 255, (i >> 8) & 255, i >> 16);
  const palette = new Palette(Array.from({ length: 200_000 }, (_, i) => colorAt(i))).copy();
  palette.rotate(3);
  for (let i = 0; i < 199_000; i += 4999) {
    expect([palette.indexOf(colorAt(i)), palette.nearest(colorAt(i))]).toEqual([i + 3, i + 3]);
  }
});

test("a mistake is named and changes nothing", () => {
  const palette = numbered(3);
  expect(() => palette.set(3, "red")).toThrow("The palette has no slot 3. Its slots are 0 to 2");
  expect(() => palette.add("rde")).toThrow(withCode("unknown-color"));
  expect(() => palette.rotate(1, { to: 3 })).toThrow(withCode("bad-index"));
  expect(() => palette.rotate(1, { from: 2, to: 1 })).toThrow(withCode("bad-rotation"));
  expect(() => palette.rotate(0.5)).toThrow(withCode("bad-rotation"));
  expect(() => palette.truncate(256)).toThrow(withCode("bad-depth"));
  expect(() => new Palette("red")).toThrow(withCode("bad-palette"));
  expect(() => new Palette([null]).nearest("red")).toThrow(withCode("empty-palette"));
  expect(order(palette)).toBe("012");
});
