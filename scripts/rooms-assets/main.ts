// Writes all of examples/rooms/assets: `npx tsx scripts/rooms-assets/main.ts`.

import { writeFiles } from "../platformer-assets/write.ts";
import { projectFile } from "./project.ts";
import { heroFile, thingsFile } from "./sprites.ts";
import { tilesFile } from "./tiles.ts";

await writeFiles(new URL("../../examples/rooms/assets/", import.meta.url), {
  "caves.ldtk": projectFile(),
  "tiles.aseprite": tilesFile(),
  "hero.aseprite": heroFile(),
  "things.aseprite": thingsFile(),
});
