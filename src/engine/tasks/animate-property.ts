import { isVersion1 } from "../../collision/version-1.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Entity } from "../scene/entity.ts";
import type { MotionStep } from "../scene/transform.ts";
import { Camera } from "../view/camera.ts";

/** The properties of entities and cameras that frames interpolate between ticks. */
const INTERPOLATED = new Set(["position", "offset", "rotation", "zoom"]);

/**
 * Sets a property for a motion. A gradual change of an entity is a journey, which meets what it passes. A jump is not drawn
 * on the way.
 */
export function animateProperty(thing: object, name: string, value: unknown, step: MotionStep): void {
  const transform = thing instanceof Entity ? thing.transform : null;
  // In version 1, a motion set a property just as the game itself would.
  if (transform && !isVersion1()) transform.ownMotion = step;
  try {
    if (!Reflect.set(thing, name, value)) throw readOnly(name);
  } finally {
    if (transform) transform.ownMotion = null;
  }
  if (step !== "glide" && INTERPOLATED.has(name)) (thing instanceof Camera ? thing : transform)?.skipInterpolation();
}

export function readOnly(name: string): HolmError {
  return new HolmError("bad-tween", `Cannot tween "${name}", which is read-only.`);
}

export function isDestroyed(thing: object): boolean {
  return thing instanceof Entity && thing.isDestroyed;
}
