// Draws colour glyphs on any target, each as one picture, so that opacity and blending treat its layers as a whole.

import { Color } from "../../color/color.ts";
import { blankPictureOptions } from "../../draw/picture-options.ts";
import type { Target } from "../../draw/target.ts";
import { VisibleArea } from "../../draw/visible-area.ts";
import { Rect } from "../../geometry/rect.ts";
import { clamp, hypot } from "../../math/scalar.ts";
import { orIfDamaged } from "../outline/font-file.ts";
import type { Artwork, Rendering } from "./artwork.ts";

/** Glyphs with their positions in pixels, shifted by (x, y). Those that have no artwork are skipped. */
interface ArtworkRun {
  readonly glyphs: readonly { readonly artwork: Artwork | null }[];
  readonly positions: readonly number[];
  readonly x: number;
  readonly y: number;
  /** Pixels for each font unit, before the target's matrix. */
  readonly scale: number;
  readonly unitsPerEm: number;
  /** The text's colour, whose alpha fades the whole glyph. */
  readonly color: Color;
}

/** Upright glyphs are painted at sizes that are this far apart, so that text which grows and shrinks reuses them. */
const SIZE_STEP = 1 / 4;
/** Other glyphs are painted upright at least this much larger than they show, and filtered down. */
const OVERSAMPLING = 1.25;
/** The scale at which a batch will be drawn is not known, so its glyphs have more detail to spare. */
const OVERSAMPLING_OF_BATCHES = 2;
const MAX_SIZE = 1 << 24;

/** Draws the colour glyphs of a run. */
export function drawArtwork(target: Target, run: ArtworkRun): void {
  const { glyphs, positions, scale, unitsPerEm, color } = run;
  const { a, b, c, d, e, f } = target.matrix;
  const size = scale * unitsPerEm * Math.max(hypot(a, b), hypot(c, d));
  if (!(size > 0 && size < MAX_SIZE)) return;
  const hasPixels = target.width < Infinity;
  const isUpright = hasPixels && b === 0 && c === 0 && a > 0 && Math.abs(a - d) * scale * unitsPerEm < SIZE_STEP;
  const paintedSize = paintedSizeFor(size, isUpright, hasPixels);
  const visible = VisibleArea.of(target).grown((2 * scale * unitsPerEm) / size);
  const options = blankPictureOptions();
  if (!isUpright) options.antialias = true;
  options.opacity = clamp(color.a, 0, 1);
  target.save();
  if (isUpright) target.scale(1 / a, 1 / d);
  for (let i = 0; i < glyphs.length; i++) {
    const { artwork } = glyphs[i];
    if (!artwork || artwork.bounds.isEmpty) continue;
    let x = run.x + positions[2 * i];
    let y = run.y + positions[2 * i + 1];
    const { left, top, width, height } = artwork.bounds;
    if (!visible.intersects(new Rect(x + scale * left, y + scale * top, scale * width, scale * height))) continue;
    let shift = 0;
    if (isUpright) {
      // As for other glyphs, the baseline is on a whole pixel and the origin on a quarter of one.
      const origin = artwork.isScalable ? Math.round(4 * (a * x + e)) / 4 : Math.round(a * x + e);
      shift = origin - Math.floor(origin);
      x = Math.floor(origin) - e;
      y = Math.round(d * y + f) - f;
    }
    const rendering = renderingOf(artwork, paintedSize, shift, run);
    if (!rendering) continue;
    const { picture, area } = rendering;
    const zoom = isUpright ? 1 : (scale * unitsPerEm) / paintedSize;
    options.width = zoom * area.width;
    options.height = zoom * area.height;
    options.filter = isUpright && area.width === picture.width ? "nearest" : "linear";
    target.drawPicture(picture, x + zoom * area.x, y + zoom * area.y, options);
  }
  target.restore();
}

/** Returns the size at which to paint glyphs that show at `size` pixels to the em. It is a multiple of `SIZE_STEP`. */
function paintedSizeFor(size: number, isUpright: boolean, hasPixels: boolean): number {
  if (isUpright) return Math.max(Math.round(size / SIZE_STEP), 1) * SIZE_STEP;
  if (!hasPixels) return Math.ceil(size * OVERSAMPLING_OF_BATCHES);
  // Two sizes to the octave serve all the angles and scales in between.
  let painted = 1;
  while (painted < size * OVERSAMPLING) painted *= Math.SQRT2;
  return Math.round(painted);
}

function opaque({ r, g, b, a }: Color): Color {
  // Rounding to bytes makes the picture depend on no more of the colour than the cache's key holds.
  const byte = (channel: number): number => (a > 0 ? Math.round(255 * clamp(channel / a, 0, 1)) : 0);
  return Color.bytes(byte(r), byte(g), byte(b));
}

// All fonts share one cache, in two generations. When the newer is full the older is dropped, and with it only the
// pictures that have not been drawn since the last time.
const GENERATION_BYTES = 16 << 20;
/** The approximate number of bytes that a picture takes apart from its pixels. */
const PICTURE_OVERHEAD = 800;
type Generation = WeakMap<Artwork, Map<number | string, Rendering | null>>;
let newer: Generation = /* @__PURE__ */ new WeakMap();
let older: Generation = /* @__PURE__ */ new WeakMap();
let newerBytes = 0;

/** Returns the picture of a glyph, or `null` if its file turns out to be damaged. */
function renderingOf(artwork: Artwork, size: number, shift: number, run: ArtworkRun): Rendering | null {
  const foreground = artwork.usesForeground ? opaque(run.color) : Color.white;
  // The shift is less than 1, so it cannot be confused with a step of the size.
  const placing = size / SIZE_STEP + shift;
  const key = artwork.usesForeground ? `${placing} ${foreground.packed}` : placing;
  let rendering = newer.get(artwork)?.get(key);
  if (rendering !== undefined) return rendering;
  rendering = older.get(artwork)?.get(key);
  if (rendering === undefined)
    rendering = orIfDamaged(null, () => artwork.render(size / run.unitsPerEm, shift, foreground));
  const bytes = PICTURE_OVERHEAD + 4 * (rendering?.picture.bounds.area ?? 0);
  if (newerBytes + bytes > GENERATION_BYTES) [older, newer, newerBytes] = [newer, new WeakMap(), 0];
  newerBytes += bytes;
  newer.set(artwork, (newer.get(artwork) ?? new Map()).set(key, rendering));
  return rendering;
}
