import { expect, test } from "vitest";
import { apngChunks, apngOf } from "../../../../test/picture-files.ts";
import { decodeAnimation, decodePicture } from "../../../assets/pictures/decode.ts";
import { writeChunks } from "./chunks.ts";

const [RED, BLUE, CLEAR, FAINT] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
  [0, 255, 0, 51],
];
const FIRST = { rgba: [...RED, ...RED] };
const framesOf = async (bytes) => (await decodeAnimation(bytes)).frames.map(({ picture }) => [...picture.toRgba()]);

test.each([
  ["kept", 0, BLUE],
  ["cleared", 1, CLEAR],
  ["restored", 2, RED],
])("a frame's rectangle can be %s before the next", async (_, dispose, after) => {
  const file = apngOf(2, [FIRST, { rgba: BLUE, left: 1, dispose }, { rgba: FAINT }]);
  expect(await framesOf(file)).toEqual([FIRST.rgba, [...RED, ...BLUE], [...FAINT, ...after]]);
});

test("a frame blends over opaque, translucent and clear pixels", async () => {
  const file = apngOf(3, [
    { rgba: [...RED, 255, 0, 0, 51, ...CLEAR] },
    { rgba: [...FAINT, ...FAINT, ...FAINT], blend: 1 },
  ]);
  // A fifth over a fifth covers 0.36, of which 0.2 is green and 0.16 is red.
  expect((await framesOf(file))[1]).toEqual([204, 51, 0, 255, 113, 142, 0, 92, ...FAINT]);
});

test("delays are fractions of a second, and the loop count is the file's", async () => {
  const { frames, loopCount } = await decodeAnimation(
    apngOf(
      1,
      [
        { rgba: RED, delay: [1, 8] },
        { rgba: RED, delay: [5, 0] },
      ],
      3,
    ),
  );
  expect([loopCount, ...frames.map(({ duration }) => duration)]).toEqual([3, 0.125, 0.05]);
});

test("a separate still is the file's picture, and no frame of its animation", async () => {
  const file = apngOf(1, [{ rgba: RED }], 0, BLUE);
  expect([...(await decodePicture(file)).toRgba()]).toEqual(BLUE);
  expect(await framesOf(file)).toEqual([RED]);
});

test("the limit on pixels counts every frame", async () => {
  const file = apngOf(2, [FIRST, FIRST, FIRST]);
  expect((await decodeAnimation(file, { maxPixels: 6 })).frames).toHaveLength(3);
  await expect(decodeAnimation(file, { maxPixels: 5 })).rejects.toThrow("An animation of 3 frames");
});

const CHUNKS = apngChunks(2, [FIRST, FIRST, FIRST]);

test.each([
  ["frame 2 is empty or lies outside it", apngOf(2, [FIRST, { rgba: RED, left: 2 }])],
  ["ends after 2 of its 3 frames", writeChunks(CHUNKS.slice(0, -2))],
  ["missing or damaged before byte", writeChunks(CHUNKS.toSpliced(5, 1))],
  ["frame control at byte 61 is not valid", apngOf(2, [{ ...FIRST, dispose: 3 }])],
  ["In frame 3: The PNG file is damaged: it has no pixel data", writeChunks(CHUNKS.slice(0, -1))],
])('a damaged animation says "%s", and its still opens', async (message, file) => {
  await expect(decodeAnimation(file)).rejects.toThrow(message);
  expect([...(await decodePicture(file)).toRgba()]).toEqual(FIRST.rgba);
});
