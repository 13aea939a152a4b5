// Sprites that fill a rectangle of any size.

import type { ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import type { Anchor } from "../geometry/anchor.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { Picture } from "../picture/picture.ts";
import { checkFrame } from "./options.ts";
import { Pattern } from "./pattern.ts";
import { fractionOf } from "./sprite.ts";
import type { Drawable, Filter, Target } from "./target.ts";

/** What a nine-slice or tiled sprite starts with. Each can be changed later, as a property of the same name. */
export type PanelOptions = Partial<Pick<Panel, "width" | "height" | "frame" | "anchor" | "tint" | "filter">>;

abstract class Panel implements Drawable {
  picture: Picture;
  /** The part of the picture to use, or `null` for all of it. */
  frame: Rect | null;
  /** How wide it is drawn. The default is the frame's width. */
  width: number;
  /** How high it is drawn. The default is the frame's height. */
  height: number;
  /** The point that is drawn at the origin. The default is `"center"`. */
  anchor: Anchor | Vec;
  /** A colour that every pixel is multiplied by, or `null`. */
  tint: ColorLike | null;
  filter: Filter;

  constructor(picture: Picture, options: PanelOptions) {
    const frame = checkFrame(picture, options.frame ?? undefined);
    this.picture = picture;
    this.frame = options.frame ?? null;
    this.width = options.width ?? frame.width;
    this.height = options.height ?? frame.height;
    this.anchor = options.anchor ?? "center";
    this.tint = options.tint ?? null;
    this.filter = options.filter ?? "nearest";
  }

  get bounds(): Rect {
    const { x, y } = fractionOf(this.anchor);
    return new Rect(-x * this.width, -y * this.height, this.width, this.height);
  }

  /** Draws it with its anchor at (x, y), or else at the origin. */
  draw(target: Target, x = 0, y = 0): void {
    const frame = checkFrame(this.picture, this.frame ?? undefined);
    target.save();
    try {
      if (this.tint !== null) target.tint(this.tint);
      this.fill(target, this.bounds.moved(new Vec(x, y)), frame);
    } finally {
      target.restore();
    }
  }

  protected abstract fill(target: Target, area: Rect, frame: Rect): void;
}

/** A picture repeated over a rectangle. */
export class TiledSprite extends Panel {
  /** Where one copy's corner is, from the rectangle's. Change it to scroll. */
  offset: Vec;

  constructor(picture: Picture, options: PanelOptions & { offset?: Vec } = {}) {
    super(picture, options);
    this.offset = options.offset ?? Vec.zero;
  }

  protected fill(target: Target, area: Rect, frame: Rect): void {
    const matrix = Matrix.identity.moved(area.min.add(this.offset));
    target.fill(area, new Pattern(this.picture, { frame, matrix, filter: this.filter }));
  }
}

/** A picture as a box of any size: its corners keep their size, and its sides and middle stretch between them. */
export class NineSlice extends Panel {
  readonly #border: { left: number; top: number; right: number; bottom: number };

  /** `border` is how many of the picture's pixels belong to each side. Sides shrink if the box is too small for them. */
  constructor(
    picture: Picture,
    options: PanelOptions & { border: number | { left: number; top: number; right: number; bottom: number } },
  ) {
    super(picture, options);
    const { border } = options;
    this.#border =
      typeof border === "number" ? { left: border, top: border, right: border, bottom: border } : { ...border };
    const { left, top, right, bottom } = this.#border;
    const { width, height } = this.frame ?? picture;
    if (
      ![left, top, right, bottom].every((side) => side >>> 0 === side) ||
      left + right >= width ||
      top + bottom >= height
    ) {
      const sides = `${left}, ${top}, ${right} and ${bottom}`;
      throw new HolmError(
        "bad-option",
        `Borders of ${sides} whole pixels must leave a middle in ${width} × ${height}.`,
      );
    }
  }

  protected fill(target: Target, area: Rect, frame: Rect): void {
    const { left, top, right, bottom } = this.#border;
    for (const [fromY, high, y, height] of slices(frame.y, frame.height, area.y, area.height, top, bottom)) {
      for (const [fromX, wide, x, width] of slices(frame.x, frame.width, area.x, area.width, left, right)) {
        const options = {
          frame: new Rect(fromX, fromY, wide, high),
          width,
          height,
          filter: this.filter,
          antialias: false,
        };
        target.drawPicture(this.picture, x, y, options);
      }
    }
  }
}

/** Along one axis, the start and size in the picture and on the target of each of the three slices. */
function slices(from: number, size: number, to: number, room: number, before: number, after: number): number[][] {
  const share = Math.max(Math.min(1, room / (before + after || 1)), 0);
  return [
    [from, before, to, before * share],
    [from + before, size - before - after, to + before * share, Math.max(room - (before + after) * share, 0)],
    [from + size - after, after, to + room - after * share, after * share],
  ];
}
