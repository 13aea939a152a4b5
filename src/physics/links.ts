import type { Entity } from "../engine/scene/entity.ts";
import type { Stage } from "../engine/scene/stage.ts";
import { Vec } from "../geometry/vec.ts";
import { DEFAULT_SETTINGS, hasFilter, type Material } from "./body-settings.ts";
import { Ground } from "./ground.ts";
import { Link, linkOf, type Role } from "./link.ts";
import type { Surface } from "./solver/shapes.ts";
import type { SolverWorld } from "./solver/world.ts";

/** A swept body's `mass` is its stand-in's density, up to this. The solver cannot take an infinite one. */
const MAX_STAND_IN_DENSITY = 1000;
const STAND_IN_MOTION = { ...DEFAULT_SETTINGS, gravityScale: 0, fixedRotation: true };

/** What a link was last brought up to date with. */
interface Known {
  settings: Link["settings"];
  jumpCount: number;
  /** Whether a solid with no rigid body of its own has ever moved, and so is kinematic. */
  hasMoved: boolean;
  /** All that its shapes were made from. */
  recipe: readonly unknown[];
}

/** Keeps the solver's bodies and shapes in step with a scene's entities. It looks only at those that have changed. */
export class Links {
  /** The kinematic links that the solver has yet to catch up with, or to stop. */
  readonly moving = new Set<Link>();
  readonly swept = new Set<Link>();
  /** The entities whose colliders are no obstacles to rigid bodies: sensors and swept bodies. */
  readonly sensors = new Set<Entity>();
  readonly #known = new Map<Link, Known>();
  readonly #changed = new Set<Entity>();
  readonly #ground: Ground;
  readonly #stage: Stage;
  readonly #world: SolverWorld<Link>;
  readonly #materials: ReadonlyMap<string, Material>;

  constructor(stage: Stage, world: SolverWorld<Link>, materials: ReadonlyMap<string, Material>) {
    this.#stage = stage;
    this.#world = world;
    this.#materials = materials;
    this.#ground = new Ground(stage.movement.world);
    for (const entity of stage.entities) if (entity.collider) this.#changed.add(entity);
  }

  get all(): Iterable<Link> {
    return this.#known.keys();
  }

  markChanged(entity: Entity): void {
    this.#changed.add(entity);
  }

  /** An entity's link, which is made if it has none. It lasts only while something needs it. */
  require(entity: Entity): Link {
    const old = linkOf(entity);
    if (old) return old;
    const link = new Link(entity, this.#world);
    this.#stage.movement.recordOf(entity).rigid = link;
    this.#known.set(link, { settings: null, jumpCount: entity.transform.jumpCount, hasMoved: false, recipe: [] });
    this.#changed.add(entity);
    return link;
  }

  /** Brings every link up to date but for the shapes of the ground, as is needed before a mass or a pose is used. */
  update(): void {
    if (this.#changed.size > 0) for (const entity of this.#changed) this.#updateEntity(entity);
  }

  updateAll(): void {
    this.update();
    this.#ground.update();
  }

  /** Forgets an entity that has been destroyed. */
  remove(entity: Entity): void {
    const link = linkOf(entity);
    if (link) this.#destroy(link);
    this.#changed.delete(entity);
    this.sensors.delete(entity);
  }

  /** Gives every entity its velocity back, as the world is about to be destroyed. */
  releaseAll(): void {
    for (const link of this.all) {
      if (link.role === "dynamic") link.entity.holdVelocity(link.velocity);
      this.#stage.movement.recordOf(link.entity).rigid = null;
    }
  }

  #updateEntity(entity: Entity): void {
    if (this.#stage.entities.has(entity)) {
      const old = linkOf(entity);
      const collides = !!entity.collider && (!!entity.solid || isSwept(entity) || !!old?.settings);
      if (collides || old?.joints.size) this.#updateLink(this.require(entity), collides);
      else if (old) this.#destroy(old);
      if (entity.collider && !linkOf(entity)?.isObstacle) this.sensors.add(entity);
      else this.sensors.delete(entity);
    }
    this.#changed.delete(entity);
  }

  #updateLink(link: Link, collides: boolean): void {
    const known = this.#known.get(link);
    if (!known) return;
    const { entity, settings, hasStrayed } = link;
    const { jumpCount, ticksLived } = entity.transform;
    const hasJumped = jumpCount !== known.jumpCount || ticksLived === 0;
    known.hasMoved ||= hasStrayed && !hasJumped;
    known.jumpCount = jumpCount;
    const top = topOf(entity);
    // A part needs its root to be dynamic already.
    if (top !== entity && this.#changed.has(top)) this.#updateEntity(top);
    const root = top !== entity && linkOf(top)?.role === "dynamic" ? this.require(top) : link;
    const role = root === link ? roleOf(link, known.hasMoved) : "part";
    const isRecast = role !== link.role || root !== link.root;
    if (isRecast) this.#recast(link, role, root);
    if (isRecast || settings !== known.settings) {
      known.settings = settings;
      link.body.setMotion(role === "swept" ? STAND_IN_MOTION : (settings ?? DEFAULT_SETTINGS));
      if (settings) this.#ground.noteFilter(settings);
      link.wake();
      this.#markDescendants(entity);
    }
    if (hasStrayed && role === "kinematic" && !hasJumped) this.moving.add(link);
    else if (hasStrayed && role !== "swept" && role !== "part") {
      if (role === "kinematic") link.body.isAwake = true;
      link.teleport();
      link.wake();
    }
    link.isObstacle = collides && role !== "swept";
    link.surface = collides ? this.#surfaceOf(link) : null;
    this.#updateShapes(link, known, hasStrayed);
  }

  #updateShapes(link: Link, known: Known, hasStrayed: boolean): void {
    const { entity, role, root, surface } = link;
    const { a, b, c, d, e, f } = link.shapeMatrix;
    const filter = [root.settings?.collidesWith, root.settings?.ignores, entity.body?.collidesWith, entity.label];
    const shape = [entity.collider, a, b, c, d, e, f, root.settings?.fixedRotation];
    const recipe = [role, root, ...shape, ...filter, ...Object.values(surface ?? {})];
    const isSame = recipe.length === known.recipe.length && recipe.every((item, i) => item === known.recipe[i]);
    known.recipe = recipe;
    if (role === "static" && surface) {
      if (hasStrayed || !isSame) this.#ground.add(link);
    } else if (!isSame) {
      this.#ground.remove(link);
      link.setPieces(link.ownPieces());
      this.#updateMass(root);
      this.#markDescendants(entity);
      this.#wakeNear(entity);
    }
  }

  /** Changes a link's role. The velocity is the solver's while the link is dynamic, and the entity's otherwise. */
  #recast(link: Link, role: Role, root: Link): void {
    const { entity, body } = link;
    const oldRoot = link.root;
    // An entity that has been attached or made static would otherwise drift away.
    const keepsMotion = !entity.parent && role !== "static";
    const [velocity, spin] = [entity.velocity, link.role === "dynamic" ? body.angularVelocity : link.spin];
    link.setPieces([]);
    if (oldRoot !== link) this.#updateMass(oldRoot);
    if (link.role === "dynamic") entity.holdVelocity(keepsMotion ? velocity : Vec.zero);
    else if (link.settings && role === "static") entity.velocity = Vec.zero;
    link.spin = keepsMotion ? spin : 0;
    if (link.role === "part" || link.role === "swept") link.teleport();
    body.setType(role === "part" ? null : role === "swept" ? "dynamic" : role);
    link.role = role;
    link.root = root;
    oldRoot.parts?.delete(link);
    if (root !== link) root.parts = (root.parts ?? new Set<Link>()).add(link);
    link.isSimulated = role === "dynamic" || role === "part";
    this.moving.delete(link);
    if (role === "kinematic") this.moving.add(link);
    if (role === "swept") this.swept.add(link);
    else this.swept.delete(link);
    if (role !== "dynamic") return;
    entity.holdVelocity(null);
    link.velocity = velocity;
    body.angularVelocity = spin;
  }

  #destroy(link: Link): void {
    const { entity, root } = link;
    for (const joint of link.joints) joint.destroy();
    // Its parts have shapes on its body, and must give them up first.
    root.parts?.delete(link);
    for (const part of link.parts ?? []) {
      this.#recast(part, "static", part);
      this.#changed.add(part.entity);
    }
    if (link.role === "dynamic") entity.holdVelocity(link.velocity);
    link.setPieces([]);
    if (root !== link) this.#updateMass(root);
    link.body.destroy();
    link.isSimulated = false;
    link.settings = null;
    this.#stage.movement.recordOf(entity).rigid = null;
    this.#ground.remove(link);
    this.#known.delete(link);
    this.moving.delete(link);
    this.swept.delete(link);
  }

  #updateMass(link: Link): void {
    if (link.role !== "dynamic" && link.role !== "swept") return;
    // The solver would change the velocity to suit the new centre of mass, and a body that was just thrown would swerve.
    const velocity = link.role === "dynamic" ? link.velocity : null;
    link.body.updateMass();
    if (velocity) link.velocity = velocity;
  }

  #surfaceOf({ entity, root, role, isStanding }: Link): Surface {
    const { settings } = root;
    const isStandIn = role === "swept";
    const { friction, bounce, surfaceSpeed } = settings ?? this.#materials.get(entity.label) ?? DEFAULT_SETTINGS;
    return {
      density: isStandIn ? Math.min(entity.body?.mass || 1, MAX_STAND_IN_DENSITY) : (settings?.density ?? 1),
      // A stand-in's velocity is only what its entity is trying to do, so with friction it would drag what it walks on.
      friction: isStandIn && !isStanding ? 0 : friction,
      bounce,
      surfaceSpeed,
      rollingResistance: settings?.rollingResistance ?? 0,
      isFiltered: isStandIn || (!!settings && hasFilter(settings)),
      isOneWay: entity.solid === "one-way",
      isStandIn,
    };
  }

  #markDescendants(entity: Entity): void {
    for (const each of descendantsOf(entity)) if (each.collider || linkOf(each)) this.#changed.add(each);
  }

  /** The solver does not wake a body for a shape that appears in it. */
  #wakeNear(entity: Entity): void {
    const { movement } = this.#stage;
    const bounds = movement.recordOf(entity).collider?.bounds;
    if (bounds) for (const { data } of movement.world.near(bounds.inset(-1))) linkOf(data)?.wake();
  }
}

function roleOf({ entity, settings }: Link, hasMoved: boolean): Role {
  // An attached body goes where its parent takes it.
  if (settings) return settings.type === "dynamic" && entity.parent ? "kinematic" : settings.type;
  if (entity.collider && isSwept(entity)) return "swept";
  return hasMoved ? "kinematic" : "static";
}

function isSwept({ body, parent }: Entity): boolean {
  return body !== null && parent === null;
}

function topOf(entity: Entity): Entity {
  return entity.parent ? topOf(entity.parent) : entity;
}

function descendantsOf({ children }: Entity): Entity[] {
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}
