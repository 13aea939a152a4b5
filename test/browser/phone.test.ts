// Chromium's emulation of a phone: its size, its pixel density, touches and a notch.

import { expect, test } from "vitest";
import { writeFiles } from "../assets/map-files.ts";
import { nextTicks, useChromium } from "./chromium.ts";

const open = useChromium();
const PHONE = { viewport: { width: 844, height: 390 }, deviceScaleFactor: 3, isMobile: true, hasTouch: true };
const example = (name) => new URL(`../../examples/${name}/game.ts`, import.meta.url);

/** Opens a game on a phone. `touch` puts a finger down, or moves it, at a point in game pixels. */
async function onPhone(game, options = {}) {
  const page = await open(game, { ...PHONE, ...options });
  const until = (condition) => page.waitForFunction(condition, null, { timeout: 20_000 });
  await until("window.holm?.ticks > 0");
  const cdp = await page.context().newCDPSession(page);
  const fingers = new Map();
  const touch = async (id, x, y) => {
    const box = await page.locator("canvas").first().boundingBox();
    const scale = box.width / (await page.evaluate("holm.scene.width"));
    const type = fingers.has(id) ? "touchMove" : "touchStart";
    fingers.set(id, { id, x: box.x + x * scale, y: box.y + y * scale });
    await cdp.send("Input.dispatchTouchEvent", { type, touchPoints: [...fingers.values()] });
  };
  const lift = async (id) => {
    await cdp.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [fingers.get(id)] });
    fingers.delete(id);
  };
  const tapWidget = async (label) => {
    await nextTicks(page, 30);
    const node = `holm.scene.host.ui.accessibilityTree().flatMap((node) => [node, ...node.children])`;
    const { x, y } = await page.evaluate(`({ ...${node}.find(({ name }) => name === "${label}").bounds.center })`);
    await touch(9, x, y);
    await lift(9);
  };
  return { page, cdp, until, touch, lift, tapWidget };
}

const gameWith = (options, start = "") =>
  writeFiles({
    "game.ts": `import { defineGame, synthesize } from "holm";
    export default defineGame({ width: 320, height: 180, ${options}, scenes: { play(scene) { ${start} } } });`,
  });

test("the platformer is played with two thumbs", async () => {
  const { page, until, touch, lift } = await onPhone(example("platformer"));
  const fox = 'holm.scene.get("fox")';
  const coins = await page.evaluate('holm.scene.findAll("coin").length');
  await until(`${fox}.onGround`);
  await touch(0, 70, 153);
  await until(`holm.scene.findAll("coin").length < ${coins}`);
  await touch(0, 26, 153);
  await until(`${fox}.velocity.x < 0 && ${fox}.onGround`);
  await touch(1, 292, 136);
  await until(`${fox}.velocity.y < -100 && holm.scene.input.axis("run") === -1`);
  await lift(0);
  await until('holm.scene.input.axis("run") === 0 && holm.scene.input.isDown("jump")');
  await lift(1);
  await until('!holm.scene.input.isDown("jump")');
});

test("the shooter is started, played with two sticks, paused and resumed by touch", async () => {
  const { page, until, touch, lift, tapWidget } = await onPhone(example("shooter"));
  await tapWidget("Start");
  await until('holm.scene.name === "play"');
  const hero = 'holm.scene.get("hero")';
  const startX = await page.evaluate(`${hero}.position.x`);
  await touch(0, 120, 150);
  await touch(1, 280, 150);
  await touch(0, 80, 150);
  await touch(1, 280, 110);
  await until(`${hero}.position.x < ${startX - 20}`);
  await until("holm.scene.findAll().some(({ velocity }) => velocity.y < -299)");
  expect(await page.evaluate('holm.scene.input.isDown("fire")')).toBe(false);
  await lift(1);
  await touch(1, 366, 40);
  await lift(1);
  await until('holm.scene.name === "pause"');
  await tapWidget("Resume");
  await until('holm.scene.name === "play" && holm.scene.input.axis("moveX") === -1');
});

test("thumbs in the black bars work the touch controls, and the game hears of no other finger there", async () => {
  const game = writeFiles({
    "game.ts": `import { addTouchControls, defineGame } from "holm";
    export default defineGame({ width: 320, height: 180, actions: { jump: [] }, axes: { x: { negative: [], positive: [] } },
      scenes: { play(scene) {
        window.heard = [];
        for (const name of ["pointerDown", "pointerMove", "pointerUp"]) scene.on(name, () => heard.push(name));
        window.controls = addTouchControls(scene, { stick: { x: "x" }, buttons: { jump: "A" } });
      } } });`,
  });
  const { page, until, touch, lift } = await onPhone(game);
  const held = (x, jump) => until(`holm.scene.input.axis("x") === ${x} && holm.scene.input.isDown("jump") === ${jump}`);
  await touch(0, -25, 150);
  await touch(0, 15, 150);
  await touch(1, 340, 140);
  await touch(1, 345, 150);
  await held(1, true);
  await lift(0);
  await held(0, true);
  await lift(1);
  await held(0, false);

  await touch(0, -25, 20);
  await lift(0);
  await page.evaluate("controls.remove()");
  await touch(0, -25, 150);
  await lift(0);
  await nextTicks(page, 5);
  expect(await page.evaluate("heard")).toEqual([]);
});

test("two real touches make a pinch, and do not zoom the page", async () => {
  const start = 'window.zoom = 1; scene.on("pinch", ({ scale }) => (window.zoom *= scale));';
  const { page, until, touch } = await onPhone(gameWith("id: 'pinch'", start));
  await touch(0, 140, 90);
  await touch(1, 180, 90);
  await touch(0, 100, 90);
  await touch(1, 220, 90);
  await until("Math.abs(zoom - 3) < 0.01");
  expect(await page.evaluate("visualViewport.scale")).toBe(1);
});

test.each([
  ["resize", [47, 0, 750, 369]],
  // The bars at the sides are wider than the notch, and 21 CSS pixels are 9.7 of the game's.
  ["letterbox", [0, 0, 320, 170]],
])(
  "in the window mode %s, the safe area is what a notch and a home bar leave of the canvas",
  async (mode, expected) => {
    const { page, cdp } = await onPhone(gameWith(`windowMode: "${mode}"`));
    const safeAreaWith = async (insets) => {
      await cdp.send("Emulation.setSafeAreaInsetsOverride", { insets });
      await nextTicks(page, 10);
      return page.evaluate("(({ x, y, width, height }) => [x, y, width, height])(holm.scene.safeArea)");
    };
    expect(await safeAreaWith({ left: 47, right: 47, bottom: 21 })).toEqual(expected);
    expect(await safeAreaWith({})).toEqual([0, 0, ...(await page.evaluate("[holm.scene.width, holm.scene.height]"))]);
    expect(await page.locator("meta[name=viewport]").getAttribute("content")).toContain("viewport-fit=cover");
  },
);

test("a page vibrates and rumbles if it can, and a game knows from its start what an iPhone lacks", async () => {
  const asIphone = `delete Element.prototype.requestPointerLock; delete Document.prototype.fullscreenEnabled;
    delete Navigator.prototype.vibrate`;
  const start = "window.can = [scene.window.canFullscreen, scene.window.canLockPointer]; scene.window.vibrate(1);";
  const game = gameWith("id: 'abilities'", start);
  const iphone = await onPhone(game, { prepare: (page) => page.addInitScript(asIphone) });
  expect(await iphone.page.evaluate("can")).toEqual([false, false]);
  const { page } = await onPhone(game);
  const calls = await page.evaluate(`const calls = [can];
    navigator.vibrate = (pattern) => calls.push(pattern);
    const pad = (number) => ({ vibrationActuator: { playEffect: async (...given) => calls.push([number, ...given]) } });
    navigator.getGamepads = () => [pad(0), null, {}, pad(3)];
    holm.scene.window.vibrate([0.1, 0.05]);
    holm.scene.window.rumble({ strength: 0.5, pad: 3 });
    holm.scene.window.rumble({ seconds: 1 });
    calls`);
  const effect = (duration, strength) => [
    "dual-rumble",
    { duration, strongMagnitude: strength, weakMagnitude: strength },
  ];
  expect(calls).toEqual([
    [true, true],
    [100, 50],
    [3, ...effect(200, 0.5)],
    [0, ...effect(1000, 1)],
    [3, ...effect(1000, 1)],
  ]);
});

test('on a GPU, the resolution "screen" is every pixel of the phone', async () => {
  const game = gameWith('windowMode: "stretch", resolution: "screen"');
  game.searchParams.set("renderer", "webgl");
  const { page } = await onPhone(game);
  expect(
    await page
      .locator("canvas")
      .first()
      .evaluate(({ width, height }) => [width, height]),
  ).toEqual([2532, 1170]);
});

// Notes the sources that are waiting or playing. While `isInterrupted`, the context refuses to resume, as in a call.
const WATCH_SOUND = `navigator.audioSession = { type: "auto" };
  window.sources = new Map();
  window.AudioContext = class extends AudioContext {
    constructor() { super(); window.context = this; }
    async resume() { if (!window.isInterrupted) await super.resume(); }
  };
  const { start, stop } = AudioBufferSourceNode.prototype;
  Object.assign(AudioBufferSourceNode.prototype, {
    start(when, offset) {
      sources.set(this, { loop: this.loop, offset });
      this.addEventListener("ended", () => sources.delete(this));
      start.call(this, when, offset);
    },
    stop(when) { sources.delete(this); stop.call(this, when); },
  });`;

test.each([
  ["mutes", "ambient"],
  ["ignored", "playback"],
])(
  "with a silent switch that is %s, sounds do not pile up in an interruption, and a touch ends it",
  async (choice, type) => {
    const start = `window.tune = scene.audio.play(synthesize({ duration: 60 }), { loop: true });
    const blip = synthesize({ duration: 0.05 });
    window.blips = scene.every(0.1, () => scene.audio.play(blip));`;
    const prepare = (page) => page.addInitScript(WATCH_SOUND);
    const { page, until, touch, lift } = await onPhone(gameWith(`silentSwitch: "${choice}"`, start), { prepare });
    await touch(0, 50, 50);
    await lift(0);
    await until('context.state === "running" && sources.size > 0');
    expect(await page.evaluate("navigator.audioSession.type")).toBe(type);
    await page.evaluate("window.isInterrupted = true; context.suspend().then(() => sources.clear())");
    await nextTicks(page, 90);
    // Of the 15 blips, only those of the last fifth of a second may be waiting.
    expect(await page.evaluate("blips.cancel(), sources.size")).toBeLessThanOrEqual(3);
    await nextTicks(page, 20);
    const due = await page.evaluate("window.isInterrupted = false, tune.time");
    expect(await page.evaluate("sources.size")).toBe(0);
    await touch(0, 50, 50);
    await until("sources.size > 0");
    const [playing, now] = await page.evaluate("[[...sources.values()], tune.time]");
    expect(playing).toMatchObject([{ loop: true }]);
    expect([playing[0].offset >= due, playing[0].offset <= now, due > 1.5]).toEqual([true, true, true]);
  },
);
