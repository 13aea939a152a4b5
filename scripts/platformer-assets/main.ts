// Writes all of examples/platformer/assets: `npx tsx scripts/platformer-assets/main.ts`. It needs oggenc.

import { mkdirSync, writeFileSync } from "node:fs";
import { Picture } from "holm";
import { writePicture } from "holm/node";
import { asepriteFiles } from "./aseprite.ts";
import { BEETLE, FLAG, MUSHROOM } from "./creatures.ts";
import { FOX } from "./fox.ts";
import { levelFiles } from "./level.ts";
import { soundFiles } from "./sounds.ts";

const files = {
  ...levelFiles(),
  ...soundFiles(),
  ...asepriteFiles("fox", FOX),
  ...asepriteFiles("beetle", BEETLE),
  ...asepriteFiles("mushroom", MUSHROOM),
  ...asepriteFiles("flag", FLAG),
};
for (const [name, content] of Object.entries(files)) {
  const file = new URL(`../../examples/platformer/assets/${name}`, import.meta.url);
  mkdirSync(new URL(".", file), { recursive: true });
  if (content instanceof Picture) await writePicture(file, content);
  else writeFileSync(file, content);
}
