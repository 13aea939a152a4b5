import { RENDERERS } from "../../engine/run/game.ts";
import { SCALINGS } from "../../engine/run/window-fit.ts";
import { playInWindow } from "../../platform/desktop/play-in-window.ts";
import { workingFolder } from "../../platform/node/files.ts";
import { type Arguments, type Command, usageError } from "../command.ts";
import { importGame } from "../import-game.ts";

export default {
  takes: ["GAME"],
  flags: {
    seed: { value: "N", help: "The seed of the game's random numbers. The default is a new one each time." },
    fullscreen: { help: "Start on the whole screen." },
    "no-vsync": { help: "Show each frame at once, rather than at the screen's next refresh." },
    scaling: { value: "HOW", help: "How frames are enlarged: nearest, for sharp pixels, or linear." },
    renderer: { value: "NAME", help: "auto, software, or webgl for the GPU. The default is the game's own, or auto." },
  },
  example: "holm run game.ts --fullscreen",
  async run(given) {
    const [scaling, renderer] = [oneOf(given, "scaling", SCALINGS), oneOf(given, "renderer", RENDERERS)];
    const game = await importGame(given.positionals[0]);
    const [seed, fullscreen, vsync] = [given.text("seed"), given.has("fullscreen"), !given.has("no-vsync")];
    await playInWindow(game, workingFolder(), { seed, fullscreen, vsync, scaling, renderer });
  },
} satisfies Command;

/** A flag's value, which must be one of the choices if it is given. */
function oneOf<Choice extends string>(given: Arguments, flag: string, choices: readonly Choice[]): Choice | undefined {
  const typed = given.text(flag);
  const choice = choices.find((each) => each === typed);
  if (typed === choice) return choice;
  throw usageError(`--${flag} takes ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}, not "${typed}".`);
}
