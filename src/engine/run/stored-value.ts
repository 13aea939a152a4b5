// Converts values to and from JSON data, with tags for the types that JSON lacks.

import { Vec } from "../../geometry/vec.ts";

/** A value in its stored form. */
export interface StoredValue {
  readonly json: unknown;
  /** Whether `json` holds tags. If not, it is read as it is, even where a key of the game's own looks like a tag. */
  readonly isTagged: boolean;
}

const TAG_PREFIX = "holm:";
/** The tag of a plain object that would itself be taken for a tag. It holds the object's entries. */
const ESCAPE = "holm:Object";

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
 * Copies a value as JSON data. `inexact` is told of any part that cannot be stored, which becomes what JSON makes of it,
 * or is left out.
 */
export function toStored(root: unknown, inexact: (part: unknown, what: string) => void): StoredValue {
  const ancestors = new Set<unknown>();
  let isTagged = false;
  const tagged = (key: string, contents: unknown): unknown => {
    isTagged = true;
    return { [key]: contents };
  };
  const copy = (value: unknown): unknown => {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    // Adding 0 turns −0 into 0, as writing JSON does.
    if (Number.isFinite(value)) return Number(value) + 0;
    if (ancestors.has(value)) return void inexact(value, "a value that contains itself");
    ancestors.add(value);
    const stored = copyParts(value);
    ancestors.delete(value);
    return stored;
  };
  const copyParts = (value: unknown): unknown => {
    const type = EXTRA_TYPES.find(({ matches }) => matches(value));
    if (type) return tagged(type.key, copy(type.flatten(value as never))); // It matched this type.
    if (!Array.isArray(value) && !isPlainObject(value)) inexact(value, describe(value));
    if (typeof value !== "object" || value === null) return undefined;
    const converted: unknown = "toJSON" in value && typeof value.toJSON === "function" ? value.toJSON() : value;
    if (converted !== value) return converted === undefined ? undefined : copy(converted);
    if (Array.isArray(value)) return Array.from(value, (part) => copy(part) ?? null);
    const entries = Object.entries(value)
      .map(([key, part]): Entry => [key, copy(part)])
      .filter(([, part]) => part !== undefined);
    return looksLikeTag(entries) ? tagged(ESCAPE, entries) : Object.fromEntries(entries);
  };
  const json = copy(root);
  return { json, isTagged };
}

/** A new copy of the value that was stored. It throws if a tag is unknown, or holds what `toStored` would not write. */
export function fromStored({ json, isTagged }: StoredValue): unknown {
  const copy = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(copy);
    if (!isPlainObject(part)) return part;
    const entries = Object.entries(part).map(([key, each]): Entry => [key, copy(each)]);
    if (!isTagged || !looksLikeTag(entries)) return Object.fromEntries(entries);
    const [[tag, contents]] = entries;
    const revive = tag === ESCAPE ? Object.fromEntries : EXTRA_TYPES.find(({ key }) => key === tag)?.revive;
    if (!revive) throw new Error(`"${tag}" is no type that can be saved.`);
    return revive(contents as never); // It throws for contents of another shape.
  };
  return copy(json);
}

type Entry = [key: string, value: unknown];

function looksLikeTag(entries: readonly Entry[]): boolean {
  return entries.length === 1 && entries[0][0].startsWith(TAG_PREFIX);
}

/** Whether a value is an object of no class. Each realm has its own `Object`, so that is known by having no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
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
