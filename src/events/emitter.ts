import { checkCallback } from "../error/check-callback.ts";
import { HolmError } from "../error/holm-error.ts";
import { unknownName } from "../error/unknown-name.ts";

/** A kind of event of the game's own, which carries a `Payload`. Make one with `defineEvent`. */
export interface GameEvent<Payload = void> {
  /** For people to read. Two events of one name are still two events. */
  readonly name: string;
  /** Only carries the type. */
  readonly payload?: Payload;
}

/** A new kind of event, for `on` and `emit` of scenes and entities. The name is only for people to read. */
export function defineEvent<Payload = void>(name: string): GameEvent<Payload> {
  return { name };
}

interface Subscription {
  listener: ((payload: never) => void) | null;
}

/** Something that has events. Listeners are called at once, in the order that they were added. */
export class Emitter<Events> {
  readonly #names: readonly string[];
  /** A list is replaced, never changed, so that listeners can come and go while it is being called. */
  #lists: Map<unknown, readonly Subscription[]> | null = null;

  /** @internal */
  constructor(names: readonly (keyof Events & string)[]) {
    this.#names = names;
  }

  /** Calls `listener` at each such event, until the function that this returns is called or the scene ends. */
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void;
  on<Payload>(event: GameEvent<Payload>, listener: (payload: Payload) => void): () => void;
  on(kind: unknown, listener: (payload: never) => void): () => void {
    if (Object(kind) !== kind && !this.#names.some((name) => name === kind))
      throw unknownName("event", kind, this.#names, "For an event of your own, use defineEvent.");
    checkCallback("A listener", listener);
    const subscription: Subscription = { listener };
    this.#lists ??= new Map();
    const lists = this.#lists;
    lists.set(kind, [...(lists.get(kind) ?? []), subscription]);
    this.listened(kind);
    return () => {
      subscription.listener = null;
      const rest = lists.get(kind)?.filter((each) => each !== subscription);
      if (rest?.length) lists.set(kind, rest);
      else lists.delete(kind);
    };
  }

  /** Calls the listeners of an event of the game's own. */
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

  /** @internal Told of each new listener. */
  listened(_kind: unknown): void {}

  /** @internal */
  forgetListeners(): void {
    for (const list of this.#lists?.values() ?? []) for (const subscription of list) subscription.listener = null;
    this.#lists = null;
  }

  #call(kind: unknown, payload: unknown): void {
    const list = this.#lists?.get(kind);
    // `on` paired each listener with a kind whose payload it takes.
    for (let i = 0; list && i < list.length; i++) list[i].listener?.call(undefined, payload as never);
  }
}
