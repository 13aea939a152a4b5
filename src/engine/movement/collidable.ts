import type { Collider } from "../../collision/collider.ts";
import { castProxy, mayOverlap, overlap } from "../../collision/contact.ts";
import type { Manifold } from "../../collision/convex.ts";
import type { ShapeProxy } from "../../collision/shape-proxy.ts";
import { transformedShape } from "../../collision/transformed-shape.ts";
import { isVersion1 } from "../../collision/version-1.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Vec } from "../../geometry/vec.ts";
import { hypot } from "../../math/scalar.ts";
import type { Entity } from "../scene/entity.ts";
import type { Mover, RigidLink } from "../scene/mover.ts";
import type { Transform } from "../scene/transform.ts";
import type { BodyState, Intrusion } from "./body-state.ts";
import type { MotionPath } from "./motion-path.ts";
import type { Period } from "./period.ts";
import type { RigidWorld } from "./rigid-world.ts";
import { type ShapeChange, shapeChange } from "./shape-changes.ts";

/** What a `Collidable` asks of its system. */
export interface MovementRules {
  readonly world: CollisionWorld<Entity>;
  readonly period: Period;
  readonly rigid: RigidWorld | null;
  readonly solids: { carry(solid: Collidable, to: Xy): void };
  readonly sweptContacts: { record(collidable: Collidable, fromX: number, fromY: number): void };
  moveTo(collidable: Collidable, to: Xy): void;
  reshaped(collidable: Collidable, before: ShapeProxy, change: ShapeChange): void;
}

/** A rider that is further than this many pixels above its ground is no longer carried by it. */
const CARRY_REACH = 2;

const manifold: Manifold = { distance: 0, x: 0, y: 0, atCorner: false };

/** The movement system's record of an entity that has had a collider or a body. It is that entity's mover. */
export class Collidable implements Mover {
  readonly entity: Entity;
  readonly transform: Transform;
  /** Its collider in the scene's world. */
  collider: Collider<Entity> | null = null;
  body: BodyState | null = null;
  rigid: RigidLink | null = null;
  /** The way that it has come, while it is moving and anything listens for contacts. */
  path: MotionPath | null = null;
  /** The bodies that have stood on it. Each body's own `ground` says whether it still does. */
  riders: Set<Collidable> | null = null;
  /** The last period in which it moved, turned or changed its shape. */
  changedIn = -1;
  turnedIn = -1;
  /** The last period in which the game put it somewhere, with no journey that could meet anything. */
  placedIn = -1;
  readonly #rules: MovementRules;
  /** The collider's shape in the entity's local coordinates, and the rotation and scale that were applied to it. */
  #shape: Primitive | null = null;
  #matrix = Matrix.identity;
  /** The solids that have it among their `riders`. */
  #grounds: Set<Collidable> | null = null;
  /** Where it was at the start of the period `changedIn`, or after its last jump in that period. */
  readonly #start = new MutableVec();
  /** For a rigid body: how far its shape reaches from its origin, half its least size, and what turns it on demand. */
  #extent: { readonly outer: number; readonly inner: number; readonly turn: () => Primitive } | null = null;
  /** The scale for which its collider's turn was last put off. */
  #looseScale: Vec | null = null;

  constructor(entity: Entity, rules: MovementRules) {
    this.entity = entity;
    this.transform = entity.transform;
    this.#rules = rules;
  }

  /** Where it was at the start of this period. */
  get start(): Xy {
    return this.changedIn === this.#rules.period.index ? this.#start : this.transform;
  }

  /** Whether it and another have both moved in this period, by the same vector. */
  movedExactlyWith(other: Collidable): boolean {
    return this.movedRoughlyWith(other) && this.#displacement.equals(other.#displacement, 1e-6);
  }

  /** Whether it and another have both moved in this period, and less relative to each other than to the world. */
  movedRoughlyWith(other: Collidable): boolean {
    const [mine, theirs] = [this.#displacement, other.#displacement];
    return mine.to(theirs).length < Math.min(mine.length, theirs.length);
  }

  /** Writes the colliders of other entities that it overlaps to `found`, in order of id, and returns their count. */
  findOverlaps(found: Collider<Entity>[]): number {
    if (!this.collider) return 0;
    const { proxy } = this.collider;
    let kept = 0;
    for (let i = 0, count = this.#rules.world.overlapping(proxy, found); i < count; i++) {
      // The world compares two boxes exactly, but a body at rest can be inside its floor by the last bit of a number.
      const other = found[i].proxy;
      const isSure = !(proxy.isBox && other.isBox) && (proxy.bounds.width > 0 || proxy.bounds.height > 0);
      if (found[i].data && (isSure || (mayOverlap(proxy, other) && overlap(proxy, other)))) found[kept++] = found[i];
    }
    return kept;
  }

  setShape(shape: Primitive | null): void {
    this.#rules.rigid?.changed(this.entity);
    if (shape !== null) this.#reshape(shape, "replaced");
    else {
      if (this.collider) this.#rules.world.remove(this.collider);
      this.collider = this.#shape = this.#extent = null;
      this.#checkSupports();
    }
  }

  addRider(rider: Collidable): void {
    this.riders ??= new Set();
    if (this.riders.has(rider)) return;
    this.riders.add(rider);
    rider.#grounds = (rider.#grounds ?? new Set<Collidable>()).add(this);
  }

  dropRider(rider: Collidable): void {
    this.riders?.delete(rider);
    rider.#grounds?.delete(this);
  }

  /** The bodies that are standing on it. */
  currentRiders(): Collidable[] {
    return [...(this.riders ?? [])].filter(({ body }) => body?.settings.ground === this.entity);
  }

  /** Works out whether its ground is still under it, within `reach` pixels, and so should go on carrying it. */
  checkGround(reach = CARRY_REACH): void {
    const { body, collider } = this;
    if (!body?.settings.ground || isVersion1()) return;
    const ground = collidableOf(body.settings.ground)?.collider;
    const down = new Vec(-body.up.x, -body.up.y);
    const isAbove = collider && ground && castProxy(collider.proxy, ground.proxy, down, false, manifold);
    body.hasLeftGround = !(isAbove && manifold.distance <= reach);
    if (body.hasLeftGround) body.owedCarry.set(0, 0);
  }

  /** Takes it out of the world, and out of everything that refers to it. */
  remove(): void {
    this.setShape(null);
    for (const { body } of this.currentRiders()) if (body) body.settings.ground = null;
    for (const rider of this.riders ?? []) this.dropRider(rider);
    for (const ground of this.#grounds ?? []) ground.dropRider(this);
  }

  moveTo(to: Xy): void {
    if (this.collider && (this.body || this.entity.solid) && !this.rigid?.isSimulated) this.#rules.moveTo(this, to);
    else this.transform.place(to);
  }

  follow(to: Xy): void {
    if (this.collider && this.entity.solid && !this.rigid?.isSimulated) this.#rules.solids.carry(this, to);
    else this.transform.placeKeepingOffset(to);
  }

  placed(fromX: number, fromY: number, isJump: boolean): void {
    const { transform, collider, body } = this;
    collider?.placeAt(transform.x, transform.y);
    this.#rules.rigid?.changed(this.entity);
    if (!isJump && this.#isSlowRigid(fromX, fromY)) return;
    if (transform.x !== fromX || transform.y !== fromY) this.#noteChange(fromX, fromY);
    if (!isJump) {
      if (collider) this.#rules.sweptContacts.record(this, fromX, fromY);
      return;
    }
    this.#start.copy(transform);
    if (body) body.settings.ground = body.intrusions = null;
    this.#checkSupports();
    // A platform that jumps a little way up into its riders still holds them.
    for (const rider of this.currentRiders())
      if (rider.body && !rider.body.hasLeftGround) rider.body.noteIntrusion(this, rider.body.up, false, "solid");
  }

  turned(isJump: boolean): void {
    this.#rules.rigid?.changed(this.entity);
    if (!this.#shape) return;
    const { motion, orientation } = this.transform;
    if (this.rigid?.isSimulated) {
      // Turning the colliders of a whole heap would cost as much as solving it, and few of them are ever asked for.
      if (this.collider?.isLoose && orientation.worldScale === this.#looseScale) return;
      this.#looseScale = orientation.worldScale;
      const { a, b, c, d } = orientation;
      const { outer, turn } = this.#measured(this.#shape);
      const largestScale = (hypot(a + d, b - c) + hypot(a - d, b + c)) / 2;
      this.collider?.reshapeLater(outer * largestScale, turn);
    } else this.#reshape(this.#shape, isJump || (motion && motion !== "glide") ? "replaced" : null);
  }

  interpolationSkipped(): void {
    if (!this.riders) return;
    for (const { body, transform } of this.currentRiders()) {
      if (!body?.isCarried) continue;
      // Bodies can stand on each other in a ring, so this one is left out while its own riders are seen to.
      body.isCarried = false;
      transform.skipInterpolation();
      body.isCarried = true;
    }
  }

  get #displacement(): Vec {
    const { start, transform } = this;
    return new Vec(transform.x - start.x, transform.y - start.y);
  }

  /** Whether it is a rigid body whose last move cannot have taken it through a sensor, and so needs no sweep. */
  #isSlowRigid(fromX: number, fromY: number): boolean {
    if (!this.rigid?.isSimulated || !this.#shape) return false;
    if (!this.#rules.rigid?.hasSensors) return true;
    return hypot(this.transform.x - fromX, this.transform.y - fromY) <= this.#measured(this.#shape).inner;
  }

  #measured(shape: Primitive): { outer: number; inner: number; turn: () => Primitive } {
    if (this.#extent) return this.#extent;
    const { left, top, right, bottom, width, height } = shape.bounds;
    const outer = hypot(Math.max(-left, right), Math.max(-top, bottom));
    this.#extent = { outer, inner: Math.min(width, height) / 2, turn: () => this.#turnedShape(shape) };
    return this.#extent;
  }

  /** Applies the entity's rotation and scale to a shape, and notes them in `#matrix`. */
  #turnedShape(shape: Primitive): Primitive {
    const { a, b, c, d, isIdentity } = this.transform.orientation;
    this.#matrix = isIdentity ? Matrix.identity : new Matrix(a, b, c, d, 0, 0);
    return isIdentity ? shape : transformedShape(shape, this.#matrix);
  }

  #noteChange(x: number, y: number): void {
    const { index } = this.#rules.period;
    if (this.changedIn !== index) this.#start.set(x, y);
    this.changedIn = index;
  }

  /** `change` is `null` to work it out from the old and the new matrix. */
  #reshape(shape: Primitive, change: ShapeChange | null): void {
    const { entity, transform } = this;
    const { x, y } = transform;
    const before = this.collider?.proxy;
    const oldMatrix = this.#matrix;
    const turned = this.#turnedShape(shape);
    if (this.collider) this.collider.reshape(turned);
    else this.collider = this.#rules.world.addWithId(entity.id, turned, entity.label, entity);
    this.collider.placeAt(x, y);
    const kind = change ?? shapeChange(oldMatrix, this.#matrix);
    this.#shape = shape;
    this.#extent = null;
    if (!before || this.rigid?.isSimulated) return;
    this.#noteChange(x, y);
    if (kind === "turned") this.turnedIn = this.changedIn;
    this.#checkSupports();
    if (!isVersion1()) this.#rules.reshaped(this, before, kind);
  }

  #checkSupports(): void {
    this.checkGround();
    if (this.riders) for (const rider of this.currentRiders()) rider.checkGround();
  }
}

/** An entity's record, if it has one. A collider that the game added to the world itself may have any `data`, or none. */
export function collidableOf(entity: Entity | undefined): Collidable | null {
  const mover = entity?.transform?.mover;
  return mover instanceof Collidable ? mover : null;
}

/** Whether `solid` is in the way of the body of `entity`. A body's own descendants never are. */
export function stops(solid: Entity | undefined, entity: Entity, body: BodyState): solid is Entity {
  if (!solid?.solid || solid === entity || solid.parent?.transform.isWithin(entity.transform)) return false;
  return body.isStoppedBy(solid) && solid.transform.mover?.rigid?.accepts(entity) !== false;
}

/** Whether a rigid-body solver moves an entity. */
export function isSimulated(entity: Entity): boolean {
  return entity.transform?.mover?.rigid?.isSimulated === true;
}

/** What a body knows of how it came to be inside a solid. */
export function intrusionOf({ intrusions }: BodyState, solid: Entity | undefined): Intrusion | undefined {
  const collidable = intrusions && collidableOf(solid);
  return collidable ? intrusions.get(collidable) : undefined;
}
