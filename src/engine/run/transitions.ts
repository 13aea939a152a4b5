import { Color, type ColorLike } from "../../color/color.ts";
import { numberForChoice } from "../../draw/options.ts";
import type { Target } from "../../draw/target.ts";
import { messageOf } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { warnOnce } from "../../error/warn.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";

/** A visual effect between two scenes. It is only a picture: the next scene is already running while it plays. */
export interface Transition {
  /** How long the transition takes, in seconds. */
  readonly duration: number;
  /** Draws the transition at a `progress` from 0 to 1. Both pictures are the size of the target. */
  draw(target: Target, from: Picture, to: Picture, progress: number): void;
}

/** The way that a transition moves across the screen. */
export type Direction = "left" | "right" | "up" | "down";

/**
 * A transition that cross-fades to the next scene or, given a colour, fades out to that colour and in again.
 * @example
 * ```ts
 * import { fade, type Scene } from "holm";
 * declare const scene: Scene;
 *
 * scene.goTo("play", { transition: fade(0.5, { through: "black" }) });
 * ```
 */
export function fade(duration: number, options: { through?: ColorLike } = {}): Transition {
  checkOptionNames("fade option", options, ["through"]);
  const through = options.through && checkedColor(options.through);
  return {
    duration,
    draw(target, from, to, progress) {
      target.drawPicture(through && progress >= 0.5 ? to : from, 0, 0);
      if (through) target.fill(from.bounds, through, { opacity: 1 - Math.abs(2 * progress - 1) });
      else target.drawPicture(to, 0, 0, { opacity: progress });
    },
  };
}

/** A transition in which the next scene pushes the last one off the screen. */
export function slide(duration: number, options: { towards?: Direction } = {}): Transition {
  checkOptionNames("slide option", options, ["towards"]);
  const { towards = "left" } = options;
  const heading = headingOf(towards);
  return {
    duration,
    draw(target, from, to, progress) {
      const whole = heading.scaled(from.bounds.size);
      const gone = whole.scaled(smooth(progress)).mapped(Math.round);
      target.drawPicture(from, gone.x, gone.y);
      target.drawPicture(to, gone.x - whole.x, gone.y - whole.y);
    },
  };
}

/** A transition in which an edge crosses the screen and uncovers the next scene. */
export function wipe(duration: number, options: { towards?: Direction } = {}): Transition {
  checkOptionNames("wipe option", options, ["towards"]);
  const { towards = "right" } = options;
  const heading = headingOf(towards);
  return {
    duration,
    draw(target, from, to, progress) {
      const { x, y } = heading
        .scaled(to.bounds.size)
        .scaled(smooth(progress) - 1)
        .mapped(Math.round);
      const frame = to.bounds.intersect(new Rect(x, y, to.width, to.height));
      target.drawPicture(from, 0, 0);
      if (frame) target.drawPicture(to, frame.x, frame.y, { frame });
    },
  };
}

/** A bad colour would otherwise throw only in a later frame. */
function checkedColor(color: ColorLike): Color {
  try {
    return Color.from(color);
  } catch (error) {
    warnOnce(fade, "through", `A fade goes through black instead. ${messageOf(error)}`);
    return Color.black;
  }
}

function headingOf(direction: Direction): Vec {
  return Vec.fromAngle((numberForChoice("direction", direction, { right: 0, down: 1, left: 2, up: 3 }) * Math.PI) / 2);
}

function smooth(t: number): number {
  return t * t * (3 - 2 * t);
}
