import { Canvas, defineGame } from "holm";
import { onTestFinished } from "vitest";
import { Recorder } from "../../src/engine/replay/recorder.ts";
import { formatReplay } from "../../src/engine/replay/replay-file.ts";
import { play } from "../../src/engine/run/play.ts";
import { RunLink } from "../../src/engine/run/run-link.ts";
import { headlessPlatform } from "../../src/platform/headless/platform.ts";

const settle = () => new Promise((resolve) => setImmediate(resolve));

/**
 * Plays a game through the real loop, with frames that come when the test says and files that come from `serve`. Each
 * read is noted in `reads`, and one that is aborted in `aborted`.
 */
export async function liveRun(options, serve = (name) => name, start = {}, link = new RunLink()) {
  const game = defineGame({ width: 100, height: 100, root: "test:/", ...options });
  const [reads, aborted, warnings, waiting] = [[], [], [], []];
  const screen = new Canvas(game.width, game.height);
  const read = (url, { signal } = {}) =>
    new Promise((resolve, reject) => {
      const name = url.pathname.slice(1);
      const abort = () => reject(aborted.push(name));
      reads.push(name);
      signal?.addEventListener("abort", abort);
      (async () => serve(name))()
        .then((file) => resolve(typeof file === "string" ? new TextEncoder().encode(file) : file), reject)
        .finally(() => signal?.removeEventListener("abort", abort));
    });
  const warn = (message) => warnings.push(message);
  const platform = {
    ...headlessPlatform("", {}, { update() {} }),
    read,
    warn,
    sendOut: link.receive,
    loadsEverything: false,
  };
  let [now, isOpen, recorder] = [0, true, null];
  const display = {
    requestFrame: (callback) => waiting.push(callback),
    connect(runner) {
      live.runner = runner;
    },
    poll: () => isOpen,
    beginFrame: () => screen,
    present() {},
    close() {},
  };
  const live = {
    ...{ game, reads, aborted, warnings, screen, platform, runner: null },
    async frames(count = 1) {
      for (let i = 0; i < count; i++) {
        await settle();
        now += 1 / 60;
        for (const callback of waiting.splice(0)) callback(now);
      }
      await settle();
    },
    async until(condition) {
      while (!condition()) await Promise.race([live.frames(), live.done.then(() => Promise.reject("It quit."))]);
    },
    /** Asks for a change of scene, and runs frames until it is made. */
    async change(method, ...given) {
      const { scene } = live.runner;
      scene[method](...given);
      await live.until(() => live.runner.scene !== scene && !live.runner.isWaiting);
    },
    replay: () => formatReplay(recorder.replay()),
    close() {
      isOpen = false;
      return live.frames();
    },
  };
  const inspector = {
    attach: (runner) => (recorder = new Recorder(runner)),
    frame: (ticks, blend, run) => run(ticks, blend),
  };
  live.done = link.handle(play(game, platform, display, 1, inspector, start, link));
  live.done.catch(() => {});
  onTestFinished(live.close);
  await live.frames(2);
  return live;
}

/** A `serve` whose files arrive only once `open` has been called with their names. */
export function gate(contents = (name) => name) {
  const files = new Map();
  const entry = (name) => {
    if (!files.has(name)) {
      const file = {};
      file.opened = new Promise((resolve) => (file.open = resolve));
      files.set(name, file);
    }
    return files.get(name);
  };
  return Object.assign((name) => entry(name).opened.then(() => contents(name)), { open: (name) => entry(name).open() });
}
