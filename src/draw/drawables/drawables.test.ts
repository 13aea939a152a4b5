import { createCanvas, loadImage } from "@napi-rs/canvas";
import fc from "fast-check";
import {
  Batch,
  Canvas,
  circle,
  Effect,
  encodePng,
  Group,
  LayerStack,
  Matrix,
  NineSlice,
  Palette,
  Path,
  Picture,
  PixelPen,
  Random,
  rect,
  Sprite,
  Switch,
  TiledSprite,
  vec,
  withEffects,
} from "holm";
import { expect, test } from "vitest";

const INKS = { r: "#ff0000", b: "#0000ff", w: "#ffffff", ".": "#00000000", h: "#ffffff80" };
const rowsOf = (picture) => {
  const { x, y, width, height } = picture.bounds;
  const name = (color) => Object.keys(INKS).find((key) => INKS[key] === `${color}`) ?? "?";
  return Array.from({ length: height }, (_, j) =>
    Array.from({ length: width }, (_, i) => name(picture.getPixel(x + i, y + j))).join(""),
  );
};
const art = (...rows) => {
  const picture = new Picture(rows[0].length, rows.length);
  for (const [y, row] of rows.entries()) for (const [x, mark] of [...row].entries()) picture.setPixel(x, y, INKS[mark]);
  return picture;
};
const drawn = (width, height, draw) => {
  const canvas = new Canvas(width, height);
  draw(canvas);
  return rowsOf(canvas);
};

test("any program through a batch gives the pixels that it gives directly", () => {
  const program = (target, seed) => {
    const random = new Random(seed);
    const path = new Path();
    for (let i = 0, depth = 0; i < 25; i++) {
      const [x, y] = [random.int(0, 20), random.int(0, 20)];
      random.pick([
        () => target.save(depth++),
        () => depth > 0 && target.restore(depth--),
        () => target.translate(x / 4, -y / 4),
        () => target.clip(circle(x, y, 18)),
        () => target.tint("#ff80c0"),
        () => target.blend(random.pick(["over", "xor", "screen"])),
        () => target.fill(path.reset().rect(x, y, 9.5, 7), "teal"),
        () => target.stroke(circle(x, y, 6), "gold", { dash: [3] }),
        () => target.drawPicture(art("rb", "wh"), x, y, { width: 6 }),
      ])();
    }
  };
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const [direct, replayed, batch] = [new Canvas(24, 24), new Canvas(24, 24), new Batch()];
      direct.translate(2, 1);
      for (const target of [direct, batch]) program(target, seed);
      batch.draw(replayed, 2, 1);
      expect(Buffer.from(replayed.pixels).equals(direct.pixels)).toBe(true);
      expect(() => replayed.restore()).toThrow();
    }),
  );
});

test("a batch can be drawn on itself, tinted, and cleared", () => {
  const batch = new Batch();
  batch.fill(rect(0, 0, 1, 1), "white");
  batch.draw(batch, 0, 0, { matrix: Matrix.identity.moved(vec(1, 0)), tint: "red" });
  expect(drawn(3, 1, (canvas) => batch.draw(canvas))).toEqual(["wr."]);
  batch.clear();
  expect(drawn(3, 1, (canvas) => batch.draw(canvas))).toEqual(["..."]);
});

test("sprites, nine-slices, tiles, groups and switches draw where they say", () => {
  const corner = { anchor: "top-left" };
  const flipped = new Sprite(art("wrb"), { ...corner, frame: rect(1, 0, 2, 1), flipX: true });
  expect([drawn(4, 1, (canvas) => flipped.draw(canvas, 3, 0)), flipped.bounds]).toEqual([[".br."], rect(-2, 0, 2, 1)]);
  expect(
    drawn(5, 4, (canvas) =>
      new NineSlice(art("rwr", "wbw", "rwr"), { ...corner, border: 1, width: 5, height: 4 }).draw(canvas),
    ),
  ).toEqual(["rwwwr", "wbbbw", "wbbbw", "rwwwr"]);
  expect(
    drawn(6, 1, (canvas) => new TiledSprite(art("rb"), { ...corner, width: 5, offset: vec(1, 0) }).draw(canvas)),
  ).toEqual(["brbrb."]);
  const choice = new Switch({ a: new Sprite(art("r"), corner), b: new Sprite(art("ww"), corner) }, "a");
  const group = new Group([choice], { matrix: Matrix.identity.moved(vec(1, 0)), tint: "blue" });
  choice.current = "b";
  expect([drawn(4, 1, (canvas) => group.draw(canvas)), group.bounds]).toEqual([[".bb."], rect(1, 0, 2, 1)]);
});

test("layers stack in order at their own resolutions, and show changes under their effects", () => {
  const stack = new LayerStack(4, 2);
  const [back, front] = [stack.add(art("rb"), { flipX: true }), stack.add()];
  Object.assign(front, { effects: [Effect.invert()], rotation: Math.PI });
  front.picture.setPixel(0, 0, "black");
  expect(drawn(4, 2, (canvas) => stack.draw(canvas))).toEqual(["bbrr", "bbrw"]);
  front.picture.setPixel(3, 1, "black");
  back.visible = false;
  expect(drawn(4, 2, (canvas) => stack.draw(canvas))).toEqual(["w...", "...w"]);
});

test("outlines and shadows reach past the picture's sides", () => {
  expect(rowsOf(withEffects(art("r"), Effect.outline("white")))).toEqual([".w.", "wrw", ".w."]);
  expect(rowsOf(withEffects(art("r"), Effect.outline("white", { width: 2 })))).toEqual([
    ".www.",
    "wwwww",
    "wwrww",
    "wwwww",
    ".www.",
  ]);
  const shadowed = withEffects(art("r"), Effect.shadow({ color: "blue", offset: vec(1, 1), blur: 0 }));
  expect([rowsOf(shadowed), shadowed.bounds]).toEqual([["...", ".r.", "..b"], rect(-1, -1, 3, 3)]);
});

test.each([
  ["blur(3px)", Effect.blur(3), 8],
  ["brightness(1.3)", Effect.brightness(1.3), 2],
  ["saturate(1.8)", Effect.saturation(1.8), 2],
  ["grayscale(0.7)", Effect.gray(0.7), 2],
  ["invert(0.8)", Effect.invert(0.8), 2],
])("%s is near Skia's", async (filter, effect, tolerance) => {
  const source = new Canvas(40, 40);
  source.fill(rect(12, 12, 16, 16), "#d06020c0");
  const skia = Object.assign(createCanvas(40, 40).getContext("2d"), { filter });
  skia.drawImage(await loadImage(Buffer.from(encodePng(source))), 0, 0);
  const want = Picture.fromImageData(skia.getImageData(0, 0, 40, 40));
  const got = withEffects(source, effect);
  for (let x = 0; x < 40; x++) expect(got.getPixel(x, 14).equals(want.getPixel(x, 14), tolerance / 255)).toBe(true);
});

test("a pen draws exact lines, circles and rings, and blends each pixel once", () => {
  const ink = INKS.h;
  const pen = (width, height, draw, wrap = false) =>
    drawn(width, height, (canvas) => draw(new PixelPen(canvas, { wrap })));
  for (const ends of [
    [0, 0, 4, 2],
    [4, 2, 0, 0],
  ])
    expect(pen(5, 3, (p) => p.line(...ends, ink))).toEqual(["h....", ".hh..", "...hh"]);
  expect(pen(5, 5, (p) => p.circle(2, 2, 2, ink))).toEqual([".hhh.", "h...h", "h...h", "h...h", ".hhh."]);
  expect(pen(5, 3, (p) => p.ring(2, 2, 1, 2, ink))).toEqual([".hhh.", "hhhhh", "hh.hh"]);
  expect(pen(4, 3, (p) => p.rect(0, 0, 3, 3, ink))).toEqual(["hhh.", "h.h.", "hhh."]);
  expect(pen(4, 2, (p) => [p.fillRect(-1, 0, 2, 1, ink), p.line(-5, 1, 9, 1, ink)], true)).toEqual(["h..h", "hhhh"]);
  expect(
    pen(2, 2, (p) => [
      p.line(-1e9, -1e9, 1e9, 1e9, "red"),
      p.fillCircle(Number.NaN, 0, 9, "blue"),
      p.point(9, 0, "blue"),
    ]),
  ).toEqual(["r.", ".r"]);
});

test("a pen floods, copies onto itself, and on a paletted picture takes indices or the nearest colour", () => {
  const picture = art("r.r", ".r.", "...");
  const pen = new PixelPen(picture);
  pen.floodFill(0, 2, "blue");
  pen.copy(picture, 1, 0, { frame: rect(0, 0, 2, 1), flipX: true, skipTransparent: true });
  pen.copy(picture, 0, 1, { frame: rect(0, 0, 2, 2) });
  expect(rowsOf(picture)).toEqual(["r.r", "r.b", "brb"]);
  const screen = new PixelPen(
    new Picture(3, 1, { format: "paletted", palette: new Palette(["white", "red", "blue"]) }),
  );
  screen.point(0, 0, 2);
  screen.point(1, 0, "#e01010");
  expect([...screen.picture.pixels]).toEqual([2, 1, 0]);
});
