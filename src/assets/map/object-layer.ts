import { transformedShape } from "../../collision/transformed-shape.ts";
import type { Drawable, Target } from "../../draw/target.ts";
import type { VisibleArea } from "../../draw/visible-area.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import { BaseLayer, type LayerPlan } from "./map-layer.ts";
import type { Stamp } from "./stamp.ts";
import type { TileMap } from "./tile-map.ts";
import type { MapProperties, Tile } from "./tileset.ts";

/** What an object is made from. Its places are in its layer's coordinates. */
export type ObjectPlan = Omit<MapObject, "layer" | "center" | "graphic" | "tile" | "plan" | "isHanded"> & {
  stamp: Stamp | null;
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
  isHanded = false;
  /** @internal */
  readonly plan: ObjectPlan;

  /** @internal */
  constructor(layer: ObjectLayer, plan: ObjectPlan) {
    const { origin } = layer;
    this.layer = layer;
    this.plan = plan;
    this.id = plan.id;
    this.name = plan.name;
    this.className = plan.className;
    this.kind = plan.kind;
    this.properties = plan.properties;
    this.position = plan.position.add(origin);
    this.size = plan.size;
    this.rotation = plan.rotation;
    this.bounds = plan.bounds.moved(origin);
    this.points = plan.points.map((point) => point.add(origin));
    this.shapes = plan.shapes.map((shape) => transformedShape(shape, Matrix.identity.moved(origin)));
    this.text = plan.text;
    this.visible = plan.visible;
  }

  /** The middle of its bounds. */
  get center(): Vec {
    return this.bounds.center;
  }

  /** The tile that it shows, or `null`. */
  get tile(): Tile | null {
    return this.plan.stamp?.tile ?? null;
  }

  /** Its tile, flipped, turned and sized but without its layer's tint, for an entity at its `center`; or `null`. */
  get graphic(): Drawable | null {
    const { stamp, bounds } = this.plan;
    const back = bounds.center.scaled(-1);
    const draw = (target: Target): void => stamp?.draw(target, back.x, back.y, this.layer.map);
    return stamp && { bounds: stamp.bounds.moved(back), draw };
  }
}

/** A layer of objects. It draws those that are tiles. */
export class ObjectLayer extends BaseLayer {
  /** Tells it from the other kinds of layer. */
  readonly kind = "objects";
  /** In the file's order. */
  readonly objects: readonly MapObject[];
  readonly #topDown: boolean;
  readonly #drawn: MapObject[];

  /** @internal With `topDown`, objects are drawn from the highest on the screen to the lowest. */
  constructor(map: TileMap, plan: LayerPlan, objects: readonly ObjectPlan[], topDown: boolean) {
    super(map, plan);
    this.objects = objects.map((object) => new MapObject(this, object));
    this.#topDown = topDown;
    this.#drawn = this.objects.filter(({ tile }) => tile);
    if (topDown) this.#drawn.sort((a, b) => a.position.y - b.position.y);
  }

  /** @internal */
  drawContents(target: Target, area: VisibleArea): void {
    for (let i = 0; i < this.#drawn.length; i++) {
      const { visible, isHanded, plan } = this.#drawn[i];
      if (visible && !isHanded && plan.stamp && area.intersects(plan.stamp.bounds))
        plan.stamp.draw(target, 0, 0, this.map);
    }
  }

  /** @internal */
  copy(map: TileMap, plan: LayerPlan): ObjectLayer {
    const objects = this.objects.map(({ plan, visible }) => ({ ...plan, visible }));
    return new ObjectLayer(map, plan, objects, this.#topDown);
  }
}
