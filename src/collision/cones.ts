import { HolmError } from "../error/holm-error.ts";
import type { Vec } from "../geometry/vec.ts";
import type { RayHit, RayOptions } from "./ray.ts";
import type { CollisionWorld } from "./world.ts";

/** A fan of rays. The other options apply to each ray by itself. */
export interface ConeOptions<Data = unknown> extends RayOptions<Data> {
  /** The angle that it covers, in radians. */
  spread: number;
  /** How many rays. Each has an equal slice of the spread. */
  rays: number;
  /** By default the rays are in the middles of slices either side of the direction. If false, the first is along it. */
  centered?: boolean;
}

/** What each ray of a fan hits, in order of rising angle. To end at a point, give its distance. */
export function castCone<Data>(
  world: CollisionWorld<Data>,
  origin: Vec,
  direction: Vec,
  options: ConeOptions<Data>,
): RayHit<Data>[][] {
  const { spread, rays, centered = true } = options;
  if (!(Number.isInteger(rays) && rays >= 0 && rays <= 1e6 && spread >= 0)) {
    throw new HolmError("bad-option", `A cone cannot have ${rays} rays over ${spread} radians.`);
  }
  const first = centered ? (1 - rays) / 2 : 0;
  return Array.from({ length: rays }, (_, i) =>
    world.cast(origin, direction.rotated(((first + i) * spread) / rays), options),
  );
}
