import { Masks } from "./masks.ts";
import { Program } from "./program.ts";
import { Quads } from "./quads.ts";
import { Sources } from "./sources.ts";
import { Texture, Textures } from "./textures.ts";

/** Past this many programs, as when shaders are made in a loop, the oldest is let go. */
const MOST_PROGRAMS = 64;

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
    this.gpu?.textures.forget();
    this.gpu = null;
  }

  restored(): void {
    this.lost();
    if (!this.gl.isContextLost()) this.gpu = new Gpu(this);
  }

  /** Starts a drawing call. Textures are evicted only here, so that none goes while a call is counting on it. */
  ready(): Gpu | null {
    const { gpu } = this;
    if (gpu?.textures.isOverBudget && this.replaying === 0) {
      gpu.quads.flush();
      gpu.textures.trim();
    }
    return gpu;
  }
}

/** All that lives on the GPU, from when a context is made or restored until it is lost. */
export class Gpu {
  readonly context: GpuContext;
  readonly gl: WebGL2RenderingContext;
  readonly textures: Textures;
  readonly sources: Sources;
  readonly masks: Masks;
  readonly quads: Quads;
  /** For the units that a call does not use. */
  readonly blank: Texture;
  readonly #programs = new Map<string | number, Program>();

  constructor(context: GpuContext) {
    this.context = context;
    this.gl = context.gl;
    this.textures = new Textures(this.gl);
    this.sources = new Sources(this);
    this.masks = new Masks(this);
    this.quads = new Quads(this);
    this.blank = new Texture(this.gl, 1, 1);
  }

  /** Puts in use the program of some features, compiling it the first time. */
  program(features: number, userCode: string | null): Program {
    const key = userCode === null ? features : `${features} ${userCode}`;
    let program = this.#programs.get(key);
    if (!program) {
      program = new Program(this.gl, features, userCode);
      if (this.#programs.size === MOST_PROGRAMS) {
        const [[oldest, { handle }]] = this.#programs;
        this.gl.deleteProgram(handle);
        this.#programs.delete(oldest);
      }
      this.#programs.set(key, program);
    }
    this.gl.useProgram(program.handle);
    return program;
  }
}
