import type { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { SceneContext, StateHash, System } from "../scene/system.ts";
import { CameraRig } from "./camera-rig.ts";
import type { SceneLayer } from "./scene-layer.ts";
import { View } from "./view.ts";

/** A scene's cameras. */
export class CameraSystem implements System {
  readonly phase = "camera";
  /** The view of `scene.camera`. */
  readonly main: View;
  /** From back to front. The list is replaced, never changed, so cameras can come and go while it is walked. */
  views: readonly View[] = [];
  readonly #scene: SceneContext;
  #madeCount = 0;

  constructor(scene: SceneContext) {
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

  /** The front view that holds a point of the screen, or else the main one. */
  viewAt(screen: Vec): View {
    return this.views.findLast((view) => view.holds(screen)) ?? this.main;
  }

  /** Where a pointer must be to be over a point of a layer: in the first view that shows it, or else by the main one. */
  screenPointOf(layer: SceneLayer, point: Vec): Vec {
    const project = (view: View): Vec => view.matrixOf(layer).project(point);
    const reaches = (view: View): boolean =>
      view.shows(layer) && view.holds(project(view)) && this.viewAt(project(view)) === view;
    const isOnScreen = (view: View): boolean => view.camera.viewport.contains(project(view));
    return project(this.views.find((view) => reaches(view) && isOnScreen(view)) ?? this.main);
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
