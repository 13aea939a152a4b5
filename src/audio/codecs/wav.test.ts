import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesOf, soundFile } from "../../../test/sound-files/tones.ts";
import { decodeSamples } from "./decode.ts";
import { pcm16, wavHeader } from "./wav-encode.ts";

const le = (value, size) => Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) & 255);
const chunk = (id, body, size = body.length) => bytesOf(id, le(size, 4), body, body.length % 2 ? [0] : []);
const riff = (...chunks) => chunk("RIFF", bytesOf("WAVE", ...chunks));
const fields = (encoding, bits, count = 1, rate = 8000, stride = count * Math.ceil(bits / 8)) =>
  bytesOf(le(encoding, 2), le(count, 2), le(rate, 4), le(rate * stride, 4), le(stride, 2), le(bits, 2));
const format = (...args: Parameters<typeof fields>) => chunk("fmt ", fields(...args));
const extensible = (encoding, bits) => {
  const guid = [...le(encoding, 4), 0, 0, 16, 0, 128, 0, 0, 170, 0, 56, 155, 113];
  return chunk("fmt ", bytesOf(fields(0xfffe, bits), le(22, 2), le(bits, 2), le(4, 4), guid));
};
const read = async (bytes) => (await decodeSamples(bytes)).channels.map((channel) => [...channel]);
const floats = (array) => new Uint8Array(array.buffer);

test.each([
  [8, 1, [0, 128, 192, 255], [-1, 0, 0.5, 127 / 128]],
  [12, 1, [0, 128, 16, 0], [-1, 2 ** -11]],
  [16, 1, [0, 128, 255, 255, 0, 64], [-1, -(2 ** -15), 0.5]],
  [24, 1, [0, 0, 128, 255, 255, 255, 1, 0, 64], [-1, -(2 ** -23), 0.5 + 2 ** -23]],
  [32, 1, [0, 0, 0, 128, 255, 255, 255, 255, 0, 0, 0, 64], [-1, -(2 ** -31), 0.5]],
  [32, 3, floats(Float32Array.of(0.25, -3, Infinity, NaN)), [0.25, -1, 1, 0]],
  [64, 3, floats(Float64Array.of(-0.75, 1e300, NaN)), [-0.75, 1, 0]],
])("%d-bit samples of encoding %d read as −1 to 1, under either header", async (bits, encoding, data, want) => {
  expect(await read(riff(format(encoding, bits), chunk("data", data)))).toEqual([want]);
  expect(await read(riff(extensible(encoding, bits), chunk("data", data)))).toEqual([want]);
});

// The expected values are from the tables of G.711, on a scale of 16 bits.
test.each([
  ["A-law", 6, [0xd5, 0x55, 0xaa, 0x2a, 0xc5], [8, -8, 32256, -32256, 264]],
  ["µ-law", 7, [0xff, 0x7f, 0x80, 0x00, 0xef], [0, 0, 32124, -32124, 132]],
])("%s is expanded, under either header", async (_, encoding, data, want) => {
  for (const header of [format(encoding, 8), extensible(encoding, 8)]) {
    expect(await read(riff(header, chunk("data", data)))).toEqual([want.map((value) => value / 32768)]);
  }
});

const read16 = async (bytes) => (await read(bytes)).map((channel) => channel.map((value) => value * 32768));

test("IMA ADPCM gives each channel its own groups of eight, and ends where the fact chunk says", async () => {
  // At a step of 7, code 7 adds 0 + 7 + 3 + 1. The step is then 16, at which code 12 takes away 2 + 16, and then 19.
  const block = [100, 0, 0, 0, 0xff, 0x7f, 88, 0, 0xc7, 0, 0, 0, 0xf7, 0x0f, 0, 0];
  const file = (length) => riff(format(17, 4, 2, 8000, 16), chunk("fact", le(length, 4)), chunk("data", block));
  expect(await read16(file(4))).toEqual([
    [100, 111, 93, 95],
    [32767, 32767, -28669, -32768],
  ]);
  expect((await read(file(4000)))[0]).toHaveLength(9);
});

test("Microsoft ADPCM uses the file's own weights, and a last block that is short", async () => {
  const header = chunk("fmt ", bytesOf(fields(2, 4, 1, 8000, 9), le(8, 2), le(6, 2), le(1, 2), le(128, 2), le(64, 2)));
  // A half of the last sample and a quarter of the one before, plus 1 and then -2 steps of 16.
  const block = [0, 16, 0, 200, 0, 100, 0, 0x1e];
  expect(await read16(riff(header, chunk("data", block)))).toEqual([[100, 200, 141, 88]]);
});

test("MP3 in a WAV gives the samples of the MP3", async () => {
  const mp3 = soundFile("untagged.mp3");
  expect(await decodeSamples(riff(format(85, 0), chunk("data", mp3)))).toEqual(await decodeSamples(mp3));
});

const THREE = format(1, 8, 3);
const DATA = [0, 64, 128, 192, 160, 96];

test.each([
  ["odd and unknown chunks", riff(chunk("JUNK", [1, 2, 3]), THREE, chunk("data", DATA), chunk("LIST", [9]))],
  ["an odd chunk with no padding", riff(bytesOf("note", le(1, 4), [7]), THREE, chunk("data", DATA))],
  ["its data before its format", riff(chunk("data", DATA), THREE)],
  ["part of a frame at the end", riff(THREE, chunk("data", [...DATA, 1]))],
  ...[0, 7, 50, 0xffffffff, 0x7ffff000].map((size): [string, Uint8Array] => [
    `sizes of ${size}`,
    bytesOf("RIFF", le(size, 4), "WAVE", THREE, chunk("data", DATA, size)),
  ]),
])("a file with %s gives its channels in order", async (_, bytes) => {
  expect(await read(bytes)).toEqual([
    [-1, 0.5],
    [-0.5, 0.25],
    [0, -0.25],
  ]);
});

test.each([
  [/GSM.*Export it as/, format(49, 0), DATA],
  [/3-bit ADPCM/, extensible(17, 3), DATA],
  [/blocks of 1 bytes for 1 channels/, format(2, 4), DATA],
  [/block at byte 44 is not ADPCM/, format(17, 4, 1, 8000, 8), DATA],
  [/16-bit floating-point/, format(3, 16), DATA],
  [/0 channels/, format(1, 8, 0), DATA],
  [/at 0 Hz/, format(1, 8, 1, 0), DATA],
  [/4 bytes for 1 samples of 24 bits/, format(1, 24, 1, 8000, 4), DATA],
  [/too short/, chunk("fmt ", [1, 0]), DATA],
  [/no format chunk/, [], DATA],
  [/no samples/, THREE, []],
])("a bad header is refused with %s", async (message, header, data) => {
  await expect(decodeSamples(riff(header, chunk("data", data), chunk("LIST", DATA)))).rejects.toThrow(message);
});

test("any 16-bit file is written back byte for byte", async () => {
  const sizes = fc.tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 9 }));
  await fc.assert(
    fc.asyncProperty(sizes, fc.int16Array({ minLength: 54, maxLength: 54 }), async ([count, frames], values) => {
      const data = [...values.subarray(0, count * frames)].flatMap((value) => le(value, 2));
      const file = riff(format(1, 16, count, 44100), chunk("data", data));
      const { sampleRate, channels } = await decodeSamples(file);
      expect(bytesOf(wavHeader(sampleRate, count, frames), pcm16(channels))).toEqual(file);
    }),
  );
});

test("writing rounds to the nearest step and clamps, and sizes past 4 GB are written as unknown", () => {
  const written = pcm16([Float32Array.of(1, 7, -7, NaN, 1.6 / 32768, -1.4 / 32768)]);
  expect([...new Int16Array(written.buffer)]).toEqual([32767, 32767, -32768, 0, 2, -1]);
  expect([...wavHeader(48000, 2, 2 ** 31).subarray(40)]).toEqual([255, 255, 255, 255]);
});
