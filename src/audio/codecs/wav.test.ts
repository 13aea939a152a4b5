import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesOf } from "../../../test/sound-files/tones.ts";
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

const THREE = format(1, 8, 3);
const DATA = [0, 64, 128, 192, 160, 96];

test.each([
  ["odd and unknown chunks", riff(chunk("JUNK", [1, 2, 3]), THREE, chunk("data", DATA), chunk("LIST", [9]))],
  ["an odd chunk with no padding", riff(bytesOf("note", le(1, 4), [7]), THREE, chunk("data", DATA))],
  ["its data before its format", riff(chunk("data", DATA), THREE)],
  ["part of a frame at the end", riff(THREE, chunk("data", [...DATA, 1]))],
  ...[0, 0xffffffff, 0x7ffff000].map((size): [string, Uint8Array] => [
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
  [/Microsoft ADPCM.*Export it as/, format(2, 4), DATA],
  [/IMA ADPCM/, extensible(17, 4), DATA],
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
