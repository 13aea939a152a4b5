import { HolmError } from "../../error/holm-error.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Camera } from "./camera.ts";

/** A camera at the moment being drawn. */
export interface Look {
  /** The point of the world in the middle of the screen. */
  x: number;
  y: number;
  zoom: number;
  rotation: number;
  size: Vec;
  /** How far a shake has moved it, in screen pixels. */
  jolt: Vec;
  /** Where what it follows is, if it snaps to pixels. */
  followed: Vec | null;
  movesX: boolean;
  movesY: boolean;
}

const look: Look = {
  x: 0.5,
  y: 0.5,
  zoom: 0.5,
  rotation: 0.5,
  size: Vec.zero,
  jolt: Vec.zero,
  followed: null,
  movesX: false,
  movesY: false,
};
const UNTURNED = /* @__PURE__ */ new Vec(1, 0);

/** How one plane is seen through a camera. */
export class Lens {
  /**
   * From the plane to the screen. `parallax` is how much of the camera's movement the plane takes, and `density` how
   * many of the target's pixels a screen pixel is.
   */
  matrix(camera: Camera, parallax: number | Vec, density: number): Matrix {
    camera.describe(look);
    const { zoom, rotation, size, jolt, followed } = look;
    const turn = rotation === 0 ? UNTURNED : Vec.fromAngle(-rotation);
    const a = zoom * turn.x;
    const b = zoom * turn.y;
    const seenX = size.x / 2 + (look.x - size.x / 2) * (typeof parallax === "number" ? parallax : parallax.x);
    const seenY = size.y / 2 + (look.y - size.y / 2) * (typeof parallax === "number" ? parallax : parallax.y);
    let e = size.x / 2 + jolt.x - (a * seenX - b * seenY);
    let f = size.y / 2 + jolt.y - (b * seenX + a * seenY);
    if (camera.pixelSnap) {
      // Rounding the view and what it follows each for itself would make that twitch by a pixel. So while the view is
      // moving, it is rounded in whichever way leaves the followed thing where its distance from the view says.
      const anchored = parallax === 1 && followed !== null;
      const anchorX = anchored && look.movesX ? a * followed.x - b * followed.y : 0;
      const anchorY = anchored && look.movesY ? b * followed.x + a * followed.y : 0;
      // The hair keeps a distance of just half a pixel from rounding one way and the other by turns.
      e = Math.round((anchorX + e + 1e-6) * density) / density - Math.round(anchorX * density) / density;
      f = Math.round((anchorY + f + 1e-6) * density) / density - Math.round(anchorY * density) / density;
    }
    if (Number.isNaN(e + f))
      throw new HolmError(
        "not-finite",
        `Nothing shows at a camera's rotation of ${rotation} and a parallax of ${parallax}.`,
      );
    return new Matrix(a, b, -b, a, e, f);
  }
}
