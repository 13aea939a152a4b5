import { expect, test } from "vitest";
import { Vec } from "../../geometry/vec.ts";
import { fitWindow } from "./window-fit.ts";

test.each([
  ["the screen's own on a GPU", 8192, [3840, 2400]],
  ["within a GPU's texture limit", 2048, [2048, 1280]],
  ["at most 1920 × 1200 in software", undefined, [1920, 1200]],
])('the resolution "screen" is %s', (_, longestSide, expected) => {
  const game = { width: 320, height: 200, resolution: "screen" } as const;
  const { frame } = fitWindow(game, new Vec(320, 200), new Vec(3840, 2400), longestSide);
  expect([frame.x, frame.y]).toEqual(expected);
});
