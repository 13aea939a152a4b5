import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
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
  readonly #defaults: Record<string, unknown>;
  readonly #store: SaveStore;

  /** @internal */
  constructor(defaults: Record<string, unknown>, store: SaveStore) {
    this.#defaults = defaults;
    this.#store = store;
  }

  /**
   * Returns a copy of the saved value, or the default if none of the same type is saved.
   * @throws HolmError if the game's `saves` has no such name.
   */
  get<Name extends keyof Values & string>(name: Name): Values[Name] {
    const fallback = this.#default(name);
    const stored = this.#store.get(name);
    return JSON.parse(JSON.stringify(stored !== undefined && fits(stored, fallback) ? stored : fallback));
  }

  /**
   * Saves a copy of a value.
   * @throws HolmError if its type differs from the default's, or if JSON cannot hold it exactly.
   */
  set<Name extends keyof Values & string>(name: Name, value: Values[Name]): void {
    const fallback = this.#default(name);
    const text = JSON.stringify(value, function (this: Record<string, unknown>, key, converted) {
      const given = this[key];
      const plain = Object(given) !== given || Array.isArray(given) || given?.constructor === Object;
      const exact =
        typeof given === "number" ? Number.isFinite(given) : given !== undefined && typeof given !== "bigint";
      if (plain && exact) return converted;
      const cure = "Save only finite numbers, strings, booleans, null, arrays and plain objects.";
      throw new HolmError("bad-save", `Cannot save ${given} in "${name}". ${cure}`);
    });
    if (!fits(value, fallback)) {
      const cause = `Cannot save this ${kindOf(value)} in "${name}", which starts as ${JSON.stringify(fallback)}.`;
      throw new HolmError("bad-save", `${cause} To allow any kind, start it as null.`);
    }
    this.#store.set(name, text);
  }

  /** Forgets a saved value, so that `get` gives the default again. */
  reset(name: keyof Values & string): void {
    this.#default(name);
    this.#store.delete(name);
  }

  #default(name: string): unknown {
    if (!Object.hasOwn(this.#defaults, name)) throw unknownName("saved value", name, Object.keys(this.#defaults));
    return this.#defaults[name];
  }
}

function fits(value: unknown, fallback: unknown): boolean {
  return fallback === null || kindOf(value) === kindOf(fallback);
}

function kindOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}
