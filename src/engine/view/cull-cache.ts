import { Sprite } from "../../draw/drawables/sprite.ts";
import type { VisibleArea } from "../../draw/visible-area.ts";
import type { Pose } from "../scene/pose.ts";

/** The numbers kept for each entity: its x, its y, and how far from there it can draw, which is 0 if it is not cached. */
const STRIDE = 3;

/**
 * Remembers the still sprites of a layer that were out of view, by their indices in its draw list. A frame skips them
 * using this one array, since loading each entity and its sprite from memory would be most of the cost of culling it.
 */
export class CullCache {
  #numbers = new Float64Array(0);
  /** For each index, what drops its entry when the entity changes. */
  readonly #watchers: { changed(): void }[] = [];
  #spriteGrowths = 0;

  /** Call this before each pass over a list of `count` entities. */
  begin(count: number): void {
    if (this.#numbers.length < STRIDE * count) this.#numbers = new Float64Array(2 * STRIDE * count);
    else if (this.#spriteGrowths !== Sprite.reachVersion) this.clear();
    this.#spriteGrowths = Sprite.reachVersion;
  }

  /** Call this when entities have changed their indices. */
  clear(): void {
    this.#numbers.fill(0);
  }

  /** Caches an entity until it moves, turns or gets another graphic, or its sprite grows. */
  add(index: number, pose: Pose, sprite: Sprite): void {
    const { x, y } = pose;
    const { a, b, c, d } = pose.orientation;
    const stretch = Math.max(Math.abs(a) + Math.abs(c), Math.abs(b) + Math.abs(d));
    this.#numbers[STRIDE * index] = x;
    this.#numbers[STRIDE * index + 1] = y;
    this.#numbers[STRIDE * index + 2] = stretch * sprite.cullingReach() + 1;
    while (this.#watchers.length <= index) {
      const reachAt = STRIDE * this.#watchers.length + 2;
      this.#watchers.push({ changed: () => this.#numbers.fill(0, reachAt, reachAt + 1) });
    }
    pose.watcher = this.#watchers[index];
  }

  /** The first index from `start` on whose entity is not cached or may be visible, or else `count`. */
  next(start: number, count: number, { x, y, halfWidth, halfHeight }: VisibleArea): number {
    const numbers = this.#numbers;
    for (let i = start; i < count; i++) {
      const reach = numbers[STRIDE * i + 2];
      if (!(reach > 0)) return i;
      const isBeside = Math.abs(numbers[STRIDE * i] - x) > halfWidth + reach;
      if (!(isBeside || Math.abs(numbers[STRIDE * i + 1] - y) > halfHeight + reach)) return i;
    }
    return count;
  }
}
