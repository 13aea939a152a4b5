import { expect, test } from "vitest";
import { HolmError } from "../../../error/holm-error.ts";
import { Random } from "../../../math/random.ts";
import { decode, probe } from "./decode.ts";

const LIMITS = { maxPixels: 1 << 28 };
const long = (...numbers) => [...new Uint8Array(Int32Array.from(numbers).buffer)];
const [K, R, B] = ["#000000", "#ff0000", "#0000ff"];
const PALETTE = long(0, 0xff0000, 0xff);

/** `extra` is what lies between the header and the pixels: masks or a palette. */
function file({ size = 40, width = 3, height = 2, depth, compression = 0, extra = [], data }) {
  const fields =
    size === 12
      ? long(size, width | (height << 16), 1 | (depth << 16))
      : long(size, width, height, 1 | (depth << 16), compression);
  const header = Array.from({ length: size }, (_, i) => fields[i] ?? 0);
  return Uint8Array.of(0x42, 0x4d, ...long(0, 0, 14 + size + extra.length), ...header, ...extra, ...data);
}

// Each is black, red, blue above red, red, black.
const FILES = Object.entries({
  "2 bits": { depth: 2, extra: PALETTE, data: long(0b01010000, 0b00011000) },
  "4 bits, top-down": { depth: 4, height: -2, extra: PALETTE, data: long(0x2001, 0x0011) },
  "8 bits, OS/2's first header": {
    size: 12,
    depth: 8,
    extra: [0, 0, 0, 0, 0, 255, 255, 0, 0],
    data: long(0x000101, 0x020100),
  },
  "8 bits, OS/2's second header cut short": { size: 24, depth: 8, extra: PALETTE, data: long(0x000101, 0x020100) },
  "runs of 8 bits": { depth: 8, compression: 1, extra: PALETTE, data: [2, 1, 0, 0, 0, 3, 0, 1, 2, 0, 0, 1] },
  "runs of 4 bits with a jump": {
    depth: 4,
    compression: 2,
    extra: PALETTE,
    data: [2, 0x11, 0, 0, 0, 2, 1, 0, 2, 0x12, 0, 1],
  },
  "16 bits": { depth: 16, data: long(0x7c007c00, 0, 0x7c000000, 0x1f) },
  "16 bits in fields": {
    depth: 16,
    compression: 3,
    extra: long(0xf800, 0x7e0, 0x1f),
    data: long(0xf800f800, 0, 0xf8000000, 0x1f),
  },
  "32 bits in fields": {
    depth: 32,
    compression: 3,
    extra: long(0x3ff, 0xffc00, 0x3ff00000),
    data: long(0x3ff, 0x3ff, 0, 0, 0x3ff, 0x3ff00000),
  },
  "32 bits with padding": { size: 124, depth: 32, data: long(0x7ff0000, 0xff0000, 0, 0, 0xff0000, 0xff) },
}).map(([name, fields]) => [name, file(fields)]);

test.each(FILES)("%s: it reads, and changed bytes give a picture or the decoder's own error", (name, bytes) => {
  const picture = decode(bytes, LIMITS);
  expect([0, 1].flatMap((y) => [0, 1, 2].map((x) => `${picture.getPixel(x, y)}`))).toEqual([K, R, B, R, R, K]);
  expect(() => decode(bytes.subarray(0, -4), LIMITS)).toThrow("cut short");
  const random = new Random(name);
  for (let i = 0; i < 300; i++) {
    try {
      decode(bytes.with(random.int(2, bytes.length - 1), random.int(0, i % 2 ? 255 : 8)), { maxPixels: 1 << 16 });
    } catch (error) {
      expect(error).toBeInstanceOf(HolmError);
    }
  }
});

test("a huge header with one run behind it is refused, and so is a negative width", () => {
  const fields = { depth: 8, compression: 1, extra: PALETTE, data: [1, 1, 0, 1] };
  expect(() => decode(file({ ...fields, width: 16384, height: 16384 }), LIMITS)).toThrow("data for little of that");
  expect(() => probe(file({ ...fields, width: -3 }))).toThrow("-3 × 2");
});
