import { MutableVec } from "../geometry/mutable-vec.ts";
import { Vec } from "../geometry/vec.ts";
import type { Link } from "./link.ts";

const velocity = /* @__PURE__ */ new MutableVec();

/**
 * Gives each kinematic body the velocity that takes it to its entity in the coming step, so that it carries and pushes
 * what it touches. One that is already there is stopped, and leaves the set.
 */
export function driveKinematic(moving: Set<Link>, seconds: number): void {
  for (const link of moving) {
    const { body, position, angle, hasStrayed } = link;
    const { transform } = link.entity;
    // Starting from the known pose keeps the solver's rounding from adding up.
    body.place(position, angle);
    const turn = transform.orientation.worldRotation - angle;
    body.velocity = velocity
      .copy(transform)
      .addScaled(position, -1)
      .scale(1 / seconds);
    body.angularVelocity = (turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI))) / seconds;
    link.adoptPose();
    if (!hasStrayed) moving.delete(link);
  }
}

/** Puts kinematic bodies on their entities with no journey, as after a pause in which the game moved them. */
export function snapKinematic(moving: ReadonlySet<Link>): void {
  for (const link of moving) {
    link.teleport();
    link.body.velocity = Vec.zero;
  }
}
