import { HolmError } from "../error/holm-error.ts";
import type { Primitive } from "../geometry/primitive.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { isAmong } from "./among.ts";
import { ShapeProxy } from "./shape-proxy.ts";
import type { CollisionWorld } from "./world.ts";

/** Chooses the colliders that a query returns. A collider that is ignored is left out, even if it is also accepted. */
export interface ColliderFilter<Data = unknown> {
  /** Accepts only this label, or only these. */
  label?: string | readonly string[];
  /** Accepts only this id, or only these. */
  id?: number | readonly number[];
  /** Leaves out this label, or these. */
  ignoreLabel?: string | readonly string[];
  /** Leaves out this id, or these. */
  ignoreId?: number | readonly number[];
  /** Accepts only the colliders for which this returns true. */
  filter?(collider: Collider<Data>): boolean;
}

export function ignores<Data>({ ignoreLabel, ignoreId }: ColliderFilter<Data>, collider: Collider<Data>): boolean {
  return isAmong(collider.id, ignoreId) || isAmong(collider.label, ignoreLabel);
}

export function accepts<Data>(options: ColliderFilter<Data>, collider: Collider<Data>): boolean {
  const { label, id, filter } = options;
  if (label !== undefined && !isAmong(collider.label, label)) return false;
  if (id !== undefined && !isAmong(collider.id, id)) return false;
  if (ignores(options, collider)) return false;
  return !collider.isRemoved && (!filter || filter(collider)) && !collider.isRemoved;
}

/** A shape in a `CollisionWorld`. `world.add` makes one, and so does giving an entity a `collider`. */
export class Collider<Data = unknown> {
  /** A number that counts up from 1 in each world. In a scene's world, an entity's collider has the entity's id. */
  readonly id: number;
  /** A name that queries can filter by. */
  label: string;
  /** Any value that the caller keeps with the collider. In a scene's world, it is the entity. */
  data: Data;
  /** @internal */
  readonly world: CollisionWorld<Data>;
  /** @internal Its slot in the broad phase, or −1 once it has been removed. */
  slot: number;
  #proxy: ShapeProxy;
  #given: Primitive;
  #moved: Primitive | null;
  /** While a new shape has been put off: what makes it, and how far from the collider's place it can reach. */
  #pending: { readonly make: () => Primitive; readonly reach: number } | null = null;

  /** @internal */
  constructor(
    world: CollisionWorld<Data>,
    id: number,
    slot: number,
    shape: Primitive,
    proxy: ShapeProxy,
    label: string,
    data: Data,
  ) {
    this.#proxy = proxy;
    this.world = world;
    this.id = id;
    this.slot = slot;
    this.label = label;
    this.data = data;
    this.#given = this.#moved = shape;
    this.world.updateBounds(this.slot, proxy.bounds);
  }

  /**
   * @internal Its shape for the narrow phase. A move writes only to the broad phase's arrays, which is much faster for
   * many colliders, so the proxy catches up here.
   */
  get proxy(): ShapeProxy {
    if (this.#pending !== null) this.#catchUp(this.#pending.make);
    const proxy = this.#proxy;
    const { shifts } = this.world.broadPhase;
    const at = 2 * this.slot;
    if (at >= 0 && (proxy.x !== shifts[at] || proxy.y !== shifts[at + 1])) {
      proxy.shift(shifts[at], shifts[at + 1]);
      this.#moved = null;
    }
    return proxy;
  }

  /** The collider's shape at its current place, in world coordinates. */
  get shape(): Primitive {
    const { x, y } = this.proxy;
    this.#moved ??= this.#given.moved(new Vec(x, y));
    return this.#moved;
  }

  /** The bounding box of the collider at its current place. */
  get bounds(): Rect {
    return this.proxy.worldBounds;
  }

  /** Whether the collider has been removed from its world. */
  get isRemoved(): boolean {
    return this.slot < 0;
  }

  /** Moves the collider, whatever is in the way. It does nothing to one that has been removed. */
  moveBy(dx: number, dy: number): void {
    const { shifts } = this.world.broadPhase;
    if (this.slot >= 0) this.placeAt(shifts[2 * this.slot] + dx, shifts[2 * this.slot + 1] + dy);
  }

  /** Replaces the collider's shape. The new one is in world coordinates, so it also sets the place. */
  reshape(shape: Primitive): void {
    this.#proxy = proxyOf(shape);
    this.#given = this.#moved = shape;
    this.#pending = null;
    this.world.updateBounds(this.slot, this.#proxy.bounds);
  }

  /**
   * @internal Puts off a change of shape until a query comes near, and keeps the shift. Until then the broad phase holds a
   * square that is large enough for any shape within `reach` of the origin. Every call must give the same `make`.
   */
  reshapeLater(reach: number, make: () => Primitive): void {
    if (this.#pending !== null && reach <= this.#pending.reach) return;
    // The margin covers rounding, which would otherwise grow the square a little in many ticks.
    const half = 1.001 * reach;
    this.#pending = { make, reach: half };
    this.#keepingShift(() => this.world.updateBounds(this.slot, new Rect(-half, -half, 2 * half, 2 * half)));
  }

  /** @internal Whether the broad phase holds a larger box than its bounds. */
  get isLoose(): boolean {
    return this.#pending !== null;
  }

  /** @internal Sets the total shift from the shape as it was given, so that rounding errors do not add up. */
  placeAt(x: number, y: number): void {
    if (!Number.isFinite(x + y))
      throw new HolmError("not-finite", `Collider ${this.id} cannot be shifted to (${x}, ${y}).`);
    const {
      slot,
      world: { broadPhase },
    } = this;
    const { shifts } = broadPhase;
    if (slot >= 0 && (x !== shifts[2 * slot] || y !== shifts[2 * slot + 1])) broadPhase.shift(slot, x, y);
  }

  #catchUp(make: () => Primitive): void {
    this.#keepingShift(() => this.reshape(make()));
  }

  #keepingShift(change: () => void): void {
    const { shifts } = this.world.broadPhase;
    const [x, y] = [shifts[2 * this.slot], shifts[2 * this.slot + 1]];
    change();
    this.placeAt(x, y);
  }
}

export function proxyOf(shape: Primitive): ShapeProxy {
  if (shape instanceof Vec)
    throw new HolmError("bad-shape", `A collider cannot be the point ${shape}. Use a small circle.`);
  return new ShapeProxy(shape);
}
