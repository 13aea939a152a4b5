import type { Collider } from "../../collision/collider.ts";
import { castProxy, gapBetween, overlap } from "../../collision/contact.ts";
import type { Manifold } from "../../collision/convex.ts";
import { distancePast, escapeCandidates } from "../../collision/penetration.ts";
import type { ShapeProxy } from "../../collision/shape-proxy.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { BodyState } from "./body-state.ts";
import { stops } from "./collidable.ts";
import { EPSILON, RESTING_GAP } from "./tolerances.ts";

/** The search for a way out doubles its reach up to this many pixels, as long as it meets at most so many solids. */
export const MAX_REACH = 1 << 14;
const MAX_OBSTACLES = 1 << 15;

/** A way that keeps a body on its own side of the solids is taken if it is at most this many times the shortest. */
const DETOUR = 4;

const manifold: Manifold = { distance: 0, x: 0, y: 0, atCorner: false };

/**
 * The shortest move within `limit` that leaves a shape clear of all solids without going through any. If it `mustLeave`
 * and there is none nearby, it takes one that does go through.
 */
export function shortestWayOut(
  world: CollisionWorld<Entity>,
  shape: ShapeProxy,
  entity: Entity,
  body: BodyState,
  overlapped: readonly Collider<Entity>[],
  limit: number,
  mustLeave: boolean,
): Vec | null {
  const solidsIn = (area: Rect): Collider<Entity>[] =>
    world.near(area).filter(({ data }) => data?.solid === true && stops(data, entity, body));
  /** The shortest ways that go through nothing but the mass that the shape is in, and through anything. */
  let [throughOwn, throughAny]: (Vec | null)[] = [null, null];
  const wasPressed = [...(body.intrusions?.values() ?? [])].some(({ cause }) => cause !== "body");
  for (let reach = Math.min(Math.max(shape.bounds.size.length, 1), limit); ; reach = Math.min(2 * reach, limit)) {
    const obstacles = solidsIn(shape.bounds.inset(-reach));
    if (obstacles.length > MAX_OBSTACLES) break;
    const proxies = obstacles.map(({ proxy }) => proxy);
    for (const way of escapeCandidates(shape, proxies, reach)) {
      if (throughOwn && way.length > DETOUR * throughOwn.length) break;
      shape.shift(way.x, way.y);
      const isClear = !proxies.some((proxy) => boundsMeet(shape, proxy) && overlap(shape, proxy));
      const isOnItsSide = isClear && keepsItsSides(shape, way, body);
      shape.shift(0, 0);
      if (isClear) throughAny ??= way;
      if (!isClear || crossesAnother(shape, way, overlapped, obstacles, !wasPressed)) continue;
      if (isOnItsSide) return way;
      throughOwn ??= way;
    }
    const fallback = throughOwn ?? (body.intrusions ? null : throughAny);
    if (reach >= limit || (fallback && reach >= DETOUR * fallback.length)) break;
  }
  return mustLeave ? (throughOwn ?? throughAny) : null;
}

/** Whether a shape that has moved by `way` has not ended up on the far side of any solid whose side it knows. */
function keepsItsSides(shape: ShapeProxy, way: Vec, body: BodyState): boolean {
  for (const [{ entity, collider }, { normal }] of body.intrusions ?? []) {
    if (!collider) continue;
    if (
      entity.solid === "one-way"
        ? way.dot(normal) < -EPSILON
        : distancePast(shape, collider.proxy, normal) > EPSILON &&
          distancePast(shape, collider.proxy, normal.scaled(-1)) <= EPSILON
    )
      return false;
  }
  return true;
}

/**
 * Whether a move goes through a solid that the shape was not already in. If it may go `throughNeighbors`, solids that touch
 * those, as the tiles of a wall do, count as one with them.
 */
function crossesAnother(
  shape: ShapeProxy,
  way: Vec,
  overlapped: readonly Collider<Entity>[],
  obstacles: readonly Collider<Entity>[],
  throughNeighbors: boolean,
): boolean {
  const crossed = obstacles.flatMap((solid) => {
    const isHit = !overlapped.includes(solid) && castProxy(shape, solid.proxy, way.unit, false, manifold);
    return isHit && manifold.distance < way.length - RESTING_GAP ? [{ solid, distance: manifold.distance }] : [];
  });
  const mass = overlapped.filter(({ data }) => !data.body);
  for (const { solid } of crossed.sort((a, b) => a.distance - b.distance)) {
    if (!throughNeighbors || !mass.some(({ proxy }) => gapBetween(proxy, solid.proxy).distance <= RESTING_GAP))
      return true;
    if (!solid.data.body) mass.push(solid);
  }
  return false;
}

function boundsMeet(a: ShapeProxy, b: ShapeProxy): boolean {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const [one, other] = [a.bounds, b.bounds];
  return (
    one.left < other.right + dx &&
    other.left + dx < one.right &&
    one.top < other.bottom + dy &&
    other.top + dy < one.bottom
  );
}
