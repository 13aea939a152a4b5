import type { Offscreen } from "../../draw/target.ts";
import type { Scaling } from "../../engine/run/window-fit.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";

/** Makes the targets that frames are drawn on, with one of the back ends, and shows the frames in a window. */
export interface Presenter {
  /** The window's size, in device pixels. */
  readonly size: Vec;
  /** The longest side that a frame may have, if frames are drawn on a GPU. */
  readonly longestSide?: number;
  /** Returns the target for the next frame. */
  beginFrame(size: Vec): Offscreen;
  /** Creates a transparent target with the same back end. */
  offscreen(width: number, height: number): Offscreen;
  /**
   * Shows the frame in an area of the window, with black around it. Returns how many milliseconds may have been spent
   * waiting for vsync.
   */
  present(area: Rect, scaling: Scaling): number;
  /** Notes that the window's contents are lost, so that the next frame is shown even if it has not changed. */
  expose?(): void;
  /** Notes that SDL's textures are lost. */
  dropTexture?(): void;
  close(): void;
}
