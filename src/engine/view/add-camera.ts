import { Color, type ColorLike } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Setup } from "../run/game.ts";
import type { Scene } from "../scene/scene.ts";
import type { Camera } from "./camera.ts";

const OPTIONS = [
  "viewport",
  "layers",
  "background",
  "zoom",
  "rotation",
  "bounds",
  "pixelSnap",
  "visible",
  "listens",
  "position",
] as const;

/** What a camera starts with. Each option can be changed later, as a property of the same name. */
export type CameraOptions = Partial<Pick<Camera, Exclude<(typeof OPTIONS)[number], "viewport" | "background">>> & {
  /** The rectangle of the screen that the camera fills. The default is all of it. */
  viewport?: Rect | null;
  /** The colour that the viewport is filled with first, or `null` for none. The default is the game's background. */
  background?: ColorLike | null;
};

/**
 * Adds a camera to a scene, for a split screen or a minimap. It is drawn over those before it, and under the `hud`.
 * @throws HolmError if its viewport is empty, or an option is unknown or has a bad value.
 * @example
 * ```ts
 * import { addCamera, type Entity, rect, type Scene } from "holm";
 * declare const scene: Scene, hero: Entity;
 *
 * const minimap = addCamera(scene, { viewport: rect(250, 6, 64, 48), zoom: 0.1 });
 * minimap.follow(hero);
 * ```
 */
export function addCamera<S extends Setup>(scene: Scene<S>, options: CameraOptions = {}): Camera {
  checkOptionNames("camera option", options, OPTIONS);
  const view = scene.stage.cameras.add(({ camera }) => {
    camera.background = scene.host.game.background ?? Color.black;
    camera.listens = false;
    for (const name of OPTIONS) if (options[name] !== undefined) Reflect.set(camera, name, options[name]);
    for (const layer of camera.layers ?? []) scene.stage.layers.listOf(layer);
  });
  return view.camera;
}

/**
 * Takes away a camera that `addCamera` made. Taking it away again does nothing.
 * @throws HolmError if it is the scene's first camera.
 */
export function removeCamera<S extends Setup>(scene: Scene<S>, camera: Camera): void {
  const { cameras } = scene.stage;
  if (camera === cameras.main.camera)
    throw new HolmError("bad-camera", "A scene's first camera cannot be removed. Set its visible to false.");
  cameras.views = cameras.views.filter((view) => view.camera !== camera);
}
