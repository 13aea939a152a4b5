import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../../../test/scratch.ts";
import { encodeMusic, hasFfmpeg } from "../../../test/sound-files/long-music.ts";
import { oggOf, pagesOf } from "../../../test/sound-files/ogg-pages.ts";
import { bytesOf, soundFile, TONES } from "../../../test/sound-files/tones.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Random } from "../../math/random.ts";
import { decodeSound } from "../codecs/decode.ts";
import { encodeWav } from "../codecs/wav-encode.ts";
import { Sound } from "../sound.ts";
import { openStream } from "./open-stream.ts";

const LONG = soundFile("long.ogg");
const [ID, SETUP, ...SOUND] = pagesOf(LONG);
const shifted = (by) => SOUND.map((page) => ({ ...page, granule: page.granule + by }));
const WAV = encodeWav(
  new Sound(
    [1, 2].map((k) => Float32Array.from({ length: 20_000 }, (_, i) => Math.sin(k * i))),
    8000,
  ),
);
const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
const withSampler = (start, last) =>
  bytesOf(WAV, "smpl", words(60, 0, 0, 0, 60, 0, 0, 0, 1, 0, 0, 0, start, last, 0, 0));

function withComments(...comments) {
  const packet = bytesOf(
    "\x03vorbis",
    words(1),
    "x",
    words(comments.length),
    ...comments.flatMap((text) => [words(text.length), text]),
    [1],
  );
  const segments = SETUP.lacing.findIndex((size) => size < 255) + 1;
  const oldSize = SETUP.lacing.slice(0, segments).reduce((a, b) => a + b);
  const lacing = [packet.length, ...SETUP.lacing.slice(segments)];
  return oggOf([ID, { ...SETUP, lacing, body: bytesOf(packet, SETUP.body.subarray(oldSize)) }, ...SOUND]);
}

/** Each page's segments on pages of their own, so that every packet of 255 bytes or more spans pages. */
function splitPages(file) {
  const split = ({ lacing, body, flags, granule, serial }) => {
    let at = 0;
    return lacing.map((size, i) => {
      const isLast = i === lacing.length - 1;
      at += size;
      return {
        serial,
        flags: isLast ? flags : 0,
        granule: isLast ? granule : -1,
        lacing: [size],
        body: body.subarray(at - size, at),
      };
    });
  };
  return oggOf(pagesOf(file).flatMap(split));
}

const same = (a, b) =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(Buffer.from(b.buffer, b.byteOffset, b.byteLength));

/** Reads windows at random places with two readers in turn, and then the whole sound in order. */
async function expectSameAsWhole(bytes) {
  const [stream, whole] = [await openStream(bytes, "it"), await decodeSound(bytes)];
  expect([stream.duration, stream.sampleRate]).toEqual([whole.duration, whole.sampleRate]);
  const { length } = whole.channels[0];
  const readers = [0, 1].map(() => stream.streaming.reader(expect.unreachable));
  const place = fc.oneof(fc.nat(length - 1), fc.noBias(fc.nat(length - 1)));
  const property = fc.property(place, fc.nat(1), (at, which) => {
    const { first, second, start, end } = readers[which].windowOn(at, at + 1);
    expect(start <= at && at < end).toBe(true);
    expect(same(first.subarray(0, end - start), whole.channels[0].subarray(start, end))).toBe(true);
    expect(same(second.subarray(0, end - start), whole.channels.at(-1).subarray(start, end))).toBe(true);
  });
  fc.assert(property, { numRuns: 80 });
  expect(stream.channels.map((channel, i) => same(channel, whole.channels[i]))).toEqual(whole.channels.map(() => true));
}

test.each([
  ...Object.keys(TONES).map((name) => [name, soundFile(name)]),
  ["a WAV", WAV],
  ["a WAV whose data size is too large", WAV.subarray(0, 999)],
  ["a chain of Opus streams", bytesOf(soundFile("stereo.opus"), soundFile("stereo.opus"))],
  ["an Ogg that starts late", oggOf([ID, SETUP, ...shifted(2 ** 40)])],
  ["an Ogg that starts early", oggOf([ID, SETUP, ...shifted(-77)])],
  ["an Ogg that claims to be longer", oggOf([ID, SETUP, ...SOUND.slice(0, -1), ...shifted(2 ** 50).slice(-1)])],
  ["a chain of Oggs", bytesOf(LONG, oggOf([ID, SETUP, ...shifted(-77)]), LONG)],
  [
    "an Ogg with an empty packet",
    oggOf([ID, SETUP, SOUND[0], { ...SOUND[0], lacing: [0], body: bytesOf() }, ...SOUND.slice(1)]),
  ],
  ["an MP3 that was cut from a longer one", soundFile("untagged.mp3").subarray(2 * 288)],
  ["MP3s end to end, after a tag", bytesOf("ID3\x04\0\0\0\0\0\x02ab", ...Array(5).fill(soundFile("untagged.mp3")))],
])("any part of %s has the samples of the file decoded whole", (_, bytes) => expectSameAsWhole(bytes));

test.skipIf(!hasFfmpeg).each([
  ["music.ogg", "-c:a libvorbis -q:a 7"],
  ["music.mp3", "-c:a libmp3lame -q:a 4"],
  ["music.mp3", "-c:a libmp3lame -b:a 32k"],
  ["music.mp3", "-c:a libmp3lame -b:a 8k -ar 24000"],
  ["music.wav", "-c:a pcm_s24le -ac 6"],
  ["music.wav", "-c:a adpcm_ima_wav"],
  ["music.wav", "-c:a adpcm_ms -ac 1"],
  ["music.wav", "-c:a libmp3lame"],
  ["music.opus", "-c:a libopus -b:a 96k"],
  ["music.flac", "-c:a flac"],
  ["music.oga", "-c:a flac -ac 6"],
])("any part of %s encoded with %s has the samples of the file decoded whole", async (name, options) => {
  const path = join(scratchFolder(), name);
  encodeMusic(path, 3, options);
  await expectSameAsWhole(readFileSync(path));
  if (name === "music.ogg") await expectSameAsWhole(splitPages(readFileSync(path)));
});

test.each([
  ["no loop", LONG, {}, [0, 80_003]],
  ["LOOPSTART and LOOPLENGTH", withComments("TITLE=x", "LOOPSTART=1001", "LOOPLENGTH=5000"), {}, [1001, 6001]],
  ["LOOPSTART and LOOPEND", withComments("LoopEnd=7003", "loopstart=12"), {}, [12, 7003]],
  ["LOOPSTART alone", withComments("LOOPSTART=800", "LOOPLENGTH=0"), {}, [800, 80_003]],
  ["times for loop points", withComments("LOOP_START=0:01.5", "LOOP_END=2.25"), {}, [12_000, 18_000]],
  ["a smpl chunk", withSampler(100, 8999), {}, [100, 9000]],
  ["a smpl chunk that ends at the length", withSampler(100, 20_000), {}, [100, 20_000]],
  ["one point replaced", withSampler(100, 8999), { loopStart: 0.50004 }, [4000, 9000]],
  ["a wrong point replaced", withComments("LOOPSTART=soon"), { loopStart: 1 }, [8000, 80_003]],
])("a file with %s has its loop points", async (_, bytes, options, samples) => {
  const { loopStart, loopEnd } = await openStream(bytes, "it", options);
  expect([loopStart, loopEnd]).toEqual(samples.map((sample) => sample / 8000));
});

const notAudio = { ...SOUND[1], body: SOUND[1].body.with(0, 1) };

test.each([
  [/cut short/, LONG.subarray(0, -100), {}],
  [/cut short, and its last page is missing/, oggOf([ID, SETUP, SOUND[0]]), {}],
  [/fails its checksum/, LONG.with(5000, LONG[5000] ^ 1), {}],
  [/is not Vorbis audio/, oggOf([ID, SETUP, SOUND[0], notAudio, ...SOUND.slice(2)]), {}],
  [/cut short, with \d+ of its \d+ frames/, soundFile("stereo.mp3").subarray(0, 3000), {}],
  [/cut short, and its last page is missing/, oggOf(pagesOf(soundFile("speech.opus")).slice(0, -1)), {}],
  [/cut short in the middle of a frame/, soundFile("untagged.mp3").subarray(0, -50), {}],
  [/WAV file is damaged: it is cut short/, WAV.subarray(0, 30), {}],
  [/no samples/, encodeWav(new Sound([new Float32Array(0)], 8000)), {}],
  [/AIFF/, bytesOf("FORM....AIFF", new Uint8Array(99)), {}],
  [/own loop, from sample 5 to 90005, is not a part of its 80003/, withComments("LOOPSTART=5", "LOOPLENGTH=90000"), {}],
  [/own loop, from sample NaN/, withComments("LOOPSTART=soon"), {}],
  [/loopEnd of 2.6. Give seconds from 0 to 2.5/, WAV, { loopEnd: 2.6 }],
  [/loopStart of -1 /, WAV, { loopStart: -1 }],
  [/loopStart of 2 and a loopEnd of 1.125/, withSampler(100, 8999), { loopStart: 2 }],
])("a stream is refused by name with %s", async (message, bytes, options) => {
  const error = await openStream(bytes, "theme", options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(HolmError);
  expect(error.message).toMatch(/^Cannot read "theme"/);
  expect(error.message).toMatch(message);
});

test("damaged MP3 frames give one warning and silence, and the sound goes on after them", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const bytes = bytesOf(...Array(4).fill(soundFile("untagged.mp3")));
  const [good] = (await decodeSound(bytes)).channels;
  // This side information claims more values than a frame has.
  for (const frame of [9, 11]) bytes.fill(255, 288 * frame + 4, 288 * frame + 21);
  const [heard] = (await openStream(bytes, "theme.mp3")).channels;
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"theme.mp3" is damaged at 0.22 seconds')]]);
  expect(heard.subarray(9 * 1152, 10 * 1152).some(Boolean)).toBe(false);
  expect(same(heard.subarray(20 * 1152), good.subarray(20 * 1152))).toBe(true);
});

test.each(["stereo.ogg", "stereo.mp3"])("%s with random damage is refused, or plays samples in range", async (name) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const random = new Random(name);
  const outcomes = new Set();
  for (let i = 0; i < 100; i++) {
    const pages = name.endsWith("ogg") ? pagesOf(soundFile(name)) : null;
    const body = pages ? pages[i % pages.length].body : soundFile(name);
    for (let k = random.int(1, pages ? 3 : 60); k > 0; k--) body[random.int(7, body.length - 1)] = random.int(0, 255);
    warn.mockClear();
    const outcome = await openStream(pages ? oggOf(pages) : body, name).catch((error) => error);
    if (outcome instanceof HolmError) outcomes.add(outcome.code);
    else outcomes.add(outcome.channels.every((channel) => channel.every((value) => Math.abs(value) <= 1)));
    expect(warn.mock.calls.length).toBeLessThan(2);
  }
  expect(outcomes).toEqual(new Set([true, "corrupt-sound"]));
});
