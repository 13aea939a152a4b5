import { loadAssets, type OnLoad } from "../../assets/load-assets.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Signal } from "../../input/signal.ts";
import { FrameClock } from "./frame-clock.ts";
import type { Game } from "./game.ts";
import { drawLoadingScreen } from "./loading-screen.ts";
import { isLater, needsOf } from "./needs.ts";
import type { Display, Platform } from "./platform.ts";
import { RunLink } from "./run-link.ts";
import { Runner } from "./runner.ts";
import { firstScene, type RunStart } from "./start.ts";

/** Hooks into the game loop, for the development tools. */
export interface Inspector {
  /** Called before the first scene starts. */
  attach(runner: Runner): void;
  /** Wraps each frame. It may change how many ticks are run, or draw over the result. */
  frame(ticks: number, blend: number, run: (ticks: number, blend: number) => void): void;
}

/** Loads the assets that a game starts with, and makes a run of it, which has not started yet. */
export async function loadGame(
  game: Game,
  platform: Platform,
  seed: number | string,
  start: RunStart = {},
  onLoad?: OnLoad,
): Promise<Runner> {
  return new Runner(game, await loadGameAssets(game, platform, start, onLoad), platform, seed, start);
}

/** Loads the assets that one run of a game starts with. */
export function loadGameAssets(
  game: Game,
  platform: Platform,
  start: RunStart = {},
  onLoad?: OnLoad,
): Promise<Record<string, unknown>> {
  const sources = game.assets ?? {};
  const needs = needsOf(game, firstScene(game, start), start.data);
  const names = Object.keys(sources).filter(
    (name) => platform.loadsEverything || !isLater(sources[name]) || needs.includes(name),
  );
  const options = { names, onLoad, redirect: game.redirect, run: platform, isForSite: platform.isSite };
  return loadAssets(sources, game.root ?? platform.root, platform.read, options);
}

/** The game loop: plays a game in real time until it quits or throws, its window is closed or `link` is aborted. */
export async function play(
  game: Game,
  platform: Platform,
  display: Display,
  seed: number | string,
  inspector?: Inspector,
  start: RunStart = {},
  link = new RunLink(),
): Promise<void> {
  const { signal } = link;
  let runner: Runner | undefined;
  try {
    const load = (onLoad: OnLoad): Promise<Runner> => loadGame(game, platform, seed, start, onLoad);
    runner = await link.unlessAborted(loadOnScreen(game, display, load, signal));
    if (runner && !signal?.aborted) {
      link.attach(runner, platform.speaker);
      inspector?.attach(runner);
      display.connect(runner);
      runner.start();
      // An abort does not wait for a frame, since a hidden page has none.
      await link.unlessAborted(loop(runner, display, inspector));
      runner.quit();
    }
  } catch (error) {
    runner?.loader?.quit();
    display.close(error);
    throw error;
  }
  display.close();
}

function loop(runner: Runner, display: Display, inspector: Inspector | undefined): Promise<void> {
  const clock = new FrameClock(runner.tickRate);
  const send = (signal: Signal): void => runner.send(signal);
  let [hasDrawn, frameTime] = [false, 0];
  const run = (ticks: number, blend: number): void => {
    for (let i = 0; i < ticks; i++) runner.tick();
    if (runner.hasQuit) return;
    runner.guest?.advance(frameTime);
    const target = display.beginFrame(runner.size);
    if (target.width !== runner.frameSize.x) runner.frameSize = new Vec(target.width, target.height);
    runner.draw(target, blend);
    display.present();
    hasDrawn = true;
  };
  return new Promise((resolve, reject) => {
    const frame = (now: number): void => {
      try {
        if (!display.poll(send)) runner.quit();
        frameTime = now;
        const due = clock.advance(now);
        // The clock runs on through a wait or a pause and its ticks are dropped, so that none pile up.
        const isPaused = runner.link?.isPaused;
        const [ticks, blend] = runner.isWaiting || isPaused ? [0, 1] : [due, clock.blend];
        if (!isPaused) runner.resume(now);
        if (inspector) inspector.frame(ticks, blend, run);
        else if (!isPaused || !hasDrawn || display.isStale) run(ticks, blend);
        if (runner.hasQuit) resolve();
        else display.requestFrame(frame);
      } catch (error) {
        reject(error);
      }
    };
    display.requestFrame(frame);
  });
}

/** Loads a game behind its loading screen. The bar is drawn when it grows, and a game's own screen in every frame. */
async function loadOnScreen(
  game: Game,
  display: Display,
  load: (onLoad: OnLoad) => Promise<Runner>,
  signal?: AbortSignal,
): Promise<Runner> {
  const { width, height } = game;
  const size = new Vec(width, height);
  const assets: Record<string, never> = {};
  let [progress, seconds, isOver] = [0, 0, false];
  const draw = (): void => {
    if (signal?.aborted) return;
    drawLoadingScreen(display.beginFrame(size), game, {
      progress,
      scene: null,
      error: null,
      width,
      height,
      seconds,
      assets,
    });
    display.present();
  };
  draw();
  const loading = load((share, name, asset) => {
    progress = share;
    Reflect.set(assets, name, asset);
    if (!game.loading) draw();
  });
  const finish = (): boolean => (isOver = true);
  loading.then(finish, finish);
  for (let began: number | undefined; game.loading && !isOver; ) {
    const now = await new Promise<number>((resolve) => display.requestFrame(resolve));
    began ??= now;
    seconds = now - began;
    draw();
  }
  return loading;
}
