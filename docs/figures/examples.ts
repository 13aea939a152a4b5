import { readdirSync } from "node:fs";
import type { Picture } from "holm";
import { simulate } from "holm/testing";

const folder = new URL("../../examples/", import.meta.url);

/** A moment of each example. The tests compare with these, so the docs always show what holm draws. */
export default Object.fromEntries(
  readdirSync(folder).map((name) => [
    name,
    async (): Promise<Picture> =>
      (await simulate((await import(`${folder}${name}/game.ts`)).default, { ticks: 90 })).frame(),
  ]),
);
