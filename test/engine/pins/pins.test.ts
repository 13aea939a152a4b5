// Each recording is a replay with a checksum for every tick, and the hashes of some frames, made by a released holm.
// Players' replays depend on the same arithmetic, so record one again only where its scene met a wrong result.

import { readFileSync } from "node:fs";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { VERSIONS } from "../../../src/engine/replay/versions.ts";
import { MOVEMENT } from "./movement.ts";
import { SCENES } from "./scenes.ts";

test.each(Object.entries({ ...MOVEMENT, ...SCENES }))(
  "%s: every tick has its recorded checksum, and frames have their recorded pixels",
  async (name, { game, input, ticks }) => {
    const file = new URL(`../fixtures/pins/${name.replaceAll(" ", "-")}.json`, import.meta.url);
    const { replay, frames } = JSON.parse(readFileSync(file, "utf8"));
    const sim = await simulate(game);
    const checksum = () => [sim.ticks, VERSIONS[replay.version].checksum(sim.runner)];
    const [checksums, drawn] = [[checksum()], {}];
    while (sim.ticks < ticks) {
      input[sim.ticks + 1]?.(sim);
      sim.step();
      checksums.push(checksum());
      if (sim.ticks in frames) drawn[sim.ticks] = sim.frameHash().slice(0, 16);
    }
    expect(checksums).toEqual(replay.checksums);
    expect((await simulate(game, { replay })).ticks).toBe(ticks);
    expect(drawn).toEqual(frames);
  },
);
