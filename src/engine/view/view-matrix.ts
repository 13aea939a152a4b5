import { Matrix } from "../../geometry/matrix.ts";
import type { Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";

/** A camera at the moment being drawn. */
export interface CameraPose {
  /** The point of the world in the middle of the viewport. */
  readonly center: Xy;
  readonly zoom: number;
  readonly rotation: number;
  /** The top-left corner of the viewport, and its size. */
  readonly origin: Vec;
  readonly size: Vec;
  /** How far a shake has moved the picture, in screen pixels. */
  readonly shake: Vec;
  /** What snapping to pixels needs to know, or `null` if the camera does not snap. */
  readonly snap: { readonly followed: Vec | null; readonly movesX: boolean; readonly movesY: boolean } | null;
}

/** Added before rounding, so that a distance of exactly half a pixel does not round up and down by turns. */
const ROUNDING_BIAS = 1e-6;

/**
 * The matrix from a plane to the screen. `parallax` is the share of the camera's movement that the plane follows, and
 * `density` is how many of the target's pixels one screen pixel is.
 */
export function viewMatrix(pose: CameraPose, parallax: number | Vec, density: number): Matrix {
  const { center, zoom, rotation, origin, size, shake, snap } = pose;
  const turn = rotation === 0 ? new Vec(1, 0) : Vec.fromAngle(-rotation);
  const a = zoom * turn.x;
  const b = zoom * turn.y;
  const seenX = size.x / 2 + (center.x - size.x / 2) * (typeof parallax === "number" ? parallax : parallax.x);
  const seenY = size.y / 2 + (center.y - size.y / 2) * (typeof parallax === "number" ? parallax : parallax.y);
  let e = origin.x + size.x / 2 + shake.x - (a * seenX - b * seenY);
  let f = origin.y + size.y / 2 + shake.y - (b * seenX + a * seenY);
  if (snap) {
    // If the view and the entity that it follows were rounded separately, that entity would twitch by a pixel. So while
    // the view moves, what is rounded is the entity's distance from it.
    const followed = parallax === 1 ? snap.followed : null;
    const anchorX = followed && snap.movesX ? a * followed.x - b * followed.y : 0;
    const anchorY = followed && snap.movesY ? b * followed.x + a * followed.y : 0;
    e = Math.round((anchorX + e + ROUNDING_BIAS) * density) / density - Math.round(anchorX * density) / density;
    f = Math.round((anchorY + f + ROUNDING_BIAS) * density) / density - Math.round(anchorY * density) / density;
  }
  return new Matrix(a, b, 0 - b, a, e, f);
}
