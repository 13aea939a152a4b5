import type { Color } from "../../color/color.ts";
import type { Path } from "../../geometry/path/path.ts";
import type { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";

/** What a colour font has for one glyph. Its coordinates are in font units, with y running down. */
export interface Artwork {
  /** A box around all that is drawn. */
  readonly bounds: Rect;
  /** Whether the picture depends on the text's colour. */
  readonly usesForeground: boolean;
  /** Whether the artwork is made of outlines, and so can be placed at a fraction of a pixel without blurring. */
  readonly isScalable: boolean;
  /** Paints the glyph at `scale` pixels for each font unit, with its origin `shift` pixels right of (0, 0). */
  render(scale: number, shift: number, foreground: Color): Rendering;
  /** Returns the outline of the area that the glyph covers. Throws, as `render` does, if the glyph is damaged. */
  silhouette(): Path;
}

/** The picture of a glyph, and the area in pixels that it fills. A picture that is smaller than its area is stretched. */
export interface Rendering {
  readonly picture: Picture;
  readonly area: Rect;
}
