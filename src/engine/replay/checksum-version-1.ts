// The checksum of version 1 replays. Stored files hold its results, so nothing here may change.

import { Color } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Runner } from "../run/runner.ts";
import { Entity } from "../scene/entity.ts";
import { Hash } from "./hash.ts";

export function checksumOfVersion1(runner: Runner): string {
  const hash = new Hash();
  const seen = new Set<unknown>();
  hash.numbers(...runner.random.state);
  for (const scene of runner.scenes) {
    const { systems, entities, watched } = scene.stage;
    hash.text(scene.name);
    hash.numbers(scene.time, +scene.paused);
    systems.byPhase.camera?.hash?.(hash);
    for (const { id, label, transform, velocity, scale, z, visible, opacity, tint, data } of entities) {
      hash.text(label);
      hash.numbers(
        id,
        transform.x,
        transform.y,
        velocity.x,
        velocity.y,
        transform.orientation.rotation,
        scale.x,
        scale.y,
      );
      hash.numbers(z, +visible, opacity);
      if (tint !== null) hash.word(Color.from(tint).packed);
      if (data !== undefined) addState(hash, seen, data);
    }
    for (const read of watched) {
      const kind = addState(hash, seen, read())?.constructor.name;
      if (kind === undefined) continue;
      const cure = "Watch its numbers and strings, or give its class a toJSON method.";
      throw new HolmError("bad-watch", `A checksum cannot see into a ${kind}. ${cure}`);
    }
  }
  return `${hash}`;
}

/** Adds a value. An object of an unknown class is left out, and the last such object is returned. */
function addState(hash: Hash, seen: Set<unknown>, root: unknown): object | null {
  let skipped: object | null = null;
  const waiting = [root];
  while (waiting.length > 0) {
    const value = waiting.pop();
    if (typeof value === "number") hash.number(value);
    else if (Object(value) !== value) hash.text(String(value));
    else if (value instanceof Vec) hash.numbers(value.x, value.y);
    else if (value instanceof Rect) hash.numbers(value.x, value.y, value.width, value.height);
    else if (value instanceof Color) hash.word(value.packed);
    else if (value instanceof Entity) hash.word(value.id);
    else if (typeof value === "object" && value && !seen.has(value)) {
      seen.add(value);
      const parts = partsOf(value);
      if (!parts) skipped = value;
      for (const part of parts ?? []) {
        if (typeof part === "number") hash.number(part);
        else waiting.push(part);
      }
      hash.word(waiting.length);
    }
  }
  return skipped;
}

function partsOf(value: object): Iterable<unknown> | null {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return value;
  if (ArrayBuffer.isView(value) && !(value instanceof DataView)) return value as Uint8Array; // Every typed array is iterable.
  if ("toJSON" in value && typeof value.toJSON === "function") return [value.toJSON()];
  const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain ? Object.values(value) : null;
}
