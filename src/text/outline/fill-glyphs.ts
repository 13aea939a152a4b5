// Fills glyphs from their outlines, as text that is turned, stretched or large is drawn. A canvas records the coverage of
// text that it draws twice in one place, and replays it from then on, which gives the same pixels. The recordings are in
// the kernel's heap, which evicts them as it does pictures.

import type { Color } from "../../color/color.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import { type Device, device } from "../../draw/software/device.ts";
import type { Block } from "../../draw/software/heap.ts";
import type { Target } from "../../draw/target.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { coordinateCount } from "../../geometry/path/verbs.ts";
import { type GlyphBatch, traceGlyphs } from "../font.ts";
import type { OutlineGlyph } from "./outline-glyphs.ts";

/** One way in which a batch has been drawn. */
interface Pose {
  /** All that the coverage depends on, apart from the batch. */
  readonly key: Float64Array;
  recording: Block | null;
  size: number;
  isTooLarge: boolean;
}

/** The latest poses of one batch. There are enough for text with a shadow, in several views. */
export class Poses {
  readonly #poses: Pose[] = [];
  #oldest = 0;

  /** Returns the pose with a key. If there is none, returns `null`, and remembers the key. */
  recall(key: Float64Array): Pose | null {
    for (const pose of this.#poses) {
      let i = 0;
      while (i < key.length && key[i] === pose.key[i]) i++;
      if (i === key.length) return pose;
    }
    const copy = this.#poses[this.#oldest]?.key ?? new Float64Array(key.length);
    copy.set(key);
    this.#poses[this.#oldest] = { key: copy, recording: null, size: 0, isTooLarge: false };
    this.#oldest = (this.#oldest + 1) % MAX_POSES;
    return null;
  }
}

const MAX_POSES = 8;
const MAX_RECORDING_SIZE = 1 << 17;
/** Snapped text is recorded at the middle of the largest canvas, so that its pixels do not depend on where it is. */
const MIDDLE = 8192;
/** A position that is farther away than this does not fit the kernel's integers. */
const MAX_COORDINATE = 1 << 30;
const key = /* @__PURE__ */ new Float64Array(12);

/** A batch of outline glyphs to fill, shifted by (x, y). */
interface GlyphFill {
  readonly batch: GlyphBatch;
  readonly x: number;
  readonly y: number;
  readonly color: Color;
  /** Where the batch's recordings are kept, or `null` to make none. */
  readonly poses: Poses | null;
  /** Whether the target's origin is moved to the nearest whole pixel, so that text which only moves is replayed too. */
  readonly snap: boolean;
}

export function fillGlyphs(target: Target, fill: GlyphFill): void {
  if (target instanceof Canvas && fillOnCanvas(target, fill)) return;
  const { batch, x, y, color, snap } = fill;
  const path = new Path();
  traceGlyphs(path, batch, x, y);
  const { matrix } = target;
  if (snap && target.width < Infinity && matrix.isInvertible) {
    const { a, b, c, d, e, f, determinant } = matrix;
    const [dx, dy] = [(Math.round(e) - e) / determinant, (Math.round(f) - f) / determinant];
    target.fill(path.transformed(new Matrix(1, 0, 0, 1, d * dx - c * dy, a * dy - b * dx)), color);
  } else target.fill(path, color);
}

/** Whether the kernel can paint a recording on a canvas as it is now set up. */
export function canReplay({ drawState }: Canvas): boolean {
  return drawState.blend === "over" && drawState.clip.mask === null;
}

/** Runs the kernel directly, which spares making a path. Returns false, having drawn nothing, if it cannot. */
function fillOnCanvas(canvas: Canvas, { batch, x, y, color, poses, snap }: GlyphFill): boolean {
  const { drawState: state } = canvas;
  const { a, b, c, d, e, f, clip } = state;
  if (!Number.isFinite(a + b + c + d) || !(Math.abs(e) + Math.abs(f) < MAX_COORDINATE)) return false;
  const running = device();
  const { kernel, heap } = running;
  canvas.beginKernelCall();
  kernel.setColor(state.packedPaint(color));
  const placedX = snap ? Math.round(e) : e;
  const placedY = snap ? Math.round(f) : f;
  const dx = snap ? placedX - MIDDLE : 0;
  const dy = snap ? placedY - MIDDLE : 0;
  const mayReplay = poses !== null && canReplay(canvas);
  // An edge that the clip cuts is rounded a little differently, so the clip is part of the key.
  key.set(
    snap
      ? [a, b, c, d, 0, 0, x, y, -1, 0, 0, 0]
      : [a, b, c, d, e, f, x, y, clip.left, clip.top, clip.right, clip.bottom],
  );
  const pose = mayReplay ? poses.recall(key) : null;
  if (pose?.recording?.address) {
    pose.recording.lastUsedIn = heap.call;
    kernel.replay(pose.recording.address, pose.recording.address + pose.size, dx, dy);
    return true;
  }

  const pathSize = 8 * batch.glyphs.reduce((count, glyph) => count + outlineOf(glyph).length, 0);
  if (pathSize === 0) return true;
  const records = mayReplay && (pose ? !pose.isTooLarge : snap);
  const start = running.scratch(pathSize + (records ? MAX_RECORDING_SIZE + 8 : 0));
  const end = start + pathSize;
  if (records) {
    writePath(running, start, batch, x, y);
    kernel.setMatrix(a, b, c, d, placedX - dx, placedY - dy);
    const recorded = kernel.recordFill(start, end, end, end + MAX_RECORDING_SIZE, +snap);
    if (recorded !== 0) {
      kernel.replay(end, recorded, dx, dy);
      if (!pose) return true;
      pose.size = recorded - end;
      pose.recording = heap.allocate(pose.size, pose.recording !== null);
      heap.bytes.copyWithin(pose.recording.address, end, recorded);
      return true;
    }
    if (pose) pose.isTooLarge = true;
  }
  writePath(running, start, batch, x, y);
  kernel.setMatrix(a, b, c, d, placedX, placedY);
  kernel.fillPath(start, end, 0);
  return true;
}

function outlineOf(glyph: GlyphBatch["glyphs"][number]): Float64Array {
  return (glyph as OutlineGlyph).data; // Every glyph in the batch was shaped by an outline font.
}

/** Writes into the kernel's memory the numbers of the path that `traceGlyphs` makes. */
function writePath({ heap }: Device, address: number, batch: GlyphBatch, x: number, y: number): void {
  const { glyphs, positions, scale } = batch;
  const out = heap.doubles;
  let to = address >>> 3;
  for (let i = 0; i < glyphs.length; i++) {
    const data = outlineOf(glyphs[i]);
    const left = x + positions[2 * i];
    const top = y + positions[2 * i + 1];
    for (let from = 0; from < data.length; ) {
      const end = from + coordinateCount(data[from] | 0);
      out[to++] = data[from++];
      while (from < end) {
        out[to++] = scale * data[from++] + left;
        out[to++] = scale * data[from++] + top;
      }
    }
  }
}
