import type { Target } from "../../draw/target.ts";
import type { VisibleArea } from "../../draw/visible-area.ts";
import { BaseLayer, type LayerSpec } from "./map-layer.ts";
import { MapObject, type ObjectSpec } from "./map-object.ts";
import type { TileMap } from "./tile-map.ts";

/** A map layer of objects. It draws only its tiles and its text. */
export class ObjectLayer extends BaseLayer {
  /** Distinguishes this kind of layer from the others. */
  readonly kind = "objects";
  /** The objects, in the file's order. */
  readonly objects: readonly MapObject[];
  readonly #topDown: boolean;
  readonly #drawn: MapObject[];

  /** @internal With `topDown`, objects are drawn from the highest on the screen to the lowest. */
  constructor(map: TileMap, spec: LayerSpec, objects: readonly ObjectSpec[], topDown: boolean) {
    super(map, spec);
    this.objects = objects.map((object) => new MapObject(this, object));
    this.#topDown = topDown;
    this.#drawn = this.objects.filter(({ spec }) => spec.lookIn);
    if (topDown) this.#drawn.sort((a, b) => a.position.y - b.position.y);
  }

  /** @internal */
  protected drawContents(target: Target, area: VisibleArea): void {
    for (let i = 0; i < this.#drawn.length; i++) {
      const object = this.#drawn[i];
      const look = object.visible && !object.isDrawnByGame && object.look;
      if (look && area.intersects(look.bounds)) object.drawAt(target, 0, 0);
    }
  }

  /** @internal */
  copy(map: TileMap, spec: LayerSpec): ObjectLayer {
    const objects = this.objects.map(({ spec, visible, opacity }) => ({ ...spec, visible, opacity }));
    return new ObjectLayer(map, spec, objects, this.#topDown);
  }
}
