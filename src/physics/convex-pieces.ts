import { ShapeProxy } from "../collision/shape-proxy.ts";
import type { Primitive } from "../geometry/primitive.ts";
import { Vec } from "../geometry/vec.ts";
import type { Piece } from "./solver/shapes.ts";

/** The most corners that the solver takes in one polygon. */
const MAX_CORNERS = 8;

type Ring = readonly Vec[];

/** Cuts a shape into the convex pieces that the solver takes, each grown by `skin`. */
export function convexPieces(shape: Primitive, skin = 0): Piece[] {
  const proxy = new ShapeProxy(shape);
  const rings = ringsOf(proxy);
  const pieces = rings.length === 1 ? fan(rings[0]) : joined(rings);
  return pieces.map((points) => ({ kind: "convex", points, radius: proxy.radius + skin }));
}

/** The convex parts of a shape, in the world. Each runs clockwise on the screen. */
export function ringsOf({ hulls, x, y }: ShapeProxy): Ring[] {
  return hulls.map((hull) =>
    Array.from({ length: hull.length / 2 }, (_, i) => new Vec(hull[2 * i] + x, hull[2 * i + 1] + y)),
  );
}

/** What is left of a convex ring when each side is moved inwards. It is empty if nothing is. */
export function insetRing(ring: Ring, distance: number): Ring {
  return ring.reduce((left: Ring, from, i) => {
    const along = from.to(ring[(i + 1) % ring.length]).unit;
    const depth = (point: Vec): number => along.cross(from.to(point)) - distance;
    return left.flatMap((point, k) => {
      const next = left[(k + 1) % left.length];
      const [here, there] = [depth(point), depth(next)];
      const crossing = here * there < 0 ? [point.lerp(next, here / (here - there))] : [];
      return here >= 0 ? [point, ...crossing] : crossing;
    });
  }, ring);
}

/** Splits a convex ring that has too many corners into slices that meet at its first. */
function fan(ring: Ring): Ring[] {
  if (ring.length <= MAX_CORNERS) return [ring];
  const step = MAX_CORNERS - 2;
  return Array.from({ length: Math.ceil((ring.length - 2) / step) }, (_, i) => [
    ring[0],
    ...ring.slice(1 + i * step, 2 + (i + 1) * step),
  ]);
}

/** Joins triangles across their shared sides for as long as they stay convex (the Hertel–Mehlhorn method). */
function joined(triangles: readonly Ring[]): Ring[] {
  const pieces = new Set<Ring>();
  const bySide = new Map<string, Ring>();
  const sideKey = (from: Vec, to: Vec): string => `${from.x} ${from.y} ${to.x} ${to.y}`;
  for (let ring of triangles) {
    for (let i = 0; i < ring.length; i++) {
      const [from, to] = [ring[i], ring[(i + 1) % ring.length]];
      const other = bySide.get(sideKey(to, from));
      if (!other || !pieces.has(other)) continue;
      const both = [...startingAt(ring, to), ...startingAt(other, from).slice(1, -1)];
      if (both.length > MAX_CORNERS || !isConvex(both)) continue;
      pieces.delete(other);
      [ring, i] = [both, -1];
    }
    pieces.add(ring);
    for (const [i, from] of ring.entries()) bySide.set(sideKey(from, ring[(i + 1) % ring.length]), ring);
  }
  return [...pieces];
}

function startingAt(ring: Ring, first: Vec): Ring {
  const index = ring.findIndex((point) => point.equals(first, 0));
  return [...ring.slice(index), ...ring.slice(0, index)];
}

function isConvex(ring: Ring): boolean {
  return ring.every((point, i) => {
    const next = ring[(i + 1) % ring.length];
    return point.to(next).cross(next.to(ring[(i + 2) % ring.length])) >= 0;
  });
}
