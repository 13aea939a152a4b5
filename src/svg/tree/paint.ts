// Resolves a fill or a stroke to a colour, a gradient or a pattern.

import { Color } from "../../color/color.ts";
import type { StraightRgba } from "../../color/css-color.ts";
import { Gradient } from "../../draw/paint/gradient.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { SvgElement } from "../document/element.ts";
import type { TreeBuilder } from "./builder.ts";
import { boxMatrix, type Shape, type Tiling } from "./nodes.ts";
import { channelsOf, type PaintValue } from "./style.ts";
import { parseFraction, parseTransform, scaling, translation } from "./values.ts";
import {
  type Attributes,
  type Context,
  fitMatrix,
  hasArea,
  lengthOf,
  regionOf,
  UNIT_VIEWPORT,
  viewBoxOf,
} from "./viewport.ts";

const MAX_TEMPLATES = 16;
const WORK_PER_GRADIENT = 4000;
const WORK_PER_STOP = 1000;

/** A gradient or a pattern, which takes the attributes and the children that it lacks from the one that its `href` names. */
interface Server extends Attributes {
  /** The element whose children count. */
  readonly holder: SvgElement;
}

/** Returns `null` if nothing is painted. */
export function paintOf(
  builder: TreeBuilder,
  element: SvgElement,
  { url, color }: PaintValue,
  context: Context,
  box: Rect,
): Shape["paint"] | null {
  const target = element.target(url);
  if (target?.name === "pattern") return tilingOf(builder, serverOf(target), context, box);
  if (target && /^(linear|radial)Gradient$/.test(target.name)) return gradientOf(builder, target, context, box);
  if (target) target.warn("a paint that is not a gradient or a pattern, such as a mesh", "It is left out.");
  if (color === "none") return null;
  if (color !== "context-fill" && color !== "context-stroke") return Color.rgb(...channelsOf(color, context.style, 1));
  const { host, viewport } = context;
  if (!host) return null;
  return paintOf(builder, element, color === "context-fill" ? host.fill : host.stroke, { style: host, viewport }, box);
}

function serverOf(element: SvgElement): Server {
  const chain: SvgElement[] = [];
  for (let next: SvgElement | null = element; next && chain.length < MAX_TEMPLATES && !chain.includes(next); ) {
    chain.push(next);
    next = next.target(next.attribute("href"));
  }
  return {
    attribute: (name) => chain.find(({ attributes }) => name in attributes)?.attribute(name),
    holder: chain.find(({ children }) => children.length > 0) ?? element,
  };
}

function gradientOf(builder: TreeBuilder, element: SvgElement, context: Context, box: Rect): Gradient | Color | null {
  const server = serverOf(element);
  element.document.budget.spend(WORK_PER_GRADIENT + WORK_PER_STOP * server.holder.children.length, element);
  let offset = 0;
  const stops = server.holder.children
    .filter(({ name }) => name === "stop")
    .map((stop): [number, string] => {
      const style = builder.styleOf(stop);
      offset = Math.max(offset, parseFraction(stop.attribute("offset")) ?? 0);
      return [offset, cssOf(channelsOf(style["stop-color"], style, style["stop-opacity"]))];
    });
  const isInUserSpace = server.attribute("gradientUnits") === "userSpaceOnUse";
  if (stops.length === 0 || !(isInUserSpace || hasArea(box))) return null;
  const last = Color.from(stops[stops.length - 1][1]);
  if (stops.length === 1) return last;

  const units = isInUserSpace ? context : { ...context, viewport: UNIT_VIEWPORT };
  const length = (name: string, fallback: string): number => lengthOf(server, name, units, fallback);
  const spread = (["reflect", "repeat"] as const).find((name) => name === server.attribute("spreadMethod"));
  const options = { spread, alpha: "straight" } as const;
  let gradient: Gradient;
  if (element.name === "linearGradient") {
    const [from, to] = [
      new Vec(length("x1", "0"), length("y1", "0")),
      new Vec(length("x2", "100%"), length("y2", "0")),
    ];
    if (from.equals(to, 0)) return last;
    gradient = Gradient.linear(from, to, stops, options);
  } else {
    const [center, radius] = [new Vec(length("cx", "50%"), length("cy", "50%")), length("r", "50%")];
    if (!(radius > 0)) return last;
    const focus = new Vec(length("fx", `${center.x}`), length("fy", `${center.y}`));
    gradient = Gradient.twoCircle(focus, Math.max(length("fr", "0"), 0), center, radius, stops, options);
  }
  const matrix = parseTransform(server.attribute("gradientTransform")) ?? Matrix.identity;
  return gradient.transformed(isInUserSpace ? matrix : matrix.chained(boxMatrix(box)));
}

/** A stop is given as text, since a transparent `Color` has lost the hue that a gradient fades towards. */
function cssOf([r, g, b, alpha]: StraightRgba): string {
  return `rgb(${255 * r} ${255 * g} ${255 * b} / ${alpha})`;
}

function tilingOf(builder: TreeBuilder, server: Server, context: Context, box: Rect): Tiling | null {
  const tile = regionOf(server, "patternUnits", context, box, ["0", "0"]);
  const content = tile && builder.definition(server.holder, context.viewport);
  if (!tile || !content) return null;
  const { x, y, width, height } = tile;
  const viewBox = viewBoxOf(server);
  const isOfBox = server.attribute("patternContentUnits") === "objectBoundingBox";
  const units = isOfBox ? scaling(box.width, box.height) : Matrix.identity;
  const contentMatrix = viewBox ? fitMatrix(server, viewBox, new Rect(0, 0, width, height)) : units;
  const matrix = translation(x, y).chained(parseTransform(server.attribute("patternTransform")) ?? Matrix.identity);
  return { content, contentMatrix, width, height, matrix };
}
