import { defineGame, encodeWav, Sound, soundFile, synthesize, vec } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { writeFiles } from "../assets/map-files.ts";
import { loadAsset } from "../load-asset.ts";
import { emptyStage } from "./stage.ts";

const sound = (seconds, rate, ...sides) =>
  new Sound(
    sides.map((at) => Float32Array.from({ length: seconds * rate }, (_, i) => at(i / rate))),
    rate,
  );
/** Every sample is 1, so what is heard is its gain. */
const STEADY = sound(2, 8000, () => 1);
/** Each sample is its own time, so what is heard is how far it has got. */
const CLOCK = sound(1, 8000, (time) => time);
const close = (...values) => values.map((value) => expect.closeTo(value, 3));
/** The last sample on each side, after some ticks. */
const heard = (sim, ticks = 1) => sim.listen(ticks).channels.map((samples) => samples.at(-1));

test.each([
  [{}, [1, 1]],
  [{ volume: 0.5, pan: -1 }, [0.5, 0]],
  [{ pan: 0.5 }, [Math.SQRT1_2, 1]],
  [{ pan: 9 }, [0, 1]],
  [{ at: vec(32, 24 + 32) }, [1, 1]],
  [{ at: vec(0, 24) }, [1, Math.SQRT1_2]],
  [{ at: vec(32, 24 + 64) }, [0.5, 0.5]],
  [{ at: vec(32, 24 + 10), range: 10 }, [0, 0]],
])("a sound played with %j has the gains %j", async (options, gains) => {
  const { sim, scene } = await emptyStage();
  scene.audio.play(STEADY, options);
  expect(heard(sim)).toEqual(close(...gains));
});

test("a sound follows its entity and the camera", async () => {
  const { sim, scene } = await emptyStage();
  const bee = scene.add({ position: vec(500, 24) });
  scene.audio.play(STEADY, { at: bee });
  expect(heard(sim)).toEqual([0, 0]);
  scene.camera.position = vec(500, 24);
  bee.position = vec(532, 24);
  expect(heard(sim)).toEqual(close(Math.SQRT1_2, 1));
});

test.each([
  [8000, 1],
  [48_000, 1],
  [22_050, 1.5],
])("a stereo sound of %d Hz at a rate of %d keeps its waves, and then ends", async (sampleRate, rate) => {
  const waves = [200, 300].map((hertz) => (time) => Math.sin(2 * Math.PI * hertz * time));
  const { sim, scene } = await emptyStage();
  const voice = scene.audio.play(sound(0.3, sampleRate, ...waves), { rate });
  const end = (0.3 / rate) * 44_100;
  for (const [side, samples] of sim.listen(30).channels.entries()) {
    const errors = samples
      .subarray(0, end - 20)
      .map((sample, i) => Math.abs(sample - waves[side]((i * rate) / 44_100)));
    expect(Math.max(...errors.subarray(20))).toBeLessThan(1e-3);
    expect(samples.subarray(end + 1).some(Boolean)).toBe(false);
  }
  expect([voice.isDone, voice.time]).toEqual([true, 0.3]);
});

test("a voice starts where it is told, loops, keeps its place while paused, and stops without a click", async () => {
  const { sim, scene } = await emptyStage();
  const voice = scene.audio.play(CLOCK, { from: 0.75, loop: true });
  expect([heard(sim, 30)[0], voice.time]).toEqual(close(0.25, 0.25));
  for (const pausable of [voice, scene.audio.group("effects"), scene.audio.master]) {
    const { time } = voice;
    pausable.paused = true;
    expect(heard(sim, 9)).toEqual([0, 0]);
    pausable.paused = false;
    expect(heard(sim, 6)[0]).toBeCloseTo(time + 0.1, 3);
  }
  voice.stop();
  const [tail] = sim.listen().channels;
  expect([tail[0], tail.at(-1), voice.isDone]).toEqual([...close(0.55), 0, true]);
  expect(Math.max(...tail.subarray(1).map((sample, i) => Math.abs(sample - tail[i])))).toBeLessThan(0.01);
});

test("fades are even, and multiply with the volumes of the group and the game", async () => {
  const { sim, scene } = await emptyStage();
  scene.audio.master.volume = 0.5;
  scene.audio.group("wind").volume = 0.8;
  const voice = scene.audio.play(STEADY, { group: "wind", loop: true, fadeIn: 1 });
  expect([heard(sim, 31)[0], heard(sim, 30)[0]]).toEqual(close(0.2, 0.4));
  voice.fadeTo(0.5, 0.5);
  expect([heard(sim, 16)[0], heard(sim, 30)[0]]).toEqual(close(0.3, 0.2));
  voice.stop(1);
  expect([heard(sim, 31)[0], voice.isDone, heard(sim, 30)[0], voice.isDone]).toEqual([...close(0.1), false, 0, true]);
});

test("a scene's sounds end with it, but music and what is told to outlast it play on", async () => {
  const { sim, scene } = await emptyStage();
  scene.audio.play(STEADY, { volume: 0.1 });
  scene.audio.play(STEADY, { volume: 0.2, outlastScene: true });
  const music = scene.audio.playMusic(STEADY, { volume: 0.4 });
  scene.end();
  expect([heard(sim, 3)[0], sim.scene.audio.playMusic(STEADY) === music]).toEqual([...close(0.6), true]);
  sim.scene.audio.stopAll("effects");
  expect(heard(sim)).toEqual(close(0.4, 0.4));
  sim.scene.audio.playMusic(CLOCK);
  expect(heard(sim, 6)).toEqual(close(0.1, 0.1));
});

test("music that is fading to a stop starts afresh when it is asked for again", async () => {
  const { sim, scene } = await emptyStage();
  scene.audio.playMusic(STEADY).stop(0.5);
  scene.audio.playMusic(STEADY);
  expect(heard(sim, 60)).toEqual(close(1, 1));
});

test.each([false, true])(
  "of a flood of voices with loop %s, 64 are left, and the music is among them",
  async (loop) => {
    const { scene } = await emptyStage();
    const voices = [
      scene.audio.playMusic(STEADY),
      ...Array.from({ length: 200 }, () => scene.audio.play(STEADY, { loop })),
    ];
    expect(voices.flatMap(({ isDone }, i) => (isDone ? [] : [i]))).toEqual([
      0,
      ...Array.from({ length: 63 }, (_, i) => 138 + i),
    ]);
  },
);

test("a game that waits on its sounds runs the same whether or not it is listened to, and tells what it played", async () => {
  const root = writeFiles({ "Beep é.WAV": encodeWav(sound(0.25, 8000, () => 0.5)) });
  const start = (scene) => {
    let voice = null;
    scene.on("tick", () => {
      if (voice?.isDone ?? true) voice = scene.audio.play(scene.assets.beep, { rate: scene.random.range(0.5, 2) });
    });
  };
  const game = defineGame({ width: 1, height: 1, root, assets: { beep: "Beep é.WAV" }, scenes: { play: { start } } });
  const [deaf, listening] = [await simulate(game, { ticks: 120 }), await simulate(game)];
  expect(listening.listen(120).duration).toBe(2);
  expect(deaf.played.length).toBeGreaterThan(3);
  expect(deaf.played.map(({ name, tick, rate }) => [name, tick, rate])).toEqual(
    listening.played.map(({ tick, rate }) => ["beep", tick, rate]),
  );
});

test.each([["stereo.ogg"], ["stereo.mp3"]])("%s is loaded as a sound by its name", async (name) => {
  expect(await loadAsset(new URL(`../sound-files/${name}`, import.meta.url))).toBeInstanceOf(Sound);
});

test.each([
  [undefined, {}, "Expected a Sound"],
  [STEADY, { volum: 1 }, 'Did you mean "volume"?'],
  [STEADY, { volume: Number.NaN }, "volume is a number"],
  [STEADY, { rate: -1 }, "rate is a number"],
  [STEADY, { rate: 1e300 }, "rate is a number"],
  [STEADY, { pan: "left" }, "pan is from"],
])("a mistake in playing is named: %#", async (what, options, message) => {
  const { scene } = await emptyStage();
  expect(() => scene.audio.play(what, options)).toThrow(message);
});

test("sounds that are out of range keep time, and stop none that is heard", async () => {
  const { sim, scene } = await emptyStage();
  for (let i = 0; i < 100; i++) scene.audio.play(CLOCK, { loop: true, at: vec(32 + 1000 * i, 24) });
  expect(heard(sim, 15)).toEqual(close(0.25, 0.25));
  scene.camera.position = vec(99_032, 24);
  expect(heard(sim, 15)).toEqual(close(0.5, 0.5));
});

test("a sound at an entity comes from where its layer shows it", async () => {
  const { sim, scene } = await emptyStage();
  scene.camera.position = vec(5000, 0);
  scene.audio.play(STEADY, { at: scene.add({ layer: scene.hud, position: vec(32, 24) }) });
  expect(heard(sim, 3)).toEqual(close(1, 1));
});

test("a fade-out never gets louder, and a second stop or the same music again cuts it short", async () => {
  const { sim, scene } = await emptyStage();
  scene.audio.playMusic(STEADY, { fadeIn: 2 });
  const [early] = heard(sim, 12);
  scene.audio.stopMusic(2);
  expect(heard(sim, 30)[0]).toBeLessThan(early);
  scene.audio.playMusic(STEADY);
  expect(heard(sim, 3)).toEqual(close(1, 1));
  for (const seconds of [2, 0]) scene.audio.stopMusic(seconds);
  expect(heard(sim, 3)).toEqual(close(0, 0));
});

test("a volume that is stepped below 0 is 0", async () => {
  const { scene } = await emptyStage();
  const things = [scene.audio.master, scene.audio.play(STEADY)];
  for (const thing of things) for (let i = 0; i < 11; i++) thing.volume -= 0.1;
  expect(things.map(({ volume }) => volume)).toEqual([0, 0]);
});

test("a tone shorter than its envelope still reaches its volume", () => {
  const [samples] = synthesize({ wave: "square", pitch: 2000, duration: 0.01, volume: 1 }).channels;
  expect(Math.max(...samples)).toBeGreaterThan(0.9);
});

test("soundFile loads a sound of any name, and a kind that holm cannot play is refused as such", async () => {
  const bytes = encodeWav(STEADY);
  expect((await loadAsset(soundFile(writeFiles({ "hum.bin": bytes })))).duration).toBe(2);
  const aiff = "FORM\0\0\0\x20AIFFCOMM".padEnd(40, "\0");
  await expect(loadAsset(soundFile(writeFiles({ "hum.bin": aiff })))).rejects.toThrow(/AIFF.*Export it as/);
});

test("of many that come into range at once 64 are heard, and a paused group's do not count", async () => {
  const { sim, scene } = await emptyStage();
  scene.audio.group("far").paused = true;
  for (let i = 0; i < 99; i++) scene.audio.play(STEADY, { group: "far" });
  for (let i = 0; i < 200; i++) scene.audio.play(STEADY, { volume: 0.01, at: vec(5032, 24) });
  scene.camera.position = vec(5032, 24);
  expect(heard(sim, 3)).toEqual(close(0.64, 0.64));
});

test("a loop plays on unbroken while short sounds give way to each other", async () => {
  const { sim, scene } = await emptyStage();
  scene.audio.play(STEADY, { loop: true });
  for (let i = 0; i < 70; i++) {
    scene.audio.play(STEADY, { volume: 0 });
    expect(heard(sim)).toEqual(close(1, 1));
  }
});
