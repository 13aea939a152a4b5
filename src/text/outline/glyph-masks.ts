// Rasterizes upright glyphs to masks, and adds masks together, in the kernel's memory.

import { BLEND_METHODS } from "../../color/blend.ts";
import { Color } from "../../color/color.ts";
import { device } from "../../draw/software/device.ts";
import type { Block } from "../../draw/software/heap.ts";
import { Surface } from "../../draw/software/surface.ts";
import { coordinateCount } from "../../geometry/path/verbs.ts";
import type { OutlineGlyph } from "./outline-glyphs.ts";

/** The coverage of a glyph, positioned from its origin. */
export interface GlyphMask {
  readonly left: number;
  readonly top: number;
  /** A multiple of four. */
  readonly width: number;
  readonly height: number;
  /** The length of a row of `bytes`, which is a multiple of sixteen. */
  readonly stride: number;
  readonly bytes: Uint8Array;
  /** The copy of `bytes` in the kernel's memory, which may have been evicted. */
  block: Block | null;
}

/** Masks with their positions, and the box around them all. */
export interface MaskLayout {
  readonly masks: GlyphMask[];
  /** An x and a y for each mask. */
  readonly corners: number[];
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const SLAB_SIZE = 1 << 16;
/** Masks are cut from shared slabs, since an array with a buffer of its own costs more than rasterizing a glyph does. */
let slab = /* @__PURE__ */ new Uint8Array(0);
let slabUsed = 0;

/** Returns the coverage of a glyph whose origin is `shift` pixels right of (0, 0), or `null` if the glyph is blank. */
export function rasterize({ data, bounds }: OutlineGlyph, scale: number, shift: number): GlyphMask | null {
  if (!bounds) return null;
  const [minX, minY] = [scale * bounds.left + shift, scale * bounds.top];
  const [left, top] = [Math.floor(minX) | 0, Math.floor(minY) | 0];
  const width = (Math.ceil(minX + (scale * bounds.right + shift - minX)) - left) | 0;
  const height = (Math.ceil(minY + (scale * bounds.bottom - minY)) - top) | 0;
  const running = device();
  const { kernel, heap } = running;
  const surface = new Surface(4 * width * height);
  const clip = { left: 0, top: 0, right: width, bottom: height, mask: null };
  running.begin({ surface, left: 0, top: 0, width }, clip, BLEND_METHODS.over);
  const start = running.scratch(data.byteLength);
  const { doubles } = heap;
  for (let from = 0, to = start >>> 3; from < data.length; ) {
    const end = from + coordinateCount(data[from] | 0);
    doubles[to++] = data[from++];
    while (from < end) {
      doubles[to++] = scale * data[from++] + shift;
      doubles[to++] = scale * data[from++];
    }
  }
  kernel.setColor(Color.white.packed);
  kernel.setMatrix(1, 0, 0, 1, -left, -top);
  kernel.fillPath(start, start + data.byteLength, 0);

  const stride = (width + 15) & ~15;
  const bytes = allocateBytes(stride * height);
  const [pixels, alphas] = [heap.bytes, surface.address(heap) + 3];
  for (let y = 0, from = alphas; y < height; y++) {
    for (let to = y * stride, end = to + width; to < end; to++, from += 4) bytes[to] = pixels[from];
  }
  surface.discard();
  return { left, top, width: (width + 3) & ~3, height, stride, bytes, block: null };
}

function allocateBytes(size: number): Uint8Array {
  if (size > SLAB_SIZE / 4) return new Uint8Array(size);
  if (slabUsed + size > slab.length) [slab, slabUsed] = [new Uint8Array(SLAB_SIZE), 0];
  slabUsed += size;
  return slab.subarray(slabUsed - size, slabUsed);
}

/** Adds masks together into a new block, with `spare` bytes after them. The caller must free the block. */
export function addMasks({ masks, corners, left, top, width, height }: MaskLayout, spare: number): Block {
  const { kernel, heap } = device();
  for (const mask of masks) {
    if (!mask.block?.address) {
      mask.block = heap.allocate(mask.bytes.length);
      heap.bytes.set(mask.bytes, mask.block.address);
    }
    mask.block.lastUsedIn = heap.call;
  }
  // The kernel reaches a little past the last pixel.
  const sum = heap.allocate(width * height + spare + 128);
  heap.bytes.fill(0, sum.address, sum.address + width * height);
  for (let i = 0; i < masks.length; i++) {
    const { block, stride, height: rows } = masks[i];
    const corner = (corners[2 * i + 1] - top) * width + corners[2 * i] - left;
    kernel.addMask(block?.address ?? 0, stride, rows, sum.address + corner, width);
  }
  return sum;
}
