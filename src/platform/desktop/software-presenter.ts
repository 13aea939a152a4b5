import { Canvas } from "../../draw/software/canvas.ts";
import type { Scaling } from "../../engine/run/window-fit.ts";
import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Handle } from "./c-types.ts";
import type { Presenter } from "./presenter.ts";
import { type Sdl, sdlFailure } from "./sdl.ts";

const SOFTWARE = 0x1;
const ACCELERATED = 0x2;
const PRESENT_VSYNC = 0x4;
/** SDL_PIXELFORMAT_ABGR8888, which in memory is red, green, blue and alpha. */
const RGBA = 0x1676_2004;
const STREAMING = 1;
const SCALE_MODES = { nearest: 0, linear: 1 };
/** An unchanged frame is presented again after this many skips, since a driver can silently lose it in a resize. */
const MAX_SKIPPED_FRAMES = 30;

/** Draws frames with the software renderer, uploads them to a texture, and shows the texture in a window. */
export class SoftwarePresenter implements Presenter {
  readonly #sdl: Sdl;
  readonly #renderer: Handle;
  readonly #vsync: boolean;
  #canvas = new Canvas(0, 0);
  /** `bytes` is a copy of the texture's pixels, for detecting an unchanged frame. */
  #texture: { handle: Handle; width: number; height: number; bytes: Uint8Array } | null = null;
  /** The area in which the texture was last shown, or `null` if the window needs redrawing. */
  #shownArea: Rect | null = null;
  #skipped = 0;

  constructor(sdl: Sdl, window: Handle | null, vsync: boolean) {
    this.#sdl = sdl;
    const accelerated = sdl.CreateRenderer(window, -1, ACCELERATED | (vsync ? PRESENT_VSYNC : 0));
    // The software fallback has no vsync: without a GPU, SDL imitates vsync by sleeping, which would block Node.
    const renderer = accelerated ?? sdl.CreateRenderer(window, -1, SOFTWARE);
    if (!renderer) throw sdlFailure(sdl, "draw in the window", "Try it with SDL_RENDER_DRIVER=software.");
    this.#renderer = renderer;
    this.#vsync = vsync && accelerated !== null;
    sdl.SetRenderDrawColor(renderer, 0, 0, 0, 255);
  }

  get size(): Vec {
    const [width, height] = [new Int32Array(1), new Int32Array(1)];
    this.#sdl.GetRendererOutputSize(this.#renderer, width, height);
    return new Vec(Math.max(width[0], 1), Math.max(height[0], 1));
  }

  beginFrame({ x, y }: Vec): Canvas {
    if (x !== this.#canvas.width || y !== this.#canvas.height) this.#canvas = new Canvas(x, y);
    return this.#canvas;
  }

  offscreen(width: number, height: number): Canvas {
    return new Canvas(width, height);
  }

  /** A frame that is already shown is skipped. */
  present(area: Rect, scaling: Scaling): number {
    const sdl = this.#sdl;
    const texture = this.#upload(this.#canvas);
    if (this.#shownArea?.equals(area) && this.#skipped++ < MAX_SKIPPED_FRAMES) return 0;
    this.#skipped = 0;
    this.#shownArea = area;
    sdl.SetTextureScaleMode(texture, SCALE_MODES[scaling]);
    sdl.RenderClear(this.#renderer);
    sdl.RenderCopy(this.#renderer, texture, null, Int32Array.of(area.x, area.y, area.width, area.height));
    const before = performance.now();
    sdl.RenderPresent(this.#renderer);
    return this.#vsync ? performance.now() - before : 0;
  }

  expose(): void {
    this.#shownArea = null;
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
    // The texture is not blended, and a premultiplied colour equals that colour over black, so the canvas's bytes need
    // no conversion. They are read afresh each time, because growing the kernel's memory invalidates older views.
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
