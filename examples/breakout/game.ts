// Three levels of bricks, with particles, tweens and a saved best score.
// - Arrows, the mouse or a gamepad: move
// - Space: serve
// - P: pause

import { defineGame } from "holm";
import { over } from "./over.ts";
import { play } from "./play.ts";
import { HEIGHT, setup, WIDTH } from "./setup.ts";

export default defineGame({
  ...setup,
  title: "Breakout",
  width: WIDTH,
  height: HEIGHT,
  resolution: 2,
  root: import.meta.url,
  scenes: { play, over },
});
