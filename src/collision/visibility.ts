import { HolmError } from "../error/holm-error.ts";
import { Circle } from "../geometry/circle.ts";
import { crossings } from "../geometry/crossings.ts";
import { Line } from "../geometry/line.ts";
import { Polygon } from "../geometry/polygon/polygon.ts";
import type { Primitive } from "../geometry/primitive.ts";
import { Vec } from "../geometry/vec.ts";
import { acos } from "../math/trigonometry.ts";
import type { ColliderFilter } from "./collider.ts";
import type { CollisionWorld } from "./world.ts";

/** How far and which way to look, and which colliders block the view. */
export interface VisibilityOptions<Data = unknown> extends ColliderFilter<Data> {
  /** The range of the view, in pixels. */
  distance: number;
  /** The middle of the view, if it has a `spread`. The default is along +x. */
  direction?: Vec;
  /** The field of view, in radians. The default is a full turn. */
  spread?: number;
}

const TURN = 2 * Math.PI;
/** Circles are followed in this many steps, which is within 0.06% of their radius. */
const STEPS = 96;
/** Rays are cast this many radians to each side of a corner, to find both the corner and what is behind it. */
const ASIDE = 1e-6;

/**
 * Returns the visibility polygon of a point: all that can be seen from it, for a light or a line of sight. It is `null`
 * if the point is inside a collider.
 * @throws HolmError unless `distance` is finite and above 0, and `spread` is above 0.
 */
export function visibleFrom<Data>(
  world: CollisionWorld<Data>,
  origin: Vec,
  options: VisibilityOptions<Data>,
): Polygon | null {
  const { distance, direction = new Vec(1, 0) } = options;
  const spread = Math.min(options.spread ?? TURN, TURN);
  if (!(distance > 0 && distance < Infinity && spread > 0)) {
    throw new HolmError("bad-option", `A view cannot reach ${distance} far over ${spread} radians.`);
  }
  if (world.firstHit(origin, options)) return null;
  const limit = new Circle(origin, distance);
  const near = world.hits(limit, options);
  const corners: Vec[] = [];
  for (const { shape, id } of near) {
    const others = [limit, ...world.hits(shape, options).flatMap((other) => (other.id === id ? [] : [other.shape]))];
    corners.push(...outlineOf(shape, origin));
    for (const side of sidesOf(shape)) for (const other of others) corners.push(...crossings(side, other));
  }
  const start = direction.angle - spread / 2;
  const angles = Array.from({ length: STEPS + 1 }, (_, i) => (spread * i) / STEPS);
  for (const corner of corners) {
    for (const aside of [-ASIDE, ASIDE])
      angles.push((((origin.to(corner).angle + aside - start) % TURN) + TURN) % TURN);
  }
  const wanted = angles.filter((angle) => angle <= spread && angle < TURN - ASIDE / 10).sort((a, b) => a - b);
  // Two rays at nearly one angle could come back in the wrong order.
  const rays = wanted
    .filter((angle, i) => i === 0 || angle - wanted[i - 1] > ASIDE / 10)
    .map((angle) => Vec.fromAngle(start + angle));
  const seen = rays.map((ray) =>
    origin.add(ray.scaled(world.cast(origin, ray, { ...options, limit: 1 })[0]?.distance ?? distance)),
  );
  return Polygon.repaired(spread < TURN ? [origin, ...seen] : seen);
}

function sidesOf(shape: Primitive): Line[] {
  return shape instanceof Circle ? [] : shape instanceof Line ? [shape] : shape.edges;
}

function outlineOf(shape: Primitive, origin: Vec): readonly Vec[] {
  if (!(shape instanceof Circle)) return shape instanceof Line ? [shape.from, shape.to] : shape.vertices;
  // The near side of a circle, from one tangent to the other.
  const back = shape.center.to(origin);
  const half = acos(Math.min(shape.radius / back.length, 1));
  const steps = Math.ceil((STEPS * half) / Math.PI) || 1;
  return Array.from({ length: steps + 1 }, (_, i) =>
    shape.center.add(Vec.fromAngle(back.angle + half * ((2 * i) / steps - 1), shape.radius)),
  );
}
