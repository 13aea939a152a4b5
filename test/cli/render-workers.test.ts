import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decodeAnimation, GifWriter } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { Progress } from "../../src/cli/progress.ts";
import { helpfulWorkers } from "../../src/cli/render/frames.ts";
import { Schedule } from "../../src/cli/render/schedule.ts";
import { inRepository, runHolm } from "./holm.ts";
import { MOVING_DOT, smallGame } from "./render-game.ts";

const TICKS = 90;
const NOTICE = /^holm: [^\n]*One worker drew the frames instead[^\n]*\n$/;

function renderGif(folder: string, ...flags: string[]) {
  const result = runHolm(folder, "render", ".", "-o", "a.gif", "--ticks", `${TICKS}`, "--workers", "2", ...flags);
  return { ...result, gif: () => readFileSync(join(folder, "a.gif")) };
}

/** The GIF of a game's frames, each drawn in order on one canvas. */
async function gifInOrder(folder: string): Promise<Buffer> {
  const sim = await simulate((await import(pathToFileURL(join(folder, "game.ts")).href)).default);
  const [gif, canvas] = [new GifWriter(), sim.runner.frame()];
  while (sim.ticks < TICKS && !sim.hasQuit) {
    sim.step();
    sim.draw(canvas);
    gif.add(canvas, 1 / 60);
  }
  return Buffer.from(gif.finish());
}

test("workers share the frames of a game that quits, and all that it prints appears once and in order", async () => {
  const folder = smallGame(`${MOVING_DOT}
    let warned = false;
    scene.on("tick", () => { if (tick % 10 === 0) console.log("ten more"); if (tick === 70) scene.quit(); });
    scene.on("draw", () => {
      if (tick % 20 === 5) console.log("drew", tick);
      if (tick === 30) console.warn(isMainThread ? "main" : "worker");
      if (tick > 40 && !warned) console.warn("only once");
      warned ||= tick > 40;
    });`);
  const { stdout, stderr, gif } = renderGif(folder, "--workers", "3");
  const twenty = (from) => `drew ${from + 5}\nten more\nten more\n`;
  expect(stdout).toBe(`loaded\n${twenty(0)}${twenty(20)}${twenty(40)}drew 65\nten more\n`);
  expect(stderr).toBe("worker\nonly once\n");
  expect(gif().equals(await gifInOrder(folder))).toBe(true);
});

test("a game that paints trails offscreen gets every frame right", async () => {
  const folder = smallGame(`const trail = scene.offscreen(33, 21);
    scene.on("draw", (t) => { trail.fill(rect(tick % 33, tick >> 3, 1, 1), "lime"); t.drawPicture(trail, 0, 0); });`);
  expect(
    renderGif(folder)
      .gif()
      .equals(await gifInOrder(folder)),
  ).toBe(true);
});

// Only each worker's first block is certain to be its own. With three workers, those start at ticks 1, 16 and 29.
test.each([0, 20])(
  "a game that reuses its last frame from tick %d on is drawn by one worker, with a notice",
  async (from) => {
    const folder = smallGame(`const last = scene.offscreen(33, 21);
    scene.on("tick", () => tick % 30 || console.log(tick));
    scene.on("draw", (t) => { if (tick >= ${from}) t.drawPicture(last, 0, 0); });
    ${MOVING_DOT}
    scene.on("draw", (t) => last.drawPicture(t, 0, 0));`);
    const { stdout, stderr, gif } = renderGif(folder, "--audio", "a.wav", "--workers", "3");
    expect([stdout, stderr]).toEqual(["loaded\n30\n60\n90\n", expect.stringMatching(NOTICE)]);
    expect(stderr).toContain(`disagreed at tick ${from === 0 ? 15 : 28}`);
    expect(gif().equals(await gifInOrder(folder))).toBe(true);
    expect(readFileSync(join(folder, "a.wav")).length).toBe(44 + 4 * 44_100 * 1.5);
  },
);

test.each([
  ["is not deterministic", "scene.add({ data: { luck: Math.random() } });"],
  ["cannot start in a worker", 'process.chdir(".");'],
])("a game that %s is drawn by one worker, with a notice", async (_, code) => {
  const { stderr, gif } = renderGif(smallGame(MOVING_DOT + code));
  expect(stderr).toMatch(NOTICE);
  expect(gif().equals(await gifInOrder(smallGame(MOVING_DOT)))).toBe(true);
});

test("no frame is repeated when a worker ends in the middle of the first block that is shared", async () => {
  // The main thread waits for the worker to end, so it gets the worker's frames before it has skipped any itself.
  const folder = smallGame(`${MOVING_DOT}
    const files = require("node:fs");
    scene.on("tick", () => {
      if (isMainThread) while (!files.existsSync("ended"));
      else if (tick === 30) process.exit(files.writeFileSync("ended", ""));
    });`);
  const { stderr, gif } = renderGif(folder);
  expect(stderr).toMatch(NOTICE);
  expect(gif().equals(await gifInOrder(smallGame(MOVING_DOT)))).toBe(true);
});

test("an error in a frame of a worker's is reported once, at its place in the game", () => {
  const folder = smallGame('scene.on("draw", () => { if (tick === 30) throw new Error("no paint"); });');
  const { status, stderr } = renderGif(folder);
  expect([status, stderr.split("\n")[0]]).toEqual([1, expect.stringMatching(/^game.ts:7:\d+: Error: no paint$/)]);
  expect([stderr.match(/no paint/g)?.length, readdirSync(folder)]).toEqual([1, ["game.ts"]]);
});

test("workers draw a game whose resolution is the screen's at the scale, so that its edges stay fine", async () => {
  const folder = smallGame('scene.on("draw", (t) => t.fill(rect(0, 0, 0.5, 1), "red"));', 'resolution: "screen",');
  const { stderr, gif } = renderGif(folder, "--scale", "2");
  const { picture } = (await decodeAnimation(gif())).frames[0];
  const colors = [0, 1].map((x) => `${picture.getPixel(x, 1)}`);
  expect([stderr, picture.width, ...colors]).toEqual(["", 66, "#ff0000", "#000000"]);
});

test("blocks cover every tick once, and stop being dealt while frames wait to be written", () => {
  const frameBytes = 4 * 1920 * 1080;
  const schedule = Schedule.create(2, frameBytes, 10, 1000);
  let dealt = 10;
  while (!schedule.isAllClaimed) {
    for (let block = schedule.claim(); block; block = schedule.claim()) {
      expect(block.first).toBe(dealt + 1);
      dealt = block.last;
    }
    expect((dealt - schedule.written) * frameBytes).toBeLessThanOrEqual(384 * 2 ** 20);
    schedule.written++;
  }
  expect(dealt).toBe(1000);
});

test.each([
  ["heavy to draw", { tick: 1, draw: 30, encode: 2 }, 600, 4],
  ["short", { tick: 1, draw: 30, encode: 2 }, 20, 1],
  ["light", { tick: 0.1, draw: 0.3, encode: 0.1 }, 60_000, 1],
  ["slow to tick", { tick: 40, draw: 10, encode: 2 }, 600, 1],
  ["slow to encode", { tick: 1, draw: 10, encode: 40 }, 600, 1],
])("on four cores, a game that is %s gets as many workers as help", (_, timing, framesLeft, workers) => {
  expect(helpfulWorkers(Array(8).fill(timing), framesLeft, 4 * 640 * 360, 4)).toBe(workers);
});

test("a progress bar fits its terminal and erases itself, and a pipe gets none", () => {
  const shown = (terminal: object): string[] => {
    const written: string[] = [];
    const progress = new Progress("Tick", 200, { ...terminal, write: (text) => written.push(text) });
    progress.show(50);
    progress.clear();
    return written;
  };
  expect(shown({ isTTY: true })).toEqual(["\r[######------------------] 25%  Tick 50 of 200\x1b[K", "\r\x1b[K"]);
  expect(shown({ isTTY: true, columns: 10 })[0]).toBe("\r[######--\x1b[K");
  expect(shown({})).toEqual([]);
});

test("every worker plays a version 1 replay with the casts that it was recorded with", async () => {
  // The box starts just past the coin and moves away. Only the holm of version 1 takes that for a hit.
  const folder = smallGame(
    `const coin = scene.add({ label: "coin", collider: circle(0, 0, 7) });
    const box = scene.add({ position: vec(6, 4), velocity: vec(-30, 180), collider: rect(0, 0, 10, 10) });
    box.on("contactStart", () => coin.destroy());
    scene.on("draw", (t) => t.fill(rect(0, 0, 1, 1), scene.find("coin") ? "gold" : "red"));`,
    "width: 9, height: 9,",
  );
  const { stderr, gif } = renderGif(
    folder,
    "--replay",
    inRepository("test/engine/fixtures/version-1-round-cast.replay.json"),
  );
  expect(stderr).toBe("");
  expect((await decodeAnimation(gif())).frames.map(({ picture }) => `${picture.getPixel(0, 0)}`)).toEqual(["#ff0000"]);
});

test("a GIF of many colours has the same bytes when other threads compress its frames", async () => {
  const folder = smallGame(
    `scene.on("draw", (t) => {
      for (let i = 0; i < 40; i++) t.fill(circle((i * 7 + tick) % 64, (i * 5) % 48, 9), \`hsl(\${i * 9} 90% 50% / 0.4)\`);
    });`,
    "width: 64, height: 48,",
  );
  const { stderr, gif } = renderGif(folder);
  expect([stderr, gif().equals(await gifInOrder(folder))]).toEqual(["", true]);
});
