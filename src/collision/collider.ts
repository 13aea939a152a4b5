import { HolmError } from "../error/holm-error.ts";
import type { Primitive } from "../geometry/primitive.ts";
import type { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { isAmong } from "./among.ts";
import { Form } from "./shape-proxy.ts";
import type { CollisionWorld } from "./world.ts";

/** Which colliders a query takes. Whatever is ignored is left out, even if it is also accepted. */
export interface ColliderFilter<Data = unknown> {
  /** Accepts only this label, or only these. */
  label?: string | readonly string[];
  /** Accepts only this id, or only these. */
  id?: number | readonly number[];
  /** Leaves out this label, or these. */
  ignoreLabel?: string | readonly string[];
  /** Leaves out this id, or these. */
  ignoreId?: number | readonly number[];
  /** Accepts only those for which this is true. */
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

/** A shape in a `CollisionWorld`, made by its `add`. */
export class Collider<Data = unknown> {
  /** Counts up from 1 in each world. In a scene's world, an entity's collider has the entity's id. */
  readonly id: number;
  /** A name that queries can choose by. */
  label: string;
  /** Whatever the caller wants to keep with it. */
  data: Data;
  /** @internal */
  readonly world: CollisionWorld<Data>;
  /** @internal Its place in the world's grid, or −1 once it is removed. */
  slot: number;
  #form: Form;
  #given: Primitive;
  #moved: Primitive | null;

  /** @internal */
  constructor(
    world: CollisionWorld<Data>,
    id: number,
    slot: number,
    shape: Primitive,
    form: Form,
    label: string,
    data: Data,
  ) {
    this.#form = form;
    this.world = world;
    this.id = id;
    this.slot = slot;
    this.label = label;
    this.data = data;
    this.#given = this.#moved = shape;
    this.world.file(this.slot, this.#form);
  }

  /** @internal A move writes only to the grid's arrays, which is far quicker for many; this catches up with it. */
  get form(): Form {
    const form = this.#form;
    const { shifts } = this.world.grid;
    const at = 2 * this.slot;
    if (at >= 0 && (form.x !== shifts[at] || form.y !== shifts[at + 1])) {
      form.shift(shifts[at], shifts[at + 1]);
      this.#moved = null;
    }
    return form;
  }

  /** Its shape, where it is now. */
  get shape(): Primitive {
    const { x, y } = this.form;
    this.#moved ??= this.#given.moved(new Vec(x, y));
    return this.#moved;
  }

  /** The box round its shape, where it is now. */
  get bounds(): Rect {
    return this.form.bounds.moved(new Vec(this.form.x, this.form.y));
  }

  /** Whether it has been taken out of its world. */
  get isRemoved(): boolean {
    return this.slot < 0;
  }

  /** Shifts it, whatever is in the way. Once it is removed, this does nothing. */
  moveBy(dx: number, dy: number): void {
    const { shifts } = this.world.grid;
    if (this.slot >= 0) this.placeAt(shifts[2 * this.slot] + dx, shifts[2 * this.slot + 1] + dy);
  }

  /** Gives it another shape, which also says where it is. */
  reshape(shape: Primitive): void {
    this.#form = formOf(shape);
    this.#given = this.#moved = shape;
    this.world.file(this.slot, this.#form);
  }

  /** @internal Sets the whole shift from the shape as it was last given, so that rounding does not pile up. */
  placeAt(x: number, y: number): void {
    if (!Number.isFinite(x + y))
      throw new HolmError("not-finite", `Collider ${this.id} cannot be shifted to (${x}, ${y}).`);
    if (this.slot >= 0) this.world.grid.shift(this.slot, x, y);
  }
}

export function formOf(shape: Primitive): Form {
  if (shape instanceof Vec)
    throw new HolmError("bad-shape", `A collider cannot be the point ${shape}. Use a small circle.`);
  return new Form(shape);
}
