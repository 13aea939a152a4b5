import { HolmError } from "../error/holm-error.ts";
import type { Vec } from "../geometry/vec.ts";
import type { RayHit, RayOptions } from "./ray.ts";
import type { CollisionWorld } from "./world.ts";

/** The options of `castCone`. Those of a single raycast apply to each ray by itself. */
export interface ConeOptions<Data = unknown> extends RayOptions<Data> {
  /** The angle that the fan covers, in radians. */
  spread: number;
  /** How many rays to cast. Each has an equal slice of the spread. */
  rays: number;
  /** If true (the default), the fan is centred on the direction. If false, its first ray is along the direction. */
  centered?: boolean;
}

/**
 * Casts a fan of rays, as for a shotgun, and returns the hits of each ray in order of rising angle.
 * @throws HolmError if `rays` is not a whole number from 0 to a million, or `spread` is negative.
 */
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
