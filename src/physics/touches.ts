import type { Collider } from "../collision/collider.ts";
import { collidableOf, isSimulated } from "../engine/movement/collidable.ts";
import type { ContactImpact } from "../engine/movement/contact.ts";
import type { Contacts } from "../engine/movement/contacts.ts";
import type { Entity } from "../engine/scene/entity.ts";
import { Vec } from "../geometry/vec.ts";
import { type Link, linkOf } from "./link.ts";
import type { SolverContact, SolverWorld } from "./solver/world.ts";

/** Two of the solver's shapes that are touching. */
export interface Touch {
  readonly pair: number;
  readonly a: Link;
  readonly b: Link;
  /** The links that have it among their `touches`: its two, and the roots of those that are parts. */
  readonly sides: readonly Link[];
  /** The contacts of listeners that it keeps going. */
  held: { holds: number }[] | null;
}

/** Turns the solver's contacts between shapes into the scene's contacts between entities. */
export class Touches {
  readonly #byPair = new Map<number, Touch>();
  /** The entities that listen for contacts, and those of them that began to since the last step. */
  readonly #listeners = new Set<Entity>();
  readonly #newListeners = new Set<Entity>();
  readonly #contacts: Contacts;
  readonly #world: SolverWorld<Link>;

  constructor(contacts: Contacts, world: SolverWorld<Link>) {
    this.#contacts = contacts;
    this.#world = world;
  }

  begin(pair: number, a: Link, b: Link): void {
    const sides = a.root === a && b.root === b ? [a, b] : [...new Set([a, b, a.root, b.root])];
    const touch: Touch = { pair, a, b, sides, held: null };
    this.#byPair.set(pair, touch);
    for (const link of sides) link.touches.add(touch);
    if (this.#listeners.size > 0) this.#hold(touch);
  }

  end(pair: number): void {
    const touch = this.#byPair.get(pair);
    if (!touch) return;
    this.#byPair.delete(pair);
    for (const link of touch.sides) link.touches.delete(touch);
    release(touch);
  }

  listen(entity: Entity): void {
    if (!this.#listeners.has(entity)) this.#newListeners.add(entity);
    this.#listeners.add(entity);
  }

  forget(entity: Entity): void {
    this.#listeners.delete(entity);
    this.#newListeners.delete(entity);
  }

  /** Tells new listeners what they already touch, and rigid listeners which sensors they overlap. */
  update(sensors: ReadonlySet<Entity>): void {
    for (const entity of this.#newListeners) {
      for (const touch of linkOf(entity)?.touches ?? []) {
        release(touch);
        this.#hold(touch);
      }
    }
    this.#newListeners.clear();
    const found: Collider<Entity>[] = [];
    const overlapsOf = (entity: Entity): Entity[] =>
      found.slice(0, collidableOf(entity)?.findOverlaps(found) ?? 0).map(({ data }) => data);
    // The same pairs are found from either side, so the search starts from whichever has fewer.
    if (sensors.size < this.#listeners.size) {
      for (const sensor of sensors) for (const entity of overlapsOf(sensor)) this.#noteOverlap(entity, sensor);
    } else {
      for (const entity of this.#listeners)
        for (const other of isSimulated(entity) ? overlapsOf(entity) : []) this.#noteOverlap(entity, other);
    }
  }

  /** A touch as one of its sides sees it now, or `null` if the solver has dropped it. */
  describe(touch: Touch, side: Link): ContactImpact | null {
    const contact = this.#world.contactOf(touch.pair);
    return contact && seenFrom(side, touch, contact);
  }

  #noteOverlap(entity: Entity, other: Entity): void {
    const listener = isSimulated(entity) && this.#contacts.listenerOf(entity);
    if (listener) this.#contacts.noteOverlap(listener, other);
  }

  #hold(touch: Touch): void {
    const { a, b, sides } = touch;
    // What a swept body's stand-in meets besides rigid bodies, the swept body finds for itself.
    if (!a.isSimulated && !b.isSimulated) return;
    let contact: SolverContact<Link> | null = null;
    for (const side of sides) {
      const listener = this.#contacts.listenerOf(side.entity);
      if (!listener) continue;
      contact ??= this.#world.contactOf(touch.pair);
      if (!contact) return;
      touch.held ??= [];
      touch.held.push(this.#contacts.hold(listener, seenFrom(side, touch, contact)));
    }
  }
}

function seenFrom(side: Link, { a, b }: Touch, { first, normal, point, speed }: SolverContact<Link>): ContactImpact {
  const other = side === a || side === a.root ? b : a;
  return { other: other.entity, normal: first === other ? normal : Vec.zero.subtract(normal), point, speed };
}

function release(touch: Touch): void {
  for (const contact of touch.held ?? []) contact.holds--;
  touch.held = null;
}
