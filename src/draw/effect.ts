import type { ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { Vec } from "../geometry/vec.ts";
import { Picture } from "../picture/picture.ts";
import { checkFrame } from "./options.ts";
import { Canvas } from "./software/canvas.ts";
import { applyBlur, applyColorMatrix, applyDilation, boxBlurFor } from "./software/filters.ts";

/** How much red, green and blue count towards brightness, by ITU-R BT.709, as in CSS filters. */
const LUMA = [0.2126, 0.7152, 0.0722];

/** A change to a whole picture, for `withEffects` or a layer's `effects`. Sizes are in the picture's own pixels. */
export class Effect {
  /** Without a member that shows in the declarations, any value at all would pass for one. */
  declare private readonly brand: never;
  /** @internal How far past a picture's sides it can draw. */
  readonly margin: number;
  /** @internal */
  readonly apply: (canvas: Canvas) => void;

  private constructor(margin: number, apply: (canvas: Canvas) => void) {
    this.margin = margin;
    this.apply = apply;
  }

  /** Twenty numbers, as in SVG: for red, green, blue and alpha in turn, the shares of those four and an offset. */
  static colorMatrix(matrix: readonly number[]): Effect {
    if (matrix.length !== 20 || !matrix.every(Number.isFinite)) {
      throw new HolmError(
        "bad-effect",
        `A colour matrix is 20 finite numbers, four rows of five, not [${matrix.join(", ")}].`,
      );
    }
    const copy = [...matrix];
    return new Effect(0, (canvas) => applyColorMatrix(canvas, copy));
  }

  /** Multiplies red, green and blue: 0 is black and 1 is no change. */
  static brightness(factor: number): Effect {
    return rgbMatrixEffect((row, column) => (row === column ? factor : 0));
  }

  /** 0 is grey, 1 is no change, and more is more vivid. */
  static saturation(factor: number): Effect {
    return rgbMatrixEffect((row, column) => LUMA[column] * (1 - factor) + (row === column ? factor : 0));
  }

  /** Takes the colour out: all of it, or a share from 0 to 1. */
  static gray(amount = 1): Effect {
    return Effect.saturation(1 - amount);
  }

  /** Makes a negative: wholly, or by a share from 0 to 1. */
  static invert(amount = 1): Effect {
    return rgbMatrixEffect((row, column) => (row === column ? 1 - 2 * amount : 0), amount);
  }

  /**
   * A Gaussian blur, whose `radius` is its standard deviation, as in CSS. The picture fades out past its sides, or with
   * `edges: "clamp"` keeps its size and stays solid up to them, as a whole screen should.
   */
  static blur(radius: number, options: { edges?: "fade" | "clamp" } = {}): Effect {
    checkOptionNames("blur option", options, ["edges"]);
    const { edges = "fade" } = options;
    const margin = blurMargin(radius);
    return new Effect(edges === "clamp" ? 0 : margin, (canvas) => applyBlur(canvas, radius));
  }

  /** A border of whole pixels round all that shows. Its corners are round, or with `corners` square. */
  static outline(color: ColorLike, options: { width?: number; corners?: boolean } = {}): Effect {
    checkOptionNames("outline option", options, ["width", "corners"]);
    const { width = 1, corners = false } = options;
    const radius = Math.round(checkedSize("An outline's width", width));
    return new Effect(radius, (canvas) =>
      drawSilhouetteBehind(canvas, color, Vec.zero, (copy) => radius > 0 && applyDilation(copy, radius, corners)),
    );
  }

  /** A shadow behind all that shows. By default it is half-black, 2 pixels right and down, and blurred by 2. */
  static shadow(options: { color?: ColorLike; offset?: Vec; blur?: number } = {}): Effect {
    checkOptionNames("shadow option", options, ["color", "offset", "blur"]);
    const { color = "#00000080", offset = new Vec(2, 2), blur = 2 } = options;
    const reach = checkedSize("A shadow's offset", Math.max(Math.abs(offset.x), Math.abs(offset.y)));
    return new Effect(blurMargin(blur) + Math.ceil(reach), (canvas) =>
      drawSilhouetteBehind(canvas, color, offset, (copy) => applyBlur(copy, blur)),
    );
  }
}

/**
 * A new picture with effects applied in order. It keeps the original's coordinates, so where they draw past its sides,
 * its `bounds` start before the original's.
 */
export function withEffects(picture: Picture, ...effects: Effect[]): Picture {
  const canvas = applyEffects(picture, effects, null);
  const result = new Picture(picture.bounds.inset(-marginOf(effects)));
  result.pixels.set(canvas.store.read());
  return result;
}

export function marginOf(effects: readonly Effect[]): number {
  if (!(Array.isArray(effects) && effects.every(isEffect)))
    throw new HolmError(
      "bad-effect",
      "Expected effects such as Effect.blur(2): in a list for a layer, and one by one for withEffects.",
    );
  return effects.reduce((sum, { margin }) => sum + margin, 0);
}

function isEffect(value: unknown): boolean {
  return value instanceof Effect;
}

/** The picture with its effects and their margin all round, on `spare` if that is the right size. */
export function applyEffects(picture: Picture, effects: readonly Effect[], reusable: Canvas | null): Canvas {
  const margin = marginOf(effects);
  const { width, height } = checkFrame(picture, undefined).inset(-margin);
  const canvas = reusable?.width === width && reusable.height === height ? reusable : new Canvas(width, height);
  if (margin > 0) canvas.clear();
  canvas.drawPicture(picture, margin, margin, { blend: "copy" });
  if (!canvas.bounds.isEmpty) for (const effect of effects) effect.apply(canvas);
  return canvas;
}

/** An effect that mixes red, green and blue, and leaves alpha alone. */
function rgbMatrixEffect(weight: (row: number, column: number) => number, offset = 0): Effect {
  const rows = [0, 1, 2].flatMap((row) => [weight(row, 0), weight(row, 1), weight(row, 2), 0, offset]);
  return Effect.colorMatrix([...rows, 0, 0, 0, 1, 0]);
}

/** Puts a changed silhouette of a canvas behind it. */
function drawSilhouetteBehind(canvas: Canvas, color: ColorLike, offset: Vec, change: (copy: Canvas) => unknown): void {
  const copy = new Canvas(canvas.width, canvas.height);
  copy.drawPicture(canvas, offset.x, offset.y, { blend: "copy", filter: "linear", antialias: true });
  change(copy);
  copy.fill(copy.bounds, color, { blend: "in" });
  canvas.drawPicture(copy, 0, 0, { blend: "reverse-over" });
}

function blurMargin(deviation: number): number {
  const { radius, edgeWeight } = boxBlurFor(checkedSize("A blur's radius", deviation));
  return 3 * (radius + Math.ceil(edgeWeight));
}

function checkedSize(what: string, size: number): number {
  if (size >= 0 && size <= 2048) return size;
  throw new HolmError("bad-effect", `${what} is from 0 to 2048 pixels, not ${size}.`);
}
