import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "./entity.ts";
import type { Mover } from "./mover.ts";
import { Orientation } from "./orientation.ts";
import { Pose } from "./pose.ts";
import type { SceneClock } from "./scene-clock.ts";

/**
 * One step of a tween or of `moveAlong`. A `"glide"` is part of a journey, and meets what it passes. A `"snap"` sets a value
 * at once. A `"restart"` goes back to the start for a repeat, and pushes nothing on the way.
 */
export type MotionStep = "glide" | "snap" | "restart";

/** The most radians that a tween turns a collider by at once. */
const MAX_TURN = 0.3;

const next = /* @__PURE__ */ new MutableVec();
const drifted = /* @__PURE__ */ new MutableVec();

/** An entity's pose and its place in the hierarchy. Every change goes on to its children and is reported to its mover. */
export class Transform extends Pose {
  mover: Mover | null = null;
  parent: Transform | null = null;
  #children: Set<Transform> | null = null;
  /** The position in the parent's space. It means nothing while there is no parent. */
  offset = Vec.zero;
  /** How a motion is changing the entity itself right now, or `null` if none is. */
  ownMotion: MotionStep | null = null;
  /** Counts the times that interpolation was skipped, so that a camera that follows the entity can cut too. */
  jumpCount = 0;
  readonly entity: Entity;
  /** A list of the children's entities, until they next change. */
  #childEntities: readonly Entity[] | null = null;

  constructor(entity: Entity, clock: SceneClock) {
    super(clock);
    this.entity = entity;
  }

  /** The attached entities. The list is never changed, so children can come and go while it is walked. */
  get childEntities(): readonly Entity[] {
    this.#childEntities ??= Array.from(this.#children ?? [], ({ entity }) => entity);
    return this.#childEntities;
  }

  /** How a motion is changing the entity or one of its ancestors right now. */
  get motion(): MotionStep | null {
    return this.ownMotion ?? this.parent?.motion ?? null;
  }

  /** Moves the entity as setting its `position` does, which is up to its mover. */
  moveTo(to: Xy): void {
    if (this.ownMotion === "restart" && !this.entity.body) this.teleport(to);
    else if (this.mover) this.mover.moveTo(to);
    else this.place(to);
  }

  /** Moves the entity by a velocity for some seconds. */
  drift(velocity: Xy, seconds: number): void {
    // Particles and bullets come in thousands, and most have nothing that needs to hear of the move.
    if (this.mover === null && this.parent === null && this.#children === null) this.advance(velocity, seconds);
    else if (!this.mover?.rigid?.isSimulated) this.moveTo(drifted.copy(this).addScaled(velocity, seconds));
  }

  /** Puts the entity at a point with no regard for solids. */
  place(to: Xy): void {
    this.placeKeepingOffset(to);
    if (this.parent) this.updateOffset();
  }

  /** Like `place`, but `offset` is left as it is. In a jump, solid children neither carry nor push any body. */
  placeKeepingOffset(to: Xy, isJump = false): void {
    const { x, y } = this;
    this.writePosition(to);
    // No frame has shown a new entity, so there is nowhere for it to come from.
    if (this.ticksLived === 0) this.forgetPrevious(this.parent);
    this.mover?.placed(x, y, isJump);
    if (this.#children) for (const child of this.#children) child.#follow(this, isJump);
  }

  /** Makes `offset` agree with the position in the world. */
  updateOffset(): void {
    const matrix = this.parent?.matrix;
    if (matrix?.isInvertible) this.offset = matrix.unproject(new Vec(this.x, this.y));
  }

  setOffset(offset: Vec): void {
    this.offset = offset;
    if (this.parent) this.#follow(this.parent, this.ownMotion === "restart");
    else this.moveTo(offset);
  }

  setRotation(angle: number): void {
    if (angle === this.orientation.rotation) return;
    const { rotation, scale } = this.orientation;
    this.savePrevious();
    // A tween's fast turn is made in small steps, so that colliders meet what is along the arc.
    const turn = angle - rotation - 2 * Math.PI * Math.round((angle - rotation) / (2 * Math.PI));
    const steps =
      this.ownMotion === "glide" && (this.mover || this.#children) ? Math.ceil(Math.abs(turn) / MAX_TURN) : 1;
    for (let i = 1; i < steps; i++) this.#turn(rotation + (turn * i) / steps, scale);
    this.#turn(angle, scale, this.ownMotion === "restart");
  }

  setScale(scale: Vec): void {
    const { rotation, scale: old } = this.orientation;
    if (scale.equals(old, 0)) return;
    const mirrors = scale.x * old.x < 0 || scale.y * old.y < 0;
    this.#turn(rotation, scale);
    // Scale is not interpolated, so children change sides at once, as the graphic does.
    if (mirrors) for (const child of this.#children ?? []) child.skipInterpolation();
  }

  teleport(to: Xy): void {
    this.placeKeepingOffset(to, true);
    this.updateOffset();
    this.skipInterpolation();
  }

  /**
   * With an `offset`, the entity's own rotation and scale become relative to the new parent as they are. Without one, its
   * whole pose in the world is kept.
   */
  attachTo(parent: Transform, offset: Vec | undefined): void {
    // A parent that is scaled to 0 has collapsed the pose in the world, and only the local one can restore it.
    if (!offset && parent === this.parent && !parent.matrix.isInvertible) return;
    const local = offset ?? parent.toLocal(new Vec(this.x, this.y));
    if (offset) this.#unlink();
    else this.detach();
    const { rotation, scale } = offset ? this.orientation : this.orientation.placedUnder(parent.orientation);
    this.parent = parent;
    parent.#children ??= new Set();
    parent.#children.add(this);
    parent.#childEntities = null;
    this.offset = local;
    this.#turn(rotation, scale, true);
    this.#follow(parent, true);
    this.skipInterpolation();
  }

  detach(): void {
    const { parent } = this;
    if (!parent) return;
    this.#unlink();
    const { rotation, scale } = this.orientation.freedFrom(parent.orientation);
    this.#turn(rotation, scale);
  }

  /** Whether `other` is this transform or one of its ancestors. */
  isWithin(other: Transform): boolean {
    for (let each: Transform | null = this; each; each = each.parent) if (each === other) return true;
    return false;
  }

  /** Makes frames show the entity and its descendants where they are now, and not on their way there. */
  skipInterpolation(): void {
    this.forgetPrevious(this.parent);
    this.jumpCount++;
    this.mover?.interpolationSkipped();
    for (const child of this.#children ?? []) child.skipInterpolation();
  }

  #unlink(): void {
    const { parent } = this;
    if (!parent) return;
    parent.#children?.delete(this);
    parent.#childEntities = null;
    this.parent = null;
  }

  #follow({ orientation: { a, b, c, d }, x, y }: Transform, isJump = false): void {
    const { offset, mover } = this;
    next.set(a * offset.x + c * offset.y + x, b * offset.x + d * offset.y + y);
    if (mover && !isJump) mover.follow(next);
    else this.placeKeepingOffset(next, isJump);
  }

  #turn(rotation: number, scale: Vec, isJump = false): void {
    this.orientation = new Orientation(rotation, scale, this.parent?.orientation ?? null);
    this.notifyWatcher();
    if (this.ticksLived === 0) this.forgetPrevious(this.parent);
    this.mover?.turned(isJump);
    for (const child of this.#children ?? []) {
      child.savePrevious();
      child.#turn(child.orientation.rotation, child.orientation.scale, isJump);
      child.#follow(this, isJump);
    }
  }
}
