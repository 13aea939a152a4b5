import { warnOnce } from "../../error/warn.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Hash } from "./hash.ts";
import { contentsOf, isOpaque } from "./holm-objects.ts";

/** Written before each value, so that values of different kinds, or in different places, never hash alike. */
const TAGS = {
  number: 1,
  string: 2,
  primitive: 3,
  seen: 4,
  opaque: 5,
  list: 6,
  record: 7,
  value: 8,
  null: 9,
  undefined: 10,
  rect: 11,
};

/** Adds whatever a game keeps to a hash, in order, with its structure and the names of its fields. */
export class ValueHasher {
  readonly #hash: Hash;
  /** Each object that has been added, and how many came before it. Most small scenes never need it. */
  #seen: Map<object, number> | null = null;

  constructor(hash: Hash) {
    this.#hash = hash;
  }

  add(root: unknown): void {
    const hash = this.#hash;
    if (root === null || root === undefined) {
      hash.word(root === null ? TAGS.null : TAGS.undefined);
      return;
    }
    // Most entities have only a rectangle to add, and this spares them the walk.
    if (root instanceof Rect) {
      hash.word(TAGS.rect);
      hash.numbers(root.x, root.y, root.width, root.height);
      return;
    }
    // A stack of its own, since a linked list may be deeper than the call stack.
    const waiting: unknown[] = [root];
    while (waiting.length > 0) {
      const value = waiting.pop();
      if (typeof value === "number") {
        hash.word(TAGS.number);
        hash.number(value);
      } else if (typeof value === "function") hash.word(TAGS.opaque);
      else if (typeof value !== "object" || value === null) {
        hash.word(typeof value === "string" ? TAGS.string : TAGS.primitive);
        hash.text(String(value));
      } else {
        const [tag, parts] = this.#open(value);
        hash.word(tag);
        hash.word(parts.length);
        for (let i = parts.length - 1; i >= 0; i--) waiting.push(parts[i]);
      }
    }
  }

  #open(object: object): [tag: number, parts: ArrayLike<unknown>] {
    // Values are equal by their contents, so whether two are the same object is not part of the state.
    const numbers = contentsOf(object);
    if (numbers) return [TAGS.value, numbers];
    // Nor is the identity of holm's objects: an asset that is loaded again is a new object, but not in a simulation.
    if (isOpaque(object)) return [TAGS.opaque, []];
    this.#seen ??= new Map();
    const index = this.#seen.get(object);
    if (index !== undefined) return [TAGS.seen, [index]];
    this.#seen.set(object, this.#seen.size);
    const items = itemsOf(object);
    if (items && !hasOwnClass(object)) return [TAGS.list, items];
    if ("toJSON" in object && typeof object.toJSON === "function") return [TAGS.value, [object.toJSON()]];
    warnOfPrivateFields(object);
    // The name of its class is left out, since a minifier changes it, and a replay must play in every build.
    const parts: unknown[] = [items ? Array.from(items) : null];
    for (const [name, value] of Object.entries(object)) parts.push(name, value);
    return [TAGS.record, parts];
  }
}

/** The items of a collection, whichever realm made it, or `null` for any other object. */
function itemsOf(object: object): ArrayLike<unknown> | null {
  if (Array.isArray(object)) return object;
  // The casts are to what each object's own tag says that it is.
  switch (Object.prototype.toString.call(object)) {
    case "[object Set]":
    case "[object Map]":
      return [...(object as Set<unknown>)];
    case "[object ArrayBuffer]":
      return new Uint8Array(object as ArrayBuffer);
    case "[object DataView]": {
      const { buffer, byteOffset, byteLength } = object as DataView;
      return new Uint8Array(buffer, byteOffset, byteLength);
    }
    default:
      return ArrayBuffer.isView(object) ? (object as Uint8Array) : null;
  }
}

/** Whether a collection is of a class that extends a built-in one, and so may have fields too. */
function hasOwnClass(collection: object): boolean {
  const depth = ArrayBuffer.isView(collection) && !("getInt8" in collection) ? 3 : 2;
  let prototype = collection;
  for (let i = 0; i < depth && prototype; i++) prototype = Object.getPrototypeOf(prototype);
  return !!prototype && Object.getPrototypeOf(prototype) !== null;
}

const checkedClasses = /* @__PURE__ */ new WeakSet<object>();

function warnOfPrivateFields(object: object): void {
  for (
    let kind = object.constructor;
    typeof kind === "function" && !checkedClasses.has(kind);
    kind = Object.getPrototypeOf(kind)
  ) {
    checkedClasses.add(kind);
    if (!/\.#[\w$]+(?![\w$(])/.test(Function.prototype.toString.call(kind))) continue;
    warnOnce(
      kind,
      "private",
      `A checksum cannot see the #private fields of a ${kind.name}. Give its class a toJSON method.`,
    );
  }
}
