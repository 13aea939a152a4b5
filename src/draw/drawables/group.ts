import type { BlendMode } from "../../color/blend.ts";
import { Color, type ColorLike } from "../../color/color.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { type Limits, overshootWithin } from "../../math/limits.ts";
import { Batch } from "../batch/batch.ts";
import { drawIsolated } from "../draw-isolated.ts";
import { drawTranslated } from "../draw-translated.ts";
import { checkDrawable } from "../options.ts";
import type { Drawable, Target } from "../target.ts";
import { advanceMembers, markAsContainer, TURN, Turn } from "./advance-round.ts";
import { MemberList } from "./member-list.ts";
import { checkNesting, PARTS } from "./nesting.ts";
import { expectSetting, usableBlend, usableTint } from "./usable.ts";

/** A group's initial settings. Each can be changed later, as a property of the same name. */
export type GroupOptions = Partial<Pick<Group, "matrix" | "tint" | "opacity" | "blend" | "isolate">>;

/**
 * A list of drawables that are drawn in order, with one transform and tint. Nest groups to place each part separately.
 */
export class Group implements Drawable {
  /** @internal */
  static readonly limits: Limits = { opacity: /* @__PURE__ */ overshootWithin(0, 1) };
  /** The transform that the members are drawn with. */
  matrix: Matrix;
  /** A colour that all the members are multiplied by, or `null`. */
  tint: ColorLike | null;
  /** The opacity, from 0 to 1. Without `isolate` each member is faded separately, so overlapping members show through each other. */
  opacity: number;
  /** The blend mode of members that have none of their own, or `null` to use the target's. With `isolate`, it is the whole's. */
  blend: BlendMode | null;
  /**
   * Whether the members are first drawn together on a transparent picture, so that `opacity`, `tint` and `blend` apply to
   * the whole, and the members' own blend modes see only each other. It costs a picture the size of the group's bounds
   * each time that the group is drawn. The default is false.
   * @example
   * ```ts
   * import { Group, type Sprite } from "holm";
   *
   * declare const body: Sprite, arm: Sprite;
   * const ghost = new Group([body, arm], { opacity: 0.5, isolate: true }); // the body does not show through the arm
   * ```
   */
  isolate: boolean;
  readonly #turn = new Turn();
  readonly #members = new MemberList<Drawable>();

  constructor(members: Iterable<Drawable> = [], options: GroupOptions = {}) {
    checkOptionNames("group option", options, ["tint", "opacity", "matrix", "blend", "isolate"]);
    for (const member of members) this.add(member);
    this.matrix = options.matrix ?? Matrix.identity;
    this.tint = options.tint ?? null;
    this.opacity = options.opacity ?? 1;
    this.blend = options.blend ?? null;
    this.isolate = options.isolate ?? false;
  }

  /** The members, from back to front. */
  get members(): readonly Drawable[] {
    return this.#members.items;
  }

  /** @internal */
  get [PARTS](): Iterable<Drawable> {
    return this.#members.distinct;
  }

  /** @internal */
  get [TURN](): Turn {
    return this.#turn;
  }

  /** A rectangle around all the members, or `null` if the group is empty or any member has no bounds. */
  get bounds(): Rect | null {
    return this.#boundsUnder(this.#usableMatrix);
  }

  #boundsUnder({ a, b, c, d, e, f }: Matrix): Rect | null {
    const members = this.#members.items;
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let i = 0; i < members.length; i++) {
      const { bounds } = members[i];
      if (!bounds) return null;
      const { x, y, width, height } = bounds;
      const cornerX = a * x + c * y + e;
      const cornerY = b * x + d * y + f;
      left = Math.min(left, cornerX + Math.min(a * width, 0) + Math.min(c * height, 0));
      top = Math.min(top, cornerY + Math.min(b * width, 0) + Math.min(d * height, 0));
      right = Math.max(right, cornerX + Math.max(a * width, 0) + Math.max(c * height, 0));
      bottom = Math.max(bottom, cornerY + Math.max(b * width, 0) + Math.max(d * height, 0));
    }
    if (!Number.isFinite(right - left + bottom - top)) return null;
    return new Rect(left, top, right - left, bottom - top);
  }

  /**
   * Adds a drawable in front of the others, and returns it.
   * @throws HolmError if that would put the group inside itself.
   */
  add<Member extends Drawable>(member: Member): Member {
    checkDrawable(member);
    checkNesting(this, member);
    this.#members.add(member);
    return member;
  }

  /** Removes a drawable, and returns whether it was a member. This is safe while the group advances or draws. */
  remove(member: Drawable): boolean {
    return this.#members.remove(member);
  }

  static {
    markAsContainer(Group.prototype.advance);
  }

  /** Advances each member once, even one that is in the group several times or is also in a nested group or switch. */
  advance(seconds: number): void {
    advanceMembers(this, this.#members.distinct, seconds);
  }

  /** Draws the members, transformed by `matrix` and then moved by (x, y). */
  draw(target: Target, x = 0, y = 0): void {
    drawTranslated(target, x, y, this.#drawAtOrigin);
  }

  readonly #drawAtOrigin = (target: Target): void => {
    target.transform(this.#usableMatrix);
    const tint = usableTint(this, this.tint);
    const blend = usableBlend(this, this.blend);
    if (tint || this.opacity !== 1) target.tint(tint ?? Color.white, this.opacity);
    if (blend) target.blend(blend);
    if (this.isolate) this.#drawAsOne(target);
    else this.#drawMembers(target);
  };

  #drawMembers(target: Target): void {
    for (const member of this.#members.items) member.draw(target);
  }

  #drawAsOne(target: Target): void {
    if (this.#members.items.length === 0) return;
    const bounds = this.#boundsUnder(Matrix.identity);
    if (bounds || Number.isFinite(target.width)) {
      drawIsolated(target, { bounds }, (inner) => this.#drawMembers(inner));
      return;
    }
    // A batch has no edges to stand in for the missing bounds, so the members are recorded to measure them.
    const recording = new Batch();
    this.#drawMembers(recording);
    if (recording.bounds) drawIsolated(target, { bounds: recording.bounds }, (inner) => recording.draw(inner));
  }

  get #usableMatrix(): Matrix {
    const { matrix } = this;
    return expectSetting(this, "matrix", matrix, matrix?.f !== undefined, "a Matrix") ? matrix : Matrix.identity;
  }
}
