import { isIP } from "node:net";
import { type Command, usageError } from "../command.ts";
import { devSite } from "../dev-site.ts";
import { findGame } from "../find-game.ts";
import { serveLocally } from "../local-server.ts";

const isAddress = (word: string): boolean => word === "localhost" || (isIP(word) !== 0 && !word.includes("%"));

export default {
  takes: ["GAME"],
  flags: {
    port: { value: "N", short: "p", help: "The port to try first. The default is 4656." },
    host: {
      value: "[ADDRESS]",
      isValue: isAddress,
      help: "Also serve other devices, such as a phone: on every network, or at one IP address of this computer.",
    },
  },
  example: "holm dev game.ts",
  keepsRunning: true,
  async run(given) {
    const port = given.number("port", 0, 65535) ?? 4656;
    const host = given.text("host");
    if (host && !isAddress(host))
      throw usageError(`--host takes an IP address of this computer, such as 192.168.1.20, or nothing, not "${host}".`);
    const address = host === "" ? "0.0.0.0" : host === "localhost" ? undefined : host;
    const { url, otherUrls } = await serveLocally(devSite(findGame(given.positionals[0])), port, address);
    console.log(`Playing at ${url}`);
    for (const other of otherUrls) console.log(`On other devices: ${other}`);
    if (host === "" && otherUrls.length === 0)
      console.log("This computer is on no network that another device could use.");
    if (address && !/^(127\.|::1$)/.test(address))
      console.log("Anyone on the network can read the game's folder, apart from its hidden files.");
    console.log(
      "In the page: F2 debug overlay and timeline, F3 pause, F4 one tick, F8 screenshot, F9 GIF, F10 replay.",
    );
    console.log("After an edit the game carries on from where it was. Shift+F1 starts afresh. Ctrl-C stops.");
  },
} satisfies Command;
