import type { Target } from "../../draw/target.ts";
import type { VisibleArea } from "../../draw/visible-area.ts";
import type { Picture } from "../../picture/picture.ts";
import { BaseLayer, type LayerSpec } from "./map-layer.ts";
import type { TileMap } from "./tile-map.ts";

/** With more copies than this in view, each is a speck and drawing them would stall the frame, so none is drawn. */
const MAX_COPIES = 1 << 20;

/** A map layer that shows one picture, which may repeat. */
export class ImageLayer extends BaseLayer {
  /** Distinguishes this kind of layer from the others. */
  readonly kind = "image";
  /** The layer's picture, or `null` if it has none. */
  picture: Picture | null;
  /** Whether the picture repeats endlessly to the left and right. */
  repeatX: boolean;
  /** Whether the picture repeats endlessly upwards and downwards. */
  repeatY: boolean;

  /** @internal */
  constructor(map: TileMap, spec: LayerSpec, image: Pick<ImageLayer, "picture" | "repeatX" | "repeatY">) {
    super(map, spec);
    this.picture = image.picture;
    this.repeatX = image.repeatX;
    this.repeatY = image.repeatY;
  }

  /** @internal */
  protected drawContents(target: Target, area: VisibleArea): void {
    const { picture } = this;
    if (!picture) return;
    const { width, height } = picture;
    const left = this.repeatX ? Math.floor((area.x - area.halfWidth) / width) : 0;
    const top = this.repeatY ? Math.floor((area.y - area.halfHeight) / height) : 0;
    const columns = this.repeatX ? (area.x + area.halfWidth) / width - left : 1;
    const rows = this.repeatY ? (area.y + area.halfHeight) / height - top : 1;
    if (!(columns * rows < MAX_COPIES)) return;
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++) target.drawPicture(picture, (left + x) * width, (top + y) * height);
    }
  }

  /** @internal */
  copy(map: TileMap, spec: LayerSpec): ImageLayer {
    return new ImageLayer(map, spec, this);
  }
}
