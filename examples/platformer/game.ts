// Run a fox home through a Tiled map, against the clock.
// - Arrows, A and D, or the left stick: run
// - Space, or a gamepad's A: jump, higher if held
// - Down: drop through a ledge
// - On a phone: the buttons on the screen

import { defineGame } from "holm";
import { play } from "./play.ts";
import { setup } from "./setup.ts";

export default defineGame({
  ...setup,
  title: "Homeward",
  width: 320,
  height: 180,
  root: import.meta.url,
  scenes: { play },
});
