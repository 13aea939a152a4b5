import { expect, test } from "vitest";
import { encodeWav } from "../../audio/codecs/wav-encode.ts";
import { Sound } from "../../audio/sound.ts";
import { openStream } from "../../audio/stream/open-stream.ts";
import { QueueSpeaker } from "./queue-speaker.ts";

/** A speaker on a device that takes from its queue only when told to. */
function rig() {
  const device = { queued: 0, left: [] };
  const sdl = {
    silenceAlsaErrors() {},
    InitSubSystem: () => 0,
    OpenAudioDevice: () => 2,
    PauseAudioDevice() {},
    GetQueuedAudioSize: () => 4 * device.queued,
    QueueAudio(_, bytes, length) {
      device.queued += length / 4;
      device.left.push(...new Int16Array(bytes.buffer).filter((_, i) => i % 2 === 0));
    },
  };
  return { device, speaker: new QueueSpeaker(sdl, expect.unreachable) };
}

function trackOf(frames) {
  const sound = new Sound([new Float32Array(frames).fill(0.25)], 48_000);
  return { sound, loop: null, time: 0, rate: 1, left: 1, right: 1, finished: false };
}

test("a sound that is mixed to its end before the game gets there is heard once", () => {
  const { device, speaker } = rig();
  const track = trackOf(4000);
  for (let tick = 0; tick < 5; tick++) {
    track.time = tick / 60;
    speaker.update([track]);
    speaker.feed();
    device.queued -= 800;
  }
  expect(device.left.filter((sample) => sample !== 0)).toEqual(Array(4000).fill(8192));
});

test("while a device is stuck, under 60 ms is queued, and the sounds that it missed do not all come at once", () => {
  const { device, speaker } = rig();
  for (let tick = 0; tick < 600; tick++) {
    speaker.update(tick < 300 ? [{ ...trackOf(400), finished: true }] : []);
    speaker.feed();
  }
  expect(device.queued).toBeLessThan(0.06 * 48_000);
  Object.assign(device, { queued: 0, left: [] });
  speaker.feed();
  expect(new Set(device.left)).toEqual(new Set([0]));
});

test("a stream is queued sample for sample through its loop, and plays on while the game runs no ticks", async () => {
  const { device, speaker } = rig();
  const count = Float32Array.from({ length: 15_000 }, (_, i) => i / 0x8000);
  const sound = await openStream(encodeWav(new Sound([count], 48_000)), "count.wav");
  speaker.update([{ ...trackOf(0), sound, loop: { start: 3000, end: 14_000 } }]);
  for (let frame = 0; frame < 50; frame++) {
    speaker.feed();
    device.queued -= 800;
  }
  expect(device.left.length).toBeGreaterThan(40_000);
  expect(device.left.findIndex((sample, i) => sample !== (i < 3000 ? i : 3000 + ((i - 3000) % 11_000)))).toBe(-1);
});
