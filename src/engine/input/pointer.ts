import type { Vec } from "../../geometry/vec.ts";
import type { Devices } from "../../input/devices.ts";
import type { Camera } from "../view/camera.ts";
import type { ViewList } from "../view/view-list.ts";
import type { GamePointerEvent } from "./pointer-events.ts";

/** The state of the mouse and the touches in this tick. Their buttons are in `scene.input`, as `"MouseLeft"` and so on. */
export interface Pointer {
  /** Where the mouse or a finger last was on the screen, in game pixels. */
  readonly screen: Vec;
  /** The same point in world coordinates, by `camera` as it is now. */
  readonly world: Vec;
  /** The camera whose viewport the pointer is in, or else the scene's first. */
  readonly camera: Camera;
  /**
   * How far the pointer moved since the last tick, in game pixels. It works while the cursor is locked. If several
   * fingers moved, it is their average.
   */
  readonly movement: Vec;
  /** How far the wheel turned since the last tick, in pixels. */
  readonly scroll: Vec;
  /** The fingers that are on the screen. */
  readonly touches: { readonly pointer: number; readonly screen: Vec; readonly world: Vec }[];
  /** The latest event of any pointer in this scene, apart from hovering, or `null`. */
  readonly lastEvent: GamePointerEvent | null;
  /** The latest `pointerDown` event in this scene, or `null`. */
  readonly lastPress: GamePointerEvent | null;
}

/** The devices' pointers, as seen through a scene's cameras. */
export class ScenePointer implements Pointer {
  lastEvent: GamePointerEvent | null = null;
  lastPress: GamePointerEvent | null = null;
  readonly #devices: Devices;
  readonly #cameras: ViewList;
  #hasReadScroll = false;

  constructor(devices: Devices, cameras: ViewList) {
    this.#devices = devices;
    this.#cameras = cameras;
  }

  get screen(): Vec {
    return this.#devices.lastScreen;
  }

  get world(): Vec {
    return this.camera.toWorld(this.screen);
  }

  get camera(): Camera {
    return this.#cameras.viewAt(this.screen).camera;
  }

  get movement(): Vec {
    return this.#devices.movement;
  }

  get hasReadScroll(): boolean {
    return this.#hasReadScroll;
  }

  get scroll(): Vec {
    this.#hasReadScroll = true;
    return this.#devices.scroll;
  }

  get touches(): Pointer["touches"] {
    this.#devices.presses.askedAbout(["MouseLeft"]);
    const fingers = [...this.#devices.pointers.values()].filter(({ id }) => id > 0);
    return fingers.map(({ id, screen }) => ({
      pointer: id,
      screen,
      world: this.#cameras.viewAt(screen).camera.toWorld(screen),
    }));
  }
}
