import { Gpu } from "./gpu.ts";

/** A WebGL2 context, through any number of losses. */
export class GpuContext {
  readonly gl: WebGL2RenderingContext;
  /** `null` while the context is lost. */
  gpu: Gpu | null = null;
  /** Above 0 while a surface is being drawn again in the middle of some other call. */
  replaying = 0;

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    this.restored();
  }

  lost(): void {
    this.gpu?.textures.markAllLost();
    this.gpu = null;
  }

  restored(): void {
    this.lost();
    if (!this.gl.isContextLost()) this.gpu = new Gpu(this);
  }

  /** Starts a drawing call. Textures are evicted only here, so that none goes while a call is counting on it. */
  beginCall(): Gpu | null {
    const { gpu } = this;
    if (gpu?.textures.isOverBudget && this.replaying === 0) {
      gpu.quads.flush();
      gpu.textures.trim();
    }
    return gpu;
  }
}
