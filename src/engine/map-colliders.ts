import type { Stamp } from "../assets/map/stamp.ts";
import type { TileLayer } from "../assets/map/tile-layer.ts";
import type { MapProperties } from "../assets/map/tileset.ts";
import { transformedShape } from "../collision/transformed-shape.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Polygon } from "../geometry/polygon.ts";
import type { Primitive } from "../geometry/primitive.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { Entity } from "./entity.ts";

/** Cells are merged within squares of this side, so that changing one tile costs the same on any map. */
const REGION = 64;

/** A collider of a map. */
export interface Piece {
  shape: Primitive;
  label: string;
  solid: Entity["solid"];
}

/** A tile's or an object's own `oneWay` property makes it so on any solid layer. */
export function solidity(layer: Entity["solid"], properties: MapProperties): Entity["solid"] {
  return layer && properties.oneWay === true ? "one-way" : layer;
}

/** Makes a layer's colliders, and keeps them up with its tiles. With `wholeCells`, a tile with no shapes has its cell's. */
export function addTileColliders(
  layer: TileLayer,
  solid: Entity["solid"],
  wholeCells: boolean,
  add: (piece: Piece) => Entity,
): void {
  const { grid, stamps } = layer.map.plan;
  const { origin } = layer;
  const outline = grid.outline.map((corner) => corner.add(new Vec(0, -grid.height)));
  const cell =
    grid.plan.orientation === "orthogonal" ? Rect.fromCorners(outline[0], outline[2]) : Polygon.repaired(outline);
  const shapesOf = new Map<Stamp, Primitive[]>();
  const regions = new Map<string, Map<string, Entity>>();

  const rebuild = (left: number, top: number): void => {
    const pieces: Piece[] = [];
    // Whole cells are joined along a row as they come, which leaves few pieces to sort.
    let run: { piece: Piece; x: number; y: number } | null = null;
    layer.cells.forEach(new Rect(left, top, REGION, REGION), (x, y, value) => {
      const stamp = stamps.get(value);
      if (!stamp) return;
      if (!shapesOf.has(stamp)) shapesOf.set(stamp, stamp.shapes ?? (wholeCells ? [cell] : []));
      const label = stamp.tile.className || layer.name;
      const kind = solidity(solid, stamp.tile.properties);
      const square = wholeCells && !stamp.tile.shapes && cell instanceof Rect;
      if (square && run?.x === x - 1 && run.y === y && run.piece.label === label && run.piece.solid === kind) {
        const { left, top, width, height } = run.piece.shape.bounds;
        run.piece.shape = new Rect(left, top, width + grid.width, height);
        run.x = x;
        return;
      }
      for (const shape of shapesOf.get(stamp) ?? []) {
        const corner = new Vec(origin.x + grid.left(x, y), origin.y + grid.top(x, y) + grid.height);
        const placed =
          shape instanceof Polygon ? transformedShape(shape, Matrix.identity.moved(corner)) : shape.moved(corner);
        pieces.push({ shape: placed, label, solid: kind });
      }
      run = square ? { piece: pieces[pieces.length - 1], x, y } : null;
    });
    // Those that stay the same keep their entities, and so their contacts and whatever stands on them.
    const old = regions.get(`${left} ${top}`) ?? new Map<string, Entity>();
    const now = new Map<string, Entity>();
    for (const piece of merged(merged(pieces, "x"), "y")) {
      const { shape, solid, label } = piece;
      const key = `${shape instanceof Polygon ? shape.vertices : shape} ${solid} ${label}`;
      if (!now.has(key)) now.set(key, old.get(key) ?? add(piece));
    }
    for (const [key, entity] of old) if (!now.has(key)) entity.destroy();
    regions.set(`${left} ${top}`, now);
  };

  const corners = new Map<number, Vec>();
  layer.cells.forEach(null, (x, y, value) => {
    const key = (y & -REGION) * (1 << 26) + (x & -REGION);
    if (!corners.has(key) && (wholeCells || stamps.get(value)?.tile.shapes))
      corners.set(key, new Vec(x & -REGION, y & -REGION));
  });
  for (const [, { x, y }] of [...corners].sort(([a], [b]) => a - b)) rebuild(x, y);
  layer.onChange = (x, y) => rebuild(x & -REGION, y & -REGION);
}

/** Joins rectangles of one kind that follow each other along an axis and match across it. */
function merged(pieces: Piece[], axis: "x" | "y"): Piece[] {
  const [across, length, breadth] =
    axis === "x" ? (["y", "width", "height"] as const) : (["x", "height", "width"] as const);
  const boxes = pieces.filter((piece): piece is Piece & { shape: Rect } => piece.shape instanceof Rect);
  boxes.sort(
    (a, b) => a.shape[across] - b.shape[across] || a.shape[breadth] - b.shape[breadth] || a.shape[axis] - b.shape[axis],
  );
  const joined: typeof boxes = [];
  for (const box of boxes) {
    const last = joined.at(-1);
    const alike = last?.label === box.label && last.solid === box.solid;
    // Each of a stack of one-way tiles is a ledge of its own.
    const joins =
      alike &&
      !(axis === "y" && box.solid === "one-way") &&
      last.shape[across] === box.shape[across] &&
      last.shape[breadth] === box.shape[breadth] &&
      box.shape[axis] <= last.shape[axis] + last.shape[length] + 1e-9;
    if (joins) last.shape = last.shape.union(box.shape);
    else joined.push(box);
  }
  return [...joined, ...pieces.filter(({ shape }) => !(shape instanceof Rect))];
}
