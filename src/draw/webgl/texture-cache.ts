import type { Gl } from "./gl.ts";
import { Texture } from "./texture.ts";

/** Roughly how many bytes of textures are kept. A frame that needs more than this is still drawn. */
const BUDGET = 256 << 20;
/** A texture that has not been used for this many frames is evicted. */
const MAX_IDLE_FRAMES = 600;

/**
 * Owns the textures of one context, as a least-recently-used cache. The garbage collector owns the pictures themselves.
 */
export class TextureCache {
  /** The longest side of a texture that the device allows. */
  readonly longestSide: number;
  frame = 0;
  readonly #gl: Gl;
  readonly #all = new Set<Texture>();
  readonly #scratchTextures = new Map<string, Texture>();
  #bytes = 0;
  /** The total size above which textures are evicted. */
  #allowed = BUDGET;

  constructor(gl: Gl) {
    this.#gl = gl;
    this.longestSide = gl.getParameter(gl.MAX_TEXTURE_SIZE) ?? 2048;
  }

  get isOverBudget(): boolean {
    return this.#bytes > this.#allowed;
  }

  make(width: number, height: number): Texture {
    const texture = new Texture(this.#gl, width, height);
    texture.lastUsedIn = this.frame;
    this.#all.add(texture);
    this.#bytes += sizeOf(texture);
    return texture;
  }

  /** Returns the reusable texture for a purpose, of at least this size. Its contents are undefined. */
  scratch(purpose: string, width: number, height: number): Texture {
    let texture = this.#scratchTextures.get(purpose);
    if (!texture?.alive || texture.width < width || texture.height < height) {
      if (texture) this.free(texture);
      texture = this.make(Math.max(width, texture?.width ?? 0), Math.max(height, texture?.height ?? 0));
      this.#scratchTextures.set(purpose, texture);
    }
    texture.lastUsedIn = this.frame;
    return texture;
  }

  /** Deletes a texture. No quad in the current batch may use it. */
  free(texture: Texture): void {
    if (!this.#all.delete(texture)) return;
    texture.free();
    this.#bytes -= sizeOf(texture);
  }

  /** Evicts the least recently used textures, down to three quarters of the budget. Flush the batch first. */
  trim(): void {
    for (const texture of [...this.#all].sort((a, b) => a.lastUsedIn - b.lastUsedIn).slice(0, -1)) {
      if (this.#bytes > 0.75 * BUDGET) this.#evict(texture);
    }
    // The newest texture alone can exceed the budget, and must not cause an eviction on every call.
    this.#allowed = Math.max(BUDGET, this.#bytes + BUDGET / 4);
  }

  /** Evicts idle textures, lets surfaces back themselves up, and starts the next frame. Flush the batch first. */
  endFrame(): void {
    for (const texture of this.#all) {
      if (this.frame - texture.lastUsedIn > MAX_IDLE_FRAMES) this.#evict(texture);
      else texture.owner?.backUp(false);
    }
    this.frame++;
  }

  /** Marks every texture as dead, after the context is lost. */
  markAllLost(): void {
    for (const texture of this.#all) texture.alive = false;
    this.#all.clear();
  }

  #evict(texture: Texture): void {
    texture.owner?.backUp(true);
    this.free(texture);
  }
}

/** Estimates a texture's bytes. Drivers allocate in pages, so even a tiny texture costs one. */
function sizeOf({ width, height }: Texture): number {
  return Math.max(4 * width * height, 1 << 16);
}
