import fc from "fast-check";
import { Canvas, circle, Picture, Random } from "holm";
import { expect, test } from "vitest";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const scale = fc.tuple(between(0.6, 5), fc.constantFrom(1, -1)).map(([size, sign]) => size * sign);

test("a filtered picture that is not turned has the bytes that it has under a clip, which samples it pixel by pixel", () => {
  const random = new Random(1);
  const bytes = Uint8Array.from({ length: 4 * 41 * 37 }, () => random.int(0, 255));
  const picture = Picture.fromRgba(41, 37, bytes);
  const options = fc.record({ antialias: fc.boolean(), opacity: fc.constantFrom(1, 0.6) });
  fc.assert(
    fc.property(scale, scale, between(0, 90), between(0, 90), options, (across, down, x, y, given) => {
      const [direct, clipped] = [new Canvas(90, 90), new Canvas(90, 90)];
      clipped.clip(circle(45, 45, 64.5));
      for (const canvas of [direct, clipped]) {
        canvas.clear("#3080c0a0");
        canvas.translate(x, y);
        canvas.scale(across, down);
        canvas.drawPicture(picture, -20, -18, { ...given, filter: "linear" });
      }
      expect(Buffer.from(direct.pixels).equals(clipped.pixels)).toBe(true);
    }),
  );
});
