import { Color } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Runner } from "../run/runner.ts";
import { Entity } from "../scene/entity.ts";

/** A 32-bit FNV-1a hash, a word at a time, with a rotation so that the high bits of a word matter as much as the low. */
class Hash {
  #hash = 0x811c9dc5;
  readonly #bits = new DataView(new ArrayBuffer(8));
  readonly #seen = new Set<unknown>();

  word(word: number): void {
    const mixed = Math.imul(this.#hash ^ word, 0x01000193);
    this.#hash = (mixed << 13) | (mixed >>> 19);
  }

  number(number: number): void {
    // Engines keep different bits in a NaN.
    this.#bits.setFloat64(0, Number.isNaN(number) ? Number.MAX_VALUE : number + 0);
    this.word(this.#bits.getInt32(0));
    this.word(this.#bits.getInt32(4));
  }

  numbers(...numbers: number[]): void {
    for (const number of numbers) this.number(number);
  }

  text(text: string): void {
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
    this.word(text.length);
  }

  /**
   * Adds whatever a game keeps, without the names of fields. What is inside an object of another class may be holm's
   * own business, and so change between versions: it is left out, and the last such object is returned.
   */
  state(root: unknown): object | null {
    let skipped: object | null = null;
    const waiting = [root];
    while (waiting.length > 0) {
      const value = waiting.pop();
      if (typeof value === "number") this.number(value);
      else if (Object(value) !== value) this.text(String(value));
      else if (value instanceof Vec) this.numbers(value.x, value.y);
      else if (value instanceof Rect) this.numbers(value.x, value.y, value.width, value.height);
      else if (value instanceof Color) this.word(value.packed);
      else if (value instanceof Entity) this.word(value.id);
      else if (typeof value === "object" && value && !this.#seen.has(value)) {
        this.#seen.add(value);
        const parts = partsOf(value);
        if (!parts) skipped = value;
        for (const part of parts ?? []) {
          if (typeof part === "number") this.number(part);
          else waiting.push(part);
        }
        this.word(waiting.length);
      }
    }
    return skipped;
  }

  toString(): string {
    return (this.#hash >>> 0).toString(16).padStart(8, "0");
  }
}

function partsOf(value: object): Iterable<unknown> | null {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return value;
  if (ArrayBuffer.isView(value) && !(value instanceof DataView)) return value as Uint8Array; // Every typed array is iterable.
  if ("toJSON" in value && typeof value.toJSON === "function") return [value.toJSON()];
  const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain ? Object.values(value) : null;
}

/**
 * A hash of a run's state: its random generator, scenes, cameras and entities, and what its scenes watch.
 * Stored replays hold these, so what goes in can change only with a new version of the replay format.
 */
export function checksum(runner: Runner): string {
  const hash = new Hash();
  hash.numbers(...runner.random.state);
  for (const scene of runner.scenes) {
    const { systems, entities, watched } = scene.stage;
    hash.text(scene.name);
    hash.numbers(scene.time, +scene.paused);
    for (const system of systems.all) system.hash?.(hash);
    for (const { id, label, transform, velocity, scale, z, visible, opacity, tint, data } of entities) {
      hash.text(label);
      hash.numbers(id, transform.x, transform.y, velocity.x, velocity.y, transform.rotation, scale.x, scale.y);
      hash.numbers(z, +visible, opacity);
      if (tint !== null) hash.word(Color.from(tint).packed);
      if (data !== undefined) hash.state(data);
    }
    for (const read of watched) {
      const kind = hash.state(read())?.constructor.name;
      if (kind === undefined) continue;
      const cure = "Watch its numbers and strings, or give its class a toJSON method.";
      throw new HolmError("bad-watch", `A checksum cannot see into a ${kind}. ${cure}`);
    }
  }
  return `${hash}`;
}
