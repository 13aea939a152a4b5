import fc from "fast-check";
import { expect, test } from "vitest";
import { Color } from "../../color/color.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import { Circle } from "../../geometry/circle.ts";
import { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { Random } from "../../math/random.ts";
import { darken, shine } from "./software-lights.ts";

/** Random pixels, of which about `share` are translucent. */
function noise(width: number, height: number, seed: number, share: number): Canvas {
  const [canvas, random] = [new Canvas(width, height), new Random(seed)];
  for (let i = 0; i < width * height; i++) {
    const color = new Color(random.next(), random.next(), random.next(), 1);
    canvas.setPixel(i % width, Math.floor(i / width), random.chance(share) ? color.scaled(random.next()) : color);
  }
  return canvas;
}

function bytesOf(canvas: Canvas): Uint8Array {
  const bytes = new Uint8Array(4 * canvas.width * canvas.height);
  canvas.copyPremultiplied(bytes);
  return bytes;
}

const worstError = (got, want) => got.reduce((most, byte, i) => Math.max(most, Math.abs(byte - want[i])), 0);
const side = fc.integer({ min: 1, max: 40 });
const share = fc.constantFrom(0, 0, 0.01, 1);
const clips = fc.constantFrom(null, new Rect(3, 1, 30, 22), new Circle(new Vec(12, 10), 11));

test("darkening is within rounding of multiplying by the enlarged map, under any clip and opacity", () => {
  const opacities = fc.constantFrom(1, 1, 0.4);
  fc.assert(
    fc.property(side, side, share, share, clips, opacities, fc.nat(), (w, h, own, under, clip, opacity, seed) => {
      const [ours, general] = [0, 1].map(() => noise(w + 4, h + 4, seed, under));
      if (clip) for (const canvas of [ours, general]) canvas.clip(clip);
      const { left, top, right, bottom } = ours.clipBox;
      const map = noise(Math.ceil((right - left) / 2), Math.ceil((bottom - top) / 2), seed + 1, own);
      darken(ours, map, opacity);
      const doubled = { width: 2 * map.width, height: 2 * map.height, filter: "linear" };
      general.drawPicture(map, left, top, { ...doubled, blend: "multiply", opacity });
      expect(worstError(bytesOf(ours), bytesOf(general))).toBeLessThanOrEqual(2);
    }),
  );
});

test("darkening gives the same bytes by its fast path as by its general one, which a mask forces", () => {
  fc.assert(
    fc.property(side, side, share, share, fc.nat(), (width, height, own, under, seed) => {
      const [fast, general] = [0, 1].map(() => noise(width, height, seed, under));
      general.clip(new Circle(Vec.zero, 100));
      expect(general.drawState.clip.mask).not.toBeNull();
      const map = noise(Math.ceil(width / 2), Math.ceil(height / 2), seed + 1, own);
      for (const canvas of [fast, general]) darken(canvas, map, 1);
      expect(bytesOf(fast)).toEqual(bytesOf(general));
    }),
  );
});

test("a white map changes nothing, and a black one gives black", () => {
  const [canvas, map] = [noise(33, 31, 1, 0), new Canvas(17, 16)];
  const before = bytesOf(canvas);
  map.clear("white");
  darken(canvas, map, 1);
  expect(bytesOf(canvas)).toEqual(before);
  map.clear("black");
  darken(canvas, map, 1);
  expect(bytesOf(canvas)).toEqual(before.map((_, i) => (i % 4 === 3 ? 255 : 0)));
});

test("a light follows its formula within its area, under any matrix, tint and clip", () => {
  const area = new Path().polyline([new Vec(-30, -9), new Vec(25, -20), new Vec(3, 2), new Vec(20, 28)]).close();
  fc.assert(
    fc.property(clips, share, fc.nat(), (clip, under, seed) => {
      const random = new Random(seed);
      const [canvas, covered] = [noise(45, 33, seed, under), new Canvas(45, 33)];
      const [radius, intensity, angle] = [random.range(5, 40), random.range(0, 3), random.angle()];
      const color = new Color(1, random.next(), random.next(), 1);
      const before = bytesOf(canvas);
      for (const each of [canvas, covered]) {
        if (clip) each.clip(clip);
        each.translate(20.3, 14.6);
        each.rotate(angle);
        each.scale(1.2, -0.7);
      }
      const opacity = random.pick([1, 0.5]);
      canvas.tint("white", opacity);
      shine(canvas, area, color, radius, intensity);
      covered.fill(area, "white");
      const { a, b, c, d, e, f } = canvas.matrix.inverted();
      const want = Array.from(bytesOf(covered), (coverage, i) => {
        const [x, y] = [((i >> 2) % 45) + 0.5, Math.floor(i / 180) + 0.5];
        const fade = Math.max(1 - ((a * x + c * y + e) ** 2 + (b * x + d * y + f) ** 2) / radius ** 2, 0);
        const light = [color.r, color.g, color.b, 1][i % 4] * opacity * Math.min(intensity * fade ** 2, 1);
        return before[i] + ((255 - before[i]) * light * coverage) / 255;
      });
      expect(worstError(bytesOf(canvas), want)).toBeLessThan(2.5);
    }),
  );
});
