import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { HolmError } from "../../../error/holm-error.ts";
import { Random } from "../../../math/random.ts";
import { Picture } from "../../picture.ts";
import { forwardDct, gainAt, inverseDct } from "./dct.ts";
import { decode, probe } from "./decode.ts";
import { encodeJpeg } from "./encode.ts";

const read = (bytes) => decode(Uint8Array.from(bytes), { maxPixels: 1 << 28 });
const bySharp = (bytes) => sharp(bytes).toColourspace("srgb").ensureAlpha().raw().toBuffer();
const toSharp = (picture) =>
  sharp(picture.toRgba(), { raw: { width: picture.width, height: picture.height, channels: 4 } });
const errors = (a, b) => Array.from(a, (byte, i) => Math.abs(byte - b[i]));
const meanError = (a, b) => errors(a, b).reduce((sum, error) => sum + error) / a.length;
const find = (bytes, marker) => Buffer.from(bytes).indexOf(Buffer.of(0xff, marker));
const segment = (marker, ...body) => [0xff, marker, 0, body.length + 2, ...body];

/** Slopes of colour with grain, which give every frequency something to hold. */
function grainy(seed, width, height) {
  const random = new Random(seed);
  const sample = (i) => (i % 4 === 3 ? 255 : (((i >> 2) * ((i % 4) + 1)) % 190) + random.int(0, 60));
  return Picture.fromRgba(
    width,
    height,
    Uint8Array.from({ length: 4 * width * height }, (_, i) => sample(i)),
  );
}
const pictures = fc
  .tuple(fc.nat(), fc.integer({ min: 5, max: 40 }), fc.integer({ min: 1, max: 40 }))
  .map((args) => grainy(...args));

/**
 * A file of one unit after another, each of flat blocks with the given levels and a restart marker after it.
 * Its DC codes are all of four bits, and its one AC code is the bit 0.
 */
function flatFile({ width, height, sampling, units, progressive = false, adobe }) {
  const ids = sampling.map((_, i) => i + 1);
  const owners = sampling.flatMap((factors, i) => Array((factors >> 4) * (factors & 15)).fill(i));
  const stretches = units.map((levels, n) => {
    const bits = owners.map((owner, i) => {
      const change = owners[i - 1] === owner ? 0 : levels[owner] - 128;
      const size = 32 - Math.clz32(Math.abs(change));
      const value = size ? (change < 0 ? change + 2 ** size - 1 : change).toString(2).padStart(size, "0") : "";
      return size.toString(2).padStart(4, "0") + value + (progressive ? "" : "0");
    });
    const bytes = bits
      .join("")
      .match(/.{1,8}/g)
      .map((byte) => Number.parseInt(byte.padEnd(8, "1"), 2));
    return [...(n ? [0xff, 0xd0 + ((n - 1) % 8)] : []), ...bytes.flatMap((byte) => (byte === 0xff ? [byte, 0] : byte))];
  });
  return Uint8Array.of(
    ...[0xff, 0xd8],
    ...(adobe === undefined ? [] : segment(0xee, ...Buffer.from("Adobe"), 0, 100, 0, 0, 0, 0, adobe)),
    ...segment(0xdb, 0, ...Array(64).fill(8)),
    ...segment(
      progressive ? 0xc2 : 0xc0,
      8,
      0,
      height,
      0,
      width,
      ids.length,
      ...ids.flatMap((id, i) => [id, sampling[i], 0]),
    ),
    ...segment(0xc4, 0, 0, 0, 0, 9, ...Array(12).fill(0), ...Array(9).keys(), 0x10, 1, ...Array(16).fill(0)),
    ...segment(0xdd, 0, 1),
    ...segment(0xda, ids.length, ...ids.flatMap((id) => [id, 0]), 0, progressive ? 0 : 63, 0),
    ...stretches.flat(),
    ...[0xff, 0xd9],
  );
}

test("the factored transform agrees with the cosine sum that defines it, both ways", () => {
  const random = new Random(1);
  const samples = Float64Array.from({ length: 64 }, () => random.range(-128, 127));
  const wave = (k, x) => (k ? 0.5 : Math.sqrt(1 / 8)) * Math.cos(((2 * x + 1) * k * Math.PI) / 16);
  const want = samples.map((_, k) =>
    samples.reduce((sum, v, i) => sum + v * wave(k & 7, i & 7) * wave(k >> 3, i >> 3), 0),
  );
  const [forward, back] = [samples.slice(), want.map((value, k) => (value * gainAt(k)) / 8)];
  forwardDct(forward);
  inverseDct(back, 8);
  expect(
    Math.max(
      ...errors(
        forward.map((value, k) => value / 8 / gainAt(k)),
        want,
      ),
      ...errors(back, samples),
    ),
  ).toBeLessThan(1e-9);
});

test("baseline and progressive files decode as they do in sharp, at any size, quality and subsampling", async () => {
  const options = fc.record({
    quality: fc.integer({ min: 5, max: 100 }),
    progressive: fc.boolean(),
    optimiseScans: fc.boolean(),
    chromaSubsampling: fc.constantFrom("4:4:4", "4:2:0"),
  });
  await fc.assert(
    fc.asyncProperty(pictures, options, fc.boolean(), async (picture, options, gray) => {
      const bytes = await toSharp(picture)
        .toColourspace(gray ? "b-w" : "srgb")
        .jpeg(options)
        .toBuffer();
      const got = read(bytes);
      expect([got.format, probe(bytes).format]).toEqual(gray ? ["gray", "gray"] : ["ycbcr", "ycbcr"]);
      expect(Math.max(...errors(got.toRgba(), await bySharp(bytes)))).toBeLessThanOrEqual(3);
    }),
  );
});

test.each([0x11, 0x21, 0x12, 0x22, 0x41, 0x42, 0x31])(
  "luma sampling %d with restart markers reads as in sharp",
  async (luma) => {
    const random = new Random(luma);
    const units = Array.from({ length: 12 }, () => [0, 1, 2].map(() => random.int(0, 255)));
    const bytes = flatFile({
      width: 32 * (luma >> 4) - 3,
      height: 24 * (luma & 15) - 1,
      sampling: [luma, 0x11, 0x11],
      units,
    });
    expect(Math.max(...errors(read(bytes).toRgba(), await bySharp(bytes)))).toBeLessThanOrEqual(2);
    bytes[find(bytes, 0xd3) + 1] = 0xd4;
    expect(() => read(bytes)).toThrow("a restart marker is missing");
  },
);

test.each([
  ["RGB", 0, [10, 20, 30], "nrgba", [10, 20, 30, 255]],
  ["CMYK", 0, [10, 20, 30, 40], "cmyk", [245, 235, 225, 215]],
  ["YCCK", 2, [76, 85, 255, 40], "cmyk", [254, 0, 0, 215]],
])("progressive %s with restart markers keeps its samples", (_, adobe, levels, format, samples) => {
  const units = [levels.map(() => 99), levels];
  const picture = read(
    flatFile({ width: 16, height: 8, sampling: levels.map(() => 0x11), units, progressive: true, adobe }),
  );
  expect([picture.format, ...picture.pixels.slice(-4)]).toEqual([format, ...samples]);
});

test("a camera's frame, which has no Huffman tables, is read with the standard ones", async () => {
  const bytes = await toSharp(grainy(1, 64, 64))
    .jpeg({ optimiseCoding: false, quality: 98 })
    .toBuffer();
  const bare = [...bytes.subarray(0, find(bytes, 0xc4)), ...bytes.subarray(find(bytes, 0xda))];
  expect(read(bare).toRgba()).toEqual(read(bytes).toRgba());
});

test("what is written is as true as what sharp writes at that quality, and no larger", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 10, max: 100 }), async (seed, quality) => {
      const picture = grainy(seed, 61, 45);
      const chromaSubsampling = quality >= 90 ? "4:4:4" : "4:2:0";
      const files = [
        encodeJpeg(picture, { quality: quality / 100 }),
        await toSharp(picture).jpeg({ quality, chromaSubsampling }).toBuffer(),
      ];
      const [ours, theirs] = (await Promise.all(files.map(bySharp))).map((rgba) => meanError(rgba, picture.toRgba()));
      expect(ours).toBeLessThan(1.03 * theirs);
      expect(files[0].length).toBeLessThan(1.03 * files[1].length);
    }),
    { numRuns: 30 },
  );
});

test("the harshest patterns come back at quality 1, and a grey picture stays grey", async () => {
  const random = new Random(1);
  const picture = new Picture(400, 300, { format: "gray" });
  picture.pixels.set(
    picture.pixels.map((_, i) => 255 * (i < 6400 ? (i >> 3) & 1 : i < 12800 ? ((i + 1) >> 1) & 1 : random.int(0, 1))),
  );
  const bytes = encodeJpeg(picture, { quality: 1 });
  expect(read(bytes).format).toBe("gray");
  for (const rgba of [read(bytes).toRgba(), await bySharp(bytes)]) {
    expect(errors(rgba, picture.toRgba()).every((error) => error <= 2)).toBe(true);
  }
  expect(await bySharp(encodeJpeg(new Picture(1, 1), { quality: 0 }))).toEqual(Buffer.of(255, 255, 255, 255));
});

test.each([false, true])(
  "a huge header on a small picture's data is refused (progressive: %s)",
  async (progressive) => {
    const bytes = await toSharp(grainy(1, 256, 256))
      .jpeg({ progressive, quality: 100 })
      .toBuffer();
    bytes.set([0x10, 0, 0x10, 0], find(bytes, progressive ? 0xc2 : 0xc0) + 5);
    expect(() => read(bytes)).toThrow(HolmError);
  },
);

test("scans that repeat are refused, as they could go on for ever", () => {
  const bytes = flatFile({ width: 8, height: 8, sampling: [0x11], units: [[9]], progressive: true });
  const withMore = (count) => [
    ...bytes.subarray(0, -2),
    ...Array(count)
      .fill([...bytes.subarray(find(bytes, 0xda), -2)])
      .flat(),
    0xff,
    0xd9,
  ];
  expect(read(withMore(0)).pixels[0]).toBe(9);
  expect(() => read(withMore(1))).toThrow("out of order");
  expect(() => read(withMore(999))).toThrow("1000 scans");
});

// The decoder is called directly, since `decodePicture` would turn a TypeError or a RangeError into a HolmError.
test.each([false, true])(
  "changed bytes give a picture or the decoder's own error (progressive: %s)",
  async (progressive) => {
    const bytes = await toSharp(grainy(1, 24, 20))
      .jpeg({ progressive })
      .toBuffer();
    const random = new Random(1);
    for (let i = 0; i < 1500; i++) {
      const changed = Uint8Array.from(bytes);
      for (let k = i % 3; k >= 0; k--) changed[random.int(2, bytes.length - 1)] = random.int(0, i % 2 ? 255 : 8);
      try {
        decode(changed, { maxPixels: 1 << 16 });
      } catch (error) {
        expect(error).toBeInstanceOf(HolmError);
      }
    }
  },
);
