import { transformedShape } from "../../collision/transformed-shape.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { ObjectLayer } from "./object-layer.ts";
import type { PlacedTile } from "./placed-tile.ts";
import type { MapProperties, Tile } from "./tileset.ts";

/** What an object is made from. Its places are in its layer's coordinates. */
export type ObjectSpec = Omit<MapObject, "layer" | "center" | "graphic" | "tile" | "spec" | "isDrawnByGame"> & {
  placedTile: PlacedTile | null;
};

/** Something placed freely on a map, such as a coin, a door or a zone. Its places are in the world. */
export class MapObject {
  /** Unique within its map. */
  readonly id: number;
  /** Its name in Tiled, or `""`. */
  readonly name: string;
  /** Its class in Tiled, or its tile's, or `""`. */
  readonly className: string;
  /** The tool that it was drawn with. */
  readonly kind: "rectangle" | "ellipse" | "capsule" | "point" | "polygon" | "polyline" | "tile" | "text";
  /** Its own, over its template's, over its tile's. */
  readonly properties: MapProperties;
  /** The point that it is placed and turned by: mostly its top-left corner, and for a tile its bottom-left. */
  readonly position: Vec;
  /** Its width and height before it is turned. */
  readonly size: Vec;
  /** In radians. */
  readonly rotation: number;
  /** The smallest upright rectangle round it. */
  readonly bounds: Rect;
  /** The corners of its outline, or the points of a polyline. */
  readonly points: readonly Vec[];
  /** What it would collide as: one shape, a line for each side of a polyline, or a tile's own shapes. */
  readonly shapes: readonly Primitive[];
  /** What a text object says, or `""`. The map does not draw it. */
  readonly text: string;
  /** Whether it shows in Tiled. The map draws a tile that does. */
  visible: boolean;
  /** The layer that holds it. */
  readonly layer: ObjectLayer;
  /** @internal Whether the game has it, so that the map does not draw it. */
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

  /** The middle of its bounds. */
  get center(): Vec {
    return this.bounds.center;
  }

  /** The tile that it shows, or `null`. */
  get tile(): Tile | null {
    return this.spec.placedTile?.tile ?? null;
  }

  /** Its tile, flipped, turned and sized but without its layer's tint, for an entity at its `center`; or `null`. */
  get graphic(): Drawable | null {
    const { placedTile, bounds } = this.spec;
    const back = bounds.center.scaled(-1);
    const draw = (target: Target): void => placedTile?.draw(target, back.x, back.y, this.layer.map);
    return placedTile && { bounds: placedTile.bounds.moved(back), draw };
  }
}
