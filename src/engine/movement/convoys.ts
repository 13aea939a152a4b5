import { ShapeCast } from "../../collision/shape-cast.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import { type Collidable, collidableOf, stops } from "./collidable.ts";
import { RESTING_GAP } from "./tolerances.ts";

/**
 * Bodies step in order of id, so one that follows a solid body at the same speed would bump into it before that has moved.
 * This returns, for each such follower, the leaders that must step first.
 */
export function findLeaders(
  bodies: readonly Collidable[],
  world: CollisionWorld<Entity>,
  seconds: number,
): Map<Collidable, Collidable[]> | null {
  let leaders: Map<Collidable, Collidable[]> | null = null;
  let cast: ShapeCast<Entity> | undefined;
  for (const leader of bodies) {
    const { entity, collider } = leader;
    const { velocity } = entity;
    if (!entity.solid || !collider || (velocity.x === 0 && velocity.y === 0)) continue;
    cast ??= new ShapeCast(world);
    // Twice the step, since gravity may lengthen it.
    cast.find(collider.proxy, velocity.scaled(-2 * seconds));
    for (let i = 0; i < cast.count; i++) {
      const { collider: behind, distance, x, y } = cast.list[i];
      const follower = collidableOf(behind.data);
      if (!follower?.body || follower.entity.parent || !stops(entity, follower.entity, follower.body)) continue;
      const normal = new Vec(x, y);
      const speed = follower.entity.velocity.dot(normal);
      const gap = -distance * cast.direction.dot(normal);
      const reach = (speed + Math.max(follower.body.gravity.dot(normal), 0) * seconds) * seconds;
      if (gap > RESTING_GAP && gap <= reach && speed > 0 && speed <= velocity.dot(normal) * (1 + 1e-9)) {
        leaders ??= new Map();
        leaders.set(follower, [...(leaders.get(follower) ?? []), leader]);
      }
    }
  }
  return leaders;
}
