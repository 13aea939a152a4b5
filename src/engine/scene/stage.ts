import type { Shader } from "../../draw/shader.ts";
import { isShaderTarget, type ShaderTarget } from "../../draw/shader-target.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Vec } from "../../geometry/vec.ts";
import { POINTER_EVENTS } from "../input/pointer.ts";
import { Physics } from "../movement/movement-system.ts";
import { Tasks } from "../tasks/tasks.ts";
import { Camera } from "../view/camera.ts";
import { SceneLayer, type SceneLayerOptions } from "../view/scene-layer.ts";
import { Entity, type EntityOptions } from "./entity.ts";
import type { Moment } from "./transform.ts";

/** A scene's entities and layers, and what happens to them in a tick and in a frame. */
export class Stage implements Moment {
  ticks = 0;
  blend = 1;
  hasEnded = false;
  readonly tasks = new Tasks();
  /** `null` until something has a collider or a body, so that a game with neither needs none of that code. */
  physics: Physics | null = null;
  readonly camera: Camera;
  readonly mainLayer = new SceneLayer({});
  readonly hud = new SceneLayer({ z: 1000, fixed: true });
  /** In the order of adding. */
  readonly entities = new Set<Entity>();
  readonly #screen: { readonly size: Vec };
  readonly #layers = [this.mainLayer, this.hud];
  #sorted: SceneLayer[] = [];
  #sortedZs: number[] = [];
  /** Those that move, animate or listen for ticks. The rest cost a tick nothing. */
  readonly #active: Entity[] = [];
  #activeUnsorted = false;
  readonly #animated: Entity[] = [];
  /** Whether any entity has ever listened for ticks. If not, a pass over them all is saved. */
  #hasTickers = false;
  readonly #pointable = new Set<Entity>();
  /** Layers that hold destroyed entities. */
  readonly #untidy = new Set<SceneLayer>();
  /** Those that listen for contacts, in the order that they began to, until there is `physics` to tell. */
  readonly #watchers = new Set<Entity>();
  /** The last tick in which each graphic was played on, since entities can share one. */
  readonly #advanced = new WeakMap<Drawable, number>();
  readonly #tell: (message: string) => void;
  readonly #warnings = new Set<string>();
  #nextId = 1;

  constructor(screen: { readonly size: Vec }, warn: (message: string) => void) {
    this.#tell = warn;
    this.#screen = screen;
    this.camera = new Camera(this);
  }

  get size(): Vec {
    return this.#screen.size;
  }

  get hasPointable(): boolean {
    return this.#pointable.size > 0;
  }

  /** Says, once, what is probably a mistake but might be meant. */
  warn(message: string): void {
    if (!this.#warnings.has(message)) this.#tell(message);
    this.#warnings.add(message);
  }

  startPhysics(): Physics {
    this.physics ??= new Physics(() => this.#nextId++);
    for (const entity of this.#watchers) this.physics.contacts.watch(entity);
    this.#watchers.clear();
    return this.physics;
  }

  add(options: EntityOptions): Entity {
    const entity = new Entity(this, this.#nextId, options);
    this.#nextId++;
    this.entities.add(entity);
    this.#enter(entity, entity.layer);
    if (needsTicks(entity)) this.activate(entity);
    return entity;
  }

  remove(entity: Entity): void {
    this.entities.delete(entity);
    this.#pointable.delete(entity);
    this.#untidy.add(entity.layer);
    this.#watchers.delete(entity);
    this.physics?.remove(entity);
  }

  addLayer(options: SceneLayerOptions): SceneLayer {
    const layer = new SceneLayer(options);
    this.#layers.push(layer);
    return layer;
  }

  changeLayer(entity: Entity, to: SceneLayer): void {
    if (!this.#layers.includes(to)) {
      throw new HolmError("bad-layer", "That is not a layer of this scene. Use scene.hud, or one from scene.addLayer.");
    }
    if (to === entity.layer || !this.entities.has(entity)) return;
    entity.layer.entities = entity.layer.entities.filter((each) => each !== entity);
    entity.layer.sleepers.wakeAll();
    this.#enter(entity, to);
  }

  activate(entity: Entity): void {
    if (entity.active || !this.entities.has(entity)) return;
    entity.active = true;
    this.#activeUnsorted ||= entity.id < (this.#active.at(-1)?.id ?? 0);
    this.#active.push(entity);
  }

  listened(entity: Entity, kind: unknown): void {
    if (entity.isDestroyed) return;
    this.#hasTickers ||= kind === "tick";
    if (kind === "tick") this.activate(entity);
    else if (kind === "contactStart" || kind === "contactEnd") {
      if (this.physics) this.physics.contacts.watch(entity);
      else this.#watchers.add(entity);
    } else if (POINTER_EVENTS.some((name) => name === kind)) this.#pointable.add(entity);
  }

  /** The entities' part of a tick: their listeners, then movement, contacts and animation, each in the order of adding. */
  advance(seconds: number): void {
    const active = this.#sortedActive();
    for (let i = 0, count = this.#hasTickers ? active.length : 0; i < count; i++) active[i].fire("tick", seconds);
    const { physics } = this;
    physics?.advance(this.#sortedActive(), seconds);
    // One pass does all that it can, as a crowd of entities does not fit in the processor's cache.
    const animated = this.#animated;
    let kept = 0;
    let animatedCount = 0;
    for (let i = 0, count = physics ? active.length : this.#sortedActive().length; i < count; i++) {
      const entity = active[i];
      if (!physics) entity.drift(seconds);
      entity.active = !entity.isDestroyed && needsTicks(entity);
      if (entity.active) active[kept++] = entity;
      if (entity.graphic?.advance) animated[animatedCount++] = entity;
    }
    if (active.length !== kept) active.length = kept;
    if (animated.length !== animatedCount) animated.length = animatedCount;
    for (let i = 0; i < animatedCount; i++) {
      const { graphic, isDestroyed } = animated[i];
      if (!graphic || isDestroyed || this.#advanced.get(graphic) === this.ticks) continue;
      this.#advanced.set(graphic, this.ticks);
      graphic.advance?.(seconds);
    }
  }

  /** Lets go of destroyed entities. Done once a tick, so that destroying many costs one pass. */
  tidy(): void {
    if (this.#untidy.size === 0) return;
    for (const { entities, sleepers } of this.#untidy) {
      sleepers.wakeAll();
      let kept = 0;
      for (let i = 0; i < entities.length; i++) if (!entities[i].isDestroyed) entities[kept++] = entities[i];
      entities.length = kept;
    }
    this.#untidy.clear();
  }

  /** `target` is in the screen's coordinates. `drawWorld` is called after the main layer's entities. */
  draw(target: Target, blend: number, drawWorld: (target: Target) => void): void {
    const density = target.matrix.a;
    this.blend = blend;
    try {
      const layers = this.#sortedLayers();
      for (let i = 0; i < layers.length; i++) {
        const layer = layers[i];
        if (!layer.visible) continue;
        if (layer.shader && isShaderTarget(target)) this.#drawShaded(target, layer, layer.shader, density, drawWorld);
        else this.#drawLayer(target, layer, density, drawWorld);
      }
    } finally {
      this.blend = 1;
    }
  }

  /** Those of some entities that show under a point of the screen, the highest first. */
  under(screen: Vec, among: Iterable<Entity> = this.#pointable): Entity[] {
    const layers = this.#sortedLayers();
    const points = layers.map((layer) => layer.matrix(this.camera).unproject(screen));
    const hit = [...among].filter((entity) => {
      const { layer, matrix } = entity;
      if (!layer.visible || !matrix.isInvertible || !isVisible(entity)) return false;
      const point = matrix.unproject(points[layers.indexOf(layer)]);
      if (entity.hitTest) return entity.hitTest(point);
      const area = entity.collider ?? entity.graphic?.bounds;
      if (!area && entity.graphic && among === this.#pointable) {
        this.warn("An entity listens for the pointer, but its graphic has no bounds. Give it a hitArea.");
      }
      return area?.contains(point);
    });
    return hit.sort((a, b) => layers.indexOf(b.layer) - layers.indexOf(a.layer) || a.layer.order(b, a));
  }

  end(): void {
    this.hasEnded = true;
    this.tasks.cancelAll();
    for (const emitter of [...this.entities, ...this.#layers]) emitter.forgetListeners();
  }

  #drawShaded(
    target: ShaderTarget,
    layer: SceneLayer,
    shader: Shader,
    density: number,
    drawWorld: (target: Target) => void,
  ): void {
    target.drawThroughShader(shader, (spare) => this.#drawLayer(spare, layer, density, drawWorld));
  }

  #drawLayer(target: Target, layer: SceneLayer, density: number, drawWorld: (target: Target) => void): void {
    target.save();
    target.transform(layer.matrix(this.camera, density));
    layer.drawEntities(target, this, this.camera.pixelSnap);
    if (layer === this.mainLayer) drawWorld(target);
    layer.fire("draw", target);
    target.restore();
  }

  #enter(entity: Entity, layer: SceneLayer): void {
    const last = layer.entities.at(-1);
    layer.unsorted ||= last !== undefined && layer.order(last, entity) > 0;
    layer.entities.push(entity);
  }

  #sortedActive(): Entity[] {
    if (this.#activeUnsorted) this.#active.sort((a, b) => a.id - b.id);
    this.#activeUnsorted = false;
    return this.#active;
  }

  /** A copy, so that ties stay in the order of adding however the layers' z has changed, and whenever it was drawn. */
  #sortedLayers(): SceneLayer[] {
    const sorted = this.#sorted;
    let same = sorted.length === this.#layers.length;
    for (let i = 0; same && i < sorted.length; i++) same = sorted[i].z === this.#sortedZs[i];
    if (same) return sorted;
    this.#sorted = this.#layers.toSorted((a, b) => a.z - b.z);
    this.#sortedZs = this.#sorted.map(({ z }) => z);
    return this.#sorted;
  }
}

function needsTicks(entity: Entity): boolean {
  const { velocity } = entity;
  return (
    velocity.x !== 0 || velocity.y !== 0 || entity.body !== null || !!entity.graphic?.advance || entity.hears("tick")
  );
}

function isVisible(entity: Entity | null): boolean {
  return entity === null || (entity.visible && isVisible(entity.parent));
}
