import fc from "fast-check";
import { Canvas, circle, Picture, Random, rect } from "holm";
import { expect, test } from "vitest";

/** Random pixels, of which about `share` are translucent. */
function noise(width: number, height: number, random: Random, share: number): Picture {
  const picture = new Picture(width, height, { format: "nrgba" });
  const { pixels } = picture;
  for (let i = 0; i < pixels.length; i++)
    pixels[i] = i % 4 === 3 && !random.chance(share) ? 255 : Math.floor(random.range(0, 256));
  return picture;
}

test("multiplying by a picture at twice its size gives the bytes of enlarging it first and then multiplying", () => {
  const [side, place] = [fc.integer({ min: 1, max: 30 }), fc.integer({ min: -9, max: 9 })];
  const share = fc.constantFrom(0, 0, 0.01, 1);
  const clip = fc.constantFrom(null, rect(3, 2, 30, 21), rect(4, 5, 2, 1), circle(20, 15, 14));
  const cases = fc.record({ width: side, height: side, x: place, y: place, own: share, under: share, clip });
  fc.assert(
    fc.property(cases, fc.nat(), ({ width, height, x, y, own, under, clip }, seed) => {
      const random = new Random(seed);
      const [atlas, background] = [noise(width + 2, height + 2, random, own), noise(45, 33, random, under)];
      const doubled = { frame: rect(1, 1, width, height), width: 2 * width, height: 2 * height, filter: "linear" };
      const enlarged = new Canvas(2 * width, 2 * height);
      enlarged.drawPicture(atlas, 0, 0, { ...doubled, blend: "copy" });
      const multiplied = (picture, options): string => {
        const canvas = new Canvas(45, 33);
        canvas.drawPicture(background, 0, 0);
        if (clip) canvas.clip(clip);
        canvas.drawPicture(picture, x, y, { ...options, blend: "multiply" });
        return Buffer.from(canvas.toRgba()).toString("hex");
      };
      expect(multiplied(atlas, doubled)).toBe(multiplied(enlarged, {}));
    }),
    { numRuns: 300 },
  );
});
