import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";

/** Each turn of a trail is how far it has gone by itself along x and y, and when. */
const NUMBERS = 3;

/** The way that an entity has gone in a tick, which runs from 0 to 1: legs of its own, on top of an even drift. */
export class Trail {
  readonly start = new MutableVec();
  readonly #drift = new MutableVec();
  /** At least as far as it ever was from where it has ended, along either axis. It is 0 until it has moved. */
  reach = 0;
  readonly #numbers = [0.5];
  #end = 0;

  begin(start: Xy): void {
    this.start.copy(start);
    this.#drift.set(0, 0);
    this.#numbers[0] = this.#numbers[1] = this.#numbers[2] = 0;
    this.#end = NUMBERS;
  }

  /** Adds a move that ends at `clock.time`, or that is spread over the whole tick. */
  add(by: MutableVec, clock: { readonly time: number; readonly isTimed: boolean }): void {
    const numbers = this.#numbers;
    const end = this.#end;
    this.reach += Math.max(Math.abs(by.x), Math.abs(by.y));
    if (!clock.isTimed) {
      this.#drift.add(by, 1);
      return;
    }
    numbers[end] = numbers[end - 3] + by.x;
    numbers[end + 1] = numbers[end - 2] + by.y;
    numbers[end + 2] = Math.max(clock.time, numbers[end - 1]);
    this.#end += NUMBERS;
  }

  /** How many straight stretches it has. The last one, which is only drift, is left out if it takes no time. */
  get legs(): number {
    return this.#end / NUMBERS - (this.#numbers[this.#end - 1] < 1 ? 0 : 1);
  }

  /** Fills in where and when a leg starts. The one after the last starts at its end. */
  findTurn(leg: number, turn: Turn): void {
    const at = Math.min(leg * NUMBERS, this.#end - NUMBERS);
    turn.time = leg * NUMBERS < this.#end ? this.#numbers[at + 2] : 1;
    turn.x = this.start.x + this.#numbers[at] + this.#drift.x * turn.time;
    turn.y = this.start.y + this.#numbers[at + 1] + this.#drift.y * turn.time;
  }

  /** Moves a point on another's trail to where it was as seen from this one, taking this to stand at `end`. */
  subtractFrom(turn: Turn, end: Xy): void {
    const numbers = this.#numbers;
    const { time } = turn;
    let at = 0;
    while (at + NUMBERS < this.#end && numbers[at + NUMBERS + 2] <= time) at += NUMBERS;
    const next = Math.min(at + NUMBERS, this.#end - NUMBERS);
    const share = next === at ? 0 : (time - numbers[at + 2]) / (numbers[next + 2] - numbers[at + 2]);
    turn.x += end.x - (this.start.x + numbers[at] + (numbers[next] - numbers[at]) * share + this.#drift.x * time);
    turn.y +=
      end.y - (this.start.y + numbers[at + 1] + (numbers[next + 1] - numbers[at + 1]) * share + this.#drift.y * time);
  }
}

/** A place on a trail, and when it was there. */
export interface Turn {
  x: number;
  y: number;
  time: number;
}
