import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Sleepers } from "../view/cull-cache.ts";

/** The moment that is being drawn, or else the present. */
export interface Moment {
  /** How many ticks have begun. */
  readonly ticks: number;
  /** From 0, before the last tick, to 1, after it. It is 1 whenever nothing is being drawn. */
  readonly blend: number;
}

const between = /* @__PURE__ */ new MutableVec();
const UNSCALED = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ new Vec(1, 1));

/** Where an entity is and how it is turned, now and before the last tick. */
export class Placement {
  /** What must be told before it is next drawn any differently, and its place there. */
  sleepsIn: Sleepers | null = null;
  sleepsAt = 0;
  #changedIn = -1;
  x = 0;
  y = 0;
  /** Its own, without its parent's. */
  rotation = 0;
  scale = UNSCALED;
  /** Its rotation and scale with all its parents'. */
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  #worldRotation = 0;
  #worldScale = UNSCALED;
  #point: Vec | null = Vec.zero;
  // What it was before its first change in the tick `#changedIn`. Noting that on a change costs still things nothing.
  #lastX = 0;
  #lastY = 0;
  #lastRotation = 0;

  get isPlain(): boolean {
    return this.a === 1 && this.b === 0 && this.c === 0 && this.d === 1;
  }

  wake(): void {
    this.sleepsIn?.wake(this.sleepsAt);
    this.sleepsIn = null;
  }

  /** Whether it has stayed as it is since before the last tick. */
  isStill({ ticks }: Moment): boolean {
    return this.#changedIn !== ticks;
  }

  remember(ticks: number): void {
    if (this.#changedIn === ticks) return;
    this.#changedIn = ticks;
    this.settle();
  }

  /** Forgets where it came from, so that it is not drawn on the way. */
  settle(): void {
    this.#lastX = this.x;
    this.#lastY = this.y;
    this.#lastRotation = this.#worldRotation;
  }

  moveTo(to: Xy, ticks: number): void {
    const { x, y } = to;
    this.remember(ticks);
    this.wake();
    this.x = x;
    this.y = y;
    this.#point = to instanceof Vec ? to : null;
  }

  /** Works out the matrix again. */
  turn(parent: Placement | null): void {
    const { x: cos, y: sin } = Vec.fromAngle(this.rotation);
    const [a, b, c, d] = [cos * this.scale.x, sin * this.scale.x, -sin * this.scale.y, cos * this.scale.y];
    this.a = parent ? parent.a * a + parent.c * b : a;
    this.b = parent ? parent.b * a + parent.d * b : b;
    this.c = parent ? parent.a * c + parent.c * d : c;
    this.d = parent ? parent.b * c + parent.d * d : d;
    this.wake();
    this.#worldRotation = parent ? parent.#worldRotation + parent.#handedness * this.rotation : this.rotation;
    this.#worldScale = parent ? this.scale.scaled(parent.#worldScale) : this.scale;
  }

  /** Makes a parent's rotation and scale its own. A slant, from turning inside an uneven scale, is lost. */
  takeIn(parent: Placement): void {
    this.rotation = parent.#worldRotation + parent.#handedness * this.rotation;
    this.scale = this.scale.scaled(parent.#worldScale);
  }

  /** The reverse of `takeIn`. */
  leaveOut(parent: Placement): void {
    this.rotation = parent.#handedness * (this.rotation - parent.#worldRotation);
    this.scale = new Vec(this.scale.x / parent.#worldScale.x, this.scale.y / parent.#worldScale.y);
  }

  /** How much of the last tick's change is still to come at this moment. */
  lag({ ticks, blend }: Moment): number {
    return this.#changedIn === ticks ? 1 - blend : 0;
  }

  /** Sets `point` to where it is at this moment. */
  show(moment: Moment, point: MutableVec): void {
    const lag = this.lag(moment);
    if (lag === 0) point.set(this.x, this.y);
    else point.set(this.x - (this.x - this.#lastX) * lag, this.y - (this.y - this.#lastY) * lag);
  }

  /** How far to turn it back from its matrix, the short way round. */
  shownTurn(lag: number): number {
    const turned = this.#worldRotation - this.#lastRotation;
    return (2 * Math.PI * Math.round(turned / (2 * Math.PI)) - turned) * lag;
  }

  shownPosition(moment: Moment): Vec {
    if (this.lag(moment) !== 0) {
      this.show(moment, between);
      return new Vec(between.x, between.y);
    }
    this.#point ??= new Vec(this.x, this.y);
    return this.#point;
  }

  /** −1 if it is mirrored, which makes its children turn the other way. */
  get #handedness(): number {
    return this.#worldScale.x * this.#worldScale.y < 0 ? -1 : 1;
  }
}
