import { Color, type ColorLike } from "../../color/color.ts";
import type { Target } from "../../draw/target.ts";
import { VisibleArea } from "../../draw/visible-area.ts";
import { Vec } from "../../geometry/vec.ts";
import type { TileMap } from "./tile-map.ts";
import type { MapProperties } from "./tileset.ts";

/** What every kind of layer is made from. Only the name is needed. */
export type LayerSpec = Pick<BaseLayer, "name"> &
  Partial<
    Pick<BaseLayer, "className" | "properties" | "parent" | "visible" | "opacity" | "tint" | "offset" | "parallax">
  >;

/** What all of a map's layers have. Each setting works on top of those of the groups that it is in. */
export abstract class BaseLayer {
  /** Its name in Tiled, which need not be unique. */
  readonly name: string;
  /** Its class in Tiled, or `""`. */
  readonly className: string;
  /** The custom properties that it was given in Tiled. */
  readonly properties: MapProperties;
  /** The group that it is in, or `null`. */
  readonly parent: GroupLayer | null;
  /** A hidden layer still has its colliders. */
  visible: boolean;
  /** From 0 to 1. */
  opacity: number;
  /** A colour that it is multiplied by, or `null`. */
  tint: ColorLike | null;
  /** How far it is drawn from its place. Changing this moves no colliders. */
  offset: Vec;
  /** How much of the camera's movement it takes along each axis, in a scene: under 1 is far away. */
  parallax: Vec;
  /** @internal */
  readonly map: TileMap;

  /** @internal */
  constructor(map: TileMap, spec: LayerSpec) {
    this.map = map;
    this.name = spec.name;
    this.className = spec.className ?? "";
    this.properties = spec.properties ?? {};
    this.parent = spec.parent ?? null;
    this.visible = spec.visible ?? true;
    this.opacity = spec.opacity ?? 1;
    this.tint = spec.tint ?? null;
    this.offset = spec.offset ?? Vec.zero;
    this.parallax = spec.parallax ?? new Vec(1, 1);
  }

  /** The names of its groups and its own, with slashes between. */
  get path(): string {
    return this.parent ? `${this.parent.path}/${this.name}` : this.name;
  }

  /** @internal Where its (0, 0) is in the world. */
  get origin(): Vec {
    return (this.parent?.origin ?? this.map.position).add(this.offset);
  }

  /** @internal Draws it in the world, as the groups that it is in would have it. */
  drawInWorld(target: Target, withParallax: boolean): void {
    let { x, y } = this.map.position;
    let parallaxX = 1;
    let parallaxY = 1;
    for (let layer: BaseLayer | null = this; layer; layer = layer.parent) {
      if (!layer.visible || !(layer.opacity > 0)) return;
      x += layer.offset.x;
      y += layer.offset.y;
      parallaxX *= layer.parallax.x;
      parallaxY *= layer.parallax.y;
    }
    const area = VisibleArea.of(target);
    if (!area.isFinite) return;
    if (withParallax) {
      const { position, spec } = this.map;
      x += (area.x - position.x - spec.parallaxOrigin.x) * (1 - parallaxX);
      y += (area.y - position.y - spec.parallaxOrigin.y) * (1 - parallaxY);
    }
    target.save();
    target.translate(x, y);
    for (let layer: BaseLayer | null = this; layer; layer = layer.parent) {
      if (layer.tint !== null || layer.opacity !== 1) target.tint(layer.tint ?? Color.white, layer.opacity);
    }
    this.drawContents(target, area.moved(-x, -y));
    target.restore();
  }

  /** @internal Draws at least what of it lies in `area`. Both are in its own coordinates. */
  protected abstract drawContents(target: Target, area: VisibleArea): void;
}

/** A layer that only holds others, which come after it in the map's `layers` and have it as their `parent`. */
export class GroupLayer extends BaseLayer {
  /** Tells it from the other kinds of layer. */
  readonly kind = "group";

  /** @internal */
  protected drawContents(): void {}

  /** @internal */
  copy(map: TileMap, spec: LayerSpec): GroupLayer {
    return new GroupLayer(map, spec);
  }
}
