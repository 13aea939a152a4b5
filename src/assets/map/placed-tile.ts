import { transformedShape } from "../../collision/transformed-shape.ts";
import { blankPictureOptions } from "../../draw/picture-options.ts";
import type { Target } from "../../draw/target.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { FLIP_DIAGONAL, FLIP_X, FLIP_Y, TURN_120 } from "./gid.ts";
import { pictureAt, type Tile } from "./tileset.ts";

/**
 * A tile with its flips, rotation and size applied. One matrix transforms both its picture and its collision shapes.
 */
export class PlacedTile {
  readonly tile: Tile;
  /** The transform from the pixels of the tile's picture to where they are drawn. */
  readonly matrix: Matrix;
  /** The bounding box of the transformed picture. */
  readonly bounds: Rect;
  readonly #options = blankPictureOptions();

  constructor(tile: Tile, matrix: Matrix) {
    this.tile = tile;
    this.matrix = matrix;
    this.bounds = transformedShape(new Rect(0, 0, tile.picture.width, tile.picture.height), matrix).bounds;
    // An axis-aligned tile is flipped and scaled by the size that it is drawn at, which is faster than a transform.
    this.#options.width = tile.picture.width * (isAxisAligned(matrix) ? matrix.a : 1);
    this.#options.height = tile.picture.height * (isAxisAligned(matrix) ? matrix.d : 1);
  }

  /**
   * Places a tile in a box of `size` whose bottom-left corner is at the origin. `flips` has the flags of a cell's
   * value.
   */
  static of(tile: Tile, flips: number, size: Vec, hexagonal: boolean): PlacedTile {
    const { offset, keepsAspect } = tile.tileset.spec;
    const own = tile.picture.bounds.size;
    let scale = new Vec(size.x / own.x, size.y / own.y);
    if (keepsAspect) scale = scale.mapped(() => Math.min(scale.x, scale.y));
    const swaps = !hexagonal && (flips & FLIP_DIAGONAL) !== 0;
    const sixths = hexagonal ? (flips & FLIP_DIAGONAL ? 1 : 0) + (flips & TURN_120 ? 2 : 0) : 0;
    const middle = swaps ? new Vec(size.y / 2, -size.x / 2) : new Vec(size.x / 2, -size.y / 2);
    const matrix = Matrix.identity
      .moved(own.scaled(-0.5))
      .scaled(scale)
      .chained(swaps ? new Matrix(0, 1, 1, 0, 0, 0) : Matrix.identity)
      .scaled(new Vec(flips & FLIP_X ? -1 : 1, flips & FLIP_Y ? -1 : 1))
      .rotated((sixths * Math.PI) / 3)
      .moved(middle.add(offset.scaled(scale)));
    return new PlacedTile(tile, matrix);
  }

  /** The tile's collision shapes, transformed, or `null` if it has none. */
  get shapes(): Primitive[] | null {
    return this.tile.shapes?.map((shape) => transformedShape(shape, this.matrix)) ?? null;
  }

  draw(target: Target, x: number, y: number, clock: { readonly time: number }): void {
    const { tile, matrix } = this;
    const picture = tile.animation.length === 0 ? tile.picture : pictureAt(tile, clock);
    if (isAxisAligned(matrix)) {
      target.drawPicture(picture, x + matrix.e, y + matrix.f, this.#options);
      return;
    }
    target.save();
    target.translate(x, y);
    target.transform(matrix);
    target.drawPicture(picture, 0, 0, this.#options);
    target.restore();
  }
}

function isAxisAligned({ b, c }: Matrix): boolean {
  return b === 0 && c === 0;
}
