// `--scale N` gives the picture that a window N times as large as the game's frames would show.

import { MAX_CANVAS_SIDE } from "../../draw/software/canvas.ts";
import type { Game } from "../../engine/run/game.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";
import { resized } from "../../picture/resize.ts";
import { usageError } from "../command.ts";

/**
 * Splits a scale between drawing and resizing. A game whose resolution is `"screen"` is drawn at the larger size, which
 * keeps its curves smooth. Any other has chosen its pixels, so its frames are resized by `stretch` afterwards.
 */
export function atScale(game: Game, scale: number): { game: Game; stretch: number } {
  if (game.resolution !== "screen" || scale === 1) return { game, stretch: scale };
  return { game: { ...game, resolution: scale }, stretch: 1 };
}

/** The size of a frame once it is resized. Throws a usage error if it would be larger than a canvas can be. */
export function stretchedSize(frame: Vec, stretch: number): Vec {
  const size = frame.mapped((side) => Math.max(Math.round(side * stretch), 1));
  if (Math.max(size.x, size.y) <= MAX_CANVAS_SIDE) return size;
  const cause = `Frames of ${size.x} × ${size.y} pixels are past the limit of ${MAX_CANVAS_SIDE} a side.`;
  throw usageError(`${cause} Use a smaller --scale.`);
}

/** Resizes a frame. A whole factor keeps pixels sharp, and any other is smooth. */
export function stretched(frame: Picture, stretch: number): Picture {
  if (stretch === 1) return frame;
  const { x, y } = stretchedSize(frame.bounds.size, stretch);
  return resized(frame, x, y, { filter: Number.isInteger(stretch) ? "nearest" : "linear" });
}
