import type { Stamp } from "../../assets/map/stamp.ts";
import type { TileLayer } from "../../assets/map/tile-layer.ts";
import type { Tile } from "../../assets/map/tileset.ts";
import { gapBetween } from "../../collision/contact.ts";
import type { Found } from "../../collision/convex.ts";
import { Form } from "../../collision/shape-proxy.ts";
import { transformedShape } from "../../collision/transformed-shape.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Polygon } from "../../geometry/polygon/polygon.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { RESTING_GAP } from "../movement/contacts.ts";
import type { Physics } from "../movement/movement-system.ts";
import type { Entity } from "../scene/entity.ts";

/** Cells are merged within squares of this side, so that changing one tile costs the same on any map. */
const REGION = 64;

/** A collider of a map. */
export interface Piece {
  shape: Primitive;
  label: string;
  solid: Entity["solid"];
}

/** Where a map's colliders go. */
export interface ColliderMaker {
  add(piece: Piece, data: unknown): Entity;
  remove(entity: Entity): void;
  physics(): Physics;
}

type Marked = Pick<Tile, "className" | "properties">;

/** The collider of a shape of a tile or an object. What the shape was given for itself, its `mark`, comes first. */
export function pieceOf(
  shape: Primitive,
  mark: Marked | undefined,
  owner: Marked,
  name: string,
  solid: Entity["solid"],
): Piece {
  const oneWay = mark?.properties.oneWay ?? owner.properties.oneWay;
  return {
    shape,
    label: mark?.className || owner.className || name,
    solid: solid && oneWay === true ? "one-way" : solid,
  };
}

/** Makes a layer's colliders, and keeps them up with its tiles. With `wholeCells`, a tile with no shapes has its cell's. */
export function addTileColliders(
  layer: TileLayer,
  solid: Entity["solid"],
  wholeCells: boolean,
  maker: ColliderMaker,
): void {
  const { grid, stamps } = layer.map.plan;
  const { origin } = layer;
  const outline = grid.outline.map((corner) => corner.add(new Vec(0, -grid.height)));
  const cell =
    grid.plan.orientation === "orthogonal" ? Rect.fromCorners(outline[0], outline[2]) : Polygon.repaired(outline);
  const piecesOf = new Map<Stamp, Piece[]>();
  const regions = new Map<string, Map<string, Entity>>();

  const rebuild = (left: number, top: number): void => {
    const pieces: Piece[] = [];
    // Whole cells are joined along a row as they come, which leaves few pieces to sort.
    let run: { piece: Piece; x: number; y: number } | null = null;
    layer.cells.forEach(new Rect(left, top, REGION, REGION), (x, y, value) => {
      const stamp = stamps.get(value);
      if (!stamp) return;
      const { tile } = stamp;
      const own =
        piecesOf.get(stamp) ??
        (stamp.shapes ?? (wholeCells ? [cell] : [])).map((shape, i) =>
          pieceOf(shape, tile.marks?.[i], tile, layer.name, solid),
        );
      piecesOf.set(stamp, own);
      const square = wholeCells && !tile.shapes && cell instanceof Rect;
      if (
        square &&
        run?.x === x - 1 &&
        run.y === y &&
        run.piece.label === own[0].label &&
        run.piece.solid === own[0].solid
      ) {
        const { left, top, width, height } = run.piece.shape.bounds;
        run.piece.shape = new Rect(left, top, width + grid.width, height);
        run.x = x;
        return;
      }
      for (const { shape, label, solid } of own) {
        const corner = new Vec(origin.x + grid.left(x, y), origin.y + grid.top(x, y) + grid.height);
        const placed =
          shape instanceof Polygon ? transformedShape(shape, Matrix.identity.moved(corner)) : shape.moved(corner);
        pieces.push({ shape: placed, label, solid });
      }
      run = square ? { piece: pieces[pieces.length - 1], x, y } : null;
    });
    const old = regions.get(`${left} ${top}`) ?? new Map<string, Entity>();
    regions.set(`${left} ${top}`, renewed(old, merged(merged(pieces, "x"), "y"), maker, layer));
  };

  const corners = new Map<number, Vec>();
  layer.cells.forEach(null, (x, y, value) => {
    const key = (y & -REGION) * (1 << 26) + (x & -REGION);
    if (!corners.has(key) && (wholeCells || stamps.get(value)?.tile.shapes))
      corners.set(key, new Vec(x & -REGION, y & -REGION));
  });
  for (const [, { x, y }] of [...corners].sort(([a], [b]) => a - b)) rebuild(x, y);
  // A blast or a generator changes many tiles of a region, which is then built once.
  const stale = new Set<string>();
  layer.onChange = (x, y) => {
    const key = `${x & -REGION} ${y & -REGION}`;
    if (stale.has(key)) return;
    stale.add(key);
    maker.physics().world.pending.push(() => {
      stale.delete(key);
      if (layer.onChange) rebuild(x & -REGION, y & -REGION);
    });
  };
}

/**
 * The entities of some pieces, by what each is. An old one that is touched takes the shape of the piece that is touched
 * in its place, so that digging elsewhere in a floor or a pool ends no contact.
 */
function renewed(old: Map<string, Entity>, pieces: Piece[], maker: ColliderMaker, data: unknown): Map<string, Entity> {
  const keyOf = ({ shape, solid, label }: Piece): string =>
    `${shape instanceof Polygon ? shape.vertices : shape} ${solid} ${label}`;
  const wanted = new Map(pieces.map((piece) => [keyOf(piece), piece]));
  const now = new Map([...old].filter(([key]) => wanted.has(key)));
  const touched: [toucher: Entity, key: string, normal: Vec][] = [];
  for (const [oldKey, entity] of old) {
    if (wanted.has(oldKey)) continue;
    const first = touched.length;
    for (const toucher of maker.physics().touchersOf(entity)) {
      for (const [key, { shape, label, solid }] of wanted) {
        const gap = !old.has(key) && label === entity.label && solid === entity.solid && restingOn(toucher, shape);
        if (gap) touched.push([toucher, key, new Vec(gap.x, gap.y)]);
      }
    }
    const heir = touched.slice(first).find(([, key]) => !now.has(key))?.[1];
    if (heir === undefined) maker.remove(entity);
    else now.set(heir, Object.assign(entity, { collider: wanted.get(heir)?.shape }));
  }
  for (const [key, piece] of wanted) if (!now.has(key)) now.set(key, maker.add(piece, data));
  // What only rests against a new piece would never run into it.
  for (const [toucher, key, normal] of touched) maker.physics().contacts.meet(toucher, now.get(key) ?? toucher, normal);
  return now;
}

function restingOn({ solidShape }: Entity, shape: Primitive): Found | null {
  const gap = solidShape && gapBetween(solidShape.form, new Form(shape));
  return gap && gap.distance <= RESTING_GAP ? gap : null;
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
