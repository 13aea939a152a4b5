import { expect, test } from "vitest";
import { bytesOf, errorOf, soundFile, TONES, tonesOf } from "../../../test/sound-files/tones.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Random } from "../../math/random.ts";
import { decodeSamples } from "./decode.ts";
import { pcm16, wavHeader } from "./wav-encode.ts";

const FILES: [string, Uint8Array][] = [
  ["WAV", bytesOf(wavHeader(44100, 2, 9001), pcm16(tonesOf("stereo.ogg")))],
  ["Ogg", soundFile("stereo.ogg")],
  ["MP3", soundFile("stereo.mp3")],
  ["Opus", soundFile("stereo.opus")],
  ["FLAC", soundFile("stereo.flac")],
];

// Being one sample out of step would be an error of 0.022 or more.
test.each([
  "stereo.ogg",
  "long.ogg",
  "quad.ogg",
  "stereo.mp3",
  "variable.mp3",
  "checksums.mp3",
  "stereo.opus",
  "stereo.flac",
  "mono.oga",
] as const)("%s gives the tones that it was made from, in step and of exactly their length", async (file) => {
  const { sampleRate, channels } = await decodeSamples(soundFile(file));
  const want = tonesOf(file);
  expect([sampleRate, ...channels.map(({ length }) => length)]).toEqual([
    TONES[file].sampleRate,
    ...want.map(({ length }) => length),
  ]);
  expect(errorOf(channels, want)).toBeLessThan(0.02);
});

test.each(FILES)("%s: files read at once, from the middle of a buffer, do not disturb each other", async (_, bytes) => {
  const inside = bytesOf([1], bytes, [2]).subarray(1, -1);
  const [first, , second] = await Promise.all(
    [inside, soundFile("quad.ogg"), inside].map((file) => decodeSamples(file)),
  );
  expect([first, second]).toEqual(Array(2).fill(await decodeSamples(bytes)));
});

test.each(FILES)("%s: the limit counts the samples of all channels", async (_, bytes) => {
  expect((await decodeSamples(bytes, { maxSamples: 18002 })).channels).toHaveLength(2);
  await expect(decodeSamples(bytes, { maxSamples: 18001 })).rejects.toMatchObject({ code: "too-large" });
});

test("a small file of more than 2^28 samples is refused by default", async () => {
  const frame = bytesOf([0xff, 0xf3, 0x14, 0], new Uint8Array(20));
  const bytes = Buffer.alloc(24 * Math.ceil(2 ** 28 / 1152), frame);
  await expect(decodeSamples(bytes)).rejects.toThrow(/limit of 268435456.*raise maxSamples/);
});

// A WAV that is cut short cannot be told from one whose data size is too large, which opens.
test.each(FILES.slice(1))("%s: a file that is cut short says so", async (_, bytes) => {
  for (let end = 4; end < bytes.length; end += end < 70 ? 1 : Math.ceil(bytes.length / 60)) {
    await expect(decodeSamples(bytes.subarray(0, end)), `at ${end}`).rejects.toThrow(/cut short/);
  }
  await expect(decodeSamples(bytes.subarray(0, -1))).rejects.toThrow(/cut short/);
});

test.each(FILES)("%s: changed bytes give samples in range or a HolmError about the file", async (name, bytes) => {
  const random = new Random(name);
  for (let i = 0; i < 300; i++) {
    const changed = Uint8Array.from(bytes);
    for (let k = 0; k <= i % 9; k++) changed[random.int(0, i % 2 ? 60 : bytes.length - 1)] = random.int(0, 255);
    const outcome = await decodeSamples(changed).catch((error) => error);
    if (outcome instanceof HolmError) expect(outcome.code).toMatch(/-sound$/);
    else expect(outcome.channels.every((channel) => channel.every((value) => Math.abs(value) <= 1))).toBe(true);
  }
});

test.each([
  ["not-a-sound", /is empty/, ""],
  ["not-a-sound", /HTML page/, "\n<!DOCTYPE html><title>404</title>"],
  ["not-a-sound", /git lfs pull/, "version https://git-lfs.github.com/spec/v1"],
  ["not-a-sound", /a PNG picture, not a sound/, "\x89PNG\r\n\x1a\n"],
  ["not-a-sound", /begins 01 02 03.*Give a WAV/, "\x01\x02\x03"],
  ["corrupt-sound", /cut short/, "ID3\x03\0\0\0\0\x7f\x7fTIT2"],
  ["unsupported-sound", /AIFF.*Export it as/, "FORM\0\0\0\x22AIFF"],
  ["unsupported-sound", /AAC/, "ID3\x03\0\0\0\0\0\x01.\xff\xf1\x50\x80"],
  ["unsupported-sound", /AAC.*M4A/, "\0\0\0\x20ftypM4A "],
  ["unsupported-sound", /AAC/, "\xff\xf1\x50\x80"],
  ["unsupported-sound", /WebM/, "\x1a\x45\xdf\xa3"],
])("other files get %s, their name and %s", async (code, message, text) => {
  const error = await decodeSamples(bytesOf(text), { name: "jump.ogg" }).catch((error) => error);
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(/^Cannot read "jump.ogg"\. /)]);
  expect(error.message).toMatch(message);
});

test("a megabyte of noise is not taken for MP3", async () => {
  const random = new Random(1);
  const noise = Uint8Array.from({ length: 1 << 20 }, () => random.int(0, 255));
  await expect(decodeSamples(noise)).rejects.toMatchObject({ code: "not-a-sound" });
});

test("a path in place of bytes and a limit that is no number are refused", async () => {
  // @ts-expect-error
  await expect(decodeSamples("jump.ogg")).rejects.toMatchObject({ code: "bad-bytes" });
  await expect(decodeSamples(FILES[0][1], { maxSamples: NaN })).rejects.toMatchObject({ code: "bad-option" });
});
