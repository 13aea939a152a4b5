// The one browser test that `npm test` runs. The others in this folder belong to `npm run test:platforms`.

import { expectPicture, simulate } from "holm/testing";
import { expect, test } from "vitest";
import { canvasHash, useChromium } from "./chromium.ts";
import still from "./fixtures/still.ts";

const open = useChromium();

test("paths, strokes and rotated sprites are the same bytes in Chromium and in Node", async () => {
  const simulation = await simulate(still);
  await expectPicture(simulation.frame(), new URL("../goldens/still.png", import.meta.url));
  expect(await canvasHash(await open(new URL("fixtures/still.ts", import.meta.url)))).toBe(simulation.frameHash());
});
