import { WORK_UNIT } from "./glsl.ts";

/** Premultiplied pixels on the GPU, with the top row first. */
export class Texture {
  readonly width: number;
  readonly height: number;
  /** False once it has been evicted or its context lost. */
  alive = true;
  /** The frame that last used it. */
  lastUsedIn = 0;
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
  bindAsFramebuffer(): void {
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
    from.bindAsFramebuffer();
    this.bind(WORK_UNIT);
    this.#gl.copyTexSubImage2D(this.#gl.TEXTURE_2D, 0, x, y, x, y, width, height);
  }

  free(): void {
    this.alive = false;
    this.#gl.deleteFramebuffer(this.#framebuffer);
    this.#gl.deleteTexture(this.#handle);
  }
}
