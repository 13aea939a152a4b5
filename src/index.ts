// The `holm` entry point: all that runs anywhere.

export { type BlendMode, blendColors } from "./color/blend.ts";
export { Color, type ColorLike } from "./color/color.ts";
export { Gradient, type GradientOptions, type GradientStops, type RadialGradientOptions } from "./draw/gradient.ts";
export { Pattern, type PatternOptions } from "./draw/pattern.ts";
export { Canvas } from "./draw/software/canvas.ts";
export type {
  Drawable,
  DrawOptions,
  DrawPictureOptions,
  DrawTrianglesOptions,
  FillOptions,
  Filter,
  Paint,
  StrokeOptions,
  Target,
} from "./draw/target.ts";
export { Triangles, type Vertex } from "./draw/triangles.ts";
export { HolmError } from "./error/holm-error.ts";
export type { Anchor } from "./geometry/anchor.ts";
export { Circle, circle } from "./geometry/circle.ts";
export type { Figure } from "./geometry/figure.ts";
export { Line, line } from "./geometry/line.ts";
export { Matrix } from "./geometry/matrix.ts";
export { type CornerRadii, type EllipseOptions, type FillRule, Path } from "./geometry/path.ts";
export { Rect, rect } from "./geometry/rect.ts";
export { Vec, vec } from "./geometry/vec.ts";
export { exp, log, pow } from "./math/exponential.ts";
export { Random } from "./math/random.ts";
export { clamp, hypot, lerp } from "./math/scalar.ts";
export { acos, asin, atan, atan2, cos, sin, tan } from "./math/trigonometry.ts";
export { decodePicture } from "./picture/codecs/decode.ts";
export { encodePng } from "./picture/codecs/png-encode.ts";
export { Picture } from "./picture/picture.ts";
