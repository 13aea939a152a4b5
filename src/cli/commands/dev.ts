import type { Command } from "../command.ts";
import { devSite } from "../dev-site.ts";
import { findGame } from "../find-game.ts";
import { serveLocally } from "../local-server.ts";

export default {
  takes: ["GAME"],
  flags: { port: { value: "N", short: "p", help: "The port to try first. The default is 4656." } },
  example: "holm dev game.ts",
  keepsRunning: true,
  async run(given) {
    const port = given.number("port", 0, 65535) ?? 4656;
    const { url } = await serveLocally(devSite(findGame(given.positionals[0])), port);
    console.log(`Playing at ${url}`);
    console.log(
      "In the page: F2 debug overlay and timeline, F3 pause, F4 one tick, F8 screenshot, F9 GIF, F10 replay.",
    );
    console.log("After an edit the game carries on from where it was. Shift+F1 starts afresh. Ctrl-C stops.");
  },
} satisfies Command;
