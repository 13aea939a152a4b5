import { Matrix } from "../../geometry/matrix.ts";
import type { MutableVec, Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import type { SceneClock } from "./scene-clock.ts";

const UNSCALED = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ new Vec(1, 1));

/** Where an entity is in the world and how it is turned, now and before the last tick, so that frames can interpolate. */
export class Pose {
  x = 0;
  y = 0;
  /** The entity's own rotation, without its parent's. */
  rotation = 0;
  /** The entity's own scale, without its parent's. */
  scale = UNSCALED;
  /** With b, c and d, the linear part of the world matrix: the rotation and scale combined with all the parents'. */
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  /** Told once, the next time that the entity would be drawn differently, and then forgotten. */
  watcher: { changed(): void } | null = null;
  readonly #clock: SceneClock;
  #worldRotation = 0;
  #worldScale = UNSCALED;
  /** The position as a `Vec`, once one has been needed. */
  #position: Vec | null = Vec.zero;
  // The previous pose is saved at the first change in a tick, so entities that stand still cost nothing.
  #changedInTick = -1;
  /** No frame has shown the entity before the end of this tick, so there is nothing to interpolate from. */
  readonly #createdInTick: number;
  #previousX = 0;
  #previousY = 0;
  #previousRotation = 0;

  constructor(clock: SceneClock) {
    this.#clock = clock;
    this.#createdInTick = clock.ticks;
  }

  /** Whether the matrix neither turns nor scales. */
  get isTranslation(): boolean {
    return this.a === 1 && this.b === 0 && this.c === 0 && this.d === 1;
  }

  /** Whether the pose is as it was before the last tick. */
  get isStill(): boolean {
    return this.#changedInTick !== this.#clock.ticks;
  }

  /** How many ticks have begun since the entity was created. */
  get ticksLived(): number {
    return this.#clock.ticks - this.#createdInTick;
  }

  /** The position before the last tick, or after the last jump in it. */
  get previousPosition(): Vec {
    return this.isStill ? new Vec(this.x, this.y) : new Vec(this.#previousX, this.#previousY);
  }

  get matrix(): Matrix {
    return new Matrix(this.a, this.b, this.c, this.d, this.x, this.y);
  }

  /** The position at the moment being drawn. Outside a frame it is the true position. */
  get shownPosition(): Vec {
    const lag = this.#lag;
    if (lag !== 0) return new Vec(this.x - (this.x - this.#previousX) * lag, this.y - (this.y - this.#previousY) * lag);
    this.#position ??= new Vec(this.x, this.y);
    return this.#position;
  }

  /** Writes `shownPosition` to `out`. */
  readShownPosition(out: MutableVec): void {
    const lag = this.#lag;
    if (lag === 0) out.set(this.x, this.y);
    else out.set(this.x - (this.x - this.#previousX) * lag, this.y - (this.y - this.#previousY) * lag);
  }

  /** The angle from the world matrix back to the moment being drawn, the short way round. */
  get shownTurn(): number {
    const lag = this.#lag;
    if (lag === 0) return 0;
    const turned = this.#worldRotation - this.#previousRotation;
    return (2 * Math.PI * Math.round(turned / (2 * Math.PI)) - turned) * lag;
  }

  /**
   * Converts a point of the world to local coordinates. An axis that is scaled to 0 counts as unscaled, so what is
   * attached to a dialog before it pops up is in the right place afterwards.
   */
  toLocal(point: Vec): Vec {
    const { matrix } = this;
    if (matrix.isInvertible) return matrix.unproject(point);
    const { x, y } = new Vec(point.x - this.x, point.y - this.y).rotated(-this.#worldRotation);
    const local = new Vec(x / (this.#worldScale.x || 1), y / (this.#worldScale.y || 1));
    return Number.isFinite(local.x + local.y) ? local : Vec.zero;
  }

  notifyWatcher(): void {
    this.watcher?.changed();
    this.watcher = null;
  }

  /** Saves the pose as the previous one, unless it has already changed in this tick. Call it before any change. */
  protected savePrevious(): void {
    if (!this.isStill) return;
    this.#changedInTick = this.#clock.ticks;
    this.forgetPrevious();
  }

  /** Makes the previous pose the same as the current one, so that no frame shows the entity on its way here. */
  protected forgetPrevious(): void {
    this.#previousX = this.x;
    this.#previousY = this.y;
    this.#previousRotation = this.#worldRotation;
  }

  protected writePosition(to: Xy): void {
    const { x, y } = to;
    this.savePrevious();
    this.notifyWatcher();
    this.x = x;
    this.y = y;
    this.#position = to instanceof Vec ? to : null;
  }

  protected updateMatrix(parent: Pose | null): void {
    const { x: cos, y: sin } = Vec.fromAngle(this.rotation);
    const [a, b, c, d] = [cos * this.scale.x, sin * this.scale.x, -sin * this.scale.y, cos * this.scale.y];
    this.a = parent ? parent.a * a + parent.c * b : a;
    this.b = parent ? parent.b * a + parent.d * b : b;
    this.c = parent ? parent.a * c + parent.c * d : c;
    this.d = parent ? parent.b * c + parent.d * d : d;
    this.notifyWatcher();
    this.#worldRotation = parent ? parent.#worldRotation + parent.#handedness * this.rotation : this.rotation;
    this.#worldScale = parent ? this.scale.scaled(parent.#worldScale) : this.scale;
  }

  /** Converts the rotation and scale from a parent's space to the world's. Skew from an uneven scale is lost. */
  protected toWorldSpace(parent: Pose): void {
    this.rotation = parent.#worldRotation + parent.#handedness * this.rotation;
    this.scale = this.scale.scaled(parent.#worldScale);
  }

  /** The reverse of `toWorldSpace`. A scale of 0 cannot be undone, and counts as 1. */
  protected toParentSpace(parent: Pose): void {
    this.rotation = parent.#handedness * (this.rotation - parent.#worldRotation);
    this.scale = new Vec(this.scale.x / (parent.#worldScale.x || 1), this.scale.y / (parent.#worldScale.y || 1));
  }

  /** The share of the last tick's change that is still to come at the moment being drawn. */
  get #lag(): number {
    return this.isStill || this.#createdInTick === this.#clock.ticks ? 0 : 1 - this.#clock.blend;
  }

  /** −1 if the entity is mirrored, which makes its children turn the other way, and otherwise 1. */
  get #handedness(): number {
    return this.#worldScale.x * this.#worldScale.y < 0 ? -1 : 1;
  }
}
