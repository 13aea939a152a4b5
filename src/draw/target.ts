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

/** How a picture is read between its pixels: `"nearest"` keeps pixel art sharp, and `"linear"` blends neighbours. */
export type Filter = "nearest" | "linear";

/** What every kind of drawing takes. */
export interface DrawOptions {
  /** From 0 (invisible) to 1 (the default). */
  opacity?: number;
  /** How it combines with what is there. The default is the target's, which starts as `"over"`. */
  blend?: BlendMode;
}

/** How a figure is filled. */
export interface FillOptions extends DrawOptions {
  /** What counts as inside. The default is `"nonzero"`. */
  rule?: FillRule;
}

/** How a figure's outline is drawn. The defaults are SVG's. */
export interface StrokeOptions extends DrawOptions {
  /** The default is 1. It grows with the target's matrix. */
  width?: number;
  /** The shape of open ends and of dashes. The default is `"butt"`. */
  cap?: "butt" | "round" | "square";
  /** The shape of corners. The default is `"miter"`. */
  join?: "miter" | "round" | "bevel";
  /** A mitre longer than this many widths is bevelled instead. The default is 4. */
  miterLimit?: number;
  /** The lengths of dashes and gaps in turn. A list of odd length is used twice over. */
  dash?: readonly number[];
  /** How far into the dashes each subpath starts. */
  dashOffset?: number;
}

/** Which part of a picture is drawn, and how. */
export interface DrawPictureOptions extends DrawOptions {
  /** The part to draw, in whole pixels inside the picture's bounds. Nothing outside it ever shows. */
  frame?: Rect | null;
  /** How wide to draw it. The default is the frame's width; a negative one flips it to the left of x. */
  width?: number;
  /** How high to draw it. The default is the frame's height; a negative one flips it above y. */
  height?: number;
  /** The default is `"nearest"`. */
  filter?: Filter;
  /** A colour to multiply every pixel by. */
  tint?: ColorLike;
  /**
   * Whether the picture's sides cover pixels partly. The default is only where it is both `"linear"` and slanted.
   * Otherwise it covers the pixels whose centres it holds, so that tiles meet without a seam.
   */
  antialias?: boolean;
  /** A fragment shader of your own to draw it through. It needs WebGL2, and is left out without that. */
  shader?: Shader;
}

/** How triangles are drawn. */
export interface DrawTrianglesOptions extends DrawOptions {
  /** What the vertices' picture positions refer to. Without one, the triangles have only their colours. */
  picture?: Picture;
  /** The default is `"nearest"`. */
  filter?: Filter;
}

/**
 * Something to draw on: a `Canvas`, a `Batch` or a game's screen. It keeps no options object, so one can be reused.
 * A call with a coordinate that is NaN or infinite draws nothing.
 */
export interface Target {
  /** In its own pixels. */
  readonly width: number;
  /** In its own pixels. */
  readonly height: number;
  /** Takes the coordinates of what is drawn now to the target's own pixels. */
  readonly matrix: Matrix;

  /** Makes every pixel one colour, transparent unless given, whatever the matrix, clip, tint and blend mode. */
  clear(color?: ColorLike): void;
  /** Paints the inside of a figure, with smooth edges. Open subpaths count as closed. */
  fill(figure: Figure, paint: Paint, options?: FillOptions): void;
  /** Paints along the outline of a figure, half to each side of it. */
  stroke(figure: Figure, paint: Paint, options?: StrokeOptions): void;
  /** Draws a picture, or a frame of it, with its top-left corner at (x, y). */
  drawPicture(picture: Picture, x: number, y: number, options?: DrawPictureOptions): void;
  /** Draws triangles with hard edges, so that neighbours leave no gap and share no pixel. */
  drawTriangles(triangles: Triangles, options?: DrawTrianglesOptions): void;

  /** Remembers the matrix, clip, tint and blend mode until the matching `restore`. */
  save(): void;
  /** Goes back to the last `save`. Throws if there is none. */
  restore(): void;
  /** Takes all that is drawn from now on through `matrix` first, then through the matrix so far. */
  transform(matrix: Matrix): void;
  /** Moves the origin to (x, y). */
  translate(x: number, y: number): void;
  /** Turns the axes about the origin, in radians from +x towards +y. */
  rotate(angle: number): void;
  /** Stretches the axes. `y` is `x` unless given. */
  scale(x: number, y?: number): void;
  /** Keeps all drawing from now on to the part of the clip so far that filling this figure would cover. */
  clip(figure: Figure, options?: { rule?: FillRule }): void;
  /** Multiplies all that is drawn from now on by a colour, on top of the tint so far. */
  tint(color: ColorLike, opacity?: number): void;
  /** Sets the blend mode of every call from now on that names none. */
  blend(mode: BlendMode): void;
}

/** A target that is also a picture, so that what is drawn on it can be drawn elsewhere or read. A `Canvas` is one. */
export type Offscreen = Target & Picture;

/** Anything that can draw itself. It leaves the target's matrix, clip, tint and blend mode as it found them. */
export interface Drawable {
  /** Draws it about the target's origin. */
  draw(target: Target): void;
  /** Moves any animation on by some seconds. A scene calls it each tick for the graphic of each entity. */
  advance?(seconds: number): void;
  /** A rectangle that holds all that it draws, if it knows one. */
  readonly bounds?: Rect | null;
}
