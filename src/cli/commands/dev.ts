import { isIP } from "node:net";
import { checkPlayerCount, MAX_PLAYERS } from "../../engine/run/player-options.ts";
import { MAX_LATENCY } from "../../online/simulated-network.ts";
import type { DevMatch } from "../../platform/browser/dev/start.ts";
import { readUrl } from "../../platform/node/files.ts";
import { type Arguments, type Command, usageError } from "../command.ts";
import { devSite } from "../dev-site.ts";
import { findGame } from "../find-game.ts";
import { importPageGame } from "../import-game.ts";
import { serveLocally } from "../local-server.ts";

const KEYS = `In the page: F2 debug overlay and timeline, F3 pause, F4 one tick, F8 screenshot, F9 GIF, F10 replay.
After an edit the game carries on from where it was. Shift+F1 starts afresh. Ctrl-C stops.`;
const MATCH_KEYS = `In the page: F6 or a click moves the keyboard to another player, F7 drops and rejoins, F10 replay.
An edit starts a new match, and so does Shift+F1. Ctrl-C stops.`;
const MAX_LOSS = 0.9;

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
    players: { value: "N", help: "Show N players side by side, in one match over a simulated network." },
    latency: { value: "SECONDS", help: "That network's round trip, such as 0.15. The default is 0." },
    jitter: { value: "SECONDS", help: "The most that a round trip is longer or shorter. The default is 0." },
    loss: {
      value: "SHARE",
      help: "The share of packets that are lost and sent again, such as 0.01. The default is 0.",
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
    const entry = findGame(given.positionals[0]);
    const match = await matchOf(given, entry);
    const { url, otherUrls } = await serveLocally(devSite(entry, match), port, address);
    console.log(`Playing at ${url}`);
    for (const other of otherUrls) console.log(`On other devices: ${other}`);
    if (host === "" && otherUrls.length === 0)
      console.log("This computer is on no network that another device could use.");
    if (address && !/^(127\.|::1$)/.test(address))
      console.log("Anyone on the network can read the game's folder, apart from its hidden files.");
    console.log(match.players ? MATCH_KEYS : KEYS);
  },
} satisfies Command;

/** The match that the flags ask for. It has no `players` if they ask for none. */
async function matchOf(given: Arguments, entry: string): Promise<DevMatch> {
  const players = given.number("players", 1, MAX_PLAYERS);
  const [latency, jitter] = ["latency", "jitter"].map((flag) => given.number(flag, 0, MAX_LATENCY, true));
  const loss = given.number("loss", 0, MAX_LOSS, true);
  if (players === undefined) {
    const stray = ["latency", "jitter", "loss"].find((flag) => given.has(flag));
    if (stray) throw usageError(`--${stray} is for a match. Give --players too, as in --players 2.`);
    return {};
  }
  // A game that does not load is served all the same. Its page shows why, and reloads once that is mended.
  const loaded = await importPageGame(entry, readUrl).catch(() => null);
  if (loaded) checkPlayerCount(loaded.game, players);
  return { players, latency, jitter, loss };
}
