import { HolmError } from "../../error/holm-error.ts";
import type { Entity } from "../scene/entity.ts";
import type { SceneContext, System } from "../scene/system.ts";
import { DrawList } from "./draw-list.ts";
import { SceneLayer, type SceneLayerOptions } from "./scene-layer.ts";

/** A scene's layers, and which entities are in each. */
export class LayerSystem implements System {
  readonly phase = "layers";
  readonly #scene: SceneContext;
  /** In the order that the layers were added. */
  readonly #lists = new Map<SceneLayer, DrawList>();
  #hasGaps = false;
  readonly main = this.add({});
  readonly hud = this.add({ z: 1000, fixed: true });

  constructor(scene: SceneContext) {
    this.#scene = scene;
  }

  add(options: SceneLayerOptions): SceneLayer {
    const layer = new SceneLayer(options);
    this.#lists.set(layer, new DrawList(layer));
    return layer;
  }

  /** The layers from back to front. Those of equal z are in the order that they were added. */
  sorted(): SceneLayer[] {
    return [...this.#lists.keys()].sort((a, b) => a.z - b.z);
  }

  /**
   * The visible layers from back to front, in two parts. Those that are fixed to the screen and in front of all that
   * scroll are the `overlay`, which is drawn once, over every camera. Each camera draws those of the rest that it shows.
   */
  visible(): { inViews: SceneLayer[]; overlay: SceneLayer[] } {
    const layers = this.sorted().filter((layer) => layer.visible);
    const lastScrolling = layers.findLastIndex((layer) => !layer.fixed);
    const overlay = layers.filter((layer, i) => i > lastScrolling && !layer.camera);
    return { inViews: layers.filter((layer) => !overlay.includes(layer)), overlay };
  }

  listOf(layer: SceneLayer): DrawList {
    const list = this.#lists.get(layer);
    if (list) return list;
    throw new HolmError("bad-layer", "That is not a layer of this scene. Use scene.hud, or one from scene.addLayer.");
  }

  /** Puts a new entity in its layer. */
  enter(entity: Entity): void {
    this.listOf(entity.layer).add(entity);
  }

  /** Call this before an entity's layer changes. It throws if the new layer is not of this scene. */
  move(entity: Entity, to: SceneLayer): void {
    const list = this.listOf(to);
    if (to === entity.layer || !this.#scene.entities.has(entity)) return;
    this.removed(entity);
    list.add(entity);
  }

  /** Call this when an entity's z changes. */
  reorder(entity: Entity): void {
    this.listOf(entity.layer).invalidateOrder();
  }

  removed(entity: Entity): void {
    this.listOf(entity.layer).remove(entity);
    this.#hasGaps = true;
  }

  tick(): void {
    if (this.#hasGaps) this.#compact();
  }

  #compact(): void {
    this.#hasGaps = false;
    for (const list of this.#lists.values()) list.compact();
  }

  end(): void {
    for (const layer of this.#lists.keys()) layer.forgetListeners();
  }
}
