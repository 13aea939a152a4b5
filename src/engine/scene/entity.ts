import { isAmong } from "../../collision/among.ts";
import type { Collider } from "../../collision/collider.ts";
import type { ColorLike } from "../../color/color.ts";
import type { Drawable } from "../../draw/target.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Emitter } from "../../events/emitter.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Vec } from "../../geometry/vec.ts";
import { POINTER_EVENTS, type PointerEvents } from "../input/pointer.ts";
import { Body, type BodyOptions } from "../movement/body.ts";
import type { Contact } from "../movement/contacts.ts";
import type { Trail } from "../movement/motion-path.ts";
import type { Motion, Script, Task } from "../tasks/tasks.ts";
import type { SceneLayer } from "../view/scene-layer.ts";
import type { Stage } from "./stage.ts";
import { Placement } from "./transform.ts";

/** The events of an entity. */
export interface EntityEvents extends PointerEvents {
  /** Each tick, with its seconds, after the scene's listeners and before anything moves. */
  tick: number;
  /** Once, when it begins to overlap another collider, or a solid stops it, or it stops a body. */
  contactStart: Contact;
  /** Once, when they part or the other is destroyed. */
  contactEnd: Contact;
  /** A moving solid has squeezed this body against another, and it has nowhere to go. */
  crush: { readonly other: Entity };
  /** It has just been taken out of the scene. The end of the scene does not fire this. */
  destroy: undefined;
}

const EVENTS = [...POINTER_EVENTS, "tick", "contactStart", "contactEnd", "crush", "destroy"] as const;

const SETTABLE = [
  ...["label", "position", "rotation", "scale", "z", "visible", "tint", "opacity", "graphic", "layer", "hitArea"],
  ...["solid", "velocity", "data", "body", "collider"],
] as const;

/** What an entity starts with. Each can be changed later, as a property of the same name. */
export type EntityOptions = Partial<Pick<Entity, Exclude<(typeof SETTABLE)[number], "scale" | "body">>> & {
  scale?: number | Vec;
  body?: BodyOptions;
};

/** A thing in a scene, made by `scene.add`. Its graphic and its collider are relative to its position. */
export class Entity extends Emitter<EntityEvents> {
  // What a frame reads of every entity comes first, so that it costs few lines of the processor's cache.
  /** @internal */
  readonly placement = new Placement();
  #graphic: Drawable | null = null;
  /** If false it is not drawn and gets no pointer events, and nor do its children. It still collides. */
  visible = true;
  /** Counts up from 1 in each scene. Its collider in `scene.world` has the same one. */
  readonly id: number;
  /** A colour that its graphic is multiplied by, or `null`. */
  tint: ColorLike | null = null;
  /** From 0 to 1. Its children fade with it. */
  opacity = 1;
  /** @internal `hitArea`'s test. It is made by the setter, so that a game without one downloads no figure's `contains`. */
  hitTest: ((point: Vec) => boolean) | null = null;
  #hitArea: Entity["hitArea"] = null;
  /** Whether it stops bodies. A `"one-way"` solid stops only those that come down on it. */
  solid: boolean | "one-way" = false;
  /** Whatever the game wants to keep with it, such as `{ health: 3 }`. The default is `undefined`. */
  // biome-ignore lint/suspicious/noExplicitAny: entities of every kind meet in one event, so only the game can tell.
  data: any;
  /** @internal Its collider in the scene's world. */
  solidShape: Collider<Entity> | null = null;
  /** @internal Where it has been, while it is moving and anything listens for contacts. */
  trail: Trail | null = null;
  /** @internal Whether the scene looks at it each tick. */
  active = false;
  readonly #stage: Stage;
  #label = "";
  #z = 0;
  #layer: SceneLayer;
  #collider: Primitive | null = null;
  #body: Body | null = null;
  #velocity = Vec.zero;
  #parent: Entity | null = null;
  #children: readonly Entity[] = NO_CHILDREN;
  #offset = Vec.zero;
  #destroyed = false;

  /** @internal */
  constructor(stage: Stage, id: number, options: EntityOptions) {
    super(EVENTS);
    this.#stage = stage;
    this.id = id;
    this.#layer = stage.mainLayer;
    checkOptionNames("entity option", options, SETTABLE);
    if (typeof options.solid === "string" && options.solid !== "one-way")
      throw unknownName("kind of solid", options.solid, ["one-way"]);
    if (options.solid && !options.collider) throw new HolmError("no-collider", "A solid entity needs a collider.");
    // The collider comes after all that could be refused, so that a refusal leaves nothing behind in the world.
    for (const name of SETTABLE) if (options[name] !== undefined) Reflect.set(this, name, options[name]);
    this.placement.settle();
  }

  /** A name for finding it, and for choosing what collides. Many entities can share one. */
  get label(): string {
    return this.#label;
  }

  set label(label: string) {
    this.#label = label;
    if (this.solidShape) this.solidShape.label = label;
  }

  /**
   * Where it is in the world. Setting it moves it there, and a body stops at solids on the way: see `teleport`.
   * While a frame is being drawn it is where it is drawn, which on a fast display is between two ticks.
   */
  get position(): Vec {
    return this.placement.shownPosition(this.#stage);
  }

  set position(to: Vec) {
    finite("position", to);
    if (this.solidShape && (this.#body || this.solid)) this.#stage.physics?.moveTo(this, to);
    else this.placeAt(to);
  }

  /** In radians, on top of its parent's. */
  get rotation(): number {
    return this.placement.rotation;
  }

  set rotation(angle: number) {
    if (!Number.isFinite(angle)) throw notFinite("rotation", angle);
    if (angle === this.placement.rotation) return;
    this.placement.remember(this.#stage.ticks);
    this.placement.rotation = angle;
    this.#turned();
  }

  /** Along each axis, on top of its parent's. Set a number for both; a negative one mirrors it. */
  get scale(): Vec {
    return this.placement.scale;
  }

  set scale(scale: number | Vec) {
    const factors = finite("scale", typeof scale === "number" ? new Vec(scale, scale) : scale);
    if (factors.equals(this.placement.scale, 0)) return;
    this.placement.scale = factors;
    this.#turned();
  }

  /** Takes points about its position to the world. */
  get matrix(): Matrix {
    const { a, b, c, d, x, y } = this.placement;
    return new Matrix(a, b, c, d, x, y);
  }

  /** Higher is drawn later, in its layer, and gets pointer events first. Ties go by the order of adding. */
  get z(): number {
    return this.#z;
  }

  set z(z: number) {
    if (Number.isNaN(z)) throw notFinite("z", z);
    if (z !== this.#z) this.#layer.unsorted = true;
    this.#z = z;
  }

  /** The default is the scene's `mainLayer`; `scene.hud` is fixed to the screen. Children in the same layer go with it. */
  get layer(): SceneLayer {
    return this.#layer;
  }

  set layer(layer: SceneLayer) {
    this.#stage.changeLayer(this, layer);
    for (const child of this.#children) if (child.#layer === this.#layer) child.layer = layer;
    this.#layer = layer;
  }

  /** What is drawn at its position. */
  get graphic(): Drawable | null {
    return this.#graphic;
  }

  set graphic(graphic: Drawable | null) {
    if (graphic !== null && typeof graphic?.draw !== "function") {
      throw new HolmError(
        "bad-graphic",
        "A graphic needs a draw(target) method. For a picture, use new Sprite(picture).",
      );
    }
    this.#graphic = graphic;
    this.placement.wake();
    if (graphic?.advance) this.#stage.activate(this);
  }

  /** Where the pointer hits it, about its position. The default is its collider, or else its graphic's bounds. */
  get hitArea(): { contains(point: Vec): boolean } | null {
    return this.#hitArea;
  }

  set hitArea(area: { contains(point: Vec): boolean } | null) {
    this.#hitArea = area;
    this.hitTest = area && ((point) => area.contains(point));
  }

  /** Its shape for collisions, about its position. It turns and scales with the entity. */
  get collider(): Primitive | null {
    return this.#collider;
  }

  set collider(shape: Primitive | null) {
    if (!this.#destroyed) this.#stage.startPhysics().reshape(this, shape);
    this.#collider = shape;
  }

  /** How it falls, slows and bounces, if it is stopped by solids; otherwise `null`. */
  get body(): Body | null {
    return this.#body;
  }

  set body(options: BodyOptions | null) {
    this.#body = options && new Body(options);
    this.#stage.startPhysics();
    this.#stage.activate(this);
  }

  /** In pixels a second. It moves by this each tick, with or without a body. */
  get velocity(): Vec {
    return this.#velocity;
  }

  set velocity(velocity: Vec) {
    this.#velocity = finite("velocity", velocity);
    this.#stage.activate(this);
  }

  /** Whether it is a body that stands on a solid. */
  get onGround(): boolean {
    return (this.#body?.ground ?? null) !== null;
  }

  /** What it is attached to, or `null`. */
  get parent(): Entity | null {
    return this.#parent;
  }

  /** What is attached to it. */
  get children(): readonly Entity[] {
    return this.#children;
  }

  /** Where it is from its parent, before the parent's rotation and scale. With no parent, it is the position. */
  get offset(): Vec {
    return this.#parent ? this.#offset : this.position;
  }

  set offset(offset: Vec) {
    this.#offset = finite("offset", offset);
    if (this.#parent) this.#follow(this.#parent);
    else this.position = offset;
  }

  /** Whether `destroy` has been called on it or on a parent. */
  get isDestroyed(): boolean {
    return this.#destroyed;
  }

  /** Puts it somewhere at once, through any solids, carrying nothing, and with no blur between frames. */
  teleport(to: Vec): void {
    finite("position", to);
    if (this.#body) this.#body.ground = null;
    this.put(to, true);
    this.measureOffset();
    this.#settle();
  }

  /**
   * Makes it move, turn and scale with `parent`: at `offset` from it, or else from where it is now.
   * If it is in the main layer it joins its parent's. Its `z` stays its own.
   */
  attachTo(parent: Entity, offset?: Vec): void {
    if (!this.#stage.entities.has(parent)) {
      throw new HolmError("bad-parent", `Cannot attach ${this} to ${parent}, which is no living entity of its scene.`);
    }
    for (let above: Entity | null = parent; above; above = above.#parent) {
      if (above === this)
        throw new HolmError("attachment-cycle", `Attaching ${this} to ${parent} would attach it to itself.`);
    }
    const from = offset ? finite("offset", offset) : parent.matrix.unproject(this.position);
    if (this.#destroyed) return;
    this.detach();
    if (!offset) this.placement.leaveOut(parent.placement);
    if (this.#layer === this.#stage.mainLayer) this.layer = parent.#layer;
    this.#parent = parent;
    parent.#children = [...parent.#children, this];
    this.#offset = from;
    if (this.#body) this.#body.ground = null;
    this.#turned(true);
    this.#follow(parent, true);
    this.#settle();
  }

  /** Frees it from its parent, and leaves it where it is, turned and scaled as it is. */
  detach(): void {
    const parent = this.#parent;
    if (!parent) return;
    parent.#children = parent.#children.filter((child) => child !== this);
    this.#parent = null;
    this.placement.takeIn(parent.placement);
    this.#turned();
  }

  /** Takes it and its children out of the scene, and ends their listeners and tasks. Safe at any time, and twice. */
  destroy(): void {
    if (this.#destroyed) return;
    this.#destroyed = true;
    this.#stage.remove(this);
    for (const child of this.#children) child.destroy();
    this.detach();
    this.fire("destroy", undefined);
    this.forgetListeners();
  }

  /** Calls back once after some seconds, unless this entity is destroyed first. */
  after(seconds: number, callback: () => void): Task {
    return this.#stage.tasks.timer(seconds, false, callback, this);
  }

  /** Calls back every so many seconds, until this entity is destroyed. */
  every(seconds: number, callback: () => void): Task {
    return this.#stage.tasks.timer(seconds, true, callback, this);
  }

  /** Starts a motion or a script that ends when this entity is destroyed. */
  run(what: Motion | Script): Task {
    return this.#stage.tasks.run(what, this);
  }

  /** The entities whose colliders overlap its own now: all of them, or those with a label or one of several. */
  hits(label?: string | readonly string[]): Entity[] {
    return (
      this.#stage.physics?.overlaps(this).filter((other) => label === undefined || isAmong(other.label, label)) ?? []
    );
  }

  /** Such as `entity 3 ("hero")`. */
  override toString(): string {
    return `entity ${this.id}${this.#label && ` ("${this.#label}")`}`;
  }

  /** @internal Moves it by its velocity, with no regard for solids. */
  drift(seconds: number): void {
    const { x, y } = this.#velocity;
    if ((x !== 0 || y !== 0) && !this.#destroyed)
      this.placeAt(next.set(this.placement.x + x * seconds, this.placement.y + y * seconds));
  }

  /** @internal Moves it with no regard for solids. */
  placeAt(to: Xy): void {
    this.put(to);
    if (this.#parent) this.measureOffset();
  }

  /** @internal `placeAt`, but leaving its offset as it is. If it `jumps`, its solid children take nothing along. */
  put(to: Xy, jumps = false): void {
    const { placement } = this;
    if (this.solidShape) this.#stage.physics?.crossings.extend(this, to);
    placement.moveTo(to, this.#stage.ticks);
    this.solidShape?.placeAt(placement.x, placement.y);
    for (let i = 0; i < this.#children.length; i++) this.#children[i].#follow(this, jumps);
  }

  /** @internal Makes its offset say where it is. */
  measureOffset(): void {
    const matrix = this.#parent?.matrix;
    if (matrix?.isInvertible) this.#offset = matrix.unproject(new Vec(this.placement.x, this.placement.y));
  }

  /** @internal */
  override listened(kind: unknown): void {
    this.#stage.listened(this, kind);
  }

  #follow({ placement: { a, b, c, d, x, y } }: Entity, jumps = false): void {
    const offset = this.#offset;
    next.set(a * offset.x + c * offset.y + x, b * offset.x + d * offset.y + y);
    if (this.solidShape && this.solid && !jumps) this.#stage.physics?.moves.carry(this, next);
    else this.put(next, jumps);
  }

  #turned(jumps = false): void {
    this.placement.turn(this.#parent?.placement ?? null);
    if (this.#collider && !this.#destroyed) this.#stage.physics?.reshape(this, this.#collider);
    for (const child of this.#children) {
      child.placement.remember(this.#stage.ticks);
      child.#turned(jumps);
      child.#follow(this, jumps);
    }
  }

  #settle(): void {
    this.placement.settle();
    for (const child of this.#children) child.#settle();
  }
}

const NO_CHILDREN: readonly Entity[] = [];
const next = /* @__PURE__ */ new MutableVec();

function finite(what: string, vector: Vec): Vec {
  if (vector instanceof Vec && Number.isFinite(vector.x + vector.y)) return vector;
  throw notFinite(what, vector);
}

function notFinite(what: string, value: unknown): HolmError {
  const isPlain = Object(value) === value && !(value instanceof Vec);
  return new HolmError(
    "not-finite",
    `An entity's ${what} cannot be ${isPlain ? "a plain object. Use vec(x, y)" : value}.`,
  );
}
