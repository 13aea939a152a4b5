import { isAmong } from "../../collision/among.ts";
import type { ColorLike } from "../../color/color.ts";
import type { Drawable } from "../../draw/target.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Emitter } from "../../events/emitter.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Vec } from "../../geometry/vec.ts";
import { type Limits, overshootWithin } from "../../math/limits.ts";
import { Body, type BodyOptions } from "../movement/body.ts";
import type { Motion } from "../tasks/motion.ts";
import type { Script } from "../tasks/script.ts";
import type { Task, TaskOptions } from "../tasks/task.ts";
import {
  type ClipShape,
  type Compositing,
  changedCompositing,
  checkedClip,
  checkedFlash,
} from "../view/compositing.ts";
import type { SceneLayer } from "../view/scene-layer.ts";
import { ENTITY_EVENTS, type EntityEvents } from "./entity-events.ts";
import type { EntityPart, EntityParts, Untyped } from "./entity-types.ts";
import type { Stage } from "./stage.ts";
import { Transform } from "./transform.ts";

const SETTABLE = [
  ...["label", "position", "rotation", "scale", "z", "visible", "tint", "opacity", "graphic", "layer", "hitArea"],
  ...["group", "clip", "flash", "solid", "velocity", "data", "body", "collider"],
] as const;

/** What an entity starts with. Each option can be changed later, as a property of the same name. */
export type EntityOptions = Partial<Pick<Entity, Exclude<(typeof SETTABLE)[number], "scale" | "body">>> & {
  /** The scale along each axis. A number sets both. */
  scale?: number | Vec;
  /** Gives the entity a body, with these settings. `{}` is one with no gravity, as in a top-down game. */
  body?: BodyOptions;
};

/**
 * A game object: a position, with an optional graphic, collider and body. `scene.add` makes one. The graphic and the
 * collider are relative to the position, and turn and scale with the entity.
 * @example
 * ```ts
 * import { circle, type Scene, Sketch, vec } from "holm";
 * declare const scene: Scene;
 *
 * const shape = circle(0, 0, 8);
 * const ball = scene.add({ position: vec(40, 20), graphic: new Sketch(shape), collider: shape, body: { gravity: 600 } });
 * ball.on("contactStart", ({ other }) => console.log(`The ball hit ${other.label}.`));
 * ```
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constructor sets `data`.
export class Entity<out Parts extends EntityParts = EntityParts> extends Emitter<EntityEvents> {
  /** @internal */
  static readonly limits: Limits = { opacity: /* @__PURE__ */ overshootWithin(0, 1) };
  // The fields that every tick and frame read come first, so that they share few cache lines.
  /** @internal */
  readonly transform: Transform;
  /** It is `null` while a rigid-body solver holds the velocity. */
  #velocity: Vec | null = Vec.zero;
  #body: Body | null = null;
  #isDestroyed = false;
  #graphic: Drawable | null = null;
  /** If false, the entity and its children are not drawn and get no pointer events. They still collide. */
  visible = true;
  /** @internal Its `group`, `clip` and `flash`, or `null` for the many entities that have none of them. */
  compositing: Compositing | null = null;
  /** A colour that the graphic is multiplied by, or `null` for none. A `group` passes it on to its children. */
  tint: ColorLike | null = null;
  /** From 0 (invisible) to 1. Children fade with their parent. */
  opacity = 1;
  /** A number that counts up from 1 in each scene. The entity's collider in `scene.world` has the same id. */
  readonly id: number;
  #solid: boolean | "one-way" = false;
  readonly #stage: Stage;
  #hitArea: Entity["hitArea"] = null;
  #label = "";
  #z = 0;
  #layer: SceneLayer;
  /** Whether the layer came from a parent, and so gives way to that of the next parent. */
  #inheritsLayer = false;
  #collider: Primitive | null = null;
  /** Whether it is in the scene's `AwakeList`. It starts as true so that the setters leave that to the constructor. */
  #isAwake = true;

  /** @internal */
  constructor(stage: Stage, id: number, options: EntityOptions) {
    super(ENTITY_EVENTS);
    this.transform = new Transform(this, stage.clock);
    this.#stage = stage;
    this.id = id;
    this.data = undefined;
    this.#layer = stage.layers.main;
    checkOptionNames("entity option", options, SETTABLE);
    if (typeof options.solid === "string" && options.solid !== "one-way")
      throw unknownName("kind of solid", options.solid, ["one-way"]);
    if (options.solid && !options.collider) throw new HolmError("no-collider", "A solid entity needs a collider.");
    // The collider is set last, so that an option that is refused leaves nothing behind in the collision world.
    for (const name of SETTABLE) if (options[name] !== undefined) Reflect.set(this, name, options[name]);
    this.transform.skipInterpolation();
    if (!this.fallsAsleep()) stage.awake.add(this);
  }

  /** A name or tag, for `scene.find` and for choosing what collides. Many entities can share one. */
  get label(): string {
    return this.#label;
  }

  set label(label: string) {
    const old = this.#label;
    this.#label = label ?? "";
    this.#stage.entities.relabelled(this, old);
    this.#stage.movement.relabel(this);
  }

  /**
   * Where the entity is in the world. Setting it moves a body only as far as solids allow; `teleport` ignores them.
   * While a frame is being drawn it is the drawn position, which on a fast display is between two ticks.
   * @throws HolmError if it is set to anything but a finite `Vec`.
   */
  get position(): Vec {
    return this.transform.shownPosition;
  }

  set position(to: Vec) {
    this.transform.moveTo(finite("position", to));
  }

  /** The angle in radians, clockwise on the screen, relative to the parent's. */
  get rotation(): number {
    return this.transform.orientation.rotation;
  }

  set rotation(angle: number) {
    if (!Number.isFinite(angle)) throw notFinite("rotation", angle);
    this.transform.setRotation(angle);
  }

  /** The scale along each axis, relative to the parent's. A number sets both, and a negative factor mirrors. */
  get scale(): Vec {
    return this.transform.orientation.scale;
  }

  set scale(scale: number | Vec) {
    this.transform.setScale(finite("scale", typeof scale === "number" ? new Vec(scale, scale) : scale));
  }

  /** The matrix from the entity's local coordinates to the world's. */
  get matrix(): Matrix {
    return this.transform.matrix;
  }

  /** The z-index within its layer. Higher is drawn later and gets pointer events first. Ties go by order of adding. */
  get z(): number {
    return this.#z;
  }

  set z(z: number) {
    if (Number.isNaN(z)) throw notFinite("z", z);
    if (z !== this.#z) this.#stage.layers.reorder(this);
    this.#z = z;
  }

  /**
   * The layer that the entity is drawn in: `scene.mainLayer` by default, `scene.hud`, or one from `scene.addLayer`.
   * Children that are in the same layer move with it.
   * @throws HolmError if it is set to a layer of another scene.
   */
  get layer(): SceneLayer {
    return this.#layer;
  }

  set layer(layer: SceneLayer) {
    this.#moveToLayer(layer);
    this.#inheritsLayer = false;
  }

  /** What is drawn at the entity's position, such as a `Sprite`, a `Sketch` or a `Label`. */
  get graphic(): EntityPart<Parts, "graphic", Drawable | null> {
    return this.#graphic as Untyped; // `Parts` says what it was at first.
  }

  set graphic(graphic: Drawable | null) {
    if (graphic !== null && typeof graphic?.draw !== "function") {
      const cure = "For a picture, use new Sprite(picture).";
      throw new HolmError("bad-graphic", `A graphic needs a draw(target) method. ${cure}`);
    }
    this.#graphic = graphic;
    this.transform.notifyWatcher();
    this.#stage.awake.invalidate();
    if (graphic?.advance) this.#wake();
  }

  /**
   * Whether the entity and its descendants in the same layer are drawn together, at this entity's place in the layer, so
   * that nothing else comes between them. They are sorted among themselves by `z`, and then in the order that they were
   * added. Those whose `z` is negative are behind this entity's own graphic.
   * @example
   * ```ts
   * import { Label, rect, type Scene, Sketch, vec } from "holm";
   * declare const scene: Scene;
   *
   * const card = scene.add({ group: true, graphic: new Sketch(rect(-20, -30, 40, 60), "navy") });
   * scene.add({ graphic: new Label("7") }).attachTo(card, vec(0, 0));
   * card.z = 10; // The label comes to the front with its card.
   * ```
   */
  get group(): boolean {
    return this.compositing?.group ?? false;
  }

  set group(group: boolean) {
    this.#composite({ group: !!group });
  }

  /**
   * A mask in local coordinates, or `null`. The graphic and the descendants in the same layer are drawn only inside
   * it, and the pointer hits them only there.
   * @throws HolmError if it is set to anything but a shape, such as a `Rect`, `Circle`, `Polygon` or `Path`.
   */
  get clip(): ClipShape | null {
    return this.compositing?.clip ?? null;
  }

  set clip(clip: ClipShape | null) {
    this.#composite({ clip: checkedClip(clip) });
  }

  /**
   * A colour that the graphic is drawn in, keeping its alpha, as for a hit; or `null`. A translucent colour is mixed
   * with the graphic's own. A `group` flashes as a whole.
   * @throws HolmError if it is set to something that is not a colour.
   */
  get flash(): ColorLike | null {
    return this.compositing?.flash ?? null;
  }

  set flash(flash: ColorLike | null) {
    this.#composite({ flash: checkedFlash(flash) });
  }

  /** The area that the pointer can hit, in local coordinates. The default is the collider, or the graphic's bounds. */
  get hitArea(): { contains(point: Vec): boolean } | null {
    return this.#hitArea;
  }

  set hitArea(area: { contains(point: Vec): boolean } | null) {
    if (!area || typeof area.contains === "function") this.#hitArea = area || null;
    else this.#stage.warn("An entity's hitArea is left as it was. Give a shape, such as rect(-8, -8, 16, 16).");
  }

  /** The hitbox, in local coordinates: a `Rect`, `Circle`, `Line` or `Polygon`. Unless `solid` is set, it is a sensor. */
  get collider(): Primitive | null {
    return this.#collider;
  }

  set collider(shape: Primitive | null) {
    if (!this.#isDestroyed) this.#stage.movement.setCollider(this, shape);
    this.#collider = shape;
  }

  /** Whether the entity stops bodies. A `"one-way"` solid, or jump-through platform, stops only those that land on it. */
  get solid(): boolean | "one-way" {
    return this.#solid;
  }

  set solid(solid: boolean | "one-way") {
    this.#solid = solid;
    this.#stage.movement.rigid?.changed(this);
  }

  /** The settings that make the entity fall, slow, bounce and be stopped by solids, or `null` if it has no body. */
  get body(): EntityPart<Parts, "body", Body | null> {
    return this.#body as Untyped; // `Parts` says what it was at first.
  }

  set body(options: BodyOptions | null) {
    if (options && options === this.#body) return;
    if (options) this.#stage.movement.rigid?.checkChange(this, "body");
    const ground = this.#body?.ground ?? null;
    this.#body = options ? new Body(options) : null;
    // A copy of the body with a setting changed, such as { ...entity.body, bounce: 1 }, goes on standing where it stood.
    if (this.#body && Object(options).ground === ground) this.#body.ground = ground;
    this.#stage.movement.setBody(this, this.#body);
    this.#stage.awake.invalidate();
    this.#wake();
  }

  /** The velocity in pixels a second. The entity moves by it each tick, with or without a body. */
  get velocity(): Vec {
    return this.#velocity ?? this.transform.mover?.rigid?.velocity ?? Vec.zero;
  }

  set velocity(velocity: Vec) {
    const holder = this.#velocity === null && this.transform.mover?.rigid;
    if (holder) {
      holder.velocity = finite("velocity", velocity);
      return;
    }
    this.#velocity = finite("velocity", velocity);
    if (velocity.x === 0 && velocity.y === 0 && !this.#body) this.#stage.awake.invalidate();
    this.#wake();
  }

  /** Whether the entity has a body that is standing on a solid. */
  get onGround(): boolean {
    return (this.#body?.ground ?? null) !== null;
  }

  /** The entity that this one is attached to, or `null`. */
  get parent(): Entity | null {
    return this.transform.parent?.entity ?? null;
  }

  /** The entities that are attached to this one, in the order that they were attached. */
  get children(): readonly Entity[] {
    return this.transform.childEntities;
  }

  /** The local position: where the entity is in its parent's coordinates. With no parent, it is `position`. */
  get offset(): Vec {
    return this.transform.parent ? this.transform.offset : this.position;
  }

  set offset(offset: Vec) {
    this.transform.setOffset(finite("offset", offset));
  }

  /** Whether `destroy` has been called on the entity or on one of its ancestors. */
  get isDestroyed(): boolean {
    return this.#isDestroyed;
  }

  /** Puts the entity somewhere at once. It passes through solids, carries nothing, and is not drawn on the way. */
  teleport(to: Vec): void {
    this.transform.teleport(finite("position", to));
  }

  /**
   * Makes this entity a child of `parent`, so that it moves, turns and scales with it. It is placed at `offset` in the
   * parent's coordinates or, without one, stays where it is. It joins the parent's layer unless it was given another,
   * and keeps its own `z`.
   * @throws HolmError if `parent` is destroyed, is in another scene, or is this entity or one of its descendants.
   * @example
   * ```ts
   * import { type Entity, vec } from "holm";
   * declare const hero: Entity, sword: Entity;
   *
   * sword.attachTo(hero, vec(6, 0));
   * ```
   */
  attachTo(parent: Entity, offset?: Vec): void {
    if (!this.#stage.entities.has(parent)) {
      throw new HolmError("bad-parent", `Cannot attach ${this} to ${parent}, which is no living entity of its scene.`);
    }
    if (parent.transform.isWithin(this.transform))
      throw new HolmError("attachment-cycle", `Attaching ${this} to ${parent} would attach it to itself.`);
    if (offset) finite("offset", offset);
    if (this.#isDestroyed) return;
    if (this.#inheritsLayer || this.#layer === this.#stage.layers.main) {
      this.#moveToLayer(parent.#layer);
      this.#inheritsLayer = true;
    }
    this.transform.attachTo(parent.transform, offset);
  }

  /** Frees the entity from its parent. Its position, rotation and scale in the world stay as they are. */
  detach(): void {
    this.transform.detach();
  }

  /** Removes the entity and its children from the scene, and ends their listeners and tasks. It is safe at any time. */
  destroy(): void {
    if (this.#isDestroyed) return;
    this.#stage.clock.stopPrediction();
    this.#isDestroyed = true;
    this.#stage.remove(this);
    for (const child of this.children) child.destroy();
    this.detach();
    this.fire("destroy", undefined);
    this.forgetListeners();
  }

  /** Starts a timer that calls back once after some seconds, unless the entity is destroyed first. */
  after(seconds: number, callback: () => void, options?: TaskOptions): Task {
    return this.#stage.tasks.timer(seconds, false, callback, this, options);
  }

  /** Starts a timer that calls back every so many seconds, until the entity is destroyed. */
  every(seconds: number, callback: () => void, options?: TaskOptions): Task {
    return this.#stage.tasks.timer(seconds, true, callback, this, options);
  }

  /** Starts a motion, such as a `tween`, or a script (a coroutine). It is cancelled if the entity is destroyed. */
  run(what: Motion | Script, options?: TaskOptions): Task {
    return this.#stage.tasks.run(what, this, options);
  }

  /** Returns the entities whose colliders overlap this one's now: all of them, or those with a given label. */
  hits(label?: string | readonly string[]): Entity[] {
    return this.#stage.movement.overlaps(this).filter((other) => label === undefined || isAmong(other.label, label));
  }

  /** A description for messages, such as `entity 3 ("hero")`. */
  override toString(): string {
    return `entity ${this.id}${this.#label && ` ("${this.#label}")`}`;
  }

  /** @internal Marks the entity as asleep if a tick has nothing to do for it, and returns whether it did. */
  fallsAsleep(): boolean {
    const { x, y } = this.#velocity ?? Vec.zero;
    const isBusy = x !== 0 || y !== 0 || this.#body !== null || !!this.#graphic?.advance || this.hears("tick");
    this.#isAwake = isBusy && !this.#isDestroyed;
    return !this.#isAwake;
  }

  /** @internal Hands the velocity to a rigid-body solver with `null`, or takes it back. */
  holdVelocity(velocity: Vec | null): void {
    this.#velocity = velocity;
    this.#stage.awake.invalidate();
    if (velocity) this.#wake();
  }

  /** @internal */
  override listened(event: unknown): void {
    if (this.#isDestroyed) return;
    if (event === "tick") this.#wake();
    this.#stage.listened(this, event);
  }

  /** @internal */
  override unlistened(): void {
    this.#stage.awake.invalidate();
  }

  #composite(change: Partial<Compositing>): void {
    this.compositing = changedCompositing(this.compositing, change);
    this.transform.notifyWatcher();
  }

  #moveToLayer(layer: SceneLayer): void {
    this.#stage.layers.move(this, layer);
    for (const child of this.children) if (child.#layer === this.#layer) child.#moveToLayer(layer);
    this.#layer = layer;
  }

  #wake(): void {
    if (this.#isAwake || this.#isDestroyed) return;
    this.#isAwake = true;
    this.#stage.awake.add(this);
  }
}

/** An entity's `graphic`, `body` and `data` are read as the types that `scene.add` was given, and can be set to others. */
export interface Entity<Parts> {
  // `data` is a plain field. Only an interface can give one a type for reading and another for writing.
  /** The game's own state for this entity, such as `{ health: 3 }`. It is part of a replay's checksums. */
  get data(): EntityPart<Parts, "data", Untyped>;
  set data(data: Untyped);
}

function finite(property: string, vector: Vec): Vec {
  if (vector instanceof Vec && Number.isFinite(vector.x + vector.y)) return vector;
  throw notFinite(property, vector);
}

function notFinite(property: string, value: unknown): HolmError {
  const isPlain = Object(value) === value && !(value instanceof Vec);
  const shown = isPlain ? "a plain object. Use vec(x, y)" : value;
  return new HolmError("not-finite", `An entity's ${property} cannot be ${shown}.`);
}
