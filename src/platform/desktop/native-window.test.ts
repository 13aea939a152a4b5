import { expect, test } from "vitest";
import { vec } from "../../geometry/vec.ts";
import { openingSize } from "./native-window.ts";

test.each([
  [vec(320, 180), vec(1280, 720)],
  [vec(100, 300), vec(200, 600)],
  [vec(1600, 900), vec(1600, 900)],
  [vec(3840, 2160), vec(1728, 972)],
])("on a full HD screen, a game of %s opens at %s", (game, window) => {
  expect(openingSize(game, vec(1920, 1080))).toEqual(window);
});
