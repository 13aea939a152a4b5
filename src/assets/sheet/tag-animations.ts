import { HolmError } from "../../error/holm-error.ts";
import type { Tag } from "../../picture/codecs/aseprite/document.ts";
import type { SheetAnimation } from "./sprite-sheet.ts";

/**
 * A ping-pong with a repeat count is unrolled into a list of frames. One that is longer than this counts whole
 * ways there and back instead.
 */
const MAX_UNROLLED_FRAMES = 100_000;
const MAX_TAGGED_FRAMES = 1 << 22;

/** An Aseprite tag, and the part of a list of frames that it plays. `end` is one past the last. */
export interface TagRange {
  readonly tag: Tag;
  readonly start: number;
  readonly end: number;
}

/** Turns tags into animations. `order` is the list of the sheet's frames that they index. An empty tag gives none. */
export function taggedAnimations(ranges: readonly TagRange[], order: readonly number[]): [string, SheetAnimation][] {
  let steps = 0;
  return ranges
    .filter(({ start, end }) => start < end)
    .map(({ tag, start, end }) => {
      const animation = animationOf(tag, order.slice(start, end));
      steps += animation.frames.length;
      if (steps <= MAX_TAGGED_FRAMES) return [tag.name, animation];
      throw new HolmError("too-large", `Its tags play more than ${MAX_TAGGED_FRAMES} frames.`);
    });
}

function animationOf({ direction, repeat }: Tag, frames: number[]): SheetAnimation {
  if (direction.endsWith("reverse")) frames.reverse();
  if (!direction.startsWith("pingpong") || frames.length === 1) return { frames, times: repeat || undefined };
  // In Aseprite each direction of a ping-pong counts as one repeat, so an odd count stops at the far end.
  const length = repeat * (frames.length - 1) + 1;
  if (repeat === 0) return { frames, mode: "ping-pong" };
  if (length > MAX_UNROLLED_FRAMES) return { frames, mode: "ping-pong", times: Math.ceil(repeat / 2) };
  const cycle = [...frames, ...frames.slice(1, -1).reverse()];
  return { frames: Array.from({ length }, (_, i) => cycle[i % cycle.length]), mode: "once" };
}
