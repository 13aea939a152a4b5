import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { warnOnce } from "../../error/warn.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Filter, Target } from "../target.ts";
import { PANEL_OPTIONS, Panel, type PanelOptions } from "./panel.ts";
import { usable } from "./usable.ts";

/** The widths of a nine-slice's four borders. */
export interface Border {
  /** The width of the left border, in the picture's pixels. */
  readonly left: number;
  /** The height of the top border, in the picture's pixels. */
  readonly top: number;
  /** The width of the right border, in the picture's pixels. */
  readonly right: number;
  /** The height of the bottom border, in the picture's pixels. */
  readonly bottom: number;
}

/** A nine-slice's initial settings. */
export interface NineSliceOptions extends PanelOptions {
  /** The borders, or one number for all four. They shrink if the rectangle is too small for them. */
  border: number | Border;
  /**
   * How the edges and the middle fill their space. The default is `"stretch"`; `"repeat"` cuts the last copy short. An
   * axis that would need more than 1,024 copies is stretched instead, with a warning.
   */
  fill?: "stretch" | "repeat";
}

/** One slice along one axis: its start and size in the picture, then its start and size on the target. */
type Slice = readonly [from: number, size: number, to: number, room: number];

/** The limit on repeats along one axis, since each copy costs a drawing call. */
const MAX_COPIES = 1024;
const NO_BORDER: Border = { left: 0, top: 0, right: 0, bottom: 0 };

/**
 * A drawable that resizes a picture without distorting its corners, as for a button or a dialogue box. The corners keep
 * their size, and the edges and the middle fill the space between them with no seams.
 * @example
 * ```ts
 * import { NineSlice, type Picture } from "holm";
 *
 * declare const frame: Picture;
 * const box = new NineSlice(frame, { border: 4, width: 120, height: 40 });
 * ```
 */
export class NineSlice extends Panel {
  readonly #border: Border;
  readonly #repeats: boolean;

  constructor(picture: Picture, options: NineSliceOptions) {
    checkOptionNames("nine-slice option", options, [...PANEL_OPTIONS, "border", "fill"]);
    super(picture, options);
    const { border, fill = "stretch" } = options;
    if (fill !== "stretch" && fill !== "repeat") throw unknownName("fill", fill, ["stretch", "repeat"]);
    this.#repeats = fill === "repeat";
    this.#border =
      typeof border === "number" ? { left: border, top: border, right: border, bottom: border } : { ...border };
    checkBorder(this.#border, this.frame ?? picture.bounds);
  }

  /** @internal */
  protected cover(target: Target, area: Rect, frame: Rect, filter: Filter): void {
    // The frame or the picture may have changed to one that is too small for the borders.
    const { left, top, right, bottom } =
      usable(this, "border", this.#border, (border) => checkBorder(border, frame)) ?? NO_BORDER;
    const columns = this.#slices([frame.x, frame.width, area.x, area.width], left, right);
    for (const [fromY, frameHeight, y, height] of this.#slices(
      [frame.y, frame.height, area.y, area.height],
      top,
      bottom,
    )) {
      for (const [fromX, frameWidth, x, width] of columns) {
        const piece = new Rect(fromX, fromY, frameWidth, frameHeight);
        // Without antialiasing, a pixel where two slices meet belongs to exactly one of them.
        target.drawPicture(this.picture, x, y, { frame: piece, width, height, filter, antialias: false });
      }
    }
  }

  #slices([from, size, to, targetSize]: Slice, before: number, after: number): Slice[] {
    const shrink = Math.min(1, targetSize / (before + after));
    const middle: Slice = [from + before, size - before - after, to + before, targetSize - before - after];
    const slices: Slice[] = [
      [from, before, to, before * shrink],
      ...(this.#repeats ? repeated(this, middle) : [middle]),
      [from + size - after, after, to + targetSize - after * shrink, after * shrink],
    ];
    return slices.filter((slice) => slice[3] > 0);
  }
}

/** Returns copies of a slice at its original size, enough to fill its size on the target. */
function repeated(owner: NineSlice, slice: Slice): Slice[] {
  const [from, size, to, targetSize] = slice;
  if (size === 1 || targetSize <= 0) return [slice];
  const count = Math.floor(targetSize / size);
  if (count > MAX_COPIES) {
    const cause = `A nine-slice would repeat its middle of ${size} pixels ${count} times, past the limit of ${MAX_COPIES}.`;
    warnOnce(owner, "fill", `${cause} It is stretched instead. Give it a larger middle.`);
    return [slice];
  }
  const slices = Array.from({ length: count }, (_, i): Slice => [from, size, to + i * size, size]);
  // A frame must be whole pixels, so the remainder is drawn as its whole pixels and then a fraction of one more.
  const [end, rest] = [to + count * size, targetSize - count * size];
  const whole = Math.floor(rest);
  return [...slices, [from, whole, end, whole], [from + whole, 1, end + whole, rest - whole]];
}

function checkBorder({ left, top, right, bottom }: Border, { width, height }: Rect): void {
  const sides = [left, top, right, bottom];
  if (sides.every((side) => side >>> 0 === side) && left + right < width && top + bottom < height) return;
  const cause = `A picture of ${width} × ${height} cannot have borders of ${sides.map(String).join(", ")}.`;
  throw new HolmError("bad-option", `${cause} Give whole numbers of pixels that leave a middle.`);
}
