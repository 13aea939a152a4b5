import type { Picture } from "../../picture/picture.ts";
import { Surface } from "../software/surface.ts";
import type { Gpu } from "./gpu.ts";
import { GpuSurface } from "./gpu-surface.ts";
import { ShelfPacker } from "./shelf-packer.ts";
import type { Texture } from "./texture.ts";

/** Pictures up to this width and height share a texture atlas, so that many of them fit in one draw call. */
const MAX_ATLAS_PICTURE = 256;
const ATLAS_SIDE = 2048;

/** Where a picture is on the GPU: its pixel (x, y) is at (x + shiftX, y + shiftY) of the texture. */
export interface TextureRegion {
  texture: Texture;
  shiftX: number;
  shiftY: number;
  revision: number;
}

/** Uploads pictures to textures on demand, and again whenever a picture has changed. */
export class PictureTextures {
  readonly #gpu: Gpu;
  readonly #shared = new WeakMap<Picture, TextureRegion>();
  /** The pictures that a user's shader reads, each of which needs a whole texture. */
  readonly #ownTextures = new WeakMap<Picture, TextureRegion>();
  #atlas: { texture: Texture; packer: ShelfPacker } | null = null;
  #lastPicture: Picture | null = null;
  #last: TextureRegion | undefined;
  #bytes = new Uint8Array(0);

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  /** Whether a picture of this size fits in one texture on this device. */
  fits({ width, height }: { width: number; height: number }): boolean {
    return width <= this.#gpu.textures.longestSide && height <= this.#gpu.textures.longestSide;
  }

  /** Returns a picture's region if it is already uploaded and up to date. */
  current(picture: Picture): TextureRegion | undefined {
    if (picture !== this.#lastPicture) {
      this.#lastPicture = picture;
      this.#last = this.#shared.get(picture);
    }
    const source = this.#last;
    return source?.revision === picture.revision && source.texture.alive ? source : undefined;
  }

  /**
   * Returns a picture's region, uploading it if need be. The picture must fit. `target` is what it will be drawn on.
   */
  regionOf(picture: Picture, target: GpuSurface): TextureRegion {
    let source = this.current(picture);
    if (!source) {
      const { store } = picture;
      if (store instanceof GpuSurface && store.context === this.#gpu.context)
        return this.#regionOfSurface(store, target);
      const small = picture.width <= MAX_ATLAS_PICTURE && picture.height <= MAX_ATLAS_PICTURE;
      source = this.#upload(picture, this.#shared.get(picture), small);
      this.#shared.set(picture, source);
      this.#lastPicture = null;
    }
    source.texture.lastUsedIn = this.#gpu.textures.frame;
    return source;
  }

  /** Returns a texture that holds the whole picture and nothing else. */
  ownTexture(picture: Picture, target: GpuSurface): Texture {
    const { store, width, height } = picture;
    const whole = store instanceof GpuSurface && store !== target && store.width === width && store.height === height;
    if (whole && store.context === this.#gpu.context) return store.texture(this.#gpu);
    let source = this.#ownTextures.get(picture);
    if (source?.revision !== picture.revision || !source.texture.alive) source = this.#upload(picture, source, false);
    this.#ownTextures.set(picture, source);
    source.texture.lastUsedIn = this.#gpu.textures.frame;
    return source.texture;
  }

  /**
   * Returns the region of a picture that is already on the GPU. A sub-picture has its surface's coordinates, so needs
   * no shift.
   */
  #regionOfSurface(surface: GpuSurface, target: GpuSurface): TextureRegion {
    const { textures, quads } = this.#gpu;
    let texture = surface.texture(this.#gpu);
    if (surface === target) {
      // WebGL cannot sample a texture while drawing on it.
      quads.flush();
      const copy = textures.scratch("self", texture.width, texture.height);
      copy.copy(texture, 0, 0, texture.width, texture.height);
      texture = copy;
    }
    return { texture, shiftX: 0, shiftY: 0, revision: -1 };
  }

  #upload(picture: Picture, old: TextureRegion | undefined, shared: boolean): TextureRegion {
    const { width, height, bounds, store } = picture;
    const source = old?.texture.alive ? old : this.#place(picture, shared);
    // Quads that are already in the batch must be drawn with the old pixels.
    if (source === old) this.#gpu.quads.flushIfReading(source.texture);
    const [x, y] = [bounds.x + source.shiftX, bounds.y + source.shiftY];
    if (store instanceof Surface) {
      source.texture.upload(
        x,
        y,
        width,
        height,
        store.read().subarray(picture.offsetOf(bounds.x, bounds.y)),
        picture.stride / 4,
      );
    } else {
      const size = 4 * width * height;
      const bytes = size <= this.#bytes.length ? this.#bytes.subarray(0, size) : new Uint8Array(size);
      if (size > this.#bytes.length && size <= 16 << 20) this.#bytes = bytes;
      picture.copyPremultiplied(bytes);
      source.texture.upload(x, y, width, height, bytes);
    }
    source.revision = picture.revision;
    return source;
  }

  #place({ width, height, bounds }: Picture, shared: boolean): TextureRegion {
    const { textures } = this.#gpu;
    if (!shared) return { texture: textures.make(width, height), shiftX: -bounds.x, shiftY: -bounds.y, revision: -1 };
    // A full atlas stays as long as any picture in it is drawn, and is then evicted like any other texture.
    for (;;) {
      const atlas = this.#atlas;
      const shelf = atlas?.texture.alive ? atlas.packer.add(width, height) : null;
      if (atlas && shelf) {
        return {
          texture: atlas.texture,
          shiftX: shelf.used - width - bounds.x,
          shiftY: shelf.top - bounds.y,
          revision: -1,
        };
      }
      this.#atlas = { texture: textures.make(ATLAS_SIDE, ATLAS_SIDE), packer: new ShelfPacker(ATLAS_SIDE) };
    }
  }
}
