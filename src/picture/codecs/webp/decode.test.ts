import sharp from "sharp";
import { expect, test } from "vitest";
import { decode, decodeAnimation } from "./decode.ts";

const LIMITS = { maxPixels: 1 << 28 };
const rgba = Uint8Array.from({ length: 4 * 16 * 32 }, (_, i) => 1 + ((i * i) % 251));
const raw = { width: 16, height: 32, channels: 4 };

test.each([true, false])(
  "a picture with alpha decodes to the bytes that sharp gives (lossless: %s)",
  async (lossless) => {
    const bytes = await sharp(rgba, { raw }).webp({ lossless }).toBuffer();
    expect([...(await decode(Uint8Array.from(bytes), LIMITS)).toRgba()]).toEqual([
      ...(await sharp(bytes).raw().toBuffer()),
    ]);
  },
);

test("an animation with a huge canvas and tiny frames is refused", async () => {
  const bytes = Uint8Array.from(
    await sharp(rgba, { raw: { ...raw, pageHeight: 16 } })
      .webp()
      .toBuffer(),
  );
  expect((await decode(bytes, LIMITS)).height).toBe(16);
  bytes.set([0xff, 0x3f, 0, 0xff, 0x3f, 0], 24);
  await expect(decode(bytes, LIMITS)).rejects.toThrow("data for little of that");
});

/** A square that moves over a clear ground and a fixed bar, which the encoder stores as partial, blended frames. */
function movingSquare(lossless) {
  const film = new Uint8Array(4 * 32 * 32 * 4);
  for (let i = 0; i < film.length / 4; i++) {
    const [x, y, frame] = [i % 32, (i >> 5) % 32, i >> 10];
    if (y > 27) film.set([10, 200, 30, 255], 4 * i);
    if (x >> 3 === frame && y >> 3 === 1) film.set([250, 60 * frame, 0, 255], 4 * i);
  }
  return sharp(film, { raw: { width: 32, height: 128, channels: 4, pageHeight: 32 } })
    .webp({ lossless, loop: 3, delay: [40, 50, 60, 1500] })
    .toBuffer();
}

test.each([true, false])("an animation has the frames that sharp gives (lossless: %s)", async (lossless) => {
  const bytes = await movingSquare(lossless);
  const { frames, loopCount } = await decodeAnimation(bytes, LIMITS);
  expect([loopCount, ...frames.map(({ duration }) => duration)]).toEqual([3, 0.04, 0.05, 0.06, 1.5]);
  const want = await sharp(bytes, { animated: true }).raw().toBuffer();
  const visible = want.map((byte, at) => (want[at | 3] === 0 ? 0 : byte));
  expect(Buffer.concat(frames.map(({ picture }) => Buffer.from(picture.toRgba()))).equals(visible)).toBe(true);
});

test("an animation's limit counts every frame, a damaged frame is named, and neither stops the still", async () => {
  const bytes = await movingSquare(true);
  await expect(decodeAnimation(bytes, { maxPixels: 4095 })).rejects.toThrow("An animation of 4 frames");
  bytes.fill(0, bytes.lastIndexOf("VP8L") + 8);
  await expect(decodeAnimation(bytes, LIMITS)).rejects.toThrow("its frame 4 cannot be decoded");
  expect((await decode(bytes, { maxPixels: 1024 })).height).toBe(32);
});
