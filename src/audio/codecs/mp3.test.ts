import { expect, test } from "vitest";
import { bytesOf, errorOf, soundFile, tonesOf } from "../../../test/sound-files/tones.ts";
import { decodeSamples } from "./decode.ts";

const id3 = (body, flags = 0) =>
  bytesOf(
    "ID3",
    [4, 0, flags],
    [21, 14, 7, 0].map((shift) => (body.length >> shift) & 127),
    body,
  );
const STEREO = soundFile("stereo.mp3");
const UNTAGGED = soundFile("untagged.mp3");
// At 96 kbit/s and 48 kHz.
const FRAME = 288;

test.each([
  ["ID3v2 whose cover art looks like frames", bytesOf(id3(bytesOf("APIC", UNTAGGED, new Uint8Array(70000))), STEREO)],
  ["two ID3v2 tags, one with a footer", bytesOf(id3("ab", 16), "3DI\x04\0\x10\0\0\0\x02", id3("c"), STEREO)],
  ["padding that the tag does not count", bytesOf(id3("ab"), new Uint8Array(999), STEREO)],
  ["ID3v1", bytesOf(STEREO, "TAG", new Uint8Array(125).fill(255))],
  ["ID3v2 at the end", bytesOf(STEREO, id3(UNTAGGED))],
  ["an APE tag", bytesOf(STEREO, "APETAGEX", [255, 251, 144, 0], new Uint8Array(600))],
])("%s changes no sample", async (_, bytes) => {
  expect(await decodeSamples(bytes)).toEqual(await decodeSamples(STEREO));
});

test("with no LAME tag every frame is kept, so the sound starts after the delay of the encoder and the decoder", async () => {
  const [channel] = (await decodeSamples(UNTAGGED)).channels;
  expect(channel.length).toBe((1152 * UNTAGGED.length) / FRAME);
  expect(errorOf([channel.subarray(576 + 529)], tonesOf("untagged.mp3"))).toBeLessThan(0.02);
});

test("a file with no frame count that was cut at both ends gives its whole frames, each in its place", async () => {
  const [whole] = (await decodeSamples(UNTAGGED)).channels;
  const [cut] = (await decodeSamples(UNTAGGED.subarray(FRAME - 50, -50))).channels;
  expect(cut.length).toBe(whole.length - 2 * 1152);
  expect(cut.subarray(-1152)).toEqual(whole.subarray(-2 * 1152, -1152));
});

test("a change of sample rate and free format are refused by name", async () => {
  await expect(decodeSamples(bytesOf(UNTAGGED, STEREO))).rejects.toThrow(/sample rate changes/);
  await expect(decodeSamples(bytesOf([255, 251, 0, 0], new Uint8Array(900)))).rejects.toThrow(/free-format/);
});
