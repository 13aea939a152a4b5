import { Color } from "../../color/color.ts";
import type { StrokeOptions } from "../../draw/target.ts";
import type { Path } from "../../geometry/path/path.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { SvgElement } from "../document/element.ts";
import type { TreeBuilder } from "./builder.ts";
import { markersOf } from "./markers.ts";
import { groupOf, type Node, type Shape } from "./nodes.ts";
import { paintOf } from "./paint.ts";
import { parseNumbers } from "./values.ts";
import { type Context, resolveLength } from "./viewport.ts";

const PARTS = ["fill", "stroke", "markers"];
/** Past this, a mitre is too thin to see, so a layer need not make room for it. */
const LONGEST_MITER = 100;

/** Fills and strokes a path, and adds its markers. Gradients and patterns are relative to `paintBox`. */
export function shapeNode(
  builder: TreeBuilder,
  element: SvgElement,
  path: Path,
  context: Context,
  paintBox: Rect | null = path.bounds,
): Node | null {
  const { style, isClip } = context;
  const box = path.bounds;
  if (!box || !paintBox || !Number.isFinite(box.width + box.height)) return null;
  // A shape that paints nothing still counts towards its group's bounding box.
  const blank: Shape = {
    kind: "shape",
    at: element,
    box,
    reach: null,
    path,
    paint: Color.black,
    opacity: 1,
    rule: style[isClip ? "clip-rule" : "fill-rule"],
    stroke: null,
    isCrisp: style["shape-rendering"] === "crispedges" || style["shape-rendering"] === "optimizespeed",
  };
  if (style.visibility !== "visible") return blank;
  if (isClip) return { ...blank, reach: box };

  const part = (name: string): Node | null => {
    if (name === "markers") return markersOf(builder, element, path, context);
    const paint = paintOf(builder, element, name === "fill" ? style.fill : style.stroke, context, paintBox);
    if (!paint) return null;
    if (name === "fill") return { ...blank, reach: box, paint, opacity: style["fill-opacity"] };
    const stroke = strokeOf(element, path, context);
    const corner = Math.max(
      stroke.join === "miter" ? Math.min(style["stroke-miterlimit"], LONGEST_MITER) : 1,
      Math.SQRT2,
    );
    const reach = box.inset((-corner * stroke.width) / 2);
    return stroke.width > 0 ? { ...blank, reach, paint, stroke, opacity: style["stroke-opacity"] } : null;
  };
  const first = style["paint-order"] === "normal" ? [] : (style["paint-order"].match(/fill|stroke|markers/g) ?? []);
  return groupOf(element, [...new Set([...first, ...PARTS])].map(part)) ?? blank;
}

function strokeOf(element: SvgElement, path: Path, context: Context): StrokeOptions & { width: number } {
  const { style } = context;
  if (style["vector-effect"] !== "none") element.warn("a vector-effect", "The stroke is scaled with its shape.");
  element.document.budget.spend(64 * style["stroke-dasharray"].length, element);
  const [statedLength] = parseNumbers(element.attribute("pathLength"));
  const unit = statedLength > 0 ? path.length / statedLength : 1;
  const dash = style["stroke-dasharray"].map((length) => unit * resolveLength(length, "", context));
  const dashOffset = unit * resolveLength(style["stroke-dashoffset"], "", context);
  const period = dash.reduce((sum, length) => (length >= 0 ? sum + length : NaN), 0);
  return {
    width: resolveLength(style["stroke-width"], "", context),
    cap: style["stroke-linecap"],
    join: style["stroke-linejoin"],
    miterLimit: style["stroke-miterlimit"],
    ...(period > 0 && Number.isFinite(period + dashOffset) ? { dash, dashOffset } : {}),
  };
}
