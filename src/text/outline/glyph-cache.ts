import type { Color } from "../../color/color.ts";
import type { Canvas } from "../../draw/software/canvas.ts";
import { device } from "../../draw/software/device.ts";
import type { Block } from "../../draw/software/heap.ts";
import { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";
import type { PositionedGlyphs } from "../font.ts";
import { addMasks, type GlyphMask, type MaskLayout, rasterize } from "./glyph-masks.ts";
import type { OutlineGlyph } from "./outline-glyphs.ts";

/** The approximate number of bytes of pictures that one font keeps. */
const MAX_BYTES = 8 << 20;
/** The approximate number of bytes that a picture, and a glyph's mask, take apart from their pixels. */
const PICTURE_OVERHEAD = 800;
const MASK_OVERHEAD = 250;
/** The limits, in pixels, on the picture of one glyph and of one segment. Only a damaged font's outlines reach them. */
const MAX_GLYPH_SIDE = 1 << 13;
const MAX_GLYPH_AREA = 1 << 19;
const MAX_SEGMENT_AREA = 1 << 23;
/** A recording stores its coordinates in 15 bits. */
const MAX_RECORDED_SIDE = 1 << 15;
/** A position that is farther away than this does not fit the kernel's integers. */
const MAX_COORDINATE = 1 << 30;

/** The picture of a segment: `null` if the segment is blank, and `"too large"` if it must be filled as a path. */
type SegmentPicture = Picture | null | "too large";

/** Consecutive glyphs of one line, from `start` up to `end`. */
export interface Segment {
  readonly all: PositionedGlyphs<OutlineGlyph>;
  readonly start: number;
  readonly end: number;
  /** The segment's origin, from which the positions of its glyphs are rounded. */
  readonly x: number;
  readonly y: number;
  /** The pixels for each font unit at which the segment was last drawn on a canvas. */
  lastScale: number;
  /** The segment at that scale, for each quarter of a pixel. */
  recordings: (Recording | undefined)[];
}

/** The coverage of a segment in the kernel's heap, which may have evicted it, positioned from the segment's origin. */
interface Recording {
  readonly block: Block;
  /** The address in the block at which the recording begins. */
  readonly start: number;
  readonly size: number;
  readonly left: number;
  readonly top: number;
}

/** The cache for one size. Each glyph and segment has four versions, a quarter of a pixel apart. `null` means blank. */
interface SizeCache {
  readonly masks: (GlyphMask | null)[];
  readonly segments: WeakMap<Segment, SegmentPicture[]>;
}

/** Caches pictures of glyphs and segments. None is ever changed, so what is drawn never depends on what was cached. */
export class GlyphCache {
  readonly #sizes = new Map<number, SizeCache>();
  #bytes = 0;

  /** Returns the coverage of a segment, enlarged by `zoom`, whose origin is `quarters` / 4 pixels right of (0, 0). */
  pictureOf(segment: Segment, scale: number, zoom: number, quarters: number): SegmentPicture {
    const size = this.#cacheFor(scale * zoom);
    const pictures = size.segments.get(segment) ?? [];
    if (pictures[quarters] === undefined) {
      const layout = this.#layOut(size, segment, scale, zoom, quarters);
      const picture = layout === null || layout === "too large" ? layout : pictureOfMasks(layout);
      pictures[quarters] = picture;
      size.segments.set(segment, pictures);
      this.#bytes += PICTURE_OVERHEAD + (picture instanceof Picture ? picture.bounds.area : 0);
    }
    return pictures[quarters];
  }

  /**
   * Draws a segment as its picture would be drawn, with its origin at `x` / 4 and `y` of the canvas's own pixels, but
   * makes no picture. Returns false, having drawn nothing, if the segment is too large for that.
   * The canvas must blend source-over, with no clip mask.
   */
  replay(canvas: Canvas, segment: Segment, scale: number, zoom: number, x: number, y: number, color: Color): boolean {
    const { kernel, heap } = device();
    const isRepeated = segment.lastScale === scale * zoom;
    if (!isRepeated) segment.recordings = [];
    segment.lastScale = scale * zoom;
    let recording = segment.recordings[x & 3];
    canvas.beginKernelCall();
    if (!recording?.block.address) {
      const layout = this.#layOut(this.#cacheFor(scale * zoom), segment, scale, zoom, x & 3);
      if (layout === null) return true;
      if (layout === "too large" || Math.max(layout.width, layout.height) >= MAX_RECORDED_SIDE) return false;
      // Rasterizing a new glyph takes the kernel to another target.
      canvas.beginKernelCall();
      const fresh = record(layout);
      recording = isRepeated ? kept(fresh, recording !== undefined) : fresh;
      if (isRepeated) segment.recordings[x & 3] = recording;
    }
    const { block, start, size, left, top } = recording;
    block.lastUsedIn = heap.call;
    kernel.setColor(canvas.drawState.packedPaint(color));
    if (Math.abs(x) + Math.abs(y) < MAX_COORDINATE) kernel.replay(start, start + size, (x >> 2) + left, y + top);
    // Text that is drawn only once must not push pictures out of the heap.
    if (!isRepeated) heap.free(block);
    return true;
  }

  #cacheFor(scale: number): SizeCache {
    // Emptying the whole cache costs only one frame's glyphs, and happens only after megabytes of new ones.
    if (this.#bytes > MAX_BYTES) {
      this.#sizes.clear();
      this.#bytes = 0;
    }
    let size = this.#sizes.get(scale);
    if (!size) {
      size = { masks: [], segments: new WeakMap() };
      this.#sizes.set(scale, size);
      this.#bytes += PICTURE_OVERHEAD;
    }
    return size;
  }

  #layOut(
    { masks }: SizeCache,
    segment: Segment,
    scale: number,
    zoom: number,
    quarters: number,
  ): MaskLayout | null | "too large" {
    const { glyphs, positions } = segment.all;
    const { start, end } = segment;
    const parts: GlyphMask[] = [];
    const corners: number[] = [];
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = start; i < end; i++) {
      const quarterX = Math.round(4 * (positions[2 * i] - segment.x) * zoom) + quarters;
      const key = 4 * glyphs[i].index + (quarterX & 3);
      if (masks[key] === undefined) {
        const { bounds } = glyphs[i];
        const [width, height] = bounds ? [bounds.width * (scale * zoom), bounds.height * (scale * zoom)] : [0, 0];
        if (width * height > MAX_GLYPH_AREA || Math.max(width, height) > MAX_GLYPH_SIDE) return "too large";
        masks[key] = rasterize(glyphs[i], scale * zoom, (quarterX & 3) / 4);
        this.#bytes += MASK_OVERHEAD + (masks[key]?.bytes.length ?? 0);
      }
      const mask = masks[key];
      if (!mask) continue;
      const x = mask.left + (quarterX >> 2);
      const y = (mask.top + Math.round((positions[2 * i + 1] - segment.y) * zoom)) | 0;
      parts.push(mask);
      corners.push(x, y);
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + mask.width);
      bottom = Math.max(bottom, y + mask.height);
    }
    if (parts.length === 0) return null;
    // The area is measured with the origin included, which also keeps the picture's coordinates small.
    const area = (Math.max(right, 0) - Math.min(left, 0)) * (Math.max(bottom, 0) - Math.min(top, 0));
    if (area > MAX_SEGMENT_AREA) return "too large";
    return { masks: parts, corners, left, top, width: right - left, height: bottom - top };
  }
}

/** Records a segment in the spare end of the block in which its masks are added together. */
function record({ masks, corners, left, top, width: inkWidth, height }: MaskLayout): Recording {
  const width = (inkWidth + 3) & ~3;
  const block = addMasks({ masks, corners, left, top, width, height }, 2 * width * height);
  const start = block.address + width * height;
  return { block, start, size: device().kernel.recordMask(block.address, width, height, start) - start, left, top };
}

/** Moves a new recording into a block of its own size. */
function kept({ block: sum, start, size, left, top }: Recording, isReload: boolean): Recording {
  const { heap } = device();
  // Freeing leaves the bytes as they are, and lets the recording take the place of the larger block.
  heap.free(sum);
  const block = heap.allocate(size, isReload);
  heap.bytes.copyWithin(block.address, start, start + size);
  return { block, start: block.address, size, left, top };
}

function pictureOfMasks(layout: MaskLayout): Picture {
  const { left, top, width, height } = layout;
  const { heap } = device();
  const picture = new Picture(new Rect(left, top, width, height), { format: "alpha" });
  const sum = addMasks(layout, 0);
  picture.pixels.set(heap.bytes.subarray(sum.address, sum.address + width * height));
  heap.free(sum);
  return picture;
}
