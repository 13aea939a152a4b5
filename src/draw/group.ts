import type { BlendMode } from "../color/blend.ts";
import type { ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Rect } from "../geometry/rect.ts";
import { drawAt } from "./draw-at.ts";
import { checkDrawable } from "./options.ts";
import { reachThrough } from "./reach.ts";
import type { Drawable, Target } from "./target.ts";

/** What a group starts with. Each can be changed later, as a property of the same name. */
export type GroupOptions = Partial<Pick<Group, "matrix" | "tint" | "blend">>;

/** Drawables that are drawn as one, in order. Nest groups to give each part a place of its own. */
export class Group implements Drawable {
  /** What its members are drawn through. */
  matrix: Matrix;
  /** A colour that all of them are multiplied by, or `null`. */
  tint: ColorLike | null;
  /** The blend mode of those that name none, or `null` for the target's. */
  blend: BlendMode | null;
  #members: Drawable[] = [];

  constructor(members: Iterable<Drawable> = [], options: GroupOptions = {}) {
    for (const member of members) this.add(member);
    this.matrix = options.matrix ?? Matrix.identity;
    this.tint = options.tint ?? null;
    this.blend = options.blend ?? null;
  }

  /** From the back to the front. */
  get members(): readonly Drawable[] {
    return this.#members;
  }

  /** `null` unless every member knows its own. */
  get bounds(): Rect | null {
    const corners = this.#members.map(({ bounds }) => bounds?.vertices ?? []);
    return corners.every(({ length }) => length > 0) ? reachThrough(corners.flat(), this.matrix) : null;
  }

  /** Puts a drawable in front of the others, and returns it. */
  add<Member extends Drawable>(member: Member): Member {
    checkDrawable(member);
    if (this.#isWithin(member)) {
      throw new HolmError("group-in-itself", "A group cannot hold itself. Put its members in another group instead.");
    }
    this.#members.push(member);
    return member;
  }

  /** Takes a drawable out, and says whether it was there. This is safe while the group advances or draws. */
  remove(member: Drawable): boolean {
    const { length } = this.#members;
    this.#members = this.#members.filter((each) => each !== member);
    return this.#members.length < length;
  }

  advance(seconds: number): void {
    for (const member of this.#members) member.advance?.(seconds);
  }

  /** Draws its members through its matrix, and then moved by (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    drawAt(target, x, y, () => {
      target.transform(this.matrix);
      if (this.tint !== null) target.tint(this.tint);
      if (this.blend !== null) target.blend(this.blend);
      for (const member of this.#members) member.draw(target);
    });
  }

  #isWithin(other: Drawable): boolean {
    return other === this || (other instanceof Group && other.#members.some((member) => this.#isWithin(member)));
  }
}
