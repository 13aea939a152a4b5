import type { BlendMode } from "../../color/blend.ts";
import { Color } from "../../color/color.ts";
import type { Figure } from "../../geometry/figure.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { type FillRule, Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";
import { figureBounds, transformedBounds } from "../bounds.ts";
import type { DrawState } from "../draw-state.ts";
import type { Shader } from "../shader.ts";
import type { ClipOptions, DrawPictureOptions, Filter, Paint, StrokeOptions, Target } from "../target.ts";
import type { Triangles } from "../triangles.ts";
import { uniformArea } from "../uniform-picture.ts";

/** A figure that drawing was clipped to, in the batch's coordinates. */
export interface RecordedClip extends ClipOptions {
  readonly figure: Figure;
}

/**
 * One drawing call of a batch, with the state in which it was made. It serves as its own options object when it is
 * replayed, and is reused after the batch is cleared.
 */
export class RecordedCall implements StrokeOptions, DrawPictureOptions {
  /** Whether the matrix, tint or clips may differ from those of the previous call. */
  changesState = false;
  clips: readonly RecordedClip[] = [];
  // What is drawn: a figure with its paint, or triangles, or else a picture.
  figure: Figure | undefined;
  paint: Paint = Color.white;
  /** Whether the figure is stroked, rather than filled. */
  stroked = false;
  triangles: Triangles | undefined;
  picture: Picture | undefined;
  x = 0;
  y = 0;
  // The options of all kinds of call. Each kind sets all the options that it reads, so stale values do no harm.
  opacity: number | undefined;
  blend: BlendMode | undefined;
  rule: FillRule | undefined;
  coverage: StrokeOptions["coverage"];
  width: number | undefined;
  height: number | undefined;
  frame: Rect | undefined;
  filter: Filter | undefined;
  tint: Color | undefined;
  antialias: boolean | undefined;
  shader: Shader | undefined;
  cap: StrokeOptions["cap"];
  join: StrokeOptions["join"];
  miterLimit: number | undefined;
  dash: readonly number[] | undefined;
  dashOffset: number | undefined;
  /** The matrix, then the premultiplied tint. */
  readonly #numbers = [1, 0, 0, 1, 0, 0, 1, 1, 1, 1];
  #path: Path | undefined;

  /** A rectangle around what the call draws, in the batch's coordinates, or `null` if it draws nothing. */
  get bounds(): Rect | null {
    let bounds = transformedBounds(this.#corners(), this.#matrix());
    for (const { figure } of this.clips) {
      const shown = figureBounds(figure);
      bounds = bounds && shown && bounds.intersect(shown);
    }
    return bounds;
  }

  copyState(state: DrawState<unknown>): void {
    const numbers = this.#numbers;
    numbers[0] = state.a;
    numbers[1] = state.b;
    numbers[2] = state.c;
    numbers[3] = state.d;
    numbers[4] = state.e;
    numbers[5] = state.f;
    numbers[6] = state.red;
    numbers[7] = state.green;
    numbers[8] = state.blue;
    numbers[9] = state.alpha;
  }

  /** Stores a copy of a figure. A `Rect` is stored as it is, since it is immutable and faster to draw than a path. */
  copyFigure(figure: Figure): void {
    if (figure instanceof Rect) this.figure = figure;
    else {
      this.#path ??= new Path();
      this.figure = this.#path.reset().add(figure);
    }
  }

  /** Drops the references to what the call draws, so that those objects can be garbage collected. */
  release(): void {
    this.figure = this.triangles = this.picture = this.shader = undefined;
    this.paint = Color.white;
  }

  /** Multiplies the target's matrix and tint by those of the call. */
  applyState(target: Target): void {
    const numbers = this.#numbers;
    target.transform(this.#matrix());
    target.tint(new Color(numbers[6], numbers[7], numbers[8], numbers[9]));
  }

  /** Makes the call on a target. */
  replay(target: Target): void {
    const { figure, triangles, picture } = this;
    if (figure && this.stroked) target.stroke(figure, this.paint, this);
    else if (figure) target.fill(figure, this.paint, this);
    else if (triangles) target.drawTriangles(triangles, this);
    else if (picture) target.drawPicture(picture, this.x, this.y, this);
  }

  #matrix(): Matrix {
    const numbers = this.#numbers;
    return new Matrix(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
  }

  #corners(): Vec[] {
    const { figure, triangles, picture } = this;
    if (figure) return figureBounds(figure, this.stroked ? this : undefined)?.vertices ?? [];
    if (triangles) {
      const { length, positions } = triangles;
      // Targets skip a triangle that is not finite and still draw the others.
      const all = Array.from({ length }, (_, i) => new Vec(positions[2 * i], positions[2 * i + 1]));
      return all.filter(({ x, y }) => Number.isFinite(x + y));
    }
    const frame = this.frame ?? picture?.bounds;
    if (!frame) return [];
    const area = new Rect(this.x, this.y, this.width ?? frame.width, this.height ?? frame.height);
    return (picture?.format === "uniform" ? uniformArea(area) : area).vertices;
  }
}
