import { Circle } from "../geometry/circle.ts";
import type { Figure } from "../geometry/figure.ts";
import { Line } from "../geometry/line.ts";
import type { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { type Link, linkOf } from "./link.ts";
import type { PhysicsSystem } from "./physics-system.ts";
import type { Piece } from "./solver/shapes.ts";
import type { Touch } from "./touches.ts";

export interface DebugLine {
  readonly figure: Figure;
  readonly color: string;
}

const COLORS = {
  awake: "#6bff9e",
  asleep: "#76809a",
  kinematic: "#c792ff",
  static: "#5cc8ff",
  joint: "#ffb454",
  contact: "#ff5c5c",
};
const NORMAL_LENGTH = 5;

/** The solver's shapes and contacts in an area, and every joint. */
export function debugLines({ stage, joints, touches }: PhysicsSystem, area: Rect): DebugLine[] {
  const links = stage.movement.world.near(area).flatMap(({ data }) => linkOf(data) ?? []);
  const lines: DebugLine[] = [];
  const add = (color: string, figures: readonly Figure[]): void =>
    void lines.push(...figures.map((figure) => ({ figure, color })));
  const seen = new Set<Touch>();
  for (const link of links) {
    const { role, root, pieces } = link;
    if (role === "swept") continue;
    const color =
      role === "static" || role === "kinematic" ? COLORS[role] : root.body.isAwake ? COLORS.awake : COLORS.asleep;
    add(
      color,
      pieces.flatMap((piece) => outlineOf(piece, root)),
    );
    for (const touch of link.isSimulated ? link.touches : []) {
      const contact = !seen.has(touch) && touches.describe(touch, link);
      seen.add(touch);
      if (!contact) continue;
      const { point, normal } = contact;
      add(COLORS.contact, [new Circle(point, 1), new Line(point, point.add(normal.scaled(NORMAL_LENGTH)))]);
    }
  }
  for (const { first, anchors } of joints)
    add(COLORS.joint, [
      new Line(first.position, anchors[0]),
      new Line(...anchors),
      ...anchors.map((at) => new Circle(at, 2)),
    ]);
  return lines;
}

function outlineOf(piece: Piece, { entity: { position, transform } }: Link): Figure[] {
  const angle = transform.orientation.worldRotation + transform.shownTurn;
  const points = piece.points.map((point) => position.add(point.rotated(angle)));
  if (piece.kind === "edge") return [new Line(points[1], points[2])];
  if (piece.isCore) return [];
  if (points.length > 1) return points.map((point, i) => new Line(point, points[(i + 1) % points.length]));
  // A spoke shows how a circle turns.
  return [new Circle(points[0], piece.radius), new Line(points[0], points[0].add(Vec.fromAngle(angle, piece.radius)))];
}
