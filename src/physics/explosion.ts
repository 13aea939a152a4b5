import { gapBetween, touchingPoint } from "../collision/contact.ts";
import { ShapeProxy } from "../collision/shape-proxy.ts";
import type { Entity } from "../engine/scene/entity.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { Circle } from "../geometry/circle.ts";
import { vecOf } from "../geometry/mutable-vec.ts";
import { Vec } from "../geometry/vec.ts";
import { checkedNumber, checkedPositive, checkedVec } from "./checks.ts";
import { type Link, linkOf } from "./link.ts";
import type { PhysicsSystem } from "./physics-system.ts";

/** The size of an explosion. A negative `speed` or `impulse` pulls bodies in. */
export interface ExplosionOptions {
  /** How far it reaches. Its strength falls evenly from the centre to nothing there. */
  radius: number;
  /** The speed that it gives to a body at its centre, however heavy that is. */
  speed?: number;
  /** The impulse that it gives to a body at its centre, so that light bodies fly further. It adds to `speed`. */
  impulse?: number;
}

/** A body that an explosion reached. */
export interface Blast {
  /** The entity whose rigid body it is. */
  readonly entity: Entity;
  /** From 1 at the centre to 0 at the radius, as for working out damage. */
  readonly strength: number;
}

/** @internal Hits each dynamic body in reach at its nearest point, directly away from the centre. */
export function explode(system: PhysicsSystem, at: Vec, options: ExplosionOptions): Blast[] {
  system.checkRunning();
  checkOptionNames("explosion option", options, ["radius", "speed", "impulse"]);
  const center = new ShapeProxy(checkedVec("The centre of an explosion", at));
  const radius = checkedPositive("An explosion's radius", options.radius);
  const impulse = checkedNumber("An explosion's impulse", options.impulse ?? 0);
  const speed = checkedNumber("An explosion's speed", options.speed ?? (options.impulse === undefined ? undefined : 0));
  system.flush();
  const nearest = new Map<Link, { distance: number; point: Vec }>();
  for (const { data, proxy } of system.stage.movement.world.hits(new Circle(at, radius))) {
    const link = linkOf(data);
    const gap = link?.isSimulated && link.isObstacle && gapBetween(proxy, center);
    if (!gap || gap.distance >= (nearest.get(link.root)?.distance ?? radius)) continue;
    const distance = Math.max(gap.distance, 0);
    nearest.set(link.root, {
      distance,
      point: distance === 0 ? at : touchingPoint(proxy, center, Vec.zero, vecOf(gap)),
    });
  }
  return Array.from(nearest, ([link, { distance, point }]) => {
    const { body, entity } = link;
    const strength = 1 - distance / radius;
    const direction = at.to(distance === 0 ? body.center : point).unit;
    body.applyImpulse(direction.scaled(strength * (impulse + speed * body.mass)), point);
    link.forgetVelocity();
    return { entity, strength };
  });
}
