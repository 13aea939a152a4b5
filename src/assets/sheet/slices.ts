import type { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { SliceKey } from "../../picture/codecs/aseprite/document.ts";

/** A named rectangle of a sheet's frames, such as a hit box or a panel. */
export interface SheetSlice {
  /** The slice's name in the file. */
  readonly name: string;
  /** The rectangle, in pixels from the top left corner of a frame. */
  readonly bounds: Rect;
  /** A point, in pixels from the top left corner of `bounds`, or `null` if the slice has none. */
  readonly pivot: Vec | null;
  /** The middle of a nine-slice, in pixels from the top left corner of `bounds`, or `null` if the slice has none. */
  readonly center: Rect | null;
}

/** A slice as a file has it: each key gives its shape from one frame on, and one with no area hides it. */
export interface SliceTrack {
  readonly name: string;
  readonly keys: readonly SliceKey[];
}

/** Returns a slice's shape in a frame, or `null` if it has none there. */
export function sliceAt({ name, keys }: SliceTrack, frame: number): SheetSlice | null {
  let latest: SliceKey | undefined;
  for (const key of keys) if (key.frame <= frame && key.frame >= (latest?.frame ?? 0)) latest = key;
  if (!latest || latest.bounds.isEmpty) return null;
  const { bounds, pivot, center } = latest;
  return { name, bounds, pivot, center: center?.isEmpty ? null : center };
}

/** The first frame in which a slice has a shape, or infinity. */
export function firstFrameOf({ keys }: SliceTrack): number {
  return keys.reduce((first, { frame, bounds }) => (bounds.isEmpty ? first : Math.min(first, frame)), Infinity);
}
