import { Sprite } from "../../draw/drawables/sprite.ts";
import type { VisibleArea } from "../../draw/visible-area.ts";
import type { Placement } from "../scene/transform.ts";

/** For each entity: x, y, and how far from there it can draw, which is 0 unless it is asleep. */
const NUMBERS = 3;

/**
 * The still sprites of a layer that were out of view, by their places in its list. A frame passes over them here, since
 * fetching each entity and its sprite from memory would cost more than all else that it takes to leave one out.
 */
export class Sleepers {
  #numbers = new Float64Array(0);
  #growths = 0;

  /** Call it before each pass over a list of this length. */
  begin(count: number): void {
    if (this.#numbers.length < NUMBERS * count) this.#numbers = new Float64Array(2 * NUMBERS * count);
    else if (this.#growths !== Sprite.growths) this.wakeAll();
    this.#growths = Sprite.growths;
  }

  /** Call it when entities have changed their places in the list. */
  wakeAll(): void {
    this.#numbers.fill(0);
  }

  wake(index: number): void {
    this.#numbers[NUMBERS * index + 2] = 0;
  }

  /** It sleeps until it moves, turns, or has another graphic, or its sprite grows. */
  add(index: number, placement: Placement, sprite: Sprite): void {
    const { a, b, c, d, x, y } = placement;
    const stretch = Math.max(Math.abs(a) + Math.abs(c), Math.abs(b) + Math.abs(d));
    this.#numbers[NUMBERS * index] = x;
    this.#numbers[NUMBERS * index + 1] = y;
    this.#numbers[NUMBERS * index + 2] = stretch * sprite.promiseReach() + 1;
    placement.sleepsIn = this;
    placement.sleepsAt = index;
  }

  /** The first place from `start` on whose entity is awake or may be in view, or else `count`. */
  next(start: number, count: number, { x, y, halfWidth, halfHeight }: VisibleArea): number {
    const numbers = this.#numbers;
    for (let i = start; i < count; i++) {
      const reach = numbers[NUMBERS * i + 2];
      if (!(reach > 0)) return i;
      const isBeside = Math.abs(numbers[NUMBERS * i] - x) > halfWidth + reach;
      if (!(isBeside || Math.abs(numbers[NUMBERS * i + 1] - y) > halfHeight + reach)) return i;
    }
    return count;
  }
}
