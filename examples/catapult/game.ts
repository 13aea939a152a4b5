// Knock the imps out of four towers with a sling. Rigid bodies, breakable joints, explosions and damage from impacts.
// - Drag back and let go: aim and shoot
// - Arrows: aim
// - Space: shoot
// - R: start the level again

import { defineGame } from "holm";
import { play } from "./play.ts";
import { result, title } from "./screens.ts";
import { HEIGHT, setup, WIDTH } from "./setup.ts";

export default defineGame({
  ...setup,
  title: "Catapult",
  width: WIDTH,
  height: HEIGHT,
  resolution: "screen",
  background: "#8fd3e8",
  scenes: { title, play, result },
});
