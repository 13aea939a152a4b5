import { WORK_UNIT } from "./glsl.ts";

/** About how many bytes of textures are kept. What one frame needs at once is drawn even if it is more. */
const BUDGET = 256 << 20;
/** A texture that has not been used for this many frames is let go. */
const MOST_IDLE_FRAMES = 600;

/** Premultiplied pixels on the GPU, with the top row first. */
export class Texture {
  readonly width: number;
  readonly height: number;
  /** False once it has been evicted or its context lost. */
  alive = true;
  /** The frame that last used it. */
  usedIn = 0;
  /** The batch of quads that last read it, and its slot there. */
  batch = -1;
  slot = 0;
  /** What draws on it, if anything does. It holds the only copy of that, unless `backUp` has been called. */
  owner: { backUp(urgently: boolean): void } | null = null;
  readonly #gl: WebGL2RenderingContext;
  readonly #handle: WebGLTexture;
  #framebuffer: WebGLFramebuffer | null = null;

  constructor(gl: WebGL2RenderingContext, width: number, height: number) {
    this.#gl = gl;
    this.width = width;
    this.height = height;
    this.#handle = gl.createTexture();
    this.bind(WORK_UNIT);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, width, height);
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
    for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
  }

  bind(unit: number): void {
    this.#gl.activeTexture(this.#gl.TEXTURE0 + unit);
    this.#gl.bindTexture(this.#gl.TEXTURE_2D, this.#handle);
  }

  /** Makes it what is drawn on and read from. */
  aim(): void {
    const gl = this.#gl;
    const known = this.#framebuffer !== null;
    this.#framebuffer ??= gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#framebuffer);
    if (!known) gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.#handle, 0);
  }

  /** Fills a box from bytes whose rows are `rowLength` pixels apart. */
  upload(x: number, y: number, width: number, height: number, bytes: ArrayBufferView, rowLength = width): void {
    const gl = this.#gl;
    this.bind(WORK_UNIT);
    gl.pixelStorei(gl.UNPACK_ROW_LENGTH, rowLength);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  }

  /** Fills a box from the same box of another. */
  copy(from: Texture, x: number, y: number, width: number, height: number): void {
    from.aim();
    this.bind(WORK_UNIT);
    this.#gl.copyTexSubImage2D(this.#gl.TEXTURE_2D, 0, x, y, x, y, width, height);
  }

  free(): void {
    this.alive = false;
    this.#gl.deleteFramebuffer(this.#framebuffer);
    this.#gl.deleteTexture(this.#handle);
  }
}

/** Every texture of one context: a bounded cache over pixels that the garbage collector owns. */
export class Textures {
  /** The longest side that the device allows. */
  readonly longestSide: number;
  frame = 0;
  readonly #gl: WebGL2RenderingContext;
  readonly #all = new Set<Texture>();
  readonly #spares = new Map<string, Texture>();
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
    texture.usedIn = this.frame;
    this.#all.add(texture);
    this.#bytes += sizeOf(texture);
    return texture;
  }

  /** One that is kept for a purpose, of at least a size, with anything in it. */
  spare(purpose: string, width: number, height: number): Texture {
    let texture = this.#spares.get(purpose);
    if (!texture?.alive || texture.width < width || texture.height < height) {
      if (texture) this.free(texture);
      texture = this.make(Math.max(width, texture?.width ?? 0), Math.max(height, texture?.height ?? 0));
      this.#spares.set(purpose, texture);
    }
    texture.usedIn = this.frame;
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
    for (const texture of [...this.#all].sort((a, b) => a.usedIn - b.usedIn).slice(0, -1)) {
      if (this.#bytes > 0.75 * BUDGET) this.#evict(texture);
    }
    // The newest alone can be past the budget, and must not be evicted for every call.
    this.#allowed = Math.max(BUDGET, this.#bytes + BUDGET / 4);
  }

  /** No quads may be waiting. */
  endFrame(): void {
    for (const texture of this.#all) {
      if (this.frame - texture.usedIn > MOST_IDLE_FRAMES) this.#evict(texture);
      else texture.owner?.backUp(false);
    }
    this.frame++;
  }

  /** Notes that the context was lost, with all of them. */
  forget(): void {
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
