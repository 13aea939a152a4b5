import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { Circle } from "../geometry/circle.ts";
import type { Primitive } from "../geometry/primitive.ts";
import type { Vec } from "../geometry/vec.ts";
import { sortPart } from "../math/sort-part.ts";
import { accepts, Collider, type ColliderFilter, formOf } from "./collider.ts";
import { gapBetween, overlap } from "./contact.ts";
import { PairFinder } from "./pairs.ts";
import { type RayHit, type RayOptions, type SweepOptions, travel } from "./ray.ts";
import { Form } from "./shape-proxy.ts";
import { Grid } from "./spatial-hash.ts";

/** A strip of the search for pairs is this many times as tall as the largest of the usual boxes. */
const STRIP_CELLS = 4;

/** Those of every kind of query, so that one object can serve for several. */
const QUERY_OPTIONS = [
  ...["label", "id", "ignoreLabel", "ignoreId", "filter", "pierce", "limit", "stopAtLabel", "stopAtId", "stop"],
  ...["distance", "width", "spread", "rays", "centered", "direction"],
] as const;

const nearSlots: number[] = [];

/**
 * Shapes that can be asked what overlaps what, and what a ray hits. Shapes that only touch do not overlap.
 * It can be changed at any time, even from a callback; what has been removed is not reported again.
 */
export class CollisionWorld<Data = unknown> implements Iterable<Collider<Data>> {
  /** @internal */
  readonly grid = new Grid();
  /** @internal Told of each ray, for the debug overlay. */
  onRay: ((from: Vec, to: Vec) => void) | null = null;
  /** @internal */
  takeId = (): number => this.#highestId + 1;
  /** @internal Changes that wait until it is next looked at. */
  readonly pending: (() => void)[] = [];
  /** In order of id, unless `#unsorted`. */
  #colliders = new Set<Collider<Data>>();
  #unsorted = false;
  readonly #slots: Collider<Data>[] = [];
  readonly #freeSlots: number[] = [];
  #highestId = 0;
  /** The colliders and their slots as arrays, until one is added, removed or reshaped. */
  #ranked: { colliders: Collider<Data>[]; slots: Int32Array; isBox: Uint8Array } | null = null;
  #pairFinder: PairFinder | undefined;

  /** How many colliders it holds. */
  get size(): number {
    this.settle();
    return this.#colliders.size;
  }

  /** Adds a shape, where it is. */
  add(shape: Primitive, options: { label?: string; data?: Data } = {}): Collider<Data> {
    checkOptionNames("collider option", options, ["label", "data"]);
    // Data that is left out is undefined, which the caller's own type for it should allow.
    return this.addAs(null, shape, options.label ?? "", options.data as Data);
  }

  /** @internal With an id that no other collider has, or else the next. */
  addAs(id: number | null, shape: Primitive, label: string, data: Data): Collider<Data> {
    const form = formOf(shape);
    const slot = this.#freeSlots.pop() ?? this.#slots.length;
    const collider = new Collider(this, id ?? this.takeId(), slot, shape, form, label, data);
    this.#slots[slot] = collider;
    this.#colliders.add(collider);
    this.#unsorted ||= collider.id < this.#highestId;
    this.#highestId = Math.max(this.#highestId, collider.id);
    return collider;
  }

  /** Takes a collider out. Doing so again does nothing. */
  remove(collider: Collider<Data>): void {
    if (collider?.world !== this) throw new HolmError("foreign-collider", "That collider belongs to another world.");
    if (!this.#colliders.delete(collider)) return;
    this.grid.remove(collider.slot);
    this.#freeSlots.push(collider.slot);
    // Its last move is read while it still has a slot.
    void collider.form;
    collider.slot = -1;
    this.#ranked = null;
  }

  /** Takes every collider out. */
  clear(): void {
    for (const collider of this.#colliders) this.remove(collider);
  }

  /** The colliders, in order of id. */
  [Symbol.iterator](): Iterator<Collider<Data>> {
    this.settle();
    if (this.#unsorted) this.#colliders = new Set([...this.#colliders].sort(byId));
    this.#unsorted = false;
    return this.#colliders.values();
  }

  /** The colliders that overlap a shape, or hold a point inside or on their border, in order of id. */
  hits(shape: Primitive | Vec, filter: ColliderFilter<Data> = {}): Collider<Data>[] {
    return this.#candidates(shape, filter).filter((collider) => accepts(filter, collider));
  }

  /** The first of `hits`, or `null`. */
  firstHit(shape: Primitive | Vec, filter: ColliderFilter<Data> = {}): Collider<Data> | null {
    return this.#candidates(shape, filter).find((collider) => accepts(filter, collider)) ?? null;
  }

  /** Calls back once for each pair that overlaps now, the lower id first, in order of that and then of the other. */
  forEachPair(callback: (a: Collider<Data>, b: Collider<Data>) => void): void {
    this.settle();
    if (!this.#ranked) {
      const colliders = [...this];
      this.#ranked = {
        colliders,
        slots: Int32Array.from(colliders, ({ slot }) => slot),
        isBox: Uint8Array.from(colliders, ({ form }) => +form.isBox),
      };
    }
    const { colliders: ranked, slots, isBox } = this.#ranked;
    // A callback that asks for pairs again gets a finder of its own.
    const finder = this.#pairFinder ?? new PairFinder();
    this.#pairFinder = undefined;
    const pairs = finder.find(this.grid.boxes, slots, this.grid.usualCell * STRIP_CELLS);
    let end = 0;
    for (let i = 0; i < pairs.length; i += 2) {
      const a = pairs[i];
      const b = pairs[i + 1] >> 1;
      // Two boxes are judged from the arrays alone, as fetching their objects costs more than all the rest.
      if (!(isBox[a] & isBox[b] ? pairs[i + 1] & 1 : overlap(ranked[a].form, ranked[b].form))) continue;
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

  /** What a ray hits, nearest first. One that only brushes a collider hits it. */
  cast(origin: Vec, direction: Vec, options: RayOptions<Data> = {}): RayHit<Data>[] {
    if (direction.x === 0 && direction.y === 0) throw new HolmError("zero-direction", "A ray cannot go along (0, 0).");
    return this.#ray(origin, direction, options.distance ?? Infinity, options);
  }

  /** What a ray hits on its way to a point, where it ends. */
  castTo(origin: Vec, target: Vec, options: RayOptions<Data> = {}): RayHit<Data>[] {
    return this.#ray(
      origin,
      origin.to(target),
      Math.min(origin.distanceTo(target), options.distance ?? Infinity),
      options,
    );
  }

  /** What a shape runs into in moving by `motion`, nearest first. Sliding along or away from something is no hit. */
  sweep(shape: Primitive, motion: Vec, options: SweepOptions<Data> = {}): RayHit<Data>[] {
    checkOptionNames("query option", options, QUERY_OPTIONS);
    return travel(this, new Form(shape), motion, motion.length, options);
  }

  /** @internal */
  settle(): void {
    if (this.pending.length > 0) for (const work of this.pending.splice(0)) work();
  }

  /** @internal Notes a collider's new form. */
  file(slot: number, form: Form): void {
    if (slot >= 0) this.grid.place(slot, form.bounds);
    this.#ranked = null;
  }

  /** @internal */
  inSlot(slot: number): Collider<Data> {
    return this.#slots[slot];
  }

  /** @internal Writes them in `found` from its start, in order of id, and gives how many. */
  overlapping(form: Form, found: Collider<Data>[]): number {
    const { grid } = this;
    const { x, y, width, height } = form.bounds;
    grid.startSearch();
    grid.way[0] = x + form.x;
    grid.way[1] = y + form.y;
    grid.way[2] = x + form.x + width;
    grid.way[3] = y + form.y + height;
    grid.way[4] = grid.way[5] = 0;
    const isPoint = width === 0 && height === 0;
    let count = 0;
    for (let i = 0, near = grid.along(nearSlots); i < near; i++) {
      const collider = this.#slots[nearSlots[i]];
      if (collider.form === form) continue;
      if (isPoint ? gapBetween(form, collider.form).distance <= form.slack : this.#overlaps(form, nearSlots[i]))
        found[count++] = collider;
    }
    sortPart(found, 0, count, byId);
    return count;
  }

  #candidates(shape: Primitive | Vec, filter: ColliderFilter<Data>): Collider<Data>[] {
    checkOptionNames("query option", filter, QUERY_OPTIONS);
    this.settle();
    const found: Collider<Data>[] = [];
    this.overlapping(new Form(shape), found);
    return found;
  }

  #overlaps(form: Form, slot: number): boolean {
    const other = this.#slots[slot].form;
    if (!(form.isBox && other.isBox)) return overlap(form, other);
    const { boxes } = this.grid;
    const { bounds } = form;
    const left = bounds.x + form.x;
    const top = bounds.y + form.y;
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
    const hits = travel(
      this,
      new Form(width === 0 ? origin : new Circle(origin, width / 2)),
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
