import sharp from "sharp";
import { expect, test } from "vitest";
import { decode } from "./decode.ts";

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
