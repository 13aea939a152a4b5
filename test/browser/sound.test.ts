import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { nextTicks, useChromium } from "./chromium.ts";
import hum from "./fixtures/hum.ts";

const open = useChromium(["--autoplay-policy=document-user-activation-required"]);
const PATIENCE = { timeout: 20_000 };

/** Of one side: its root mean square, and its frequency by how often it rises through 0. */
function measure(samples, rate) {
  const rises = samples.filter((sample, i) => sample > 0 && samples[i - 1] <= 0).length;
  return [
    Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length),
    (rises * rate) / samples.length,
  ];
}

// It reports through the console, since asking the page anything counts as a gesture.
const TAP = `{
  const sides = [];
  let [context, started] = [null, 0];
  window.AudioContext = class extends AudioContext {
    constructor() {
      super();
      context = this;
      const splitter = this.createChannelSplitter(2);
      for (const side of [0, 1]) sides.push(splitter.connect(new AnalyserNode(this, { fftSize: 8192 }), side));
      const { connect } = AudioNode.prototype;
      AudioNode.prototype.connect = function (to, ...rest) {
        if (to === context.destination) connect.call(this, splitter);
        return connect.call(this, to, ...rest);
      };
    }
  };
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (...given) { started++; start.apply(this, given); };
  setInterval(() => {
    const heard = sides.map((side) => {
      const samples = new Float32Array(side.fftSize);
      side.getFloatTimeDomainData(samples);
      return (${measure})(samples, context.sampleRate);
    });
    console.debug(JSON.stringify({ heard, started, state: context?.state, ticked: window.holm?.ticks > 20 }));
  }, 40);
}`;

async function openTapped() {
  const [latest, errors] = [{}, []];
  const prepare = (page) => {
    page.on("pageerror", (error) => errors.push(error));
    page.on("console", (message) => {
      if (message.type() === "debug") Object.assign(latest, JSON.parse(message.text()));
      else if (message.type() === "error" && !message.location().url.endsWith(".ico")) errors.push(message.text());
    });
    return page.addInitScript(TAP);
  };
  const page = await open(new URL("fixtures/hum.ts", import.meta.url), { prepare });
  const until = (expected) => expect.poll(() => latest, PATIENCE).toMatchObject(expected);
  await until({ ticked: true });
  return { page, latest, errors, until };
}

/** Levels to within 0.005, and frequencies to within 50 Hz. */
const near = (sides) => sides.map(([level, hertz]) => [expect.closeTo(level, 2), expect.closeTo(hertz, -2)]);

test("a sound played before the first gesture starts with it, stops while the tab is hidden, and goes on", async () => {
  const { page, latest, errors, until } = await openTapped();
  const humming = { state: "running", started: 1, heard: near(Array(2).fill([0.5 * Math.SQRT1_2, 400])) };
  expect(latest).toMatchObject({ state: "suspended", started: 0 });
  await page.mouse.click(5, 5);
  await until(humming);
  // A browser with no window never hides a tab, so the page is told that it has.
  const hide = (hidden) =>
    page.evaluate(`Object.defineProperty(document, "hidden", { value: ${hidden}, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"))`);
  await hide(true);
  await until({ state: "suspended" });
  // Ticks go on here, as they do while a call interrupts the sound, so the hum starts again where the game has got to.
  await nextTicks(page, 20);
  await hide(false);
  await until({ ...humming, started: 2 });
  // The analyser keeps its last samples while suspended, so only a change shows that sound flows again.
  await page.keyboard.press("g");
  await until({ heard: near(Array(2).fill([0.25 * Math.SQRT1_2, 400])) });
  expect(errors).toEqual([]);
});

test("Web Audio gives each side the level and the pitch that the software mixer does", async () => {
  const { page, errors, until } = await openTapped();
  const sim = await simulate(hum, { ticks: 20 });
  for (const key of ["Space", "KeyP", "KeyG", "KeyS", "KeyM", "KeyM"]) {
    await page.keyboard.press(key);
    sim.press(key);
    sim.step(2);
    await until({ heard: near(sim.listen(30).channels.map((samples) => measure(samples, 44_100))) });
  }
  expect(errors).toEqual([]);
});
