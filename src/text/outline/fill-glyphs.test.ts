// The caches of outline text are compared with drawing that uses none.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { Batch, Canvas, Color, circle, decodeFont, Label, Matrix, rect, textPath } from "holm";
import { expect, test, vi } from "vitest";
import { device } from "../../draw/software/device.ts";

const font = await decodeFont(
  readFileSync(new URL("../../../examples/text/assets/atkinson-hyperlegible.woff", import.meta.url)),
);
const TEXT = "Teal — zigzag é\nE_ffi";
const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
const colors = fc.tuple(...[0, 0.1, 0, 0.4].map((min) => tenths(min, 1))).map((parts) => new Color(...parts));
const settings = fc.constantFrom(
  () => {},
  (canvas) => canvas.clip(rect(13, 9, 71, 50)),
  (canvas) => canvas.clip(circle(50, 40, 35)),
  (canvas) => canvas.tint("orange", 0.8),
  (canvas) => canvas.blend("multiply"),
);
const linearParts = fc.oneof(
  tenths(0.1, 6).map((angle) => Matrix.identity.rotated(angle)),
  tenths(1.2, 4).map((stretch) => new Matrix(stretch, 0, 0, 1.1, 0, 0)),
);

function pixelsOf(setting, { a, b, c, d }, x, y, draw) {
  const canvas = new Canvas(101, 80);
  canvas.clear("#35687b");
  setting(canvas);
  canvas.transform(new Matrix(a, b, c, d, x, y));
  draw(canvas);
  return Buffer.from(canvas.toRgba());
}

/** A batch has no caches: it fills the text's path. */
function drawnPlainly(label) {
  const batch = new Batch();
  label.draw(batch);
  return (canvas) => batch.draw(canvas);
}

test("turned or stretched text has the pixels of its filled outlines, however often it has been drawn", () => {
  const place = [tenths(10, 90), tenths(10, 70)];
  fc.assert(
    fc.property(linearParts, ...place, colors, fc.array(settings, { minLength: 5 }), (matrix, x, y, color, all) => {
      const label = new Label(TEXT, { font, size: 21, color });
      for (const setting of all) {
        const expected = pixelsOf(setting, matrix, x, y, drawnPlainly(label));
        expect(pixelsOf(setting, matrix, x, y, (canvas) => label.draw(canvas)).equals(expected)).toBe(true);
      }
    }),
    { numRuns: 60 },
  );
});

test("snapped text is drawn at the nearest whole pixel, wherever it has been", () => {
  const places = fc.array(fc.tuple(tenths(-20, 120), tenths(-20, 100)), { minLength: 8 });
  fc.assert(
    fc.property(linearParts, places, settings, (matrix, all, setting) => {
      const style = { font, size: 21, color: "gold", anchor: "center" };
      const [label, path] = [new Label(TEXT, { ...style, snap: true }), textPath(TEXT, style)];
      for (const [x, y] of all) {
        const drawn = pixelsOf(setting, matrix, x, y, (canvas) => label.draw(canvas));
        const fresh = pixelsOf(setting, matrix, x, y, (canvas) => new Label(TEXT, label.style).draw(canvas));
        const filled = pixelsOf(setting, matrix, Math.round(x), Math.round(y), (on) => on.fill(path, "gold"));
        expect(drawn.equals(fresh)).toBe(true);
        // Where the clip cuts an edge, a fill is rounded differently.
        expect(drawn.every((byte, i) => Math.abs(byte - filled[i]) <= 2)).toBe(true);
      }
    }),
    { numRuns: 25 },
  );
});

test("upright text has the pixels of its picture, however often it has been drawn", () => {
  fc.assert(
    fc.property(tenths(0.5, 3), tenths(-20, 120), tenths(-9, 90), colors, settings, (zoom, x, y, color, setting) => {
      const label = new Label(TEXT, { font, size: 14, color });
      const drawn = (draw) => pixelsOf(setting, { a: zoom, b: 0, c: 0, d: zoom }, x, y, draw);
      // A target that is not a canvas is given pictures.
      const expected = drawn((canvas) =>
        label.draw(new Proxy({}, { get: (_, name) => canvas[name]?.bind?.(canvas) ?? canvas[name] })),
      );
      for (let i = 0; i < 3; i++) expect(drawn((canvas) => label.draw(canvas)).equals(expected)).toBe(true);
    }),
    { numRuns: 60 },
  );
});

test("a turned label is not rasterized again while it stays still, or only moves if it snaps", () => {
  const canvas = new Canvas(200, 200);
  // The kernel is given each path in the scratch space.
  const scratch = vi.spyOn(device(), "scratch");
  const pathsFor = (snap, step) => {
    const label = new Label(TEXT, { font, snap });
    scratch.mockClear();
    for (let frame = 0; frame < 10; frame++) {
      canvas.save();
      canvas.translate(100 + step * frame, 100);
      canvas.rotate(1);
      label.draw(canvas);
      canvas.restore();
    }
    return scratch.mock.calls.length;
  };
  expect([pathsFor(false, 0), pathsFor(false, 1), pathsFor(true, 1)]).toEqual([2, 10, 2]);
  scratch.mockRestore();
});

test("text that is too large to record is still drawn", () => {
  const label = new Label("HHHHHHHH", { font, size: 700 });
  for (let i = 0; i < 3; i++) {
    const [canvas, expected] = [new Canvas(1500, 900), new Canvas(1500, 900)];
    for (const each of [canvas, expected]) each.translate(750, 450);
    label.draw(canvas);
    drawnPlainly(label)(expected);
    expect(Buffer.from(canvas.toRgba()).equals(Buffer.from(expected.toRgba()))).toBe(true);
  }
});
