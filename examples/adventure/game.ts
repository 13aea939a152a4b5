// Bring the fire back to a town's beacon, in a small role-playing game that is laid out as a large one would be.
// - Arrows, WASD or the left stick: walk
// - E, Enter or a gamepad's A: talk
// - Space or a gamepad's X: swing the sword
// - Escape, I or a gamepad's Start: bag, saving and settings
// - On a phone: the left thumb walks, and the buttons do the rest

import { defineGame } from "holm";
import { cave } from "./scenes/cave.ts";
import { ending } from "./scenes/ending.ts";
import { naming } from "./scenes/naming.ts";
import { pause } from "./scenes/pause.ts";
import { title } from "./scenes/title.ts";
import { town } from "./scenes/town.ts";
import { setup } from "./setup.ts";
import { drawLoading } from "./ui/loading.ts";
import { COLORS } from "./ui/theme.ts";

export default defineGame({
  ...setup,
  id: "emberwick",
  title: "Emberwick",
  width: 320,
  height: 180,
  background: COLORS.night,
  root: import.meta.url,
  // When an update changes the shape of `State`, raise this and add a `migrateSaves`.
  saveVersion: 1,
  loading: drawLoading,
  scenes: { title, naming, town, cave, pause, ending },
});
