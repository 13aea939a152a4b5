import type { Collider } from "../collision/collider.ts";
import { minimumTranslation } from "../collision/penetration.ts";
import { type Collidable, isSimulated, stops } from "../engine/movement/collidable.ts";
import type { MovementSystem } from "../engine/movement/movement-system.ts";
import type { Entity } from "../engine/scene/entity.ts";
import { vecOf } from "../geometry/mutable-vec.ts";
import { Vec } from "../geometry/vec.ts";
import { type Link, linkOf, SKIN } from "./link.ts";

/** A move that the game makes by setting a position pushes no harder than walking at this many pixels a second. */
const MAX_ATTEMPTED_SPEED = 600;
/** A change of velocity by less than this many pixels a second does not wake a stand-in. */
const STILL_SPEED = 2;

interface Effort {
  /** The velocity that the body had before anything stopped it in this tick. */
  velocity: Vec;
  /** How far the game has tried to move it since the last step. */
  attempted: Vec;
  /** The velocity that its stand-in was last given. */
  given: Vec;
  /** If it stands on a rigid body: that, and the point under its feet, in the world and in that body's coordinates. */
  footing: { readonly ground: Entity; readonly world: Vec; readonly local: Vec } | null;
}

/**
 * Joins swept bodies to rigid ones. To a swept body, a rigid one is a solid. To the solver, a swept body is a stand-in that
 * starts each step with the velocity that the body was trying to move at, and so pushes and weighs as much as it should.
 */
export class SweptBodies {
  readonly #links: ReadonlySet<Link>;
  readonly #movement: MovementSystem;
  readonly #efforts = new WeakMap<Link, Effort>();

  constructor(links: ReadonlySet<Link>, movement: MovementSystem) {
    this.#links = links;
    this.#movement = movement;
  }

  noteVelocities(): void {
    for (const link of this.#links) {
      const effort = this.#effortOf(link);
      effort.velocity = link.entity.velocity;
      const isStanding = effort.velocity.length + effort.attempted.length === 0;
      if (isStanding !== link.isStanding) this.#movement.rigid?.changed(link.entity);
      link.isStanding = isStanding;
    }
  }

  noteAttempt(link: Link, by: Vec): void {
    const effort = this.#effortOf(link);
    effort.attempted = effort.attempted.add(by);
  }

  /** Puts each stand-in on its entity before a step, and adds its weight to the step's forces. */
  placeStandIns(seconds: number, forces: (() => void)[]): void {
    for (const link of this.#links) {
      const { body, collider, transform } = this.#movement.recordOf(link.entity);
      if (!body || !collider) continue;
      const effort = this.#effortOf(link);
      const { ground } = body.settings;
      const up = vecOf(body.up);
      const { center, width, height } = collider.bounds;
      const feet = center.subtract(up.scaled(new Vec(width / 2, height / 2)));
      const support = linkOf(ground ?? undefined)?.root;
      const carried =
        support && support.role !== "static" && support.role !== "swept" ? support.body.velocityAt(feet) : Vec.zero;
      const attempt = effort.attempted.unit.scaled(Math.min(effort.attempted.length / seconds, MAX_ATTEMPTED_SPEED));
      const velocity = effort.velocity.add(attempt).add(carried);
      effort.attempted = Vec.zero;
      effort.footing = support?.isSimulated
        ? { ground: support.entity, world: feet, local: support.toLocal(feet) }
        : null;
      // While it stands still, it and the heap that it touches can sleep.
      const isStill =
        vecOf(link.position).equals(vecOf(transform), SKIN / 4) && velocity.equals(effort.given, STILL_SPEED);
      if (isStill && !link.body.isAwake) continue;
      effort.given = velocity;
      link.adoptPose();
      // The skin is left off its feet, where it would push down on whatever it stands on.
      link.body.place(vecOf(transform).add(up.scaled(body.hasGravity ? SKIN : 0)), link.angle);
      link.body.velocity = velocity;
      const weight = vecOf(body.gravity).scaled(link.body.mass);
      forces.push(() => link.body.applyForce(weight, undefined));
    }
  }

  /** After a step, carries each swept body along with the rigid one under it, and takes it out of those that ran into it. */
  settle(): void {
    const found: Collider<Entity>[] = [];
    for (const link of this.#links) {
      const collidable = this.#movement.recordOf(link.entity);
      const { entity, body, collider } = collidable;
      const effort = this.#effortOf(link);
      const { footing } = effort;
      if (!body || !collider) continue;
      keepMomentum(link, effort, body.settings.ground ? vecOf(body.up) : Vec.zero);
      if (footing) {
        const { transform } = footing.ground;
        const feet = vecOf(transform).add(footing.local.rotated(transform.orientation.worldRotation));
        this.#slide(collidable, footing.world.to(feet), body.settings.ground);
      }
      for (const { data, proxy } of found.slice(0, collidable.findOverlaps(found))) {
        const way =
          isSimulated(data) &&
          data.solid === true &&
          stops(data, entity, body) &&
          minimumTranslation(collider.proxy, proxy);
        if (way) this.#slide(collidable, way, data);
      }
    }
  }

  /** Moves a swept body as far as solids other than `through` allow. */
  #slide(collidable: Collidable, by: Vec, through: Entity | null): void {
    const { body, collider } = collidable;
    if (!body || !collider || by.length < 1e-9) return;
    const { solids } = this.#movement;
    const mover = solids.begin(collidable, collider, body, through);
    mover.motion.copy(by);
    mover.move(false);
    solids.end();
  }

  #effortOf(link: Link): Effort {
    const effort = this.#efforts.get(link) ?? {
      velocity: Vec.zero,
      attempted: Vec.zero,
      given: Vec.zero,
      footing: null,
    };
    this.#efforts.set(link, effort);
    return effort;
  }
}

/**
 * A swept body that runs into a rigid one loses its velocity, as at a wall. This gives back as much as its stand-in has
 * kept, so that a pebble does not end a jump. `up` is zero unless the body is on the ground, which it must not sink into.
 */
function keepMomentum({ entity, body, touches }: Link, { velocity, given }: Effort, up: Vec): void {
  if (![...touches].some(({ a, b }) => a.isSimulated || b.isSimulated)) return;
  const lost = entity.velocity.to(velocity);
  const { unit, length } = lost.subtract(up.scaled(lost.dot(up)));
  const regained = Math.min(length - body.velocity.to(given).dot(unit), length);
  if (regained > STILL_SPEED) entity.velocity = entity.velocity.add(unit.scaled(regained));
}
