import type { BlendMode } from "../color/blend.ts";
import { Color, type ColorLike } from "../color/color.ts";
import type { Figure } from "../geometry/figure.ts";
import { Matrix } from "../geometry/matrix.ts";
import { type FillRule, Path } from "../geometry/path.ts";
import { Rect } from "../geometry/rect.ts";
import type { Picture } from "../picture/picture.ts";
import { DrawState } from "./draw-state.ts";
import { capNumber, checkFigure, checkFrame, checkStroke, isEvenOdd, isLinear, joinNumber } from "./options.ts";
import type {
  Drawable,
  DrawOptions,
  DrawPictureOptions,
  DrawTrianglesOptions,
  FillOptions,
  Paint,
  StrokeOptions,
  Target,
} from "./target.ts";
import type { Triangles } from "./triangles.ts";

/** A figure that drawing was clipped to, inside those that it was clipped to before. */
interface Clip {
  readonly path: Path;
  readonly rule: FillRule | undefined;
  readonly outer: Clip | null;
}

/** Calls that were made under one matrix, tint and clip. */
interface Stretch {
  readonly matrix: Matrix;
  readonly tint: Color;
  readonly clip: Clip | null;
  readonly calls: ((target: Target) => void)[];
}

const EVERYWHERE = /* @__PURE__ */ new Rect(-1e9, -1e9, 2e9, 2e9);

/**
 * A `Target` that records, to be drawn on any other target any number of times. It copies paths and triangles, and
 * keeps pictures themselves, so a change to a picture shows. Calls that name no blend mode take the other target's.
 */
export class Batch implements Target, Drawable {
  /** It has no edges. */
  readonly width: number = Infinity;
  /** It has no edges. */
  readonly height: number = Infinity;
  readonly #state = new DrawState<{ clip: Clip | null; blend?: BlendMode }>({ clip: null });
  #stretches: Stretch[] = [];
  #open: Stretch | null = null;

  get matrix(): Matrix {
    return this.#state.matrix;
  }

  /** Whether nothing has been recorded since it was made or cleared. */
  get isEmpty(): boolean {
    return this.#stretches.length === 0;
  }

  /** Forgets all that was drawn. Given a colour, it then starts by covering everything with that. */
  clear(color?: ColorLike): void {
    const ground = color === undefined ? null : Color.from(color);
    this.#open = null;
    this.#stretches = [];
    if (!ground) return;
    const calls = [(target: Target): void => target.fill(EVERYWHERE, ground, { blend: "copy" })];
    this.#stretches.push({ matrix: Matrix.identity, tint: Color.white, clip: null, calls });
  }

  fill(figure: Figure, paint: Paint, options: FillOptions = {}): void {
    isEvenOdd(options.rule);
    const [kept, ink, settings] = [copyOf(figure), paintOf(paint), this.#settings(options)];
    this.#record((target) => target.fill(kept, ink, settings));
  }

  stroke(figure: Figure, paint: Paint, options: StrokeOptions = {}): void {
    for (const check of [capNumber, joinNumber, checkStroke]) check(options);
    const [kept, ink, settings] = [
      copyOf(figure),
      paintOf(paint),
      this.#settings({ ...options, dash: options.dash?.slice() }),
    ];
    this.#record((target) => target.stroke(kept, ink, settings));
  }

  drawPicture(picture: Picture, x: number, y: number, options: DrawPictureOptions = {}): void {
    checkFrame(picture, options.frame);
    isLinear(options.filter);
    if (options.tint !== undefined) Color.from(options.tint);
    const settings = this.#settings(options);
    this.#record((target) => target.drawPicture(picture, x, y, settings));
  }

  drawTriangles(triangles: Triangles, options: DrawTrianglesOptions = {}): void {
    isLinear(options.filter);
    const [kept, settings] = [triangles.copy(), this.#settings(options)];
    this.#record((target) => target.drawTriangles(kept, settings));
  }

  save(): void {
    this.#state.save();
  }

  restore(): void {
    this.#changing().restore();
  }

  transform(matrix: Matrix): void {
    this.#changing().transform(matrix);
  }

  translate(x: number, y: number): void {
    this.#changing().translate(x, y);
  }

  rotate(angle: number): void {
    this.#changing().rotate(angle);
  }

  scale(x: number, y: number = x): void {
    this.#changing().scale(x, y);
  }

  clip(figure: Figure, { rule }: { rule?: FillRule } = {}): void {
    checkFigure(figure);
    isEvenOdd(rule);
    const { clip: outer, blend } = this.#state.clip;
    this.#changing().clip = { clip: { path: new Path().add(figure).transformed(this.matrix), rule, outer }, blend };
  }

  tint(color: ColorLike, opacity = 1): void {
    this.#changing().tint(color, opacity);
  }

  blend(mode: BlendMode): void {
    this.#state.setBlend(mode);
    this.#state.clip = { ...this.#state.clip, blend: mode };
  }

  /** Draws all that it has recorded, through a matrix and times a tint if given, as well as the target's own. */
  draw(
    target: Target,
    { matrix, tint = Color.white, opacity }: { matrix?: Matrix; tint?: ColorLike; opacity?: number } = {},
  ): void {
    // A copy, with its last stretch closed, since the target may be this batch.
    const stretches = this.#stretches.slice();
    this.#open = null;
    const ink = Color.from(tint);
    let clip: Clip | null = null;
    target.save();
    if (matrix) target.transform(matrix);
    target.tint(ink, opacity);
    target.save();
    for (const stretch of stretches) {
      if (stretch.clip !== clip) {
        clip = stretch.clip;
        target.restore();
        target.save();
        applyClip(target, clip);
      }
      target.save();
      target.transform(stretch.matrix);
      target.tint(stretch.tint);
      for (const call of stretch.calls) call(target);
      target.restore();
    }
    target.restore();
    target.restore();
  }

  #changing(): DrawState<{ clip: Clip | null; blend?: BlendMode }> {
    this.#open = null;
    return this.#state;
  }

  #settings<Options extends DrawOptions>(options: Options): Options {
    this.#state.method(options.blend);
    return { ...options, blend: options.blend ?? this.#state.clip.blend };
  }

  #record(call: (target: Target) => void): void {
    if (!this.#open) {
      const { matrix, red, green, blue, alpha, clip } = this.#state;
      this.#open = { matrix, tint: new Color(red, green, blue, alpha), clip: clip.clip, calls: [] };
      this.#stretches.push(this.#open);
    }
    this.#open.calls.push(call);
  }
}

function applyClip(target: Target, clip: Clip | null): void {
  if (!clip) return;
  applyClip(target, clip.outer);
  target.clip(clip.path, clip);
}

/** A rectangle cannot change, and is quicker to draw as itself. */
function copyOf(figure: Figure): Figure {
  checkFigure(figure);
  return figure instanceof Rect ? figure : new Path().add(figure);
}

function paintOf(paint: Paint): Paint {
  return typeof paint === "object" && paint !== null && "picture" in paint ? paint : Color.from(paint);
}
