import { messageOf } from "../../error/holm-error.ts";
import { Path } from "../../geometry/path/path.ts";
import { parsePathData } from "../../geometry/path/path-data.ts";
import { Vec } from "../../geometry/vec.ts";
import type { SvgElement } from "../document/element.ts";
import { parseNumbers } from "./values.ts";
import { type Context, hasArea, lengthOf, rectOf } from "./viewport.ts";

export const SHAPES: ReadonlySet<string> = new Set([
  "path",
  "rect",
  "circle",
  "ellipse",
  "line",
  "polyline",
  "polygon",
]);

/** The paths that have no relative lengths, and so are the same in every copy of their element. */
const parsed = /* @__PURE__ */ new WeakMap<SvgElement, Path>();

/** The outline of one of the `SHAPES`. It is empty if the shape has no size. */
export function pathOf(element: SvgElement, context: Context): Path {
  const length = (name: string, fallback?: string): number => lengthOf(element, name, context, fallback);
  const radii = (): number[] => {
    const [x, y] = [length("rx", "auto"), length("ry", "auto")];
    return [x >= 0 ? x : y, y >= 0 ? y : x].map((radius) => Math.max(radius || 0, 0));
  };
  const { name } = element;
  if (name === "line") return new Path().moveTo(length("x1"), length("y1")).lineTo(length("x2"), length("y2"));
  if (name === "circle" || name === "ellipse") {
    const [x, y] = name === "circle" ? [length("r"), length("r")] : radii();
    return x > 0 && y > 0 ? new Path().ellipse(length("cx"), length("cy"), x, y) : new Path();
  }
  if (name === "rect") {
    const area = rectOf(element, context);
    if (!hasArea(area)) return new Path();
    const { x, y, width, height } = area;
    const [across, down] = radii();
    if (across === 0 || down === 0) return new Path().rect(x, y, width, height);
    return new Path().roundedRect(
      x,
      y,
      width,
      height,
      new Vec(Math.min(across, width / 2), Math.min(down, height / 2)),
    );
  }
  const path = parsed.get(element) ?? (name === "path" ? dataPath(element) : pointsPath(element));
  parsed.set(element, path);
  return path;
}

function dataPath(element: SvgElement): Path {
  const path = new Path();
  const data = element.attribute("d") ?? "none";
  try {
    if (data !== "none") parsePathData(data, path);
  } catch (error) {
    element.warn("a mistake in path data", `As in a browser, the path is drawn up to there. ${messageOf(error)}`);
  }
  return path;
}

function pointsPath(element: SvgElement): Path {
  const numbers = parseNumbers(element.attribute("points"));
  const path = new Path();
  if (numbers.length < 4) return path;
  path.moveTo(numbers[0], numbers[1]);
  for (let i = 2; i + 1 < numbers.length; i += 2) path.lineTo(numbers[i], numbers[i + 1]);
  return element.name === "polygon" ? path.close() : path;
}
