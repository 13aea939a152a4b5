// Finds the frames that the tags of an Aseprite export play. A tag counts the frames of its own sprite, but the sheet may
// lack some of them (Ignore Empty), or hold several sprites, layers or tags one after another. Only the frames' names
// tell: by default they are "{title} ({layer}) #{tag} {frame}.{extension}", with the parts that apply.

import type { Tag } from "../../picture/codecs/aseprite/document.ts";
import type { TagRange } from "./tag-animations.ts";

/** The frames whose names differ only in their numbers. */
interface Strip {
  readonly title: string;
  /** In the order of their numbers. `index` is the frame's place in the sheet. */
  readonly frames: { number: number; index: number }[];
  /** Where its frames start in the `order` of the result. */
  start: number;
}

export interface ExportedTags {
  /** The sheet's frames, strip by strip. */
  readonly order: readonly number[];
  /** The part of `order` that each tag plays. */
  readonly ranges: readonly TagRange[];
  /** The number that each of the sheet's frames has in its sprite. */
  readonly numbers: readonly number[];
  /** Whether it is only a guess which sprite has which tags. */
  readonly isGuess: boolean;
}

const DEFAULT_NAME = /\s\d+\.\w*$|\.(ase|aseprite)$/i;

/** Gives `null` if the names say nothing better than that the tags count the sheet's own frames. */
export function matchTags(
  names: readonly string[],
  tags: readonly Tag[],
  isFromAseprite: boolean,
): ExportedTags | null {
  if (!isFromAseprite && !names.every((name) => /\.(ase|aseprite)$/i.test(name))) return null;
  const hasDefaultNames = names.every((name) => DEFAULT_NAME.test(name.slice(-32)));
  const strips = stripsOf(names, hasDefaultNames);
  if (!strips) return null;
  const lastTagged = lastFrameOf(tags);
  const fitsSheet = lastTagged < names.length;
  const numbers: number[] = Array(names.length).fill(0);
  const result = (ranges: TagRange[], isGuess = false, base = 0): ExportedTags => {
    for (const { frames } of strips) for (const { index, number } of frames) numbers[index] = number - base;
    return { order: strips.flatMap(({ frames }) => frames.map(({ index }) => index)), ranges, numbers, isGuess };
  };

  if (strips.length === 1) {
    const [strip] = strips;
    const [first, last] = [strip.frames[0].number, lastNumberOf(strip)];
    // Names may count from 1, or from anywhere, if the artist chose their format.
    const isUnbroken = last - first === names.length - 1;
    const countsFromFirst = isUnbroken && fitsSheet && (!hasDefaultNames || lastTagged === names.length - 1);
    const base = countsFromFirst ? first : Number(!hasDefaultNames && first > 0 && lastTagged < last);
    return result(
      tags.map((tag) => rangeIn(strip, tag, base)),
      false,
      base,
    );
  }

  const named = stripsNamedByTags(strips, tags);
  if (named) {
    const isInPlace = (tag: Tag): boolean =>
      named.get(tag.name)?.frames.every(({ index }) => index >= tag.from && index <= tag.to) ?? true;
    if (fitsSheet && tags.every(isInPlace)) return null;
    const wholeStrip = (tag: Tag): TagRange => {
      const { start = 0, frames = [] } = named.get(tag.name) ?? {};
      return { tag, start, end: start + frames.length };
    };
    return result(tags.map(wholeStrip));
  }

  const sprites = spritesOf(strips);
  // A script that joins sheets renumbers their tags, which then reach past the end of any one sprite.
  if (fitsSheet && sprites.every((sprite) => lastNumberOf(sprite) < lastTagged) && runsOf(tags, false).length === 1)
    return null;
  if (!hasDefaultNames && strips.some(({ frames }) => frames[0].number > 0)) return null;
  const { owners, isGuess } = ownersOf(tags, sprites);
  return result(
    withDistinctNames(tags, owners).map(([tag, sprite]) => rangeIn(sprite, tag)),
    isGuess,
  );
}

function stripsOf(names: readonly string[], hasDefaultNames: boolean): Strip[] | null {
  const strips: Strip[] = [];
  const open = new Map<string, [strip: Strip, numbers: Set<number>]>();
  for (const [index, name] of names.entries()) {
    const stem = name.replace(/\s/g, " ").replace(/\.([a-z]\w*)?$/i, "");
    const digits = (hasDefaultNames ? / \d{1,9}$/ : /\d{1,9}$/).exec(stem)?.[0] ?? "";
    // By default, the only frame of a sprite has no number.
    if (digits === "" && !hasDefaultNames) return null;
    const [title, number] = [stem.slice(0, stem.length - digits.length).replace(/[ _-]$/, ""), Number(digits)];
    let entry = open.get(title);
    if (!entry || entry[1].has(number)) {
      entry = [{ title, frames: [], start: 0 }, new Set()];
      open.set(title, entry);
      strips.push(entry[0]);
    }
    entry[0].frames.push({ number, index });
    entry[1].add(number);
  }
  let start = 0;
  for (const strip of strips) {
    strip.frames.sort((a, b) => a.number - b.number);
    strip.start = start;
    start += strip.frames.length;
  }
  return strips;
}

function lastNumberOf({ frames }: Strip): number {
  return frames[frames.length - 1].number;
}

function lastFrameOf(tags: readonly Tag[]): number {
  return tags.reduce((last, { to }) => Math.max(last, to), -1);
}

/** `base` is the number in the name of a sprite's first frame. */
function rangeIn({ frames, start }: Strip, tag: Tag, base = 0): TagRange {
  const countBelow = (number: number): number => {
    let [low, high] = [0, frames.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (frames[middle].number < number) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return { tag, start: start + countBelow(tag.from + base), end: start + countBelow(tag.to + base + 1) };
}

/** The pieces of a name that start or end it and stop at a separator, such as "a" and "a_b" of "a_b". Longest first. */
function affixesOf(name: string, side: "start" | "end"): string[] {
  const cuts = Array.from(name.slice(0, 256).matchAll(/[ _\-/#:.]/g), ({ index }) => index);
  return [
    name,
    ...(side === "end" ? cuts.map((at) => name.slice(at + 1)) : cuts.reverse().map((at) => name.slice(0, at))),
  ];
}

/** If the frames are named after their tags, as with Split Tags, returns each tag's first strip. */
function stripsNamedByTags(strips: readonly Strip[], tags: readonly Tag[]): Map<string, Strip> | null {
  const names = new Set(tags.map(({ name }) => name));
  const named = new Map<string, Strip>();
  let isMarked = false;
  for (const strip of strips) {
    const name = affixesOf(strip.title, "end").find((each) => names.has(each));
    if (name === undefined || named.has(name)) continue;
    named.set(name, strip);
    isMarked ||= strip.title.endsWith(` #${name}`);
  }
  return isMarked || named.size > names.size / 2 ? named : null;
}

/** With Split Layers a sprite has a strip for each layer, and its tags play the first. */
function spritesOf(strips: readonly Strip[]): Strip[] {
  const withoutLayer = ({ title }: Strip): string => (title.endsWith(")") ? title.split(" (")[0] : title);
  return strips.filter(
    (strip, i) => i === 0 || !strip.title.endsWith(")") || withoutLayer(strip) !== withoutLayer(strips[i - 1]),
  );
}

/** Aseprite lists each sprite's tags by their first frames, the longer first. Where that order breaks, a sprite starts. */
function runsOf(tags: readonly Tag[], splitsEqual: boolean): Tag[][] {
  const runs: Tag[][] = [];
  for (const [i, tag] of tags.entries()) {
    const order = i === 0 ? -1 : tag.from - tags[i - 1].from || tags[i - 1].to - tag.to;
    if (order < 0 || (order === 0 && splitsEqual)) runs.push([]);
    runs[runs.length - 1].push(tag);
  }
  return runs;
}

/** Returns the sprite of each tag. */
function ownersOf(tags: readonly Tag[], sprites: readonly Strip[]): { owners: Strip[]; isGuess: boolean } {
  const byTitle = new Map(sprites.map((sprite) => [sprite.title, sprite]));
  const titled = tags.flatMap(
    ({ name }) => byTitle.get(affixesOf(name, "start").find((each) => byTitle.has(each)) ?? "\0") ?? [],
  );
  if (titled.length === tags.length) return { owners: titled, isGuess: false };
  const finest = runsOf(tags, true);
  const runs = finest.length <= sprites.length ? finest : runsOf(tags, false);
  let next = 0;
  const owners = runs.flatMap((run, i) => {
    // A sprite with no tags is passed over if it is too short for these.
    const last = lastFrameOf(run);
    while (sprites.length - next > runs.length - i && lastNumberOf(sprites[next]) < last) next++;
    const sprite = sprites[Math.min(next++, sprites.length - 1)];
    return run.map(() => sprite);
  });
  return { owners, isGuess: sprites.length > 1 && next !== sprites.length };
}

/** Where sprites share a tag's name, each gets it as "title/name", and the first keeps the plain name too. */
function withDistinctNames(tags: readonly Tag[], owners: readonly Strip[]): [Tag, Strip][] {
  const firstOwners = new Map(tags.map(({ name }, i) => [name, owners[i]] as const).reverse());
  const shared = new Set(tags.filter(({ name }, i) => firstOwners.get(name) !== owners[i]).map(({ name }) => name));
  return tags.flatMap((tag, i) => {
    const names = firstOwners.get(tag.name) === owners[i] ? [tag.name] : [];
    if (shared.has(tag.name)) names.push(`${owners[i].title}/${tag.name}`);
    return names.map((name): [Tag, Strip] => [{ ...tag, name }, owners[i]]);
  });
}
