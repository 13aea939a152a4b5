import { MutableVec, type Xy } from "../geometry/mutable-vec.ts";
import { sortPart } from "../math/sort-part.ts";
import { BoxQuery } from "./box-query.ts";
import type { Collider } from "./collider.ts";
import { castProxy } from "./contact.ts";
import type { Manifold } from "./convex.ts";
import type { ShapeProxy } from "./shape-proxy.ts";
import type { CollisionWorld } from "./world.ts";

/** One hit of a shape cast. `distance` is how far the shape moved first, and (x, y) is the collider's normal. */
export interface CastHit<Data> extends Manifold {
  collider: Collider<Data>;
}

interface CastOptions<Data> {
  /** Whether a collider is worth testing at all. */
  accepts?(collider: Collider<Data>): boolean;
  /** Chooses a normal when several parts of one concave collider are hit at once. The highest wins. */
  rank?(hit: Manifold): number;
}

/** The left, top, right and bottom of the moving shape, with a small margin. */
const box = /* @__PURE__ */ new Float64Array(4);
/** The result of `slabTest`: the distances at which two boxes begin and cease to overlap. Reversed if they never do. */
const span = /* @__PURE__ */ new Float64Array(2);
const query = /* @__PURE__ */ new BoxQuery();
const slots: number[] = [];

/** Finds the colliders that a shape hits as it moves in a straight line, nearest first and then by id. It is reused. */
export class ShapeCast<Data> {
  /** The unit vector of the motion. */
  readonly direction = new MutableVec();
  /** The length of the motion. */
  distance = 0.5;
  /** How many entries of `list` are hits. Those after them are kept for reuse. */
  count = 0;
  readonly list: CastHit<Data>[] = [];
  readonly #world: CollisionWorld<Data>;
  readonly #options: CastOptions<Data>;
  /** The range of distances along the motion that is being searched. */
  #from = 0.5;
  #to = 0.5;

  constructor(world: CollisionWorld<Data>, options: CastOptions<Data> = {}) {
    this.#options = options;
    this.#world = world;
  }

  /** Fills `list` with everything that a shape hits in moving by `motion`. */
  find(proxy: ShapeProxy, motion: Xy): void {
    this.distance = this.direction.copy(motion).length;
    this.direction.normalize();
    this.#begin(proxy);
    if (this.#from <= this.#to) this.#search(proxy, false, null);
    sortPart(this.list, 0, this.count, byDistance);
  }

  /**
   * Yields the hits lazily, searching stages that double in length, so that a caller who stops early pays only for the
   * part that it saw. If `grazes`, brushing past a collider is a hit.
   */
  *inStages(proxy: ShapeProxy, direction: Xy, distance: number, grazes: boolean): Generator<CastHit<Data>> {
    this.direction.copy(direction);
    this.distance = distance;
    this.#begin(proxy);
    const end = this.#to;
    const seen = new Set<Collider<Data>>();
    for (let given = 0, stage = 8 * this.#world.broadPhase.usualCell; this.#from <= end; stage *= 2) {
      this.#to = Math.min(this.#from + stage, end);
      // A caller's filter may have cast a ray of its own since the last stage, which overwrote `box`.
      this.#measure(proxy);
      this.#search(proxy, grazes, seen);
      sortPart(this.list, given, this.count, byDistance);
      const isLast = this.#to === end;
      while (given < this.count && (isLast || this.list[given].distance < this.#to)) yield this.list[given++];
      if (isLast) return;
      this.#from = this.#to;
    }
  }

  /** Removes a hit from the list, keeping the order of the rest. */
  drop(index: number): void {
    const { list } = this;
    const dropped = list[index];
    for (this.count--; index < this.count; index++) list[index] = list[index + 1];
    list[index] = dropped;
  }

  /** Clears the hits, and limits the search to the part of the motion that is inside the extent of the world. */
  #begin(proxy: ShapeProxy): void {
    this.count = 0;
    this.#measure(proxy);
    slabTest(this.direction, this.#world.broadPhase.extent, 0);
    this.#from = Math.max(span[0], 0);
    this.#to = Math.min(this.distance, span[1]);
  }

  #measure({ bounds, x, y, tolerance }: ShapeProxy): void {
    box[0] = bounds.x + x - 100 * tolerance;
    box[1] = bounds.y + y - 100 * tolerance;
    box[2] = bounds.right + x + 100 * tolerance;
    box[3] = bounds.bottom + y + 100 * tolerance;
    this.#world.broadPhase.startSearch();
  }

  /** Adds the hits on colliders near the current range of distances, except those that are in `seen`. */
  #search(proxy: ShapeProxy, grazes: boolean, seen: Set<Collider<Data>> | null): void {
    const { direction, list } = this;
    const { accepts, rank } = this.#options;
    const { broadPhase } = this.#world;
    const startX = direction.x * this.#from;
    const startY = direction.y * this.#from;
    query.setBox(box[0] + startX, box[1] + startY, box[2] + startX, box[3] + startY);
    query.setMotion(direction.x * (this.#to - this.#from), direction.y * (this.#to - this.#from));
    for (let i = 0, count = broadPhase.sweep(query, slots); i < count; i++) {
      const collider = this.#world.inSlot(slots[i]);
      if (accepts && !accepts(collider)) continue;
      slabTest(direction, broadPhase.boxes, 4 * slots[i]);
      if (span[0] > span[1] || span[1] < 0 || collider.proxy === proxy || seen?.has(collider)) continue;
      seen?.add(collider);
      if (this.count === list.length) list.push({ collider, distance: 0.5, x: 0.5, y: 0.5, atCorner: false });
      const castHit = list[this.count];
      castHit.collider = collider;
      if (
        castProxy(proxy, collider.proxy, direction, grazes, castHit, rank) &&
        castHit.distance <= this.distance + proxy.tolerance
      )
        this.count++;
    }
  }
}

function byDistance<Data>(a: CastHit<Data>, b: CastHit<Data>): number {
  return a.distance === b.distance ? a.collider.id - b.collider.id : a.distance > b.distance ? 1 : -1;
}

/** Sets `span` for `box` moving along a direction past the box at index `at` of `boxes`. */
function slabTest({ x, y }: MutableVec, boxes: Float64Array, at: number): void {
  span[0] = -Infinity;
  span[1] = Infinity;
  for (let axis = 0; axis < 2; axis++) {
    const speed = axis === 0 ? x : y;
    const low = boxes[at + axis] - box[axis + 2];
    const high = boxes[at + axis + 2] - box[axis];
    if (low > high || (speed === 0 && (low > 0 || high < 0))) {
      span[0] = Infinity;
      span[1] = -Infinity;
    } else if (speed !== 0) {
      span[0] = Math.max(span[0], (speed > 0 ? low : high) / speed);
      span[1] = Math.min(span[1], (speed > 0 ? high : low) / speed);
    }
  }
}
