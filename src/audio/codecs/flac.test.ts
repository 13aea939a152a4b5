import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../../../test/scratch.ts";
import { flacOf, type Subframes } from "../../../test/sound-files/flac-frames.ts";
import { decodeByFfmpeg, encodeMusic, hasFfmpeg } from "../../../test/sound-files/long-music.ts";
import { bytesOf, soundFile, tonesOf } from "../../../test/sound-files/tones.ts";
import { openStream } from "../stream/open-stream.ts";
import { decodeSamples } from "./decode.ts";
import { pcm16 } from "./wav-encode.ts";

const STEREO = soundFile("stereo.flac");
const isSame = (a, b) => Buffer.from(a).equals(Buffer.from(b));

test.each(["stereo.flac", "mono.oga"] as const)("%s gives back exactly what was encoded", async (file) => {
  const { channels } = await decodeSamples(soundFile(file));
  expect(isSame(pcm16(channels), pcm16(tonesOf(file)))).toBe(true);
});

test
  .skipIf(!hasFfmpeg)
  .each([
    "-sample_fmt s16 -compression_level 0 -ar 11025",
    "-sample_fmt s16 -compression_level 12 -ch_mode mid_side",
    "-sample_fmt s32 -ch_mode left_side -ar 96000",
    "-sample_fmt s32 -ch_mode right_side -frame_size 100",
    "-ac 6 -ar 37123",
  ])("music encoded with %s has the samples that ffmpeg gives", async (options) => {
  const path = join(scratchFolder(), "music.flac");
  encodeMusic(path, 0.5, options);
  const { channels } = await decodeSamples(readFileSync(path));
  const got = new Float32Array(channels.length * channels[0].length);
  for (let i = 0; i < got.length; i++) got[i] = channels[i % channels.length][Math.floor(i / channels.length)];
  expect(isSame(got.buffer, decodeByFfmpeg(readFileSync(path)).buffer)).toBe(true);
});

// Each field is a value and its number of bits. A subframe starts with seven bits of type and a flag for wasted bits.
// biome-ignore format: a field is easier to read as a unit
test.each<[string, number, number, Subframes, number[][]]>([
  ["a constant", 8, 0, [[0, 8], [-5, 8]], [[-5, -5]]],
  ["wasted bits", 12, 0, [[1, 7], [1, 1], [1, 3], [-3, 9], [7, 9]], [[-24, 56]]],
  ["a partition of plain numbers", 16, 0, [[9, 7], [0, 1], [100, 16], [1, 2], [0, 4], [31, 5], [4, 5], [-7, 4]], [[100, 93]]],
  ["a very long Rice code", 16, 0, [[8, 7], [0, 1], [0, 6], [1, 4], [1, 61], [1, 1], [1, 1], [0, 1]], [[-61, 0]]],
  ["a side channel of 33 bits", 32, 10, [[0, 8], [-1, 32], [0, 8], [1 - 2 ** 32, 33]], [[-(2 ** 31), -(2 ** 31)], [2 ** 31, 2 ** 31]]],
])("a frame with %s is read", async (_, depth, layout, subframes, want) => {
  const { channels } = await decodeSamples(flacOf({ depth, layout, length: 2 }, subframes));
  expect(channels.map((channel) => Array.from(channel, (value) => value * 2 ** (depth - 1)))).toEqual(want);
});

test("tags around the file, and a length that is left unknown, change nothing", async () => {
  const want = await decodeSamples(STEREO);
  expect(await decodeSamples(bytesOf("ID3\x03\0\0\0\0\0\x01.", STEREO, "TAG and so on"))).toEqual(want);
  expect(await decodeSamples(Uint8Array.from(STEREO).fill(0, 22, 26))).toEqual(want);
});

test("a stream has the loop points of its comments", async () => {
  const block = bytesOf([4, 0, 0, 26, 0, 0, 0, 0, 1, 0, 0, 0, 14, 0, 0, 0], "LOOPSTART=4410");
  expect((await openStream(bytesOf(STEREO.subarray(0, 42), block, STEREO.subarray(42)), "it")).loopStart).toBe(0.1);
});

test("a small file that decodes to more than the limit is refused", async () => {
  const silence = flacOf({ depth: 8, layout: 0, length: 65535, copies: 4097 }, [[0, 16]]);
  await expect(decodeSamples(silence)).rejects.toMatchObject({ code: "too-large" });
});

test("late damage in a small file of long silence is found before its samples are allocated", async () => {
  const silence = flacOf({ depth: 8, layout: 0, length: 65535, copies: 300 }, [[0, 16]]);
  const damaged = flacOf({ depth: 8, layout: 0, length: 2 }, [[4, 8]], [[0, 16]]).subarray(42);
  const lengths: unknown[] = [];
  const construct = (type, args) => {
    lengths.push(args[0]);
    return new type(...args);
  };
  vi.stubGlobal("Float32Array", new Proxy(Float32Array, { construct }));
  await expect(decodeSamples(bytesOf(silence, damaged))).rejects.toThrow("at 2457.56 seconds cannot be decoded");
  expect(lengths).toContain(65535);
  expect(lengths).not.toContain(300 * 65535 + 4);
});

const FIRST_FRAME = Buffer.from(STEREO).indexOf("fff8", 42, "hex");

test.each([
  [
    `the frame at byte ${FIRST_FRAME} fails its checksum`,
    STEREO.with(FIRST_FRAME + 400, STEREO[FIRST_FRAME + 400] ^ 1),
  ],
  [`there is no frame at byte ${FIRST_FRAME}`, STEREO.with(FIRST_FRAME + 2, 0)],
  [`cut short in the frame at byte ${FIRST_FRAME}`, STEREO.subarray(0, FIRST_FRAME + 400)],
  ["its first block is not STREAMINFO", STEREO.with(4, 1)],
  ["differ from its header in sample rate", STEREO.with(18, 1)],
  ["its sound at 0.00 seconds cannot be decoded", flacOf({ depth: 8, layout: 0, length: 2 }, [[4, 8]], [[0, 16]])],
])('it is refused with "%s"', async (message, bytes) => {
  await expect(decodeSamples(bytes)).rejects.toThrow(message);
});
