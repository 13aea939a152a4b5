import { loadAssets } from "../../assets/load-assets.ts";
import { Color } from "../../color/color.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Signal } from "../../input/signal.ts";
import { FrameClock } from "./frame-clock.ts";
import type { Game } from "./game.ts";
import type { Display, Platform } from "./platform.ts";
import { Runner } from "./runner.ts";
import type { RunStart } from "./start.ts";

/** Hooks into the game loop, for the development tools. */
export interface Inspector {
  /** Called before the first scene starts. */
  attach(runner: Runner): void;
  /** Wraps each frame. It may change how many ticks are run, or draw over the result. */
  frame(ticks: number, blend: number, run: (ticks: number, blend: number) => void): void;
}

/** Loads a game's assets and makes a run of it, which has not started yet. */
export async function loadGame(
  game: Game,
  platform: Platform,
  seed: number | string,
  start: RunStart = {},
  onProgress?: (share: number) => void,
): Promise<Runner> {
  const assets = await loadAssets(game.assets ?? {}, game.root ?? platform.root, platform.read, onProgress);
  return new Runner(game, assets, platform, seed, start);
}

/** The game loop: plays a game in real time until it quits, its window is closed or it throws. */
export async function play(
  game: Game,
  platform: Platform,
  display: Display,
  seed: number | string,
  inspector?: Inspector,
  start: RunStart = {},
): Promise<void> {
  let loading = true;
  const showProgress = (share: number): void => {
    if (loading) drawLoadingBar(game, display, share);
  };
  try {
    showProgress(0);
    const runner = await loadGame(game, platform, seed, start, showProgress).finally(() => {
      loading = false;
    });
    inspector?.attach(runner);
    display.connect(runner);
    runner.start();
    await loop(runner, display, inspector);
  } catch (error) {
    display.close(error);
    throw error;
  }
  display.close();
}

function loop(runner: Runner, display: Display, inspector: Inspector | undefined): Promise<void> {
  const clock = new FrameClock(runner.tickRate);
  const send = (signal: Signal): void => runner.send(signal);
  const run = (ticks: number, blend: number): void => {
    for (let i = 0; i < ticks; i++) runner.tick();
    if (runner.hasQuit) return;
    const target = display.beginFrame(runner.size);
    if (target.width !== runner.frameSize.x) runner.frameSize = new Vec(target.width, target.height);
    runner.draw(target, blend);
    display.present();
  };
  return new Promise((resolve, reject) => {
    const frame = (now: number): void => {
      try {
        if (!display.poll(send)) runner.quit();
        const ticks = clock.advance(now);
        if (inspector) inspector.frame(ticks, clock.blend, run);
        else run(ticks, clock.blend);
        if (runner.hasQuit) resolve();
        else display.requestFrame(frame);
      } catch (error) {
        reject(error);
      }
    };
    display.requestFrame(frame);
  });
}

function drawLoadingBar(game: Game, display: Display, share: number): void {
  const target = display.beginFrame(new Vec(game.width, game.height));
  const background = Color.from(game.background ?? Color.black);
  const ink = background.r + background.g + background.b > 1.5 ? Color.black : Color.white;
  const [x, y, width, height] = [0.3 * target.width, 0.49 * target.height, 0.4 * target.width, 0.02 * target.height];
  target.clear(background);
  if (Object.keys(game.assets ?? {}).length > 0) {
    target.fill(new Rect(x, y, width, height), ink, { opacity: 0.2 });
    target.fill(new Rect(x, y, width * share, height), ink);
  }
  display.present();
}
