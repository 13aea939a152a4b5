import type { BlendMode } from "../color/blend.ts";
import type { ColorLike } from "../color/color.ts";
import type { Figure } from "../geometry/figure.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { FillRule } from "../geometry/path/path.ts";
import type { Rect } from "../geometry/rect.ts";
import type { Picture } from "../picture/picture.ts";
import type { Gradient } from "./paint/gradient.ts";
import type { Pattern } from "./paint/pattern.ts";
import type { Shader } from "./shader.ts";
import type { Triangles } from "./triangles.ts";

/** What a figure is filled or stroked with. */
export type Paint = ColorLike | Gradient | Pattern;

/**
 * How a picture is sampled: `"nearest"` keeps pixel art sharp, and `"linear"` blends neighbouring pixels. `"mipmap"` is
 * `"linear"` that also stays smooth when a picture is shown much smaller, by drawing from shrunken copies, which it caches.
 * @example
 * ```ts
 * import type { Picture, Target } from "holm";
 *
 * declare const target: Target, photo: Picture;
 * target.drawPicture(photo, 0, 0, { width: 64, height: 48, filter: "mipmap" });
 * ```
 */
export type Filter = "nearest" | "linear" | "mipmap";

/** The options that every drawing call takes. */
export interface DrawOptions {
  /** The opacity, from 0 (invisible) to 1 (the default). */
  opacity?: number;
  /** How the new pixels combine with those already there. The default is the target's mode, at first `"over"`. */
  blend?: BlendMode;
}

/** How a figure is filled. */
export interface FillOptions extends DrawOptions {
  /** The fill rule, which decides what is inside the figure. The default is `"nonzero"`. */
  rule?: FillRule;
  /**
   * How much of a pixel counts as covered where several edges pass through it. `"summed"`, the default, adds up their
   * signed areas, which is fastest, but is too dark where parts overlap and leaves a seam where opposite windings meet.
   * `"exact"` follows the fill rule within the pixel. Its time grows with the number of times that edges cross.
   * @example
   * ```ts
   * import { Path, type Target } from "holm";
   *
   * declare const target: Target;
   * const mirrored = Path.parse("M20.5 0L0 30H20.5Z M20.5 0L41 30H20.5Z");
   * target.fill(mirrored, "black", { coverage: "exact" }); // no seam down the middle
   * ```
   */
  coverage?: "summed" | "exact";
}

/** How a figure is turned into a clip. */
export type ClipOptions = Pick<FillOptions, "rule" | "coverage">;

/** How a figure's outline is drawn. The defaults are SVG's. */
export interface StrokeOptions extends DrawOptions {
  /** The width of the stroke, which the target's matrix scales. The default is 1. */
  width?: number;
  /** The shape of open ends and of dashes. The default is `"butt"`. */
  cap?: "butt" | "round" | "square";
  /** The shape of corners. The default is `"miter"`. */
  join?: "miter" | "round" | "bevel";
  /** A mitre that is longer than this many stroke widths becomes a bevel. The default is 4. */
  miterLimit?: number;
  /** The lengths of dashes and gaps, alternating. A list of odd length is repeated once, as in SVG. */
  dash?: readonly number[];
  /** How far into the dash pattern each subpath starts. The default is 0. */
  dashOffset?: number;
  /**
   * With `"exact"`, parts of the stroke that overlap within a pixel count once, so a dense scribble or chart keeps its
   * antialiasing. The default, `"summed"`, is faster, and adds them up.
   */
  coverage?: "summed" | "exact";
}

/** Which part of a picture is drawn, and how. */
export interface DrawPictureOptions extends DrawOptions {
  /** The part of the picture to draw, in whole pixels inside its bounds. Pixels outside the frame never bleed in. */
  frame?: Rect | null;
  /** The width to draw at. The default is the frame's width. A negative width mirrors the picture to the left of x. */
  width?: number;
  /** The height to draw at. The default is the frame's height. A negative height mirrors the picture above y. */
  height?: number;
  /** How the picture is sampled when it is scaled or rotated. The default is `"nearest"`. */
  filter?: Filter;
  /** A colour to multiply every pixel by. */
  tint?: ColorLike;
  /**
   * Whether the picture's edges are antialiased. By default they are only if the picture is rotated or skewed, and its filter is not
   * `"nearest"`. Without antialiasing, the picture covers exactly the pixels whose centres are inside it, so tiles meet
   * without a seam.
   */
  antialias?: boolean;
  /** A fragment shader to draw the picture through. The software renderer ignores it. */
  shader?: Shader;
}

/** How triangles are drawn. */
export interface DrawTrianglesOptions extends DrawOptions {
  /**
   * The texture that each vertex's `picturePosition` refers to. Without one, triangles have only their vertex colours.
   */
  picture?: Picture;
  /** How the picture is sampled. The default is `"nearest"`. */
  filter?: Filter;
}

/**
 * Something to draw on: a `Canvas`, a `Batch` or a game's screen. A target never keeps an options object, so you can
 * reuse one. A call with a NaN or infinite coordinate draws nothing.
 * @example
 * ```ts
 * import { circle, type Target } from "holm";
 *
 * declare const target: Target;
 * target.save();
 * target.translate(40, 30);
 * target.fill(circle(0, 0, 12), "gold");
 * target.stroke(circle(0, 0, 12), "black", { width: 2 });
 * target.restore();
 * ```
 */
export interface Target {
  /** The width in the target's own pixels, whatever its matrix. */
  readonly width: number;
  /** The height in the target's own pixels, whatever its matrix. */
  readonly height: number;
  /** The current transform, from drawing coordinates to the target's own pixels. */
  readonly matrix: Matrix;

  /** Sets every pixel to one colour, transparent by default. It ignores the matrix, clip, tint and blend mode. */
  clear(color?: ColorLike): void;
  /** Paints the inside of a figure, with antialiased edges. Open subpaths are treated as closed. */
  fill(figure: Figure, paint: Paint, options?: FillOptions): void;
  /** Paints along the outline of a figure, with half of the stroke's width on each side. */
  stroke(figure: Figure, paint: Paint, options?: StrokeOptions): void;
  /**
   * Draws a picture, or a frame of it, with its top-left corner at (x, y).
   * @throws HolmError if `frame` is not whole pixels inside the picture.
   * @example
   * ```ts
   * import { type Picture, rect, type Target } from "holm";
   *
   * declare const target: Target, tiles: Picture;
   * target.drawPicture(tiles, 40, 30, { frame: rect(16, 0, 16, 16), opacity: 0.5 });
   * ```
   */
  drawPicture(picture: Picture, x: number, y: number, options?: DrawPictureOptions): void;
  /** Draws triangles without antialiasing, so that adjacent triangles leave no gap and share no pixel. */
  drawTriangles(triangles: Triangles, options?: DrawTrianglesOptions): void;

  /** Saves the matrix, clip, tint and blend mode, for the matching `restore`. */
  save(): void;
  /**
   * Restores the matrix, clip, tint and blend mode of the last `save`.
   * @throws HolmError if there is no `save` left to restore.
   */
  restore(): void;
  /**
   * Multiplies the current transform: later drawing goes through `matrix` first, and then through the transform so far.
   */
  transform(matrix: Matrix): void;
  /** Moves the origin to (x, y). */
  translate(x: number, y: number): void;
  /** Rotates the axes about the origin, in radians from +x towards +y. */
  rotate(angle: number): void;
  /** Scales the axes. `y` defaults to `x`. */
  scale(x: number, y?: number): void;
  /** Limits later drawing to the inside of a figure, within the current clip. Undo it with `restore`. */
  clip(figure: Figure, options?: ClipOptions): void;
  /** Multiplies later drawing by a colour and an opacity, on top of the current tint. */
  tint(color: ColorLike, opacity?: number): void;
  /** Sets the blend mode for later calls that have no `blend` option. */
  blend(mode: BlendMode): void;
}

/** A target that is also a picture, such as a `Canvas`. What is drawn on it can be read, or drawn elsewhere. */
export type Offscreen = Target & Picture;

/**
 * Anything that can draw itself, such as an entity's graphic. It must leave the target's matrix, clip, tint and blend
 * mode as it found them.
 */
export interface Drawable {
  /** Draws this object relative to the target's origin. */
  draw(target: Target): void;
  /** Advances any animation by some seconds. A scene calls this each tick on the graphic of each entity. */
  advance?(seconds: number): void;
  /** A rectangle around everything that this object draws, if known. Scenes use it for culling and for the pointer. */
  readonly bounds?: Rect | null;
}
