import { checkCallback } from "../error/check-callback.ts";
import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";

/** A custom event that carries a `Payload`. Make one with `defineEvent`. */
export interface GameEvent<Payload = void> {
  /** A name for people to read. Two events with the same name are still two events. */
  readonly name: string;
  /** This only carries the payload's type, and is never set. */
  readonly payload?: Payload;
}

/**
 * Defines a custom event, for the `on` and `emit` of scenes and entities. The name is only for people to read.
 * @example
 * ```ts
 * import { defineEvent, type Entity } from "holm";
 * declare const hero: Entity;
 *
 * const hurt = defineEvent<number>("hurt");
 * hero.on(hurt, (damage) => console.log(`Lost ${damage} health.`));
 * hero.emit(hurt, 2);
 * ```
 */
export function defineEvent<Payload = void>(name: string): GameEvent<Payload> {
  return { name };
}

interface Subscription {
  /** `null` once it has been removed. */
  listener: ((payload: never) => void) | null;
}

/**
 * The listeners of one event. The array only grows, and is replaced when half of it has been removed, so listeners can
 * come and go cheaply, even while it is being called.
 */
interface ListenerList {
  subscriptions: Subscription[];
  liveCount: number;
}

/** An object that has events. Listeners are called synchronously, in the order that they were added. */
export class Emitter<Events> {
  readonly #names: readonly string[];
  #lists: Map<unknown, ListenerList> | null = null;

  /** @internal */
  constructor(names: readonly (keyof Events & string)[]) {
    this.#names = names;
  }

  /**
   * Adds a listener, and returns a function that removes it. Listeners are also removed when the scene ends.
   * @throws HolmError if there is no event of that name.
   */
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void;
  on<Payload>(event: GameEvent<Payload>, listener: (payload: Payload) => void): () => void;
  on(kind: unknown, listener: (payload: never) => void): () => void {
    if (Object(kind) !== kind && !this.#names.some((name) => name === kind))
      throw unknownName("event", kind, this.#names, "For an event of your own, use defineEvent.");
    checkCallback("A listener", listener);
    const subscription: Subscription = { listener };
    this.#lists ??= new Map();
    const lists = this.#lists;
    const list = lists.get(kind) ?? { subscriptions: [], liveCount: 0 };
    lists.set(kind, list);
    list.subscriptions.push(subscription);
    list.liveCount++;
    this.listened(kind);
    return () => {
      if (!subscription.listener) return;
      subscription.listener = null;
      if (--list.liveCount === 0) {
        lists.delete(kind);
        this.unlistened();
      } else if (2 * list.liveCount < list.subscriptions.length)
        list.subscriptions = list.subscriptions.filter(({ listener }) => listener);
    };
  }

  /** Fires a custom event from `defineEvent`, calling its listeners at once. */
  emit<Payload>(event: GameEvent<Payload>, ...[payload]: Payload extends void ? [] : [payload: Payload]): void {
    if (Object(event) !== event)
      throw new HolmError("bad-event", `Cannot emit "${event}". Make an event with defineEvent.`);
    this.#call(event, payload);
  }

  /** @internal */
  fire<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    this.#call(name, event);
  }

  /** @internal */
  hears(name: keyof Events): boolean {
    return this.#lists?.has(name) ?? false;
  }

  /** @internal Called for each new listener. */
  listened(_kind: unknown): void {}

  /** @internal Called when an event has lost its last listener. */
  unlistened(): void {}

  /** @internal */
  forgetListeners(): void {
    for (const list of this.#lists?.values() ?? [])
      for (const subscription of list.subscriptions) subscription.listener = null;
    this.#lists = null;
  }

  #call(kind: unknown, payload: unknown): void {
    const list = this.#lists?.get(kind)?.subscriptions;
    if (!list) return;
    // `on` paired each listener with a kind whose payload it takes.
    for (let i = 0, count = list.length; i < count; i++) list[i].listener?.call(undefined, payload as never);
  }
}
