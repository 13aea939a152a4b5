import { transformedShape } from "../../collision/transformed-shape.ts";
import { Color } from "../../color/color.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { ObjectLayer } from "./object-layer.ts";
import type { TileMap } from "./tile-map.ts";
import type { MapFields, MapProperties, Tile } from "./tileset.ts";

/** What an object looks like, in its layer's coordinates. */
export interface ObjectLook {
  readonly bounds: Rect;
  draw(target: Target, x: number, y: number, map: TileMap): void;
}

/** The data that an object is made from. Its positions are in its layer's coordinates. */
export type ObjectSpec = Pick<
  MapObject,
  | "id"
  | "name"
  | "className"
  | "kind"
  | "properties"
  | "position"
  | "size"
  | "rotation"
  | "bounds"
  | "points"
  | "shapes"
> &
  Partial<Pick<MapObject, "text" | "tags" | "tile" | "visible" | "opacity">> & {
    /** Makes the object's look for one copy of the map, when it is first needed. */
    lookIn?: (map: TileMap) => ObjectLook;
  };

/**
 * An object that is placed freely on a map, such as a coin, a door or a zone. Its positions are in world coordinates.
 */
export class MapObject {
  /** @internal A checksum does not look inside it. */
  static readonly isOpaque = true;
  /** The object's id, which is unique within its map. */
  readonly id: number;
  /** The object's name in Tiled, its iid in LDtk, or `""`. */
  readonly name: string;
  /** The object's class in Tiled, or else its tile's class, or `""`. From LDtk, it is the entity's identifier. */
  readonly className: string;
  /** The tags of an entity from LDtk. */
  readonly tags: readonly string[];
  /** The kind of object, named after the Tiled tool that draws it. */
  readonly kind: "rectangle" | "ellipse" | "capsule" | "point" | "polygon" | "polyline" | "tile" | "text";
  /** The custom properties. The object's own override its template's, which override its tile's. */
  readonly properties: MapProperties;
  /**
   * The point that the object is placed by and rotates about: its top-left corner or, for a tile, usually its
   * bottom-left. From LDtk, it is the entity's pivot.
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
  /** The text of a text object, or `""`. */
  readonly text: string;
  /** Whether the map draws the object's tile or text. It starts as in Tiled, and as false for an entity from LDtk. */
  visible: boolean;
  /** The opacity of the object's tile or text, from 0 to 1. */
  opacity: number;
  /** The layer that contains the object. */
  readonly layer: ObjectLayer;
  /** @internal Whether the object is left to an entity, so that its layer does not draw it. */
  isDrawnByGame = false;
  /** @internal */
  readonly spec: ObjectSpec;
  #look: ObjectLook | null = null;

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
    this.tags = spec.tags ?? [];
    this.text = spec.text ?? "";
    this.visible = spec.visible ?? true;
    this.opacity = spec.opacity ?? 1;
  }

  /** The same object as `properties`, with a type that includes LDtk's points, tiles and references. */
  get fields(): MapFields {
    return this.properties;
  }

  /** The centre of `bounds`. */
  get center(): Vec {
    return this.bounds.center;
  }

  /** The tile of a tile object or of an entity from LDtk, or `null`. */
  get tile(): Tile | null {
    return this.spec.tile ?? null;
  }

  /**
   * A graphic of the object's tile or text for an entity at its `center`, or `null` if it has neither. The graphic is
   * flipped, rotated, sized and faded like the object, but does not have the layer's tint.
   */
  get graphic(): Drawable | null {
    const { look } = this;
    const back = this.spec.bounds.center.scaled(-1);
    return look && { bounds: look.bounds.moved(back), draw: (target) => this.drawAt(target, back.x, back.y) };
  }

  /** @internal */
  get look(): ObjectLook | null {
    this.#look ??= this.spec.lookIn?.(this.layer.map) ?? null;
    return this.#look;
  }

  /** @internal Draws the object with its layer's origin at (x, y). */
  drawAt(target: Target, x: number, y: number): void {
    const isFaded = this.opacity !== 1;
    if (isFaded) {
      target.save();
      target.tint(Color.white, this.opacity);
    }
    this.look?.draw(target, x, y, this.layer.map);
    if (isFaded) target.restore();
  }
}
