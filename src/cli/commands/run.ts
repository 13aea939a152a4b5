import { SCALINGS } from "../../engine/run/window-fit.ts";
import { playInWindow } from "../../platform/desktop/play-in-window.ts";
import { workingFolder } from "../../platform/node/files.ts";
import { type Command, usageError } from "../command.ts";
import { importGame } from "../import-game.ts";

export default {
  takes: ["GAME"],
  flags: {
    seed: { value: "N", help: "The seed of the game's random numbers. The default is a new one each time." },
    fullscreen: { help: "Start on the whole screen." },
    "no-vsync": { help: "Show each frame at once, rather than at the screen's next refresh." },
    scaling: { value: "HOW", help: "How frames are enlarged: nearest, for sharp pixels, or linear." },
  },
  example: "holm run game.ts --fullscreen",
  async run(given) {
    const typed = given.text("scaling");
    const scaling = SCALINGS.find((each) => each === typed);
    if (typed !== scaling) throw usageError(`--scaling takes ${SCALINGS.join(" or ")}, not "${typed}".`);
    const game = await importGame(given.positionals[0]);
    const [seed, fullscreen, vsync] = [given.text("seed"), given.has("fullscreen"), !given.has("no-vsync")];
    await playInWindow(game, workingFolder(), { seed, fullscreen, vsync, scaling });
  },
} satisfies Command;
