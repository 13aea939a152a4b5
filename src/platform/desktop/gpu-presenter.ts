import type { Offscreen } from "../../draw/target.ts";
import { GpuCanvas } from "../../draw/webgl/gpu-canvas.ts";
import { GpuContext } from "../../draw/webgl/gpu-context.ts";
import type { Scaling } from "../../engine/run/window-fit.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { GlesContext } from "./gles/context.ts";
import { webGlOver } from "./gles/webgl-adapter.ts";
import type { Presenter } from "./presenter.ts";

/** Draws frames with the WebGL2 back end, over a window's OpenGL ES context, which it then owns. */
export class GpuPresenter implements Presenter {
  readonly longestSide: number | undefined;
  readonly #native: GlesContext;
  readonly #context: GpuContext;
  readonly #vsync: boolean;
  #canvas: GpuCanvas;

  constructor(native: GlesContext, vsync: boolean) {
    this.#native = native;
    this.#context = new GpuContext(webGlOver(native));
    this.longestSide = this.#context.gpu?.textures.longestSide;
    this.#vsync = native.setVsync(vsync);
    this.#canvas = GpuCanvas.make(this.#context, 0, 0, false);
  }

  get size(): Vec {
    return this.#native.size;
  }

  beginFrame({ x, y }: Vec): Offscreen {
    this.#canvas = this.#canvas.forFrame(x, y);
    return this.#canvas;
  }

  offscreen(width: number, height: number): Offscreen {
    return this.#canvas.offscreen(width, height);
  }

  present(area: Rect, scaling: Scaling): number {
    const { gl } = this.#context;
    const { size } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    // Some drivers notice that the window has been resized only when the viewport is set.
    gl.viewport(0, 0, size.x, size.y);
    gl.scissor(0, 0, size.x, size.y);
    gl.clearColor(0, 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    this.#canvas.present(new Rect(area.x, size.y - area.bottom, area.width, area.height), scaling);
    const before = performance.now();
    this.#native.swap();
    return this.#vsync ? performance.now() - before : 0;
  }

  /** Offscreen targets can still be read and drawn on afterwards, as they can while a page's context is lost. */
  close(): void {
    this.#context.lost();
    this.#native.close();
  }
}
