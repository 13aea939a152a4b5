import type { Picture } from "../../picture/picture.ts";
import { Surface } from "../software/surface.ts";
import type { Gpu } from "./gpu.ts";
import { GpuSurface } from "./gpu-surface.ts";
import { Shelves } from "./shelves.ts";
import type { Texture } from "./textures.ts";

/** Pictures up to this wide and high share pages, so that any number of them draw in one call. */
const LARGEST_SHARED = 256;
const PAGE_SIDE = 2048;

/** Where a picture's pixels are on the GPU: its pixel (x, y) is at (x + shiftX, y + shiftY) of the texture. */
export interface Source {
  texture: Texture;
  shiftX: number;
  shiftY: number;
  revision: number;
}

/** The GPU's copies of pictures, which follow changes to them. */
export class Sources {
  readonly #gpu: Gpu;
  readonly #shared = new WeakMap<Picture, Source>();
  /** Those that a user's shader reads, which must have a texture to themselves. */
  readonly #alone = new WeakMap<Picture, Source>();
  #page: { texture: Texture; shelves: Shelves } | null = null;
  #lastPicture: Picture | null = null;
  #last: Source | undefined;
  #bytes = new Uint8Array(0);

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  /** Whether the device can hold it. */
  fits({ width, height }: { width: number; height: number }): boolean {
    return width <= this.#gpu.textures.longestSide && height <= this.#gpu.textures.longestSide;
  }

  /** Its copy, if there is one that is up to date. */
  kept(picture: Picture): Source | undefined {
    if (picture !== this.#lastPicture) {
      this.#lastPicture = picture;
      this.#last = this.#shared.get(picture);
    }
    const source = this.#last;
    return source?.revision === picture.revision && source.texture.alive ? source : undefined;
  }

  /** `target` is what it is about to be drawn on. It must fit. */
  of(picture: Picture, target: GpuSurface): Source {
    let source = this.kept(picture);
    if (!source) {
      const { store } = picture;
      if (store instanceof GpuSurface && store.context === this.#gpu.context) return this.#drawn(store, target);
      const small = picture.width <= LARGEST_SHARED && picture.height <= LARGEST_SHARED;
      source = this.#upload(picture, this.#shared.get(picture), small);
      this.#shared.set(picture, source);
      this.#lastPicture = null;
    }
    source.texture.usedIn = this.#gpu.textures.frame;
    return source;
  }

  /** A texture that is all of a picture and nothing else. */
  alone(picture: Picture, target: GpuSurface): Texture {
    const { store, width, height } = picture;
    const whole = store instanceof GpuSurface && store !== target && store.width === width && store.height === height;
    if (whole && store.context === this.#gpu.context) return store.texture(this.#gpu);
    let source = this.#alone.get(picture);
    if (source?.revision !== picture.revision || !source.texture.alive) source = this.#upload(picture, source, false);
    this.#alone.set(picture, source);
    source.texture.usedIn = this.#gpu.textures.frame;
    return source.texture;
  }

  /** A part of a surface keeps the surface's coordinates, so it needs no shift. */
  #drawn(surface: GpuSurface, target: GpuSurface): Source {
    const { textures, quads } = this.#gpu;
    let texture = surface.texture(this.#gpu);
    if (surface === target) {
      // A texture cannot be read while it is drawn on.
      quads.flush();
      const copy = textures.spare("self", texture.width, texture.height);
      copy.copy(texture, 0, 0, texture.width, texture.height);
      texture = copy;
    }
    return { texture, shiftX: 0, shiftY: 0, revision: -1 };
  }

  #upload(picture: Picture, old: Source | undefined, shared: boolean): Source {
    const { width, height, bounds, store } = picture;
    const source = old?.texture.alive ? old : this.#place(picture, shared);
    // What waits to be drawn must get the pixels as they were.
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

  #place({ width, height, bounds }: Picture, shared: boolean): Source {
    const { textures } = this.#gpu;
    if (!shared) return { texture: textures.make(width, height), shiftX: -bounds.x, shiftY: -bounds.y, revision: -1 };
    // A full page stays for as long as anything on it is drawn, and is then evicted like any texture.
    for (;;) {
      const page = this.#page;
      const shelf = page?.texture.alive ? page.shelves.add(width, height) : null;
      if (page && shelf) {
        return {
          texture: page.texture,
          shiftX: shelf.used - width - bounds.x,
          shiftY: shelf.top - bounds.y,
          revision: -1,
        };
      }
      this.#page = { texture: textures.make(PAGE_SIDE, PAGE_SIDE), shelves: new Shelves(PAGE_SIDE) };
    }
  }
}
