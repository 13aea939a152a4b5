// Hold a deck in orbit against waves of aliens.
// - WASD, or the left stick: move
// - Arrows, a held mouse button, or the right stick: fire
// - P: pause
// - On a phone: the left thumb moves, and the right one fires

import { defineGame } from "holm";
import { over } from "./over.ts";
import { pause } from "./pause.ts";
import { play } from "./play.ts";
import { COLORS, HEIGHT, setup, WIDTH } from "./setup.ts";
import { title } from "./title.ts";

export default defineGame({
  ...setup,
  title: "Last Deck",
  width: WIDTH,
  height: HEIGHT,
  background: COLORS.night,
  scenes: { title, play, pause, over },
});
