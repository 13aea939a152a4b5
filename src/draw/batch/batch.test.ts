import fc from "fast-check";
import {
  Batch,
  Canvas,
  circle,
  Gradient,
  Matrix,
  Path,
  Pattern,
  Picture,
  Polygon,
  rect,
  Sprite,
  Triangles,
  vec,
} from "holm";
import { expect, test } from "vitest";
import { colorOf, numbers, pictures, pixels, points } from "../../../test/kernel/model.ts";
import { BLEND_METHODS } from "../../color/blend.ts";

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const oneOf = (...values) => maybe(fc.constantFrom(...values));
const place = numbers(-4, 16);
const colors = pixels.map(colorOf);
const modes = fc.constantFrom(...Object.keys(BLEND_METHODS));
const images = pictures(3, 2).map(({ picture }) => picture);
const figures = fc.oneof(
  fc.tuple(place, place, place, place).map((sides) => rect(...sides)),
  fc.tuple(place, place, numbers(0, 14)).map((given) => circle(...given)),
  fc.array(points(-4, 20), { minLength: 2, maxLength: 6 }).map((corners) => new Path().polyline(corners)),
);
const paints = fc.oneof(
  colors,
  fc.tuple(points(0, 16), points(0, 16), colors).map(([from, to, color]) => Gradient.linear(from, to, [color, "red"])),
  images.map((picture) => new Pattern(picture)),
);
const meshes = fc
  .array(fc.record({ position: points(-4, 20), color: colors, picturePosition: points(0, 3) }), {
    minLength: 3,
    maxLength: 3,
  })
  .map((vertices) => new Triangles(vertices));
const options = (more) => fc.record({ opacity: maybe(numbers(0, 1)), blend: maybe(modes), ...more });
const [rule, filter] = [oneOf("evenodd"), oneOf("linear")];
const call = (name, ...given) => fc.tuple(fc.constant(name), ...given);
const drawing = fc.oneof(
  call("fill", figures, paints, options({ rule })),
  call(
    "stroke",
    figures,
    paints,
    options({
      width: maybe(numbers(0, 5)),
      cap: oneOf("round", "square"),
      join: oneOf("round", "bevel"),
      miterLimit: oneOf(1, 9),
      dash: oneOf([3], [1, 2]),
      dashOffset: oneOf(1),
    }),
  ),
  call(
    "drawPicture",
    images,
    place,
    place,
    options({
      frame: oneOf(rect(1, 0, 2, 1)),
      width: maybe(place),
      height: maybe(place),
      filter,
      tint: maybe(colors),
      antialias: oneOf(true, false),
    }),
  ),
  call("drawTriangles", meshes, options({ picture: maybe(images), filter })),
);
const setting = fc.oneof(
  call("save"),
  call("restore"),
  call("translate", numbers(-3, 3), numbers(-3, 3)),
  call("rotate", numbers(-1, 1)),
  call("scale", numbers(-1, 2), numbers(0.5, 2)),
  call(
    "transform",
    numbers(-1, 1).map((slant) => new Matrix(1, 0, slant, 1, 1, 0)),
  ),
  call("clip", figures, fc.record({ rule })),
  call("tint", colors, numbers(0.5, 1)),
  call("blend", modes),
);
const programsOf = (...steps) => fc.array(fc.oneof(...steps), { maxLength: 20, size: "max" });

function run(target, program) {
  let depth = 0;
  for (const [name, ...given] of program) {
    if (name === "restore" && depth === 0) continue;
    depth += { save: 1, restore: -1 }[name] ?? 0;
    target[name](...given);
  }
  return target;
}
const bytesOf = (canvas) => canvas.pixels.join();
function shown(drawable, canvas = new Canvas(16, 16)) {
  drawable.draw(canvas);
  return canvas;
}

test("any program gives the same bytes through one batch, or two, as drawn directly", () => {
  const clearing = { arbitrary: call("clear", maybe(colors)), weight: 1 };
  const programs = programsOf({ arbitrary: drawing, weight: 8 }, { arbitrary: setting, weight: 8 }, clearing);
  fc.assert(
    fc.property(programs, (program) => {
      const [want, batch] = [bytesOf(run(new Canvas(16, 16), program)), run(new Batch(), program)];
      expect(bytesOf(shown(batch))).toBe(want);
      expect(bytesOf(shown(shown(batch, new Batch())))).toBe(want);
    }),
    { numRuns: 500 },
  );
});

test("it is drawn under the target's matrix, tint, clip and blend mode, and leaves them as they were", () => {
  fc.assert(
    fc.property(programsOf(drawing, setting), modes, (program, mode) => {
      const [direct, played] = [new Canvas(16, 16), new Canvas(16, 16)];
      for (const canvas of [direct, played]) {
        run(canvas, [
          ["clear", "teal"],
          ["clip", circle(8, 8, 7)],
          ["scale", 2],
          ["tint", "yellow"],
          ["blend", mode],
        ]);
      }
      run(new Batch(), program).draw(played, 0, 0, { matrix: Matrix.identity.scaled(0.5), tint: "cyan", opacity: 0.5 });
      run(direct, [["scale", 0.5], ["tint", "cyan", 0.5], ...program]);
      expect(bytesOf(played)).toBe(bytesOf(direct));
      expect(played.matrix).toEqual(Matrix.identity.scaled(2));
      expect(() => played.restore()).toThrow(/nothing to go back to/);
    }),
  );
});

test("its bounds hold every pixel that it draws", () => {
  fc.assert(
    fc.property(programsOf(drawing, setting), (program) => {
      const batch = run(new Batch(), program);
      const near = batch.bounds?.inset(-1);
      const outside = shown(batch).pixels.findIndex(
        (byte, i) => byte > 0 && !near?.contains(vec(((i >> 2) % 16) + 0.5, (i >> 6) + 0.5)),
      );
      expect(outside).toBe(-1);
    }),
    { numRuns: 300 },
  );
});

test("its bounds follow what is recorded, clipped and cleared, and leave out what is not finite", () => {
  const batch = new Batch();
  expect([batch.bounds, batch.isEmpty, batch.width, batch.height]).toEqual([null, true, Infinity, Infinity]);
  batch.translate(10, 0);
  batch.drawPicture(new Picture(4, 2), 1, 1);
  expect([batch.bounds, batch.isEmpty]).toEqual([rect(11, 1, 4, 2), false]);
  batch.fill(circle(Number.NaN, 0, 1), "red");
  batch.stroke(new Path().moveTo(0, 0).cubicTo(1, Infinity, 2, 2, 3, 3), "red");
  batch.clip(rect(0, 0, 9, 9));
  batch.stroke(rect(2, 2, 99, 3), "red", { width: 2 });
  expect(batch.bounds).toEqual(rect(11, 1, 8, 5));
  batch.clear();
  expect([batch.bounds, batch.isEmpty, batch.matrix.e]).toEqual([null, true, 10]);
});

test("it copies paths, triangles and options, and follows pictures", () => {
  const [batch, picture] = [new Batch(), new Picture(1, 1)];
  const path = new Path().moveTo(0, 0.5).lineTo(2, 0.5);
  const mesh = new Triangles([vec(2, 0), vec(3, 0), vec(2, 9)].map((position) => ({ position })));
  const style = { dash: [1, 1], opacity: 1 };
  batch.stroke(path, "white", style);
  batch.drawTriangles(mesh);
  batch.drawPicture(picture, 3, 0, style);
  path.reset();
  mesh.positions.fill(0);
  style.dash[1] = style.opacity = 0;
  picture.setPixel(0, 0, "white");
  expect([...shown(batch, new Canvas(4, 1)).converted("alpha").pixels]).toEqual([255, 0, 255, 255]);
});

test("drawn onto itself, it is drawn as from a copy", () => {
  fc.assert(
    fc.property(programsOf(drawing, setting), (program) => {
      const [itself, other] = [run(new Batch(), program), run(new Batch(), program)];
      itself.draw(itself);
      run(new Batch(), program).draw(other);
      expect(bytesOf(shown(itself))).toBe(bytesOf(shown(other)));
    }),
  );
});

const [box, dot] = [rect(0, 0, 1, 1), new Picture(1, 1)];

test.each([
  ["unknown-fill-rule", "fill", box, "red", { rule: "odd" }],
  ["unknown-blend-mode", "fill", box, "red", { blend: "add" }],
  ["unknown-color", "fill", box, "rde"],
  ["bad-color", "fill", box, undefined],
  ["bad-color", "fill", box, new Sprite(dot)],
  ["bad-figure", "fill", "M0 0", "red"],
  ["bad-figure", "stroke", null, "red"],
  ["unknown-cap", "stroke", Polygon.square(1), "red", { cap: "flat" }],
  ["unknown-join", "stroke", box, "red", { join: "mitre" }],
  ["bad-option", "stroke", box, "red", { width: -1 }],
  ["bad-option", "stroke", box, "red", { dash: [1, -1] }],
  ["bad-picture", "drawPicture", Promise.resolve(dot), 0, 0],
  ["bad-frame", "drawPicture", dot, 0, 0, { frame: rect(0, 0, 2, 1) }],
  ["unknown-filter", "drawPicture", dot, 0, 0, { filter: "smooth" }],
  ["unknown-color", "drawPicture", dot, 0, 0, { tint: "rde" }],
  ["bad-triangles", "drawTriangles", [vec(0, 0), vec(1, 0), vec(0, 1)]],
  ["bad-picture", "drawTriangles", new Triangles(3), { picture: "hero.png" }],
  ["bad-figure", "clip", undefined],
  ["unknown-blend-mode", "blend", "add"],
  ["unknown-color", "clear", "rde"],
  ["restore-without-save", "restore"],
])("%s in %s is refused at once, in a canvas's words, and records nothing", (code, name, ...given) => {
  const batch = new Batch();
  const [theirs, ours] = [new Canvas(1, 1), batch].map((target) => {
    try {
      return target[name](...given);
    } catch (error) {
      return [error.code, error.message];
    }
  });
  expect([ours, theirs[0], batch.isEmpty]).toEqual([theirs, code, true]);
});
