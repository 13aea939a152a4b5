import { Color, type ColorLike } from "../../color/color.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Limits } from "../../math/limits.ts";
import type { CameraRig } from "./camera-rig.ts";
import { SceneLayer } from "./scene-layer.ts";
import { viewMatrix } from "./view-matrix.ts";

/** How a camera keeps up with what it follows. */
export interface FollowOptions {
  /** The size of a box in the middle of the view, in world units. The target can move inside it without moving the camera. */
  deadZone?: Vec;
  /** Roughly how many seconds the camera lags behind. The default is 0. */
  smoothing?: number;
  /** The vector from the target to the point that the camera looks at. */
  offset?: Vec;
  /** Whether the camera cuts to the target at once. The default is true; if false, it glides there by `smoothing`. */
  jump?: boolean;
}

/**
 * Chooses the part of a scene's world that is on the screen. Until it is moved, the world's origin is at the top-left
 * corner of its viewport. `scene.camera` is a scene's first, and `addCamera` makes more.
 */
export class Camera {
  /** @internal */
  static readonly limits: Limits = { zoom: (zoom) => (zoom > 0 ? zoom : 1e-3) };
  /** The angle in radians. Turning the camera one way makes the world appear to turn the other. */
  rotation = 0;
  /** The part of the world that the view stays inside, or `null`. If it is smaller than the view, it is centred. */
  bounds: Rect | null = null;
  /** Whether the view and each entity are drawn at whole pixels, so that pixel art does not shimmer. */
  pixelSnap = false;
  /** If false, the camera draws nothing and the pointer passes it by. It goes on following. */
  visible = true;
  /** Whether sounds that have a place are heard from this camera. It is true only for a scene's first, by default. */
  listens = true;
  readonly #rig: CameraRig;
  #zoom = 1;

  /** @internal */
  constructor(rig: CameraRig) {
    this.#rig = rig;
  }

  /**
   * The rectangle of the screen that the camera fills, in game pixels. By default, and when it is set to `null`, that is
   * the whole screen, whatever its size.
   * @throws HolmError if it is set to a rectangle that is empty or not finite.
   */
  get viewport(): Rect {
    return this.#rig.viewport;
  }

  set viewport(viewport: Rect | null) {
    if (viewport !== null && !(viewport instanceof Rect))
      throw new HolmError("bad-viewport", `A viewport is a rect(x, y, width, height), not ${describe(viewport)}.`);
    if (viewport && !(viewport.width > 0 && viewport.height > 0 && Number.isFinite(viewport.right + viewport.bottom))) {
      const cure = "Give it a finite width and height above 0. To hide a camera, set its visible to false.";
      throw new HolmError("empty-viewport", `The viewport ${viewport} is empty or not finite. ${cure}`);
    }
    this.#rig.ownViewport = viewport;
  }

  /**
   * The layers that the camera shows, or `null`, the default, for all. The `hud` is drawn over all cameras in any case.
   * @throws HolmError if it is set to anything but a list of layers.
   */
  get layers(): readonly SceneLayer[] | null {
    return this.#rig.layers;
  }

  set layers(layers: readonly SceneLayer[] | null) {
    if (layers !== null && !(Array.isArray(layers) && layers.every((layer) => layer instanceof SceneLayer)))
      throw new HolmError(
        "bad-layer",
        `A camera's layers are a list, such as [scene.mainLayer], not ${describe(layers)}.`,
      );
    this.#rig.layers = layers && Object.freeze([...layers]);
  }

  /**
   * The colour that the viewport is filled with before the camera draws, or `null` for none. It is `null` for a scene's
   * first camera, and the game's background for others.
   * @throws HolmError if it is set to something that is not a colour.
   */
  get background(): Color | null {
    return this.#rig.background;
  }

  set background(color: ColorLike | null) {
    this.#rig.background = color === null ? null : Color.from(color);
  }

  /** The point of the world that is in the middle of the viewport. */
  get position(): Vec {
    return this.#rig.position;
  }

  set position(position: Vec) {
    this.#rig.moveTo(position);
  }

  /**
   * How many screen pixels one unit of the world covers.
   * @throws HolmError if it is set to 0 or less.
   */
  get zoom(): number {
    return this.#zoom;
  }

  set zoom(zoom: number) {
    if (!(zoom > 0 && zoom < Infinity)) throw new HolmError("bad-option", `A camera's zoom is above 0, not ${zoom}.`);
    this.#zoom = zoom;
  }

  /** The smallest rectangle of the world that holds everything in the viewport. */
  get view(): Rect {
    const { position, halfExtent } = this.#rig;
    return Rect.fromCorners(position.subtract(halfExtent), position.add(halfExtent));
  }

  /**
   * Follows something that has a position, such as an entity, at the end of every tick. `null` stops following.
   * @example
   * ```ts
   * import { type Entity, rect, type Scene, vec } from "holm";
   * declare const scene: Scene, hero: Entity;
   *
   * scene.camera.bounds = rect(0, 0, 2000, 360);
   * scene.camera.follow(hero, { deadZone: vec(40, 20), smoothing: 0.15 });
   * ```
   */
  follow(thing: { readonly position: Vec } | null, options: FollowOptions = {}): void {
    checkOptionNames("follow option", options, ["deadZone", "smoothing", "offset", "jump"]);
    if (typeof options.deadZone === "number")
      throw new HolmError("bad-option", "A dead zone is a size, such as vec(40, 20).");
    this.#rig.follow(thing, options);
    if (thing && options.jump !== false) this.teleport(thing.position.add(options.offset ?? Vec.zero));
  }

  /** Cuts to a point. Unlike setting `position`, this never lets a fast display show a frame on the way there. */
  teleport(to: Vec): void {
    this.#rig.moveTo(to);
    this.#rig.skipInterpolation();
  }

  /** Shakes the screen by up to `strength` pixels, dying away over some seconds. It cannot weaken a stronger shake. */
  shake(strength: number, duration = 0.3): void {
    if (!Number.isFinite(strength)) throw new HolmError("not-finite", `A camera cannot shake by ${strength}.`);
    this.#rig.startShake(strength, duration);
  }

  /** @internal Makes frames show the camera as it is now, and not on its way there. */
  skipInterpolation(): void {
    this.#rig.skipInterpolation();
  }

  /** Converts a point of the screen to world coordinates. */
  toWorld(screen: Vec): Vec {
    return viewMatrix(this.#rig.pose(), 1, 1).unproject(screen);
  }

  /** Converts a point of the world to screen coordinates. */
  toScreen(world: Vec): Vec {
    return viewMatrix(this.#rig.pose(), 1, 1).project(world);
  }
}
