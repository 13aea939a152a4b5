import assert from "node:assert/strict";
import { CollisionWorld, type ConeOptions, castCone, type RayHit, Rect, type Vec, vec } from "holm";
import type { Case, Operations } from "../cases.ts";

type Tagged = { vec: [number, number] };
type Cast = (world: CollisionWorld<number>, from: Vec, to: Vec, options: ConeOptions<number>) => RayHit<number>[];

const casting = (cast: Cast) => (given: Case) => {
  const { boxes, options } = Object(given.self);
  const world = new CollisionWorld<number>();
  for (const { id, label, bounds } of boxes) {
    const [left, top, right, bottom] = bounds.rect;
    world.add(Rect.fromCorners(vec(left, top), vec(right, bottom)), { label: String(label), data: id });
  }
  const ids = (theirs?: number | number[]) =>
    theirs === undefined
      ? undefined
      : [...world].filter(({ data }) => [theirs].flat().includes(data)).map(({ id }) => id);
  const labels = (theirs?: number | number[]) => (theirs === undefined ? undefined : [theirs].flat().map(String));
  const [from, to] = (given.args as Tagged[]).map((tagged) => vec(...tagged.vec));
  const hits = cast(world, from, to, {
    distance: options.distance ?? 200,
    label: labels(options.acceptLabels),
    ignoreLabel: labels(options.ignoreLabels),
    stopAtLabel: labels(options.stopAtLabel),
    id: ids(options.acceptIDs),
    ignoreId: ids(options.ignoreIDs),
    stopAtId: ids(options.stopAtID),
    pierce: options.pierce,
    limit: options.limitResults,
    spread: ((options.coneSpread ?? 0) * Math.PI) / 180,
    rays: options.coneRays,
    centered: options.centerCone,
  });
  const want = given.want as { id: number; point?: Tagged }[];
  assert.deepEqual(
    hits.map(({ collider }) => collider.data),
    want.map(({ id }) => id),
  );
  for (const [i, { point }] of want.entries())
    assert.ok(!point || hits[i].point.equals(vec(...point.vec), 1e-6), `${hits[i].point}`);
};

export default {
  "Caster.cast": casting((world, from, direction, options) => world.cast(from, direction, options)),
  "Caster.castTo": casting((world, from, to, options) => world.castTo(from, to, options)),
  "ConeCaster.cast": casting((world, from, direction, options) => castCone(world, from, direction, options).flat()),
  "ConeCaster.castTo": casting((world, from, to, options) => castCone(world, from, from.to(to), options).flat()),
} satisfies Operations;
