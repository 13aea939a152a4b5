import { once } from "node:events";
import { type Game, gameId } from "../../engine/run/game.ts";
import type { Platform } from "../../engine/run/platform.ts";
import { play } from "../../engine/run/play.ts";
import { readUrl } from "../node/files.ts";
import type { RunOptions } from "../run.ts";
import { saveFile, savePath } from "./save-file.ts";
import { loadSdl } from "./sdl.ts";
import { WindowDisplay } from "./window-display.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"];

/**
 * Plays a game in a native window until the game quits, the window is closed, or the process gets SIGINT or SIGTERM.
 */
export async function playInWindow(
  game: Game,
  root: string,
  options: RunOptions & { fullscreen?: boolean },
): Promise<void> {
  const warn = (message: string): void => console.warn(message);
  const display = new WindowDisplay(await loadSdl(), game, options, warn);
  const { window, speaker, closing } = display;
  if (options.fullscreen) window.fullscreen = true;

  // Each read is raced against this, so that closing the window does not wait for a slow file.
  const closed = once(closing.signal, "abort");
  let gaveUpLoading = false;
  const read = async (url: URL): Promise<Uint8Array> => {
    const bytes = await Promise.race([readUrl(url), closed]);
    if (bytes instanceof Uint8Array) return bytes;
    gaveUpLoading = true;
    throw new Error("the window was closed.");
  };
  const storage = saveFile(savePath(gameId(game)));
  const platform: Platform = { root, read, storage, window, speaker, warn, offscreen: display.offscreen.bind(display) };

  const stop = (): void => closing.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    const { seed, first, data } = options;
    await play(game, platform, display, seed ?? Date.now(), undefined, { first, data });
  } catch (error) {
    if (!gaveUpLoading) throw error;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
