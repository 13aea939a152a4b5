import { dirname } from "node:path";
import { type Game, RENDERERS } from "../../engine/run/game.ts";
import type { OnlineSettings } from "../../engine/run/platform.ts";
import { SCALINGS } from "../../engine/run/window-fit.ts";
import { playInWindow } from "../../platform/desktop/play-in-window.ts";
import { workingFolder } from "../../platform/node/files.ts";
import { serverAddress } from "../../platform/online/server-address.ts";
import { buildHash } from "../build-hash.ts";
import { checkSdk } from "../colyseus-sdk.ts";
import { type Arguments, type Command, usageError } from "../command.ts";
import { compileForPage, importsOnline } from "../compile-game.ts";
import { findGame } from "../find-game.ts";
import { loadLocalAssets, recordingReader } from "../game-files.ts";
import { importGame } from "../import-game.ts";

export default {
  takes: ["GAME"],
  flags: {
    seed: { value: "N", help: "The seed of the game's random numbers. The default is a new one each time." },
    fullscreen: { help: "Start on the whole screen." },
    "no-vsync": { help: "Show each frame at once, rather than at the screen's next refresh." },
    scaling: { value: "HOW", help: "How frames are enlarged: nearest, for sharp pixels, or linear." },
    renderer: { value: "NAME", help: "auto, software, or webgl for the GPU. The default is the game's own, or auto." },
    online: { value: "URL", help: 'Play online, through the lobby, on the server that "holm serve" runs there.' },
  },
  example: "holm run game.ts --fullscreen",
  async run(given) {
    const [scaling, renderer] = [oneOf(given, "scaling", SCALINGS), oneOf(given, "renderer", RENDERERS)];
    const { game, online } = await importForWindow(findGame(given.positionals[0]), serverOf(given));
    const [seed, fullscreen, vsync] = [given.text("seed"), given.has("fullscreen"), !given.has("no-vsync")];
    await playInWindow(game, workingFolder(), { seed, fullscreen, vsync, scaling, renderer, online });
  },
} satisfies Command;

function serverOf(given: Arguments): string | undefined {
  const typed = given.text("online");
  try {
    return typed === undefined ? undefined : serverAddress(typed);
  } catch {
    throw usageError(`--online takes a server's address, such as http://localhost:4656, not "${typed}".`);
  }
}

/** Imports a game. One that is to play online gets the lobby, unless it has its own, and the hash that its site has. */
async function importForWindow(entry: string, server?: string): Promise<{ game: Game; online?: OnlineSettings }> {
  let hasOwnLobby = false;
  const own = await importGame(entry, (_, bundle) => (hasOwnLobby = importsOnline(entry, bundle)));
  if (server === undefined && !hasOwnLobby) return { game: own };
  if (server !== undefined) checkSdk();
  const game = hasOwnLobby ? own : (await import("../../platform/online/with-lobby.ts")).withLobby(own);
  const [folder, assets] = [dirname(entry), new Map<string, Uint8Array>()];
  await loadLocalAssets(own, folder, recordingReader(folder, assets, new Set()));
  return { game, online: { server, build: buildHash(entry, await compileForPage(entry, "production"), assets) } };
}

/** A flag's value, which must be one of the choices if it is given. */
function oneOf<Choice extends string>(given: Arguments, flag: string, choices: readonly Choice[]): Choice | undefined {
  const typed = given.text(flag);
  const choice = choices.find((each) => each === typed);
  if (typed === choice) return choice;
  throw usageError(`--${flag} takes ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}, not "${typed}".`);
}
