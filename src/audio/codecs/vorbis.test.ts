import { expect, test } from "vitest";
import { oggOf, pagesOf } from "../../../test/sound-files/ogg-pages.ts";
import { bytesOf, errorOf, soundFile, TONES, tonesOf } from "../../../test/sound-files/tones.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Random } from "../../math/random.ts";
import { decodeSamples } from "./decode.ts";

const LONG = soundFile("long.ogg");
const [ID, SETUP, ...SOUND] = pagesOf(LONG);
const [TONE] = tonesOf("long.ogg");
const shifted = (by) => SOUND.map((page) => ({ ...page, granule: page.granule + by }));
const alone = (text, serial) => ({ flags: 6, granule: 0, serial, lacing: [text.length], body: bytesOf(text) });

async function expectTone(bytes, want = TONE) {
  const { channels } = await decodeSamples(bytes);
  expect(channels[0].length).toBe(want.length);
  expect(errorOf(channels, [want])).toBeLessThan(0.02);
}

test("a comment header and a setup header that span many pages are put together", async () => {
  const art = { ...SETUP, granule: -1, lacing: Array(255).fill(255), body: new Uint8Array(255 * 255) };
  const pages = [
    { ...art, body: bytesOf("\x03vorbis", art.body.subarray(7)) },
    { ...art, flags: 1 },
  ];
  let at = 0;
  for (const [i, size] of SETUP.lacing.entries()) {
    const body = SETUP.body.subarray(at, at + size);
    pages.push({ ...SETUP, flags: i === 1 ? 0 : 1, granule: size === 255 ? -1 : 0, lacing: [size], body });
    at += size;
  }
  await expectTone(oggOf([ID, ...pages, ...SOUND]));
});

test("granule positions that start late lose nothing, and those that start early drop the first samples", async () => {
  await expectTone(oggOf([ID, SETUP, ...shifted(2 ** 40)]));
  await expectTone(oggOf([ID, SETUP, ...shifted(-77)]), TONE.subarray(77));
});

test("a last granule position far too high gives what there is, which is at most a block more", async () => {
  const { channels } = await decodeSamples(oggOf([ID, SETUP, ...SOUND.slice(0, -1), ...shifted(2 ** 50).slice(-1)]));
  expect(channels[0].length - TONES["long.ogg"].frames).toBeLessThan(512);
  expect(errorOf(channels, [TONE])).toBeLessThan(0.02);
});

test("chained streams are joined, and other streams and tags at the end are passed over", async () => {
  await expectTone(bytesOf(LONG, LONG), Float32Array.from([...TONE, ...TONE]));
  await expectTone(bytesOf(oggOf([alone("fishead", 9), ID, SETUP, ...SOUND]), "TAG and so on"));
});

test("a recording that stops after a whole page gives what it has", async () => {
  await expectTone(oggOf([ID, SETUP, SOUND[0]]), TONE.subarray(0, SOUND[0].granule));
});

test.each([
  [/Speex in an Ogg container.*Export it as Ogg Vorbis/, oggOf([alone("Speex   ", 1)])],
  [/differ in sample rate/, bytesOf(LONG, soundFile("stereo.ogg"))],
  [/fails its checksum/, LONG.with(5000, LONG[5000] ^ 1)],
  [/a page is missing/, bytesOf(oggOf([ID]), LONG.subarray(oggOf([ID, SETUP]).length))],
])("it is refused with %s", async (message, bytes) => {
  await expect(decodeSamples(bytes)).rejects.toThrow(message);
});

test("damage under a good checksum gives samples in range or says that the file is damaged", async () => {
  const random = new Random("vorbis");
  const outcomes = new Set();
  for (let i = 0; i < 120; i++) {
    const pages = pagesOf(soundFile("stereo.ogg"));
    const { body } = pages[i % pages.length];
    for (let k = random.int(1, 3); k > 0; k--) body[random.int(7, body.length - 1)] = random.int(0, 255);
    const outcome = await decodeSamples(oggOf(pages)).catch((error) => error);
    if (outcome instanceof HolmError) outcomes.add(outcome.code);
    else outcomes.add(outcome.channels.every((channel) => channel.every((value) => Math.abs(value) <= 1)));
  }
  expect(outcomes).toEqual(new Set([true, "corrupt-sound"]));
});
