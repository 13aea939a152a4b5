import { HolmError, messageOf } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import type { Platform } from "./platform.ts";

const FORMAT = "holm-save";
const VERSION = 1;

/** What a game keeps between plays: the values named in its `saves`. A change is stored at the end of its tick. */
export class Saves<Values = Record<string, unknown>> {
  readonly #defaults: Record<string, unknown>;
  /** Also holds names that this version of the game does not know, so that they are written back. */
  #stored = new Map<string, unknown>();
  readonly #platform: Pick<Platform, "storage" | "warn">;
  #changed = false;
  /** False if writing would destroy something that could not be read or moved. */
  #writable = true;
  #warned = false;

  /** @internal */
  constructor(defaults: Record<string, unknown>, platform: Pick<Platform, "storage" | "warn">) {
    this.#defaults = defaults;
    this.#platform = platform;
    if (Object.keys(defaults).length > 0) this.#load();
  }

  /** A copy of a value: the saved one, or the game's default if there is none of the same kind. */
  get<Name extends keyof Values & string>(name: Name): Values[Name] {
    const fallback = this.#default(name);
    const stored = this.#stored.get(name);
    return JSON.parse(JSON.stringify(stored !== undefined && fits(stored, fallback) ? stored : fallback));
  }

  /** Saves a copy of a value, which must be of its default's kind, and something that JSON holds exactly. */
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
    if (text === JSON.stringify(this.#stored.get(name))) return;
    this.#stored.set(name, JSON.parse(text));
    this.#changed = true;
  }

  /** Forgets a saved value, so that `get` gives the default again. */
  reset(name: keyof Values & string): void {
    this.#default(name);
    this.#changed = this.#stored.delete(name) || this.#changed;
  }

  /** @internal The saved values of the names that the game knows. */
  snapshot(): Record<string, unknown> {
    return Object.fromEntries([...this.#stored].filter(([name]) => Object.hasOwn(this.#defaults, name)));
  }

  /** @internal */
  flush(): void {
    if (!this.#changed || !this.#writable) return;
    this.#changed = false;
    try {
      this.#platform.storage.write(saveText(Object.fromEntries(this.#stored)));
    } catch (error) {
      if (!this.#warned) this.#platform.warn(`The game goes on, but cannot save: ${messageOf(error)}`);
      this.#warned = true;
    }
  }

  #default(name: string): unknown {
    if (!Object.hasOwn(this.#defaults, name)) throw unknownName("saved value", name, Object.keys(this.#defaults));
    return this.#defaults[name];
  }

  #load(): void {
    const { storage, warn } = this.#platform;
    try {
      const text = storage.read();
      if (text === null) return;
      const { format, version, values } = parsed(text);
      if (format === FORMAT && Number(version) > VERSION) throw new Error("it was saved by a newer version of holm.");
      if (format === FORMAT && version === VERSION && kindOf(values) === "object") {
        this.#stored = new Map(Object.entries(Object(values)));
      } else warn(`The saved data is damaged, so the game starts afresh. It was set aside as ${storage.setAside()}.`);
    } catch (error) {
      this.#writable = false;
      warn(`The game goes on without its saved data, and leaves it as it is: ${messageOf(error)}`);
    }
  }
}

/** Saved values in their stored form. */
export function saveText(values: Record<string, unknown>): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, values });
}

function parsed(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

function fits(value: unknown, fallback: unknown): boolean {
  return fallback === null || kindOf(value) === kindOf(fallback);
}

function kindOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}
