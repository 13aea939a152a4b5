import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../../../test/scratch.ts";
import { decodeByFfmpeg, encodeMusic, hasFfmpeg } from "../../../test/sound-files/long-music.ts";
import { oggOf, pagesOf } from "../../../test/sound-files/ogg-pages.ts";
import { bytesOf, soundFile, TONES } from "../../../test/sound-files/tones.ts";
import { embeddedModule } from "../../wasm/embedded-module.ts";
import { openStream } from "../stream/open-stream.ts";
import { decodeSamples } from "./decode.ts";
import { startOpusDecoder } from "./libopus.ts";
import { OPUS_DECODER_BINARY } from "./opus-decoder-binary.ts";
import { isWellFramed } from "./opus-packet.ts";
import { OpusSeeker } from "./opus-seeking.ts";

const SPEECH = soundFile("speech.opus");
const [ID, TAGS, ...SOUND] = pagesOf(SPEECH);
const { frames } = TONES["speech.opus"];
const monoOf = async (bytes) => (await decodeSamples(bytes)).channels[0];
const worstError = (got, want) => got.reduce((most, value, i) => Math.max(most, Math.abs(value - want(i))), 0);

function withHeader(change: (header: Buffer) => void): Uint8Array {
  const body = Buffer.from(ID.body);
  change(body);
  return oggOf([{ ...ID, body }, TAGS, ...SOUND]);
}

async function expectSameAsLibopus(bytes) {
  const { channels } = await decodeSamples(bytes);
  const want = decodeByFfmpeg(bytes, "-c:a", "libopus", "-request_sample_fmt", "flt");
  expect(channels.length * channels[0].length).toBe(want.length);
  for (const [c, got] of channels.entries())
    expect(worstError(got, (i) => want[i * channels.length + c])).toBeLessThan(1e-5);
}

test.skipIf(!hasFfmpeg).each(["-b:a 96k", "-b:a 20k -application voip", "-frame_duration 2.5", "-frame_duration 120"])(
  "music encoded with %s has the samples that libopus gives in one run",
  async (options) => {
    const path = join(scratchFolder(), "music.opus");
    encodeMusic(path, 2.5, `-c:a libopus ${options}`);
    await expectSameAsLibopus(readFileSync(path));
  },
);

test.skipIf(!hasFfmpeg)("a long note in the mode for speech has them too", () => expectSameAsLibopus(SPEECH));

test("the pre-skip and the padding are trimmed, wherever the granule positions start", async () => {
  const whole = await monoOf(SPEECH);
  expect(whole.length).toBe(frames);
  const late = await monoOf(oggOf([ID, TAGS, ...SOUND.map((page) => ({ ...page, granule: page.granule + 2 ** 40 }))]));
  expect([late.length, worstError(late, (i) => whole[i])]).toEqual([frames, 0]);
  const skipped = await monoOf(withHeader((header) => header.writeUInt16LE(header.readUInt16LE(10) + 5000, 10)));
  expect([skipped.length, worstError(skipped, (i) => whole[i + 5000])]).toEqual([frames - 5000, 0]);
});

test("the header's gain is applied", async () => {
  const whole = await monoOf(SPEECH);
  const quieter = await monoOf(withHeader((header) => header.writeInt16LE(-20 * 256, 16)));
  expect(worstError(quieter, (i) => whole[i] / 10)).toBeLessThan(1e-7);
});

test("chained streams are each trimmed, and a recording with no last page gives what it has", async () => {
  expect(await monoOf(bytesOf(SPEECH, SPEECH))).toHaveLength(2 * frames);
  expect(await monoOf(oggOf([ID, TAGS, SOUND[0]]))).toHaveLength(
    SOUND[0].granule - Buffer.from(ID.body).readUInt16LE(10),
  );
});

test("a stream has the loop points of its tags", async () => {
  const body = bytesOf("OpusTags", [0, 0, 0, 0, 1, 0, 0, 0, 15, 0, 0, 0], "LOOPSTART=24000");
  const stream = await openStream(oggOf([ID, { ...TAGS, lacing: [body.length], body }, ...SOUND]), "it");
  expect(stream.loopStart).toBe(0.5);
});

test.each([1, 3])("with %i streams, the framing of a packet is judged as libopus judges it", async (streams) => {
  const header = bytesOf(
    "OpusHead",
    [1, streams, 0, 0, 0x80, 0xbb, 0, 0, 0, 0, 255, streams, 0],
    [0, 1, 2].slice(0, streams),
  );
  const decoder = startOpusDecoder(await embeddedModule(OPUS_DECODER_BINARY), header, 1);
  // Small numbers and the bytes that start packets, so that the sizes often add up.
  const byte = fc.oneof(fc.nat(3), fc.nat(3), fc.constantFrom(8, 9, 11, 65, 66, 130, 194, 248, 250, 251, 252, 255));
  const packets = fc.tuple(fc.array(byte, { minLength: 1, maxLength: 12 }), fc.constantFrom(0, 0, 0, 260, 1270, 2550));
  const verdicts = fc.sample(packets, 4000).map(([start, more]) => {
    const packet = bytesOf(start, new Uint8Array(more));
    return { start, more, ours: isWellFramed(packet, streams), theirs: decoder.decode(packet).length > 0 };
  });
  expect(verdicts.filter(({ ours, theirs }) => ours !== theirs)).toEqual([]);
  expect(verdicts.filter(({ ours }) => ours).length).toBeGreaterThan(30);
});

test("a bad packet is found before any is decoded", async () => {
  const late = { ...SOUND[0], lacing: [...Array(100).fill(1), 4], granule: 102 * 960 };
  const bytes = oggOf([ID, TAGS, { ...late, body: bytesOf(Array(100).fill(0xf8), [0xf9, 1, 2, 3]) }]);
  const decode = vi.spyOn(OpusSeeker.prototype, "decode");
  await expect(decodeSamples(bytes)).rejects.toThrow(/its sound at 1.99 seconds cannot be decoded/);
  expect(decode).not.toHaveBeenCalled();
});

const withPacket = (...packet) => oggOf([ID, TAGS, { ...SOUND[0], lacing: [packet.length], body: bytesOf(packet) }]);

test.each([
  [/its header is not valid/, withHeader((header) => header.writeUInt8(3, 9))],
  [/version 16 of Ogg Opus/, withHeader((header) => header.writeUInt8(16, 8))],
  [/second packet is not its tags/, oggOf([ID, ...SOUND])],
  [/its packet 2 is not audio/, withPacket(0x1b, 63)],
  // Two frames of equal size cannot share an odd number of bytes.
  [/its sound at 0.00 seconds cannot be decoded/, withPacket(0xf9, 1, 2, 3)],
  [/ends before it starts/, oggOf([ID, TAGS, { ...SOUND[0], granule: 5 }])],
])("it is refused with %s", async (message, bytes) => {
  await expect(decodeSamples(bytes)).rejects.toThrow(message);
});
