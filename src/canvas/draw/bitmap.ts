import { Color } from "../../color/color.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import type { Figure } from "../../geometry/figure.ts";
import type { FillRule } from "../../geometry/path/path.ts";
import { coverageFor } from "./shape.ts";

/** The pixels of a canvas, and the clips that are in force on them. */
export class Bitmap {
  /** Between drawing calls its matrix is the identity, and it has one `save` for each clip. */
  target: Canvas;
  /** Whether every pixel is kept opaque, as `{ alpha: false }` asks. */
  isOpaque = false;
  #clipDepth = 0;

  constructor(width: number, height: number) {
    this.target = new Canvas(width, height);
  }

  /** The colour of a pixel that has been cleared. */
  get blank(): Color {
    return this.isOpaque ? Color.black : Color.transparent;
  }

  /** Clears the pixels and the clips. The target stays the same object unless the size changes. */
  reset(width = this.target.width, height = this.target.height): void {
    const isResized = width !== this.target.width || height !== this.target.height;
    const target = isResized ? new Canvas(width, height) : this.target;
    this.keepClips(0);
    this.target = target;
    // A canvas that has never been drawn on has no memory yet, and needs none.
    if (!target.bounds.isEmpty && (this.isOpaque || target.revision > 0)) target.clear(this.blank);
  }

  /** Narrows the clip by a figure in device space, and returns the number of clips. */
  clip(figure: Figure, rule: FillRule): number {
    this.target.save();
    this.target.clip(figure, { rule, coverage: coverageFor(figure) });
    return ++this.#clipDepth;
  }

  /** Ends all but the first `depth` clips. */
  keepClips(depth: number): void {
    for (; this.#clipDepth > depth; this.#clipDepth--) this.target.restore();
  }
}
