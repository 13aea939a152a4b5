import { Batch, Canvas, Matrix, Pattern, Picture, Random, rect, Sprite, TiledSprite, Triangles, vec } from "holm";
import { expect, test } from "vitest";
import { expectModel, pixelsOf } from "./model.ts";

const MIPMAP = { filter: "mipmap" };
const GREY = [127.5, 127.5, 127.5, 255];

function greys(width, height, levelAt) {
  const bytes = new Uint8Array(4 * width * height);
  for (let i = 0; i < width * height; i++)
    bytes.fill(levelAt(i % width, Math.floor(i / width)), 4 * i, 4 * i + 3)[4 * i + 3] = 255;
  return Picture.fromRgba(width, height, bytes);
}

function drawn(width, height, draw) {
  const canvas = new Canvas(width, height);
  draw(canvas);
  return canvas;
}

/** Each way to show a picture on the whole of a canvas. */
const WAYS = {
  "a picture": (canvas, picture, options) =>
    canvas.drawPicture(picture, 0, 0, { width: canvas.width, height: canvas.height, ...options }),
  "a pattern"(canvas, picture, options) {
    const matrix = new Matrix(canvas.width / picture.width, 0, 0, canvas.height / picture.height, 0, 0);
    canvas.fill(canvas.bounds, new Pattern(picture, { matrix, spread: "pad", ...options }));
  },
  "a mesh"(canvas, picture, options) {
    const vertices = [0, 1, 2, 0, 2, 3].map((i) => ({
      position: canvas.bounds.vertices[i],
      picturePosition: picture.bounds.vertices[i],
    }));
    canvas.drawTriangles(new Triangles(vertices), { picture, ...options });
  },
  "a sprite in a batch"(canvas, picture, options) {
    const batch = new Batch();
    new Sprite(picture, { anchor: "top-left", ...options }).draw(batch);
    canvas.scale(canvas.width / picture.width, canvas.height / picture.height);
    batch.draw(canvas);
  },
};

test.each(Object.entries(WAYS))(
  "%s of noise is close to the mean of each pixel's area, at equal and unequal scales",
  (_, draw) => {
    const random = new Random(1);
    const levels = Array.from({ length: 210 * 210 }, () => random.int(0, 255));
    const picture = greys(210, 210, (x, y) => levels[210 * y + x]);
    for (const [across, down] of [
      [5, 5],
      [7, 7],
      [14, 1],
      [1, 10],
      [3, 30],
    ]) {
      const errorWith = (options) => {
        const at = pixelsOf(drawn(210 / across, 210 / down, (canvas) => draw(canvas, picture, options)));
        const errors = new Map();
        levels.forEach((level, i) => {
          const [x, y] = [Math.floor((i % 210) / across), Math.floor(i / 210 / down)];
          errors.set(210 * y + x, (errors.get(210 * y + x) ?? at(x, y)[0]) - level / (across * down));
        });
        return [...errors.values()].reduce((sum, error) => sum + Math.abs(error), 0) / errors.size;
      };
      expect(errorWith(MIPMAP)).toBeLessThan(errorWith({ filter: "linear" }) / 4);
    }
  },
);

test("at exactly a half or a quarter, each pixel is the mean of those it stands for", () => {
  const level = (x, y) => (37 * x + 101 * y * y) % 256;
  const canvas = drawn(8, 4, (target) => WAYS["a picture"](target, greys(16, 16, level), MIPMAP));
  expectModel(canvas, 0.5, (x, y) => {
    let sum = 0;
    for (let i = 0; i < 8; i++) sum += level(2 * x + (i % 2), 4 * y + (i >> 1));
    return [sum / 8, sum / 8, sum / 8, 255];
  });
});

test("fine checks of an odd size turn an even grey, even when turned and then squashed", () => {
  const checks = greys(301, 301, (x, y) => 255 * ((x + y) % 2));
  const canvas = drawn(12, 12, (target) => {
    target.translate(6, 6);
    target.scale(0.9, 0.1);
    target.rotate(0.8);
    target.drawPicture(checks, -150, -150, MIPMAP);
  });
  expectModel(canvas, 4, () => GREY);
});

test("nothing bleeds into a frame from its neighbours, however small it is drawn", () => {
  const atlas = drawn(128, 128, (canvas) => canvas.clear("magenta"));
  const frame = rect(13, 7, 51, 77);
  atlas.fill(frame, "lime");
  for (const side of [1, 3, 10, 29]) {
    const ways = [
      (canvas) => WAYS["a picture"](canvas, atlas, { ...MIPMAP, frame }),
      (canvas) => WAYS["a pattern"](canvas, atlas, { ...MIPMAP, frame, spread: "repeat" }),
      (canvas) => WAYS["a mesh"](canvas, atlas.sub(frame), MIPMAP),
    ];
    for (const draw of ways) expectModel(drawn(side, side, draw), 0, () => [0, 255, 0, 255]);
  }
});

test.each(Object.entries(WAYS))("%s follows changes of its picture", (_, draw) => {
  for (const picture of [new Picture(32, 32), new Canvas(32, 32)]) {
    for (const color of ["#ff0000", "#0000ff"]) {
      for (let i = 0; i < 32 * 32; i++) picture.setPixel(i % 32, i >> 5, color);
      expect(`${drawn(4, 4, (canvas) => draw(canvas, picture, MIPMAP)).getPixel(2, 2)}`).toBe(color);
    }
  }
});

test("a picture that is not shrunk is drawn as by the linear filter", () => {
  const picture = greys(9, 9, (x, y) => (91 * x + 57 * y) % 256);
  for (const draw of Object.values(WAYS)) {
    const [mipmap, linear] = [MIPMAP, { filter: "linear" }].map((options) =>
      drawn(20, 9, (canvas) => draw(canvas, picture, options)),
    );
    expect(mipmap.pixels).toEqual(linear.pixels);
  }
});

test("a tiled sprite takes up a change of filter, and a canvas can be shrunk onto itself", () => {
  const stripes = greys(12, 12, (x) => (x % 4 ? 0 : 255));
  const tiles = new TiledSprite(stripes, { width: 32, height: 32, anchor: "top-left", filter: "linear" });
  const canvas = new Canvas(8, 8);
  canvas.scale(0.25);
  tiles.draw(canvas);
  tiles.filter = "mipmap";
  tiles.draw(canvas);
  expectModel(canvas, 0, () => [64, 64, 64, 255]);
  const itself = drawn(12, 12, (target) => target.drawPicture(stripes, 0, 0));
  itself.drawPicture(itself, 0, 0, { ...MIPMAP, width: 3, height: 3 });
  expect(pixelsOf(itself)(1, 1)).toEqual([64, 64, 64, 255]);
});

test("sizes that are zero or not finite draw nothing", () => {
  const picture = greys(9, 9, () => 255);
  const canvas = new Canvas(4, 4);
  for (const width of [0, NaN, Infinity, 1e-300]) canvas.drawPicture(picture, 0, 0, { ...MIPMAP, width, height: 2 });
  canvas.drawPicture(new Picture(0, 0), 0, 0, { ...MIPMAP, width: 2, height: 2 });
  canvas.drawTriangles(new Triangles(Array(3).fill({ position: vec(1, 1) })), { picture, ...MIPMAP });
  expectModel(canvas, 0, () => [0, 0, 0, 0]);
});
