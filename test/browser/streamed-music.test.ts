import { decodeSound, encodeWav, Sound } from "holm";
import { expect, test } from "vitest";
import { emptyStage } from "../engine/stage.ts";
import { soundFile } from "../sound-files/tones.ts";
import { useChromium } from "./chromium.ts";

const open = useChromium(["--autoplay-policy=no-user-gesture-required"]);
const RATE = 44_100;

const RECORDER = `registerProcessor("recorder", class extends AudioWorkletProcessor {
  process([sides]) {
    this.port.postMessage([0, 1].map((side) => sides[side] ?? new Float32Array(128)));
    return true;
  }
})`;

// Gives the game a real context, and keeps every sample that reaches its destination in `heard`.
const TAP = `{
  const context = new AudioContext({ sampleRate: ${RATE} });
  window.AudioContext = function () { return context; };
  const script = URL.createObjectURL(new Blob([${JSON.stringify(RECORDER)}], { type: "text/javascript" }));
  context.audioWorklet.addModule(script).then(() => {
    const recorder = new AudioWorkletNode(context, "recorder");
    recorder.connect(context.destination);
    window.heard = [[], []];
    recorder.port.onmessage = ({ data }) => data.forEach((samples, side) => heard[side].push(...samples));
    const { connect } = AudioNode.prototype;
    AudioNode.prototype.connect = function (to, ...rest) {
      return connect.call(this, to === context.destination ? recorder : to, ...rest);
    };
  });
}`;

async function openWith(bytes) {
  const errors = [];
  const prepare = (page) => {
    page.on("pageerror", (error) => errors.push(error));
    return page.addInitScript(`window.musicUrl = "data:;base64,${Buffer.from(bytes).toString("base64")}"; ${TAP}`);
  };
  const page = await open(new URL("fixtures/jukebox.ts", import.meta.url), { prepare });
  await page.waitForFunction("window.scene && window.heard");
  /** Waits for some seconds of sound from the first sample that is not silent, and returns both sides of them. */
  const listen = async (seconds) => {
    const [first, count] = ["heard[0].findIndex(Boolean)", Math.round(seconds * RATE)];
    await page.waitForFunction(`${first} >= 0 && heard[0].length >= ${first} + ${count}`, null, { polling: 100 });
    return JSON.parse(
      await page.evaluate(`JSON.stringify(heard.map((side) => side.slice(${first}, ${first} + ${count})))`),
    );
  };
  return { page, errors, listen };
}

/** Expects what the software mixer makes of the file decoded whole. */
async function expectMixed(heard, bytes, options) {
  const { sim, scene } = await emptyStage();
  scene.audio.playMusic(await decodeSound(bytes), options);
  const { channels } = sim.listen(Math.ceil((60 * heard[0].length) / RATE) + 1);
  const first = channels[0].findIndex(Boolean);
  const firstWrong = (side, c) => side.findIndex((sample, i) => !(Math.abs(sample - channels[c][first + i]) < 1e-4));
  expect(heard.map(firstWrong)).toEqual([-1, -1]);
}

test.each([
  ["stream", "long.ogg", { loopStart: 0.3, loopEnd: 1.623, rate: 1.3 }],
  ["stream", "stereo.mp3", { loopStart: 0.05, pan: 0.5 }],
  ["whole", "stereo.ogg", { loopStart: 0.05, loopEnd: 0.17 }],
])(
  "the %s of %s with %j has the software mixer's samples, though the game runs no ticks",
  async (kind, name, options) => {
    const { page, errors, listen } = await openWith(soundFile(name));
    await page.evaluate(`scene.audio.playMusic(scene.assets.${kind}, ${JSON.stringify(options)});
    scene.after(0.03, () => { window.requestAnimationFrame = () => {}; }); 0`);
    await expectMixed(await listen(2.5), soundFile(name), options);
    expect(errors).toEqual([]);
  },
);

test("a stream plays on unbroken while the page is frozen for two seconds", async () => {
  const { page, listen } = await openWith(soundFile("long.ogg"));
  await page.evaluate(`scene.audio.playMusic(scene.assets.stream);
    scene.after(0.4, () => { for (const end = Date.now() + 2000; Date.now() < end; ); }); 0`);
  await expectMixed(await listen(3.5), soundFile("long.ogg"), {});
});

/** Twenty seconds at 32 kHz: a wave of 200 Hz on the left, and on the right the time divided by 20. */
const CLOCKED = encodeWav(
  new Sound(
    [(i) => 0.5 * Math.sin((2 * Math.PI * i) / 160), (i) => i / 640_000].map((at) =>
      Float32Array.from({ length: 640_000 }, (_, i) => at(i)),
    ),
    32_000,
  ),
);

test("a stream's rate glides without a click, and is not held back by what is queued", async () => {
  const { page, errors, listen } = await openWith(CLOCKED);
  await page.evaluate(`const voice = scene.audio.playMusic(scene.assets.stream);
    scene.after(0.5, () => scene.on("tick", () => { voice.rate = Math.min(voice.rate + 0.02, 1.5); })); 0`);
  await page.waitForFunction("scene.time > 1");
  const [wave] = await listen((await page.evaluate("heard[0].length - heard[0].findIndex(Boolean)")) / RATE + 1);
  // A smooth wave of 300 Hz bends by 0.0009 a sample. One sample lost or repeated would bend it by up to 0.014.
  expect(wave.findIndex((sample, i) => i > 3 && Math.abs(sample - 2 * wave[i - 1] + wave[i - 2]) > 0.002)).toBe(-1);
  const end = wave.slice(-RATE / 2);
  expect(2 * end.filter((sample, i) => sample > 0 && end[i - 1] <= 0).length).toBeCloseTo(300, -1);
  expect(errors).toEqual([]);
});

test("volume, pan, pause, a seek and the end of a stream are heard before the queue has played", async () => {
  const { page, errors } = await openWith(CLOCKED);
  await page.evaluate("window.voice = scene.audio.play(scene.assets.stream); 0");
  await page.waitForFunction("scene.time > 1");
  /** Makes a change, and gives the wave's peak and the clock's reading half a second of sound later. */
  const after = async (change) => {
    const tick = await page.evaluate(`${change}; holm.ticks`);
    await page.waitForFunction(`holm.ticks > ${tick + 1}`);
    const end = (await page.evaluate("heard[0].length")) + RATE / 2;
    await page.waitForFunction(`heard[0].length > ${end}`);
    return page.evaluate(`[Math.max(...heard[0].slice(${end - 500}, ${end})), 20 * heard[1][${end}]]`);
  };
  expect((await after("voice.volume = 0.5"))[0]).toBeCloseTo(0.25, 2);
  expect((await after("voice.volume = 1; voice.pan = 1"))[0]).toBeCloseTo(0, 2);
  expect(await after("voice.pan = 0; voice.paused = true")).toEqual([0, 0]);
  expect(await after("voice.paused = false; voice.time = 15")).toEqual([
    expect.closeTo(0.5, 2),
    expect.closeTo(15.5, 0),
  ]);
  expect(await after("voice.time = 19.9")).toEqual([0, 0]);
  expect(errors).toEqual([]);
});
