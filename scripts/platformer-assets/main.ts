// Writes all of examples/platformer/assets: `npx tsx scripts/platformer-assets/main.ts`. It needs oggenc.

import { asepriteFiles } from "./aseprite.ts";
import { BEETLE, FLAG, MUSHROOM } from "./creatures.ts";
import { FOX } from "./fox.ts";
import { levelFiles } from "./level.ts";
import { soundFiles } from "./sounds.ts";
import { writeFiles } from "./write.ts";

const files = {
  ...levelFiles(),
  ...soundFiles(),
  ...asepriteFiles("fox", FOX),
  ...asepriteFiles("beetle", BEETLE),
  ...asepriteFiles("mushroom", MUSHROOM),
  ...asepriteFiles("flag", FLAG),
};
await writeFiles(new URL("../../examples/platformer/assets/", import.meta.url), files);
