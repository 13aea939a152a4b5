import { HolmError } from "../../error/holm-error.ts";
import { fromStored, type StoredValue, toStored } from "./stored-value.ts";

const CURE = "Save only numbers, strings, booleans, null, arrays, plain objects, bigints, Vecs, Dates, Maps and Sets.";

/** Converts one of a game's saved values to and from its stored form. The value's default decides its kind. */
export class SaveCodec {
  readonly #name: string;
  readonly #warn: (message: string) => void;
  readonly #default: StoredValue;
  /** The kinds of value that may be saved, or `null` for any. */
  readonly #kinds: readonly string[] | null;
  #hasWarned = false;

  constructor(name: string, initial: unknown, warn: (message: string) => void) {
    this.#name = name;
    this.#warn = warn;
    this.#default = toStored(initial, (part, what) => {
      if (part !== undefined)
        this.#warnOnce(`The default of "${name}" holds ${what}, which cannot be saved as it is. ${CURE}`);
    });
    const given = fromStored(this.#default);
    this.#kinds = given === null || given === undefined ? null : [kindOf(given), kindOf(initial)];
  }

  /** A new copy of a stored value, or of the default if it is missing, damaged or of another kind. */
  decode(stored: StoredValue | undefined): unknown {
    try {
      const value = stored && fromStored(stored);
      if (value !== undefined && this.#fits(value)) return value;
    } catch {
      this.#warnOnce(`What was saved in "${this.#name}" is damaged, so the game gets its default.`);
    }
    return fromStored(this.#default);
  }

  /**
   * The stored form of a value, or `undefined` if nothing is left of it to store. Unless `isStrict`, a symbol is left out
   * with a warning.
   * @throws HolmError if the value could not be read back as it is.
   */
  encode(value: unknown, isStrict = false): StoredValue | undefined {
    if (value === undefined && this.#default.json === undefined) return undefined;
    const stored = toStored(value, (part, what) => {
      const message = `Cannot save ${what} in "${this.#name}". ${CURE}`;
      if (isStrict || typeof part !== "symbol") throw new HolmError("bad-save", message);
      this.#warnOnce(message);
    });
    if (this.#fits(value)) return stored.json === undefined ? undefined : stored;
    const { json, isTagged } = this.#default;
    const initial = isTagged ? `another kind, ${this.#kinds?.[0]}` : JSON.stringify(json);
    const cause = `Cannot save this ${kindOf(value)} in "${this.#name}", which starts as ${initial}.`;
    throw new HolmError("bad-save", `${cause} To allow any kind, start it as null.`);
  }

  #fits(value: unknown): boolean {
    return this.#kinds?.includes(kindOf(value)) ?? true;
  }

  #warnOnce(message: string): void {
    if (!this.#hasWarned) this.#warn(message);
    this.#hasWarned = true;
  }
}

function kindOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}
