import { Matrix } from "../../geometry/matrix.ts";
import type { MutableVec, Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import { Orientation } from "./orientation.ts";
import type { SceneClock } from "./scene-clock.ts";

/** Where an entity is in the world and how it is turned, now and before the last tick, so that frames can interpolate. */
export class Pose {
  x = 0;
  y = 0;
  orientation = Orientation.none;
  /** Told once, the next time that the entity would be drawn differently, and then forgotten. */
  watcher: { changed(): void } | null = null;
  readonly #clock: SceneClock;
  /** The position as a `Vec`, once one has been needed. */
  #position: Vec | null = Vec.zero;
  // The previous pose is saved at the first change in a tick, so entities that stand still cost nothing.
  #changedInTick = -1;
  readonly #createdInTick: number;
  #previousX = 0;
  #previousY = 0;
  #previousOrientation = Orientation.none;

  constructor(clock: SceneClock) {
    this.#clock = clock;
    this.#createdInTick = clock.ticks;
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
    const { a, b, c, d } = this.orientation;
    return new Matrix(a, b, c, d, this.x, this.y);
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

  /** Whether the entity is drawn neither turned nor scaled at the moment being drawn. */
  get isUpright(): boolean {
    const { orientation } = this;
    return orientation.isIdentity && (orientation === this.#previousOrientation || this.shownTurn === 0);
  }

  /** The angle from the world matrix back to the moment being drawn, the short way round. */
  get shownTurn(): number {
    const lag = this.#lag;
    if (lag === 0 || this.orientation === this.#previousOrientation) return 0;
    const turned = this.orientation.worldRotation - this.#previousOrientation.worldRotation;
    return (2 * Math.PI * Math.round(turned / (2 * Math.PI)) - turned) * lag;
  }

  /** The world matrix at the moment being drawn, given the position that the entity is drawn at. */
  shownMatrixAt({ x, y }: Xy): Matrix {
    const { orientation, shownTurn } = this;
    const matrix = new Matrix(orientation.a, orientation.b, orientation.c, orientation.d, x, y);
    return shownTurn === 0 ? matrix : matrix.rotated(shownTurn, new Vec(x, y));
  }

  /**
   * Converts a point of the world to local coordinates. An axis that is scaled to 0 counts as unscaled, so what is
   * attached to a dialog before it pops up is in the right place afterwards.
   */
  toLocal(point: Vec): Vec {
    const { matrix } = this;
    if (matrix.isInvertible) return matrix.unproject(point);
    const { orientation } = this;
    const local = orientation.unscaled(new Vec(point.x - this.x, point.y - this.y).rotated(-orientation.worldRotation));
    return Number.isFinite(local.x + local.y) ? local : Vec.zero;
  }

  /** Makes frames show the entity standing in another pose, until the returned function is called. No tick may come between. */
  standIn(position: Vec, orientation: Orientation): () => void {
    const real = { x: this.x, y: this.y, orientation: this.orientation };
    const [realPosition, changedInTick] = [this.#position, this.#changedInTick];
    const put = (pose: typeof real, at: Vec | null, tick: number): void => {
      Object.assign(this, pose);
      this.#position = at;
      this.#changedInTick = tick;
      this.notifyWatcher();
    };
    put({ x: position.x, y: position.y, orientation }, position, -1);
    return () => put(real, realPosition, changedInTick);
  }

  notifyWatcher(): void {
    if (this.watcher === null) return;
    this.watcher.changed();
    this.watcher = null;
  }

  /** Saves the pose as the previous one, unless it has already changed in this tick. Call it before any change. */
  protected savePrevious(): void {
    if (!this.isStill) return;
    this.#changedInTick = this.#clock.ticks;
    this.forgetPrevious(null);
  }

  /**
   * Makes the previous pose the same as the current one, so that no frame shows the entity on its way here. A child
   * still moves with its `parent`, so the two are never drawn apart.
   */
  protected forgetPrevious(parent: Pose | null): void {
    const carrier = parent?.isStill === false ? parent : null;
    if (carrier) this.#changedInTick = this.#clock.ticks;
    this.#previousX = carrier ? this.x - (carrier.x - carrier.#previousX) : this.x;
    this.#previousY = carrier ? this.y - (carrier.y - carrier.#previousY) : this.y;
    this.#previousOrientation = this.orientation;
  }

  protected writePosition(to: Xy): void {
    const { x, y } = to;
    this.savePrevious();
    this.notifyWatcher();
    this.x = x;
    this.y = y;
    this.#position = to instanceof Vec ? to : null;
  }

  /** Moves by a velocity for some seconds. */
  protected advance({ x, y }: Xy, seconds: number): void {
    this.savePrevious();
    this.notifyWatcher();
    this.x += x * seconds;
    this.y += y * seconds;
    this.#position = null;
    if (this.ticksLived === 0) this.forgetPrevious(null);
  }

  /** The share of the last tick's change that is still to come at the moment being drawn. */
  get #lag(): number {
    return this.isStill ? 0 : 1 - this.#clock.blend;
  }
}
