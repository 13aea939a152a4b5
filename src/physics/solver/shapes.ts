import type { Vec } from "../../geometry/vec.ts";
import { type Box2d, consume } from "./box2d.ts";
import type { ShapeId, SolverWorld } from "./world.ts";

/** One shape as the solver takes it, in its body's coordinates. */
export type Piece =
  /** One point is a circle, two a capsule, and up to eight a convex polygon. Each is grown by the radius. */
  | { readonly kind: "convex"; readonly points: readonly Vec[]; readonly radius: number; readonly isCore?: boolean }
  /**
   * One side of the ground, from the second point to the third. The other two are where the ground comes from and goes
   * on to (ghost vertices), which keeps a sliding body from catching at the ends. It cannot be filtered or one-way.
   */
  | { readonly kind: "edge"; readonly points: readonly Vec[] };

export interface Surface {
  readonly density: number;
  readonly friction: number;
  readonly bounce: number;
  readonly rollingResistance: number;
  /** The speed of a conveyor belt. */
  readonly surfaceSpeed: number;
  readonly isFiltered: boolean;
  readonly isOneWay: boolean;
  /** Shapes that stand in for swept bodies never collide with each other. */
  readonly isStandIn: boolean;
}

type BodyId = ReturnType<Box2d["b2CreateBody"]>;

/** In metres. A shape with no area has this radius, so that it has a mass. */
const LEAST_RADIUS = 0.01;

/** Adds shapes to a body, and returns the function that removes them. */
export function createShapes<Owner>(
  world: SolverWorld<Owner>,
  body: BodyId,
  owner: Owner,
  pieces: readonly Piece[],
  surface: Surface,
): () => void {
  const { b2, units, shapes } = world;
  const material = {
    friction: units.toSolver(surface.friction, 0),
    restitution: surface.bounce,
    rollingResistance: units.toSolver(surface.rollingResistance, 0),
    tangentSpeed: units.toSolver(-surface.surfaceSpeed, 1),
  };
  const convex = consume(b2.b2DefaultShapeDef(), (definition) => {
    Object.assign(definition.material, material);
    definition.density = units.toSolver(units.fromSolver(surface.density, 2), 0);
    definition.enableContactEvents = true;
    definition.enableCustomFiltering = surface.isFiltered;
    definition.enablePreSolveEvents = surface.isOneWay;
    definition.updateBodyMass = false;
    // Shapes with the same negative group are never paired.
    if (surface.isStandIn) definition.filter.groupIndex = -1;
    return pieces.flatMap((piece) => (piece.kind === "convex" ? createConvex(world, body, definition, piece) : []));
  });
  const chains = pieces.flatMap(({ kind, points }) => {
    if (kind !== "edge") return [];
    return consume(b2.b2DefaultChainDef(), (definition) => {
      definition.SetPoints(points.map((point) => units.point(point)));
      definition.SetMaterials([material]);
      return b2.b2CreateChain(body, definition);
    });
  });
  const ids: ShapeId[] = [...convex, ...chains.flatMap((chain) => b2.b2Chain_GetSegments(chain, 1))];
  for (const id of ids) shapes[id.index1] = { id, owner };
  return () => {
    for (const id of convex) b2.b2DestroyShape(id, false);
    for (const chain of chains) b2.b2DestroyChain(chain);
    for (const id of ids) shapes[id.index1] = undefined;
  };
}

function createConvex<Owner>(
  { b2, units }: SolverWorld<Owner>,
  body: BodyId,
  definition: ReturnType<Box2d["b2DefaultShapeDef"]>,
  { points, radius }: { readonly points: readonly Vec[]; readonly radius: number },
): ShapeId {
  const rounding = units.toSolver(radius, 1);
  const polygon =
    points.length > 2 &&
    consume(
      b2.b2ComputeHull(points.map((point) => units.point(point))),
      (hull) => hull.count > 2 && b2.b2MakePolygon(hull, rounding),
    );
  if (polygon) return consume(polygon, () => b2.b2CreatePolygonShape(body, definition, polygon));
  // Box2D has no polygon for a sliver, so that is taken for the line between its furthest corners.
  const [from, to] = furthestApart(points);
  const thickness = Math.max(rounding, LEAST_RADIUS);
  if (units.toSolver(from.distanceTo(to), 1) < LEAST_RADIUS) {
    return consume(new b2.b2Circle(), (circle) =>
      b2.b2CreateCircleShape(
        body,
        definition,
        Object.assign(circle, { center: units.vector(from), radius: thickness }),
      ),
    );
  }
  const ends = { center1: units.vector(from), center2: units.vector(to, 1), radius: thickness };
  return consume(new b2.b2Capsule(), (capsule) =>
    b2.b2CreateCapsuleShape(body, definition, Object.assign(capsule, ends)),
  );
}

function furthestApart(points: readonly Vec[]): [Vec, Vec] {
  const furthestFrom = (from: Vec): Vec => points.reduce((a, b) => (from.distanceTo(b) > from.distanceTo(a) ? b : a));
  const end = furthestFrom(points[0]);
  return [furthestFrom(end), end];
}
