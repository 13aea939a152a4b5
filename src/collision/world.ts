import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { Circle } from "../geometry/circle.ts";
import type { Primitive } from "../geometry/primitive.ts";
import type { Rect } from "../geometry/rect.ts";
import type { Vec } from "../geometry/vec.ts";
import { sortPart } from "../math/sort-part.ts";
import { BoxQuery } from "./box-query.ts";
import { accepts, Collider, type ColliderFilter, proxyOf } from "./collider.ts";
import { gapBetween, mayOverlap, overlap } from "./contact.ts";
import { PairFinder } from "./pairs.ts";
import { collectHits, type RayHit, type RayOptions, type SweepOptions } from "./ray.ts";
import { ShapeProxy } from "./shape-proxy.ts";
import { SpatialHash } from "./spatial-hash.ts";

/** The height of a strip in the search for pairs, in cells of the level that holds most colliders. */
const STRIP_CELLS = 4;

/** The options of every kind of query. All are accepted by each, so that one object can serve several queries. */
const QUERY_OPTIONS = [
  ...["label", "id", "ignoreLabel", "ignoreId", "filter", "pierce", "limit", "stopAtLabel", "stopAtId", "stop"],
  ...["distance", "width", "spread", "rays", "centered", "direction"],
] as const;

const query = /* @__PURE__ */ new BoxQuery();
const nearSlots: number[] = [];

/**
 * A set of colliders that answers overlap queries, raycasts and shape casts. A scene has one as `scene.world`, and it
 * also works without the engine. Shapes that only touch do not overlap.
 * It can be changed at any time, even from a callback. A collider that has been removed is not reported again.
 * @example
 * ```ts
 * import { CollisionWorld, circle, rect } from "holm";
 *
 * const world = new CollisionWorld();
 * world.add(rect(100, 0, 8, 50), { label: "wall" });
 * const [wall] = world.hits(circle(100, 20, 5));
 * ```
 */
export class CollisionWorld<Data = unknown> implements Iterable<Collider<Data>> {
  /** @internal */
  readonly broadPhase = new SpatialHash();
  /** @internal Called with the ends of each ray that is cast, for the debug overlay. */
  onRay: ((from: Vec, to: Vec) => void) | null = null;
  /** @internal */
  takeId = (): number => this.#highestId + 1;
  /** @internal Changes that are put off until the next query, which calls `flush`. */
  readonly deferred: (() => void)[] = [];
  /** The colliders in order of id, unless `#unsorted` is set. */
  #colliders = new Set<Collider<Data>>();
  #unsorted = false;
  readonly #slots: Collider<Data>[] = [];
  readonly #freeSlots: number[] = [];
  #highestId = 0;
  /** A cache for `forEachPair`, which is dropped when a collider is added, removed or reshaped. */
  #ranked: { colliders: Collider<Data>[]; slots: Int32Array; isBox: Uint8Array } | null = null;
  #pairFinder: PairFinder | undefined;

  /** How many colliders it holds. */
  get size(): number {
    this.flush();
    return this.#colliders.size;
  }

  /**
   * Adds a collider. The shape is in world coordinates.
   * @throws HolmError if `shape` is not a finite `Rect`, `Circle`, `Line` or `Polygon`.
   */
  add(shape: Primitive, options: { label?: string; data?: Data } = {}): Collider<Data> {
    checkOptionNames("collider option", options, ["label", "data"]);
    // Data that is left out is undefined, which the caller's own type for it should allow.
    return this.addWithId(null, shape, options.label ?? "", options.data as Data);
  }

  /** @internal Adds a collider with an id that no other has, or with the next id if `id` is `null`. */
  addWithId(id: number | null, shape: Primitive, label: string, data: Data): Collider<Data> {
    const proxy = proxyOf(shape);
    const slot = this.#freeSlots.pop() ?? this.#slots.length;
    const collider = new Collider(this, id ?? this.takeId(), slot, shape, proxy, label, data);
    this.#slots[slot] = collider;
    this.#colliders.add(collider);
    this.#unsorted ||= collider.id < this.#highestId;
    this.#highestId = Math.max(this.#highestId, collider.id);
    return collider;
  }

  /**
   * Removes a collider. Removing it again does nothing.
   * @throws HolmError if the collider belongs to another world.
   */
  remove(collider: Collider<Data>): void {
    if (collider?.world !== this) throw new HolmError("foreign-collider", "That collider belongs to another world.");
    if (!this.#colliders.delete(collider)) return;
    // Reading the proxy copies the collider's last move into it, which needs the slot.
    void collider.proxy;
    this.broadPhase.remove(collider.slot);
    this.#freeSlots.push(collider.slot);
    delete this.#slots[collider.slot];
    collider.slot = -1;
    this.#ranked = null;
  }

  /** Removes every collider. */
  clear(): void {
    for (const collider of this.#colliders) this.remove(collider);
  }

  /** The colliders, in order of id. */
  [Symbol.iterator](): Iterator<Collider<Data>> {
    this.flush();
    if (this.#unsorted) this.#colliders = new Set([...this.#colliders].sort(byId));
    this.#unsorted = false;
    return this.#colliders.values();
  }

  /**
   * Overlap query: returns the colliders that overlap a shape, in order of id. Given a point, it returns those that
   * have the point inside or on their border.
   * @example
   * ```ts
   * import { type CollisionWorld, circle } from "holm";
   * declare const world: CollisionWorld;
   *
   * const caught = world.hits(circle(80, 40, 32), { label: "enemy" });
   * ```
   */
  hits(shape: Primitive | Vec, filter: ColliderFilter<Data> = {}): Collider<Data>[] {
    return this.#candidates(shape, filter).filter((collider) => accepts(filter, collider));
  }

  /** Returns the collider with the lowest id that `hits` would return, or `null`. */
  firstHit(shape: Primitive | Vec, filter: ColliderFilter<Data> = {}): Collider<Data> | null {
    return this.#candidates(shape, filter).find((collider) => accepts(filter, collider)) ?? null;
  }

  /**
   * Calls back once for each pair of colliders that overlap. `a` has the lower id, and pairs are in order of `a` and
   * then `b`.
   */
  forEachPair(callback: (a: Collider<Data>, b: Collider<Data>) => void): void {
    this.flush();
    if (!this.#ranked) {
      const colliders = [...this];
      this.#ranked = {
        colliders,
        slots: Int32Array.from(colliders, ({ slot }) => slot),
        isBox: Uint8Array.from(colliders, ({ proxy }) => +proxy.isBox),
      };
    }
    const { colliders: ranked, slots, isBox } = this.#ranked;
    // A callback that asks for pairs again gets a finder of its own.
    const finder = this.#pairFinder ?? new PairFinder();
    this.#pairFinder = undefined;
    const pairs = finder.find(this.broadPhase.boxes, slots, this.broadPhase.usualCell * STRIP_CELLS);
    let end = 0;
    for (let i = 0; i < pairs.length; i += 2) {
      const a = pairs[i];
      const b = pairs[i + 1] >> 1;
      // Two rectangles are judged from the arrays alone, since loading their objects costs more than the test.
      if (!(isBox[a] & isBox[b] ? pairs[i + 1] & 1 : overlap(ranked[a].proxy, ranked[b].proxy))) continue;
      pairs[end++] = a;
      pairs[end++] = b;
    }
    for (let i = 0; i < end; i += 2) {
      const a = ranked[pairs[i]];
      const b = ranked[pairs[i + 1]];
      const unchanged = this.#ranked?.colliders === ranked;
      if (unchanged || !(a.isRemoved || b.isRemoved)) callback(a, b);
    }
    this.#pairFinder = finder;
  }

  /**
   * Raycast: returns every collider along a ray, nearest first. A ray that only grazes a collider counts as a hit.
   * @throws HolmError if `direction` is (0, 0).
   * @example
   * ```ts
   * import { type CollisionWorld, vec } from "holm";
   * declare const world: CollisionWorld;
   *
   * const [hit] = world.cast(vec(0, 25), vec(1, 0), { label: "wall", distance: 500, limit: 1 });
   * ```
   */
  cast(origin: Vec, direction: Vec, options: RayOptions<Data> = {}): RayHit<Data>[] {
    if (direction.x === 0 && direction.y === 0) throw new HolmError("zero-direction", "A ray cannot go along (0, 0).");
    return this.#ray(origin, direction, options.distance ?? Infinity, options);
  }

  /**
   * Raycast between two points: returns every collider from `origin` to `target`, nearest first.
   * @example
   * ```ts
   * import { type CollisionWorld, vec } from "holm";
   * declare const world: CollisionWorld;
   *
   * const canSee = world.castTo(vec(0, 25), vec(200, 40), { label: "wall" }).length === 0;
   * ```
   */
  castTo(origin: Vec, target: Vec, options: RayOptions<Data> = {}): RayHit<Data>[] {
    return this.#ray(
      origin,
      origin.to(target),
      Math.min(origin.distanceTo(target), options.distance ?? Infinity),
      options,
    );
  }

  /**
   * Shape cast: returns the colliders that a shape would run into if it moved by `motion`, nearest first. Sliding along
   * a collider or moving away from it is not a hit.
   */
  sweep(shape: Primitive, motion: Vec, options: SweepOptions<Data> = {}): RayHit<Data>[] {
    checkOptionNames("query option", options, QUERY_OPTIONS);
    return collectHits(this, new ShapeProxy(shape), motion, motion.length, options);
  }

  /** @internal */
  flush(): void {
    if (this.deferred.length > 0) this.#runDeferred();
  }

  #runDeferred(): void {
    for (const work of this.deferred.splice(0)) work();
  }

  /** @internal Updates the broad phase for a collider that has a new shape. */
  updateBounds(slot: number, bounds: Rect): void {
    if (slot >= 0) this.broadPhase.place(slot, bounds);
    this.#ranked = null;
  }

  /** @internal */
  inSlot(slot: number): Collider<Data> {
    return this.#slots[slot];
  }

  /** @internal Writes the colliders that overlap a proxy to `found` in order of id, and returns their count. */
  overlapping(proxy: ShapeProxy, found: Collider<Data>[]): number {
    const { broadPhase } = this;
    const { x, y, width, height } = proxy.bounds;
    broadPhase.startSearch();
    query.setBox(x + proxy.x, y + proxy.y, x + proxy.x + width, y + proxy.y + height);
    const isPoint = width === 0 && height === 0;
    let count = 0;
    for (let i = 0, near = broadPhase.sweep(query, nearSlots); i < near; i++) {
      const collider = this.#slots[nearSlots[i]];
      if (collider.proxy === proxy) continue;
      if (isPoint ? gapBetween(proxy, collider.proxy).distance <= proxy.tolerance : this.#overlaps(proxy, nearSlots[i]))
        found[count++] = collider;
    }
    sortPart(found, 0, count, byId);
    return count;
  }

  /** @internal The colliders whose bounding boxes meet a box, in order of id. */
  near({ left, top, right, bottom }: Rect): Collider<Data>[] {
    this.broadPhase.startSearch();
    const count = this.broadPhase.sweep(query.setBox(left, top, right, bottom), nearSlots);
    const found = Array.from({ length: count }, (_, i) => this.#slots[nearSlots[i]]);
    const meets = (box: Rect): boolean =>
      box.left <= right && box.right >= left && box.top <= bottom && box.bottom >= top;
    return found.filter((collider) => !collider.isLoose || meets(collider.bounds)).sort(byId);
  }

  #candidates(shape: Primitive | Vec, filter: ColliderFilter<Data>): Collider<Data>[] {
    checkOptionNames("query option", filter, QUERY_OPTIONS);
    this.flush();
    const found: Collider<Data>[] = [];
    this.overlapping(new ShapeProxy(shape), found);
    return found;
  }

  #overlaps(proxy: ShapeProxy, slot: number): boolean {
    const other = this.#slots[slot].proxy;
    if (!(proxy.isBox && other.isBox)) return mayOverlap(proxy, other) && overlap(proxy, other);
    const { boxes } = this.broadPhase;
    const { bounds } = proxy;
    const left = bounds.x + proxy.x;
    const top = bounds.y + proxy.y;
    const at = 4 * slot;
    return (
      boxes[at] < left + bounds.width &&
      boxes[at + 2] > left &&
      boxes[at + 1] < top + bounds.height &&
      boxes[at + 3] > top
    );
  }

  #ray(origin: Vec, direction: Vec, distance: number, options: RayOptions<Data>): RayHit<Data>[] {
    checkOptionNames("query option", options, QUERY_OPTIONS);
    const { width = 0 } = options;
    if (!(width >= 0)) throw new HolmError("bad-option", `A ray's width is 0 or more, not ${width}.`);
    const hits = collectHits(
      this,
      new ShapeProxy(width === 0 ? origin : new Circle(origin, width / 2)),
      direction,
      distance,
      options,
    );
    this.onRay?.(origin, origin.add(direction.unit.scaled(hits.at(-1)?.distance ?? Math.min(distance, 1e4))));
    return hits;
  }
}

function byId<Data>(a: Collider<Data>, b: Collider<Data>): number {
  return a.id - b.id;
}
