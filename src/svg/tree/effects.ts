// Applies what any drawn element can have: a transform, a filter, a clip path, a mask, an opacity and a blend mode.

import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import type { SvgElement } from "../document/element.ts";
import type { TreeBuilder } from "./builder.ts";
import { filterPlan } from "./filter.ts";
import { boxMatrix, cropped, type Effects, groupOf, type Node } from "./nodes.ts";
import { parseLength, pixelsOf, translation } from "./values.ts";
import { type Context, lengthOf, regionOf } from "./viewport.ts";

const ORIGINS = new Map(Object.entries({ left: "0%", top: "0%", center: "50%", right: "100%", bottom: "100%" }));

export function withEffects(
  builder: TreeBuilder,
  element: SvgElement,
  content: Node | null,
  context: Context,
): Node | null {
  const { style, isClip } = context;
  const box = content?.box ?? null;
  const named = (url: string, name: string): SvgElement | null => {
    const target = element.target(url);
    return target?.name === name ? target : null;
  };
  let matrix = transformOf(context, box);
  // The position of a <use> moves its clip path and its mask too.
  if (element.name === "use")
    matrix = translation(lengthOf(element, "x", context), lengthOf(element, "y", context)).chained(matrix);

  const clipElement = named(style["clip-path"], "clipPath");
  const clip = clipElement && clipOf(builder, clipElement, context, box);
  const maskElement = isClip ? null : named(style.mask, "mask");
  const mask = maskElement && maskOf(builder, maskElement, context, box);
  const filterElement = isClip ? null : named(style.filter, "filter");
  const filter = filterElement && filterPlan(builder, filterElement, context, box);
  if ((clipElement && !clip) || (maskElement && !mask) || filter === "nothing") return null;

  const opacity = isClip ? 1 : style.opacity;
  const mode = isClip ? "normal" : style["mix-blend-mode"];
  const blend = mode === "normal" ? "over" : mode === "plus-lighter" ? "plus" : mode;
  const needsLayer = clip || mask || filter || opacity < 1 || blend !== "over" || style.isolation === "isolate";
  return groupOf(element, [content], matrix, needsLayer ? { filter, clip, mask, opacity, blend } : null);
}

/** An element's transform, about its `transform-origin`. */
function transformOf({ style, viewport }: Context, box: Rect | null): Matrix {
  const { transform } = style;
  const isOwnBox = box !== null && style["transform-box"] !== "view-box";
  if (transform === Matrix.identity || !(isOwnBox || style["transform-origin"])) return transform;
  const frame = isOwnBox ? box : new Rect(0, 0, viewport.x, viewport.y);
  const [first, second = "center"] = (style["transform-origin"] || "0 0").split(/\s+/, 2);
  const words = /top|bottom/.test(first) || /left|right/.test(second) ? [second, first] : [first, second];
  const [x, y] = words.map((word, i) => {
    const length = parseLength(ORIGINS.get(word) ?? word);
    return (
      (i ? frame.y : frame.x) + (length ? pixelsOf(length, i ? frame.height : frame.width, style["font-size"]) : 0)
    );
  });
  return translation(-x, -y).chained(transform).chained(translation(x, y));
}

/** The content of a clip path or a mask, in the coordinates of the element that uses it. */
function contentOf(
  builder: TreeBuilder,
  element: SvgElement,
  units: string,
  context: Context,
  box: Rect | null,
): Node | null {
  const content = builder.definition(element, context.viewport);
  if (element.attribute(units) !== "objectBoundingBox") return content;
  return box && groupOf(element, [content], boxMatrix(box));
}

/** Returns `null` if everything is clipped away. */
function clipOf(builder: TreeBuilder, element: SvgElement, context: Context, box: Rect | null): Node | null {
  const style = builder.styleOf(element);
  const content = groupOf(element, [contentOf(builder, element, "clipPathUnits", context, box)], style.transform);
  const outer = element.target(style["clip-path"]);
  if (outer?.name !== "clipPath") return content;
  element.document.budget.addElement(element);
  const clip = builder.referenced(element, () => clipOf(builder, outer, context, box));
  return clip && groupOf(element, [content], Matrix.identity, { clip });
}

/** Returns `null` if everything is masked away. */
function maskOf(builder: TreeBuilder, element: SvgElement, context: Context, box: Rect | null): Effects["mask"] {
  const region = regionOf(element, "maskUnits", context, box);
  const content = region && cropped(contentOf(builder, element, "maskContentUnits", context, box), region);
  return content && { content, isLuminance: builder.styleOf(element)["mask-type"] === "luminance" };
}
