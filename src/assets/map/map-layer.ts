import type { BlendMode } from "../../color/blend.ts";
import { Color, type ColorLike } from "../../color/color.ts";
import type { Target } from "../../draw/target.ts";
import { VisibleArea } from "../../draw/visible-area.ts";
import { Vec } from "../../geometry/vec.ts";
import type { MapObject } from "./map-object.ts";
import type { MapGrid, TileMap } from "./tile-map.ts";
import type { MapProperties } from "./tileset.ts";

/** The settings that every kind of layer is made from. Only the name is required. */
export type LayerSpec = Pick<BaseLayer, "name"> &
  Partial<
    Pick<
      BaseLayer,
      "className" | "properties" | "parent" | "visible" | "opacity" | "tint" | "offset" | "parallax" | "blend"
    >
  > & { grid?: MapGrid };

/**
 * The base of a map's layers. A layer's visibility, opacity, tint, offset and parallax combine with those of its
 * groups.
 */
export abstract class BaseLayer {
  /** @internal A checksum does not look inside it. */
  static readonly isOpaque = true;
  /** The layer's name in its editor, which need not be unique. */
  readonly name: string;
  /** The layer's class in Tiled, or `""`. */
  readonly className: string;
  /** The layer's custom properties from Tiled. */
  readonly properties: MapProperties;
  /** The group that contains this layer, or `null`. */
  readonly parent: GroupLayer | null;
  /** Whether the layer is drawn. A hidden layer still has its colliders. */
  visible: boolean;
  /** The opacity, from 0 to 1. */
  opacity: number;
  /** A colour that the layer is multiplied by, or `null`. */
  tint: ColorLike | null;
  /** The offset at which the layer is drawn, in pixels. Changing it does not move colliders. */
  offset: Vec;
  /** The parallax factor along each axis, in a scene: 1 moves with the world, and less looks farther away. */
  parallax: Vec;
  /** How the layer combines with what is under it. With `null` it follows its group, or else the target. */
  blend: BlendMode | null;
  /** @internal */
  readonly map: TileMap;
  /** @internal The map's grid, unless the layer has its own, as in LDtk. */
  readonly grid: MapGrid;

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
    this.blend = spec.blend ?? null;
    this.grid = spec.grid ?? map.spec;
  }

  /** The names of the layer's groups and then its own name, joined by slashes. */
  get path(): string {
    return this.parent ? `${this.parent.path}/${this.name}` : this.name;
  }

  /** @internal The position of the layer's (0, 0) in the world. */
  get origin(): Vec {
    return (this.parent?.origin ?? this.map.position).add(this.offset);
  }

  /** @internal Draws the layer in world coordinates, applying its own settings and those of its groups. With `only`, just that object is drawn. */
  drawInWorld(target: Target, withParallax: boolean, only?: MapObject): void {
    let { x, y } = this.map.position;
    let parallaxX = 1;
    let parallaxY = 1;
    let blend: BlendMode | null = null;
    for (let layer: BaseLayer | null = this; layer; layer = layer.parent) {
      if (!layer.visible || !(layer.opacity > 0)) return;
      x += layer.offset.x;
      y += layer.offset.y;
      parallaxX *= layer.parallax.x;
      parallaxY *= layer.parallax.y;
      blend ??= layer.blend;
    }
    const area = VisibleArea.of(target);
    if (!area.isFinite) return;
    if (withParallax) {
      const { position } = this.map;
      const { parallaxOrigin } = this.grid;
      x += (area.x - position.x - parallaxOrigin.x) * (1 - parallaxX);
      y += (area.y - position.y - parallaxOrigin.y) * (1 - parallaxY);
    }
    target.save();
    target.translate(x, y);
    if (blend) target.blend(blend);
    for (let layer: BaseLayer | null = this; layer; layer = layer.parent) {
      if (layer.tint !== null || layer.opacity !== 1) target.tint(layer.tint ?? Color.white, layer.opacity);
    }
    if (only) only.drawAt(target, 0, 0);
    else this.drawContents(target, area.moved(-x, -y));
    target.restore();
  }

  /**
   * @internal Draws at least the part of the layer that is in `area`. The target and the area are in the layer's
   * coordinates.
   */
  protected abstract drawContents(target: Target, area: VisibleArea): void;
}

/** A layer that only groups others. They follow it in the map's `layers`, and have it as their `parent`. */
export class GroupLayer extends BaseLayer {
  /** Distinguishes this kind of layer from the others. */
  readonly kind = "group";

  /** @internal */
  protected drawContents(): void {}

  /** @internal */
  copy(map: TileMap, spec: LayerSpec): GroupLayer {
    return new GroupLayer(map, spec);
  }
}
