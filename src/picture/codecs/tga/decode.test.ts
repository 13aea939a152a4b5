import { expect, test } from "vitest";
import { tgaOf } from "../../../../test/picture-files.ts";
import { decodePicture, probePicture } from "../../../assets/pictures/decode.ts";
import { Random } from "../../../math/random.ts";

const rgbaOf = async (bytes) => [...(await decodePicture(bytes)).toRgba()];
const RED_BLUE = [255, 0, 0, 255, 0, 0, 255, 255];
const MAP = { first: 5, depth: 24, entries: [0, 0, 255, 255, 0, 0] };

test.each([
  ["15-bit colour", { type: 2, depth: 15 }, [0, 0x7c, 0x1f, 0x80], RED_BLUE],
  ["16-bit colour", { type: 2, depth: 16 }, [0x10, 0x42, 0x1f, 0x80], [132, 132, 132, 255, 0, 0, 255, 255]],
  ["a bit of alpha", { type: 2, depth: 16, descriptor: 1 }, [0, 0, 0x1f, 0x80], [0, 0, 0, 0, 0, 0, 255, 255]],
  ["a bit of alpha that is never set", { type: 2, depth: 16, descriptor: 1 }, [0, 0x7c, 0x1f, 0], RED_BLUE],
  ["24-bit colour after an ID", { type: 2, depth: 24, id: "hello" }, [0, 0, 255, 255, 0, 0], RED_BLUE],
  ["colour and an unused map", { type: 2, depth: 24, map: MAP }, [0, 0, 255, 255, 0, 0], RED_BLUE],
  ["alpha", { type: 2, depth: 32, descriptor: 8 }, [1, 2, 3, 4, 5, 6, 7, 8], [3, 2, 1, 4, 7, 6, 5, 8]],
  ["undeclared alpha", { type: 2, depth: 32 }, [1, 2, 3, 4, 5, 6, 7, 8], [3, 2, 1, 4, 7, 6, 5, 8]],
  ["a fourth byte of padding", { type: 2, depth: 32 }, [0, 0, 255, 0, 255, 0, 0, 0], RED_BLUE],
  ["alpha to ignore", { type: 2, depth: 32, descriptor: 8, attributes: 1 }, [0, 0, 255, 9, 255, 0, 0, 7], RED_BLUE],
  [
    "premultiplied alpha",
    { type: 2, depth: 32, descriptor: 8, attributes: 4 },
    [0, 0, 51, 51, 200, 0, 0, 102],
    [255, 0, 0, 51, 0, 0, 255, 102],
  ],
  ["grey", { type: 3, depth: 8 }, [7, 9], [7, 7, 7, 255, 9, 9, 9, 255]],
  ["grey with alpha", { type: 3, depth: 16, descriptor: 8 }, [7, 1, 9, 2], [7, 7, 7, 1, 9, 9, 9, 2]],
  ["8-bit indices", { type: 1, depth: 8, map: MAP }, [5, 6], RED_BLUE],
  ["16-bit indices", { type: 1, depth: 16, map: { ...MAP, first: 511 } }, [255, 1, 0, 2], RED_BLUE],
  ["a 16-bit map", { type: 1, depth: 8, map: { first: 0, depth: 16, entries: [0, 0x7c, 0x1f, 0] } }, [0, 1], RED_BLUE],
])("a TGA with %s is read, plain or run-length encoded", async (_, fields, data, want) => {
  const plain = tgaOf({ width: 2, height: 1, ...fields }, data);
  expect(await rgbaOf(plain)).toEqual(want);
  const half = data.length / 2;
  const packets = [0x80, ...data.slice(0, half), 0, ...data.slice(half)];
  expect(await rgbaOf(tgaOf({ width: 2, height: 1, ...fields, type: fields.type + 8 }, packets))).toEqual(want);
  const { format } = await decodePicture(plain);
  expect(await probePicture(plain)).toEqual({ codec: "tga", width: 2, height: 1, format });
});

test.each([
  ["bottom left", 0, [3, 4, 1, 2]],
  ["bottom right", 0x10, [4, 3, 2, 1]],
  ["top left", 0x20, [1, 2, 3, 4]],
  ["top right", 0x30, [2, 1, 4, 3]],
])("the first pixel can be at the %s", async (_, descriptor, want) => {
  const picture = await decodePicture(tgaOf({ type: 3, depth: 8, width: 2, height: 2, descriptor }, [1, 2, 3, 4]));
  expect([...picture.pixels]).toEqual(want);
});

test("a run goes on into the next row, and stops at the last pixel", async () => {
  const picture = await decodePicture(tgaOf({ type: 11, depth: 8, width: 2, height: 3 }, [0x82, 1, 0xff, 2]));
  expect([...picture.pixels]).toEqual([2, 2, 1, 2, 1, 1]);
});

test.each([
  ["cut short at byte 23", { type: 10, depth: 32, width: 16384, height: 16384 }, [0xff, 1, 2, 3, 4]],
  ["cut short at byte 19", { type: 3, depth: 8, width: 2, height: 1 }, [1]],
  ["past the limit", { type: 10, depth: 32, width: 65535, height: 65535 }, []],
  ["pixel at byte 25 is not in its colour map", { type: 1, depth: 8, width: 2, height: 1, map: MAP }, [5, 7]],
  ["13 bits a pixel at byte 16", { type: 2, depth: 13, width: 1, height: 1, attributes: 3 }, [0, 0]],
])('the message says "%s"', async (message, fields, data) => {
  await expect(decodePicture(tgaOf(fields, data))).rejects.toThrow(message);
});

test("noise is not taken for a TGA", async () => {
  const random = new Random(1);
  for (let i = 0; i < 1000; i++) {
    const noise = Uint8Array.from({ length: 64 }, () => random.int(0, 255));
    await expect(decodePicture(noise)).rejects.not.toThrow("TGA");
  }
});
