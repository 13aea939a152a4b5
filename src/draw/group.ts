import type { BlendMode } from "../color/blend.ts";
import type { ColorLike } from "../color/color.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Rect } from "../geometry/rect.ts";
import type { Drawable, Target } from "./target.ts";

/** Drawables that are drawn as one, in order. Nest groups to give each part a place of its own. */
export class Group implements Drawable {
  /** Change this array as you like. */
  readonly members: Drawable[];
  /** What its members are drawn through. */
  matrix: Matrix;
  /** A colour that all of them are multiplied by, or `null`. */
  tint: ColorLike | null;
  /** The blend mode of those that name none, or `null` for the target's. */
  blend: BlendMode | null;

  constructor(members: Iterable<Drawable> = [], options: Partial<Pick<Group, "matrix" | "tint" | "blend">> = {}) {
    this.members = [...members];
    this.matrix = options.matrix ?? Matrix.identity;
    this.tint = options.tint ?? null;
    this.blend = options.blend ?? null;
  }

  /** `null` unless every member knows its own. */
  get bounds(): Rect | null {
    const all = this.members.map(({ bounds }) => bounds?.vertices ?? []);
    const corners = all.flat().map((corner) => this.matrix.project(corner));
    return all.every(({ length }) => length > 0) && corners.every(({ x, y }) => Number.isFinite(x + y))
      ? Rect.around(corners)
      : null;
  }

  advance(seconds: number): void {
    for (const member of this.members) member.advance?.(seconds);
  }

  draw(target: Target): void {
    target.save();
    try {
      target.transform(this.matrix);
      if (this.tint !== null) target.tint(this.tint);
      if (this.blend !== null) target.blend(this.blend);
      for (const member of this.members) member.draw(target);
    } finally {
      target.restore();
    }
  }
}
