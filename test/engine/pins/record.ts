// Records the pins that have no recording yet: npx tsx test/engine/pins/record.ts

import { existsSync, writeFileSync } from "node:fs";
import { simulate } from "holm/testing";
import { MOVEMENT } from "./movement.ts";
import { SCENES } from "./scenes.ts";

const TICKS_BETWEEN_FRAMES = 15;

for (const [name, { game, input, ticks }] of Object.entries({ ...MOVEMENT, ...SCENES })) {
  const file = new URL(`../fixtures/pins/${name.replaceAll(" ", "-")}.json`, import.meta.url);
  if (existsSync(file)) continue;
  const sim = await simulate(game);
  const latestChecksum = () => JSON.parse(sim.replay()).checksums.at(-1);
  const checksums = [latestChecksum()];
  const frames = {};
  for (let tick = 1; tick <= ticks; tick++) {
    input[tick]?.(sim);
    sim.step();
    checksums.push(latestChecksum());
    if (tick % TICKS_BETWEEN_FRAMES === 0) frames[tick] = sim.frameHash().slice(0, 16);
  }
  writeFileSync(file, `${JSON.stringify({ replay: { ...JSON.parse(sim.replay()), checksums }, frames })}\n`);
  console.log(`Recorded "${name}".`);
}
