import type { ShapeProxy } from "../../collision/shape-proxy.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { Vec } from "../../geometry/vec.ts";
import { acos } from "../../math/trigonometry.ts";
import type { Edge } from "./lit-area.ts";

/** The near side of a circle is followed in this many straight steps. */
const CIRCLE_STEPS = 8;

/**
 * Returns the edges of some shapes that face a light, in the light's coordinates, which `toWorld` maps to the world's. A
 * shape that the light is inside has none. The light goes `depth` into a shape, but no further than half-way through it.
 */
export function shadowEdges(shapes: readonly ShapeProxy[], toWorld: Matrix, depth: number): Edge[] {
  const { a, b, c, d, e, f } = toWorld.inverted();
  const light = new Vec(toWorld.e, toWorld.f);
  const [isMirrored, scale] = [toWorld.determinant < 0, Math.sqrt(Math.abs(toWorld.determinant))];
  const edges: Edge[] = [];
  for (const shape of shapes) {
    const { bounds, radius, hulls } = shape;
    const isLine = radius === 0 && hulls[0].length < 6;
    const reach = isLine ? 0 : Math.min(depth, bounds.width / 2, bounds.height / 2) / scale;
    const lightX = light.x - shape.x;
    const lightY = light.y - shape.y;
    const first = edges.length;
    let holdsLight = false;
    for (const hull of radius > 0 ? [nearSide(hulls[0], radius, new Vec(lightX, lightY))] : hulls) {
      const before = edges.length;
      for (let i = 0; i < hull.length; i += 2) {
        const next = (i + 2) % hull.length;
        // A hull runs clockwise on the screen, so an edge that faces the light runs towards smaller angles.
        if ((hull[i] - lightX) * (hull[next + 1] - lightY) >= (hull[i + 1] - lightY) * (hull[next] - lightX)) continue;
        const from = isMirrored ? i : next;
        const to = isMirrored ? next : i;
        const x0 = hull[from] + shape.x;
        const y0 = hull[from + 1] + shape.y;
        const x1 = hull[to] + shape.x;
        const y1 = hull[to + 1] + shape.y;
        edges.push({
          ax: a * x0 + c * y0 + e,
          ay: b * x0 + d * y0 + f,
          bx: a * x1 + c * y1 + e,
          by: b * x1 + d * y1 + f,
          depth: reach,
        });
      }
      holdsLight ||= edges.length === before;
    }
    if (holdsLight) edges.length = first;
  }
  return edges;
}

/** The arc of a circle between its two tangents from a point, as a hull. It is empty if the point is inside. */
function nearSide([x, y]: readonly number[], radius: number, light: Vec): number[] {
  const back = new Vec(x, y).to(light);
  if (back.length <= radius) return [];
  const half = acos(radius / back.length);
  const step = Vec.fromAngle((2 * half) / CIRCLE_STEPS);
  const hull: number[] = [];
  for (let i = 0, spoke = back.unit.rotated(-half).scaled(radius); i <= CIRCLE_STEPS; i++) {
    hull.push(x + spoke.x, y + spoke.y);
    spoke = new Vec(spoke.x * step.x - spoke.y * step.y, spoke.x * step.y + spoke.y * step.x);
  }
  return hull;
}
