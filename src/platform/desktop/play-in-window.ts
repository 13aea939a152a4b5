import type { ReadFile } from "../../assets/asset-file.ts";
import { type Game, gameId } from "../../engine/run/game.ts";
import type { OnlineSettings, Platform } from "../../engine/run/platform.ts";
import { play } from "../../engine/run/play.ts";
import { RunLink } from "../../engine/run/run-link.ts";
import { readUrl } from "../node/files.ts";
import type { RunOptions } from "../run.ts";
import { saveFile, savePath } from "./save-file.ts";
import { loadSdl } from "./sdl.ts";
import { WindowDisplay } from "./window-display.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"];

/**
 * Plays a game in a native window until the game quits, the window is closed, `link` is aborted, or
 * the process gets SIGINT or SIGTERM.
 */
export async function playInWindow(
  game: Game,
  root: string,
  options: RunOptions & { fullscreen?: boolean; online?: OnlineSettings },
  link = new RunLink(),
): Promise<void> {
  const warn = (message: string): void => console.warn(message);
  const sdl = await loadSdl();
  if (link.signal?.aborted) return;
  const display = new WindowDisplay(sdl, game, options, warn);
  const { window, speaker, closing } = display;
  if (options.fullscreen) window.fullscreen = true;

  // Closing the window does not wait for a slow file. A race with one lasting promise would keep every file's bytes.
  let gaveUpLoading = false;
  const reads = new Set<() => void>();
  const read: ReadFile = (url, readOptions) =>
    new Promise((resolve, reject) => {
      const giveUp = (): void => {
        gaveUpLoading = true;
        reject(new Error("the window was closed."));
      };
      if (closing.signal.aborted) return giveUp();
      reads.add(giveUp);
      readUrl(url, { signal: link.signal, ...readOptions })
        .then(resolve, reject)
        .finally(() => reads.delete(giveUp));
    });
  closing.signal.addEventListener("abort", () => {
    for (const giveUp of reads) giveUp();
  });
  const storage = saveFile(savePath(gameId(game)));
  const platform: Platform = {
    root,
    read,
    storage,
    window,
    speaker,
    warn,
    online: options.online,
    sendOut: link.receive,
    offscreen: display.offscreen.bind(display),
  };

  const stop = (): void => closing.abort();
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    const { seed, first, data } = options;
    await play(game, platform, display, seed ?? Date.now(), undefined, { first, data }, link);
  } catch (error) {
    if (!gaveUpLoading) throw error;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
