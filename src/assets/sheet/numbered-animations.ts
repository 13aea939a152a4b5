import { type SheetAnimation, withoutExtension } from "./sprite-sheet.ts";

/** Splits a name such as run_1.png into "run" and 1. It gives `null` for a name that does not end in a number. */
export function stemAndNumber(name: string): [stem: string, number: number] | null {
  const [, stem, digits] = /^(.*?[^\s_\-./\d])[\s_\-./]*(\d+)$/.exec(withoutExtension(name).slice(0, 256)) ?? [];
  return stem === undefined ? null : [stem, Number(digits)];
}

/** Makes an animation of the frames that share a stem, in the order of their numbers. There is an entry for each frame. */
export function numberedAnimations(
  frames: readonly ([stem: string, number: number] | null)[],
): Map<string, SheetAnimation> {
  const runs = new Map<string, [order: number, index: number][]>();
  for (const [index, frame] of frames.entries()) {
    if (!frame) continue;
    const [stem, order] = frame;
    if (!runs.has(stem)) runs.set(stem, []);
    runs.get(stem)?.push([order, index]);
  }
  return new Map(
    [...runs].map(([name, run]) => [name, { frames: run.sort(([a], [b]) => a - b).map(([, index]) => index) }]),
  );
}
