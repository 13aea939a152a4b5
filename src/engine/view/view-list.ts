import type { Vec } from "../../geometry/vec.ts";
import type { SceneLayer } from "./scene-layer.ts";
import type { View } from "./view.ts";

/** The views that make up a screen. */
export abstract class ViewList {
  /** The view that a point outside all of them is seen through. */
  abstract readonly main: View;
  /** From back to front. */
  abstract readonly views: readonly View[];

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
}
