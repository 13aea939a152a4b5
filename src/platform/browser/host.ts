// The browser's implementation of the `#host` import. Node's is in ../desktop/host.ts.

import type { ReadOptions } from "../../assets/asset-file.ts";
import { type Game, gameId } from "../../engine/run/game.ts";
import type { Platform, SaveStorage } from "../../engine/run/platform.ts";
import { type Inspector, play } from "../../engine/run/play.ts";
import type { RunLink } from "../../engine/run/run-link.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { fetchBytes, pause } from "../fetch-bytes.ts";
import type { RunOptions } from "../run.ts";
import { PageDisplay } from "./page-display.ts";
import { pageRenderer } from "./page-renderer.ts";
import { PageSpeaker } from "./page-speaker.ts";

/** How often a game looks whether its parent is in the document, and how many times before it warns. */
const PARENT_POLL_MS = 50;
const POLLS_BEFORE_WARNING = 60;

export const read = fetchBytes;

export function hostRoot(): string {
  return globalThis.document?.baseURI ?? location.href;
}

export async function runOnHost(
  game: Game,
  { seed = Date.now(), parent, scaling, first, data, renderer: choice = game.renderer ?? "auto" }: RunOptions,
  link: RunLink,
  inspect?: (display: PageDisplay) => Inspector,
  adapt = (platform: Platform): Platform => platform,
): Promise<void> {
  if (typeof document === "undefined") throw new HolmError("no-window", "There is no page here to play in.");
  if (parent !== undefined && !(parent instanceof Element)) {
    throw new HolmError("bad-option", `A game's parent is an element of the page, not ${describe(parent)}.`);
  }
  const { signal } = link;
  // This always takes a moment, so a run that is aborted at once, as by React's StrictMode, opens nothing.
  await waitForPlace(parent, signal);
  if (signal?.aborted) return;
  const opening = pageRenderer(document.createElement("canvas"), choice, false);
  const renderer = await link.unlessAborted(opening);
  if (!renderer || signal?.aborted)
    return void opening.then(
      (late) => late.close(),
      () => {},
    );
  const display = new PageDisplay(game, renderer, parent, scaling);
  const warn = (message: string): void => console.warn(message);
  const platform = {
    root: hostRoot(),
    read: (url: URL, options?: ReadOptions) => read(url, { signal, ...options }),
    sendOut: link.receive,
    storage: pageStorage(`holm:${gameId(game)}`),
    window: display.window,
    offscreen: renderer.offscreen,
    speaker: new PageSpeaker(warn, game.silentSwitch),
    warn,
  };
  try {
    await play(game, adapt(platform), display, seed, inspect?.(display), { first, data }, link);
  } catch (error) {
    // The error stays in the page until the page has done with the game.
    if (signal?.aborted) display.close();
    else signal?.addEventListener("abort", () => display.close(), { once: true });
    throw error;
  } finally {
    platform.speaker.close();
  }
}

/** Polls, since no one observer sees an element enter any shadow tree. */
async function waitForPlace(parent: Element | undefined, signal: AbortSignal | undefined): Promise<void> {
  for (let polls = 0; !(parent ?? document.body)?.isConnected && !signal?.aborted; polls++) {
    if (parent && polls === POLLS_BEFORE_WARNING)
      console.warn(
        "The game is waiting for its parent, which is not in the document. Append that element to the page.",
      );
    await pause(PARENT_POLL_MS, signal);
  }
}

function pageStorage(key: string): SaveStorage {
  return {
    read: () => localStorage.getItem(key),
    write: (text) => localStorage.setItem(key, text),
    setAside() {
      const aside = `${key}:damaged-${Date.now()}`;
      localStorage.setItem(aside, localStorage.getItem(key) ?? "");
      localStorage.removeItem(key);
      return `"${aside}" in localStorage`;
    },
  };
}
