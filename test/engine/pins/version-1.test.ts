// The released holm recorded these replays. Each met a fault of movement that has been corrected since.

import { readFileSync } from "node:fs";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { checksumOfVersion1 } from "../../../src/engine/replay/checksum-version-1.ts";
import { scramble } from "./scramble.ts";

const replays = JSON.parse(readFileSync(new URL("../fixtures/version-1-scrambles.json", import.meta.url), "utf8"));

test.each(replays)(
  "a version 1 replay moves as it was recorded, and a new run does not (seed $seed)",
  async (replay) => {
    const [ticks, recorded] = replay.checksums.at(-1);
    const played = await simulate(scramble, { replay });
    const live = await simulate(scramble, { seed: replay.seed, ticks });
    expect(checksumOfVersion1(played.runner)).toBe(recorded);
    expect(checksumOfVersion1(live.runner)).not.toBe(recorded);
  },
);
