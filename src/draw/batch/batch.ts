import type { BlendMode } from "../../color/blend.ts";
import { Color, type ColorLike } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Figure } from "../../geometry/figure.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import { DrawState } from "../draw-state.ts";
import {
  capNumber,
  checkFigure,
  checkFrame,
  checkStroke,
  checkTriangles,
  isEvenOdd,
  isExact,
  isLinear,
  joinNumber,
  NO_OPTIONS,
} from "../options.ts";
import { isGradientOrPattern } from "../paint/paint-kind.ts";
import type {
  ClipOptions,
  Drawable,
  DrawOptions,
  DrawPictureOptions,
  DrawTrianglesOptions,
  FillOptions,
  Paint,
  StrokeOptions,
  Target,
} from "../target.ts";
import type { Triangles } from "../triangles.ts";
import { RecordedCall, type RecordedClip } from "./recorded-call.ts";

/** How a whole batch is drawn, on top of the target's own matrix and tint. */
export interface DrawBatchOptions {
  /** A transform for the whole batch. */
  matrix?: Matrix;
  /** A colour to multiply the whole batch by. */
  tint?: ColorLike;
  /**
   * The opacity, from 0 to 1 (the default). Each call is faded separately, so overlapping calls show through each
   * other.
   */
  opacity?: number;
}

/** What a batch's `save` keeps besides the matrix and the tint. */
interface ClipsAndBlend {
  /** The clips, from the outermost to the innermost. */
  readonly clips: readonly RecordedClip[];
  /** Undefined until `blend` is called, so that the calls use the mode of the target that they are replayed on. */
  readonly blend?: BlendMode;
}

const NO_CLIPS: readonly RecordedClip[] = [];
const EVERYWHERE = /* @__PURE__ */ new Rect(-5e8, -5e8, 1e9, 1e9);

/**
 * A display list: a `Target` that records calls, to replay them on any other target any number of times. It copies
 * paths and triangles but not pictures, so a later change to a picture shows. Calls with no blend mode use the mode of
 * the target that the batch is drawn on.
 * @example
 * ```ts
 * import { Batch, circle, type Target } from "holm";
 *
 * declare const target: Target;
 * const tree = new Batch();
 * tree.fill(circle(0, -20, 12), "green");
 * for (const x of [20, 60, 100]) tree.draw(target, x, 90);
 * ```
 */
export class Batch implements Target, Drawable {
  /** Infinite, since a batch has no edges. */
  readonly width: number = Infinity;
  /** Infinite, since a batch has no edges. */
  readonly height: number = Infinity;
  readonly #state = new DrawState<ClipsAndBlend>({ clips: NO_CLIPS });
  /** The first `#count` are the recording. The rest are kept for reuse. */
  readonly #calls: RecordedCall[] = [];
  #count = 0;
  #stateChanged = true;
  /** The bounds of the first `#measured` calls. */
  #bounds: Rect | null = null;
  #measured = 0;

  get matrix(): Matrix {
    return this.#state.matrix;
  }

  /** @internal For `activeOpacityOf`. */
  get activeOpacity(): number {
    return this.#state.alpha;
  }

  /** @internal For `activeBlendModeOf`. */
  get activeBlendMode(): BlendMode {
    return this.#state.blend;
  }

  /** Whether nothing has been recorded since the batch was made or cleared. */
  get isEmpty(): boolean {
    return this.#count === 0;
  }

  /** A rectangle around everything that the batch draws, or `null` if it draws nothing. */
  get bounds(): Rect | null {
    for (; this.#measured < this.#count; this.#measured++) {
      const { bounds } = this.#calls[this.#measured];
      if (bounds) this.#bounds = this.#bounds?.union(bounds) ?? bounds;
    }
    return this.#bounds;
  }

  /**
   * Discards the recorded calls. The matrix, clip, tint, blend mode and saves stay as they are. Given a colour, the new
   * recording starts with a call that replaces every pixel with that colour.
   */
  clear(color?: ColorLike): void {
    const background = color === undefined ? null : Color.from(color);
    // Only as many calls are kept for reuse as were last needed, so one large frame does not hold its memory for ever.
    if (this.#count > 0) this.#calls.length = this.#count;
    for (let i = 0; i < this.#count; i++) this.#calls[i].release();
    this.#count = this.#measured = 0;
    this.#bounds = null;
    this.#stateChanged = true;
    if (!background) return;
    this.fill(EVERYWHERE, background, { blend: "copy" });
    this.#calls[0].copyState(new DrawState(null));
    this.#calls[0].clips = NO_CLIPS;
    this.#stateChanged = true;
  }

  fill(figure: Figure, paint: Paint, options: FillOptions = NO_OPTIONS): void {
    isEvenOdd(options.rule);
    this.#recordFigure(figure, paint, options, false).rule = options.rule;
  }

  stroke(figure: Figure, paint: Paint, options: StrokeOptions = NO_OPTIONS): void {
    capNumber(options);
    joinNumber(options);
    checkStroke(options);
    const call = this.#recordFigure(figure, paint, options, true);
    call.width = options.width;
    call.cap = options.cap;
    call.join = options.join;
    call.miterLimit = options.miterLimit;
    call.dash = options.dash?.slice();
    call.dashOffset = options.dashOffset;
  }

  drawPicture(picture: Picture, x: number, y: number, options: DrawPictureOptions = NO_OPTIONS): void {
    checkFrame(picture, options.frame);
    isLinear(options.filter);
    const tint = options.tint === undefined ? undefined : Color.from(options.tint);
    const call = this.#record(options);
    call.picture = picture;
    call.x = x;
    call.y = y;
    call.frame = options.frame ?? undefined;
    call.width = options.width;
    call.height = options.height;
    call.filter = options.filter;
    call.tint = tint;
    call.antialias = options.antialias;
    call.shader = options.shader;
  }

  drawTriangles(triangles: Triangles, options: DrawTrianglesOptions = NO_OPTIONS): void {
    checkTriangles(triangles);
    isLinear(options.filter);
    if (options.picture) checkFrame(options.picture, undefined);
    const copy = triangles.copy();
    const call = this.#record(options);
    call.triangles = copy;
    call.picture = options.picture;
    call.filter = options.filter;
  }

  save(): void {
    this.#state.save();
  }

  restore(): void {
    this.#stateForChange().restore();
  }

  transform(matrix: Matrix): void {
    this.#stateForChange().transform(matrix);
  }

  translate(x: number, y: number): void {
    this.#stateForChange().translate(x, y);
  }

  rotate(angle: number): void {
    this.#stateForChange().rotate(angle);
  }

  scale(x: number, y: number = x): void {
    this.#stateForChange().scale(x, y);
  }

  clip(figure: Figure, { rule, coverage }: ClipOptions = NO_OPTIONS): void {
    isExact(coverage);
    isEvenOdd(rule);
    checkFigure(figure);
    const state = this.#stateForChange();
    const { matrix } = state;
    // An axis-aligned rectangle stays a `Rect`, which can save the target from making a clip mask.
    const placed =
      figure instanceof Rect && state.isAxisAligned
        ? Rect.fromCorners(matrix.project(figure.min), matrix.project(figure.max))
        : new Path().add(figure).transformed(matrix);
    state.clip = { ...state.clip, clips: [...state.clip.clips, { figure: placed, rule, coverage }] };
  }

  tint(color: ColorLike, opacity = 1): void {
    this.#stateForChange().tint(color, opacity);
  }

  blend(mode: BlendMode): void {
    this.#state.setBlend(mode);
    this.#state.clip = { ...this.#state.clip, blend: mode };
  }

  /** Replays the recording with its origin at (x, y), under the target's own matrix, tint, clip and blend mode. */
  draw(target: Target, x = 0, y = 0, options: DrawBatchOptions = NO_OPTIONS): void {
    if (typeof x !== "number" || typeof y !== "number")
      throw new HolmError("bad-option", "A batch is drawn at a place: draw(target, x, y, options).");
    const { matrix = Matrix.identity, tint = Color.white, opacity } = options;
    const tintColor = Color.from(tint);
    // The target's stack has one save for the whole batch, one for each clip, and one for the current call's matrix and
    // tint.
    let clips = NO_CLIPS;
    target.save();
    target.translate(x, y);
    target.transform(matrix);
    target.tint(tintColor, opacity);
    target.save();
    // The count is read once, since the target may be this batch.
    for (let i = 0, count = this.#count; i < count; i++) {
      const call = this.#calls[i];
      if (call.changesState) {
        target.restore();
        if (call.clips !== clips) changeClips(target, clips, call.clips);
        clips = call.clips;
        target.save();
        call.applyState(target);
      }
      call.replay(target);
    }
    target.restore();
    changeClips(target, clips, NO_CLIPS);
    target.restore();
  }

  #stateForChange(): DrawState<ClipsAndBlend> {
    this.#stateChanged = true;
    return this.#state;
  }

  #recordFigure(figure: Figure, paint: Paint, options: FillOptions, stroked: boolean): RecordedCall {
    isExact(options.coverage);
    checkFigure(figure);
    const kept = isGradientOrPattern(paint) ? paint : Color.from(paint);
    const call = this.#record(options);
    call.copyFigure(figure);
    call.paint = kept;
    call.coverage = options.coverage;
    call.stroked = stroked;
    return call;
  }

  /**
   * Adds a call to the recording. The caller must check all its other arguments first, so that a bad call records
   * nothing.
   */
  #record(options: DrawOptions): RecordedCall {
    const { blend, opacity } = options;
    const state = this.#state;
    state.blendMethodFor(options);
    if (this.#count === this.#calls.length) this.#calls.push(new RecordedCall());
    const call = this.#calls[this.#count++];
    call.copyState(state);
    call.changesState = this.#stateChanged;
    call.clips = state.clip.clips;
    call.blend = blend ?? state.clip.blend;
    call.opacity = opacity;
    this.#stateChanged = false;
    return call;
  }
}

/** Changes the target's clips from one list to another, keeping the outer clips that the lists share. */
function changeClips(target: Target, from: readonly RecordedClip[], to: readonly RecordedClip[]): void {
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  for (let i = shared; i < from.length; i++) target.restore();
  for (const clip of to.slice(shared)) {
    target.save();
    target.clip(clip.figure, { rule: clip.rule, coverage: clip.coverage });
  }
}
