import type { Canvas } from "../../draw/software/canvas.ts";
import type { Scaling } from "../../engine/run/window-fit.ts";
import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { type Handle, type Sdl, sdlFailure } from "./sdl.ts";

const SOFTWARE = 0x1;
const ACCELERATED = 0x2;
const PRESENT_VSYNC = 0x4;
/** SDL_PIXELFORMAT_ABGR8888, which in memory is red, green, blue and alpha. */
const RGBA = 0x1676_2004;
const STREAMING = 1;
const SCALE_MODES = { nearest: 0, linear: 1 };
/** A still picture is shown again after this many frames, in case a driver lost it without a word, as in a resize. */
const MOST_SKIPPED = 30;

/** Gets a canvas's pixels onto a window. */
export class Presenter {
  readonly #sdl: Sdl;
  readonly #renderer: Handle;
  readonly #waitsForScreen: boolean;
  /** With a copy of the pixels that it holds. */
  #texture: { handle: Handle; width: number; height: number; bytes: Uint8Array } | null = null;
  /** Where the window shows the texture, or `null` if it must be drawn again. */
  #shown: Rect | null = null;
  #skipped = 0;

  constructor(sdl: Sdl, window: Handle | null, vsync: boolean) {
    this.#sdl = sdl;
    const fast = sdl.CreateRenderer(window, -1, ACCELERATED | (vsync ? PRESENT_VSYNC : 0));
    // Without a GPU, SDL's vsync is only a sleep, which would hold up Node.
    const renderer = fast ?? sdl.CreateRenderer(window, -1, SOFTWARE);
    if (!renderer) throw sdlFailure(sdl, "draw in the window", "Try it with SDL_RENDER_DRIVER=software.");
    this.#renderer = renderer;
    this.#waitsForScreen = vsync && fast !== null;
    sdl.SetRenderDrawColor(renderer, 0, 0, 0, 255);
  }

  /** The window's, in device pixels. */
  get size(): Vec {
    const [width, height] = [new Int32Array(1), new Int32Array(1)];
    this.#sdl.GetRendererOutputSize(this.#renderer, width, height);
    return new Vec(Math.max(width[0], 1), Math.max(height[0], 1));
  }

  /** Shows a frame, unless it is there already. Gives the milliseconds that may have gone on waiting for the screen. */
  present(canvas: Canvas, area: Rect, scaling: Scaling): number {
    const sdl = this.#sdl;
    const texture = this.#upload(canvas);
    if (this.#shown?.equals(area) && this.#skipped++ < MOST_SKIPPED) return 0;
    this.#skipped = 0;
    this.#shown = area;
    sdl.SetTextureScaleMode(texture, SCALE_MODES[scaling]);
    sdl.RenderClear(this.#renderer);
    sdl.RenderCopy(this.#renderer, texture, null, Int32Array.of(area.x, area.y, area.width, area.height));
    const before = performance.now();
    sdl.RenderPresent(this.#renderer);
    return this.#waitsForScreen ? performance.now() - before : 0;
  }

  /** Notes that the window has lost what it showed. */
  expose(): void {
    this.#shown = null;
  }

  dropTexture(): void {
    if (this.#texture) this.#sdl.DestroyTexture(this.#texture.handle);
    this.#texture = null;
  }

  close(): void {
    this.dropTexture();
    this.#sdl.DestroyRenderer(this.#renderer);
  }

  #upload({ width, height, store }: Canvas): Handle {
    // The texture is not blended, and premultiplied colour is just the colour over black, so the kernel's own bytes go
    // to it with no conversion. They are asked for each time, as its memory moves when it grows.
    const bytes = store.read() as Uint8Array; // A canvas always has 8 bits a channel.
    let texture = this.#texture;
    if (texture?.width !== width || texture.height !== height) {
      this.dropTexture();
      const handle = this.#sdl.CreateTexture(this.#renderer, RGBA, STREAMING, width, height);
      const cure = "Lower the game's size or its resolution.";
      if (!handle) throw sdlFailure(this.#sdl, `show a frame of ${width} × ${height}`, cure);
      texture = this.#texture = { handle, width, height, bytes: new Uint8Array(bytes.length) };
    } else if (Buffer.compare(bytes, texture.bytes) === 0) return texture.handle;
    texture.bytes.set(bytes);
    this.#sdl.UpdateTexture(texture.handle, null, bytes, 4 * width);
    this.expose();
    return texture.handle;
  }
}
