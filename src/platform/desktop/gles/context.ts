import { Vec } from "../../../geometry/vec.ts";
import type { Bound, Handle, Signatures } from "../c-types.ts";
import type { Sdl } from "../sdl.ts";
import { type Gles, SAME_AS_WEBGL, WRAPPED } from "./functions.ts";

/** Each is an SDL_GLattr and its value. */
const ATTRIBUTES = {
  redBits: [0, 8],
  greenBits: [1, 8],
  blueBits: [2, 8],
  depthBits: [6, 0],
  majorVersion: [17, 3],
  minorVersion: [18, 0],
  esProfile: [21, 0x4],
};
const RENDERER = 0x1f01;
const VERSION = 0x1f02;

/**
 * Calls `open`, in which a window and its `GlesContext` can be made. SDL's attributes are global, so they are reset
 * afterwards, for the windows that draw in software.
 */
export function withGlesAttributes<Result>(sdl: Sdl, open: () => Result): Result {
  for (const [attribute, value] of Object.values(ATTRIBUTES)) sdl.GL_SetAttribute(attribute, value);
  try {
    return open();
  } finally {
    sdl.GL_ResetAttributes();
  }
}

/** A window's OpenGL ES 3 context. Its functions always act on it, whatever other windows are open. */
export class GlesContext implements Gles {
  readonly same: Gles["same"];
  readonly wrapped: Gles["wrapped"];
  readonly #sdl: Sdl;
  readonly #window: Handle | null;
  #handle: Handle | null;

  /** Throws an `Error` with the reason if the system has no such context. */
  constructor(sdl: Sdl, window: Handle | null) {
    this.#sdl = sdl;
    this.#window = window;
    this.#handle = sdl.GL_CreateContext(window);
    if (!this.#handle) throw new Error(`${sdl.GetError()}`);
    try {
      this.same = this.#bind(SAME_AS_WEBGL);
      this.wrapped = this.#bind(WRAPPED);
      // A driver that cannot be asked for a version gives whichever it has.
      const version = `${this.wrapped.getString(VERSION)}`;
      if (!/^OpenGL ES [3-9]/.test(version)) throw new Error(`the driver offers version ${version}`);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get isClosed(): boolean {
    return this.#handle === null;
  }

  /** The driver's name for the GPU. */
  get deviceName(): string {
    return this.wrapped.getString(RENDERER) ?? "";
  }

  /** The window's size, in device pixels. */
  get size(): Vec {
    const [width, height] = [new Int32Array(1), new Int32Array(1)];
    this.#sdl.GL_GetDrawableSize(this.#window, width, height);
    return new Vec(Math.max(width[0], 1), Math.max(height[0], 1));
  }

  /** Returns whether `swap` now waits for vsync, which not every driver can do. */
  setVsync(wanted: boolean): boolean {
    return this.#makeCurrent() && this.#sdl.GL_SetSwapInterval(Number(wanted)) === 0 && wanted;
  }

  /** Shows what has been drawn on the window's framebuffer. */
  swap(): void {
    if (this.#makeCurrent()) this.#sdl.GL_SwapWindow(this.#window);
  }

  /** Deletes the context with all its objects. */
  close(): void {
    if (this.#handle) this.#sdl.GL_DeleteContext(this.#handle);
    this.#handle = null;
  }

  /** SDL is asked every time, because its renderer for a software window changes the current context unannounced. */
  #makeCurrent(): boolean {
    const [sdl, handle] = [this.#sdl, this.#handle];
    return handle !== null && (sdl.GL_GetCurrentContext() === handle || sdl.GL_MakeCurrent(this.#window, handle) === 0);
  }

  #bind<Table extends Signatures>(table: Table): Bound<Table> {
    const functions = Object.entries(table).map(([name, [result, ...parameters]]) => {
      const cName = `gl${name[0].toUpperCase()}${name.slice(1)}`;
      const call = this.#sdl.glFunction(cName, result, parameters);
      if (!call) throw new Error(`the driver has no ${cName}`);
      return [name, (...args: unknown[]) => (this.#makeCurrent() ? call(...args) : undefined)];
    });
    return Object.fromEntries(functions);
  }
}
