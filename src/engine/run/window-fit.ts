import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { GameOptions } from "./game.ts";
import { frameSize } from "./runner.ts";

/** `"screen"` draws no more pixels than a full HD screen has, so that a very dense one does not slow the game. */
const MOST_SCREEN_PIXELS = 1920 * 1200;

/** Where a game of `size` shows in a window, and how many pixels to draw for it. All but `size` is in device pixels. */
export function fitWindow(game: GameOptions, size: Vec, window: Vec): { area: Rect; frame: Vec } {
  const { windowMode, resolution } = game;
  let scale = Math.min(window.x / size.x, window.y / size.y);
  if (windowMode === "integer" && scale >= 1) scale = Math.floor(scale);
  const fills = windowMode === "stretch" || windowMode === "resize";
  const shown = (fills ? window : size.scaled(scale)).mapped((side) => Math.max(Math.round(side), 1));
  const area = new Rect(Math.floor((window.x - shown.x) / 2), Math.floor((window.y - shown.y) / 2), shown.x, shown.y);
  if (resolution !== "screen") return { area, frame: frameSize(game, size) };
  const share = Math.min(1, Math.sqrt(MOST_SCREEN_PIXELS / area.area));
  return { area, frame: new Vec(Math.ceil(shown.x * share), Math.ceil(shown.y * share)) };
}

export const SCALINGS = ["nearest", "linear"] as const;

/** How a frame's pixels are spread over a window's. */
export type Scaling = (typeof SCALINGS)[number];

/** The scaling for a frame that shows in `area`, where the user chose none: sharp, unless that would drop pixels. */
export function usualScaling(game: GameOptions, area: Rect, frame: Vec): Scaling {
  return area.width < frame.x || game.resolution === "screen" ? "linear" : "nearest";
}
