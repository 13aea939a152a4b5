import type { PlacedTile } from "../../assets/map/placed-tile.ts";
import type { TileLayer } from "../../assets/map/tile-layer.ts";
import type { Tile } from "../../assets/map/tileset.ts";
import { transformedShape } from "../../collision/transformed-shape.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Polygon } from "../../geometry/polygon/polygon.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { MovementSystem } from "../movement/movement-system.ts";
import type { Entity } from "../scene/entity.ts";

/**
 * Cells are merged within square chunks of this side, so that changing one tile costs the same on a map of any size.
 */
const CHUNK = 64;

/** One collider of a map, before it becomes an entity. */
export interface Piece {
  shape: Primitive;
  label: string;
  solid: Entity["solid"];
}

/** Adds a map's colliders to a scene, and removes them. */
export interface ColliderMaker {
  add(piece: Piece, data: unknown): Entity;
  remove(entity: Entity): void;
  readonly movement: MovementSystem;
}

/** How a tile collides. */
export interface TileRule {
  solid: Entity["solid"];
  /** Whether the tile collides by its whole cell if it has no collision shapes. */
  fillsCell: boolean;
}

type Marked = Pick<Tile, "className" | "properties">;

/**
 * The collider for one shape of a tile or an object. The shape's own class and properties, its `mark`, take precedence.
 */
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

/** Makes a tile layer's colliders, and updates them when tiles change. A tile whose rule is `null` gets none. */
export function addTileColliders(
  layer: TileLayer,
  ruleOf: (tile: Tile) => TileRule | null,
  maker: ColliderMaker,
): void {
  const { layout, tileTable } = layer.grid;
  const { origin } = layer;
  const outline = layout.outline.map((corner) => corner.add(new Vec(0, -layout.height)));
  const cell =
    layout.spec.orientation === "orthogonal" ? Rect.fromCorners(outline[0], outline[2]) : Polygon.repaired(outline);
  const known = new Map<PlacedTile, Piece[]>();
  const piecesOf = (placedTile: PlacedTile): Piece[] => {
    let pieces = known.get(placedTile);
    if (pieces) return pieces;
    const { tile } = placedTile;
    const rule = ruleOf(tile);
    pieces = rule
      ? (placedTile.shapes ?? (rule.fillsCell ? [cell] : [])).map((shape, i) =>
          pieceOf(shape, tile.shapeInfo?.[i], tile, layer.name, rule.solid),
        )
      : [];
    known.set(placedTile, pieces);
    return pieces;
  };
  /** Of a stack of tiles, the top one that collides stands for the cell. */
  const collidingAt = (x: number, y: number, value: number): PlacedTile | null => {
    const top = tileTable.get(value);
    if (!layer.valuesUnder || (top && piecesOf(top).length > 0)) return top;
    const under = layer.valuesUnder(x, y).map((each) => tileTable.get(each));
    return under.find((each) => each && piecesOf(each).length > 0) ?? top;
  };
  const chunks = new Map<string, Map<string, Entity>>();

  const rebuild = (left: number, top: number): void => {
    const pieces: Piece[] = [];
    // Whole cells are joined along a row as they come, which leaves few pieces to sort.
    let run: { piece: Piece; x: number; y: number } | null = null;
    layer.cells.forEach(new Rect(left, top, CHUNK, CHUNK), (x, y, value) => {
      const placedTile = collidingAt(x, y, value);
      if (!placedTile) return;
      const own = piecesOf(placedTile);
      const square = own.length > 0 && !placedTile.tile.shapes && cell instanceof Rect;
      if (
        square &&
        run?.x === x - 1 &&
        run.y === y &&
        run.piece.label === own[0].label &&
        run.piece.solid === own[0].solid
      ) {
        const { left, top, width, height } = run.piece.shape.bounds;
        run.piece.shape = new Rect(left, top, width + layout.width, height);
        run.x = x;
        return;
      }
      for (const { shape, label, solid } of own) {
        const corner = new Vec(origin.x + layout.left(x, y), origin.y + layout.top(x, y) + layout.height);
        const placed =
          shape instanceof Polygon ? transformedShape(shape, Matrix.identity.moved(corner)) : shape.moved(corner);
        pieces.push({ shape: placed, label, solid });
      }
      run = square ? { piece: pieces[pieces.length - 1], x, y } : null;
    });
    const old = chunks.get(`${left} ${top}`) ?? new Map<string, Entity>();
    chunks.set(`${left} ${top}`, reconcile(old, merged(merged(pieces, "x"), "y"), maker, layer));
  };

  const corners = new Map<number, Vec>();
  layer.cells.forEach(null, (x, y, value) => {
    const key = (y & -CHUNK) * (1 << 26) + (x & -CHUNK);
    const placedTile = corners.has(key) ? null : collidingAt(x, y, value);
    if (placedTile && piecesOf(placedTile).length > 0) corners.set(key, new Vec(x & -CHUNK, y & -CHUNK));
  });
  for (const [, { x, y }] of [...corners].sort(([a], [b]) => a - b)) rebuild(x, y);
  // An explosion or a level generator changes many tiles of a chunk, so rebuilding waits for the next query.
  const stale = new Set<string>();
  layer.onChange = (x, y) => {
    const key = `${x & -CHUNK} ${y & -CHUNK}`;
    if (stale.has(key)) return;
    stale.add(key);
    maker.movement.world.deferred.push(() => {
      stale.delete(key);
      if (layer.onChange) rebuild(x & -CHUNK, y & -CHUNK);
    });
  };
}

/**
 * Updates a chunk's entities to match its new pieces, and returns them by key. An old entity that something is touching
 * takes the shape of the piece that is touched in its place, so digging elsewhere in a floor or a pool ends no contact.
 */
function reconcile(
  old: Map<string, Entity>,
  pieces: Piece[],
  maker: ColliderMaker,
  data: unknown,
): Map<string, Entity> {
  const keyOf = ({ shape, solid, label }: Piece): string =>
    `${shape instanceof Polygon ? shape.vertices : shape} ${solid} ${label}`;
  const wanted = new Map(pieces.map((piece) => [keyOf(piece), piece]));
  const now = new Map([...old].filter(([key]) => wanted.has(key)));
  const touched: [toucher: Entity, key: string, normal: Vec][] = [];
  for (const [oldKey, entity] of old) {
    if (wanted.has(oldKey)) continue;
    const first = touched.length;
    for (const toucher of maker.movement.touchersOf(entity)) {
      for (const [key, { shape, label, solid }] of wanted) {
        const normal =
          !old.has(key) &&
          label === entity.label &&
          solid === entity.solid &&
          maker.movement.restingNormal(toucher, shape);
        if (normal) touched.push([toucher, key, normal]);
      }
    }
    const successor = touched.slice(first).find(([, key]) => !now.has(key))?.[1];
    if (successor === undefined) maker.remove(entity);
    else now.set(successor, Object.assign(entity, { collider: wanted.get(successor)?.shape }));
  }
  for (const [key, piece] of wanted) if (!now.has(key)) now.set(key, maker.add(piece, data));
  // A body that merely rests against a new piece would never collide with it, so the contact is recorded here.
  for (const [toucher, key, normal] of touched) maker.movement.contacts.touch(toucher, now.get(key) ?? toucher, normal);
  return now;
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
