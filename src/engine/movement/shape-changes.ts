import { gapBetween, overlap } from "../../collision/contact.ts";
import { distancePast } from "../../collision/penetration.ts";
import type { ShapeProxy } from "../../collision/shape-proxy.ts";
import type { Matrix } from "../../geometry/matrix.ts";
import { MutableVec, vecOf } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import { type Collidable, collidableOf, stops } from "./collidable.ts";
import { EPSILON, penetrates } from "./tolerances.ts";

/**
 * How a collider's shape has changed. `"turned"` and `"scaled"` are gradual, so the shape has swept the space between.
 * `"replaced"` is a new shape, a mirror image or a large turn, which has no path from the old one.
 */
export type ShapeChange = "turned" | "scaled" | "replaced";

/** The cosine of the largest turn that counts as gradual, which is about 45°. */
const GRADUAL_TURN = 0.7;

/** A body that is at most this many pixels from a solid whose shape is replaced stays on its side of it. */
const NEARBY = 1;

const oldAxis = /* @__PURE__ */ new MutableVec();
const newAxis = /* @__PURE__ */ new MutableVec();

export function shapeChange(from: Matrix, to: Matrix): ShapeChange {
  const mirrors = (from.a * from.d - from.b * from.c) * (to.a * to.d - to.b * to.c) < 0;
  if (!from.isInvertible || !to.isInvertible) return "scaled";
  const cosine = oldAxis.set(from.a, from.b).normalize().dot(newAxis.set(to.a, to.b).normalize());
  return mirrors || cosine < GRADUAL_TURN ? "replaced" : cosine < 1 - 1e-12 ? "turned" : "scaled";
}

/**
 * Finds what a collider has entered or passed through by changing its shape. Each body involved is told which side of the
 * solid it came from, and `onPassed` is called for anything that a turn or a tween has swept into.
 */
export function followShapeChange(
  self: Collidable,
  before: ShapeProxy,
  change: ShapeChange,
  onPassed: ((other: Collidable, normal: Vec) => void) | null,
): void {
  const { entity, collider } = self;
  const body = entity.parent ? null : self.body;
  const reportsPassing =
    onPassed && (change === "turned" || (change === "scaled" && self.transform.motion === "glide"));
  if (!collider || !(body || entity.solid || reportsPassing)) return;
  const after = collider.proxy;
  body?.refresh();
  for (const { data, proxy } of collider.world.near(before.worldBounds.union(after.worldBounds))) {
    const other = collidableOf(data);
    if (!other || other === self) continue;
    const isStopped = body && stops(data, entity, body);
    const stopped = other.body && !data.parent && stops(entity, data, other.body) ? other.body : null;
    if (!(isStopped || stopped || reportsPassing) || penetrates(before, proxy)) continue;
    const { x, y, distance: gap } = gapBetween(before, proxy);
    const normal = new Vec(x, y);
    const hasEntered = overlap(after, proxy);
    if (!hasEntered && !hasPassed(before, after, proxy, normal)) continue;
    if (isStopped) body.noteIntrusion(other, normal, !hasEntered, "body");
    if (stopped && (change !== "replaced" || (hasEntered && gap <= NEARBY))) {
      stopped.refresh();
      stopped.noteIntrusion(self, normal.scaled(-1), !hasEntered, "solid");
    }
    if (reportsPassing) onPassed(other, normal);
  }
}

/** Whether a shape that was on the side `normal` of an obstacle now has that obstacle between itself and that side. */
function hasPassed(before: ShapeProxy, after: ShapeProxy, obstacle: ShapeProxy, normal: Vec): boolean {
  // The shape has crossed only if the direction to it has turned round, which is much cheaper to test.
  if (normal.dot(vecOf(gapBetween(after, obstacle))) > 0) return false;
  return distancePast(after, obstacle, normal) > EPSILON && distancePast(before, obstacle, normal) <= EPSILON;
}
