import type { Gl } from "./gl.ts";
import { WORK_UNIT } from "./glsl.ts";

/** An RGBA texture with premultiplied alpha, with the top row first. */
export class Texture {
  readonly width: number;
  readonly height: number;
  /** False once the texture has been evicted or its context has been lost. */
  alive = true;
  /** The number of the frame that last used the texture. */
  lastUsedIn = 0;
  /** The batch of quads that last sampled the texture, and its slot in that batch. */
  batch = -1;
  slot = 0;
  /** The surface that draws on this texture, if any. Its `backUp` must be called before the texture is evicted. */
  owner: { backUp(urgently: boolean): void } | null = null;
  readonly #gl: Gl;
  readonly #handle: WebGLTexture;
  #framebuffer: WebGLFramebuffer | null = null;

  constructor(gl: Gl, width: number, height: number) {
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

  /** Binds the texture as the framebuffer for drawing and for reading. */
  bindAsFramebuffer(): void {
    const gl = this.#gl;
    const known = this.#framebuffer !== null;
    this.#framebuffer ??= gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#framebuffer);
    if (!known) gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, this.#handle, 0);
  }

  /** Uploads a rectangle of pixels from bytes whose rows are `rowLength` pixels apart. */
  upload(x: number, y: number, width: number, height: number, bytes: ArrayBufferView, rowLength = width): void {
    const gl = this.#gl;
    this.bind(WORK_UNIT);
    gl.pixelStorei(gl.UNPACK_ROW_LENGTH, rowLength);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  }

  /** Copies a rectangle of another texture to the same position in this one. */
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
