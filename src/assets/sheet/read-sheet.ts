// Reads the JSON that Aseprite and TexturePacker write beside a packed picture.

import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { decodePicture } from "../../picture/codecs/decode.ts";
import { Picture } from "../../picture/picture.ts";
import { turned } from "../../picture/rearrange.ts";
import { MAX_PIXELS } from "../../picture/size-limit.ts";
import { decodeText } from "../../text-file/decode-text.ts";
import type { AssetFile } from "../asset-file.ts";
import { awaitAll } from "../await-all.ts";
import { describeValue, Fields } from "../fields.ts";
import { parseJson } from "../parse-json.ts";
import { findFile } from "../stale-paths.ts";
import { type SheetAnimation, type SheetFrame, SpriteSheet, withoutExtension } from "./sprite-sheet.ts";

/**
 * A ping-pong with a repeat count is unrolled into a list of frames. One that is longer than this counts whole
 * ways there and back instead.
 */
const MAX_UNROLLED_FRAMES = 100_000;
const MAX_TAGGED_FRAMES = 1 << 22;

export async function readSheet(file: AssetFile): Promise<SpriteSheet> {
  const fields = new Fields(parseJson(decodeText(await file.bytes(), file.name), file.name), file.name, "bad-sheet");
  const meta = fields.child("meta");
  // TexturePacker's export for Phaser has a list of pages.
  const pages = fields.has("textures") ? fields.list("textures", "page") : [fields];
  const listed = pages.map(framesOf);
  if (listed.flat().length === 0)
    throw fields.error('it has no "frames", so it is not a sheet from Aseprite or TexturePacker.');
  const pixels = listed
    .flat()
    .reduce((sum, frame) => sum + Math.max(sizeOf(frame).area, sizeOf(frame, "frame").area), 0);
  if (pixels > MAX_PIXELS)
    throw fields.error(`its frames have ${pixels} pixels, past the limit of ${MAX_PIXELS}.`, "too-large");
  const loading = pages.map(async (page) => {
    const sameNamePng = `${withoutExtension(file.name.split("/").pop() ?? "")}.png`;
    const path = page.string("image", "") || meta.string("image", "") || sameNamePng;
    const image = await findFile(file, path);
    return decodePicture(await image.bytes(), { name: image.name });
  });
  const frames = (await awaitAll(loading)).flatMap((picture, i) =>
    listed[i].map((frame) => unpackFrame(frame, picture)),
  );
  let steps = 0;
  const tagged = meta.list("frameTags", "tag").map((tag) => {
    const animation = taggedAnimation(tag, frames.length);
    steps += animation.frames.length;
    if (steps > MAX_TAGGED_FRAMES)
      throw fields.error(`its tags play more than ${MAX_TAGGED_FRAMES} frames.`, "too-large");
    return [tag.string("name"), animation] as const;
  });
  const animations = [...tagged, ...listedAnimations(fields.child("animations"), frames)];
  return new SpriteSheet(frames, new Map(animations.length > 0 ? animations : numberedAnimations(frames)));
}

/** Returns a page's frames, from either the "array" or the "hash" layout. */
function framesOf(page: Fields): Fields[] {
  if (Array.isArray(page.raw.frames)) return page.list("frames", "frame");
  return Object.entries(page.child("frames").raw).map(([filename, raw]) =>
    page.nested(
      { ...page.nested(raw, `frame ${describeValue(filename)}`).raw, filename },
      `frame ${describeValue(filename)}`,
    ),
  );
}

/** Returns a frame's size, by default the size before trimming. */
function sizeOf(frame: Fields, name = frame.has("sourceSize") ? "sourceSize" : "frame"): Rect {
  const size = frame.child(name);
  return new Rect(0, 0, size.integer("w", 0), size.integer("h", 0));
}

function unpackFrame(frame: Fields, sheet: Picture): SheetFrame {
  const place = frame.child("frame");
  const { width, height } = sizeOf(frame, "frame");
  // A rotated frame is stored a quarter turn clockwise, but its size is given unrotated.
  const rotated = frame.boolean("rotated");
  const area = new Rect(
    place.integer("x", 0),
    place.integer("y", 0),
    rotated ? height : width,
    rotated ? width : height,
  );
  if (!sheet.bounds.contains(area)) {
    throw frame.error(
      `it is at ${area}, outside the picture of ${sheet.width} × ${sheet.height}. Export both files again.`,
    );
  }
  const part = rotated ? turned(sheet.sub(area), -1) : sheet.sub(area);
  const trim = frame.child("spriteSourceSize");
  const inside = new Rect(trim.integer("x", -Infinity, 0), trim.integer("y", -Infinity, 0), width, height);
  const whole = sizeOf(frame);
  const pivot = ["anchor", "pivot"].filter((name) => frame.has(name)).map((name) => frame.child(name))[0];
  return {
    name: frame.string("filename"),
    picture: inside.equals(whole) ? part : padded(part, inside, whole),
    duration: frame.has("duration") ? Math.max(frame.number("duration"), 1) / 1000 : null,
    anchor: pivot ? new Vec(pivot.number("x"), pivot.number("y")) : null,
  };
}

/** Undoes trimming: returns a transparent picture of the size of `whole`, with `part` placed at `inside`. */
function padded(part: Picture, inside: Rect, whole: Rect): Picture {
  const picture = new Picture(whole, { format: "nrgba" });
  const [from, to] = [part.toRgba(), picture.store.write()];
  const { left, top, bottom, width } = inside.intersect(whole) ?? new Rect(0, 0, 0, 0);
  for (let y = top; y < bottom; y++) {
    const start = 4 * ((y - inside.y) * inside.width + left - inside.x);
    to.set(from.subarray(start, start + 4 * width), 4 * (y * whole.width + left));
  }
  return picture;
}

function taggedAnimation(tag: Fields, count: number): SheetAnimation {
  const from = tag.integer("from", 0);
  const to = tag.integer("to", from);
  if (to >= count) throw tag.error(`it goes to frame ${to}, but the last is ${count - 1}.`);
  const direction = tag.choice("direction", ["forward", "reverse", "pingpong", "pingpong_reverse"]);
  const frames = Array.from({ length: to - from + 1 }, (_, i) => (direction.endsWith("reverse") ? to - i : from + i));
  const repeat = tag.integer("repeat", 0, 0);
  if (!direction.startsWith("pingpong") || from === to) return { frames, times: repeat || undefined };
  // In Aseprite each direction of a ping-pong counts as one repeat, so an odd count stops at the far end.
  const length = repeat * (to - from) + 1;
  if (repeat === 0) return { frames, mode: "ping-pong" };
  if (length > MAX_UNROLLED_FRAMES) return { frames, mode: "ping-pong", times: Math.ceil(repeat / 2) };
  const cycle = [...frames, ...frames.slice(1, -1).reverse()];
  return { frames: Array.from({ length }, (_, i) => cycle[i % cycle.length]), mode: "once" };
}

/** Reads animations as TexturePacker writes them for PixiJS: lists of frame names. */
function listedAnimations(animations: Fields, frames: SheetFrame[]): [string, SheetAnimation][] {
  const indices = new Map<unknown, number>(frames.map(({ name }, index) => [name, index]));
  return Object.entries(animations.raw).map(([name, list]) => {
    const indexOf = (frame: unknown): number => {
      const index = indices.get(frame);
      if (index === undefined)
        throw animations.error(`"${name}" names the frame ${describeValue(frame)}, which the sheet lacks.`);
      return index;
    };
    const listed = [list].flat().map(indexOf);
    if (listed.length === 0) throw animations.error(`"${name}" has no frames.`);
    return [name, { frames: listed }];
  });
}

/** Infers animations from names: frames such as run_1.png and run_2.png make the animation "run". */
function numberedAnimations(frames: SheetFrame[]): [string, SheetAnimation][] {
  const runs = new Map<string, [order: number, index: number][]>();
  for (const [index, frame] of frames.entries()) {
    const [, name, order] = /^(.*?[^\s_\-./\d])[\s_\-./]*(\d+)$/.exec(withoutExtension(frame.name).slice(0, 256)) ?? [];
    if (name === undefined) continue;
    if (!runs.has(name)) runs.set(name, []);
    runs.get(name)?.push([Number(order), index]);
  }
  return [...runs].map(([name, run]) => [name, { frames: run.sort(([a], [b]) => a - b).map(([, index]) => index) }]);
}
