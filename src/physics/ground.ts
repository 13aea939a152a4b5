import type { Collider } from "../collision/collider.ts";
import type { CollisionWorld } from "../collision/world.ts";
import { collidableOf } from "../engine/movement/collidable.ts";
import type { Entity } from "../engine/scene/entity.ts";
import type { Line } from "../geometry/line.ts";
import type { Rect } from "../geometry/rect.ts";
import { acceptsLabel, hasFilter, type RigidBodySettings } from "./body-settings.ts";
import { convexPieces, insetRing, ringsOf } from "./convex-pieces.ts";
import { exposedParts, sidesOf, withGhosts } from "./exposed-edges.ts";
import { type Link, linkOf } from "./link.ts";
import type { Piece } from "./solver/shapes.ts";

/** How many pixels under its edges a traced solid's core lies, at most. */
const CORE_DEPTH = 4;

/**
 * Gives static solids their shapes. A box that slides from one polygon on to the next catches on its corner, so solids
 * that touch are traced: only their exposed edges collide, and each knows the edges before and after it. An edge pushes
 * only what is in front of it, so a traced solid also has a core, which expels a body that starts inside it.
 */
export class Ground {
  readonly #world: CollisionWorld<Entity>;
  readonly #solids = new Map<Link, { readonly bounds: Rect; readonly edges: readonly Line[] }>();
  readonly #changed = new Set<Link>();
  /** Where solids were that have changed or gone. */
  readonly #vacated: Rect[] = [];
  /** Every filter that a body has had. A solid buries another's edge only if no body could pass through it alone. */
  readonly #filters = new Map<string, Readonly<RigidBodySettings>>();

  constructor(world: CollisionWorld<Entity>) {
    this.#world = world;
  }

  /** Notes that a static solid is new, or has another shape, place or surface. */
  add(link: Link): void {
    this.remove(link);
    this.#changed.add(link);
  }

  remove(link: Link): void {
    const old = this.#solids.get(link);
    if (old) this.#vacated.push(old.bounds);
    this.#solids.delete(link);
    this.#changed.delete(link);
  }

  noteFilter(settings: Readonly<RigidBodySettings>): void {
    const key = hasFilter(settings) && JSON.stringify([settings.collidesWith, settings.ignores]);
    if (!key || this.#filters.has(key)) return;
    this.#filters.set(key, settings);
    const links = [...this.#solids.keys()];
    const accepted = links.filter(({ entity }) => acceptsLabel(settings, entity.label));
    const ignored = links.filter(({ entity }) => !acceptsLabel(settings, entity.label));
    // Only seams between the two kinds change, and either kind has them all among its neighbours.
    for (const link of accepted.length < ignored.length ? accepted : ignored) this.add(link);
  }

  /** Rebuilds the solids that have changed and their neighbours, and wakes the bodies near them. */
  update(): void {
    if (this.#changed.size + this.#vacated.length === 0) return;
    const stale = new Set(this.#changed);
    const areas = [...this.#vacated.splice(0), ...[...stale].flatMap((link) => colliderOf(link)?.bounds ?? [])];
    this.#changed.clear();
    for (const link of areas.flatMap((area) => this.#near(area))) {
      if (this.#solids.has(link)) stale.add(link);
      else link.wake();
    }
    const traced = [...stale].flatMap((link) => this.#trace(link) ?? []);
    for (const finish of traced) finish();
  }

  /** Finds a solid's exposed edges. The function that it returns builds its shapes, once its neighbours' edges are known. */
  #trace(link: Link): (() => void) | null {
    const collider = colliderOf(link);
    if (!collider) return null;
    const { bounds, shape, proxy } = collider;
    const sides = isTraceable(link) ? sidesOf(shape) : [];
    const neighbours = sides.length === 0 ? [] : this.#near(bounds).filter((other) => this.#buries(other, link));
    const covers = neighbours.flatMap((other) => {
      const theirs = colliderOf(other)?.proxy;
      return theirs ? ringsOf(theirs).filter((ring) => ring.length > 2) : [];
    });
    const edges = sides.flatMap((side) => exposedParts(side, covers));
    this.#solids.set(link, { bounds, edges });
    if (sides.length === 0 || (neighbours.length === 0 && proxy.hulls.length === 1))
      return () => link.setPieces(link.ownPieces());
    return () => {
      const around = [link, ...neighbours].flatMap((each) => this.#solids.get(each)?.edges ?? []);
      const depth = Math.min(CORE_DEPTH, bounds.width / 3, bounds.height / 3);
      const cores = convexPieces(shape).map(({ points }) => (points.length > 2 ? insetRing(points, depth) : []));
      const pieces = [
        ...edges.map((edge): Piece => ({ kind: "edge", points: withGhosts(edge, around) })),
        ...cores.flatMap((points): Piece[] =>
          points.length > 2 ? [{ kind: "convex", points, radius: 0, isCore: true }] : [],
        ),
      ];
      link.setPieces(pieces.map((piece) => ({ ...piece, points: piece.points.map((point) => link.toLocal(point)) })));
    };
  }

  #near(area: Rect): Link[] {
    return this.#world.near(area.inset(-1)).flatMap(({ data }) => linkOf(data) ?? []);
  }

  #buries(cover: Link, link: Link): boolean {
    if (cover === link || !isTraceable(cover)) return false;
    for (const filter of this.#filters.values())
      if (acceptsLabel(filter, link.entity.label) && !acceptsLabel(filter, cover.entity.label)) return false;
    return true;
  }
}

function isTraceable({ role, isObstacle, entity, settings }: Link): boolean {
  return role === "static" && isObstacle && entity.solid !== "one-way" && !(settings && hasFilter(settings));
}

function colliderOf({ entity }: Link): Collider<Entity> | null {
  return collidableOf(entity)?.collider ?? null;
}
