// The `holm/geometry` entry point: vectors, figures, paths, regions and grid shapes, for programs that need no engine.
// `holm` exports all of these too.

export type { Anchor } from "./geometry/anchor.ts";
export { Circle, circle } from "./geometry/circle.ts";
export { crossings } from "./geometry/crossings.ts";
export type { Figure } from "./geometry/figure.ts";
export { Line, line } from "./geometry/line.ts";
export { Matrix } from "./geometry/matrix.ts";
export { Bezier } from "./geometry/path/bezier.ts";
export { type CornerRadii, type EllipseOptions, type FillRule, Path } from "./geometry/path/path.ts";
export { Polygon } from "./geometry/polygon/polygon.ts";
export type { Ring } from "./geometry/polygon/ring.ts";
export { triangulate } from "./geometry/polygon/triangulate.ts";
export { onSegment, segmentsMeet, turnSign } from "./geometry/predicates.ts";
export type { Primitive } from "./geometry/primitive.ts";
export { Rect, rect } from "./geometry/rect.ts";
export type { WindingRule } from "./geometry/region/clipper.ts";
export { type InflateOptions, Region } from "./geometry/region/region.ts";
export { separation } from "./geometry/separation.ts";
export { Vec, vec } from "./geometry/vec.ts";
export type { Connectivity } from "./shape/connectivity.ts";
export { type FlowField, type FlowFieldOptions, flowField } from "./shape/flow-field.ts";
export { findRoute, type RouteOptions } from "./shape/route.ts";
export { type CellPredicate, Mask, Shape } from "./shape/shape.ts";
