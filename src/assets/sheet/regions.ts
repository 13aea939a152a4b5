// What the formats of atlases have in common: pictures, and regions of them that a packer has turned and trimmed.

import { HolmError } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import { Picture } from "../../picture/picture.ts";
import { turned } from "../../picture/rearrange.ts";
import { MAX_PIXELS } from "../../picture/size-limit.ts";
import type { AssetFile } from "../asset-file.ts";
import { awaitAll } from "../await-all.ts";
import type { Fields } from "../fields.ts";
import { decodePictureFile } from "../pictures/decode.ts";
import { findFile } from "../stale-paths.ts";
import type { SliceTrack } from "./slices.ts";
import { type SheetFrame, type SheetOptions, withoutExtension } from "./sprite-sheet.ts";

/** One picture of an atlas. */
export interface Page {
  /** The file that describes it. */
  readonly file: AssetFile;
  /** The picture's path. If it is empty, the picture is a PNG of the file's own name. */
  readonly image: string;
  /** Whether the picture's colours have been multiplied by its alpha. */
  readonly isPremultiplied?: boolean;
  readonly regions: readonly Region[];
}

export interface Region {
  readonly name: string;
  /** The part of the file that describes it, for messages. */
  readonly fields: Fields;
  /** Where it is stored in the page. */
  readonly area: Rect;
  /** How many quarter turns clockwise bring it upright. */
  readonly turns: number;
  /** Its size before it was trimmed, at (0, 0). */
  readonly whole: Rect;
  /** Where the stored part lies in `whole`, once it is upright. */
  readonly inside: Rect;
  readonly duration?: number | null;
  readonly anchor?: Vec | null;
  /** The middle of its nine-slice, if it is one. */
  readonly center?: Rect | null;
}

/**
 * Places a region in its frame, for one that the file does not say was trimmed. If it fills the frame, any offset would
 * only crop it, so the offset is ignored.
 */
export function uncropped(inside: Rect, whole: Rect): Pick<Region, "inside" | "whole"> {
  if (inside.width < whole.width || inside.height < whole.height) return { inside, whole };
  const own = new Rect(0, 0, inside.width, inside.height);
  return { inside: own, whole: own };
}

/** Loads the pages' pictures, and returns every region as a frame: upright, and of its size before trimming. */
export async function unpackPages(
  file: AssetFile,
  pages: readonly Page[],
  options: SheetOptions,
): Promise<SheetFrame[]> {
  const { maxPixels = MAX_PIXELS } = options;
  let pixels = 0;
  for (const { regions } of pages) for (const { whole, area } of regions) pixels += Math.max(whole.area, area.area);
  if (pixels > maxPixels) {
    const cause = `${file.name}: its frames have ${pixels} pixels, past the limit of ${maxPixels}.`;
    throw new HolmError("too-large", `${cause} Split it, or raise maxPixels.`);
  }
  const decoding = new Map<string, Promise<Picture>>();
  const pictures = await awaitAll(
    pages.map(async ({ file, image, isPremultiplied }) => {
      const found = await findFile(file, image || `${withoutExtension(file.name.split("/").pop() ?? "")}.png`);
      const key = `${isPremultiplied} ${found.url}`;
      const picture = decoding.get(key) ?? decodePage(found, Math.max(maxPixels, MAX_PIXELS), isPremultiplied);
      decoding.set(key, picture);
      return picture;
    }),
  );
  for (const [i, { bounds, width, height }] of pictures.entries()) {
    const stray = pages[i].regions.find(({ area }) => !bounds.contains(area));
    if (stray)
      throw stray.fields.error(
        `it is at ${stray.area}, outside the picture of ${width} × ${height}. Export both files again.`,
      );
  }
  return pages.flatMap(({ regions }, i) => regions.map((region) => unpackRegion(region, pictures[i])));
}

async function decodePage(file: AssetFile, maxPixels: number, isPremultiplied = false): Promise<Picture> {
  const picture = await decodePictureFile(file, { maxPixels });
  if (!isPremultiplied) return picture;
  const bytes = picture.toRgba();
  for (let at = 0; at < bytes.length; at += 4) {
    const alpha = bytes[at + 3];
    for (let i = at; alpha > 0 && i < at + 3; i++) bytes[i] = Math.min(Math.round((255 * bytes[i]) / alpha), 255);
  }
  return Picture.fromRgba(picture.width, picture.height, bytes);
}

function unpackRegion(
  { name, area, turns, whole, inside, duration = null, anchor = null }: Region,
  page: Picture,
): SheetFrame {
  const part = turns === 0 ? page.sub(area) : turned(page.sub(area), turns);
  return { name, picture: inside.equals(whole) ? part : padded(part, inside, whole), duration, anchor };
}

/** Undoes trimming: returns a transparent picture of the size of `whole`, with `part` placed at `inside`. */
function padded(part: Picture, inside: Rect, whole: Rect): Picture {
  // The limit has been checked for all the frames together.
  const picture = new Picture(whole, { format: "nrgba", maxPixels: Infinity });
  const [from, to] = [part.toRgba(), picture.store.write()];
  const { left, top, bottom, width } = inside.intersect(whole) ?? new Rect(0, 0, 0, 0);
  for (let y = top; y < bottom; y++) {
    const start = 4 * ((y - inside.y) * inside.width + left - inside.x);
    to.set(from.subarray(start, start + 4 * width), 4 * (y * whole.width + left));
  }
  return picture;
}

/** A region that is a nine-slice gives a slice of its own name, which only its own frame has. */
export function regionSlices(regions: readonly Region[]): SliceTrack[] {
  const hidden = { bounds: new Rect(0, 0, 0, 0), center: null, pivot: null };
  return regions.flatMap(({ name, whole, center }, frame) =>
    center
      ? [
          {
            name,
            keys: [
              { frame, bounds: whole, center, pivot: null },
              { frame: frame + 1, ...hidden },
            ],
          },
        ]
      : [],
  );
}
