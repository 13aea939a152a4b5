// Run a fox home through a Tiled map, against the clock. The arrows, A and D, or the left stick run; Space or a
// gamepad's A jumps, higher if held; down drops through a ledge.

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
