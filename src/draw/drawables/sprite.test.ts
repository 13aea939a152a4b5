import { Canvas, rect, Sprite, TiledSprite, vec } from "holm";
import { expect, test, vi } from "vitest";
import { grayPicture } from "../../../test/arbitrary-picture.ts";

const art = grayPicture([
  [9, 1, 2],
  [9, 3, 4],
]);
const frame = rect(1, 0, 2, 2);

function levels(drawable) {
  const canvas = new Canvas(4, 4);
  drawable.draw(canvas, 2, 2);
  return canvas.converted("gray").pixels.join("").match(/..../g).join(" ");
}

test.each([
  [{}, "0000 0120 0340 0000", rect(-1, -1, 2, 2)],
  [{ anchor: "top-left" }, "0000 0000 0012 0034", rect(0, 0, 2, 2)],
  [{ anchor: "top-left", flipX: true }, "0000 0000 2100 4300", rect(-2, 0, 2, 2)],
  [{ anchor: vec(0.5, 1), flipY: true }, "0000 0000 0340 0120", rect(-1, 0, 2, 2)],
  [{ frame: null, anchor: "bottom-right" }, "1200 3400 0000 0000", rect(-3, -2, 3, 2)],
  [{ opacity: 0.3 }, "0000 0010 0110 0000", rect(-1, -1, 2, 2)],
])("a sprite with %j, from the start or later, draws inside its bounds", (options, want, bounds) => {
  const changed = new Sprite(art, { frame });
  levels(changed);
  for (const sprite of [new Sprite(art, { frame, ...options }), Object.assign(changed, options)]) {
    expect([levels(sprite), sprite.bounds]).toEqual([want, bounds]);
  }
});

test("a sprite refuses a frame outside its picture at first, and later draws what is inside, with a warning", () => {
  expect(() => new Sprite(art, { frame: rect(2, 0, 2, 2) })).toThrow(/reaches outside its picture/);
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(levels(Object.assign(new Sprite(art, { frame }), { picture: grayPicture([[9, 5]]) }))).toBe(
    "0000 0500 0000 0000",
  );
  expect(levels(Object.assign(new Sprite(art), { frame: rect(1.2, 0, 2.2, 1.9) }))).toBe("0000 0120 0340 0000");
  expect(warn.mock.calls.join()).toMatch(/reaches outside.*not made of whole pixels/);
});

test("a tiled sprite repeats only its frame, however large it is and however far it has scrolled", () => {
  expect(levels(new TiledSprite(art, { frame, width: 4, height: 2, offset: vec(1, 0) }))).toBe("0000 2121 4343 0000");
  expect(levels(new TiledSprite(art, { frame, width: 4e9, height: 4, offset: vec(0, -1e9 - 1) }))).toBe(
    "3434 1212 3434 1212",
  );
});
