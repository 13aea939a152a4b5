import { Matrix } from "../geometry/matrix.ts";
import type { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { Picture } from "../picture/picture.ts";
import { Panel, type PanelOptions } from "./panel.ts";
import { Pattern } from "./pattern.ts";
import type { Target } from "./target.ts";

/** A picture repeated over a rectangle. It costs only the pixels that show, and has the smooth sides of a fill. */
export class TiledSprite extends Panel {
  /** Where one copy's corner is, from the rectangle's. Change it to scroll. */
  offset: Vec;

  constructor(picture: Picture, options: PanelOptions & { offset?: Vec } = {}) {
    super(picture, options);
    this.offset = options.offset ?? Vec.zero;
  }

  /** @internal */
  protected cover(target: Target, area: Rect, frame: Rect): void {
    const matrix = Matrix.identity.moved(area.min.add(this.offset));
    target.fill(area, new Pattern(this.picture, { frame, matrix, filter: this.filter }));
  }
}
