import type { Picture } from "holm";
import { packed } from "./paint.ts";

/** Animations by name: the milliseconds of each frame, the frames, and whether it plays only once. */
export type Tags = Record<string, { duration: number; frames: Picture[]; once?: boolean }>;

/** A sheet's picture and its JSON, in the form of Aseprite's export. */
export function asepriteFiles(name: string, tags: Tags): Record<string, Picture | string> {
  const all = Object.values(tags).flatMap(({ frames, duration }) => frames.map((picture) => ({ picture, duration })));
  const sheet = packed(all.map(({ picture }) => picture));
  const frames = all.map(({ picture: { width: w, height: h }, duration }, index) => ({
    filename: `${name} ${index}.aseprite`,
    frame: { x: index * w, y: 0, w, h },
    rotated: false,
    trimmed: false,
    spriteSourceSize: { x: 0, y: 0, w, h },
    sourceSize: { w, h },
    duration,
  }));
  const frameTags = Object.entries(tags).map(([tag, { frames, once }]) => {
    const from = all.findIndex(({ picture }) => picture === frames[0]);
    return { name: tag, from, to: from + frames.length - 1, direction: "forward", repeat: once ? "1" : undefined };
  });
  const size = { w: sheet.width, h: sheet.height };
  const meta = { image: `${name}.png`, format: "RGBA8888", size, scale: "1", frameTags };
  return { [`${name}.png`]: sheet, [`${name}.json`]: `${JSON.stringify({ frames, meta }, null, 1)}\n` };
}
