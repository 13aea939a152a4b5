// The browser's implementation of the `#host` import. Node's is in ../desktop/host.ts.

import { type Game, gameId } from "../../engine/run/game.ts";
import type { Platform, SaveStorage } from "../../engine/run/platform.ts";
import { type Inspector, play } from "../../engine/run/play.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { fetchBytes } from "../fetch-bytes.ts";
import type { RunOptions } from "../run.ts";
import { PageDisplay } from "./page-display.ts";
import { pageRenderer } from "./page-renderer.ts";
import { PageSpeaker } from "./page-speaker.ts";

export const read = fetchBytes;

export function hostRoot(): string {
  return globalThis.document?.baseURI ?? location.href;
}

export async function runOnHost(
  game: Game,
  { seed = Date.now(), parent, scaling, first, data, renderer: choice = game.renderer ?? "auto" }: RunOptions,
  inspect?: (display: PageDisplay) => Inspector,
  adapt = (platform: Platform): Platform => platform,
): Promise<void> {
  if (typeof document === "undefined") throw new HolmError("no-window", "There is no page here to play in.");
  if (parent !== undefined && !(parent instanceof Element)) {
    throw new HolmError("bad-option", `A game's parent is an element of the page, not ${describe(parent)}.`);
  }
  if (!document.body) await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  const renderer = await pageRenderer(document.createElement("canvas"), choice, false);
  const display = new PageDisplay(game, renderer, parent, scaling);
  const warn = (message: string): void => console.warn(message);
  const platform = {
    root: hostRoot(),
    read,
    storage: pageStorage(`holm:${gameId(game)}`),
    window: display.window,
    offscreen: renderer.offscreen,
    speaker: new PageSpeaker(warn, game.silentSwitch),
    warn,
  };
  return play(game, adapt(platform), display, seed, inspect?.(display), { first, data }).finally(() =>
    platform.speaker.close(),
  );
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
