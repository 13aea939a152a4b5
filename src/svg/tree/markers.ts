// Markers: the arrowheads and dots at the vertices of a path.

import type { Path } from "../../geometry/path/path.ts";
import { CLOSE, coordinateCount, MOVE } from "../../geometry/path/verbs.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { SvgElement } from "../document/element.ts";
import type { TreeBuilder } from "./builder.ts";
import { cropped, groupOf, type Node } from "./nodes.ts";
import { parseQuantities, radiansOf, translation } from "./values.ts";
import { type Context, fitMatrix, hasArea, lengthOf, resolveLength, viewBoxOf } from "./viewport.ts";

const WORK_PER_MARKER = 20_000;

/** A vertex, and the directions in which the path arrives and leaves. Each is zero if there is none. */
interface Vertex {
  readonly point: Vec;
  arrival: Vec;
  departure: Vec;
}

export function markersOf(builder: TreeBuilder, element: SvgElement, path: Path, context: Context): Node | null {
  const { style } = context;
  const urls = [style["marker-start"], style["marker-mid"], style["marker-end"]];
  if (!urls.some(Boolean) || !/^(path|line|polyline|polygon)$/.test(element.name)) return null;
  element.document.budget.spend(100 * path.data.length, element);
  const vertices = verticesOf(path);
  const nodes = [vertices.slice(0, 1), vertices.slice(1, -1), vertices.slice(-1)].flatMap((some, i) => {
    const marker = element.target(urls[i]);
    const content = marker?.name === "marker" && some.length > 0 && markerContent(builder, marker, context);
    if (!content) return [];
    const orient = marker.attribute("orient")?.trim() ?? "0";
    const [fixed] = parseQuantities(orient) ?? [];
    const turn = fixed ? radiansOf(fixed) : i === 0 && orient === "auto-start-reverse" ? Math.PI : 0;
    const isScaled = marker.attribute("markerUnits") !== "userSpaceOnUse";
    const scaled = translation(0, 0).scaled(isScaled ? resolveLength(style["stroke-width"], "", context) : 1);
    return some.map(({ point, arrival, departure }) => {
      element.document.budget.addElement(element);
      const heading = orient.startsWith("auto") ? arrival.add(departure).angle : 0;
      return groupOf(marker, [content], scaled.rotated(heading + turn).moved(point));
    });
  });
  const group = groupOf(element, nodes);
  // Markers are no part of a bounding box.
  return group && { ...group, box: null };
}

/** A marker's drawing, with its reference point at the origin. */
function markerContent(builder: TreeBuilder, marker: SvgElement, context: Context): Node | null {
  marker.document.budget.spend(WORK_PER_MARKER, marker);
  const [width, height] = ["markerWidth", "markerHeight"].map((name) => lengthOf(marker, name, context, "3"));
  const area = new Rect(0, 0, width, height);
  if (!hasArea(area)) return null;
  const viewBox = viewBoxOf(marker) ?? area;
  const fit = fitMatrix(marker, viewBox, area);
  const style = builder.styleOf(marker);
  const inner = { style, viewport: viewBox.size, host: context.style };
  const content = groupOf(marker, [builder.referenced(marker, () => builder.children(marker, inner))], fit);
  const { x, y } = fit.project(new Vec(lengthOf(marker, "refX", inner), lengthOf(marker, "refY", inner)));
  return groupOf(marker, [/visible|auto/.test(style.overflow) ? content : cropped(content, area)], translation(-x, -y));
}

function verticesOf({ data }: Path): Vertex[] {
  const vertices: Vertex[] = [];
  let start = 0;
  for (let at = 0; at < data.length; at += 1 + coordinateCount(data[at])) {
    const verb = data[at];
    const points: Vec[] = verb === CLOSE ? [vertices[start].point] : [];
    for (let i = 1; i < coordinateCount(verb); i += 2) points.push(new Vec(data[at + i], data[at + i + 1]));
    const vertex = { point: points[points.length - 1], arrival: Vec.zero, departure: Vec.zero };
    if (verb === MOVE) start = vertices.length;
    else {
      const previous = vertices[vertices.length - 1];
      // A control point that lies on its end gives no direction, so the next one does.
      const steps = points
        .map((point, i) => (points[i - 1] ?? previous.point).to(point))
        .filter(({ length }) => length > 0);
      previous.departure = steps[0]?.unit ?? previous.arrival;
      vertex.arrival = steps.at(-1)?.unit ?? previous.arrival;
    }
    if (verb === CLOSE) [vertex.departure, vertices[start].arrival] = [vertices[start].departure, vertex.arrival];
    vertices.push(vertex);
  }
  return vertices;
}
