import { Texture } from "./texture.ts";

/** About how many bytes of textures are kept. What one frame needs at once is drawn even if it is more. */
const BUDGET = 256 << 20;
/** A texture that has not been used for this many frames is let go. */
const MAX_IDLE_FRAMES = 600;

/** Every texture of one context: a bounded cache over pixels that the garbage collector owns. */
export class TextureCache {
  /** The longest side that the device allows. */
  readonly longestSide: number;
  frame = 0;
  readonly #gl: WebGL2RenderingContext;
  readonly #all = new Set<Texture>();
  readonly #scratchTextures = new Map<string, Texture>();
  #bytes = 0;
  /** How many bytes there may be before some are evicted. */
  #allowed = BUDGET;

  constructor(gl: WebGL2RenderingContext) {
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

  /** One that is kept for a purpose, of at least a size, with anything in it. */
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

  /** No quad that waits to be drawn may use it. */
  free(texture: Texture): void {
    if (!this.#all.delete(texture)) return;
    texture.free();
    this.#bytes -= sizeOf(texture);
  }

  /** Evicts those longest unused, down to three quarters of the budget. No quads may be waiting. */
  trim(): void {
    for (const texture of [...this.#all].sort((a, b) => a.lastUsedIn - b.lastUsedIn).slice(0, -1)) {
      if (this.#bytes > 0.75 * BUDGET) this.#evict(texture);
    }
    // The newest alone can be past the budget, and must not be evicted for every call.
    this.#allowed = Math.max(BUDGET, this.#bytes + BUDGET / 4);
  }

  /** No quads may be waiting. */
  endFrame(): void {
    for (const texture of this.#all) {
      if (this.frame - texture.lastUsedIn > MAX_IDLE_FRAMES) this.#evict(texture);
      else texture.owner?.backUp(false);
    }
    this.frame++;
  }

  /** Notes that the context was lost, with all of them. */
  markAllLost(): void {
    for (const texture of this.#all) texture.alive = false;
    this.#all.clear();
  }

  #evict(texture: Texture): void {
    texture.owner?.backUp(true);
    this.free(texture);
  }
}

/** Drivers hand out memory in pages, so a tiny texture is not free. */
function sizeOf({ width, height }: Texture): number {
  return Math.max(4 * width * height, 1 << 16);
}
