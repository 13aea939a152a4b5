import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { SaveCodec } from "./save-codec.ts";
import type { SaveStore } from "./save-store.ts";

/**
 * The data that a game keeps between plays, as `scene.saves`. The game's `saves` option names the values and gives their
 * defaults. A change is written to storage at the end of its tick.
 * @example
 * ```ts
 * import type { Scene } from "holm";
 * declare const scene: Scene<{ saves: { best: number } }>, score: number;
 *
 * if (score > scene.saves.get("best")) scene.saves.set("best", score);
 * ```
 */
export class Saves<Values = Record<string, unknown>> {
  readonly #codecs: Map<string, SaveCodec>;
  readonly #store: SaveStore;
  readonly #slot: string | null;

  /** @internal A slot is given the main data in place of the defaults, and shares its codecs. */
  constructor(defaults: Record<string, unknown> | Saves<Values>, store: SaveStore, slot: string | null = null) {
    const warn = (message: string): void => store.warn(message);
    this.#store = store;
    this.#slot = slot;
    this.#codecs =
      defaults instanceof Saves
        ? defaults.#codecs
        : new Map(Object.entries(defaults).map(([name, value]) => [name, new SaveCodec(name, value, warn)]));
  }

  /** The names of the slots that exist: whole numbers in rising order, as strings, and then the others by character code. */
  get slots(): string[] {
    const rank = (name: string): number => (/^\d+$/.test(name) ? Number(name) : Infinity);
    return this.#store.slotNames.sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1));
  }

  /**
   * Returns a copy of the saved value, or the default if none of the same type is saved.
   * @throws HolmError if the game's `saves` has no such name.
   */
  get<Name extends keyof Values & string>(name: Name): Values[Name] {
    return this.#codec(name).decode(this.#store.get(this.#slot, name)) as Values[Name]; // It has the default's type.
  }

  /**
   * Saves a copy of a value, which can hold what JSON can, and also infinities, `NaN`, bigints, `Vec`s, `Date`s, `Map`s
   * and `Set`s. So whatever `get` gives can be saved.
   * @throws HolmError if its type differs from the default's, or if it holds anything else, or itself.
   */
  set<Name extends keyof Values & string>(name: Name, value: Values[Name]): void {
    const stored = this.#codec(name).encode(value);
    if (stored === undefined) this.#store.delete(this.#slot, name);
    else this.#store.set(this.#slot, name, stored);
  }

  /** Forgets a saved value, so that `get` gives the default again. */
  reset(name: keyof Values & string): void {
    this.#codec(name);
    this.#store.delete(this.#slot, name);
  }

  /**
   * A save slot: a copy of the game's saved values of its own, which starts from their defaults. `1` and `"1"` are the
   * same slot.
   * @throws HolmError unless `name` is a string that is not empty, or a whole number.
   * @example
   * ```ts
   * import type { Scene } from "holm";
   * declare const scene: Scene<{ saves: { level: number } }>;
   *
   * const slot = scene.saves.slot(1);
   * const caption = slot.exists ? `Level ${slot.get("level")}` : "Empty";
   * ```
   */
  slot(name: string | number): SaveSlot<Values> {
    if (typeof name === "string" ? name === "" : !Number.isSafeInteger(name)) {
      const given = name === "" ? "an empty string" : describe(name);
      throw new HolmError("bad-slot", `A save slot is named by a string or a whole number, not by ${given}.`);
    }
    return new Slot(this, this.#store, String(name));
  }

  #codec(name: string): SaveCodec {
    const codec = this.#codecs.get(name);
    if (!codec) throw unknownName("saved value", name, [...this.#codecs.keys()]);
    return codec;
  }
}

/** One of a game's save slots, from `scene.saves.slot`. Its `get`, `set` and `reset` act on this slot alone. */
export interface SaveSlot<Values = Record<string, unknown>> extends Pick<Saves<Values>, "get" | "set" | "reset"> {
  /** Whether anything has been saved in the slot since it was last cleared. */
  readonly exists: boolean;
  /** Deletes the slot, so that all its values are the defaults again. */
  clear(): void;
}

class Slot<Values> extends Saves<Values> implements SaveSlot<Values> {
  readonly #store: SaveStore;
  readonly #name: string;

  constructor(main: Saves<Values>, store: SaveStore, name: string) {
    super(main, store, name);
    this.#store = store;
    this.#name = name;
  }

  get exists(): boolean {
    return this.#store.slotNames.includes(this.#name);
  }

  clear(): void {
    this.#store.deleteSlot(this.#name);
  }
}
