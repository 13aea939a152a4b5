import { checkOptionNames } from "../../error/unknown-name.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Picture } from "../../picture/picture.ts";
import { Pattern } from "../paint/pattern.ts";
import type { Filter, Target } from "../target.ts";
import { PANEL_OPTIONS, Panel, type PanelOptions } from "./panel.ts";
import { usableVec } from "./usable.ts";

/**
 * A drawable that repeats a picture over a rectangle. It is drawn as one fill, so its edges are antialiased and its
 * cost depends only on the visible pixels.
 */
export class TiledSprite extends Panel {
  /** The position of one copy's corner, relative to the rectangle's corner. Change it to scroll the picture. */
  offset: Vec;
  #pattern: Pattern | null = null;

  constructor(picture: Picture, options: PanelOptions & { offset?: Vec } = {}) {
    checkOptionNames("tiled sprite option", options, [...PANEL_OPTIONS, "offset"]);
    super(picture, options);
    this.offset = options.offset ?? Vec.zero;
  }

  /** @internal */
  protected cover(target: Target, area: Rect, frame: Rect, filter: Filter): void {
    const { picture } = this;
    const offset = usableVec(this, "offset", this.offset, Vec.zero);
    const x = area.x + offset.x;
    const y = area.y + offset.y;
    let pattern = this.#pattern;
    const same = pattern?.picture === picture && pattern.frame === frame && pattern.filter === filter;
    if (!(same && pattern?.matrix.e === x && pattern.matrix.f === y)) {
      pattern = new Pattern(picture, { frame, matrix: new Matrix(1, 0, 0, 1, x, y), filter });
    }
    this.#pattern = pattern;
    target.fill(area, pattern);
  }
}
