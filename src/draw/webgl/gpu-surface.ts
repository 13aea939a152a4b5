import type { Color } from "../../color/color.ts";
import { Picture } from "../../picture/picture.ts";
import type { PixelStore } from "../../picture/pixel-store.ts";
import { Batch } from "../batch/batch.ts";
import { Canvas } from "../software/canvas.ts";
import type { Gpu } from "./gpu.ts";
import type { GpuContext } from "./gpu-context.ts";
import type { Texture } from "./texture.ts";

/**
 * A journal with more calls than this is replaced by a readback when the frame ends, or at once at ten times as many.
 */
const MAX_JOURNAL_CALLS = 10_000;
/** A readback stalls the CPU until the GPU is done, so a busy surface gets at most one in this many frames. */
const FRAMES_BETWEEN_COPIES = 30;

/** A journal that holds more pixels than this in outdated snapshots is replaced by a readback. */
const MAX_OUTDATED_PIXELS = 1 << 23;

/** The latest snapshot of each picture that a journal has needed. */
const copies = /* @__PURE__ */ new WeakMap<Picture, { revision: number; copy: Picture }>();

/**
 * The pixel storage of a `GpuCanvas`. The pixels are in a texture, which a context loss or an eviction can destroy at
 * any time.
 *
 * To recover from that, the surface keeps a backup: an array with the pixels as they were last read back, and a journal
 * of the drawing calls since then. The journal holds snapshots of the pictures that it draws, except for pictures that
 * are themselves on the GPU. The pixels are read back only when one of those has changed or the journal has grown long.
 */
export class GpuSurface implements PixelStore {
  version = 0;
  /** Whether every pixel is known to be opaque. */
  opaque = false;
  readonly context: GpuContext;
  readonly width: number;
  readonly height: number;
  /**
   * The calls since the last readback. It is `null` for a surface that is redrawn every frame, and so needs no backup.
   */
  readonly journal: Batch | null;
  readonly #redraw: (journal: Batch) => void;
  #texture: Texture | null = null;
  #array: Uint8Array | null = null;
  /** Whether the array is to be ignored, because the surface has been cleared since it was filled. */
  #blank = true;
  /** The number of drawing calls since the array was last up to date. */
  #calls = 0;
  #outdatedPixels = 0;
  /** The GPU pictures that the journal draws, each with its revision when it was first recorded. */
  readonly #gpuPictures = new Map<Picture, number>();
  #repeatable = true;
  #clearedIn = -1;
  #changedIn = -1;
  #copiedIn = -Infinity;

  /** `redraw` replays a journal on this surface without recording it again. If it is `null`, no journal is kept. */
  constructor(context: GpuContext, width: number, height: number, redraw: ((journal: Batch) => void) | null) {
    this.context = context;
    this.width = width;
    this.height = height;
    this.journal = redraw && new Batch();
    this.#redraw = redraw ?? (() => {});
  }

  /** Returns the surface's texture, rebuilding it from the backup if it was lost. */
  texture(gpu: Gpu): Texture {
    const texture = this.#texture?.alive ? this.#texture : this.#rebuild(gpu);
    texture.lastUsedIn = gpu.textures.frame;
    return texture;
  }

  /**
   * Returns a snapshot of a picture for the journal. A GPU picture is returned itself, since copying it would stall.
   */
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

  /** Counts a call that has been drawn and recorded. */
  countCall(): void {
    this.version++;
    this.#calls++;
    if (!this.journal) return;
    this.#changedIn = this.context.gpu?.textures.frame ?? -1;
    if (this.#calls > 10 * MAX_JOURNAL_CALLS || this.#outdatedPixels > MAX_OUTDATED_PIXELS) this.read();
  }

  /** Notes that the journal has a call that it cannot replay exactly, because the call used a shader. */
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

  /**
   * Reads the pixels back if the journal could not restore them, or is too long. Unless `urgently`, this is put off
   * while the surface is being drawn on frame after frame.
   */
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

  /**
   * Whether the surface was cleared in this frame after an earlier readback, and so will probably be cleared in the
   * next.
   */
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

  /** Copies the texture into an array. Returns false if the context is lost. */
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
    // With no calls pending, a journal that draws this surface on itself reads the array instead of recursing.
    this.#calls = 0;
    this.journal?.draw(canvas);
    into.set(canvas.store.read());
  }
}
