import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";

/**
 * The numbers kept for each waypoint: the displacement from the start along x and y, without the drift, and the time.
 */
const STRIDE = 3;

/**
 * The path of an entity through a tick, whose time runs from 0 to 1. It is a polyline of timed legs, from the entity's
 * own move, plus a drift that is spread evenly over the tick, from being carried or pushed.
 */
export class MotionPath {
  readonly start = new MutableVec();
  readonly #drift = new MutableVec();
  /** An upper bound on how far the entity has been from its final position, along either axis. */
  reach = 0;
  readonly #numbers: number[] = [];
  #end = 0;

  begin(start: Xy): void {
    this.start.copy(start);
    this.#drift.set(0, 0);
    this.reach = 0;
    this.#numbers[0] = this.#numbers[1] = this.#numbers[2] = 0;
    this.#end = STRIDE;
  }

  /** Adds a move that ends at `clock.time`, or that is spread over the whole tick. */
  add(by: MutableVec, clock: { readonly time: number; readonly isTimed: boolean }): void {
    const numbers = this.#numbers;
    const end = this.#end;
    this.reach += Math.max(Math.abs(by.x), Math.abs(by.y));
    if (!clock.isTimed) {
      this.#drift.addScaled(by, 1);
      return;
    }
    numbers[end] = numbers[end - 3] + by.x;
    numbers[end + 1] = numbers[end - 2] + by.y;
    numbers[end + 2] = Math.max(clock.time, numbers[end - 1]);
    this.#end += STRIDE;
  }

  /** Extends the path back to an earlier start. The way from there becomes part of the drift. */
  rewindTo(start: Xy): void {
    const dx = this.start.x - start.x;
    const dy = this.start.y - start.y;
    this.start.copy(start);
    this.#drift.set(this.#drift.x + dx, this.#drift.y + dy);
    this.reach += Math.max(Math.abs(dx), Math.abs(dy));
  }

  /** The number of straight legs. The last one, which is drift alone, is left out if it takes no time. */
  get legs(): number {
    return this.#end / STRIDE - (this.#numbers[this.#end - 1] < 1 ? 0 : 1);
  }

  /** Writes where and when a leg starts. The index after the last leg gives the end of the path. */
  readWaypoint(leg: number, point: Waypoint): void {
    const at = Math.min(leg * STRIDE, this.#end - STRIDE);
    point.time = leg * STRIDE < this.#end ? this.#numbers[at + 2] : 1;
    point.x = this.start.x + this.#numbers[at] + this.#drift.x * point.time;
    point.y = this.start.y + this.#numbers[at + 1] + this.#drift.y * point.time;
  }

  /**
   * Converts a waypoint of another path to this path's frame of reference, in which this entity stands still at `end`.
   */
  subtractFrom(point: Waypoint, end: Xy): void {
    const numbers = this.#numbers;
    const { time } = point;
    let at = 0;
    while (at + STRIDE < this.#end && numbers[at + STRIDE + 2] <= time) at += STRIDE;
    const next = Math.min(at + STRIDE, this.#end - STRIDE);
    const share = next === at ? 0 : (time - numbers[at + 2]) / (numbers[next + 2] - numbers[at + 2]);
    point.x += end.x - (this.start.x + numbers[at] + (numbers[next] - numbers[at]) * share + this.#drift.x * time);
    point.y +=
      end.y - (this.start.y + numbers[at + 1] + (numbers[next + 1] - numbers[at + 1]) * share + this.#drift.y * time);
  }
}

/** A point on a path, and the time at which the entity was there. */
export interface Waypoint {
  x: number;
  y: number;
  time: number;
}
