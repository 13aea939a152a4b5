import fc from "fast-check";
import { blendColors, Canvas, Color, Palette, Picture, PixelPen, rect } from "holm";
import { expect, test } from "vitest";
import { arbitraryPicture, colorRows, FORMATS, grayPicture } from "../../../test/arbitrary-picture.ts";
import { colorOf, pixels } from "../../../test/kernel/model.ts";
import { BLEND_METHODS } from "../../color/blend.ts";

const int = (min, max) => fc.integer({ min, max });
const [place, size] = [int(-14, 14), int(-25, 25)];
const areas = fc.tuple(int(-5, 5), int(-5, 5), int(1, 9), int(1, 9)).map((sides) => rect(...sides));
const modulo = (value, by) => ((value % by) + by) % by;
const cellsOf = ({ x, y, width, height }) =>
  Array.from({ length: width * height }, (_, i) => [x + (i % width), y + Math.floor(i / width)]);
const into = ({ x, y, width, height }, [u, v]) => [x + modulo(u - x, width), y + modulo(v - y, height)];
/** Where neighbours share their chroma, setting one pixel changes another. */
const unshared = arbitraryPicture().filter(({ subsampling }) => subsampling === "444");

/** How many times each pixel was blended. */
function counts(area, wrap, draw) {
  const picture = new Picture(area, { format: "gray" });
  draw(new PixelPen(picture, { wrap, blend: "plus" }), "#010101");
  return [...picture.pixels];
}

const within = (low, length, value) => value >= low + Math.min(length, 0) && value < low + Math.max(length, 0);
const inBox = (x, y, width, height) => (u, v) => within(x, width, u) && within(y, height, v);
const inDisc = (x, y, radius) => (u, v) => Math.hypot(u - x, v - y) < radius + 0.5;
const rim = (inside) => (u, v) =>
  inside(u, v) && !(inside(u - 1, v) && inside(u + 1, v) && inside(u, v - 1) && inside(u, v + 1));

/** The textbook loop, with its error term. */
function onLine(x0, y0, x1, y1) {
  const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
  const [[u0, v0], [u1, v1]] = [
    [x0, y0],
    [x1, y1],
  ]
    .map((end) => (steep ? end.reverse() : end))
    .sort((a, b) => a[0] - b[0]);
  const cells = new Set();
  for (let u = u0, v = v0, error = 0; u <= u1; u++) {
    cells.add(`${steep ? [v, u] : [u, v]}`);
    error += 2 * (v1 - v0);
    const step = error >= u1 - u0 ? 1 : error < u0 - u1 ? -1 : 0;
    [v, error] = [v + step, error - 2 * step * (u1 - u0)];
  }
  return (x, y) => cells.has(`${[x, y]}`);
}

test.each([
  ["point", [place, place], (x, y) => inBox(x, y, 1, 1)],
  ["line", [place, place, place, place], onLine],
  ["fillRect", [place, place, size, size], inBox],
  ["rect", [place, place, size, size], (...given) => rim(inBox(...given))],
  ["fillCircle", [place, place, int(-1, 20)], inDisc],
  ["circle", [place, place, int(-1, 20)], (...given) => rim(inDisc(...given))],
  [
    "ring",
    [place, place, int(-1, 12), int(-1, 20)],
    (x, y, inner, outer) => (u, v) => inDisc(x, y, outer)(u, v) && !inDisc(x, y, inner - 1)(u, v),
  ],
])("%s blends each of its pixels once, clipped or wrapped, at any origin", (name, numbers, shape) => {
  const plane = cellsOf(rect(-40, -40, 80, 80));
  fc.assert(
    fc.property(areas, fc.boolean(), fc.tuple(...numbers), fc.constantFrom(0, 0.9), (area, wrap, given, fraction) => {
      const inside = shape(...given);
      const hit = new Set(plane.filter((cell) => inside(...cell)).map((cell) => `${wrap ? into(area, cell) : cell}`));
      const got = counts(area, wrap, (pen, ink) => pen[name](...given.map((n) => n + fraction), ink));
      expect(got).toEqual(cellsOf(area).map((cell) => +hit.has(`${cell}`)));
    }),
    { numRuns: 300 },
  );
});

test("a line is the same pixels however far it is drawn out, in both directions", () => {
  const area = rect(-4, -4, 9, 9);
  fc.assert(
    fc.property(
      int(-7, 7),
      int(1, 7),
      fc.constantFrom(2 ** 20, 2 ** 30, 2 ** 60, 2 ** 1021),
      fc.boolean(),
      (dx, dy, far, back) => {
        const want = onLine(-8 * dx, -8 * dy, 8 * dx, 8 * dy);
        const by = back ? -far : far;
        const got = counts(area, false, (pen, ink) => pen.line(-by * dx, -by * dy, by * dx, by * dy, ink));
        expect(got).toEqual(cellsOf(area).map((cell) => +want(...cell)));
      },
    ),
  );
});

test.each([1e9, 1e15, 1e300])("shapes of size %d cost only what shows", (far) => {
  const drawn = (wrap, name, ...given) =>
    counts(rect(0, 0, 3, 2), wrap, (pen, ink) => pen[name](...given, ink)).join("");
  for (const wrap of [false, true]) {
    expect(drawn(wrap, "fillRect", -far, -far, 2 * far, 2 * far)).toBe("111111");
    expect(drawn(wrap, "fillCircle", 0, 0, far)).toBe("111111");
  }
  expect(drawn(false, "rect", 1, 0, far, far)).toBe("011010");
  expect(drawn(false, "circle", 0, 0, far)).toBe("000000");
  expect(drawn(false, "fillCircle", far, 0, far / 2)).toBe("000000");
  expect(drawn(false, "line", far, 0, far, far)).toBe("000000");
  expect(drawn(true, "line", far, far, far, far).indexOf("1")).toBe(Number(BigInt(far) % 3n));
  expect(() => drawn(true, "circle", 0, 0, far)).toThrow(/turn wrap off/);
  expect(() => drawn(true, "line", 0, 0, far, 1)).toThrow(/turn wrap off/);
});

test("the rim of a circle of radius 1e9 is in the right place", () => {
  expect(counts(rect(0, 0, 3, 2), false, (pen, ink) => pen.circle(1e9 + 1, 0, 1e9, ink)).join("")).toBe("010010");
});

test.each([Number.NaN, Infinity, -Infinity])("any number that is %d draws nothing", (bad) => {
  const white = grayPicture([[255]]);
  const calls = { point: 2, floodFill: 2, circle: 3, fillCircle: 3, line: 4, rect: 4, fillRect: 4, ring: 4, copy: 2 };
  for (const [name, count] of Object.entries(calls)) {
    for (let i = 0; i < 2 * count; i++) {
      const given = [0, 0, 1, 1].slice(0, count).with(i >> 1, bad);
      const draw = (pen, ink) => (name === "copy" ? pen.copy(white, ...given) : pen[name](...given, ink));
      expect(counts(rect(0, 0, 2, 1), i % 2 === 1, draw), `${name}(${given})`).toEqual([0, 0]);
    }
  }
});

test("a picture with no pixels can be drawn on", () => {
  for (const wrap of [false, true]) {
    const got = counts(rect(0, 0, 0, 3), wrap, (pen, ink) => {
      for (const name of ["point", "floodFill"]) pen[name](0, 0, ink);
      for (const name of ["line", "rect", "ring"]) pen[name](0, 0, 1, 2, ink);
      pen.copy(grayPicture([[1]]), 0, 0);
    });
    expect(got).toEqual([]);
  }
});

test("in every format and mode, a colour is blended as blendColors says, and nothing else is touched", () => {
  const modes = fc.constantFrom(...Object.keys(BLEND_METHODS));
  fc.assert(
    fc.property(unshared, fc.array(fc.tuple(areas, pixels.map(colorOf), modes), { maxLength: 3 }), (picture, fills) => {
      const pen = new PixelPen(picture);
      for (const [{ x, y, width, height }, color, mode] of fills) {
        const want = picture.copy();
        for (const [u, v] of cellsOf({ x, y, width, height }))
          want.setPixel(u, v, blendColors(color, want.getPixel(u, v), mode));
        pen.blend = mode;
        pen.fillRect(x, y, width, height, color);
        // A sum that falls on a half may round either way.
        expect(
          cellsOf(picture.bounds).filter(
            (cell) => !picture.getPixel(...cell).equals(want.getPixel(...cell), 1.01 / 255),
          ),
        ).toEqual([]);
      }
    }),
    { numRuns: 400 },
  );
});

test.each(FORMATS)("a long run on part of a %s picture stays inside that part", (format) => {
  const whole = new Picture(203, 3, { format, palette: new Palette(["black", "white"]) });
  const [blank, ink] = [whole.getPixel(0, 0), format === "cmyk" ? Color.black : Color.white];
  new PixelPen(whole.sub(rect(1, 1, 201, 1))).fillRect(0, 0, 999, 9, ink);
  expect(colorRows(whole).flat()).toEqual(
    cellsOf(whole.bounds).map(([x, y]) => (y === 1 && x > 0 && x < 202 ? ink : blank)),
  );
});

test("on a canvas it gives the bytes of a fill, between other drawing", () => {
  fc.assert(
    fc.property(pixels.map(colorOf), pixels.map(colorOf), (ground, ink) => {
      const [penned, filled] = [new Canvas(5, 1), new Canvas(5, 1)];
      const pen = new PixelPen(penned);
      for (const canvas of [penned, filled]) canvas.clear(ground);
      pen.fillRect(1, 0, 3, 1, ink);
      filled.fill(rect(1, 0, 3, 1), ink);
      for (const canvas of [penned, filled]) canvas.drawPicture(canvas, 1, 0);
      expect(penned.pixels).toEqual(filled.pixels);
    }),
  );
});

test("the same ink follows a change of palette, and each change shows at the next draw", () => {
  const palette = new Palette(["black", "red", "blue"]);
  const [pen, canvas] = [new PixelPen(new Picture(2, 1, { format: "paletted", palette })), new Canvas(2, 1)];
  pen.point(0, 0, "#e00000");
  palette.rotate(1, { from: 1 });
  canvas.drawPicture(pen.picture, 0, 0);
  pen.point(1, 0, "#e00000");
  canvas.drawPicture(pen.picture, 0, 0);
  expect([[...pen.picture.pixels], colorRows(canvas).join()]).toEqual([[1, 2], "#0000ff,#ff0000"]);
});

test("a flood reaches just what a search from pixel to pixel reaches", () => {
  const mazes = areas.chain((area) =>
    fc.tuple(fc.constant(area), fc.array(fc.constantFrom(0, 9), { minLength: area.area, maxLength: area.area })),
  );
  fc.assert(
    fc.property(mazes, fc.nat(), fc.boolean(), fc.constantFrom(4, 8), ([area, levels], pick, wrap, connectivity) => {
      const cells = cellsOf(area);
      const levelAt = new Map(cells.map((cell, i) => [`${cell}`, levels[i]]));
      const start = cells[pick % cells.length];
      const reached = new Map([[`${start}`, start]]);
      for (const [x, y] of reached.values()) {
        for (const [dx, dy] of cellsOf(rect(-1, -1, 3, 3))) {
          const next = wrap ? into(area, [x + dx, y + dy]) : [x + dx, y + dy];
          if ((connectivity === 8 || dx * dy === 0) && levelAt.get(`${next}`) === levelAt.get(`${start}`))
            reached.set(`${next}`, next);
        }
      }
      const got = counts(area, wrap, (pen, ink) => {
        pen.picture.pixels.set(levels);
        pen.floodFill(...start, ink, { connectivity });
      });
      expect(got).toEqual(cells.map((cell, i) => levels[i] + reached.has(`${cell}`)));
    }),
    { numRuns: 500 },
  );
});

test("a flood tells apart indices of one colour and the low bits of deep formats, but not transparent colours", () => {
  const flooded = (options, samples, ink) => {
    const picture = new Picture(2, 1, options);
    picture.pixels.set(samples);
    new PixelPen(picture).floodFill(0, 0, ink);
    return [...picture.pixels];
  };
  expect(flooded({ format: "paletted", palette: new Palette(["red", "red", "blue"]) }, [0, 1], 2)).toEqual([2, 1]);
  expect(flooded({ format: "gray16" }, [256, 257], "black")).toEqual([0, 257]);
  expect(flooded({ format: "nrgba" }, [1, 2, 3, 0, 4, 5, 6, 0], "white")).toEqual(Array(8).fill(255));
  expect(flooded({ format: "ycbcr", subsampling: "420" }, [0, 0, 128, 128], "red")).toEqual([76, 76, 85, 255]);
});

test("a flood follows a corridor of half a million pixels", () => {
  const pen = new PixelPen(new Picture(1001, 1000, { format: "gray" }));
  for (let x = 1; x < 1001; x += 2) pen.fillRect(x, (x >> 1) % 2, 1, 999, "white");
  pen.floodFill(0, 0, "white");
  expect(pen.picture.pixels.includes(0)).toBe(false);
});

test("a copy between any formats, or onto itself, is that of setting each pixel from a snapshot", () => {
  const flags = fc.record({ flipX: fc.boolean(), flipY: fc.boolean(), skipTransparent: fc.boolean() });
  fc.assert(
    fc.property(
      unshared,
      fc.option(arbitraryPicture(), { freq: 3 }),
      areas,
      place,
      place,
      flags,
      fc.boolean(),
      (picture, other, area, x, y, options, wrap) => {
        const source = other ?? picture;
        const frame = source.bounds.intersect(area) ?? source.bounds;
        const [before, want] = [source.copy(), picture.copy()];
        const converted = source.converted(picture.format, { palette: picture.palette, subsampling: "444" });
        const colors = new Map();
        for (const [i, j] of cellsOf(rect(0, 0, frame.width, frame.height))) {
          const from = [
            options.flipX ? frame.right - 1 - i : frame.x + i,
            options.flipY ? frame.bottom - 1 - j : frame.y + j,
          ];
          if (options.skipTransparent && before.getPixel(...from).a === 0) continue;
          colors.set(`${wrap ? into(picture.bounds, [x + i, y + j]) : [x + i, y + j]}`, converted.getPixel(...from));
        }
        new PixelPen(picture, { wrap }).copy(source, x, y, { ...options, frame });
        expect(colorRows(picture).flat()).toEqual(
          cellsOf(picture.bounds).map((cell) => colors.get(`${cell}`) ?? want.getPixel(...cell)),
        );
      },
    ),
    { numRuns: 600 },
  );
});

test("a copy keeps indices where the palette is shared, and takes an endless picture as one colour", () => {
  const palette = new Palette(["red", "red", "blue"]);
  const [from, to] = [8, 16].map((indexBits) => new Picture(3, 1, { format: "paletted", palette, indexBits }));
  from.pixels.set([1, 0, 1]);
  new PixelPen(to).copy(from, 0, 0);
  new PixelPen(to).copy(Picture.uniform("navy"), 2, 0, { skipTransparent: true });
  expect([...to.pixels]).toEqual([1, 0, 2]);
});

test.each([
  ["bad-picture", () => new PixelPen(undefined)],
  ["uniform-picture", () => new PixelPen(Picture.uniform("red"))],
  ["unknown-blend-mode", (pen) => new PixelPen(pen.picture, { blend: "add" })],
  ["unknown-blend-mode", (pen) => Object.assign(pen, { blend: "add" }).point(0, 0, "red")],
  ["not-paletted", () => new PixelPen(new Canvas(1, 1)).point(0, 0, 3)],
  ["bad-index", (pen) => pen.point(0, 0, 256)],
  ["bad-index", (pen) => pen.point(-5, 0, 0.5)],
  ["bad-color", (pen) => pen.line(0, 0, 1, 1)],
  ["bad-color", (pen) => pen.point(0, 0, null)],
  ["unknown-connectivity", (pen) => pen.floodFill(0, 0, 0, { connectivity: 6 })],
  ["bad-frame", (pen) => pen.copy(pen.picture, 0, 0, { frame: rect(0, 0, 2, 2) })],
])("a mistake is refused with %s", (code, draw) => {
  const pen = new PixelPen(new Picture(1, 1, { format: "paletted", palette: new Palette(["red"]) }));
  expect(() => draw(pen)).toThrow(expect.objectContaining({ code }));
});
