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
  readonly #codecs = new Map<string, SaveCodec>();
  readonly #store: SaveStore;

  /** @internal */
  constructor(defaults: Record<string, unknown>, store: SaveStore) {
    this.#store = store;
    for (const [name, value] of Object.entries(defaults))
      this.#codecs.set(name, new SaveCodec(name, value, (message) => store.warn(message)));
  }

  /**
   * Returns a copy of the saved value, or the default if none of the same type is saved.
   * @throws HolmError if the game's `saves` has no such name.
   */
  get<Name extends keyof Values & string>(name: Name): Values[Name] {
    return this.#codec(name).decode(this.#store.get(name)) as Values[Name]; // It has the default's type.
  }

  /**
   * Saves a copy of a value, which can hold what JSON can. It can also hold an infinity, `NaN`, a bigint, a `Vec`, a
   * `Date`, a `Map` or a `Set`, if its default holds one. So whatever `get` gives can be saved.
   * @throws HolmError if its type differs from the default's, or if it holds anything else, or itself.
   */
  set<Name extends keyof Values & string>(name: Name, value: Values[Name]): void {
    const stored = this.#codec(name).encode(value);
    if (stored === undefined) this.#store.delete(name);
    else this.#store.set(name, JSON.stringify(stored));
  }

  /** Forgets a saved value, so that `get` gives the default again. */
  reset(name: keyof Values & string): void {
    this.#codec(name);
    this.#store.delete(name);
  }

  #codec(name: string): SaveCodec {
    const codec = this.#codecs.get(name);
    if (!codec) throw unknownName("saved value", name, [...this.#codecs.keys()]);
    return codec;
  }
}
