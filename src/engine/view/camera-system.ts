import type { Entity } from "../scene/entity.ts";
import type { SceneContext, StateHash, System } from "../scene/system.ts";
import { CameraRig } from "./camera-rig.ts";
import { View } from "./view.ts";
import { ViewList } from "./view-list.ts";

/** A scene's cameras. */
export class CameraSystem extends ViewList implements System {
  readonly phase = "camera";
  /** The view of `scene.camera`. */
  readonly main: View;
  /** From back to front. The list is replaced, never changed, so cameras can come and go while it is walked. */
  views: readonly View[] = [];
  readonly #scene: SceneContext;
  #madeCount = 0;

  constructor(scene: SceneContext) {
    super();
    this.#scene = scene;
    this.main = this.add(() => {});
  }

  /** Adds a view in front of the others, unless `prepare` throws. */
  add(prepare: (view: View) => void): View {
    const view = new View(new CameraRig(this.#scene, this.#madeCount));
    prepare(view);
    this.#madeCount++;
    this.views = [...this.views, view];
    return view;
  }

  beginTick(): void {
    for (let i = 0; i < this.views.length; i++) this.views[i].rig.beginTick();
  }

  tick(seconds: number): void {
    for (let i = 0; i < this.views.length; i++) this.views[i].rig.tick(seconds);
  }

  removed(entity: Entity): void {
    for (const { rig } of this.views) rig.removed(entity);
  }

  hash(hash: StateHash): void {
    for (const { rig } of this.views) rig.hash(hash);
  }
}
