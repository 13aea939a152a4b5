// What a predicted control function is given in place of the match's own objects, so that it cannot change them.

import { Body } from "../../engine/movement/body.ts";
import { contentsOf, isOpaque } from "../../engine/replay/holm-objects.ts";
import { Entity } from "../../engine/scene/entity.ts";

/** A view of an object that reads as the object does, ignores what is set on it, and whose methods do nothing. */
export function inert<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null || isImmutable(value)) return value;
  // The proxy's own target is empty, since a frozen one would forbid it to answer with other views.
  return new Proxy(Object.create(Object.getPrototypeOf(value)), {
    get(_, key) {
      const part = Reflect.get(value, key);
      return typeof part === "function" ? () => {} : inert(part);
    },
    has: (_, key) => key in value,
    set: () => true,
  });
}

/** A deep copy of an entity's data. Entities and holm's other objects in it are `inert`. */
export function copyOfData(value: unknown, copies = new Map<object, unknown>()): unknown {
  if (typeof value !== "object" || value === null || isImmutable(value)) return value;
  if (isOpaque(value) || value instanceof Body) return inert(value);
  if (copies.has(value)) return copies.get(value);
  if (ArrayBuffer.isView(value) || value instanceof Date) return structuredClone(value);
  const copy = Array.isArray(value)
    ? []
    : value instanceof Map
      ? new Map()
      : value instanceof Set
        ? new Set()
        : Object.create(Object.getPrototypeOf(value));
  copies.set(value, copy);
  if (value instanceof Map) for (const [key, part] of value) copy.set(key, copyOfData(part, copies));
  else if (value instanceof Set) for (const part of value) copy.add(part);
  else for (const [key, part] of Object.entries(value)) copy[key] = copyOfData(part, copies);
  return copy;
}

/** Geometry and colours never change. A generator of random numbers does, but is put back after a prediction. */
function isImmutable(object: object): boolean {
  return !(object instanceof Entity || object instanceof Body) && contentsOf(object) !== null;
}
