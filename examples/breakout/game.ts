// Three levels of bricks. Move with the arrows, the mouse or a gamepad; Space serves and P pauses.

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
