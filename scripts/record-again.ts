// Records the examples' replays again from their own input, after a change to a game or to an unreleased checksum.

import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { simulate } from "holm/testing";

const folder = new URL("../examples/", import.meta.url);
const [filter = ""] = process.argv.slice(2);
for (const name of readdirSync(folder).filter((each) => each.includes(filter))) {
  const replay = new URL(`${name}/game.replay.json`, folder);
  if (!existsSync(replay)) continue;
  const simulation = await simulate((await import(`${folder}${name}/game.ts`)).default, { replay, verify: false });
  writeFileSync(replay, simulation.replay());
  console.log(`examples/${name}/game.replay.json`);
}
