import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { GameOptions } from "./game.ts";

/** In software, the resolution `"screen"` is limited to about full HD, so that a dense display does not slow the game. */
const MAX_SOFTWARE_PIXELS = 1920 * 1200;

/**
 * The area of a window that a game of `size` fills, and the size of frame to draw for it, both in device pixels.
 * `longestSide` is the texture limit of the GPU, if one draws the frames.
 */
export function fitWindow(game: GameOptions, size: Vec, window: Vec, longestSide?: number): { area: Rect; frame: Vec } {
  const { windowMode, resolution } = game;
  let scale = Math.min(window.x / size.x, window.y / size.y);
  if (windowMode === "integer" && scale >= 1) scale = Math.floor(scale);
  const fills = windowMode === "stretch" || windowMode === "resize";
  const shown = (fills ? window : size.scaled(scale)).mapped((side) => Math.max(Math.round(side), 1));
  const area = new Rect(Math.floor((window.x - shown.x) / 2), Math.floor((window.y - shown.y) / 2), shown.x, shown.y);
  if (resolution !== "screen") return { area, frame: frameSize(game, size) };
  const share = longestSide ? longestSide / Math.max(shown.x, shown.y) : Math.sqrt(MAX_SOFTWARE_PIXELS / area.area);
  return { area, frame: shown.mapped((side) => Math.min(Math.ceil(side * share), side, longestSide ?? side)) };
}

/** What is left of a screen inside some insets. It is empty, and still on the screen, if they meet. */
export function insetScreen({ x, y }: Vec, [left, top, right, bottom]: readonly number[]): Rect {
  return new Rect(Math.min(left, x), Math.min(top, y), Math.max(x - left - right, 0), Math.max(y - top - bottom, 0));
}

export const SCALINGS = ["nearest", "linear"] as const;

/** The filter that scales a frame to the window. */
export type Scaling = (typeof SCALINGS)[number];

/** The default filter for a frame that is shown in `area`: nearest, unless that would drop pixels. */
export function usualScaling(game: GameOptions, area: Rect, frame: Vec): Scaling {
  return area.width < frame.x || game.resolution === "screen" ? "linear" : "nearest";
}

/** The size of the frames for a screen of `size`, where there is no window whose resolution to match. */
export function frameSize({ resolution }: Pick<GameOptions, "resolution">, size: Vec): Vec {
  return size.scaled(typeof resolution === "number" ? resolution : 1).mapped((side) => Math.max(Math.round(side), 1));
}
