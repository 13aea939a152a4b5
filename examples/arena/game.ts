// Keep a garden's fire alight through five waves of monsters, with up to four players. A gamepad joins at any time, and
// `holm serve` puts the same code online. Heroes fire by themselves. Stand by a fallen friend to revive them.
// - Arrows, WASD or the left stick: move
// - Space or a gamepad's A: dash through monsters
// - P or a gamepad's Start: pause
// - On a phone: the left thumb moves, and the right one dashes

import { defineGame } from "holm";
import { camp } from "./scenes/camp.ts";
import { pause } from "./scenes/pause.ts";
import { play } from "./scenes/play.ts";
import { results } from "./scenes/results.ts";
import { title } from "./scenes/title.ts";
import { COLORS, setup } from "./setup.ts";

export default defineGame({
  ...setup,
  title: "Night Watch",
  width: 480,
  height: 270,
  background: COLORS.night,
  players: {
    max: 4,
    first: "camp", // Online, the lobby takes the place of the title.
    profile: (saves) => ({ hasWon: saves.get("hasWon") }),
  },
  scenes: { title, camp, play, pause, results },
});
