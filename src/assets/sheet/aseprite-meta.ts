// Reads the tags and slices that Aseprite writes in the "meta" of a JSON sheet.

import { messageOf } from "../../error/holm-error.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { DIRECTIONS, type Tag } from "../../picture/codecs/aseprite/document.ts";
import type { Fields } from "../fields.ts";
import { matchTags } from "./exported-tags.ts";
import type { SliceTrack } from "./slices.ts";
import type { SheetAnimation } from "./sprite-sheet.ts";
import { type TagRange, taggedAnimations } from "./tag-animations.ts";

interface AsepriteMeta {
  readonly animations: [string, SheetAnimation][];
  readonly slices: SliceTrack[];
  /** The number that each of the sheet's frames has in its sprite, if that is not its place in the sheet. */
  readonly spriteFrames?: readonly number[];
}

/** `names` are those of the sheet's frames. */
export function readAsepriteMeta(
  sheet: Fields,
  names: readonly string[],
  warn: (problem: string) => void,
): AsepriteMeta {
  const meta = sheet.child("meta");
  const listed = meta.list("frameTags", "tag");
  const tags = listed.map(tagOf);
  const slices = slicesOf(meta, warn);
  if (tags.length + slices.length === 0) return { animations: [], slices };
  const match = matchTags(names, tags, /aseprite|libresprite/i.test(JSON.stringify(meta.raw.app ?? "")));
  const inSheet = (tag: Tag, i: number): TagRange => {
    if (tag.to < names.length) return { tag, start: tag.from, end: tag.to + 1 };
    const cure = "Export every frame, or keep {frame} in the frames' names.";
    throw listed[i].error(`it goes to frame ${tag.to}, but the last is ${names.length - 1}. ${cure}`);
  };
  const ranges = match?.ranges ?? tags.map(inSheet);
  if (match?.isGuess)
    warn(
      'it has several sprites, and does not say whose tags are whose. Export it with --tagname-format "{title}_{tag}".',
    );
  const empty = ranges.filter(({ start, end }) => start >= end).map(({ tag }) => `"${tag.name}"`);
  if (empty.length > 0)
    warn(`no frames were exported for these tags, so they are left out: ${empty.slice(0, 20).join(", ")}.`);
  try {
    return {
      animations: taggedAnimations(ranges, match?.order ?? [...names.keys()]),
      slices,
      spriteFrames: match?.numbers,
    };
  } catch (cause) {
    throw sheet.error(messageOf(cause), "too-large");
  }
}

function tagOf(tag: Fields): Tag {
  const from = tag.integer("from", 0);
  const to = tag.integer("to", from);
  return {
    name: tag.string("name"),
    from,
    to,
    direction: tag.choice("direction", DIRECTIONS),
    repeat: tag.integer("repeat", 0, 0),
  };
}

/** A sheet is of use without its slices, so a fault in them is only reported. */
function slicesOf(meta: Fields, warn: (problem: string) => void): SliceTrack[] {
  try {
    return meta.list("slices", "slice").map((slice) => ({
      name: slice.string("name"),
      keys: slice.list("keys", "key").map((key) => ({
        frame: key.integer("frame", 0, 0),
        bounds: rectOf(key.child("bounds")),
        center: key.has("center") ? rectOf(key.child("center")) : null,
        pivot: key.has("pivot") ? new Vec(key.child("pivot").number("x"), key.child("pivot").number("y")) : null,
      })),
    }));
  } catch (error) {
    warn(`its slices are left out. ${messageOf(error)}`);
    return [];
  }
}

function rectOf(box: Fields): Rect {
  return new Rect(box.integer("x", -Infinity), box.integer("y", -Infinity), box.integer("w", 0), box.integer("h", 0));
}
