import type { Runner } from "./runner.ts";

/** A 32-bit FNV-1a hash, a word at a time, with a rotation so that the high bits of a word matter as much as the low. */
class Hash {
  #hash = 0x811c9dc5;
  readonly #bits = new DataView(new ArrayBuffer(8));

  word(word: number): void {
    const mixed = Math.imul(this.#hash ^ word, 0x01000193);
    this.#hash = (mixed << 13) | (mixed >>> 19);
  }

  numbers(...numbers: number[]): void {
    for (const number of numbers) {
      // Engines keep different bits in a NaN.
      this.#bits.setFloat64(0, Number.isNaN(number) ? Number.MAX_VALUE : number + 0);
      this.word(this.#bits.getInt32(0));
      this.word(this.#bits.getInt32(4));
    }
  }

  text(text: string): void {
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
    this.word(text.length);
  }

  toString(): string {
    return (this.#hash >>> 0).toString(16).padStart(8, "0");
  }
}

/**
 * A hash of a run's state: its random generator, scenes, cameras and entities, and what its scenes watch.
 * Stored replays hold these, so what goes in can change only with a new version of the replay format.
 */
export function checksum(runner: Runner): string {
  const hash = new Hash();
  hash.numbers(...runner.random.state);
  for (const scene of runner.scenes) {
    const { position, zoom, rotation } = scene.camera;
    hash.text(scene.name);
    hash.numbers(scene.time, +scene.paused, position.x, position.y, zoom, rotation);
    for (const { id, label, placement, velocity, scale, z, visible, opacity } of scene.stage.entities) {
      hash.text(label);
      hash.numbers(id, placement.x, placement.y, velocity.x, velocity.y, placement.rotation, scale.x, scale.y);
      hash.numbers(z, +visible, opacity);
    }
    for (const read of scene.watched) hash.text(JSON.stringify(read()) ?? "");
  }
  return `${hash}`;
}
