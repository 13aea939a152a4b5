import fc from "fast-check";
import {
  Canvas,
  circle,
  decodeAnimation,
  decodePicture,
  encodeBmp,
  encodeGif,
  encodeJpeg,
  encodePng,
  GifWriter,
  Gradient,
  HolmError,
  Picture,
  paletted,
  probePicture,
  Random,
  rect,
  vec,
} from "holm";
import sharp from "sharp";
import { expect, test } from "vitest";
import { errorsOf } from "./corpus/compare.ts";

const bySharp = async (bytes) => [
  ...(await sharp(bytes, { animated: true }).toColourspace("srgb").ensureAlpha().raw().toBuffer()),
];
const toSharp = (picture) =>
  sharp(picture.toRgba(), { raw: { width: picture.width, height: picture.height, channels: 4 } });
const visible = (rgba) => [...rgba].map((byte, i) => (rgba[i | 3] === 0 ? 0 : byte));
const noise = (seed, width, height) => {
  const random = new Random(seed);
  return Picture.fromRgba(
    width,
    height,
    Uint8Array.from({ length: 4 * width * height }, () => random.int(0, 255)),
  );
};
const noisePictures = fc
  .tuple(fc.nat(), fc.integer({ min: 1, max: 19 }), fc.integer({ min: 1, max: 9 }))
  .map((args) => noise(...args));

const photo = new Canvas(48, 32);
photo.fill(photo.bounds, Gradient.linear(vec(0, 0), vec(48, 32), ["navy", "orange"]));
photo.fill(circle(14, 12, 9), "#ffffff90");

/** Where a file holds its colours in another way than the picture that it decodes to. */
const MODELS = { jpeg: "ycbcr", "progressive jpeg": "ycbcr", "cmyk jpeg": "cmyk", gif: "paletted" };

const FILES = {
  png: encodePng(photo),
  "interlaced png": await toSharp(photo).png({ progressive: true, palette: true }).toBuffer(),
  jpeg: await encodeJpeg(photo),
  "progressive jpeg": await toSharp(photo).jpeg({ progressive: true, quality: 95 }).toBuffer(),
  "cmyk jpeg": await toSharp(photo).toColourspace("cmyk").jpeg().toBuffer(),
  gif: encodeGif(photo),
  bmp: encodeBmp(photo),
  webp: await toSharp(photo).webp({ quality: 95 }).toBuffer(),
  "lossless webp": await toSharp(photo).webp({ lossless: true }).toBuffer(),
};

test("a picture goes through BMP unchanged, with alpha and without", async () => {
  await fc.assert(
    fc.asyncProperty(noisePictures, fc.boolean(), async (source, opaque) => {
      const picture = opaque ? source.converted("ycbcr") : source;
      expect((await decodePicture(encodeBmp(picture))).toRgba()).toEqual(picture.toRgba());
    }),
  );
});

test("frames of few colours go through a GIF unchanged as pixels come and go, as sharp reads it too", async () => {
  const dabs = fc.array(fc.tuple(fc.nat(11), fc.nat(7), fc.nat(9), fc.constantFrom("red", "teal", "transparent")), {
    minLength: 1,
    maxLength: 8,
  });
  await fc.assert(
    fc.asyncProperty(dabs, async (dabs) => {
      const [canvas, gif, frames] = [new Canvas(12, 8), new GifWriter(), []];
      for (const [i, [x, y, size, color]] of dabs.entries()) {
        canvas.fill(rect(x, y, size, size), color, { blend: "copy" });
        canvas.setPixel(0, 0, `rgb(${i} 0 0)`);
        gif.add(canvas, 0.05);
        frames.push([...canvas.toRgba()]);
      }
      const bytes = gif.finish();
      expect((await decodeAnimation(bytes)).frames.map(({ picture }) => [...picture.toRgba()])).toEqual(frames);
      expect(visible(await bySharp(bytes))).toEqual(frames.flat());
    }),
    { numRuns: 50 },
  );
});

test("a large, noisy GIF of 256 colours is exact, and writing it leaves the palette alone", async () => {
  const screen = paletted(noise(1, 150, 120).converted("ycbcr"), { colors: 256 });
  const [before, rgba] = [[...screen.palette], [...screen.toRgba()]];
  expect([...(await decodePicture(encodeGif(screen))).toRgba()]).toEqual(rgba);
  expect(await bySharp(encodeGif(screen))).toEqual(rgba);
  expect([[...screen.palette], [...screen.toRgba()]]).toEqual([before, rgba]);
});

test("a GIF fed 60 frames a second keeps its length, has no delay that browsers would slow, and stores only changes", async () => {
  const [canvas, gif] = [new Canvas(64, 64), new GifWriter({ loopCount: 3 })];
  canvas.drawPicture(paletted(noise(2, 64, 64).converted("gray"), { colors: 16 }), 0, 0);
  const still = encodeGif(canvas).length;
  for (let i = 0; i < 60; i++) {
    canvas.setPixel(i, 0, "red");
    gif.add(canvas, 1 / 60);
  }
  const bytes = gif.finish();
  const { frames, loopCount } = await decodeAnimation(bytes);
  expect(frames.reduce((sum, { duration }) => sum + duration, 0)).toBeCloseTo(1, 1);
  expect([loopCount, Math.min(...frames.map(({ duration }) => duration)), bytes.length < 2 * still]).toEqual([
    3,
    0.02,
    true,
  ]);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  "a JPEG of EXIF orientation %d is set upright as sharp does it",
  async (orientation) => {
    const bytes = await toSharp(photo).withMetadata({ orientation }).jpeg().toBuffer();
    const want = await decodePicture(await sharp(bytes).rotate().png().toBuffer());
    expect(errorsOf(await decodePicture(bytes), want).mean).toBeLessThan(1);
    expect(await probePicture(bytes)).toMatchObject({ width: want.width, height: want.height });
  },
);

test("JPEG shows a background through transparency, and no codec leaves a global behind", async () => {
  const back = await decodePicture(await encodeJpeg(new Canvas(8, 8), { background: "gray" }));
  expect([`${back.getPixel(3, 3)}`, "ImageData" in globalThis]).toEqual(["#808080", false]);
});

test("an animated WebP gives its first frame", async () => {
  const gif = new GifWriter();
  for (const picture of [photo, new Canvas(48, 32)]) gif.add(picture, 0.1);
  const bytes = gif.finish();
  const webp = await sharp(bytes, { animated: true }).webp({ lossless: true }).toBuffer();
  expect((await decodePicture(webp)).toRgba()).toEqual((await decodePicture(bytes)).toRgba());
});

test.each(Object.entries(FILES))(
  "%s: it reads, bytes after the end do not matter, and every cut is refused",
  async (name, bytes) => {
    const picture = await decodePicture(bytes);
    if (!name.includes("cmyk")) expect(errorsOf(picture, photo).mean).toBeLessThan(4);
    expect((await decodePicture(Uint8Array.from([...bytes, 255, 217, 0, 7]))).toRgba()).toEqual(picture.toRgba());
    expect(await probePicture(bytes)).toEqual({
      codec: name.split(" ").at(-1),
      width: 48,
      height: 32,
      format: MODELS[name] ?? picture.format,
    });
    for (let end = 0; end < bytes.length - 12; end += end < 40 ? 1 : Math.ceil(bytes.length / 40)) {
      await expect(decodePicture(bytes.subarray(0, end))).rejects.toThrow(HolmError);
    }
  },
);

test.each(Object.entries(FILES))("%s: changed bytes give a picture or a HolmError", async (name, bytes) => {
  const random = new Random(name);
  for (let i = 0; i < 80; i++) {
    const changed = Uint8Array.from(bytes);
    for (let k = 0; k < 3; k++) changed[random.int(0, i % 2 ? 60 : bytes.length - 1)] = random.int(0, 255);
    const outcome = await decodePicture(changed, { maxPixels: 1 << 18 }).catch((error) => error);
    expect(outcome instanceof Picture || outcome instanceof HolmError).toBe(true);
  }
});

test.each(Object.entries(FILES))("%s: a picture past the limit is refused", async (_, bytes) => {
  await expect(decodePicture(bytes, { maxPixels: 1000 })).rejects.toMatchObject({ code: "too-large" });
});
