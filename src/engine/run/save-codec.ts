import { HolmError } from "../../error/holm-error.ts";
import { Vec } from "../../geometry/vec.ts";

const CURE = "Save only finite numbers, strings, booleans, null, arrays and plain objects.";

/** A type that JSON lacks. A value of it is stored as an object with one key: `{ "holm:Set": [1, 2] }`. */
interface ExtraType {
  readonly key: string;
  matches(value: unknown): boolean;
  flatten(value: never): unknown;
  revive(flat: never): unknown;
}

const EXTRA_TYPES: readonly ExtraType[] = [
  ...[Infinity, -Infinity, Number.NaN].map((number) => ({
    key: `holm:${number}`,
    matches: (value: unknown) => Object.is(value, number),
    flatten: () => null,
    revive: () => number,
  })),
  { key: "holm:bigint", matches: (value) => typeof value === "bigint", flatten: String, revive: BigInt },
  {
    key: "holm:Vec",
    matches: (value) => value instanceof Vec,
    flatten: ({ x, y }: Vec) => [String(x), String(y)],
    revive: ([x, y]: string[]) => new Vec(Number(x), Number(y)),
  },
  {
    key: "holm:Date",
    matches: (value) => tagOf(value) === "Date",
    flatten: (date: Date) => String(date.getTime()),
    revive: (time: string) => new Date(Number(time)),
  },
  {
    key: "holm:Map",
    matches: (value) => tagOf(value) === "Map",
    flatten: (map: Map<unknown, unknown>) => [...map],
    revive: (entries: [unknown, unknown][]) => new Map(entries),
  },
  {
    key: "holm:Set",
    matches: (value) => tagOf(value) === "Set",
    flatten: (set: Set<unknown>) => [...set],
    revive: (members: unknown[]) => new Set(members),
  },
];

/**
 * Converts one of a game's saved values to and from its stored form, which is JSON data. The value's default decides
 * what it may be: its kind, and which of the types that JSON lacks it may hold.
 */
export class SaveCodec {
  readonly #name: string;
  readonly #warn: (message: string) => void;
  /** The extra types that the default holds. */
  readonly #types = new Set<ExtraType>();
  /** The default, in its stored form. */
  readonly #default: unknown;
  /** The kinds of value that may be saved, or `null` for any. */
  readonly #kinds: readonly string[] | null;
  #hasWarned = false;

  constructor(name: string, initial: unknown, warn: (message: string) => void) {
    this.#name = name;
    this.#warn = warn;
    const collect = (type: ExtraType): boolean => Boolean(this.#types.add(type));
    this.#default = toStored(initial, collect, (part, what) => {
      if (part !== undefined)
        this.#warnOnce(`The default of "${name}" holds ${what}, which cannot be saved as it is. ${CURE}`);
    });
    const given = this.#revive(this.#default);
    this.#kinds = given === null || given === undefined ? null : [kindOf(given), kindOf(initial)];
  }

  /** A new copy of a stored value, or of the default if it is `undefined`, damaged or of another kind. */
  decode(stored: unknown): unknown {
    try {
      const value = this.#revive(stored);
      if (value !== undefined && this.#fits(value)) return value;
    } catch {
      this.#warnOnce(`What was saved in "${this.#name}" is damaged, so the game gets its default.`);
    }
    return this.#revive(this.#default);
  }

  /** @throws HolmError if the value could not be read back as it is. */
  encode(value: unknown): unknown {
    if (value === undefined && this.#default === undefined) return undefined;
    const stored = this.#toStored(value, (part, what) => {
      const message = `Cannot save ${what} in "${this.#name}". ${CURE}`;
      if (typeof part !== "symbol") throw new HolmError("bad-save", message);
      this.#warnOnce(message);
    });
    if (this.#fits(value)) return stored;
    const initial = this.#types.size > 0 ? `another kind, ${this.#kinds?.[0]}` : JSON.stringify(this.#default);
    const cause = `Cannot save this ${kindOf(value)} in "${this.#name}", which starts as ${initial}.`;
    throw new HolmError("bad-save", `${cause} To allow any kind, start it as null.`);
  }

  /** Like `encode`, but it refuses nothing: what cannot be kept as it is becomes what JSON makes of it. */
  encodeLeniently(value: unknown): unknown {
    return this.#toStored(value, () => {});
  }

  #toStored(value: unknown, inexact: (part: unknown, what: string) => void): unknown {
    return toStored(value, (type) => this.#types.has(type), inexact);
  }

  #revive(stored: unknown): unknown {
    if (stored === undefined) return undefined;
    const reviver = (_: string, part: unknown): unknown => {
      // `revive` throws if what is stored is not what `flatten` made.
      for (const { key, revive } of this.#types)
        if (Object.hasOwn(Object(part), key)) return revive(Object(part)[key] as never);
      return part;
    };
    return JSON.parse(JSON.stringify(stored), this.#types.size > 0 ? reviver : undefined);
  }

  #fits(value: unknown): boolean {
    return this.#kinds?.includes(kindOf(value)) ?? true;
  }

  #warnOnce(message: string): void {
    if (!this.#hasWarned) this.#warn(message);
    this.#hasWarned = true;
  }
}

/** The stored forms of values that a game with these defaults is to start with. */
export function storedForms(
  values: Record<string, unknown>,
  defaults: Record<string, unknown>,
): Record<string, unknown> {
  const encode = (name: string): unknown => new SaveCodec(name, defaults[name], () => {}).encodeLeniently(values[name]);
  return Object.fromEntries(Object.keys(values).map((name) => [name, encode(name)]));
}

/** Copies a value that has no default as JSON data, with every extra type. `inexact` is told what could not be kept. */
export function toStoredForm(value: unknown, inexact: (what: string) => void): unknown {
  return toStored(
    value,
    () => true,
    (_, what) => inexact(what),
  );
}

/** The inverse of `toStoredForm`. It throws if an extra type is damaged. */
export function fromStoredForm(stored: unknown): unknown {
  if (stored === undefined) return undefined;
  return JSON.parse(JSON.stringify(stored), (_, part) => {
    const type = EXTRA_TYPES.find(({ key }) => Object.hasOwn(Object(part), key));
    return type ? type.revive(part[type.key] as never) : part; // `revive` throws on anything else.
  });
}

/**
 * Copies a value as JSON data, with the extra types that `allows` agrees to. `inexact` is told of any other part that
 * JSON cannot hold, which becomes what JSON makes of it, or is left out.
 */
function toStored(
  root: unknown,
  allows: (type: ExtraType) => boolean,
  inexact: (part: unknown, what: string) => void,
): unknown {
  const ancestors = new Set<unknown>();
  const copy = (value: unknown): unknown => {
    if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value))
      return value;
    if (ancestors.has(value)) return void inexact(value, "a value that contains itself");
    ancestors.add(value);
    const stored = copyParts(value);
    ancestors.delete(value);
    return stored;
  };
  const copyParts = (value: unknown): unknown => {
    const type = EXTRA_TYPES.find(({ matches }) => matches(value));
    if (type && allows(type)) return { [type.key]: copy(type.flatten(value as never)) }; // It matched this type.
    if (!Array.isArray(value) && !isPlainObject(value)) inexact(value, describe(value));
    if (typeof value !== "object" || value === null) return typeof value === "number" ? null : undefined;
    const converted: unknown = "toJSON" in value && typeof value.toJSON === "function" ? value.toJSON() : value;
    if (converted !== value) return converted === undefined ? undefined : copy(converted);
    if (Array.isArray(value)) return Array.from(value, copy);
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part)]));
  };
  return copy(root);
}

/** Whether a value is an object of no class. Each realm has its own `Object`, so that is known by having no prototype. */
function isPlainObject(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null || value.constructor === Object;
}

/** The name of a built-in class, whichever realm it is from. */
function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function describe(value: unknown): string {
  if (typeof value === "object") return `an object of class ${value?.constructor?.name || tagOf(value)}`;
  return value === undefined || typeof value === "number" ? String(value) : `a ${typeof value}`;
}

function kindOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}
