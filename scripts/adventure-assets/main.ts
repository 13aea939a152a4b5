// Writes all of examples/adventure/assets: `npx tsx scripts/adventure-assets/main.ts`. It needs ffmpeg.

import { asepriteFiles } from "../platformer-assets/aseprite.ts";
import { writeFiles } from "../platformer-assets/write.ts";
import { CAVE } from "./cave.ts";
import { FIRE, GLOOM, MOTH, SLASH, THINGS } from "./creatures.ts";
import { FRAMES, ICONS } from "./icons.ts";
import { mapFiles } from "./map.ts";
import { musicFiles } from "./music.ts";
import { FACES, HERO, VILLAGERS } from "./people.ts";
import { TOWN } from "./town.ts";

const sheets = {
  hero: HERO,
  villagers: VILLAGERS,
  faces: FACES,
  icons: ICONS,
  fire: FIRE,
  slash: SLASH,
  gloom: GLOOM,
  moth: MOTH,
  things: THINGS,
};
const folder = new URL("../../examples/adventure/assets/", import.meta.url);

await writeFiles(new URL("town/", folder), mapFiles(TOWN));
await writeFiles(new URL("cave/", folder), mapFiles(CAVE));
await writeFiles(new URL("music/", folder), musicFiles());
await writeFiles(new URL("ui/", folder), FRAMES);
for (const [name, tags] of Object.entries(sheets))
  await writeFiles(new URL("sprites/", folder), asepriteFiles(name, tags));
