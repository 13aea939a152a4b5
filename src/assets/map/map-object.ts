import { transformedShape } from "../../collision/transformed-shape.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { ObjectLayer } from "./object-layer.ts";
import type { PlacedTile } from "./placed-tile.ts";
import type { MapProperties, Tile } from "./tileset.ts";

/** The data that an object is made from. Its positions are in its layer's coordinates. */
export type ObjectSpec = Omit<MapObject, "layer" | "center" | "graphic" | "tile" | "spec" | "isDrawnByGame"> & {
  placedTile: PlacedTile | null;
};

/**
 * An object that is placed freely on a map, such as a coin, a door or a zone. Its positions are in world coordinates.
 */
export class MapObject {
  /** @internal A checksum does not look inside it. */
  static readonly isOpaque = true;
  /** The object's id, which is unique within its map. */
  readonly id: number;
  /** The object's name in Tiled, or `""`. */
  readonly name: string;
  /** The object's class in Tiled, or else its tile's class, or `""`. */
  readonly className: string;
  /** The kind of object, named after the Tiled tool that draws it. */
  readonly kind: "rectangle" | "ellipse" | "capsule" | "point" | "polygon" | "polyline" | "tile" | "text";
  /** The custom properties. The object's own override its template's, which override its tile's. */
  readonly properties: MapProperties;
  /**
   * The point that the object is placed by and rotates about: its top-left corner or, for a tile, usually its
   * bottom-left.
   */
  readonly position: Vec;
  /** The width and height before rotation. */
  readonly size: Vec;
  /** The rotation about `position`, in radians. */
  readonly rotation: number;
  /** The axis-aligned bounding box. */
  readonly bounds: Rect;
  /** The corners of the object's outline, or the points of a polyline. */
  readonly points: readonly Vec[];
  /** The object's collision shapes: one shape, a line for each segment of a polyline, or a tile's own shapes. */
  readonly shapes: readonly Primitive[];
  /** The text of a text object, or `""`. The map does not draw text. */
  readonly text: string;
  /** Whether the object is visible in Tiled. The map draws only visible tile objects. */
  visible: boolean;
  /** The layer that contains the object. */
  readonly layer: ObjectLayer;
  /** @internal Whether the object was handed to the game to spawn, so that the map does not draw it. */
  isDrawnByGame = false;
  /** @internal */
  readonly spec: ObjectSpec;

  /** @internal */
  constructor(layer: ObjectLayer, spec: ObjectSpec) {
    const { origin } = layer;
    this.layer = layer;
    this.spec = spec;
    this.id = spec.id;
    this.name = spec.name;
    this.className = spec.className;
    this.kind = spec.kind;
    this.properties = spec.properties;
    this.position = spec.position.add(origin);
    this.size = spec.size;
    this.rotation = spec.rotation;
    this.bounds = spec.bounds.moved(origin);
    this.points = spec.points.map((point) => point.add(origin));
    this.shapes = spec.shapes.map((shape) => transformedShape(shape, Matrix.identity.moved(origin)));
    this.text = spec.text;
    this.visible = spec.visible;
  }

  /** The centre of `bounds`. */
  get center(): Vec {
    return this.bounds.center;
  }

  /** The tile of a tile object, or `null` for any other kind. */
  get tile(): Tile | null {
    return this.spec.placedTile?.tile ?? null;
  }

  /**
   * A graphic of the object's tile for an entity at its `center`, or `null` if it has no tile. The graphic is flipped,
   * rotated and sized like the object, but does not have the layer's tint.
   */
  get graphic(): Drawable | null {
    const { placedTile, bounds } = this.spec;
    const back = bounds.center.scaled(-1);
    const draw = (target: Target): void => placedTile?.draw(target, back.x, back.y, this.layer.map);
    return placedTile && { bounds: placedTile.bounds.moved(back), draw };
  }
}
