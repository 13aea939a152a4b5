import type { Color } from "../../color/color.ts";
import { Picture } from "../../picture/picture.ts";
import type { PixelStore } from "../../picture/pixel-store.ts";
import { Batch } from "../batch/batch.ts";
import { Canvas } from "../software/canvas.ts";
import type { Gpu } from "./gpu.ts";
import type { GpuContext } from "./gpu-context.ts";
import type { Texture } from "./texture.ts";

/** A journal of more calls than this is swapped for a copy of the pixels when a frame ends, and of ten times as many, at once. */
const MAX_JOURNAL_CALLS = 10_000;
/** Reading back makes the processor wait for the GPU, so a surface that keeps needing it gets it once in this many frames. */
const FRAMES_BETWEEN_COPIES = 30;

/** A journal that keeps more pixels than this of pictures as they no longer are is swapped for a copy of its own. */
const MAX_OUTDATED_PIXELS = 1 << 23;

/** The latest copy of each picture that a journal has needed. */
const copies = /* @__PURE__ */ new WeakMap<Picture, { revision: number; copy: Picture }>();

/**
 * The pixels of a target on the GPU, which can lose them at any time. So it also has them as they last were in an
 * ordinary array, with a journal of the calls since, and can draw them again. The journal has copies of the pictures that
 * it draws, but for those on the GPU. Only when one of those has changed, or the journal is long, are the pixels read back.
 */
export class GpuSurface implements PixelStore {
  version = 0;
  /** Whether every pixel is known to be opaque. */
  opaque = false;
  readonly context: GpuContext;
  readonly width: number;
  readonly height: number;
  /** `null` for one that is drawn afresh in every frame, and so has nothing to lose. */
  readonly journal: Batch | null;
  readonly #redraw: (journal: Batch) => void;
  #texture: Texture | null = null;
  #array: Uint8Array | null = null;
  /** Whether the array no longer counts, as the surface was cleared since. */
  #blank = true;
  /** How many calls the array is behind by. */
  #calls = 0;
  #outdatedPixels = 0;
  /** The pictures on the GPU that are in the journal, with their revisions then. */
  readonly #gpuPictures = new Map<Picture, number>();
  #repeatable = true;
  #clearedIn = -1;
  #changedIn = -1;
  #copiedIn = -Infinity;

  /** `redraw` plays a journal on it, without recording that. */
  constructor(context: GpuContext, width: number, height: number, redraw: ((journal: Batch) => void) | null) {
    this.context = context;
    this.width = width;
    this.height = height;
    this.journal = redraw && new Batch();
    this.#redraw = redraw ?? (() => {});
  }

  /** Its texture, made again if it was lost. */
  texture(gpu: Gpu): Texture {
    const texture = this.#texture?.alive ? this.#texture : this.#rebuild(gpu);
    texture.lastUsedIn = gpu.textures.frame;
    return texture;
  }

  /** A picture as it is now, for the journal. Copying one that is on the GPU would wait for that, so it stands for itself. */
  snapshot(picture: Picture): Picture {
    const { revision, store } = picture;
    if (picture.format === "uniform") return picture;
    if (store instanceof GpuSurface && store.context.gpu?.gl.isContextLost() === false) {
      if (!this.#gpuPictures.has(picture)) this.#gpuPictures.set(picture, revision);
      return picture;
    }
    const known = copies.get(picture);
    if (known?.revision === revision) return known.copy;
    if (known) this.#outdatedPixels += picture.width * picture.height;
    const copy = new Picture(picture.bounds, { maxPixels: Infinity });
    picture.copyPremultiplied(new Uint8Array(copy.store.write().buffer));
    copies.set(picture, { revision, copy });
    return copy;
  }

  /** Notes a call that has been drawn and recorded. */
  countCall(): void {
    this.version++;
    this.#calls++;
    if (!this.journal) return;
    this.#changedIn = this.context.gpu?.textures.frame ?? -1;
    if (this.#calls > 10 * MAX_JOURNAL_CALLS || this.#outdatedPixels > MAX_OUTDATED_PIXELS) this.read();
  }

  /** Notes a call that the journal cannot repeat, as it depends on more than pictures. */
  markUnrepeatable(): void {
    this.#repeatable = false;
  }

  clear(color: Color): void {
    const gpu = this.context.beginCall();
    this.#resetJournal();
    this.#blank = true;
    this.#clearedIn = gpu?.textures.frame ?? -1;
    if (gpu && this.width > 0 && this.height > 0) {
      const { gl } = gpu;
      const texture = this.texture(gpu);
      const [r, g, b, a] = [0, 8, 16, 24].map((shift) => ((color.packed >> shift) & 0xff) / 255);
      gpu.quads.flush();
      texture.bindAsFramebuffer();
      gl.scissor(0, 0, this.width, this.height);
      gl.clearColor(r, g, b, a);
      gl.clear(gl.COLOR_BUFFER_BIT);
    }
    this.opaque = color.packed >>> 24 === 0xff;
    this.journal?.clear(color);
    this.countCall();
  }

  read(): Uint8Array {
    this.#array ??= new Uint8Array(4 * this.width * this.height);
    if (this.#calls > 0 && this.#array.length > 0) {
      if (!this.#readBack(this.#array)) this.#drawInSoftware(this.#array);
      this.#resetJournal();
      this.#blank = false;
    }
    return this.#array;
  }

  write(): Uint8Array {
    const array = this.read();
    this.markChanged();
    return array;
  }

  expose(): Uint8Array {
    return this.read();
  }

  markChanged(): void {
    const { gpu } = this.context;
    gpu?.quads.flush();
    if (this.#texture) gpu?.textures.free(this.#texture);
    this.#resetJournal();
    this.#blank = this.opaque = false;
    this.version++;
  }

  /** Reads the pixels back if they could not be drawn again. Unless `urgently`, not while it is still being drawn on. */
  backUp(urgently: boolean): void {
    if (!this.journal || this.#calls === 0) return;
    const frame = this.context.gpu?.textures.frame ?? 0;
    const busy =
      this.#changedIn === frame && (this.#copiedIn > frame - FRAMES_BETWEEN_COPIES || this.#isRedrawn(frame));
    if (busy && !urgently) return;
    let repeatable = this.#repeatable && this.#calls <= MAX_JOURNAL_CALLS;
    for (const [picture, revision] of this.#gpuPictures) repeatable &&= picture.revision === revision;
    if (repeatable) return;
    this.read();
    this.#copiedIn = frame;
  }

  /** Whether it was cleared in this frame after having been copied before, and so is likely to be in the next. */
  #isRedrawn(frame: number): boolean {
    return this.#clearedIn === frame && this.#copiedIn !== -Infinity;
  }

  #resetJournal(): void {
    this.journal?.clear();
    this.#gpuPictures.clear();
    this.#calls = this.#outdatedPixels = 0;
    this.#repeatable = true;
  }

  #rebuild(gpu: Gpu): Texture {
    const texture = gpu.textures.make(this.width, this.height);
    this.#texture = texture;
    texture.owner = this;
    if (this.#array && !this.#blank) texture.upload(0, 0, this.width, this.height, this.#array);
    if (this.journal && !this.journal.isEmpty) {
      this.opaque = false;
      this.context.replaying++;
      try {
        this.#redraw(this.journal);
      } finally {
        this.context.replaying--;
      }
    }
    return texture;
  }

  /** False if the context is lost. */
  #readBack(into: Uint8Array): boolean {
    const { gpu, gl } = this.context;
    if (!gpu || gl.isContextLost()) return false;
    const texture = this.texture(gpu);
    gpu.quads.flush();
    texture.bindAsFramebuffer();
    gl.readPixels(0, 0, this.width, this.height, gl.RGBA, gl.UNSIGNED_BYTE, into);
    return !gl.isContextLost();
  }

  #drawInSoftware(into: Uint8Array): void {
    const canvas = new Canvas(this.width, this.height);
    if (!this.#blank) canvas.store.write().set(into);
    // A journal that reads this surface then finds it as it was.
    this.#calls = 0;
    this.journal?.draw(canvas);
    into.set(canvas.store.read());
  }
}
