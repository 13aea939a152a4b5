import sharp from "sharp";
import { expect, test } from "vitest";
import { HolmError } from "../../../error/holm-error.ts";
import { Random } from "../../../math/random.ts";
import { Picture } from "../../picture.ts";
import { decode, decodeAnimation } from "./decode.ts";
import { encodeGif, GifWriter } from "./writer.ts";

const LIMITS = { maxPixels: 1 << 28 };

/** An opaque picture in which pixel i has the colour `colorOf(i)`, as 0xbbggrr. */
function pictureOf(width, height, colorOf) {
  const words = Int32Array.from({ length: width * height }, (_, i) => colorOf(i) | 0xff000000);
  return Picture.fromRgba(width, height, new Uint8Array(words.buffer));
}

function recorded(pictures, duration, options) {
  const gif = new GifWriter(options);
  for (const picture of pictures) gif.add(picture, duration);
  return gif.finish();
}

/** A file of 3 × 1 whose frames each paint one pixel white: `[x, disposal]`. */
function dots(...frames) {
  const blocks = frames.flatMap(([x, disposal]) => [
    ...[0x21, 0xf9, 4, disposal << 2, 5, 0, 0, 0],
    ...[0x21, 0x77, 2, 0x2c, 0x3b, 0],
    ...[0x2c, x, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, 0x4c, 1, 0],
  ]);
  return Uint8Array.from([...Buffer.from("GIF89a"), 3, 0, 1, 0, 0x80, 0, 0, 0, 0, 0, 255, 255, 255, ...blocks, 0x3b]);
}

test("frames are kept, cleared and undone as they ask, and unknown extensions are passed over", () => {
  const { frames } = decodeAnimation(dots([0, 1], [1, 2], [2, 3], [1, 3], [9, 2], [0, 2], [2, 1]), LIMITS);
  const lit = frames.map(({ picture }) => [0, 1, 2].map((x) => picture.getPixel(x, 0).a).join(""));
  expect(lit).toEqual(["100", "110", "101", "110", "100", "100", "001"]);
});

test("an interlaced file has its rows put in order", async () => {
  const rgba = pictureOf(3, 21, (i) => 4 * i).toRgba();
  const bytes = await sharp(rgba, { raw: { width: 3, height: 21, channels: 4 } })
    .gif({ progressive: true })
    .toBuffer();
  expect([...decode(bytes, LIMITS).toRgba()]).toEqual([...(await sharp(bytes).ensureAlpha().raw().toBuffer())]);
});

test.each(["none", "ordered", "floyd-steinberg"])(
  "a frame of 256 colours is exact even after one of more (dither %s)",
  async (dither) => {
    const colorOf = (i) => Math.imul(i, 0x9e3779) & 0xffffff;
    const few = pictureOf(32, 32, (i) => colorOf(i % 256));
    const bytes = recorded([pictureOf(32, 32, colorOf), few], 0.1, { dither });
    expect([...(await sharp(bytes, { page: 1 }).ensureAlpha().raw().toBuffer())]).toEqual([...few.toRgba()]);
  },
);

test("identical frames merge, and a delay too long to store is shared with none too short", async () => {
  const still = pictureOf(2, 2, () => 0);
  expect((await sharp(recorded(Array(90).fill(still), 1 / 60)).metadata()).delay).toEqual([1500]);
  expect((await sharp(recorded([still], 655.36)).metadata()).delay).toEqual([327680, 327680]);
});

test("the pieces that are taken join into the same file", () => {
  const pictures = [1, 2, 3, 4].map((n) => pictureOf(5, 5, (i) => (i < n ? 255 : 0)));
  const gif = new GifWriter();
  const pieces = pictures.map((picture) => {
    gif.add(picture, 0.1);
    return gif.take();
  });
  expect(pieces.every((piece) => piece.length > 0)).toBe(true);
  expect([...Buffer.concat([...pieces, gif.finish()])]).toEqual([...recorded(pictures, 0.1)]);
});

test.each([-1, 1.5, 65536, Number.NaN])("a loopCount of %d is refused", (loopCount) => {
  expect(() => new GifWriter({ loopCount })).toThrow("loopCount");
});

test("a huge screen with next to nothing on it is refused, and so are frames past the limit", () => {
  const bytes = encodeGif(pictureOf(4, 4, (i) => i));
  bytes.set([0, 0x40, 0, 0x40], 6);
  expect(() => decode(bytes, LIMITS)).toThrow("data for little of that");
  const four = dots([0, 1], [1, 1], [2, 1], [0, 1]);
  expect(() => decodeAnimation(four, { maxPixels: 11 })).toThrow("4 frames");
  expect(decode(four, { maxPixels: 11 }).width).toBe(3);
});

test("changed bytes in an animation give frames or the decoder's own error", () => {
  const bytes = recorded(
    [1, 2, 3].map((n) => pictureOf(9, 7, (i) => ((i * n) % 5) * 50)),
    0.1,
  );
  const random = new Random(1);
  for (let i = 0; i < 2000; i++) {
    const changed = bytes.with(random.int(6, bytes.length - 1), random.int(0, i % 2 ? 255 : 8));
    try {
      decodeAnimation(changed, { maxPixels: 1 << 16 });
    } catch (error) {
      expect(error).toBeInstanceOf(HolmError);
    }
  }
});
