import fc from "fast-check";
import { Canvas, Matrix, Picture, rect, vec } from "holm";
import { expect, test } from "vitest";
import { bilinear, colorOf, expectModel, numbers, over, pictures, pixels, pixelsOf, points, white } from "./model.ts";

const factors = fc.tuple(numbers(0.4, 4), fc.boolean()).map(([size, flipped]) => (flipped ? -size : size));
const matrices = fc
  .tuple(factors, factors, fc.oneof(fc.constant(0), numbers(-4, 4)), points(0, 16))
  .map(([x, y, angle, to]) => Matrix.identity.scaled(vec(x, y)).rotated(angle).moved(to));
const nearWhole = (n) => Math.abs(n - Math.round(n)) < 0.01;

test("an unscaled picture lands on the nearest whole pixel, tinted and faded, over what is there", () => {
  fc.assert(
    fc.property(pictures(7, 3), points(-8, 12), pixels, pixels, numbers(0, 1), (source, to, ground, tint, opacity) => {
      fc.pre(![to.x, to.y].some((n) => Math.abs((((n % 1) + 1) % 1) - 0.499) < 0.00095));
      const canvas = new Canvas(11, 6);
      canvas.clear(colorOf(ground));
      canvas.drawPicture(source.picture, to.x, to.y, { tint: colorOf(tint), opacity });
      expectModel(canvas, 2, (x, y) => {
        const [u, v] = [x - Math.round(to.x), y - Math.round(to.y)];
        if (!source.picture.bounds.containsPixel(u, v)) return ground;
        return over(
          source.at(u, v).map((channel, i) => (channel * tint[i] * opacity) / 255),
          ground,
        );
      });
    }),
    { numRuns: 300 },
  );
});

test.each(["nearest", "linear"])("under any matrix, %s reads the picture at each pixel's centre", (filter) => {
  fc.assert(
    fc.property(pictures(5, 4), matrices, pixels, (source, matrix, ground) => {
      const canvas = new Canvas(17, 15);
      canvas.clear(colorOf(ground));
      canvas.transform(matrix);
      canvas.drawPicture(source.picture, 0, 0, { filter, antialias: false });
      expectModel(canvas, filter === "linear" ? 3 : 0.5, (x, y) => {
        const { x: u, y: v } = matrix.unproject(vec(x + 0.5, y + 0.5));
        if (nearWhole(u) || nearWhole(v)) return null;
        if (!source.picture.bounds.containsPixel(u, v)) return ground;
        return over(filter === "linear" ? bilinear(source.at, u, v) : source.at(Math.floor(u), Math.floor(v)), ground);
      });
    }),
    { numRuns: 200 },
  );
});

test("a slanted, filtered picture has sides as smooth as a filled rectangle's", () => {
  const [drawn, filled, card] = [new Canvas(40, 40), new Canvas(40, 40), new Canvas(20, 12)];
  card.clear("white");
  for (const canvas of [drawn, filled]) canvas.transform(Matrix.identity.rotated(0.4).moved(vec(14, 6)));
  drawn.drawPicture(card, 0, 0, { filter: "linear" });
  filled.fill(card.bounds, "white");
  expectModel(drawn, 24, pixelsOf(filled));
});

test("a frame beside magenta frames shows no magenta, however it is scaled, turned and filtered", () => {
  const atlas = new Canvas(12, 12);
  atlas.clear("magenta");
  atlas.fill(rect(4, 4, 4, 4), "lime");
  fc.assert(
    fc.property(matrices, fc.constantFrom("nearest", "linear"), fc.boolean(), (matrix, filter, fromCanvas) => {
      const canvas = new Canvas(24, 24);
      canvas.transform(matrix);
      canvas.drawPicture(fromCanvas ? atlas : atlas.copy(), -2, -2, { frame: rect(4, 4, 4, 4), filter });
      expect(canvas.toRgba().some((byte, i) => i % 2 === 0 && byte > 0)).toBe(false);
    }),
  );
});

test("tiles leave no seam and do not overlap at any zoom and offset", () => {
  const tile = new Canvas(8, 8);
  tile.clear("#ffffff80");
  fc.assert(
    fc.property(numbers(0.3, 3), points(-4, 0), fc.constantFrom("nearest", "linear"), (zoom, offset, filter) => {
      const canvas = new Canvas(20, 20);
      canvas.transform(Matrix.identity.scaled(zoom).moved(offset));
      for (let i = 0; i < 144; i++) canvas.drawPicture(tile, 8 * (i % 12), 8 * Math.floor(i / 12), { filter });
      expectModel(canvas, 0, () => white(128 / 255));
    }),
  );
});

test("pixel art enlarged three times has even pixels even at half-pixel positions", () => {
  const stripes = new Canvas(200, 1);
  for (let x = 0; x < 200; x += 2) stripes.setPixel(x, 0, "white");
  const canvas = new Canvas(601, 1);
  canvas.drawPicture(stripes, 0.5, 0, { width: 600 });
  expectModel(canvas, 0, (x) => white(x > 0 && (x - 1) % 6 < 3 ? 1 : 0));
});

test("a canvas drawn on itself is drawn as if from a copy", () => {
  fc.assert(
    fc.property(pictures(9, 6), matrices, fc.boolean(), ({ picture }, matrix, onlyMoved) => {
      const [onItself, fromCopy] = [new Canvas(9, 6), new Canvas(9, 6)];
      for (const canvas of [onItself, fromCopy]) {
        canvas.drawPicture(picture, 0, 0);
        canvas.transform(onlyMoved ? Matrix.identity.moved(vec(1, 2)) : matrix);
      }
      onItself.drawPicture(onItself.sub(rect(1, 0, 8, 6)), 0, 0);
      fromCopy.drawPicture(picture, 0, 0, { frame: rect(1, 0, 8, 6) });
      expect(onItself.pixels).toEqual(fromCopy.pixels);
    }),
  );
});

test("a picture wider than any canvas can be drawn shrunk", () => {
  const wide = new Picture(100_000, 1);
  wide.pixels.fill(255, 200_000);
  const canvas = new Canvas(10, 1);
  canvas.drawPicture(wide, 0, 0, { width: 10, filter: "linear" });
  expectModel(canvas, 0, (x) => white(x < 5 ? 0 : 1));
});
