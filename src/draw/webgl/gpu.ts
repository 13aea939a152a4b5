import type { Gl } from "./gl.ts";
import type { GpuContext } from "./gpu-context.ts";
import { MaskAtlas } from "./mask-atlas.ts";
import { PictureTextures } from "./picture-textures.ts";
import { Program } from "./program.ts";
import { QuadBatcher } from "./quad-batcher.ts";
import { Texture } from "./texture.ts";
import { TextureCache } from "./texture-cache.ts";

/** With more programs than this, as when a game makes shaders in a loop, the oldest is deleted. */
const MAX_PROGRAMS = 64;

/** All the GPU resources of a context, from when it is created or restored until it is lost. */
export class Gpu {
  readonly context: GpuContext;
  readonly gl: Gl;
  readonly textures: TextureCache;
  readonly pictureTextures: PictureTextures;
  readonly masks: MaskAtlas;
  readonly quads: QuadBatcher;
  /** A 1 × 1 texture for the units that a draw call does not use. */
  readonly blank: Texture;
  readonly #programs = new Map<string | number, Program>();

  constructor(context: GpuContext) {
    this.context = context;
    this.gl = context.gl;
    this.textures = new TextureCache(this.gl);
    this.pictureTextures = new PictureTextures(this);
    this.masks = new MaskAtlas(this);
    this.quads = new QuadBatcher(this);
    this.blank = new Texture(this.gl, 1, 1);
  }

  /** Makes the program for a set of features current, compiling it on first use. */
  program(features: number, userCode: string | null): Program {
    const key = userCode === null ? features : `${features} ${userCode}`;
    let program = this.#programs.get(key);
    if (!program) {
      program = new Program(this.gl, features, userCode);
      if (this.#programs.size === MAX_PROGRAMS) {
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
