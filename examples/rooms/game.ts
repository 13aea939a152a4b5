// Find the sunstone in four connected caves, made from an LDtk project and Aseprite files with no export step.
// - Arrows, A and D, or the left stick: run
// - Space, or a gamepad's A: jump
// - Down: drop through a ledge

import { defineGame } from "holm";
import { play } from "./play.ts";
import { setup } from "./setup.ts";

export default defineGame({
  ...setup,
  title: "Sunstone",
  width: 320,
  height: 176,
  root: import.meta.url,
  scenes: { play },
});
