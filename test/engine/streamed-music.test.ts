import fc from "fast-check";
import { decodeSound, defineGame, encodeWav, later, Sound, streamed } from "holm";
import { simulate } from "holm/testing";
import { expect, test, vi } from "vitest";
import { writeFiles } from "../assets/map-files.ts";
import { loadAsset } from "../load-asset.ts";
import { soundFile } from "../sound-files/tones.ts";
import { emptyStage } from "./stage.ts";

const RATE = 44_100;
const TICK = RATE / 60;
/** A voice that starts part of the way in fades in over this many samples. */
const RAMP = 353;
const urlOf = (name) => new URL(`../sound-files/${name}`, import.meta.url);
const streamOf = (samples, options) =>
  loadAsset(streamed(writeFiles({ "it.wav": encodeWav(new Sound([samples], RATE)) }), options));
/** Every sample is different, and is kept exactly by a 16-bit WAV. */
const COUNT = Float32Array.from({ length: 30_000 }, (_, i) => i / 0x8000);
const counted = (samples) => Array.from(samples, (sample) => Math.round(sample * 0x8000 * 100) / 100 + 0);
const KINDS = [
  ["sound", async (samples) => new Sound([samples], RATE)],
  ["stream", streamOf],
];

test.each(KINDS)("a %s plays its intro once and then its loop, sample for sample, from any time", async (_, make) => {
  const sound = await make(COUNT);
  const index = fc.nat(COUNT.length - 1);
  const property = fc.asyncProperty(index, index, index, index, async (a, b, from, seek) => {
    const [start, end] = [Math.min(a, b), Math.max(a, b) + 1];
    const after = (first, count) =>
      first + count < end ? first + count : start + ((first + count - start) % (end - start));
    const { sim, scene } = await emptyStage();
    const voice = scene.audio.play(sound, {
      loop: true,
      loopStart: start / RATE,
      loopEnd: end / RATE,
      from: from / RATE,
    });
    for (const first of [from, seek]) {
      voice.time = first / RATE;
      const heard = counted(sim.listen(45).channels[0]);
      expect(heard.findIndex((value, i) => i >= RAMP && value !== after(first, i))).toBe(-1);
      // The game's clock may round to either side of the seam.
      const drift = Math.abs(voice.time * RATE - after(first, 45 * TICK));
      expect(Math.min(drift, Math.abs(drift - (end - start)))).toBeLessThan(1e-3);
    }
  });
  await fc.assert(property, { numRuns: 25 });
});

test.each(["long.ogg", "stereo.ogg", "quad.ogg", "stereo.mp3", "variable.mp3"])(
  "two voices of %s sound the same streamed as decoded whole, through loops, seeks, pauses and changes of rate",
  async (name) => {
    const sounds = [await loadAsset(streamed(urlOf(name))), await decodeSound(soundFile(name))];
    const { duration } = sounds[1];
    const share = fc.nat(1000).map((n) => n / 1000);
    const rate = fc.constantFrom(1, 0, 0.37, 1.5, 9);
    const options = fc.record({
      loop: fc.boolean(),
      rate,
      from: share.map((n) => n * duration),
      loopStart: share.map((n) => 0.49 * n * duration),
      loopEnd: share.map((n) => (0.5 + 0.5 * n) * duration),
    });
    const change = fc.record(
      { rate, time: share.map((n) => n * duration), paused: fc.boolean() },
      { requiredKeys: [] },
    );
    const property = fc.asyncProperty(
      options,
      options,
      fc.array(change, { minLength: 3, maxLength: 5 }),
      async (a, b, changes) => {
        const runs = [];
        for (const sound of sounds) {
          const { sim, scene } = await emptyStage();
          const voices = [scene.audio.play(sound, a), scene.audio.play(sound, { ...b, pan: 0.5 })];
          const heard = changes.flatMap((each, i) => {
            const { channels } = sim.listen(15);
            Object.assign(voices[i % 2], each);
            return channels.map((channel) => Buffer.from(channel.buffer));
          });
          runs.push({ heard: Buffer.concat(heard), state: voices.map(({ time, isDone }) => [time, isDone]) });
        }
        expect(runs[0].state).toEqual(runs[1].state);
        expect(runs[0].heard.equals(runs[1].heard)).toBe(true);
      },
    );
    await fc.assert(property, { numRuns: 15 });
  },
);

test("a loop's seam is as smooth as the rest of a wave, at a rate that falls between samples", async () => {
  const wave = (i) => 0.5 * Math.sin((2 * Math.PI * i) / 100);
  // The sample after the loop is not the wave's, so reading it would be heard.
  const stream = await streamOf(
    Float32Array.from({ length: 12_000 }, (_, i) => (i < 10_025 ? wave(i) : -1)),
    { loopStart: 1025 / RATE, loopEnd: 10_025 / RATE },
  );
  const { sim, scene } = await emptyStage();
  scene.audio.playMusic(stream, { rate: 0.73 });
  const [heard] = sim.listen(90).channels;
  expect(heard.findIndex((sample, i) => i > 2 && Math.abs(sample - wave(0.73 * i)) > 1e-4)).toBe(-1);
});

test.each(KINDS.flatMap((from) => KINDS.map((to) => [from[0], to[0], from[1], to[1]])))(
  "a %s cross-fades into a %s",
  async (_, __, makeOld, makeNew) => {
    const { sim, scene } = await emptyStage();
    const old = scene.audio.playMusic(await makeOld(new Float32Array(999).fill(0.5)), { pan: -1 });
    sim.step(5);
    scene.audio.playMusic(await makeNew(new Float32Array(999).fill(0.25)), { pan: 1, fadeIn: 1 });
    const levels = (ticks) => sim.listen(ticks).channels.map((samples) => samples.at(-1));
    expect(levels(16)).toEqual([expect.closeTo(0.375, 3), expect.closeTo(0.0625, 3)]);
    expect([...levels(50), old.isDone]).toEqual([0, expect.closeTo(0.25, 3), true]);
  },
);

test("a simulation logs a stream like a sound, and starts no decoder until it is listened to", async () => {
  const assets = { theme: streamed(urlOf("long.ogg"), { loopStart: 2 }) };
  const play = (scene) => void scene.audio.playMusic(scene.assets.theme);
  const sim = await simulate(defineGame({ width: 1, height: 1, assets, scenes: { play } }));
  const { Instance } = WebAssembly;
  const started = vi.spyOn(WebAssembly, "Instance").mockImplementation(function (this: unknown, ...given) {
    return new Instance(...given);
  });
  sim.step(720);
  const voice = sim.scene.audio.playMusic(sim.scene.assets.theme);
  expect(voice.time).toBeCloseTo(2 + 12 - 80_003 / 8000, 6);
  expect(sim.played).toMatchObject([{ name: "theme", loop: true }]);
  expect([sim.played[0].sound, voice.sound].map((sound) => sound === sim.scene.assets.theme)).toEqual([true, true]);
  expect(started).toHaveBeenCalledTimes(0);
  expect(sim.listen(5).channels[0].some(Boolean)).toBe(true);
  expect(started).toHaveBeenCalledTimes(1);
});

test("seeking past the end finishes a voice for good, and a paused voice seeks in silence", async () => {
  const { sim, scene } = await emptyStage();
  const voice = scene.audio.play(await streamOf(COUNT));
  Object.assign(voice, { paused: true, time: 0.5 });
  expect(sim.listen(3).channels[0].some(Boolean)).toBe(false);
  voice.paused = false;
  expect(counted(sim.listen().channels[0]).at(-1)).toBe(RATE / 2 + TICK - 1);
  voice.time = 99;
  voice.time = 0;
  expect([voice.isDone, voice.time, sim.listen().channels[0].at(-1)]).toEqual([true, 30_000 / RATE, 0]);
});

test("a stream at a rate too high to decode is silent, and keeps time", async () => {
  const { sim, scene } = await emptyStage();
  const voice = scene.audio.playMusic(await loadAsset(streamed(urlOf("long.ogg"))), { rate: 1e9 });
  expect(sim.listen(60).channels[0].some(Boolean)).toBe(false);
  voice.rate = 1;
  expect(sim.listen(5).channels[0].some(Boolean)).toBe(true);
});

test("mistakes in loop points, times and options are named", async () => {
  const { scene } = await emptyStage();
  const sound = new Sound([new Float32Array(8000)], 8000);
  for (const options of [{ loopEnd: 1.01 }, { loopStart: 1 }, { loopStart: Number.NaN }, { loopStart: "0" }]) {
    expect(() => scene.audio.playMusic(sound, options)).toThrow(/cannot loop.*Give seconds from 0 to 1,/);
  }
  expect(() => Object.assign(scene.audio.play(sound), { time: Number.NaN })).toThrow("time is a number");
  expect(() => streamed("a.ogg", { loopstart: 1 })).toThrow('Did you mean "loopStart"?');
  const cut = writeFiles({ "cut.ogg": Buffer.from(soundFile("long.ogg").subarray(0, 6000)) });
  await expect(loadAsset(streamed(cut))).rejects.toThrow(/cut\.ogg.*cut short/);
});

test("a stream that is loaded later is logged by name, and plays on after its scene has let it go", async () => {
  const assets = { theme: later(streamed(urlOf("long.ogg"))) };
  const cave = { needs: ["theme"], start: (scene) => void scene.audio.playMusic(scene.assets.theme) };
  const sim = await simulate(defineGame({ width: 1, height: 1, assets, scenes: { town: {}, cave } }));
  for (const name of ["cave", "town"]) {
    sim.scene.goTo(name);
    sim.step(2);
  }
  expect([sim.scene.name, ...sim.played.map(({ name }) => name)]).toEqual(["town", "theme"]);
  expect(Math.max(...sim.listen(5).channels[0])).toBeCloseTo(0.5, 1);
});
