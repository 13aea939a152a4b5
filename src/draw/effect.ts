import { Color, type ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { Picture } from "../picture/picture.ts";
import { checkFrame, numberForChoice } from "./options.ts";
import { isGradientOrPattern } from "./paint/paint-kind.ts";
import { Canvas } from "./software/canvas.ts";
import { applyBlur, applyColorMatrix, applyDilation, applyShadow, boxBlurFor } from "./software/filters.ts";
import { snapshot } from "./software/snapshot.ts";

/** The weights of red, green and blue in luma, from ITU-R BT.709, as in CSS filters. */
const LUMA = [0.2126, 0.7152, 0.0722];
/** A blur with a smaller standard deviation leaves detail that half the resolution cannot hold. */
const MIN_HALVED_BLUR = 2;

/**
 * An image filter, such as a blur or an outline, for `withEffects` or a layer's `effects`. Sizes are in the picture's
 * pixels.
 */
export class Effect {
  /** Makes the type nominal. With no member in its declaration, TypeScript would accept any value as an effect. */
  declare private readonly brand: never;
  /** @internal How many pixels the effect can draw beyond each edge of a picture. */
  readonly margin: number;
  /** @internal */
  readonly apply: (canvas: Canvas) => void;

  private constructor(margin: number, apply: (canvas: Canvas) => void) {
    this.margin = margin;
    this.apply = apply;
  }

  /**
   * A 4 × 5 colour matrix, as in SVG. The rows give the new red, green, blue and alpha. Each row has the weights of the
   * old four, then an offset.
   * @throws HolmError unless `matrix` is 20 finite numbers.
   */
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

  /** Changes the saturation: 0 is grey, 1 is no change, and more is more vivid. */
  static saturation(factor: number): Effect {
    return rgbMatrixEffect((row, column) => LUMA[column] * (1 - factor) + (row === column ? factor : 0));
  }

  /** Turns the picture grey: fully by default, or by an amount from 0 to 1. */
  static gray(amount = 1): Effect {
    return Effect.saturation(1 - amount);
  }

  /** Inverts the colours: fully by default, or by an amount from 0 to 1. */
  static invert(amount = 1): Effect {
    return rgbMatrixEffect((row, column) => (row === column ? 1 - 2 * amount : 0), amount);
  }

  /**
   * A Gaussian blur whose `radius` is the standard deviation, as in CSS. By default the picture fades out beyond its
   * edges. With `edges: "clamp"` it keeps its size and stays solid up to its edges, which suits a whole screen.
   *
   * With `quality: "fast"`, a radius of 2 or more is blurred at a lower resolution. That suits a blur that is made anew
   * in every frame, and looks almost the same.
   * @throws HolmError unless `radius` is from 0 to 2048.
   */
  static blur(radius: number, options: { edges?: "fade" | "clamp"; quality?: "best" | "fast" } = {}): Effect {
    checkOptionNames("blur option", options, ["edges", "quality"]);
    const { edges = "fade", quality = "best" } = options;
    const margin = blurMargin(radius);
    const isFast = numberForChoice("quality", quality, { best: 0, fast: 1 }) === 1;
    const blur = isFast && radius >= MIN_HALVED_BLUR ? blurAtHalfSize : applyBlur;
    return new Effect(edges === "clamp" ? 0 : margin, (canvas) => blur(canvas, radius));
  }

  /** An outline around the visible pixels, 1 pixel wide by default. Its corners are round, or square with `corners`. */
  static outline(color: ColorLike, options: { width?: number; corners?: boolean } = {}): Effect {
    checkOptionNames("outline option", options, ["width", "corners"]);
    const { width = 1, corners = false } = options;
    const radius = Math.round(checkedSize("An outline's width", width));
    return new Effect(radius, (canvas) =>
      drawSilhouetteBehind(canvas, color, Vec.zero, (copy) => radius > 0 && applyDilation(copy, radius, corners)),
    );
  }

  /** A drop shadow. By default it is half-transparent black, 2 pixels right and down, and blurred by 2. */
  static shadow(options: { color?: ColorLike; offset?: Vec; blur?: number } = {}): Effect {
    checkOptionNames("shadow option", options, ["color", "offset", "blur"]);
    const { color = "#00000080", offset = new Vec(2, 2), blur = 2 } = options;
    const reach = checkedSize("A shadow's offset", Math.max(Math.abs(offset.x), Math.abs(offset.y)));
    return new Effect(blurMargin(blur) + Math.ceil(reach), (canvas) => drawShadow(canvas, color, offset, blur));
  }
}

/**
 * Returns a new picture with the effects applied in order. It keeps the original's coordinates, so if the effects draw
 * beyond the edges, its `bounds` start before the original's.
 * @example
 * ```ts
 * import { Effect, type Picture, withEffects } from "holm";
 *
 * declare const hero: Picture;
 * const selected = withEffects(hero, Effect.outline("white"), Effect.shadow());
 * ```
 */
export function withEffects(picture: Picture, ...effects: Effect[]): Picture {
  const margin = marginOf(effects);
  return snapshot(checkFrame(picture, undefined).inset(-margin), () => applyEffects(picture, effects, null));
}

/**
 * Returns how many pixels the effects can together draw beyond each edge of a picture. Throws if one is not an effect.
 */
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

/**
 * Returns a canvas with the picture, its effects and their margin on every side. It is `reusable` if that has the right
 * size.
 */
export function applyEffects(picture: Picture, effects: readonly Effect[], reusable: Canvas | null): Canvas {
  const margin = marginOf(effects);
  const { width, height } = checkFrame(picture, undefined).inset(-margin);
  const canvas = reusable?.width === width && reusable.height === height ? reusable : new Canvas(width, height);
  if (canvas === reusable && margin > 0) clearMargin(canvas, margin);
  canvas.drawPicture(picture, margin, margin, { blend: "copy" });
  if (!canvas.bounds.isEmpty) for (const effect of effects) effect.apply(canvas);
  return canvas;
}

function clearMargin(canvas: Canvas, margin: number): void {
  const { width, height } = canvas;
  const clear = (area: Rect): void => canvas.fill(area, Color.transparent, { blend: "copy" });
  for (const y of [0, height - margin]) clear(new Rect(0, y, width, margin));
  for (const x of [0, width - margin]) clear(new Rect(x, 0, margin, height));
}

/** An effect that mixes red, green and blue, and leaves alpha alone. */
function rgbMatrixEffect(weight: (row: number, column: number) => number, offset = 0): Effect {
  const rows = [0, 1, 2].flatMap((row) => [weight(row, 0), weight(row, 1), weight(row, 2), 0, offset]);
  return Effect.colorMatrix([...rows, 0, 0, 0, 1, 0]);
}

/** Draws a canvas's silhouette behind it in one colour, after moving the silhouette and passing it through `change`. */
function drawSilhouetteBehind(canvas: Canvas, color: ColorLike, offset: Vec, change: (copy: Canvas) => unknown): void {
  const copy = movedCopy(canvas, offset);
  change(copy);
  copy.fill(copy.bounds, color, { blend: "in" });
  canvas.drawPicture(copy, 0, 0, { blend: "reverse-over" });
  copy.discard();
}

/** Draws a canvas's shadow behind it. For a plain colour only the alpha is blurred, which is a quarter of the work. */
function drawShadow(canvas: Canvas, color: ColorLike, offset: Vec, blur: number): void {
  if (isGradientOrPattern(color)) drawSilhouetteBehind(canvas, color, offset, (copy) => applyBlur(copy, blur));
  else if (Number.isInteger(offset.x) && Number.isInteger(offset.y)) {
    applyShadow(canvas, canvas, offset, blur, Color.from(color).packed);
  } else {
    const copy = movedCopy(canvas, offset);
    applyShadow(canvas, copy, Vec.zero, blur, Color.from(color).packed);
    copy.discard();
  }
}

function movedCopy(canvas: Canvas, offset: Vec): Canvas {
  const copy = new Canvas(canvas.width, canvas.height);
  copy.drawPicture(canvas, offset.x, offset.y, { blend: "copy", filter: "linear", antialias: true });
  return copy;
}

/** Shrinks a canvas by half, blurs it, and enlarges it again. A wide blur is halved again, as often as it can spare. */
function blurAtHalfSize(canvas: Canvas, deviation: number): void {
  const options = { filter: "linear", blend: "copy" } as const;
  const half = new Canvas(Math.ceil(canvas.width / 2), Math.ceil(canvas.height / 2));
  half.drawPicture(canvas, 0, 0, { ...options, width: canvas.width / 2, height: canvas.height / 2 });
  // Shrinking and enlarging together already blur with a variance of 1.
  const rest = Math.sqrt(deviation * deviation - 1) / 2;
  (rest >= 2 * MIN_HALVED_BLUR ? blurAtHalfSize : applyBlur)(half, rest);
  canvas.drawPicture(half, 0, 0, { ...options, width: 2 * half.width, height: 2 * half.height });
  half.discard();
}

function blurMargin(deviation: number): number {
  const { radius, edgeWeight } = boxBlurFor(checkedSize("A blur's radius", deviation));
  return 3 * (radius + Math.ceil(edgeWeight));
}

function checkedSize(what: string, size: number): number {
  if (size >= 0 && size <= 2048) return size;
  throw new HolmError("bad-effect", `${what} is from 0 to 2048 pixels, not ${size}.`);
}
